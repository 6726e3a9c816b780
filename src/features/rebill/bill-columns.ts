import type { Book } from '../../../projections/book';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { BillAsked } from '../../pricing/request';
import type { MoreColumns } from '../usage';

export interface BillColumn {
  readonly field: keyof BillAsked;
  readonly form: 'text' | 'word' | 'yes-no' | 'list' | 'figure' | 'figures' | 'count';
  /** How the whole-number path takes it: as part of a bill's terms, as a quantity, or not at all. */
  readonly role: 'terms' | 'quantity' | 'rare';
  readonly titles?: readonly string[];
}

/** The columns that stand for a bill's flags, beside those that every usage file has. */
export const BILL_COLUMNS: Readonly<Record<string, BillColumn>> = {
  bill_type: { field: 'billType', form: 'word', role: 'terms' },
  month_end: { field: 'monthEnd', form: 'yes-no', role: 'terms' },
  without: { field: 'without', form: 'list', role: 'terms' },
  capacity_release: { field: 'capacityRelease', form: 'yes-no', role: 'terms' },
  mddv: { field: 'mddv', form: 'figure', role: 'quantity', titles: ['mddv therms'] },
  mhdv: { field: 'mhdv', form: 'figure', role: 'quantity', titles: ['mhdv therms'] },
  hdd_normal: { field: 'hddNormal', form: 'figure', role: 'quantity', titles: ['normal hdd', 'normal degree days'] },
  hdd_actual: { field: 'hddActual', form: 'figure', role: 'quantity', titles: ['actual hdd', 'actual degree days'] },
  earlier_therms: { field: 'earlierTherms', form: 'figures', role: 'rare' },
  items: { field: 'items', form: 'list', role: 'rare', titles: ['rentals'] },
  facility_cost: { field: 'facilityCost', form: 'figure', role: 'rare' },
  facility_year: { field: 'facilityYear', form: 'count', role: 'rare' },
  bonus_depreciation: { field: 'bonusDepreciation', form: 'yes-no', role: 'terms' },
  second_class: { field: 'secondClass', form: 'text', role: 'rare' },
  daily_volume: { field: 'dailyVolume', form: 'figure', role: 'rare' },
  second_mddv: { field: 'secondMddv', form: 'figure', role: 'rare' },
};

/** The name of an option's column. Its title is this, or the option alone. */
export function optionColumn(option: string): string {
  return `option ${option}`;
}

/** Every option of any class, with its values. */
export function optionValuesOf(book: Book): Map<string, Set<string>> {
  const known = new Map<string, Set<string>>();
  for (const { value } of [...book.catalog.classes.values()].flatMap(({ items }) => items)) {
    for (const [name, values] of Object.entries(value.options ?? {})) {
      for (const each of values) entryOf(known, name, () => new Set<string>()).add(each);
    }
  }
  return known;
}

export function columnsFor(books: readonly Book[]): MoreColumns {
  const options = books.flatMap((book) => [...optionValuesOf(book).keys()]);
  const own = Object.entries(BILL_COLUMNS);
  return {
    columns: Object.fromEntries([
      ...options.map((option): [string, string[]] => [optionColumn(option), [option, `${option} option`]]),
      ...own.map(([name, { titles = [] }]): [string, readonly string[]] => [name, titles]),
    ]),
    figures: own.filter(([, { form }]) => form === 'figure').map(([name]) => name),
  };
}
