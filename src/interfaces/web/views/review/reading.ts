import { UNITS } from '../../../../../events/values/units';
import type { Review } from '../../answers';
import type { Fields } from '../../api';
import { type DeclaredForm, hide, type Typed, useForm } from '../../parts/form';
import { classChoices, usePlace } from '../../place';
import { titled } from '../../words';

/** How one file is to be read. The next file starts afresh. */
export interface Reading {
  readonly settings: Typed;
  /** Each field's column, or `none`. */
  readonly columns: Typed;
  /** The class of each of the file's labels. */
  readonly classMap: Typed;
  readonly options: Typed;
  /** By the account's name. */
  readonly accountTerms: Readonly<Record<string, Typed>>;
}

export const AS_FOUND: Reading = { settings: {}, columns: {}, classMap: {}, options: {}, accountTerms: {} };

/** The review's form, whose values are all that a reading sends. */
export function useReading(
  file: File,
  reading: Reading,
  onChange: (changes: Partial<Reading>) => void,
): DeclaredForm<'review'> {
  const { settings, columns, classMap, options } = reading;
  const set = (next: Typed): void =>
    onChange({ settings: next, ...(next.class !== settings.class && { options: {} }) });
  const apart = hide('file name columns classMap options accountTerms format account claimant utility');
  const choices = [['', 'None'] as const, ...classChoices(usePlace())];
  const form = useForm('review', { ...apart, class: { wide: true, choices } }, [settings, set]);
  const accountTerms = Object.entries(reading.accountTerms).flatMap(([name, terms]) =>
    Object.entries(terms).flatMap(([key, value]) => (value ? `${name}:${key}=${value}` : [])),
  );
  const own: Fields<'review'> = { file, name: file.name, columns, classMap, options, accountTerms };
  return { ...form, values: { ...form.values, ...own } };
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
