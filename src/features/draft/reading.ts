// What a reader finds in a file, and what the later steps add to it.
import type { Sheet } from '../../../events/filings/change';
import type { FilingHeader } from '../../../events/filings/filing';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import type { Given } from './options';
import type { Precedent } from './precedent';
import type { LabelledPrice, Place, Price } from './price';

export type Heading = Pick<FilingHeader, 'book' | 'filing' | 'title' | 'issued' | 'effective'>;
export type Problem = Partial<Pick<Price, 'code' | 'charge' | 'place' | 'field'>> & { readonly reason: string };

/** The adjustments of one rate schedule, with a column for each of its classes. */
export interface ItemTable {
  readonly schedule: string;
  readonly sheet: Sheet;
  /** The words of each column's titles. */
  readonly columns: readonly (readonly string[])[];
  /** An item has a row for each block, or one with no number for all. Text loses empty cells, so a row may be short. */
  readonly items: { id: string; name: string; rows: { block?: number; cells: { figure: Figure; place: Place }[] }[] }[];
}

/** A month's bill that the source prints. */
export interface Example extends Pick<LabelledPrice, 'place' | 'day' | 'section' | 'code' | 'customers'> {
  readonly usage: Figure;
  readonly unit: Unit;
  readonly total: Figure;
}

export interface Reading {
  /** Sheets print all of a class's charges, a table may list only some, and a history is a filing for each day. */
  readonly kind: 'sheets' | 'table' | 'history';
  readonly prices: readonly LabelledPrice[];
  readonly heading: (day?: Day) => Partial<Heading>;
  /** It is a filing's own rate schedules, which must give the whole heading. */
  readonly isFiling?: boolean;
  /** The table has several columns of figures, so one of them may hold something else than prices. */
  readonly hasSeveralColumns?: boolean;
  readonly examples?: readonly Example[];
  readonly itemTables?: readonly ItemTable[];
  readonly currency?: string;
  readonly unit?: Unit;
  problems: Problem[];
  /** What the reviewer should know, though nothing is wrong. */
  readonly notes: string[];
}

/** What each step after the reading may consult. A step adds its problems and notes here. */
export interface Context extends Omit<Reading, 'prices'> {
  readonly precedent: Precedent;
  readonly given: Given;
}
