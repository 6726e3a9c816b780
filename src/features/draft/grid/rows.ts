import { quoted, RatebookError } from '../../../../events/values/error';
import { Exact, type Figure } from '../../../../events/values/figure';
import { classCode } from '../../../../events/values/forms/scalars';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isBlank } from '../../../tables/cell-blank';
import { readGasUnit } from '../../../tables/cell-unit';
import type { Table, TableRow } from '../../../tables/read-table';
import { readMonths, readOptions, readSheet } from '../../rates';
import { type BlockLabel, readBlockLabel } from '../labels/blocks';
import { readLabel } from '../labels/label';
import { plainWords, toId } from '../labels/names';
import { seasonIn } from '../labels/seasons';
import { readUnit } from '../labels/units';
import { isKnownWord, LIMITING, PLACE } from '../labels/vocabulary';
import type { LabelledPrice } from '../price';
import { dateReader, isDate, lastDay } from './dates';
import type { Column, Layout } from './layout';

type Row = TableRow<string>;
/** What a row says of all its figures. */
export type RowLabel = Omit<LabelledPrice, 'section' | 'figure'>;

const REMARKS = /note|comment|remark|source|url|case|docket|description/i;
const OPEN = /^(?:\+|∞|inf(?:inity)?|unlimited|no limit|open|max|and (?:over|above|up)|all)$/i;

/** Leaves out the keys that have no value, so that they hide none when spread. */
export function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** A figure of the table, by its decimal mark. Undefined if the cell holds something else. */
export function figureAt(row: Row, place: number): Figure | undefined {
  try {
    return row.figure(place);
  } catch (error) {
    if (error instanceof RatebookError && error.code === 'bad-cell') return undefined;
    throw error;
  }
}

/**
 * What each of the other columns of words is. One of places, or one that tells apart rows that are otherwise alike, is
 * an option. One that is the same throughout, or holds dates, says nothing of any one price.
 */
export function otherColumns(
  { header, rows }: Table<string>,
  { at, others }: Layout,
): Map<number, 'option' | 'remarks' | 'words' | 'idle'> {
  const { source, sheet, revision, ends, note, ...telling } = at;
  const alike = [
    ...groupBy(rows, (row) =>
      Object.values(telling)
        .map((it) => row.text(it))
        .join('\n'),
    ).values(),
  ];
  return new Map(
    [...others, ...(note < 0 ? [] : [note])].map((place) => {
      const [title = '', cells] = [header[place], new Set(rows.map((row) => row.text(place)))];
      if (REMARKS.test(title)) return [place, 'remarks'];
      if (cells.size === 1 || [...cells].every((cell) => cell === '' || isDate(cell))) return [place, 'idle'];
      const varies = alike.some((group) => new Set(group.map((row) => row.text(place))).size > 1);
      return [place, varies || PLACE.test(title) ? 'option' : 'words'];
    }),
  );
}

/** Gives a function that reads the labels of the table's rows, in order. */
export function rowReader(
  table: Table<string>,
  layout: Layout,
  dateOrder: Parameters<typeof dateReader>[1],
  ignored: readonly string[],
): (row: Row) => RowLabel {
  const { header, rows } = table;
  const { at } = layout;
  const others = [...otherColumns(table, layout)];
  const dated = [at.effective, at.ends, at.until, at.due].flatMap((place) => rows.map((row) => row.text(place)));
  const readDay = dateReader(dated, dateOrder);
  const hasIds = layout.figures.some(({ sourcePlace }) => sourcePlace !== undefined);
  const understood = plainWords(ignored.join(' '));
  let above = { class: '', charge: '' };

  return (row) => {
    const doubts: string[] = [];
    const text = (column: Column): string =>
      isBlank(row.text(at[column])) ? '' : row.text(at[column]).replace(/\s+/g, ' ');
    const read = <T>(column: Column, reader: (cell: string) => T | undefined, what: string): T | undefined => {
      const value = text(column) === '' ? undefined : reader(text(column));
      if (text(column) !== '' && value === undefined) doubts.push(`${quoted(text(column))} is not ${what}.`);
      return value;
    };
    const bound = (column: Column): Figure | undefined =>
      [figureAt(row, at[column])].flatMap((it) => (it ? new Exact(it).toFixed() : []))[0];
    // Merged cells are empty in all their rows but the first.
    const code = text('class') || above.class;
    above = { class: code, charge: text('charge') || (code === above.class ? above.charge : '') };
    const [name, part] = [readLabel(hasIds ? '' : above.charge), readLabel(text('component'))];
    const typed = code.replace(/^(\d+) (?=[A-Z]+$)/, '$1');
    if (at.class >= 0 && code === '') doubts.push('The row names no class.');
    const isCode = classCode.faults(typed.replaceAll(' ', '-')).length === 0;
    if (code !== '' && !isCode)
      doubts.push(`${quoted(code)} is not a class code of up to 64 letters, digits and - _ . /`);

    const hasBounds = at.up_to >= 0 || at.over >= 0;
    const readTop = (cell: string): BlockLabel | undefined =>
      OPEN.test(cell)
        ? { upTo: null }
        : /[a-z>+]/i.test(cell)
          ? readBlockLabel(cell.replace(/^(?=[\d,]+ [a-z]+$)/i, 'up to '))
          : bound('up_to')
            ? { upTo: bound('up_to') }
            : undefined;
    const over = read('over', () => bound('over'), 'the bound of a block');
    const top = read('up_to', readTop, 'the bound of a block');
    const isBound = !hasBounds && /^\d[\d,.]{2,}$/.test(text('block'));
    const worded = isBound
      ? { upTo: bound('block') }
      : read('block', readBlockLabel, 'a block such as 2, First 500 or Over 500');
    const measure =
      read('measure', readGasUnit, 'a unit of gas') ??
      readGasUnit(/therms$/i.exec(header[at.up_to] ?? header[at.over] ?? '')?.[0] ?? '');
    const isDaily = read('blocks_per', (cell) => ({ day: true, month: false })[cell.toLowerCase()], 'day or month');
    const bounds = defined({
      over,
      upTo: at.up_to >= 0 && (over ?? worded) ? null : undefined,
      measure: (over ?? top) ? measure : undefined,
    });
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
    for (const [place, kind] of others) {
      const [title = '', cell] = [header[place], row.text(place)];
      const isStrange = (word: string): boolean => !isKnownWord(word) && !understood.includes(word);
      if (isBlank(cell) && cell.toLowerCase() !== 'none') continue;
      if (kind === 'option' && toId(cell) !== '') when.push([toId(title) || 'option', toId(cell)]);
      else if (kind === 'option') doubts.push(`${quoted(cell)} needs a name in Latin letters.`);
      else if (kind === 'words' ? plainWords(cell).some(isStrange) : LIMITING.test(cell))
        doubts.push(`${quoted(cell)} under ${quoted(title)} may limit the price, and could not be understood.`);
    }
    const months = read(
      'months',
      (cell) => readMonths(cell) ?? seasonIn(cell)?.months,
      'a season of whole months, such as Nov-Mar',
    );
    const revision = text('revision') && (/^orig/i.test(text('revision')) ? ' original' : ` rev. ${text('revision')}`);
    const sheet = read(
      'sheet',
      (cell) => [readSheet(cell + revision)].find((it) => !it?.number.includes(' rev. ')),
      'a sheet such as 2-1 rev. 3',
    );
    const endDay = (column: Column): string | undefined =>
      read(column, (cell) => lastDay(cell, readDay(cell)), 'a date');
    const reason = text('source')
      ? `From ${text('source')
          .replace(/\p{Cc}/gu, ' ')
          .slice(0, 490)}`
      : undefined;
    if (text('certainty') === 'stale')
      doubts.push('The rate is stale: a newer filing is overdue. Once it is renewed, clear its certainty.');
    const options = read('options', readOptions, 'a list of options such as supply=annual/winter');
    return {
      ...{ ...part.scope, ...name.scope, ...(months && { months }), block, hasIds },
      place: { line: row.line },
      code: isCode ? typed : undefined,
      name: hasIds ? above.charge : name.rest,
      part: part.rest || undefined,
      units: [read('per', readUnit, 'a unit such as per therm, per month or percent'), name.unit, part.unit],
      when: when.length > 0 ? Object.fromEntries(when) : undefined,
      day: read('effective', (cell) => readDay(isDate(cell) ? cell : `${cell} ${text('year')}`), 'a date'),
      isProposed: read(
        'status',
        (cell) => ({ proposed: true, approved: false, filed: false })[cell.toLowerCase()],
        'approved or proposed',
      ),
      terms: defined({ sheet, until: endDay('until'), due: endDay('due') ?? endDay('ends'), reason }),
      classDefinition: { name: text('name') || undefined, options },
      doubt: doubts[0],
    };
  };
}
