import type { Per } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import { Exact, type Figure, sumOf, toFigure } from '../../events/values/figure';
import type { LineSource } from '../../projections/timeline/source';
import type { Calculation } from './calculation';

export interface BillLine {
  /** Differs from the bill's on the second service of a combination. */
  readonly class: string;
  readonly charge: string;
  /** Counts from 1. */
  readonly block: number;
  readonly firstDay: Day;
  readonly lastDay: Day;
  readonly per: Per | 'each' | 'dollar';
  /** Rounded to six decimals for show; the amount comes from the exact quantity. */
  readonly quantity: Figure;
  readonly rate: Figure;
  readonly amount: Figure;
  readonly calculation: Calculation;
  readonly sources: readonly LineSource[];
}

/** Rounds once, to cents, halves away from zero. */
export function priced(
  scaled: Exact | Figure,
  over: number,
  rate: Figure,
): Pick<BillLine, 'quantity' | 'rate' | 'amount'> {
  const quantity = new Exact(scaled);
  return { quantity: quotient(quantity, over, 6), rate, amount: amountOf(quantity, over, rate) };
}

export function amountOf(scaled: Exact, over: number, rate: Figure): Figure {
  return quotient(scaled.times(rate), over, 2);
}

const SHIFTS = { 2: [new Exact('1e3'), new Exact('1e-3')], 6: [new Exact('1e7'), new Exact('1e-7')] } as const;

/** Only the next decimal decides how a quotient rounds, and working out two hundred more is slow. */
function quotient(top: Exact, over: number, decimals: keyof typeof SHIFTS): Figure {
  const [up, down] = SHIFTS[decimals];
  return toFigure(over === 1 ? top : top.times(up).divToInt(over).times(down), decimals);
}

export function totalOf(lines: readonly BillLine[]): Exact {
  return sumOf(lines.map(({ amount }) => amount));
}
