import { attempt, quoted, RatebookError } from '../../../../events/values/error';
import { Exact, type Figure } from '../../../../events/values/figure';
import { classCode } from '../../../../events/values/forms/scalars';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { memoized } from '../../../platform/memoized';
import { isBlank } from '../../../tables/cell-blank';
import { readGasUnit } from '../../../tables/cell-unit';
import { titleWords } from '../../../tables/header';
import type { Table, TableRow } from '../../../tables/read-table';
import { readMonths, readOptions, readSheet } from '../../rates';
import { type BlockLabel, readBlockLabel } from '../labels/blocks';
import { readLabel } from '../labels/label';
import { toId } from '../labels/names';
import { qualifiesPrice } from '../labels/remarks';
import { seasonIn } from '../labels/seasons';
import { readUnit } from '../labels/units';
import { hasStrangeWord, PLACE } from '../labels/vocabulary';
import { definedOnly, type Given, type LabelledPrice, type Terms } from '../price';
import { dateReader, lastDay, readPeriod } from './dates';
import type { LabelColumn, Layout } from './layout';

export type Row = TableRow<string>;
/** What a row says of all its figures. */
export type RowLabel = Omit<LabelledPrice, 'section' | 'figure'>;

type Other = 'option' | 'remarks' | 'words' | 'idle';

const REMARKS = /note|comment|remark|source|url|case|docket|description/i;
const OPEN = /^(?:\+|∞|inf(?:inity)?|unlimited|no limit|open|max|and (?:over|above|up)|all)$/i;
const STATUSES: Record<string, boolean> = { proposed: true, approved: false, filed: false };

/** A figure of the table, by its decimal mark. Undefined if the cell holds something else. */
export function figureAt(row: Row, place: number): Figure | undefined {
  const figure = attempt(() => row.figure(place));
  if (!(figure instanceof RatebookError)) return figure;
  if (figure.code !== 'bad-cell') throw figure;
  return undefined;
}

/**
 * What each of the other columns of words is. One of places, or one that tells apart rows that are otherwise alike, is
 * an option. One that is the same throughout, or holds dates, says nothing of any one price.
 */
function sortOtherColumns({ header, rows }: Table<string>, { at, others }: Layout): [number, Other][] {
  const { source, sheet, revision, ends, note, ...telling } = at;
  const places = Object.values(telling).filter((place) => place >= 0);
  const alike = [...groupBy(rows, (row) => places.map((it) => row.text(it)).join('\n')).values()];
  return [...others, ...(note < 0 ? [] : [note])].map((place): [number, Other] => {
    const [title = '', cells] = [header[place], new Set(rows.map((row) => row.text(place)))];
    if (REMARKS.test(title)) return [place, 'remarks'];
    if (cells.size === 1 || [...cells].every((cell) => cell === '' || readPeriod(cell))) return [place, 'idle'];
    const varies = alike.some((group) => new Set(group.map((row) => row.text(place))).size > 1);
    return [place, varies || PLACE.test(title) ? 'option' : 'words'];
  });
}

/** Gives a function that reads the labels of the table's rows, in order. It notes the columns that it does not read. */
export function rowReader(table: Table<string>, layout: Layout, given: Given, notes: string[]): (row: Row) => RowLabel {
  const [{ header, rows }, { at }] = [table, layout];
  const others = sortOtherColumns(table, layout);
  for (const [place, kind] of others)
    if (kind !== 'option' && place !== at.note) notes.push(`The column ${quoted(header[place])} is not read.`);
  const dated = new Set(
    [at.effective, at.ends, at.until, at.due].flatMap((place) => rows.map((row) => row.text(place))),
  );
  const periods = new Map([...dated].map((cell) => [cell, readPeriod(cell)]));
  const readDay = dateReader(
    [...periods.values()].flatMap((it) => (it ? [it.start, it.end] : [])),
    given.dateOrder,
  );
  const hasIds = layout.figures.some(({ sourcePlace }) => sourcePlace !== undefined);
  const boundsUnit = titleWords(`${header[at.up_to] ?? ''} ${header[at.over] ?? ''}`)
    .map(readGasUnit)
    .find(Boolean);
  const label = memoized((words: string) => readLabel(words));
  const qualifies = memoized((cell: string) => qualifiesPrice(cell) || readUnit(cell)?.isCents === true);
  let above = { class: '', charge: '' };

  return (row) => {
    const doubts: string[] = [];
    const text = (column: LabelColumn): string =>
      isBlank(row.text(at[column])) ? '' : row.text(at[column]).replace(/\s+/g, ' ');
    const read = <T>(column: LabelColumn, reader: (cell: string) => T | undefined, what: string): T | undefined => {
      const cell = text(column);
      const value = cell === '' ? undefined : reader(cell);
      if (cell !== '' && value === undefined) doubts.push(`${quoted(cell)} is not ${what}.`);
      return value;
    };
    const bound = (column: LabelColumn): Figure | undefined =>
      [figureAt(row, at[column])].flatMap((it) => (it ? new Exact(it).toFixed() : []))[0];
    // Merged cells are empty in all their rows but the first.
    const code = text('class') || above.class;
    above = { class: code, charge: text('charge') || (code === above.class ? above.charge : '') };
    const [name, part] = [label(hasIds ? '' : above.charge), label(text('component'))];
    const typed = code.replace(/^(\d+) (?=[A-Z]+$)/, '$1');
    if (at.class >= 0 && code === '') doubts.push('The row names no class.');
    const isCode = code !== '' && classCode.faults(typed.replaceAll(' ', '-')).length === 0;
    if (code && !isCode) doubts.push(`${quoted(code)} is not a class code of up to 64 letters, digits and - _ . /`);

    const readTop = (cell: string): BlockLabel | undefined => {
      if (OPEN.test(cell)) return { upTo: null };
      if (/[a-z>+]|\d ?[-–—]/i.test(cell)) return readBlockLabel(cell.replace(/^(?=[\d,]+ [a-z]+$)/i, 'up to '));
      return bound('up_to') ? { upTo: bound('up_to') } : undefined;
    };
    const over = read('over', () => bound('over'), 'the bound of a block');
    const top = read('up_to', readTop, 'the bound of a block');
    const isBound = at.up_to < 0 && at.over < 0 && /^\d[\d,.]{2,}$/.test(text('block'));
    const worded = isBound
      ? { upTo: bound('block') }
      : read('block', readBlockLabel, 'a block such as 2, First 500 or Over 500');
    const measure = read('measure', readGasUnit, 'a unit of gas') ?? boundsUnit;
    const isDaily = read('blocks_per', (cell) => ({ day: true, month: false })[cell.toLowerCase()], 'day or month');
    const isOpen = at.up_to >= 0 && !top && (over ?? worded);
    const bounds = {
      ...(over && { over }),
      ...(isOpen && { upTo: null }),
      ...((over ?? top) && measure && { measure }),
    };
    const block = {
      ...bounds,
      ...part.scope.block,
      ...name.scope.block,
      ...worded,
      ...top,
      ...(isDaily && { isDaily }),
    };

    const readCondition = (cell: string): ReturnType<typeof readOptions> =>
      [readOptions(cell)].find((it) => Object.values(it ?? {}).every((values) => values.length === 1));
    const stated = read('when', readCondition, 'a condition such as supply=winter') ?? {};
    const when = Object.entries(stated).map(([option, [value = '']]): [string, string] => [option, value]);
    let customers = name.scope.customers ?? part.scope.customers;
    for (const [place, kind] of others) {
      const [title = '', cell] = [header[place], row.text(place)];
      if (isBlank(cell) && cell.toLowerCase() !== 'none') continue;
      if (kind === 'remarks') customers ??= label(cell).scope.customers;
      if (kind === 'option' && toId(cell) !== '') when.push([toId(title) || 'option', toId(cell)]);
      else if (kind === 'option') doubts.push(`${quoted(cell)} needs a name in Latin letters.`);
      else if (kind === 'words' ? hasStrangeWord(cell, given.understood) : qualifies(cell))
        doubts.push(`${quoted(cell)} under ${quoted(title)} may limit the price, and could not be understood.`);
    }
    const readSeason = (cell: string): RowLabel['months'] => readMonths(cell) ?? seasonIn(cell)?.months;
    const months = read('months', readSeason, 'a season of whole months, such as Nov-Mar');
    const revision = text('revision') && (/^orig/i.test(text('revision')) ? ' original' : ` rev. ${text('revision')}`);
    const readCited = (cell: string): Terms['sheet'] =>
      [readSheet(cell + revision)].find((it) => !it?.number.includes(' rev. '));
    const sheet = read('sheet', readCited, 'a sheet such as 2-1 rev. 3');
    const period = periods.get(row.text(at.effective));
    const endDay = (column: LabelColumn): string | undefined =>
      read(column, (cell) => lastDay(cell, readDay(cell)), 'a date');
    const due = endDay('due') ?? endDay('ends') ?? (period?.end ? lastDay(period.end, readDay(period.end)) : undefined);
    const reason = text('source') ? `From ${text('source').replace(/\p{Cc}/gu, ' ')}`.slice(0, 495) : undefined;
    if (text('certainty') === 'stale')
      doubts.push('The rate is stale: a newer filing is overdue. Once it is renewed, clear its certainty.');
    const options = read('options', readOptions, 'a list of options such as supply=annual/winter');
    return {
      place: { line: row.line },
      code: isCode ? typed : undefined,
      customers,
      months: months ?? name.scope.months ?? part.scope.months,
      block,
      hasIds,
      name: hasIds ? above.charge : name.rest,
      part: part.rest || undefined,
      units: [read('per', readUnit, 'a unit such as per therm, per month or percent'), name.unit, part.unit],
      when: when.length > 0 ? Object.fromEntries(when) : undefined,
      day: read('effective', (cell) => readDay(period?.start ?? `${cell} ${text('year')}`), 'a date'),
      isProposed: read('status', (cell) => STATUSES[cell.toLowerCase()], 'approved or proposed'),
      terms: definedOnly({ sheet, until: endDay('until'), due, reason }),
      classDefinition: { name: text('name') || undefined, options },
      doubt: doubts[0],
    };
  };
}
