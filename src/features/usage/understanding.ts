import { quoted } from '../../../events/values/error';
import { firstFew } from '../../../events/values/text';
import { mention, say, type Words } from '../../../events/values/wording';
import { type Content, judgeColumn } from '../../tables/column-content';
import type { ClassLabel } from './class-labels';
import { FACTOR_COLUMNS, findPlaces } from './columns';
import type { Layout } from './layout';
import type { SampledTable } from './sample';
import type { UsageSettings } from './settings';
import { isByMonth } from './spans';

/** What became of one of a file's columns. */
export interface ColumnUse {
  readonly title: string;
  /** What it was read as. Null if it was not used. */
  readonly field: string | null;
  /** What a column that was not used seems to hold. */
  readonly holds: Content;
}

/** Rows that are no gas bills, and were passed over. */
export interface LeftOut {
  readonly kind: keyof typeof LEFT_OUT;
  rows: number;
  readonly firstLine: number;
}

/** How a usage file was understood, for a person to check and put right. */
export interface Understanding {
  /** The file's columns, in order. */
  readonly columns: readonly ColumnUse[];
  /** All that a column can be read as. */
  readonly fields: readonly string[];
  /** The file's names for classes, where they are not codes. */
  readonly classLabels: readonly ClassLabel[];
  readonly leftOut: readonly LeftOut[];
  readonly notes: readonly string[];
}

const LEFT_OUT = {
  totals: 'Rows of totals, units or repeated titles were left out',
  text: 'Headings and footnotes were left out',
  'other-service': 'Rows of a service other than gas were left out',
} as const;

const USES = { money: ['billed', 'compared'], usage: ['usage', 'billed'], dates: ['from', 'read'] } as const;

export const leftOutNotes = (all: readonly LeftOut[]): string[] =>
  all.map(({ kind, rows }) => `${LEFT_OUT[kind]}: ${rows}.`);

export function columnUses({ titles, places, sample }: SampledTable): ColumnUse[] {
  const fields = new Map([...places].map(([field, place]) => [place, field]));
  return titles.map((title, place) => {
    const field = fields.get(place) ?? null;
    const isTwin = title !== '' && [...fields.keys()].some((read) => titles[read] === title);
    const holds = field === null && !isTwin ? judgeColumn(title, sample.texts(place)) : null;
    return { title: title || `#${place + 1}`, field, holds };
  });
}

/** Names the columns of this kind that were not used. */
function unusedNote(columns: readonly ColumnUse[], kind: keyof typeof USES): Words | false {
  const titles = columns.filter(({ holds }) => holds === kind).map(({ title }) => quoted(title));
  const listed = firstFew(titles, 30);
  const [field, fate] = USES[kind];
  const subject = titles.length === 1 ? `The column ${listed} was` : `The columns ${listed} were`;
  const advice = say`To use ${titles.length === 1 ? 'it' : 'one'}, give ${mention('columns', `${field}=TITLE`)}.`;
  return titles.length > 0 && say`${subject} not ${fate}. ${advice}`;
}

/** Says how the columns were read, where a person might doubt it. */
export function notesOnColumns(
  { titles, places }: SampledTable,
  { daily, lead, earlierReads }: Layout,
  columns: readonly ColumnUse[],
  { reads, unit }: UsageSettings,
): Words[] {
  const byMonth = isByMonth(places);
  return [
    daily && reads && 'The readings were added up between the reads given.',
    daily && !reads && say`The readings were added up by calendar month. Give ${mention('reads')} for other periods.`,
    byMonth && 'Each row was taken as a calendar month.',
    lead === 1 &&
      !daily &&
      !byMonth &&
      'Both dates were taken as days of service, so "from" is the day before the first.',
    earlierReads && "The file has no start dates, so each period starts at its account's read before it.",
    !daily && places.has('bill_date') && "The bill's date was taken as the date of its meter read.",
    (byMonth || earlierReads) && unusedNote(columns, 'dates'),
    unusedNote(columns, 'money'),
    unusedNote(columns, 'usage'),
    ...findPlaces(places, FACTOR_COLUMNS).map((place) => `The usage was multiplied by ${quoted(titles[place])}.`),
    unit &&
      places.has('unit') &&
      say`The file's own units come first, so ${mention('unit')} holds only for a row that names none.`,
  ].filter((note) => note !== false && note !== undefined);
}
