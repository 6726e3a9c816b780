import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { hashedText, type Head, type StoredEvent } from '../../../events/log/chain';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { isRecord } from '../../../events/values/forms/form';

const FORMAT = 'ratebook-export';
const VERSION = 1;

/** The first line says where the export ends, so that one cut short, even between filings, is known for it. */
export function headerLine(book: string, head: Head, lost: readonly string[] = []): string {
  const header = { format: FORMAT, version: VERSION, book, events: head.position, head: head.hash };
  return `${JSON.stringify(lost.length > 0 ? { ...header, lost } : header)}\n`;
}

/** The text that was hashed, with the hash as a last key. */
export function eventLine(event: StoredEvent): string {
  return `${hashedText(event).slice(0, -1)},"hash":"${event.hash}"}\n`;
}

export function parseLine(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export interface ExportHeader {
  readonly book: string;
  readonly head: Head;
  /** The hashes of the documents that were left out as damaged. */
  readonly lost: readonly unknown[];
}

/** Undefined for any other file. It opens no ledger that is in use, which would drop this process's locks on it. */
export function exportHeaderIn(path: string): ExportHeader | undefined {
  try {
    if (existsSync(`${path}-wal`) || !statSync(path).isFile()) return undefined;
    const [file, start] = [openSync(path, 'r'), Buffer.alloc(64 * 1024)];
    const size = readSync(file, start);
    closeSync(file);
    return readHeader(
      path,
      start
        .toString('utf8', 0, size)
        .trimStart()
        .split(/[\r\n]/, 1)[0] ?? '',
    );
  } catch (error) {
    if (error instanceof RatebookError && error.code === 'newer-version') throw error;
    return undefined;
  }
}

export function noExport(file: string): RatebookError {
  return new RatebookError('bad-export', `${file} is no ratebook export: its first line is not an export's header.`);
}

export function readHeader(file: string, line: string): ExportHeader {
  const { format, version, book, events, head, lost } = parseLine(line) ?? {};
  if (format === FORMAT && typeof version === 'number' && version > VERSION) {
    const message = `${file} has export format ${version}, from a newer version of ratebook. This one reads ${VERSION}.`;
    throw new RatebookError('newer-version', message);
  }
  if (
    format !== FORMAT ||
    version !== VERSION ||
    typeof book !== 'string' ||
    typeof head !== 'string' ||
    !Number.isInteger(events)
  ) {
    throw noExport(file);
  }
  return { book, head: { position: events as number, hash: head }, lost: Array.isArray(lost) ? lost : [] };
}

/** Undefined if the line is not a whole event. A field of the wrong type fails the hash. */
export function readEventLine(line: string): StoredEvent | undefined {
  const { book, revision, type, version, recordedAt, data, previous, hash, ...others } = parseLine(line) ?? {};
  if (!isRecord(data) || Object.keys(others).length > 0) return undefined;
  try {
    return { book, revision, type, version, recordedAt, data: canonicalJson(data), previous, hash } as StoredEvent;
  } catch {
    return undefined;
  }
}
