import type { Options, Sheet } from '../../../events/filings/change';
import { describeSheet } from '../../../events/filings/change-summary';
import { type Kind, KINDS, type Role, ROLES } from '../../../events/filings/kinds';
import { ALL_MONTHS, type Day, isDay, MONTH_NAMES } from '../../../events/values/calendar';
import { titleKey } from '../../tables/header';

// The rate table's columns and the cells that hold more than a figure: how `rates` writes them and `draft` reads them.

/** Each column's other spellings. Any other column is a component, or a component's source. */
export const RATE_COLUMNS = {
  class: ['class code', 'rate class', 'customer class', 'rate schedule', 'schedule', 'rate code'],
  charge: ['charge name', 'charge type'],
  per: ['unit', 'units', 'billed per'],
  block: ['tier', 'step', 'block number'],
  up_to: ['up to therms', 'upper bound', 'upper limit', 'block ends at', 'block limit', 'to therms', 'to'],
  over: ['over therms', 'lower bound', 'lower limit', 'block starts at', 'from therms', 'from'],
  blocks_per: [],
  when: ['option', 'condition'],
  months: ['month', 'season'],
  total: ['total rate', 'billing rate', 'total billing', 'printed total', 'total $/therm', 'rate', 'price', 'amount'],
  sheet: ['sheet number', 'sheet no', 'tariff sheet'],
  revision: ['rev', 'sheet revision'],
  until: [],
  due: [],
  certainty: [],
  status: [],
  name: ['class name'],
  options: [],
  book: [],
  book_unit: [],
  currency: [],
  effective: ['on', 'effective date', 'date'],
  filing: ['advice', 'advice no', 'advice number'],
  issued: ['issue date', 'issued date'],
  title: [],
  position: [],
  note: ['notes', 'comment', 'comments', 'remarks', 'description'],
} as const;

export type RateColumn = keyof typeof RATE_COLUMNS;

const RESERVED = new Set(Object.entries(RATE_COLUMNS).flat(2).map(titleKey));

export function componentTitle(component: string, within: string | undefined): string {
  const title = RESERVED.has(titleKey(component)) ? `component ${component}` : component;
  return within === undefined ? title : `${title} (within ${within})`;
}

/** `Nov-Mar`: by name, since a spreadsheet takes `11-3` for a date. Empty for the whole year. */
export function writeMonths(months: readonly number[]): string {
  const name = (month: number): string => MONTH_NAMES[month - 1]?.slice(0, 3) ?? '';
  const starts = months.filter((month) => !months.includes(((month + 10) % 12) + 1));
  const runs = starts.map((first) => {
    let last = first;
    while (months.includes((last % 12) + 1)) last = (last % 12) + 1;
    return last === first ? name(first) : `${name(first)}-${name(last)}`;
  });
  return runs.join(' ');
}

/** Reads `Nov-Mar`, `11, 12, 1` or `June to August`. */
export function readMonths(text: string): readonly number[] | undefined {
  if (/^(all( year| months)?|year[ -]round|annual|)$/i.test(text)) return ALL_MONTHS;
  const monthNumber = (word: string): number =>
    /^\d\d?$/.test(word)
      ? Number(word)
      : MONTH_NAMES.findIndex((name) => word.length > 2 && name.toLowerCase().startsWith(word)) + 1;
  const months = new Set<number>();
  const runs = text.toLowerCase().replace(/ ?(?:[-–—]|\bto\b|\bthrough\b) ?/g, '-');
  for (const run of runs.match(/[^\s,;[\]&]+/g) ?? []) {
    const [first = 0, last = first, ...more] = run.split('-').map(monthNumber);
    if (more.length > 0 || !ALL_MONTHS.includes(first) || !ALL_MONTHS.includes(last)) return undefined;
    for (let month = first; month !== last; month = (month % 12) + 1) months.add(month);
    months.add(last);
  }
  return months.size > 0 ? ALL_MONTHS.filter((month) => months.has(month)) : undefined;
}

export type Choices = Readonly<Record<string, readonly string[]>>;

/** `pipeline=peak` for a condition, and `pipeline=volumetric/peak standby=no/yes` for a class's options. */
export function writeOptions(options: Options | Choices): string {
  return Object.entries<string | readonly string[]>(options)
    .map(([option, values]) => `${option}=${[values].flat().join('/')}`)
    .join(' ');
}

export function readOptions(text: string): Choices | undefined {
  const pairs = (text.replace(/ ?([=:/|]) ?/g, '$1').match(/[^\s,;{}]+/g) ?? []).map((pair) => pair.split(/[=:/|]/));
  const isName = (word: string): boolean => /^[a-z0-9][\w.-]{0,63}$/i.test(word) && !(word in {});
  const choices = Object.fromEntries(pairs.map(([option = '', ...values]) => [option, values]));
  const sound = pairs.every((pair) => pair.length > 1 && pair.every(isName));
  return sound && Object.keys(choices).length === pairs.length ? choices : undefined;
}

/** Reads `2-1`, `2-1 rev. 11` or `2-1 original`. */
export function readSheet(text: string): Sheet | undefined {
  const [, number, original, revision] =
    /^(?:sheet (?:no\.? )?)?([a-z0-9][\w ./#-]{0,63}?)(?:,? (original)|,? rev(?:ision|\.)? ?(\d{1,4}|unknown))?$/i.exec(
      text,
    ) ?? [];
  if (number === undefined) return undefined;
  return { number, revision: original ? 0 : /^\d/.test(revision ?? '') ? Number(revision) : 'unknown' };
}

/** What a source cell says of the figure beside it. */
export interface SourceCell {
  readonly sheet?: Sheet;
  readonly filing?: string;
  readonly kind?: Kind;
  readonly basis?: 'reported';
  readonly from?: Day;
  readonly until?: Day;
  readonly due?: Day;
  /** A spreadsheet drops the zeros at the end of a number. */
  readonly decimals?: number;
  readonly role?: Role;
  readonly name?: string;
  readonly reason?: string;
}

const among = (values: readonly string[]) => (text: string) => values.find((value) => value === text);
const asDay = (text: string): Day | undefined => (isDay(text) ? text : undefined);
const asText = (text: string): string | undefined => /^"(.+)"$/s.exec(text)?.[1]?.replaceAll('""', '"');

const SOURCE_KEYS: Readonly<Record<keyof SourceCell, (text: string) => unknown>> = {
  sheet: readSheet,
  filing: (text) => text,
  kind: among(KINDS),
  basis: among(['reported']),
  from: asDay,
  until: asDay,
  due: asDay,
  decimals: (text) => (/^(1?\d|20)$/.test(text) ? Number(text) : undefined),
  role: among(ROLES),
  name: asText,
  reason: asText,
};

/** `sheet 164-1 rev. 9; filing 20-17; kind pga-update; due 2021-10-31; name "Cost of gas"`. */
export function writeSource({ sheet, name, reason, ...plain }: SourceCell): string {
  const inQuotes = (text: string | undefined): string | undefined => text && `"${text.replaceAll('"', '""')}"`;
  const values = { sheet: sheet && describeSheet(sheet), ...plain, name: inQuotes(name), reason: inQuotes(reason) };
  return Object.entries<string | number | undefined>(values)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key} ${value}`))
    .join('; ');
}

export function readSource(text: string): SourceCell | undefined {
  const source: Record<string, unknown> = {};
  for (const item of text.match(/(?:"[^"]*"|[^;])+/g) ?? []) {
    const [, key = '', value = ''] = /^(\w+):? +(.*)$/s.exec(item.trim()) ?? [];
    if (!Object.hasOwn(SOURCE_KEYS, key)) return undefined;
    source[key] = SOURCE_KEYS[key as keyof SourceCell](value);
    if (source[key] === undefined) return undefined;
  }
  return source;
}
