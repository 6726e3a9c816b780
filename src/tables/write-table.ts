import { extname } from 'node:path';
import { CsvEncoder } from './csv-encoder';
import type { Column, Encoder, TableFormat } from './encoder';
import { JsonlEncoder } from './jsonl-encoder';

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
