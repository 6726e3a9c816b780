import type { ErrorCode } from '../../../events/values/error-code';
import { hash } from 'node:crypto';
import { win32 } from 'node:path';
import { type Attachment, MAX_DOCUMENT_BYTES, MAX_DOCUMENT_PAGES } from '../../../events/documents/attachment';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { indexPages } from './printed-figures';

/** A file that has been read, and is fit to attach. */
export interface SourceFile extends Pick<Attachment, 'document' | 'name' | 'type'> {
  readonly bytes: Buffer;
  /** The words of each page's index. */
  readonly pages: readonly ReadonlySet<string>[];
  readonly pagesWithoutText: number;
}

const LIMITS = { pdfPages: MAX_DOCUMENT_PAGES, textBytes: 8 * 1024 * 1024 };

async function pagesOfPdf(bytes: Buffer, name: string): Promise<string[]> {
  const { linesOfRuns, readPdfPages } = await import('../../platform/pdf/pdf-text');
  return (await readPdfPages(bytes, name, LIMITS)).map((runs) => linesOfRuns(runs).join('\n'));
}

async function pagesOfText(bytes: Buffer, name: string): Promise<string[]> {
  const refuse = (code: ErrorCode, reason: string): Error => fileFault(code, name, undefined, reason);
  const text = (await import('../../tables/decode-text')).decodeText(bytes, name);
  // An extractor can leave a stray control code, but a picture or an archive is full of them.
  const start = text.slice(0, 4096);
  const codes = start.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0;
  if (codes > Math.max(1, start.length / 50) || text.startsWith('{\\rtf')) {
    throw refuse('unknown-format', 'the file is neither a PDF nor text. Save it as a PDF.');
  }
  if (text.trim() === '') throw refuse('empty-file', 'the file is empty.');
  if (text.length > LIMITS.textBytes) throw refuse('too-large', 'the text is past the limit of 8 million characters.');
  const pages = text.split('\f', MAX_DOCUMENT_PAGES + 2);
  // Extractors end the last page with a form feed too.
  if (pages.at(-1)?.trim() === '') pages.pop();
  if (pages.length <= MAX_DOCUMENT_PAGES) return pages;
  throw refuse('too-large', `the text has more than ${MAX_DOCUMENT_PAGES} pages, which is the limit.`);
}

/** Tells a PDF from text by the content, never by the name. Only the last part of a path is kept. */
export async function readDocument(file: GivenFile, name = file.name): Promise<SourceFile> {
  const bytes = await file.bytes(MAX_DOCUMENT_BYTES);
  const type = /%PDF-\d/.test(bytes.toString('latin1', 0, 1024)) ? 'pdf' : 'text';
  const pages = type === 'pdf' ? await pagesOfPdf(bytes, file.name) : await pagesOfText(bytes, file.name);
  if (pages.length === 0) throw fileFault('empty-file', file.name, undefined, 'the PDF has no pages.');
  const shortName = win32.basename(name).slice(-200);
  return {
    document: hash('sha256', bytes),
    name: shortName.replace(/[\p{Cc}\p{Cs}]/gu, ' ').trim() || 'document',
    type,
    bytes,
    pages: indexPages(pages),
    pagesWithoutText: type === 'pdf' ? pages.filter((page) => page.trim() === '').length : 0,
  };
}
