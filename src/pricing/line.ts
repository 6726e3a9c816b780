import type { Day } from '../../events/values/calendar';
import { Exact, type Figure, sumOf, toFigure, toMoney } from '../../events/values/figure';
import type { Per } from '../../events/filings/kinds';
import type { Source } from '../../projections/timeline/source';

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
  /** How the quantity came about. */
  readonly working: string;
  readonly sources: readonly Pick<Source, 'filing' | 'sheet'>[];
}

/** Rounds once, to cents, halves away from zero. */
export function priced(
  scaled: Exact | Figure,
  over: number,
  rate: Figure,
): Pick<BillLine, 'quantity' | 'rate' | 'amount'> {
  const quantity = new Exact(scaled);
  return { quantity: toFigure(quantity.div(over), 6), rate, amount: toMoney(quantity.times(rate).div(over)) };
}

export function totalOf(lines: readonly BillLine[]): Exact {
  return sumOf(lines.map(({ amount }) => amount));
}
