import { Zip } from 'fflate';
import { countDecimals, MAX_DECIMALS } from '../../../events/values/figure';
import type { Column } from '../encoder';
import { PackedPart } from './packed-part';
import { fixedParts, worksheetEnd, worksheetPath, worksheetStart, STYLES, WORKED_STYLES } from './parts';
import { numberCell, WorksheetRows, textCell } from './worksheet-rows';

const FLUSH_AT = 64 * 1024;

/** A cell of a worksheet that is laid out for reading. A formula is the program's own, and never holds a user's text. */
export type WorkedCell = { readonly bold?: boolean } & (
  | { readonly text: string; readonly right?: boolean }
  | { readonly figure: string; readonly formula?: string; readonly decimals?: number }
);

/** Streams a workbook, one worksheet after another. */
export class XlsxEncoder extends WorksheetRows {
  private packed: Uint8Array[] = [];
  private readonly zip = new Zip((error, bytes) => {
    if (error) throw error;
    this.packed.push(bytes);
  });
  private worksheet!: PackedPart;
  private worksheets = 0;
  private above = 0;

  /** `columns` are the first worksheet's. Each later one of `names` is begun by `nextWorksheet`. */
  constructor(columns: readonly Column[], names: readonly string[] = ['ratebook'], heading?: readonly string[]) {
    super();
    for (const [path, content] of Object.entries(fixedParts(names, heading?.length)))
      this.addPart(path).push(Buffer.from(content), true);
    this.nextWorksheet(columns, heading);
  }

  /** The lines of `heading` stand above the columns' titles. */
  nextWorksheet(columns: readonly Column[], heading: readonly string[] = []): void {
    this.setColumns(columns);
    if (this.worksheets > 0) this.endWorksheet();
    this.worksheet = this.addPart(worksheetPath(this.worksheets++));
    this.above = heading.length;
    this.row = 1;
    const widths = columns.map(({ title, width }) => width ?? Math.min(40, Math.max(13, title.length + 3)));
    this.putText(worksheetStart(widths, this.above));
    heading.forEach((line, at) => {
      this.put(textCell(line, at === 0 ? WORKED_STYLES.heading : STYLES.text));
      this.endRow();
    });
    // Titles wrap, and not every program makes room for that by itself.
    if (this.above > 0) this.beginRow('ht="60" customHeight="1"');
    for (const { title } of columns) this.put(textCell(title, this.above > 0 ? WORKED_STYLES.title : STYLES.title));
    this.endRow();
  }

  /** A formula's value is stored with it, for a reader that does not recalculate. */
  worked(cell: WorkedCell): void {
    if ('text' in cell) {
      if (cell.text === '') this.column++;
      else this.put(textCell(cell.text, cell.right ? WORKED_STYLES.right : cell.bold ? STYLES.title : STYLES.text));
      return;
    }
    const { figure, formula, decimals = countDecimals(figure), bold } = cell;
    const style = WORKED_STYLES.figure + Math.min(decimals, MAX_DECIMALS) + (bold ? MAX_DECIMALS + 1 : 0);
    this.put(numberCell(figure, style, formula));
  }

  override endRow(): void {
    super.endRow();
    if (this.length >= FLUSH_AT) this.worksheet.push(super.take());
  }

  /** Rows that were written elsewhere, such as on another thread. */
  addPiece(piece: Uint8Array): void {
    if (this.length > 0) this.worksheet.push(super.take());
    this.worksheet.push(piece);
  }

  override take(): Uint8Array {
    return Buffer.concat(this.packed.splice(0));
  }

  override finish(): Uint8Array {
    this.endWorksheet();
    this.zip.end();
    return this.take();
  }

  private endWorksheet(): void {
    this.putText(worksheetEnd(this.above));
    this.worksheet.push(super.take(), true);
  }

  private addPart(path: string): PackedPart {
    const part = new PackedPart(path);
    this.zip.add(part);
    return part;
  }
}
