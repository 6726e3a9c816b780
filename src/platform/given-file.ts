import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { RatebookError } from '../../events/values/error';
import { fault, type Form, isList, isPlain, isRecord } from '../../events/values/forms/form';
import { type Amount, local } from '../../events/values/forms/inputs';
import { accessError } from './file-error';
import { ifAllowed } from './permissions';

/** A path, a file's bytes, or a stream of them. A stream is left open for its owner to close. */
export type ByteSource = string | Uint8Array | AsyncIterable<Uint8Array | string>;

/** A file as a caller gives it: its path, bytes or stream; its content under a name; a table, an object a row; or the data of a YAML file. */
export type FileInput =
  | ByteSource
  | { readonly name?: string; readonly text: string }
  | { readonly name?: string; readonly base64: string }
  | readonly object[]
  | Readonly<Record<string, unknown>>;

export class GivenFile {
  constructor(
    readonly source: ByteSource,
    /** What messages call it. */
    readonly name: string,
    /** The rows, if it was given as those. */
    readonly rows?: readonly Record<string, unknown>[],
  ) {}

  /** The whole of a small file. It stops as soon as it is past `most` bytes. */
  async bytes(most: number): Promise<Buffer> {
    const { source, name } = this;
    const tooLarge = (): RatebookError =>
      new RatebookError('too-large', `${name} is larger than ${most / 1024 ** 2} MiB, which is the limit.`);
    const chunks: Uint8Array[] = [];
    let size = 0;
    try {
      if (typeof source === 'string' && fileSize(source) > most) throw tooLarge();
      const parts = typeof source === 'string' ? (createReadStream(source) as AsyncIterable<Buffer>) : source;
      for await (const part of ArrayBuffer.isView(parts) ? [parts] : parts) {
        const chunk = typeof part === 'string' ? Buffer.from(part) : part;
        size += chunk.length;
        if (size > most) throw tooLarge();
        chunks.push(chunk);
      }
    } catch (error) {
      throw error instanceof RatebookError ? error : accessError('read', name, error);
    }
    return Buffer.concat(chunks);
  }
}

/** A regular file's size. It is zero for a pipe, a device, a folder or a path that cannot be read. */
export function fileSize(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    return 0;
  }
}

/** The first bytes of a file, as text. It is empty for what is no file, or cannot be read. */
export function readStart(path: string, bytes: number): string {
  const start = Buffer.alloc(Math.min(bytes, fileSize(path)));
  const read = (): void => {
    const file = openSync(path, 'r');
    readSync(file, start);
    closeSync(file);
  };
  return start.length > 0 && ifAllowed(read) ? start.toString() : '';
}

function toCsv(rows: readonly Record<string, unknown>[]): string {
  const titles = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cell = (value: unknown): string =>
    `"${String((value as Amount | null | undefined) ?? '').replaceAll('"', '""')}"`;
  return [titles, ...rows.map((row) => titles.map((title) => row[title]))].map((it) => it.map(cell).join()).join('\n');
}

const isRow = (row: unknown): row is Record<string, unknown> =>
  isRecord(row) && Object.values(row).every((cell) => typeof (cell ?? '') !== 'object');

/** `-` is standard input. An empty path is left as it is, for the form to refuse. */
export function fileAt(path: string, terminal: { readonly stdin: ByteSource } = process): GivenFile | '' {
  if (path === '-') return new GivenFile(terminal.stdin, 'standard input');
  return path === '' ? path : new GivenFile(path, path);
}

function tidy(value: unknown, unnamed: string): unknown {
  if (typeof value === 'string') return fileAt(value);
  if (isList(value)) return value.every(isRow) ? new GivenFile(Buffer.from(toCsv(value)), unnamed, value) : value;
  if (!isRecord(value)) return value;
  if (ArrayBuffer.isView(value) || Symbol.asyncIterator in value)
    return new GivenFile(value as unknown as ByteSource, unnamed);
  const { name = unnamed, text, base64 } = value;
  if (isPlain(value) && text === undefined && base64 === undefined)
    return new GivenFile(Buffer.from(JSON.stringify(value, null, 1)), unnamed);
  if (typeof name !== 'string') return value;
  if (typeof text === 'string') return new GivenFile(Buffer.from(text), name);
  const isBase64 = typeof base64 === 'string' && !/[^\w+/=\s-]/.test(base64);
  return isBase64 ? new GivenFile(Buffer.from(base64, 'base64'), name) : value;
}

const NAME = { type: 'string', description: 'What messages call the file.' };

/** The form of a file input. `unnamed` is what messages call a file that is given with no name. */
export function file(unnamed = 'input'): Form {
  return {
    holds: 'file',
    wanted:
      'a file: { name, text }, { name, base64 }, a list of rows, its data as an object or, where paths are taken, its path',
    typing: { placeholder: 'file' },
    tidy: (value) => tidy(value, unnamed),
    faults: (value) => (value instanceof GivenFile ? [] : [fault('Must be a file.')]),
    schema: () => ({
      anyOf: [
        { type: 'string', description: "The file's text. It is never a path." },
        { type: 'object', properties: { name: NAME, text: { type: 'string' } }, required: ['text'] },
        { type: 'object', properties: { name: NAME, base64: { type: 'string' } }, required: ['base64'] },
        { type: 'array', items: { type: 'object' }, description: 'A table: an object a row, keyed by its columns.' },
        { type: 'object', description: 'What a YAML or JSON file would hold.' },
      ],
    }),
  };
}

const PATH_OR_STREAM = 'a path or a stream';

/** The form of an input that says where a file is to be written. */
export const destination: Form = {
  ...local(PATH_OR_STREAM, (value) => (typeof value === 'string' ? value !== '' : isRecord(value) && 'write' in value)),
  typing: { placeholder: 'file' },
};

export function isDestination({ wanted }: Form): boolean {
  return wanted === PATH_OR_STREAM;
}
