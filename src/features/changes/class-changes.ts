import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { Tariff } from '../../../projections/tariff';
import { isBilled, type Part } from '../../../projections/timeline/charges';
import { type Certainty, certaintyOn, weakest } from '../../../projections/timeline/evidence';
import { type SpanQuestion, type Turn, turnsOf } from '../../../projections/timeline/history';
import { type Cause, everyCause, type RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { optionScenarios } from '../../../projections/timeline/scenarios';

/** One component's change in one block. */
export interface ComponentChange extends Cause {
  readonly on: Day;
  readonly class: string;
  readonly charge: string;
  readonly per: string | null;
  readonly block: number;
  /** The option values that it is conditional on. */
  readonly when: Options | null;
  /** The component that already contains it. */
  readonly within: string | null;
  readonly certainty: Certainty;
}

/** A change, with the charges and parts around it. */
export interface FoundChange {
  readonly change: ComponentChange;
  readonly turn: Turn;
  /** The component on the day before, and on the day. */
  readonly parts: readonly (Part | undefined)[];
  /** Whether it holds with the question's options, rather than only with others. */
  readonly isChosen: boolean;
}

/** The chosen options first, then each mix that can give a charge another rate. */
function alternativesOf(tariff: Tariff, { code, options = {} }: SpanQuestion): Options[] {
  const charges = [...(tariff.book.timeline.classes.get(code)?.charges.values() ?? [])];
  const mixes = [options, ...charges.flatMap((timeline) => optionScenarios(tariff, timeline))];
  return [...new Map(mixes.map((mix) => [canonicalJson(mix), mix])).values()];
}

function certaintyOf([old, current]: FoundChange['parts'], eve: Day, day: Day): Certainty {
  return weakest([old ? certaintyOn(old.dated, eve) : 'filed', current ? certaintyOn(current.dated, day) : 'filed']);
}

function changesIn(code: string, turn: Turn, entry: RateChangeEntry, isChosen: boolean): FoundChange[] {
  const { on, charge, block } = entry;
  const eve = addDays(on, -1);
  const sides = [turn.before, turn.after].map((charges) => charges.find((each) => each.charge === charge));
  const per = sides.findLast((side) => side && isBilled(side))?.per ?? null;
  return everyCause(entry).map(({ component, within, how, kind, before, after, change, filing, sheet, source }) => {
    const parts = sides.map((side) =>
      (within === null ? side?.parts : side?.inner)?.find(
        (part) => part.component === component && (part.dated.change.within ?? null) === within,
      ),
    );
    const setters = [...sides.map((side) => side?.blocksFrom), ...parts.map((part) => part?.dated)];
    const conditions = setters.flatMap((dated) => Object.entries(dated?.change.when ?? {}));
    const when = conditions.length > 0 ? Object.fromEntries(conditions) : null;
    const certainty = certaintyOf(parts, eve, on);
    return {
      change: {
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
      },
      turn,
      parts,
      isChosen,
    };
  });
}

/** Every cause and included part of the class's history, under each of its alternatives, once. */
export function classChanges(tariff: Tariff, span: SpanQuestion): FoundChange[] {
  const found = new Map<string, FoundChange>();
  for (const [index, options] of alternativesOf(tariff, span).entries()) {
    for (const turn of turnsOf(tariff, { ...span, options })) {
      for (const each of turn.entries.flatMap((entry) => changesIn(span.code, turn, entry, index === 0))) {
        const { on, charge, block, when, component, within, before, after } = each.change;
        const key = [on, charge, block, when && canonicalJson(when), component, within, before, after].join();
        if (!found.has(key)) found.set(key, each);
      }
    }
  }
  return [...found.values()];
}
