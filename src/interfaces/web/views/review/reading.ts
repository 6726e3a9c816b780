import { UNITS } from '../../../../../events/values/units';
import type { Review } from '../../answers';
import type { Typed } from '../../kept';
import type { Params } from '../../route';
import { titled } from '../../words';

/** How one file is to be read. The next file starts afresh. */
export interface Reading {
  readonly settings: Typed;
  /** Each field's column, or `none`. */
  readonly columns: Typed;
  /** The class of each of the file's labels. */
  readonly classMap: Typed;
  readonly options: Typed;
}

export const AS_FOUND: Reading = { settings: {}, columns: {}, classMap: {}, options: {} };

export const LABELS = {
  class: 'Class, where a row names none',
  classMap: 'Classes',
  taxPercent: 'Tax percent',
  sheet: 'Sheet',
};

const pairs = (all: Typed): string[] =>
  Object.entries(all).flatMap(([name, value]) => (value ? `${name}=${value}` : []));

export function paramsOf({ settings, columns, classMap, options }: Reading): Params {
  return { ...settings, column: pairs(columns), classMap: pairs(classMap), option: pairs(options) };
}

/** `rebill` takes the same, but for what only a review reads. */
export function rebillParamsOf(reading: Reading): Params {
  const { with_tax, late_fee, past_due, invoice, status, ...columns } = reading.columns;
  return { ...paramsOf({ ...reading, columns }), taxPercent: undefined };
}

/** To leave a column out, its field is barred, or the reader would find the column again. */
export function withColumn(columns: Typed, { title, field: old }: Review['columns'][number], field: string): Typed {
  const others = Object.fromEntries(Object.entries(columns).filter(([, each]) => each !== title));
  return { ...others, ...(field ? { [field]: title } : old && { [old]: 'none' }) };
}

const FIELDS: Readonly<Record<string, string>> = {
  from: 'Opening read',
  to: 'Closing read',
  start: 'Start date',
  end: 'End date',
  period: 'Both dates',
  billed: 'Amount billed',
  with_tax: 'Total with tax',
  service: 'Kind of service',
  mddv: 'MDDV',
  mhdv: 'MHDV',
  hdd_normal: 'Normal degree days',
  hdd_actual: 'Actual degree days',
  ...Object.fromEntries(Object.values(UNITS).map(({ field, many }) => [field, `Usage in ${many}`])),
};

export function fieldName(field: string): string {
  return FIELDS[field] ?? titled(field.replaceAll('_', ' ').replace(/^option /, 'option: '));
}
