import { dayFromNumber } from '../../../events/values/calendar';
import { Exact } from '../../../events/values/figure';
import { SERIAL_EPOCH } from '../../../events/values/written-day';
import { memoized } from '../../platform/memoized';
import { DAYS_TO_1904 } from '../cell-day';
import { describeSize, fileFault, pastLimit } from '../../platform/file-error';
import type { Chunks } from '../input';
import { EXCEL_DIGITS, LIMITS } from '../limits';
import { type Batches, rowsFrom, type TextRow } from '../rows';
import { type Attributes, parseXml, type XmlReader } from '../xml';
import { damaged } from './zip';

interface CellContext {
  readonly from1904: boolean;
  readonly dateStyles: readonly boolean[];
  readonly sharedText: (index: number) => string | undefined;
}

const LAST_SERIAL = 401_768;
/** A batch is small, so that its strings are collected early and the heap stays small. */
const BATCH_BYTES = 32 * 1024;
const DATES_KEPT = 10_000;
/** Small chunks of XML can stand for a great deal of shared text. */
const MAX_BATCH_BYTES = 16 * 1024 * 1024;

/** Joins the runs of a styled text, without its phonetic guides. */
export class RichText {
  private text = '';
  private inGuide = false;

  open(tag: string): void {
    if (tag === 'rPh') this.inGuide = true;
  }

  close(tag: string, text: string): void {
    if (tag === 'rPh') this.inGuide = false;
    if (tag === 't' && !this.inGuide && this.text.length <= LIMITS.rowBytes) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).trim();
  }
}

export async function* readWorksheet(
  file: string,
  chunks: Chunks,
  context: CellContext,
  seen: { hiddenRows: number },
): Batches {
  const reader = new WorksheetReader(file, context, seen);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The parser only pauses, and the reader has the rows.
  for await (const _ of parseXml(file, chunks, reader)) if (reader.size > BATCH_BYTES) yield rowsFrom(reader.take());
  yield rowsFrom(reader.take());
}

class WorksheetReader implements XmlReader {
  size = 0;
  private records: TextRow[] = [];
  private readonly rich = new RichText();
  private readonly dateText = memoized(dateText, DATES_KEPT);
  private line = 0;
  private isHidden = false;
  private cells: string[] = [];
  private numbers: boolean[] = [];
  private column = -1;
  private cell: Attributes = {};
  private value = '';
  private hasFormula = false;

  constructor(
    private readonly file: string,
    private readonly context: CellContext,
    private readonly seen: { hiddenRows: number },
  ) {}

  take(): TextRow[] {
    this.size = 0;
    return this.records.splice(0);
  }

  open(tag: string, attributes: Attributes): void {
    if (tag === 'c') {
      this.cell = attributes;
      this.column = attributes.r === undefined ? this.column + 1 : columnNumber(attributes.r);
      this.value = '';
      this.hasFormula = false;
    } else if (tag === 'row') {
      this.line = Number(attributes.r ?? this.line + 1);
      this.isHidden = attributes.hidden === '1' || attributes.hidden === 'true';
      this.cells = [];
      this.numbers = [];
      this.column = -1;
    } else this.rich.open(tag);
  }

  close(tag: string, text: string): void {
    if (tag === 'v') this.value = text.trim();
    else if (tag === 'c') this.addCell();
    else if (tag === 'f') this.hasFormula = true;
    else if (tag !== 'row') this.rich.close(tag, text);
    else if (this.cells.length > 0) {
      this.records.push({ line: this.line, cells: this.cells, numbers: this.numbers });
      if (this.isHidden) this.seen.hiddenRows++;
    }
  }

  private addCell(): void {
    const { cells, column } = this;
    const text = this.cellText();
    if (text === '') return;
    if (!(column >= 0)) throw damaged(this.file);
    if (column >= LIMITS.worksheetColumns)
      throw pastLimit(this.file, this.line, 'the sheet', LIMITS.worksheetColumns, 'columns');
    this.size += text.length + 8 * Math.max(0, column - cells.length);
    if (text.length > LIMITS.cellBytes || this.size > MAX_BATCH_BYTES) {
      const limits = `${describeSize(LIMITS.cellBytes)} a cell, or ${describeSize(MAX_BATCH_BYTES)} in neighbouring rows`;
      throw fileFault('too-large', this.file, this.line, `the sheet is past the limit of ${limits}.`);
    }
    while (cells.length < column) cells.push('');
    cells[column] = text;
    this.numbers[column] = (this.cell.t ?? 'n') === 'n';
  }

  private cellText(): string {
    const { value, cell, context } = this;
    if (cell.t === 'inlineStr') return this.rich.take();
    // A formula that was never calculated must not pass for an empty cell, which means the default.
    if (value === '') return this.hasFormula && cell.t !== 'str' ? '#UNCALCULATED' : '';
    if (cell.t === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (cell.t === 's') {
      const text = context.sharedText(Number(value));
      if (text === undefined) throw damaged(this.file);
      return text;
    }
    if ((cell.t ?? 'n') !== 'n') return value;
    const serial = context.dateStyles[Number(cell.s ?? 0)] ? Number(value) + (context.from1904 ? DAYS_TO_1904 : 0) : 0;
    if (!(serial > 60 && serial <= LAST_SERIAL)) return numberText(value);
    return this.dateText(serial);
  }
}

function columnNumber(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

function dateText(serial: number): string {
  const seconds = Math.round(serial * 86_400);
  const day = dayFromNumber(Math.floor(seconds / 86_400) - SERIAL_EPOCH);
  return seconds % 86_400 === 0 ? day : `${day} ${new Date(seconds * 1000).toISOString().slice(11, 19)}`;
}

function numberText(value: string): string {
  if (value.length <= EXCEL_DIGITS && !/e/i.test(value)) return value;
  if (!/^-?\d+(\.\d+)?(e[-+]?\d\d?)?$/i.test(value) || /^\d+$/.test(value)) return value;
  return new Exact(value).toSignificantDigits(EXCEL_DIGITS).toFixed();
}
