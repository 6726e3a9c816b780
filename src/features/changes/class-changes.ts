import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { Exact, type Figure } from '../../../events/values/figure';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, findCharge, isBilled, type Part } from '../../../projections/timeline/charges';
import { type Certainty, certaintyOn, weakest } from '../../../projections/timeline/evidence';
import { type SpanQuestion, type Turn, turnOn, turnsInSpan } from '../../../projections/timeline/history';
import { mixesThatMove } from '../../../projections/timeline/moving';
import { type Cause, everyCause, type RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { optionScenarios } from '../../../projections/timeline/scenarios';
import type { DatedChange } from '../../../projections/timeline/series';
import { type RangeChange, rangesBetween } from '../rates';
import type { ComponentChange } from './change';
import { remainder, unsplitComponents } from './unsplit';

/** A change, with the charges and parts around it. */
export interface FoundChange {
  readonly code: string;
  readonly change: ComponentChange;
  /** The whole change of its block. */
  readonly entry: Omit<RateChangeEntry, 'upTo'>;
  /** Only where the charge's bounds move: those of both days. `entry.block` then counts the stretches between them. */
  readonly bounds?: readonly (Figure | null)[];
  readonly turn: Turn;
  /** The component on the day before, and on the day. */
  readonly parts: readonly (Part | undefined)[];
  /** Whether it holds with the question's options, rather than only with others. Only then has `turn` every charge. */
  readonly isChosen: boolean;
}

type Filter = (cause: Cause) => boolean;

const blockThatBills = ({ blocks }: Charge, { above }: RangeChange): number =>
  blocks.findIndex(({ upTo }) => upTo === null || new Exact(upTo).gt(above ?? 0)) + 1;

function findPart(charge: Charge | undefined, name: string, within: string | undefined): Part | undefined {
  const parts = within === undefined ? charge?.parts : charge?.inner;
  return parts?.find(({ component, dated }) => component === name && dated.change.within === within);
}

function joinConditions(...changes: (DatedChange | undefined)[]): Options | null {
  let when: Options | null = null;
  for (const dated of changes) if (dated?.conditions) when = Object.assign(when ?? {}, dated.change.when);
  return when;
}

function changesIn(tariff: Tariff, code: string, turn: Turn, isChosen: boolean, isWanted: Filter): FoundChange[] {
  const { day: on, entries } = turn;
  const dayBefore = addDays(on, -1);
  const ranges = entries.some(({ upTo }) => upTo) ? rangesBetween(tariff, turn.before, turn.after, on) : [];
  const byBlock = entries.filter(({ charge }) => !ranges.some((range) => range.charge === charge));
  const certaintyOfParts = (day: Day, parts: readonly (Part | undefined)[] = []): Certainty =>
    weakest(parts.map((part) => (part ? certaintyOn(tariff, part.dated, day) : 'filed')));
  const found: FoundChange[] = [];
  for (const entry of [...byBlock, ...ranges]) {
    const range = 'above' in entry ? entry : undefined;
    const { charge } = entry;
    const earlier = findCharge(turn.before, charge);
    const later = findCharge(turn.after, charge);
    const per = (later && isBilled(later) ? later : earlier)?.per ?? null;
    const block = range && later ? blockThatBills(later, range) : entry.block;
    const usage = range && { above: range.above, upTo: range.upTo };
    const bounds = range && ranges.filter((each) => each.charge === charge).map(({ upTo }) => upTo);
    const sums = unsplitComponents(tariff, entry);
    for (const cause of everyCause(entry)) {
      if (!isWanted(cause)) continue;
      const { component, within = null, how, kind, before, after, change, filing, sheet, source } = cause;
      const old = findPart(earlier, component, cause.within);
      const current = findPart(later, component, cause.within);
      const when = joinConditions(earlier?.blocksFrom, later?.blocksFrom, old?.dated, current?.dated);
      const isUnsplit = within === null && sums.includes(component);
      // What cannot be split is no surer than the weakest part of its charge.
      const certainty = weakest([
        certaintyOfParts(dayBefore, isUnsplit ? earlier?.parts : [old]),
        certaintyOfParts(on, isUnsplit ? later?.parts : [current]),
      ]);
      const { status } = tariff.standing(filing) as Standing;
      const listed: ComponentChange = {
        on,
        class: code,
        charge,
        per,
        block,
        when,
        component,
        within,
        how,
        kind,
        before,
        after,
        change,
        filing,
        sheet,
        source,
        certainty,
        status,
      };
      if (usage ?? isUnsplit) Object.assign(listed, usage && { usage }, isUnsplit && { unsplit: true });
      found.push({ code, change: listed, entry, bounds, turn, parts: [old, current], isChosen });
    }
  }
  return found;
}

function identity({ change: { charge, block, usage, when, component, within, before, after } }: FoundChange): string {
  return [charge, block, usage?.upTo, when && canonicalJson(when), component, within, before, after].join();
}

/** Day by day, every cause and included part of the class's history, under each of its alternatives, once. */
export function* classChanges(tariff: Tariff, span: SpanQuestion, isWanted: Filter): Generator<FoundChange[]> {
  const { code, options = {} } = span;
  const alternatives = [...(tariff.book.timeline.classes.get(code)?.charges ?? [])].flatMap(([charge, timeline]) => {
    const [plain = {}, ...others] = optionScenarios(tariff, timeline);
    // The first mix sets no option, so it is the chosen one unless the question sets some.
    const mixes = Object.keys(options).length > 0 ? [plain, ...others] : others;
    return others.length > 0 ? { charge, on: mixesThatMove(timeline, mixes, [tariff]) } : [];
  });
  for (const turn of turnsInSpan(tariff, span)) {
    const found = changesIn(tariff, code, turn, true, isWanted);
    const others = alternatives.flatMap(({ charge, on }) =>
      on(turn.day).flatMap((mix) =>
        changesIn(tariff, code, turnOn(tariff, code, turn.day, [charge], mix), false, isWanted),
      ),
    );
    const listed = new Set(others.length > 0 ? found.map(identity) : []);
    yield [...found, ...others.filter((each) => !listed.has(identity(each)) && listed.add(identity(each)))];
  }
}

/** One change for each block in which some of these cannot be split. It is the same whichever of them are listed. */
export function remainders(tariff: Tariff, found: readonly FoundChange[]): FoundChange[] {
  const byBlock = new Map(found.filter(({ change }) => change.unsplit).map((each) => [each.entry, each]));
  return [...byBlock].map(([entry, each]) => ({ ...each, change: { ...each.change, ...remainder(tariff, entry) } }));
}
