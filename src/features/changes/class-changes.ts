import type { Options } from '../../../events/filings/change';
import { addDays } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { Exact, type Figure } from '../../../events/values/figure';
import type { Standing } from '../../../projections/register/filing-register';
import type { Tariff } from '../../../projections/tariff';
import { type Charge, isBilled, type Part } from '../../../projections/timeline/charges';
import { certaintyOn, weakest } from '../../../projections/timeline/evidence';
import { type SpanQuestion, type Turn, turnsInSpan } from '../../../projections/timeline/history';
import { type Cause, everyCause, type RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { type RangeChange, rangesBetween } from '../rates';
import { alternativeTurns } from './alternatives';
import type { ComponentChange } from './change';
import { remainder, unsplitComponents } from './unsplit';

/** A change, with the charges and parts around it. */
export interface FoundChange {
  readonly code: string;
  readonly change: ComponentChange;
  /** The whole change of its block. */
  readonly entry: RateChangeEntry;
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

function changesIn(tariff: Tariff, code: string, turn: Turn, isChosen: boolean, isWanted: Filter): FoundChange[] {
  const days = turn.entries.length > 0 ? [addDays(turn.day, -1), turn.day] : [];
  const ranges = turn.entries.some(({ upTo }) => upTo) ? rangesBetween(tariff, turn.before, turn.after, turn.day) : [];
  const byBlock = turn.entries.filter(({ charge }) => !ranges.some((range) => range.charge === charge));
  return [...byBlock, ...ranges].flatMap((compared) => {
    const range = 'above' in compared ? compared : undefined;
    const entry = { ...compared, upTo: undefined };
    const { on, charge } = entry;
    const sides = [turn.before, turn.after].map((charges) => charges.find((each) => each.charge === charge));
    const per = sides.findLast((side) => side && isBilled(side))?.per ?? null;
    const block = range && sides[1] ? blockThatBills(sides[1], range) : entry.block;
    const bounds = range && ranges.filter((each) => each.charge === charge).map(({ upTo }) => upTo);
    const unsplit = unsplitComponents(tariff, entry);
    return everyCause(entry)
      .filter(isWanted)
      .map(({ component, within, how, kind, before, after, change, filing, sheet, source }) => {
        const parts = sides.map((side) =>
          (within === null ? side?.parts : side?.inner)?.find(
            (part) => part.component === component && (part.dated.change.within ?? null) === within,
          ),
        );
        let when: Options | null = null;
        for (const dated of [sides[0]?.blocksFrom, sides[1]?.blocksFrom, parts[0]?.dated, parts[1]?.dated]) {
          if (dated?.conditions) when = Object.assign(when ?? {}, dated.change.when);
        }
        const isUnsplit = within === null && unsplit.includes(component);
        // What cannot be split is no surer than the weakest part of its charge.
        const used = isUnsplit ? sides.map((side) => side?.parts ?? []) : parts.map((part) => (part ? [part] : []));
        const certainty = weakest(
          days.flatMap((day, at) => used[at]?.map(({ dated }) => certaintyOn(tariff, dated, day)) ?? []),
        );
        const { status } = tariff.remember(
          `standing ${filing}`,
          () => tariff.book.filings.standing(filing, tariff.view) as Standing,
        );
        return {
          code,
          change: {
            on,
            class: code,
            charge,
            per,
            block,
            ...(range && { usage: { above: range.above, upTo: range.upTo } }),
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
            ...(isUnsplit && { unsplit: true as const }),
          },
          entry,
          bounds,
          turn,
          parts,
          isChosen,
        };
      });
  });
}

function identity({ change: { charge, block, usage, when, component, within, before, after } }: FoundChange): string {
  return [charge, block, usage?.upTo, when && canonicalJson(when), component, within, before, after].join();
}

/** Day by day, every cause and included part of the class's history, under each of its alternatives, once. */
export function* classChanges(tariff: Tariff, span: SpanQuestion, isWanted: Filter): Generator<FoundChange[]> {
  const alternativesOn = alternativeTurns(tariff, span);
  for (const turn of turnsInSpan(tariff, span)) {
    const found = changesIn(tariff, span.code, turn, true, isWanted);
    const others = alternativesOn(turn.day).flatMap((other) => changesIn(tariff, span.code, other, false, isWanted));
    const listed = new Set(others.length > 0 ? found.map(identity) : []);
    yield [...found, ...others.filter((each) => !listed.has(identity(each)) && listed.add(identity(each)))];
  }
}

/** One change for each block in which some of these cannot be split. It is the same whichever of them are listed. */
export function remainders(tariff: Tariff, found: readonly FoundChange[]): FoundChange[] {
  const byBlock = new Map(found.filter(({ change }) => change.unsplit).map((each) => [each.entry, each]));
  return [...byBlock].map(([entry, each]) => ({ ...each, change: { ...each.change, ...remainder(tariff, entry) } }));
}
