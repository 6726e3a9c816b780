import { type Figure, scaledText } from '../../../events/values/figure';
import { mention, say } from '../../../events/values/wording';
import { type Pair, sum } from './file-bill';
import { fits, mostOnOneLine, NO_MARKUP, steadiest, type SteadyMarkup, WHOLE, withMarkup } from './markup';
import type { Doubt } from './term-set';

/** What an account's bills show of taxes that the book lacks. */
export interface Taxes {
  readonly markup: SteadyMarkup;
  /** Set where no markup can be told, so that only a bill with none is known to be right. */
  readonly doubt?: Doubt;
  readonly isStated?: boolean;
  /** Runs of bills that share another percentage, as they do when a tax changes. */
  readonly runs: readonly SteadyMarkup[];
}

/** It takes this many bills to show a markup or an option. */
export const FEWEST = 3;
const MOST_RUNS = 6;

// Rates are in thousandths of a percent.

/** A larger markup is never taken for tax unless it is stated. */
const MOST_INFERRED = 15_000;
/** Few places' taxes on gas come to more, so a larger markup needs other accounts that carry much the same. */
const USUAL_TAX = 10_000;
const MUCH_THE_SAME = 3000;
/** How far above three quarters of the other accounts a markup may be. */
const OUT_OF_LINE = 5000;
const FEWEST_OTHERS = 2;

export const UNTAXED: Taxes = { markup: NO_MARKUP, runs: [] };

export const asPercent = (rate: number): Figure => scaledText(rate, 3).replace(/0$/, '');

export const couldBeTax = ({ rate }: SteadyMarkup): boolean => rate >= 0 && rate <= MOST_INFERRED;

export const knownRate = (taxes: Taxes | undefined): number | undefined =>
  taxes?.doubt ? undefined : taxes?.markup.rate;

function inDoubt(code: string, reason: string): Taxes {
  return { ...UNTAXED, doubt: { code, reason: say`${reason} If you know the taxes, give ${mention('taxPercent')}.` } };
}

const TOO_FEW = inDoubt('too-few-bills', `There are too few bills to tell a tax from an error: ${FEWEST} must agree.`);
const UNSTEADY = inDoubt(
  'no-steady-markup',
  'The bills differ from the tariff by no steady percentage, so a tax cannot be told from an error.',
);
const FEE = inDoubt('no-steady-markup', 'The bills carry a fixed amount that the tariff does not, which may be a fee.');

function noTax(code: string, rate: number, why: string): Taxes {
  const side = rate < 0 ? 'below' : 'above';
  return inDoubt(code, `The amounts are a steady ${asPercent(Math.abs(rate))}% ${side} the tariff, ${why}.`);
}

const spans = ({ members }: SteadyMarkup, { bill }: Pair): boolean =>
  (members[0]?.bill.from ?? NaN) <= bill.from && bill.from <= (members.at(-1)?.bill.from ?? NaN);

function findRuns(all: readonly Pair[], main: SteadyMarkup): SteadyMarkup[] {
  const runs: SteadyMarkup[] = [];
  let rest = all.filter((pair) => !fits(pair, main));
  while (runs.length < MOST_RUNS && rest.length >= FEWEST - 1) {
    const steady = steadiest(rest);
    const isAtEnd = steady?.members[0] === all[0] || steady?.members.at(-1) === all.at(-1);
    if (!steady || steady.members.length < (isAtEnd ? FEWEST - 1 : FEWEST)) break;
    if (couldBeTax(steady) && !main.members.some((pair) => spans(steady, pair))) runs.push(steady);
    rest = rest.filter((pair) => !steady.members.includes(pair));
  }
  return runs;
}

/** The bills are in order. */
export function inferTaxes(all: readonly Pair[]): Taxes {
  if (all.length > 0 && all.every((pair) => fits(pair, NO_MARKUP))) return UNTAXED;
  const found = steadiest(all);
  const count = found?.members.length ?? 0;
  if (found && found.rate > MOST_INFERRED && count >= Math.min(FEWEST, all.length)) {
    const why = 'which is too large for a tax. The class, the unit or the column may be wrong';
    return noTax('markup-too-large', found.rate, why);
  }
  if (all.length < FEWEST) return TOO_FEW;
  if (!found || count < (found.rate === 0 ? FEWEST - 1 : FEWEST)) return UNSTEADY;
  if (found.rate < 0) return noTax('markup-negative', found.rate, 'which no tax explains');
  const runs = findRuns(all, found);
  const explained = count + sum(runs, ({ members }) => members.length);
  if (2 * explained <= all.length && (found.rate !== 0 || count < FEWEST)) return UNSTEADY;
  return explained < all.length && mostOnOneLine(all) > Math.max(explained, FEWEST) ? FEE : { markup: found, runs };
}

export function statedTaxes(percent: Figure): Taxes {
  return { markup: { ...NO_MARKUP, rate: Math.round((Number(percent) * WHOLE) / 100) }, runs: [], isStated: true };
}

/** Only the other accounts can tell a steady overcharge from a tax. `rates` are all the accounts' markups, sorted. */
export function checkWithPeers(taxes: Taxes, rates: readonly number[]): Taxes {
  if (taxes.doubt || taxes.isStated) return taxes;
  const { rate } = taxes.markup;
  const others = rates.length - 1;
  const usual = rates[Math.ceil(0.75 * others) - 1] ?? 0;
  if (others >= FEWEST_OTHERS && rate > usual + OUT_OF_LINE)
    return noTax('markup-out-of-line', rate, `where most of the other accounts carry ${asPercent(usual)}% or less`);
  const isBorneOut = rate <= USUAL_TAX || (rates[others - FEWEST_OTHERS] ?? 0) >= rate - MUCH_THE_SAME;
  return isBorneOut ? taxes : noTax('markup-too-large', rate, 'which is more than local taxes usually are');
}

/** The markup of the time that a bill falls in. */
export const markupAt = (pair: Pair, { markup, runs }: Taxes): SteadyMarkup =>
  runs.find((run) => spans(run, pair)) ?? markup;

export const isRight = (pair: Pair, taxes: Taxes): boolean => fits(pair, markupAt(pair, taxes));

/** Between two steady percentages, a bill may carry either or some of each. */
export function changeOfTax(pair: Pair, { markup, runs }: Taxes): Doubt | undefined {
  const { billed, total } = pair;
  const run = runs.find((it) => {
    const [a = 0, b = 0] = [it, markup].map(({ rate }) => withMarkup(total, rate));
    return fits(pair, it) || (Math.min(a, b) < billed && billed < Math.max(a, b));
  });
  if (!run) return undefined;
  const reason = `A run of bills carries ${asPercent(run.rate)}% where the others carry ${asPercent(markup.rate)}%. A tax may have changed.`;
  return { code: 'markup-changes', reason };
}
