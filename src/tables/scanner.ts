import type { RatebookError } from '../../events/values/error';
import type { ErrorCode } from '../../events/values/error-code';
import { PADDING, toView } from './bytes';
import { describeSize, fileFault } from '../platform/file-error';
import { LIMITS } from './limits';
import { Rows } from './rows';

const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const SEMICOLON = 59;

const ORDINARY = 0;
const ENDS_CELL = 1;
/** A byte that may need quotes or escaping when it is written as CSV. */
const AWKWARD = 2;

const UNFINISHED = -1;
const NOT_QUOTED = -2;

/** 1 for a byte that can start a cell with nothing more to check. A tab is there only as the separator. */
const EASY_STARTS = new Uint8Array(256).fill(1, SPACE + 1, 128);
for (const byte of Buffer.from('"=+-@')) EASY_STARTS[byte] = 0;
for (const byte of Buffer.from('\t\r\n')) EASY_STARTS[byte] = 1;

/** Cuts UTF-8 separated text into rows, a chunk at a time. Lines end in LF, CRLF or CR, in any mix. */
export class Scanner {
  private readonly rows = new Rows();
  private readonly kinds = new Uint8Array(256);
  private readonly separator: number;
  /** The bytes in hand, and how many of them earlier rows took. */
  private length = 0;
  private taken = 0;
  private line = 1;
  // What `scanAnyRow` and `scanQuoted` found, beside what they return.
  private cellsEnd = 0;
  private breaks = 0;
  private closingQuote = 0;

  constructor(
    separator: string,
    private readonly file: string,
  ) {
    this.separator = separator.charCodeAt(0);
    this.kinds.fill(AWKWARD, 0, SPACE);
    for (const byte of Buffer.from('",;')) this.kinds[byte] = AWKWARD;
    for (const byte of [LF, CR, this.separator]) this.kinds[byte] = ENDS_CELL;
  }

  /** The rows that this chunk completes. With no chunk, the file is at its end. */
  scan(chunk?: Buffer): Rows {
    this.append(chunk ?? Buffer.of(LF));
    const { rows, length } = this;
    const { bytes } = rows;
    // A CR at the very end may be half of a CRLF, so it waits for the next chunk.
    let end = bytes[length - 1] === CR ? length - 1 : length;
    while (end > 0 && bytes[end - 1] !== LF && bytes[end - 1] !== CR) end--;
    this.taken = this.scanRows(end);
    if (length - this.taken > LIMITS.rowBytes || (chunk === undefined && this.taken < length)) {
      if (this.taken >= end) throw this.tooLong();
      const within = chunk === undefined ? '' : ` within a line's limit of ${describeSize(LIMITS.rowBytes)}`;
      throw this.fault('unclosed-quote', `a quotation mark opens here and never closes${within}.`);
    }
    return rows;
  }

  private append(chunk: Buffer): void {
    const { rows } = this;
    const rest = rows.bytes.subarray(this.taken, this.length);
    this.length = rest.length + chunk.length;
    if (this.length + PADDING > rows.bytes.length) {
      const room = this.length + 4096;
      rows.bytes = Buffer.alloc(room);
      rows.view = toView(rows.bytes);
      rows.bounds = new Int32Array(2 * room);
      rows.firsts = new Int32Array(room);
      rows.lines = new Int32Array(room);
      rows.plain = new Uint8Array(room);
    }
    rest.copy(rows.bytes);
    chunk.copy(rows.bytes, rest.length);
  }

  /** The hot loop: rows with no quotes or padding. `end` follows a line end, so no inner loop can run past it. */
  private scanRows(end: number): number {
    const { rows, kinds, separator } = this;
    const { view, bounds, firsts, lines, plain } = rows;
    const marks = Math.imul(separator > COMMA ? separator : SEMICOLON, 0x01010101);
    const asWritten = separator === COMMA ? 1 : 0;
    let { line } = this;
    let count = (rows.count = 0);
    let at = 0;
    let first = 0;
    while (at < end) {
      const rowStart = at;
      let cell = first;
      let easy = 1;
      let byte: number;
      do {
        bounds[cell] = at;
        let word = view.getInt32(at, true);
        easy &= EASY_STARTS[word & 255] as number;
        // Four bytes at a time, to the next that is a comma or below it, or is the one that fills `marks`.
        for (; ; word = view.getInt32(at, true)) {
          const other = word ^ marks;
          const stops = (((word - 0x2d2d2d2d) & ~word) | ((other - 0x01010101) & ~other)) & 0x80808080;
          if (stops === 0) {
            at = (at + 4) | 0;
            continue;
          }
          const bits = 24 - Math.clz32(stops & -stops);
          at = (at + (bits >> 3) + 1) | 0;
          byte = (word >> bits) & 255;
          if (byte === separator || byte === LF || kinds[byte] !== ORDINARY) break;
          if (byte === SPACE && kinds[view.getUint8(at)] !== ORDINARY) easy = 0;
        }
        bounds[cell + 1] = at - 1;
        cell = (cell + 2) | 0;
      } while (byte === separator);

      let breaks = 0;
      let filled = at - rowStart > (cell - first) >> 1;
      if (easy === 0 || (byte !== LF && byte !== CR)) {
        easy = 0;
        const next = this.scanAnyRow(rowStart, end, first);
        at = next === UNFINISHED ? rowStart : next;
        if (next === UNFINISHED) break;
        byte = view.getUint8(at - 1);
        cell = this.cellsEnd;
        breaks = this.breaks;
        filled = cell > first;
      }
      if (at - rowStart > LIMITS.cellBytes) this.checkSizes(at - rowStart, first, cell);
      if (byte === CR && view.getUint8(at) === LF) at++;
      if (filled) {
        lines[count] = line;
        plain[count] = easy & asWritten;
        firsts[(rows.count = ++count)] = first = cell;
      }
      this.line = line += 1 + breaks;
    }
    return at;
  }

  /** A row with quotes, padding or control codes. Returns where it ends; a blank one gets no cells. */
  private scanAnyRow(rowStart: number, end: number, first: number): number {
    const { kinds, separator } = this;
    const { bytes, bounds } = this.rows;
    let at = rowStart;
    let cell = first;
    let filled = false;
    let escaped: number[] | undefined;
    this.breaks = 0;
    do {
      at = this.skipPadding(at);
      let start = at;
      const next = bytes[at] === QUOTE ? this.scanQuoted(at, end) : NOT_QUOTED;
      if (next === UNFINISHED) return UNFINISHED;
      let stop: number;
      if (next === NOT_QUOTED) {
        while (kinds[bytes[at] as number] !== ENDS_CELL) at++;
        stop = at;
      } else {
        if (this.closingQuote < 0) (escaped ??= []).push(cell);
        stop = Math.abs(this.closingQuote);
        at = next;
        do start++;
        while ((bytes[start] as number) <= SPACE);
      }
      while (stop > start && (bytes[stop - 1] as number) <= SPACE) stop--;
      filled ||= stop > start;
      bounds[cell++] = start;
      bounds[cell++] = stop;
    } while (bytes[at++] === separator);
    // Quotes are unescaped only once the row is whole, since an unfinished row is scanned again from its bytes.
    if (escaped) for (const index of escaped) this.unescape(index);
    this.cellsEnd = filled ? cell : first;
    return at;
  }

  private skipPadding(from: number): number {
    const { bytes } = this.rows;
    let at = from;
    while ((bytes[at] as number) <= SPACE && this.kinds[bytes[at] as number] !== ENDS_CELL) at++;
    return at;
  }

  /**
   * Returns the place of the separator or line end after a quoted cell. `closingQuote` is negative if the cell has
   * doubled quotes. A quote that closes mid-cell was only text, so a stray one can't swallow the rows below it.
   */
  private scanQuoted(opening: number, end: number): number {
    const { bytes } = this.rows;
    let breaks = 0;
    let sign = 1;
    for (let at = opening + 1; at < end; at++) {
      const byte = bytes[at] as number;
      if (byte > QUOTE) continue;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) breaks++;
      if (byte !== QUOTE) continue;
      if (bytes[at + 1] === QUOTE) {
        sign = -1;
        at++;
        continue;
      }
      const next = this.skipPadding(at + 1);
      if (this.kinds[bytes[next] as number] !== ENDS_CELL) return NOT_QUOTED;
      this.breaks += breaks;
      this.closingQuote = sign * at;
      return next;
    }
    return UNFINISHED;
  }

  private unescape(cell: number): void {
    const { bytes, bounds } = this.rows;
    let to = bounds[cell] as number;
    for (let from = to; from < (bounds[cell + 1] as number); from++) {
      if ((bytes[to++] = bytes[from] as number) === QUOTE) from++;
    }
    bounds[cell + 1] = to;
  }

  private checkSizes(rowBytes: number, first: number, last: number): void {
    if (rowBytes > LIMITS.rowBytes) throw this.tooLong();
    const { bounds } = this.rows;
    for (let cell = first; cell < last; cell += 2) {
      if ((bounds[cell + 1] as number) - (bounds[cell] as number) > LIMITS.cellBytes) {
        throw this.fault('too-large', `a field is longer than the limit of ${describeSize(LIMITS.cellBytes)}.`);
      }
    }
  }

  private tooLong(): RatebookError {
    return this.fault('too-large', `the line is longer than the limit of ${describeSize(LIMITS.rowBytes)}.`);
  }

  private fault(code: ErrorCode, reason: string): RatebookError {
    return fileFault(code, this.file, this.line, reason);
  }
}
