import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { Tariff } from '../../../projections/tariff';
import { isBilled, type Part } from '../../../projections/timeline/charges';
import { type Certainty, certaintyOn, weakest } from '../../../projections/timeline/evidence';
import { type SpanQuestion, type Turn, turnsOf } from '../../../projections/timeline/history';
import { type Cause, everyCause, hasSameParts } from '../../../projections/timeline/rate-changes';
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
  /** Whether it holds with the question's options, rather than only with others. Only then has `turn` every charge. */
  readonly isChosen: boolean;
}

function certaintyOf(tariff: Tariff, [old, current]: FoundChange['parts'], eve: Day, day: Day): Certainty {
  return weakest([
    old ? certaintyOn(tariff, old.dated, eve) : 'filed',
    current ? certaintyOn(tariff, current.dated, day) : 'filed',
  ]);
}

function changesIn(
  tariff: Tariff,
  code: string,
  turn: Turn,
  isChosen: boolean,
  isWanted: (cause: Cause) => boolean,
): FoundChange[] {
  const eve = turn.entries.length > 0 ? addDays(turn.day, -1) : turn.day;
  return turn.entries.flatMap((entry) => {
    const { on, charge, block } = entry;
    const sides = [turn.before, turn.after].map((charges) => charges.find((each) => each.charge === charge));
    const per = sides.findLast((side) => side && isBilled(side))?.per ?? null;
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
        const certainty = certaintyOf(tariff, parts, eve, on);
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
  });
}

/** The turns of one charge, under each mix of options that can give it another rate. */
function alternativesOf(tariff: Tariff, span: SpanQuestion): Generator<Turn>[] {
  const charges = [...(tariff.book.timeline.classes.get(span.code)?.charges ?? [])];
  return charges.flatMap(([charge, timeline]) => {
    const mixes = optionScenarios(tariff, timeline);
    // The first mix sets no option, so it is the chosen one unless the question sets some.
    const others = mixes.length > 1 && Object.keys(span.options ?? {}).length > 0 ? mixes : mixes.slice(1);
    return others.map((options) => turnsOf(tariff, { ...span, options }, charge));
  });
}

/** Whether an alternative's charge is, on both days, as it is with the chosen options. */
function isLike(chosen: Turn, alternative: Turn): boolean {
  return (['before', 'after'] as const).every((side) =>
    alternative[side].every((one) =>
      hasSameParts(
        one,
        chosen[side].find(({ charge }) => charge === one.charge),
      ),
    ),
  );
}

function keyOf({ change: { charge, block, when, component, within, before, after } }: FoundChange): string {
  return [charge, block, when && canonicalJson(when), component, within, before, after].join();
}

/** Day by day, every cause and included part of the class's history, under each of its alternatives, once. */
export function* classChanges(
  tariff: Tariff,
  span: SpanQuestion,
  isWanted: (cause: Cause) => boolean,
): Generator<FoundChange[]> {
  const alternatives = alternativesOf(tariff, span);
  for (const turn of turnsOf(tariff, span)) {
    const found = changesIn(tariff, span.code, turn, true, isWanted);
    const others = alternatives
      .map((turns) => turns.next().value as Turn)
      .flatMap((other) => (isLike(turn, other) ? [] : changesIn(tariff, span.code, other, false, isWanted)));
    const listed = new Set(others.length > 0 ? found.map(keyOf) : []);
    yield [...found, ...others.filter((each) => !listed.has(keyOf(each)) && listed.add(keyOf(each)))];
  }
}
