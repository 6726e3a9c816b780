import type { Options, RateChange } from '../../events/filings/change';
import { addDays, type Day } from '../../events/values/calendar';
import type { Tariff } from '../tariff';
import type { DatedChange, Series } from './series';
import type { ChargeTimeline } from './timeline';

// A long book has thousands of turning days, and most components stay as they are on most of them. These functions rule
// out the days and the options that need not be worked out. They may keep one on which nothing moves.

/** A change that only falls due on the day moves no rate. */
function startsOrEnds({ start, change }: DatedChange, day: Day): boolean {
  return start === day || change.until !== undefined || change.months !== undefined;
}

/** Whether every change of the blocks on the day only repeats their bounds, as each rate sheet does. */
function keepsBounds({ blocks }: ChargeTimeline, day: Day, { counts }: Tariff): boolean {
  const [before] = blocks.latest(addDays(day, -1), counts);
  const repeats = ({ change }: DatedChange): boolean =>
    String((change as RateChange).blocks) === String(before?.change.blocks);
  return blocks.scopes.size === 1 && blocks.scopes.has('') && blocks.turningDays.causes(day).every(repeats);
}

/** The changes that can move one of these components on the day, in any of the views: their own, and those that reshape them. */
export function changesThatMove(
  timeline: ChargeTimeline,
  components: ReadonlySet<string>,
  day: Day,
  views: readonly Tariff[],
): DatedChange[] {
  const found: DatedChange[] = [];
  const collect = ({ turningDays }: Series<RateChange>, matters?: (dated: DatedChange) => boolean): void => {
    for (const dated of turningDays.causes(day))
      if (startsOrEnds(dated, day) && views.some(({ counts }) => counts(dated)) && (matters?.(dated) ?? true))
        found.push(dated);
  };
  const isNested = timeline.nested.size > 0 && [...components].some((name) => timeline.nested.has(name));
  for (const [name, series] of timeline.components) {
    if (!components.has(name) && !(isNested && timeline.nested.has(name))) continue;
    collect(series);
    collect(timeline.restatements, ({ conditions }) => series.conditions.has(conditions));
  }
  collect(timeline.blocks, () => !views.every((view) => keepsBounds(timeline, day, view)));
  return found;
}

/** The components whose rates may depend on an option. Where the charge's own form may, they all do. */
export function conditionalComponents(timeline: ChargeTimeline): Set<string> {
  const { components, blocks, restatements, per, units } = timeline;
  const isReshaped = blocks.isConditional || restatements.isConditional || (units.size > 1 && per.isConditional);
  return new Set([...components].flatMap(([name, series]) => (isReshaped || series.isConditional ? name : [])));
}

/** Those of the mixes under which a charge can move on a day in a way that it does not under the others. */
export function mixesThatMove(
  timeline: ChargeTimeline,
  mixes: readonly Options[],
  views: readonly Tariff[],
): (day: Day) => Options[] {
  const components = conditionalComponents(timeline);
  return (day) => {
    if (mixes.length === 0) return [];
    const moving = changesThatMove(timeline, components, day, views);
    // A class's default options hold too, so a change on an option that the mix leaves open may apply.
    const mayApply = (mix: Options): boolean => moving.some(({ change }) => agrees(mix, change.when));
    return moving.length > 0 ? mixes.filter(mayApply) : [];
  };
}

/** Whether the options give none of the conditions another value. */
export function agrees(options: Options, when: Options = {}): boolean {
  for (const name in when) if ((options[name] ?? when[name]) !== when[name]) return false;
  return true;
}
