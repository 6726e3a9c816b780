import { UNITS } from '../../../../../events/values/units';
import type { Review } from '../../answers';
import { Parts } from '../../files';
import type { Typed } from '../../kept';
import { type DeclaredForm, useForm } from '../../parts/form';
import { usePlace } from '../../place';
import type { Params } from '../../route';
import { className, titled } from '../../words';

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

const pairs = (all: Typed): string[] =>
  Object.entries(all).flatMap(([name, value]) => (value ? `${name}=${value}` : []));

/** The view draws these by itself, or the page has no use for them. */
const APART = [
  'file',
  'name',
  'columns',
  'classMap',
  'options',
  'accountTerms',
  'format',
  'account',
  'claimant',
  'utility',
];

/** The review's form, and all that a reading sends. */
export function useReading(
  file: File,
  { settings, columns, classMap, options, accountTerms }: Reading,
  onChange: (changes: Partial<Reading>) => void,
): { form: DeclaredForm<'review'>; body: File | Parts; params: Params } {
  const classes = usePlace().classes.map((each) => [each.class, className(each)] as const);
  const form = useForm(
    'review',
    {
      ...Object.fromEntries(APART.map((name) => [name, { own: true }])),
      class: { wide: true, choices: [['', 'None'], ...classes] },
    },
    {
      values: settings,
      set: (next) => onChange({ settings: next, ...(next.class !== settings.class && { options: {} }) }),
    },
  );
  const { weatherNormal, weatherActual, ...typed } = form.values;
  const weather = Object.entries({ weatherNormal, weatherActual }).flatMap(([name, it]) =>
    it ? [[name, [it as File]] as const] : [],
  );
  const body = weather.length > 0 ? new Parts({ file: [file], ...Object.fromEntries(weather) }) : file;
  const params = {
    ...(typed as Params),
    name: file.name,
    accountTerm: Object.entries(accountTerms).flatMap(([name, terms]) => pairs(terms).map((pair) => `${name}:${pair}`)),
    column: pairs(columns),
    classMap: pairs(classMap),
    option: pairs(options),
  };
  return { form, body, params };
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
