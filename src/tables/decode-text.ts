import { isUtf8 } from 'node:buffer';
import { decode, getDecoder } from 'iconv-lite';
import { chardet } from 'jschardet';
import type { RatebookError } from '../../events/values/error';
import { fileFault } from '../platform/file-error';

/** What Excel and Notepad save: the detector's name for each, and the standard one. */
const CHARSETS = {
  ascii: 'utf-8',
  'utf-8': 'utf-8',
  'utf-8-sig': 'utf-8',
  'utf-16': 'utf-16',
  'utf-16-le': 'utf-16le',
  'utf-16-be': 'utf-16be',
  cp1252: 'windows-1252',
} as const;

type Charset = (typeof CHARSETS)[keyof typeof CHARSETS];

const BYTE_ORDER_MARK = Buffer.from('\uFEFF');

function undecodable(file: string, cause: string): RatebookError {
  return fileFault('unknown-format', file, undefined, `${cause} Save it as UTF-8, which Excel calls "CSV UTF-8".`);
}

const notAllUtf8 = (file: string): RatebookError =>
  undecodable(file, 'the file starts as UTF-8 text, and has bytes of another encoding further on.');

/** Undefined for bytes that the detector does not take for text. */
export function detectCharset(bytes: Uint8Array): Charset | undefined {
  const options = { includeEncodings: Object.keys(CHARSETS), compatNames: false, maxBytes: bytes.length + 1 };
  return CHARSETS[chardet.detect(bytes, options).encoding as keyof typeof CHARSETS];
}

function requireCharset(bytes: Uint8Array, file: string): Charset {
  const charset = detectCharset(bytes);
  if (charset === undefined)
    throw undecodable(file, 'the file has control characters, or is not text in UTF-8, UTF-16 or Windows-1252.');
  return charset;
}

/** A whole file's text, without its byte-order mark. Line ends stay as they are. */
export function decodeText(bytes: Uint8Array, file = 'input'): string {
  const charset = requireCharset(bytes, file);
  if (charset === 'utf-8' && !isUtf8(bytes)) throw notAllUtf8(file);
  return decode(bytes, charset);
}

/** The chunks as UTF-8 with no byte-order mark. `head` is the first of them. */
export async function* decodeChunks(
  head: Buffer,
  chunks: AsyncGenerator<Buffer, void>,
  file: string,
): AsyncGenerator<Buffer, void> {
  const charset = requireCharset(head, file);
  if (charset !== 'utf-8') {
    const decoder = getDecoder(charset);
    for await (const chunk of chunks) yield Buffer.from(decoder.write(chunk));
    yield Buffer.from(decoder.end() ?? '');
    return;
  }
  let start = head.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length === 0 ? chunk : Buffer.concat([held, chunk]);
    const whole = bytes.subarray(start, endOfWholeCharacters(bytes));
    held = Buffer.from(bytes.subarray(start + whole.length));
    start = 0;
    if (!isUtf8(whole)) throw notAllUtf8(file);
    yield whole;
  }
  if (!isUtf8(held)) throw notAllUtf8(file);
  yield held;
}

/** A chunk may end in the middle of a character. */
function endOfWholeCharacters(bytes: Buffer): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte >= 0xc0);
  return lead < 0 ? bytes.length : bytes.length - tail.length + lead;
}
