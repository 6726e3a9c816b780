import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

// Bytes 0x80 to 0x9f. Some Node releases decode `windows-1252` as Latin-1, which has control codes there.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** Goes by the byte-order mark, or else by the zero bytes that Latin text has in UTF-16. */
export function encodingOf(head: Uint8Array): Encoding {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 1024);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const lead = zerosAt(1) - zerosAt(0);
  if (Math.abs(lead) <= sample.length / 4) return 'utf-8';
  return lead > 0 ? 'utf-16le' : 'utf-16be';
}

/** Keeps what is UTF-8 and reads the rest as Windows-1252, so a file that was joined from both comes out right. */
export function mendUtf8(bytes: Buffer): Buffer {
  if (isUtf8(bytes)) return bytes;
  const text = bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const raw = Buffer.from(run, 'latin1');
    if (isUtf8(raw)) return raw.toString();
    return run.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80));
  });
  return Buffer.from(text);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. Line ends stay as they are. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf-8' ? mendUtf8(asBuffer(bytes)).toString() : new TextDecoder(encoding).decode(bytes);
  return text.replace(/^\uFEFF+/, '');
}
