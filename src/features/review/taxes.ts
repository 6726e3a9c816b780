import type { Figure } from '../../../events/values/figure';
import { mention, type Names, say, worded } from '../../../events/values/wording';
import { scaledText } from '../../tables/byte-writer';
import {
  fits,
  MOST_INFERRED,
  mostOnOneLine,
  NO_MARKUP,
  type Pair,
  steadiest,
  type SteadyMarkup,
  WHOLE,
  withMarkup,
} from './markup';
import type { Doubt } from './file-bill';

/** A bill's amounts, with its place among the account's bills. */
export interface IndexedPair extends Pair {
  readonly at: number;
}

/** What an account's bills show of taxes that the book lacks. */
export interface Taxes {
  readonly markup: SteadyMarkup;
  /** Set where no markup can be told, so that only a bill with none is known to be right. */
  readonly doubt?: Doubt;
  readonly isStated?: boolean;
  /** Runs of bills that share another percentage, as they do when a tax changes. */
  readonly runs: readonly Run[];
}

export interface Run extends SteadyMarkup {
  readonly first: number;
  readonly last: number;
}

/** It takes this many bills to show a markup or an option. */
export const FEWEST = 3;
const MOST_RUNS = 6;

export const UNTAXED: Taxes = { markup: NO_MARKUP, runs: [] };

export function asPercent(rate: number): Figure {
  return scaledText(rate, 3).replace(/0$/, '');
}

export const couldBeTax = ({ rate }: SteadyMarkup): boolean => rate >= 0 && rate <= MOST_INFERRED;

function findRuns(all: readonly IndexedPair[], main: SteadyMarkup<IndexedPair>): Run[] {
  const runs: Run[] = [];
  let rest = all.filter((pair) => !fits(pair, main));
  while (runs.length < MOST_RUNS) {
    const steady = steadiest(rest);
    const [first, last] = [steady?.members[0]?.at ?? 0, steady?.members.at(-1)?.at ?? 0];
    const isAtEnd = first === all[0]?.at || last === all.at(-1)?.at;
    if (!steady || steady.members.length < (isAtEnd ? FEWEST - 1 : FEWEST)) break;
    if (couldBeTax(steady) && !main.members.some(({ at }) => first < at && at < last))
      runs.push({ ...steady, first, last });
    rest = rest.filter((pair) => !steady.members.includes(pair));
  }
  return runs;
}

export function doubtedTaxes(code: string, reason: string, names: Names): Taxes {
  const advice = say` If you know the taxes, give ${mention('taxPercent')}.`;
  return { ...UNTAXED, doubt: { code, reason: reason + worded(advice, names) } };
}

/** The bills are in order. */
export function inferTaxes(all: readonly IndexedPair[], names: Names): Taxes {
  const doubt = (code: string, reason: string): Taxes => doubtedTaxes(code, reason, names);
  const unmarked = all.filter((pair) => fits(pair, NO_MARKUP));
  if (all.length > 0 && unmarked.length === all.length) return UNTAXED;
  const found = steadiest(all);
  const count = found?.members.length ?? 0;
  const percent = asPercent(Math.abs(found?.rate ?? 0));
  if (found && found.rate > MOST_INFERRED && count === all.length)
    return doubt(
      'markup-too-large',
      `The amounts are ${percent}% above the tariff, which is too large for a tax. The class, the unit or the column may be wrong.`,
    );
  if (all.length < FEWEST)
    return doubt('too-few-bills', `There are too few bills to tell a tax from an error: ${FEWEST} must agree.`);
  const unsteady = (): Taxes =>
    doubt(
      'no-steady-markup',
      'The bills differ from the tariff by no steady percentage, so a tax cannot be told from an error.',
    );
  if (!found || count < (found.rate === 0 ? FEWEST - 1 : FEWEST)) return unsteady();
  if (!couldBeTax(found)) {
    return found.rate < 0
      ? doubt('markup-negative', `The amounts are a steady ${percent}% below the tariff, which no tax explains.`)
      : doubt(
          'markup-too-large',
          `The amounts are a steady ${percent}% above the tariff, which is too large for a tax. The class, the unit or the column may be wrong.`,
        );
  }
  const runs = findRuns(all, found);
  const explained = runs.reduce((sum, { members }) => sum + members.length, count);
  if (2 * explained <= all.length && (found.rate !== 0 || count < FEWEST)) return unsteady();
  if (explained < all.length && mostOnOneLine(all) > Math.max(explained, FEWEST))
    return doubt('no-steady-markup', 'The bills carry a fixed amount that the tariff does not, which may be a fee.');
  return { markup: found, runs };
}

/** Taxes that the user has stated. */
export function statedTaxes(percent: Figure): Taxes {
  return { markup: { ...NO_MARKUP, rate: Math.round((Number(percent) * WHOLE) / 100) }, runs: [], isStated: true };
}

/** The markup of the time that a bill falls in. */
export function markupAt(at: number, { markup, runs }: Taxes): SteadyMarkup {
  return runs.find(({ first, last }) => first <= at && at <= last) ?? markup;
}

/** Between two steady percentages, a bill may carry either or some of each. */
export function changeOfTax(bill: Pair, { markup, runs }: Taxes): Doubt | undefined {
  const { billed, total } = bill;
  const run = runs.find((it) => {
    const [a = 0, b = 0] = [it, markup].map(({ rate }) => withMarkup(total, rate));
    return fits(bill, it) || (Math.min(a, b) < billed && billed < Math.max(a, b));
  });
  if (!run) return undefined;
  const reason = `A run of bills carries ${asPercent(run.rate)}% where the others carry ${asPercent(markup.rate)}%. A tax may have changed.`;
  return { code: 'markup-changes', reason };
}
