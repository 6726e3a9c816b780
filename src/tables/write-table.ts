import { extname } from 'node:path';
import { Pace } from '../platform/pace';
import { CsvEncoder } from './csv-encoder';
import type { Column, Encoder, TableFormat } from './encoder';
import { JsonlEncoder } from './jsonl-encoder';
import { type Destination, writeWhole } from '../platform/output';

export type Cell = string | number | null | undefined;

const EXTENSIONS: Readonly<Record<string, TableFormat>> = {
  '.csv': 'csv',
  '.xlsx': 'xlsx',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};

/** The format that a file's name asks for, if it asks for one. */
export function formatOf(path: string): TableFormat | undefined {
  return EXTENSIONS[extname(path).toLowerCase()];
}

export async function encoderFor(format: TableFormat, columns: readonly Column[]): Promise<Encoder> {
  switch (format) {
    case 'csv':
      return new CsvEncoder(columns);
    case 'jsonl':
      return new JsonlEncoder(columns);
    case 'xlsx':
      return new (await import('./xlsx/xlsx-encoder')).XlsxEncoder(columns);
  }
}

/** Writes a table that fits in memory, whole or not at all. Each row has its cells in the order of the columns. */
export async function writeTable(
  destination: Destination,
  format: TableFormat,
  columns: readonly Column[],
  rows: Iterable<readonly Cell[]>,
): Promise<void> {
  const encoder = await encoderFor(format, columns);
  const pace = new Pace();
  for (const row of rows) {
    if (pace.isDue) await pace.rest();
    columns.forEach((_, place) => encoder.text(String(row[place] ?? '')));
    encoder.endRow();
  }
  await writeWhole(destination, async (write) => write(encoder.finish()));
}
