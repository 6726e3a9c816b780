import { namesOtherUnit } from '../../tables/cell-unit';
import { isFiller, isTotalsLabel, titleKey } from '../../tables/header';
import type { OpenTable } from '../../tables/open-table';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';
import { type LeftOut, LeftOutRows } from './left-out';
import { BAD, CANCEL, GOOD, type Periods, SKIPPED } from './periods';
import { readService } from './services';

/** "otal", as four bytes in lower case. */
const TOTAL_END = 0x6c61746f;
const CANCEL_WORD = /^(cancel+(ed|ation)?|revers(al|ed)|void(ed)?|cxl)\b/i;
const SUMMARY_WORD = /^(\S+ )?(average|avg|mean|median|sum|count|min|minimum|max|maximum|ytd)\b/i;

export const isCancelWord = (text: string): boolean => CANCEL_WORD.test(text);

/** From its first and last bytes alone, so that an ordinary row costs next to nothing. */
function mayBeNegative({ bytes, bounds, firsts }: Rows, row: number, place: number): boolean {
  const cell = (firsts[row] as number) + 2 * place;
  if (place < 0 || cell >= (firsts[row + 1] as number)) return false;
  const start = bounds[cell] as number;
  const end = bounds[cell + 1] as number;
  const first = bytes[bytes[start] === 36 ? start + 1 : start] as number;
  return end > start && ((first - 48) >>> 0 > 9 || ((bytes[end - 1] as number) - 48) >>> 0 > 9);
}

/** Tells the rows that are no gas bills: totals, footnotes, other services, and those that cancel a bill. */
export class Screen {
  readonly leftOut = new LeftOutRows();
  private readonly billed: number;
  private readonly service: number;
  private readonly services = new Map<string, boolean>();
  /** Below a heading or a header that names another service. */
  private inOtherSection: boolean;
  private underOtherTitles = false;
  /** The line of a header that gives the columns other meanings. */
  private changedAt = 0;

  constructor(
    private readonly table: OpenTable<string>,
    private readonly cells: CellReader,
    private readonly usage: number,
  ) {
    this.billed = table.places.get('billed') ?? -1;
    this.service = table.places.get('service') ?? -1;
    const heading = table.preamble.at(-1)?.filter(Boolean) ?? [];
    this.inOtherSection = this.service < 0 && heading.length === 1 && readService(heading[0] ?? '') === 'other';
  }

  isOtherService(rows: Rows, row: number): boolean {
    if (this.service < 0) return false;
    const text = rows.text(row, this.service);
    let isOther = this.services.get(text);
    if (isOther !== undefined) return isOther;
    if (this.services.size === 1000) this.services.clear();
    this.services.set(text, (isOther = readService(text) === 'other'));
    return isOther;
  }

  hasNegativeUsage(rows: Rows, row: number): boolean {
    return this.isNegative(rows, row, this.usage);
  }

  check(periods: Periods, findsCancels: boolean): void {
    const { rows, states, to } = periods;
    const { view, bounds, firsts } = rows;
    const { usage, billed, service } = this;
    let isUnusual = this.isUnusual;
    let lastUndated = -1;
    for (let row = 0; row < rows.count; row++) {
      const end = bounds[(firsts[row] as number) + 1] as number;
      const mayBeTotal = end >= 4 && (view.getInt32(end - 4, true) | 0x20202020) === TOTAL_END;
      if (states[row] === BAD && to[row] === NO_DAY) {
        const kind = this.kindOfUndated(periods, row, lastUndated);
        if (kind) this.skip(periods, row, kind);
        isUnusual = this.isUnusual;
        lastUndated = row;
      } else if (mayBeTotal && isTotalsLabel(rows.text(row, 0))) this.skip(periods, row, 'totals');
      else if (service >= 0 && this.isOtherService(rows, row)) this.skip(periods, row, 'other-service');
      else if (isUnusual) this.setApart(periods, row);
      else if (mayBeNegative(rows, row, usage) || mayBeNegative(rows, row, billed)) {
        if (findsCancels && states[row] === GOOD && this.isCancel(rows, row)) states[row] = CANCEL;
      }
    }
  }

  private get isUnusual(): boolean {
    return this.inOtherSection || this.changedAt > 0;
  }

  private skip({ rows, from, states }: Periods, row: number, kind: LeftOut['kind']): void {
    states[row] = SKIPPED;
    from[row] = NO_DAY;
    this.leftOut.add(kind, rows.line(row));
  }

  private setApart(periods: Periods, row: number): void {
    if (this.inOtherSection || this.underOtherTitles) {
      this.skip(periods, row, 'other-service');
      return;
    }
    periods.states[row] = BAD;
    periods.from[row] = NO_DAY;
    periods.faults.set(row, `the titles change on line ${this.changedAt}. Put these rows in a file of their own.`);
  }

  private isNegative(rows: Rows, row: number, place: number): boolean {
    const figure = mayBeNegative(rows, row, place) ? this.cells.figureValue(rows, row, place) : undefined;
    return typeof figure === 'string' && figure.startsWith('-');
  }

  /** Two of three signs: the usage is negative, the amount is, and a cell says so. */
  private isCancel(rows: Rows, row: number): boolean {
    const signs = [this.usage, this.billed].filter((place) => this.isNegative(rows, row, place)).length;
    return signs === 2 || (signs === 1 && rows.cells(row).some(isCancelWord));
  }

  /** Nothing for a bill whose dates are missing, which stays an error. */
  private kindOfUndated(periods: Periods, row: number, lastUndated: number): LeftOut['kind'] | undefined {
    const { rows } = periods;
    const cells = rows.cells(row);
    const filled = cells.filter(Boolean);
    if (this.followHeader(cells, rows.line(row)) || isFiller(cells, this.table.titles)) return 'totals';
    if (filled.some((cell) => isTotalsLabel(cell) || SUMMARY_WORD.test(cell))) return 'totals';
    const [usage = '', billed = ''] = [cells[this.usage], cells[this.billed]];
    const hasFigure = [usage, billed].some((cell) => /^\W*\d/.test(cell));
    // Two bare words are more likely a bill that was cut short than a note.
    const isCutShort = filled.length === 2 && filled.every((cell) => /^[\w./-]+$/.test(cell) && !readService(cell));
    const isProse = (filled.length <= 2 && !isCutShort) || /^[*†(]|\S+ \S+ \S+ \S/.test(filled[0] ?? '');
    if (!hasFigure && isProse && periods.from[row] === NO_DAY) {
      const service = filled.length <= 2 ? filled.map(readService).find(Boolean) : undefined;
      if (service && this.service < 0) this.inOtherSection = service === 'other';
      return 'text';
    }
    if (this.inOtherSection || this.underOtherTitles || this.isOtherService(rows, row)) return 'other-service';
    return filled.every((cell) => !/\p{L}/u.test(cell)) && this.addsUp(rows, row, lastUndated) ? 'totals' : undefined;
  }

  /** Whether the row is a header. Under one that differs from the first, the columns no longer mean what they did. */
  private followHeader(cells: readonly string[], line: number): boolean {
    const { titles, places } = this.table;
    const keys = cells.map(titleKey);
    const read = [...places.values()].map((place) => [place, titleKey(titles[place] ?? '')] as const);
    const repeated = read.filter(([, key]) => key !== '' && keys.includes(key)).length;
    if (repeated < Math.min(2, read.length - 1) || repeated === 0 || cells.some((it) => /^\W*\d/.test(it)))
      return false;
    this.changedAt = read.every(([place, key]) => (keys[place] ?? '') === key) ? 0 : line;
    this.underOtherTitles = this.changedAt > 0 && namesOtherUnit(cells[this.usage] ?? '');
    return true;
  }

  /** A total with no label. A long file's first rows are gone by then, so there it need only be nobody's and large. */
  private addsUp(rows: Rows, row: number, lastUndated: number): boolean {
    const usageAt = (at: number): number => Number([this.cells.figureValue(rows, at, this.usage)].find(isText));
    const total = usageAt(row);
    let sum = 0;
    for (let at = lastUndated + 1; at < row; at++) sum += usageAt(at) || 0;
    const owners = ['account', 'class'].flatMap((field) => this.table.places.get(field) ?? []);
    if (owners.some((place) => rows.text(row, place) !== '')) return false;
    return owners.length > 0 ? total >= sum - 0.5 : row > lastUndated + 2 && Math.abs(total - sum) <= 0.5;
  }
}

const isText = (value: unknown): value is string => typeof value === 'string';
