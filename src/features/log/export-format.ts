import { existsSync } from 'node:fs';
import { hashedText, type Head, type StoredEvent } from '../../../events/log/chain';
import { canonicalJson } from '../../../events/values/canonical-json';
import { RatebookError } from '../../../events/values/error';
import { isRecord } from '../../../events/values/forms/form';
import { readStart } from '../../platform/given-file';
import type { Receipt } from '../../platform/ledger/writer.service';
import { splitIntoParts } from '../documents';

const FORMAT = 'ratebook-export';
const VERSION = 1;

/** The first line says where the export ends, so that one cut short, even between filings, is known for it. */
export function headerLine({ book, position, head }: Receipt, lost: readonly string[]): string {
  const header = { format: FORMAT, version: VERSION, book, events: position, head };
  return `${JSON.stringify(lost.length > 0 ? { ...header, lost } : header)}\n`;
}

/** The text that was hashed, with the hash as a last key. */
export function eventLine(event: StoredEvent): string {
  return `${hashedText(event).slice(0, -1)},"hash":"${event.hash}"}\n`;
}

/** After the events come the bytes of each document, in parts and in the order in which they were attached. */
export function documentLines(document: string, bytes: Buffer): string {
  return splitIntoParts(bytes)
    .map((base64) => `{"document":"${document}","base64":"${base64}"}\n`)
    .join('');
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
    const start = existsSync(`${path}-wal`) ? '' : readStart(path, 64 * 1024).trimStart();
    return readHeader(path, start.split(/[\r\n]/, 1).join());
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
  const isWhole = typeof book === 'string' && typeof head === 'string' && Number.isInteger(events);
  if (format !== FORMAT || version !== VERSION || !isWhole) throw noExport(file);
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
