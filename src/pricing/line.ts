import type { Per } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import { type Exact, type Figure, exactSum } from '../../events/values/figure';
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

export function sumAmounts(lines: readonly BillLine[]): Exact {
  return exactSum(lines.map(({ amount }) => amount));
}
