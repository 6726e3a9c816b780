import { quoted, type RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { fileFault } from '../../platform/tables/file-error';
import type { Table, TableRow } from '../../platform/tables/read-table';

// The cells that billing determinants and posted volumes share.

export const VOLUME_COLUMNS = {
  class: ['rate class', 'rate schedule', 'schedule'],
  block: ['tier'],
  therms: [
    ...['annual therms', 'therms a year', 'therms per year', 'therms billed', 'billed therms', 'volume therms'],
    ...['volume', 'volumes', 'dth', 'dekatherms', 'mmbtu', 'volume dth', 'volumes dth', 'annual dth'],
  ],
  unit: ['units', 'uom', 'unit of measure'],
} as const;

type Shared = keyof typeof VOLUME_COLUMNS;

/** How an exhibit or an accounting format writes nothing. */
const NONE = /^([-–—]|n\/?a)?$/i;

const THERMS_IN: Readonly<Record<string, number>> = {
  therm: 1,
  thm: 1,
  dth: 10,
  dekatherm: 10,
  decatherm: 10,
  mmbtu: 10,
};
const ANY_UNIT = /(?<![a-z])(m?dth|de[ck]atherm|therm|thm|mmbtu|[cm]cf|mmcf|gj|kwh|m3)s?(?![a-z])/i;

export function readBlock(file: string, row: TableRow<'block'>): number | null {
  const typed = row.text('block');
  const number = /^(?:block|tier)? ?0?([1-9]\d?)(?:[.,]0+)?$/i.exec(typed)?.[1];
  if (number !== undefined) return Number(number);
  if (NONE.test(typed) || /^all$/i.test(typed)) return null;
  const reason = `block is ${quoted(typed)}, and must be the block's number, counting from 1.`;
  throw fileFault('bad-cell', file, row.line, reason);
}

export function readQuantity<Name extends string>(file: string, row: TableRow<Name>, column: Name): Figure | undefined {
  const figure = NONE.test(row.text(column)) ? undefined : row.figure(column);
  if (!figure?.startsWith('-')) return figure;
  throw fileFault('bad-cell', file, row.line, `${column} is ${figure}, and must be zero or more.`);
}

/**
 * Reads a column of gas in therms. Its unit may be in its title, in a row of units or in the row's `unit`; failing
 * those, in a line above the table.
 */
export function thermsReader<Name extends string>(
  table: Table<Name | Shared>,
  column: Name | Shared = 'therms',
): (row: TableRow<Name | Shared>) => Figure | undefined {
  const { name, header, places, units, preamble } = table;
  const place = places.get(column) ?? -1;
  const titled = ANY_UNIT.exec(header[place] ?? '')?.[0];
  const above = ANY_UNIT.exec(preamble.flat().join(' '))?.[0];
  const below = units.map((cells) => cells[place] ?? '').filter((cell) => !/^([-=_:]*|units?)$/i.test(cell));
  return (row) => {
    const isDash = column === 'therms' && /^[-–—]$/.test(row.text(column));
    const figure = isDash ? '0' : readQuantity(name, row, column);
    if (figure === undefined) return undefined;
    const fault = (reason: string): RatebookError =>
      fileFault('bad-unit', name, row.line, `${header[place] ?? ''} ${reason}`);
    const own = column === 'therms' || titled === undefined ? row.text('unit') : '';
    const stated = [titled ?? '', ...below, own].filter(Boolean);
    const sizes = (stated.length > 0 ? stated : [above ?? 'therms']).map((unit) => {
      const bare = unit.toLowerCase().replace(/^[([ ]*(in )?|s?[.)\] ]*$/g, '');
      if (Object.hasOwn(THERMS_IN, bare)) return THERMS_IN[bare];
      throw fault(`is in ${quoted(unit)}, and must be in therms or Dth.`);
    });
    if (new Set(sizes).size > 1)
      throw fault(`is said to be in ${stated.join(' and in ')}. Keep the one that is right.`);
    return sizes[0] === 1 ? figure : new Exact(figure).times(sizes[0] ?? 1).toFixed();
  };
}
