import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';
import { type Layout, meterKey } from './layout';

/** A row that was read ahead, with its dates as they are written. */
export interface DatedRow {
  readonly rows: Rows;
  readonly row: number;
  readonly meter: string;
  readonly start: number;
  readonly end: number;
  /** The count that the row gives, or NaN. */
  readonly days: number;
  /** The meter's row before this one. */
  readonly previous: DatedRow | undefined;
}

/** The rows by which a file's layout is judged. One whose dates cannot be read says nothing, and is not kept. */
export class DatedRows {
  readonly all: DatedRow[] = [];
  readonly latest = new Map<string, DatedRow>();

  constructor(
    private readonly layout: Layout,
    private readonly cells: CellReader,
  ) {}

  add(rows: Rows, row: number): void {
    const { layout, cells, latest } = this;
    const span = layout.readSpan?.(rows, row);
    const start = span?.first ?? (layout.start < 0 ? NO_DAY : cells.day(rows, row, layout.start));
    const end = span?.last ?? cells.day(rows, row, layout.end);
    if (end === NO_DAY || (layout.start >= 0 && start === NO_DAY)) return;
    const [meter, days] = [meterKey(rows, row, layout), Number(rows.text(row, layout.days) || NaN)];
    const dated = { rows, row, meter, start, end, days, previous: latest.get(meter) };
    latest.set(meter, dated);
    this.all.push(dated);
  }
}
