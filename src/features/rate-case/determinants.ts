import { quoted, type RatebookError } from '../../../events/values/error';
import { type Figure, sameFigure } from '../../../events/values/figure';
import type { DecimalMark } from '../../platform/tables/cell-figure';
import { fileFault } from '../../platform/tables/file-error';
import { GivenFile } from '../../platform/tables/given-file';
import { readTable, type TableRow } from '../../platform/tables/read-table';

const COLUMNS = {
  class: ['rate class', 'rate schedule', 'schedule'],
  block: ['tier'],
  therms: ['annual therms', 'therms a year', 'therms per year', 'volume', 'volumes'],
  customers: ['customer count', 'number of customers'],
  average_therms: ['avg therms', 'average use', 'average monthly therms'],
  average_mddv: ['avg mddv'],
  average_mhdv: ['avg mhdv'],
} as const;

type Column = keyof typeof COLUMNS;

/** What is said once of a whole class, on any of its rows. */
const OF_THE_CLASS = ['customers', 'average_therms', 'average_mddv', 'average_mhdv'] as const;

export type ClassFigures = Partial<Record<(typeof OF_THE_CLASS)[number], Figure>>;

export interface DeterminantsRow extends ClassFigures {
  readonly line: number;
  /** As typed. */
  readonly class: string;
  /** Null where the row is the class's whole volume. */
  readonly block: number | null;
  readonly therms: Figure;
}

export interface DeterminantsFile {
  readonly name: string;
  readonly rows: readonly DeterminantsRow[];
}

/** How an exhibit or an accounting format writes nothing. */
const NONE = /^([-–—]|n\/?a)?$/i;

function rowOf(file: string, row: TableRow<Column>, above: DeterminantsRow | undefined): DeterminantsRow {
  const fault = (reason: string): RatebookError => fileFault('bad-cell', file, row.line, reason);
  const quantity = (column: Column): Figure | undefined => {
    const figure = NONE.test(row.text(column)) ? undefined : row.figure(column);
    if (figure?.startsWith('-')) throw fault(`${column} is ${figure}, and must be zero or more.`);
    return figure;
  };
  const typed = row.text('block');
  const number = /^(?:block|tier)? ?0?([1-9]\d?)(?:[.,]0+)?$/i.exec(typed)?.[1];
  if (number === undefined && !NONE.test(typed) && !/^all$/i.test(typed)) {
    throw fault(`block is ${quoted(typed)}, and must be the block's number, counting from 1.`);
  }
  const block = number === undefined ? null : Number(number);
  // An exhibit names a class on its first block only.
  const code = row.text('class') || (above && block === (above.block ?? NaN) + 1 ? above.class : '');
  if (code === '') throw fault('class is missing.');
  const therms = /^[-–—]$/.test(row.text('therms')) ? '0' : quantity('therms');
  if (therms === undefined) throw fault('therms is missing. Write 0 for none.');
  const figures = Object.fromEntries(OF_THE_CLASS.map((column) => [column, quantity(column)]));
  return { line: row.line, class: code, block, therms, ...figures };
}

export async function readDeterminants({ source, name }: GivenFile, decimal?: DecimalMark): Promise<DeterminantsFile> {
  const table = await readTable(source, { columns: COLUMNS, required: ['class', 'therms'], name, decimal });
  const rows: DeterminantsRow[] = [];
  for (const row of table.rows) rows.push(rowOf(table.name, row, rows.at(-1)));
  if (rows.length === 0) throw fileFault('bad-row', table.name, undefined, 'the file has no rows below its header.');
  return { name: table.name, rows };
}

/** A class's figure may be repeated on each of its rows, or be blank or zero on all but one. */
export function figuresOf(file: string, rows: readonly DeterminantsRow[]): ClassFigures {
  const once = (column: keyof ClassFigures): Figure | undefined => {
    const given = rows.filter((row) => row[column] !== undefined);
    const [first = given[0], ...others] = given.filter((row) => !sameFigure(row[column] ?? null, '0'));
    const other = others.find((row) => !sameFigure(row[column] ?? null, first?.[column] ?? null));
    if (!first || !other) return first?.[column];
    const reason = `${column} differs from line ${first.line}. It is one figure for the whole class: give it once.`;
    throw fileFault('bad-cell', file, other.line, reason);
  };
  return Object.fromEntries(OF_THE_CLASS.map((column) => [column, once(column)]));
}
