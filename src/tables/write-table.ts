import { extname } from 'node:path';
import { CsvEncoder } from './csv-encoder';
import { type Column, type Encoder, TABLE_FORMATS, type TableFormat } from './encoder';
import { JsonlEncoder } from './jsonl-encoder';

/** The format that a file's name asks for, if it asks for one. */
export function formatByName(path: string): TableFormat | undefined {
  const extension = extname(path).toLowerCase().replace('ndjson', 'jsonl');
  return TABLE_FORMATS.find((format) => extension === `.${format}`);
}

export async function encoderFor(format: TableFormat, columns: readonly Column[]): Promise<Encoder> {
  if (format === 'xlsx') return new (await import('./xlsx/xlsx-encoder')).XlsxEncoder(columns);
  return format === 'csv' ? new CsvEncoder(columns) : new JsonlEncoder(columns);
}
