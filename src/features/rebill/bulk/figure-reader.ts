import { attempt, RatebookError } from '../../../../events/values/error';
import { countDecimals, Exact, type Figure, toMoney } from '../../../../events/values/figure';
import { type BulkQuantities, fillSlot, MOST_FIGURES, type Slot } from '../../../pricing/bulk/bulk-quantities';
import type { Rows } from '../../../tables/rows';
import { type CellReader, EMPTY } from '../../usage';
import { BILL_COLUMNS } from '../bill-columns';
import { SAFE, TENS, TENTHS } from '../exact-sum';
import { type Cents, toCents } from '../result';
import type { RowFile, RowRequests } from '../row-request';

/** In place of what a row gives, where only the general readers can read it or say what is wrong. */
export const UNREAD = -1;

/** A figure that every reader takes as it stands, unless the file has decimal commas or three decimals may be thousands. */
const PLAIN = /^(?:0|[1-9]\d{0,14})(?:\.(?:\d\d?|\d{4,20}))?$/;
const SHORT_CELL = 15;
const [POINT, ZERO, SEMICOLON] = [46, 48, 59];

/** A quantity's column, and the slot that an empty cell stands for. */
interface QuantityColumn {
  readonly place: number;
  readonly isList: boolean;
  readonly slot: Slot;
  readonly usual: Slot;
}

/** Reads a row's figures straight from its bytes. */
export class FigureReader {
  /** The figure that was last read is `digits` / 10^`decimals`. If `long` has its text, the digits are only near. */
  digits = 0;
  decimals = 0;
  long: Figure | undefined = undefined;
  billed: Cents | undefined = undefined;
  /** In how many ways a row can fill its quantities' cells or leave them empty. */
  readonly patterns: number;
  private readonly cells: CellReader;
  private readonly columns: QuantityColumn[] = [];
  private readonly billedPlace: number;
  private readonly fits: boolean = true;

  constructor(
    private readonly file: RowFile,
    requests: RowRequests,
    quantities: BulkQuantities,
  ) {
    this.cells = file.cells;
    this.billedPlace = file.places.get('billed') ?? -1;
    const defaults: Readonly<Record<string, unknown>> = requests.defaults;
    for (const { field, isQuantity, cell } of Object.values(BILL_COLUMNS)) {
      if (!isQuantity) continue;
      const [slot, usual] = [quantities.slot(field), [defaults[field] ?? []].flat() as Figure[]];
      const { place } = requests.columns.find((column) => column.field === field) ?? {};
      this.fits &&= usual.length <= MOST_FIGURES;
      fillSlot(slot, usual);
      if (place !== undefined)
        this.columns.push({ place, isList: cell === 'figures', slot, usual: slot.slice(0, 1 + 2 * usual.length) });
    }
    this.patterns = 1 << this.columns.length;
  }

  /** Whether the cell holds a figure that is not negative. An empty one leaves `digits` as `EMPTY`. */
  read(rows: Rows, row: number, place: number): boolean {
    const { bounds, firsts } = rows;
    const cell = (firsts[row] as number) + 2 * place;
    const isThere = place >= 0 && cell < (firsts[row + 1] as number);
    if (isThere && (bounds[cell + 1] as number) - (bounds[cell] as number) > SHORT_CELL)
      return this.readLong(rows, row, place);
    this.long = undefined;
    this.digits = this.cells.scaled(rows, row, place);
    this.decimals = this.cells.decimals;
    return this.digits >= 0;
  }

  /** Reads all but the usage, and gives the pattern of the cells that are filled. */
  readQuantities(rows: Rows, row: number): number {
    const { columns } = this;
    let pattern = 0;
    for (let at = 0; at < columns.length; at++) {
      const { place, isList, slot, usual } = columns[at] as QuantityColumn;
      if (isList && this.readList(rows, row, place, slot)) pattern |= 1 << at;
      else if (this.read(rows, row, place)) {
        slot[0] = 1;
        slot[1] = this.digits * (TENTHS[this.decimals] as number);
        slot[2] = TENS[this.decimals] as number;
        pattern |= 1 << at;
      } else if (this.digits !== EMPTY) return UNREAD;
      else for (let each = 0; each < usual.length; each++) slot[each] = usual[each] as number;
    }
    return this.fits && (this.billedPlace < 0 || this.readBilled(rows, row)) ? pattern : UNREAD;
  }

  private readLong(rows: Rows, row: number, place: number): boolean {
    const text = rows.text(row, place);
    const isPlain = this.cells.decimal !== 'comma' && PLAIN.test(text);
    if (!isPlain) rows.plain[row] = 0;
    const figure = isPlain ? text : this.cells.figureValue(rows, row, place);
    this.digits = NaN;
    if (typeof figure !== 'string' || figure.startsWith('-')) return false;
    this.long = figure;
    this.decimals = countDecimals(figure);
    this.digits = Number(figure.replace('.', ''));
    return true;
  }

  /** Whether the cell is short, plain figures with semicolons between. Three decimals may be thousands, and are not plain. */
  private readList({ bytes, bounds, firsts }: Rows, row: number, place: number, slot: Slot): boolean {
    const cell = (firsts[row] as number) + 2 * place;
    if (cell >= (firsts[row + 1] as number) || this.cells.decimal === 'comma') return false;
    const end = bounds[cell + 1] as number;
    for (let at = bounds[cell] as number, count = 1; count <= MOST_FIGURES; at++, count++) {
      const start = at;
      let digits = 0;
      let point = -1;
      for (; at < end && bytes[at] !== SEMICOLON; at++) {
        const digit = (bytes[at] as number) - ZERO;
        if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
        else if (bytes[at] === POINT && point < 0 && at > start) point = at;
        else return false;
      }
      const decimals = point < 0 ? 0 : at - point - 1;
      if (at === start || at - start > SHORT_CELL || point === at - 1 || decimals === 3) return false;
      slot[0] = count;
      slot[2 * count - 1] = digits / (slot[2 * count] = TENS[decimals] as number);
      if (at === end) return true;
    }
    return false;
  }

  private readBilled(rows: Rows, row: number): boolean {
    const digits = this.cells.scaled(rows, row, this.billedPlace);
    const cents = digits * (TENS[2 - this.cells.decimals] ?? NaN);
    this.billed = digits === EMPTY ? undefined : cents;
    return digits === EMPTY || (cents >= 0 && cents <= SAFE) || this.readAnyBilled(rows, row);
  }

  private readAnyBilled(rows: Rows, row: number): boolean {
    const billed = attempt(() => this.file.quantities.billed(rows, row));
    this.billed = typeof billed === 'string' ? toCents(toMoney(new Exact(billed))) : undefined;
    return !(billed instanceof RatebookError);
  }
}
