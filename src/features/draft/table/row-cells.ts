import type { Options } from '../../../../events/filings/change';
import type { ComponentDefinition } from '../../../../events/filings/filing';
import { quoted } from '../../../../events/values/error';
import { addFigures, decimalsOf, Exact, type Figure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import type { RateClass } from '../../../../projections/catalog/classes';
import { SHEET_DIGITS } from '../../../tables/limits';
import type { Table, TableRow } from '../../../tables/read-table';
import { type RateColumn, readMonths, readOptions, readSheet, readSource } from '../../rates';
import { type BlockLabel, readBlockLabel } from '../blocks';
import { type Provenance, type RowCell, Unreadable } from '../reading';
import type { ComponentColumn } from './component-columns';

type Row = TableRow<RateColumn>;

const NOTHING = /^(\$? ?[-–—]+|n\/?a|none|null|)$/i;

function textIn(row: Row, column: RateColumn | number): string {
  return row.text(column).replace(/\s+/g, ' ').replace(NOTHING, '');
}

function unreadable(row: Row, column: RateColumn, example: string): Unreadable {
  return new Unreadable(`${column} is ${quoted(row.text(column))}, and must be like ${example}.`);
}

export function figureIn(row: Row, column: RateColumn | number): Figure | undefined {
  const text = textIn(row, column);
  return text === '' ? undefined : text.toLowerCase() === UNKNOWN ? UNKNOWN : row.figure(column);
}

/** Leaves out the keys that have no value, so that they hide none when spread. */
function defined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** The row's components. What their sources say of their names and roles goes into `definitions`. */
export function cellsOf(
  row: Row,
  columns: readonly ComponentColumn[],
  definitions: Map<string, ComponentDefinition>,
): RowCell[] {
  return columns.flatMap(({ component, within, place, sourcePlace = -1 }): RowCell[] => {
    const figure = figureIn(row, place);
    if (figure === undefined) return [];
    const text = row.text(sourcePlace);
    if (text === '') return [{ component, within, figure }];
    const source = readSource(text);
    if (!source)
      throw new Unreadable(
        `The source of ${component}, ${quoted(text)}, must be like "sheet 2-1 rev. 3; due 2025-10-31".`,
      );
    const { sheet, kind, basis, until, due, reason, name, role, decimals = 0 } = source;
    definitions.set(component, { ...definitions.get(component), ...defined({ name, role }) });
    const padded = figure !== UNKNOWN && decimals > decimalsOf(figure) ? toFigure(new Exact(figure), decimals) : figure;
    return [{ component, within, figure: padded, terms: defined({ sheet, kind, basis, until, due, reason }) }];
  });
}

/** A total that a spreadsheet added up is the exact sum, if the two agree in all the digits that it keeps. */
export function tidyTotal(total: Figure | undefined, cells: readonly RowCell[]): Figure | undefined {
  const sum = addFigures(cells.filter(({ within }) => within === undefined).map(({ figure }) => figure));
  if (total === undefined || cells.length === 0 || [total, sum].includes(UNKNOWN)) return total;
  const kept = (figure: Figure): Exact => new Exact(figure).toSignificantDigits(SHEET_DIGITS);
  return kept(total).eq(kept(sum)) ? sum : total;
}

export function blockOf(row: Row, { places }: Table<RateColumn>): BlockLabel {
  const hasBounds = places.has('up_to') || places.has('over');
  // With no column for the bounds, a large number under `block` is the bound itself.
  if (!hasBounds && /^\d[\d,.]{2,}$/.test(textIn(row, 'block'))) return { upTo: row.figure('block') };
  const label = readBlockLabel(textIn(row, 'block'));
  if (!label) throw unreadable(row, 'block', '2, First 500 or Over 500');
  const top = textIn(row, 'up_to');
  const isOpen = /^(inf(inity)?|∞|unlimited|no limit|open|max|\+|and (over|above|up)|all|)$/i.test(top);
  const worded = /^[a-z>]|[a-z+]$/i.test(top)
    ? readBlockLabel(top.replace(/^(?=\d.* therms?$)/i, 'up to '))
    : undefined;
  const upper = isOpen ? { upTo: null } : (worded ?? { upTo: row.figure('up_to') });
  const over = textIn(row, 'over') === '' ? undefined : row.figure('over');
  return { ...(places.has('up_to') && upper), ...label, ...(!isOpen && upper), ...defined({ over }) };
}

export function monthsOf(row: Row): readonly number[] | undefined {
  const months = readMonths(textIn(row, 'months'));
  if (!months) throw unreadable(row, 'months', 'Nov-Mar, or 11 12 1');
  return months.length < 12 ? months : undefined;
}

export function conditionOf(row: Row, rateClass: RateClass | undefined): Options | undefined {
  const pairs = Object.entries(readOptions(textIn(row, 'when')) ?? { '': [] });
  if (pairs.some(([, values]) => values.length !== 1)) throw unreadable(row, 'when', 'supply=winter');
  const known = (typed: string, names: readonly string[] = []): string =>
    names.includes(typed) ? typed : (names.find((name) => name.toLowerCase() === typed.toLowerCase()) ?? typed);
  const when = pairs.map(([typed, [value = '']]): [string, string] => {
    const option = known(typed, Object.keys(rateClass?.options ?? {}));
    return [option, known(value, rateClass?.options[option])];
  });
  return when.length > 0 ? Object.fromEntries(when) : undefined;
}

export function termsOf(row: Row): Provenance {
  const [number, revision] = [textIn(row, 'sheet'), textIn(row, 'revision')];
  const suffix = revision === '' ? '' : /^orig/i.test(revision) ? ' original' : ` rev. ${revision}`;
  const sheet = number === '' ? undefined : readSheet(number + suffix);
  if (number !== '' && (!sheet || / rev\. /.test(sheet.number))) throw unreadable(row, 'sheet', '2-1, or 2-1 rev. 3');
  const day = (column: RateColumn): string | undefined => (textIn(row, column) === '' ? undefined : row.day(column));
  return defined({ sheet, until: day('until'), due: day('due') });
}
