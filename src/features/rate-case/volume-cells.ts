import { quoted, type RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { convert, needsFactor, shownQuantity, type Unit, UNIT_NAMES, UNITS } from '../../../events/values/units';
import { fileFault } from '../../platform/file-error';
import { isBlank, readBlank } from '../../tables/cell-blank';
import { type GasUnit, isSameUnit, QUANTITY_UNIT, readGasUnit, shifted, unitInTitle } from '../../tables/cell-unit';
import { hasWords, titleWords } from '../../tables/header';
import type { Table, TableRow } from '../../tables/read-table';

// The cells that billing determinants and posted volumes share.

const YEARLY = 'annual a per year';
/**
 * Finds a unit of gas within a text. It also matches units that are too ambiguous to convert, so that they are refused.
 * It skips two-letter abbreviations and `btu`.
 */
const UNIT_WORD = new RegExp(`\\b(?!(?:th|cf|dt|btu)\\b)(?:${QUANTITY_UNIT}|m+dth|bcf|mbtu)\\b`);

export const VOLUME_COLUMNS = {
  class: ['rate class', 'rate schedule', 'schedule'],
  block: ['tier'],
  therms: [
    (title: string) => unitInTitle(title, YEARLY)?.unit === 'therm',
    hasWords(['volume volumes']),
    (title: string) => unitInTitle(title, YEARLY) !== undefined,
  ],
  unit: ['units', 'uom', 'unit of measure'],
} as const;

type Shared = keyof typeof VOLUME_COLUMNS;

/** A quantity of gas, and its unit if the file states one. */
export interface Gas {
  readonly figure: Figure;
  readonly unit: Unit | undefined;
}

export function readBlock(file: string, row: TableRow<'block'>): number | null {
  const typed = row.text('block');
  const number = /^(?:block|tier)? ?0?([1-9]\d?)(?:[.,]0+)?$/i.exec(typed)?.[1];
  if (number !== undefined) return Number(number);
  if (isBlank(typed) || /^all$/i.test(typed)) return null;
  const reason = `block is ${quoted(typed)}, and must be the block's number, counting from 1.`;
  throw fileFault('bad-cell', file, row.line, reason);
}

export function readQuantity<Name extends string>(
  file: string,
  row: TableRow<Name>,
  column: Name,
  title: string = column,
): Figure | undefined {
  const figure = row.figure(column);
  if (!figure?.startsWith('-')) return figure;
  throw fileFault('bad-cell', file, row.line, `${title} is ${figure}, and must be zero or more.`);
}

/** The message for a missing volume. It uses the file's own column title, since the gas need not be in therms. */
export function missingVolume<Name extends string>({ header, places }: Table<Name | Shared>): string {
  return `${header[places.get('therms') ?? -1] ?? 'therms'} is missing. Write 0 for none.`;
}

const unitWordIn = (text: string): string | undefined => UNIT_WORD.exec(titleWords(text).join(' '))?.[0];

/** A column's unit may be in its title, in a row of units or in the row's `unit`; failing those, above the table. */
export function gasReader<Name extends string>(
  { name, header, places, units, preamble }: Table<Name | Shared>,
  column: Name | Shared = 'therms',
): (row: TableRow<Name | Shared>) => Gas | undefined {
  const place = places.get(column) ?? -1;
  const title = header[place] ?? '';
  const titled = unitWordIn(title);
  const above = unitWordIn(preamble.flat().join(' '));
  const below = units.map((cells) => cells[place] ?? '').filter((cell) => !/^([-=_:]*|units?)$/i.test(cell));
  const known = new Map<string, GasUnit | undefined>();
  const statedUnit = (own: string, line: number): GasUnit | undefined => {
    const fault = (reason: string): RatebookError => fileFault('bad-unit', name, line, `${title} ${reason}`);
    const stated = [titled ?? '', ...below, own].filter(Boolean);
    const [unit, ...others] = (stated.length > 0 || above === undefined ? stated : [above]).map((written) => {
      const found = readGasUnit(written.replace(/^\W*in /i, ''));
      if (found) return found;
      throw fault(`is in ${quoted(written)}, and must be in ${UNIT_NAMES.map((it) => UNITS[it].many).join(', ')}.`);
    });
    if (unit && !others.every((other) => isSameUnit(unit, other)))
      throw fault(`is said to be in ${stated.join(' and in ')}. Keep the one that is right.`);
    return unit;
  };
  return (row) => {
    const figure =
      column === 'therms' && readBlank(row.text(column)) === 'nil' ? '0' : readQuantity(name, row, column, title);
    if (figure === undefined) return undefined;
    const own = column === 'therms' || titled === undefined ? row.text('unit') : '';
    if (!known.has(own)) known.set(own, statedUnit(own, row.line));
    const named = known.get(own);
    return named ? { figure: shifted(figure, named.shift), unit: named.unit } : { figure, unit: undefined };
  };
}

/** In the book's unit. A volume and an energy are never converted, since that would take a heat content. */
export function inUnit({ figure, unit: from }: Gas, to: Unit, file: string, line: number): Figure {
  if (from === undefined || !needsFactor(from, to)) return shownQuantity(convert(figure, from ?? to, to));
  const reason = `the gas is in ${UNITS[from].many}, and the book's rates are for ${UNITS[to].many}. If that is its unit, title the column so.`;
  throw fileFault('bad-unit', file, line, reason);
}
