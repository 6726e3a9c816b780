import { countDecimals, type Figure } from '../../../../events/values/figure';
import { type BulkQuantities, fillSlot, MOST_FIGURES, type Slot } from '../../../pricing/bulk/bulk-quantities';
import type { Rows } from '../../../tables/rows';
import { type CellReader, EMPTY, NOT_SCALED } from '../../usage';
import { BILL_COLUMNS } from '../bill-columns';
import { SAFE, TENS } from '../exact-sum';
import type { RowFile, RowRequests } from '../row-request';

/** In place of what a row gives, where only the general readers can read it or say what is wrong. */
export const UNREAD = -1;

/** A figure that every reader takes as it stands, unless the file has decimal commas or three decimals may be thousands. */
const PLAIN = /^(?:0|[1-9]\d{0,14})(?:\.(?:\d\d?|\d{4,20}))?$/;
const SHORT_CELL = 15;

/** A quantity's column, and what an empty cell stands for. */
interface QuantityColumn {
  readonly place: number;
  readonly isList: boolean;
  readonly slot: Slot;
  readonly usual: readonly Figure[];
}

/** Reads a row's figures straight from its bytes. */
export class FigureReader {
  /** The figure that was last read is `digits` / 10^`decimals`. If `long` has its text, the digits are only near. */
  digits = 0;
  decimals = 0;
  long: Figure | undefined = undefined;
  /** In cents. */
  billed: number | undefined = undefined;
  /** In how many ways a row can fill its quantities' cells or leave them empty. */
  readonly patterns: number;
  private readonly cells: CellReader;
  private readonly columns: QuantityColumn[] = [];
  private readonly billedPlace: number;
  private readonly fits: boolean = true;

  constructor(file: RowFile, requests: RowRequests, quantities: BulkQuantities) {
    this.cells = file.cells;
    this.billedPlace = file.places.get('billed') ?? -1;
    const defaults: Readonly<Record<string, unknown>> = requests.defaults;
    for (const { field, isQuantity, cell } of Object.values(BILL_COLUMNS)) {
      if (!isQuantity) continue;
      const [slot, usual] = [quantities.slot(field), [defaults[field] ?? []].flat() as Figure[]];
      const { place } = requests.columns.find((column) => column.field === field) ?? {};
      this.fits &&= usual.length <= MOST_FIGURES;
      fillSlot(slot, usual);
      if (place !== undefined) this.columns.push({ place, isList: cell === 'figures', slot, usual });
    }
    this.patterns = 1 << this.columns.length;
  }

  /** Whether the cell holds a figure that is not negative. An empty one leaves `digits` as `EMPTY`. */
  read(rows: Rows, row: number, place: number): boolean {
    this.long = this.isLong(rows, row, place) ? this.plainFigure(rows.text(row, place)) : undefined;
    if (this.long === undefined) {
      this.digits = this.cells.scaled(rows, row, place);
      this.decimals = this.cells.decimals;
      return this.digits >= 0;
    }
    this.decimals = countDecimals(this.long);
    this.digits = Number(this.long) * (TENS[this.decimals] as number);
    return true;
  }

  /** Reads all but the usage, and gives the pattern of the cells that are filled. */
  readQuantities(rows: Rows, row: number): number {
    const { columns } = this;
    let pattern = 0;
    for (let at = 0; at < columns.length; at++) {
      const { place, isList, slot, usual } = columns[at] as QuantityColumn;
      const text = isList ? rows.text(row, place) : '';
      if (text.includes(';')) {
        const figures = text.split(';').map((part) => this.plainFigure(part.trim()));
        if (figures.length > MOST_FIGURES || !figures.every((it) => it !== undefined)) return UNREAD;
        fillSlot(slot, figures);
      } else if (this.read(rows, row, place)) {
        slot[0] = 1;
        slot[1] = this.digits / (slot[2] = TENS[this.decimals] as number);
      } else if (this.digits === EMPTY) {
        fillSlot(slot, usual);
        continue;
      } else return UNREAD;
      pattern |= 1 << at;
    }
    return this.fits && (this.billedPlace < 0 || this.readBilled(rows, row)) ? pattern : UNREAD;
  }

  private readBilled(rows: Rows, row: number): boolean {
    const billed = this.cells.scaled(rows, row, this.billedPlace);
    this.billed = billed === EMPTY ? undefined : billed * (TENS[2 - this.cells.decimals] ?? NaN);
    return billed !== NOT_SCALED && (this.billed ?? 0) <= SAFE;
  }

  private isLong({ bounds, firsts }: Rows, row: number, place: number): boolean {
    const cell = (firsts[row] as number) + 2 * place;
    const isThere = place >= 0 && cell < (firsts[row + 1] as number);
    return isThere && (bounds[cell + 1] as number) - (bounds[cell] as number) > SHORT_CELL;
  }

  private plainFigure(text: string): Figure | undefined {
    return this.cells.decimal !== 'comma' && PLAIN.test(text) ? text : undefined;
  }
}
