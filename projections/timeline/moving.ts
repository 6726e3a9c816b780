import type { Options, RateChange } from '../../events/filings/change';
import { addDays, type Day } from '../../events/values/calendar';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { DatedChange } from './series';
import type { ChargeTimeline } from './timeline';

// A long book has thousands of turning days, and most components stay as they are on most of them. These functions rule
// out the days and the options that need not be worked out. They may keep one on which nothing moves.

/** A change that only falls due on the day moves no rate. */
function startsOrEnds({ start, change }: DatedChange, day: Day): boolean {
  return start === day || change.until !== undefined || change.months !== undefined;
}

/** Whether none of a charge's changes starts or ends on the day. */
export function staysOn({ turningDays }: ChargeTimeline, day: Day, { counts }: Tariff): boolean {
  return !turningDays.causes(day).some((dated) => startsOrEnds(dated, day) && counts(dated));
}

/** Whether a change of the blocks only repeats their bounds, as each rate sheet does. */
function keepsBounds({ blocks }: ChargeTimeline, change: RateChange, day: Day, { counts }: Tariff): boolean {
  const [before] = blocks.latest(addDays(day, -1), counts);
  return blocks.scopes.size === 1 && blocks.scopes.has('') && String(change.blocks) === String(before?.change.blocks);
}

/** A component that is within another, or holds one, may come and go with any other such component. */
function withNested({ nested }: ChargeTimeline, names: readonly string[]): Set<string> {
  return new Set(names.some((name) => nested.has(name)) ? [...names, ...nested] : names);
}

/** The changes that can move one of these components on a day, in any of the views: their own, and those that reshape them. */
export function changesThatMove(
  timeline: ChargeTimeline,
  components: Iterable<string>,
  views: readonly Tariff[],
): (day: Day) => DatedChange[] {
  const names = withNested(timeline, [...components]);
  const canMove = ({ change, conditions }: DatedChange<RateChange>, day: Day): boolean =>
    (change.component === undefined
      ? [...names].some((name) => timeline.components.get(name)?.conditions.has(conditions))
      : names.has(change.component)) ||
    (change.blocks !== undefined && !views.every((view) => keepsBounds(timeline, change, day, view)));
  const known = new Map<Day, DatedChange[]>();
  const find = (day: Day): DatedChange[] =>
    timeline.turningDays
      .causes(day)
      .filter((dated) => startsOrEnds(dated, day) && views.some(({ counts }) => counts(dated)) && canMove(dated, day));
  return (day) => getOrCreate(known, day, find);
}

/** The components whose rates may depend on an option. Where the charge's own form may, they all do. */
export function conditionalComponents(timeline: ChargeTimeline): Set<string> {
  const { components, blocks, restatements, per, units } = timeline;
  const isReshaped = blocks.isConditional || restatements.isConditional || (units.size > 1 && per.isConditional);
  const names = [...components.keys()].filter((name) => isReshaped || components.get(name)?.isConditional);
  return withNested(timeline, names);
}

/**
 * Those of the mixes under which a charge can move on a day in a way that it does not under the others. An option that a
 * mix leaves open may have any value, unless it is among the `defaults`.
 */
export function mixesThatMove(
  timeline: ChargeTimeline,
  mixes: readonly Options[],
  views: readonly Tariff[],
  defaults: Options = {},
): (day: Day) => Options[] {
  if (mixes.length === 0) return () => [];
  const movingOn = changesThatMove(timeline, conditionalComponents(timeline), views);
  return (day) => {
    const moving = movingOn(day);
    return moving.length > 0 ? mixes.filter((mix) => anyMayApply(moving, { ...defaults, ...mix })) : [];
  };
}

export function anyMayApply(changes: readonly DatedChange[], options: Options): boolean {
  return changes.some(({ change }) => agrees(options, change.when));
}

/** Whether the options give none of the conditions another value. */
export function agrees(options: Options, when: Options = {}): boolean {
  for (const name in when) if ((options[name] ?? when[name]) !== when[name]) return false;
  return true;
}
