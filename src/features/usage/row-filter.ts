import { quoted } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { fileFault } from '../../platform/file-error';
import { memoized } from '../../platform/memoized';
import { namesOtherUnit, readGasUnit } from '../../tables/cell-unit';
import { isFiller, isTotalsLabel } from '../../tables/filler-rows';
import { titleKey } from '../../tables/header';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';
import { findPlaces } from './columns';
import { type Exclusion, isCancelWord } from './exclusions';
import { BAD, CANCEL, GOOD, markBad, type Periods, SKIPPED } from './periods';
import type { SampledTable } from './sample';
import { readService, serviceAbove, serviceInName } from './services';
import type { LeftOut } from './understanding';

/** "otal", as four bytes in lower case. */
const TOTAL_END = 0x6c61746f;
const SUMMARY_WORDS = 'average|avg|mean|median|sum|count|min|minimum|max|maximum|ytd';
const SUMMARY_WORD = new RegExp(`^(\\S+ )?(${SUMMARY_WORDS})\\b`, 'i');
const MAY_SUM_UP = new RegExp(`total|\\b(${SUMMARY_WORDS})\\b`, 'i');

/** From its first and last bytes alone, so that an ordinary row costs next to nothing. */
function mayBeNegative({ bytes, bounds, firsts }: Rows, row: number, place: number): boolean {
  const cell = (firsts[row] as number) + 2 * place;
  if (place < 0 || cell >= (firsts[row + 1] as number)) return false;
  const start = bounds[cell] as number;
  const end = bounds[cell + 1] as number;
  const first = bytes[bytes[start] === 36 ? start + 1 : start] as number;
  const isMarked = end > start && ((first - 48) >>> 0 > 9 || ((bytes[end - 1] as number) - 48) >>> 0 > 9);
  return isMarked && hasSign(bytes, start, end);
}

/** Whether there is a minus, a bracket, `CR`, or a character beyond ASCII that may be one of those. */
function hasSign(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    const isCredit = (byte | 32) === 99 && ((bytes[at + 1] as number) | 32) === 114;
    if (byte === 45 || byte === 40 || byte > 127 || isCredit) return true;
  }
  return false;
}

/** Finds the rows that are not gas bills: totals, footnotes, other services, and those that cancel a bill. */
export class RowFilter {
  readonly leftOut: LeftOut[] = [];
  private readonly billed: number;
  private readonly owners: readonly number[];
  private readonly service: number;
  private readonly namedService = memoized((text: string) => {
    const maySayNothing =
      text === '' || !this.table.places.has('service') || isCancelWord(text) || /\bgas\b|^re-?bill/i.test(text);
    return readService(text) ?? (maySayNothing ? 'gas' : 'unknown');
  }, 1000);
  private seen = 0;
  /** Below a heading or a header that names another service. */
  private inOtherSection: boolean;
  private underOtherTitles = false;
  /** The line of a header that gives the columns other meanings. */
  private changedAt = 0;

  constructor(
    private readonly table: SampledTable,
    private readonly cells: CellReader,
    /** The place of the usage. */
    readonly usage: number,
    private readonly exclusions: readonly Exclusion[],
    readsServices: boolean,
  ) {
    const { places, preamble, sample, worksheet = '' } = table;
    const namesOther = (place: number | undefined): boolean =>
      sample.texts(place).some((text) => serviceInName(text, places) === 'other');
    const meter = readsServices ? [places.get('meter'), places.get('account')].find(namesOther) : undefined;
    this.billed = places.get('billed') ?? -1;
    this.owners = findPlaces(places, ['account', 'class']);
    this.service = places.get('service') ?? meter ?? -1;
    this.inOtherSection =
      readsServices && !places.has('service') && serviceAbove(worksheet, preamble.flat(), places) === 'other';
  }

  isOtherService(rows: Rows, row: number): boolean {
    return this.service >= 0 && this.rowService(rows, row) === 'other';
  }

  /** Refuses a file that has turned out to hold nothing but other services. */
  checkHadGas(): void {
    const all = this.leftOut;
    const hadGas = all.reduce((sum, { rows }) => sum + rows, 0) < this.seen;
    if (hadGas || !all.some(({ kind }) => kind === 'other-service')) return;
    const reason = say`every row is of a service other than gas. If they are gas, give ${mention('columns', 'service=none')}.`;
    throw fileFault('no-gas', this.table.name, undefined, reason);
  }

  /** In a column of services, a word that names none leaves the row in doubt, unless its unit settles it. */
  private rowService(rows: Rows, row: number): 'gas' | 'other' | undefined {
    const named = this.namedService(rows.text(row, this.service));
    if (named !== 'unknown') return named;
    const unit = rows.text(row, this.table.places.get('unit') ?? -1);
    return namesOtherUnit(unit) ? 'other' : readGasUnit(unit)?.unit === 'therm' ? 'gas' : undefined;
  }

  /** A row that cancels a bill is not excluded for a cell that says so. */
  findExclusion(rows: Rows, row: number): Exclusion | undefined {
    const exclusion = this.exclusions.find(({ place, fits }) => fits(rows.text(row, place)));
    return exclusion?.isNoBill && this.isCancel(rows, row) ? undefined : exclusion;
  }

  private checkWords(periods: Periods, row: number): void {
    const { rows } = periods;
    const exclusion = this.findExclusion(rows, row);
    if (exclusion?.isNoBill) periods.from[row] = NO_DAY;
    if (exclusion) markBad(periods, row, exclusion.why(rows.text(row, exclusion.place)));
    else if (this.service >= 0 && !this.rowService(rows, row)) {
      const reason = say`${this.table.titles[this.service] ?? ''}: ${quoted(rows.text(row, this.service))} is not known to be gas. If every row is, give ${mention('columns', 'service=none')}.`;
      markBad(periods, row, reason);
    }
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
    const mayDoubt = service >= 0 || this.exclusions.length > 0;
    this.seen += rows.count;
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
      if (mayDoubt && states[row] !== SKIPPED && states[row] !== BAD) this.checkWords(periods, row);
    }
  }

  private get isUnusual(): boolean {
    return this.inOtherSection || this.changedAt > 0;
  }

  private skip({ rows, from, states }: Periods, row: number, kind: LeftOut['kind']): void {
    states[row] = SKIPPED;
    from[row] = NO_DAY;
    const counted = this.leftOut.find((it) => it.kind === kind);
    if (counted) counted.rows++;
    else this.leftOut.push({ kind, rows: 1, firstLine: rows.line(row) });
  }

  private setApart(periods: Periods, row: number): void {
    if (this.inOtherSection || this.underOtherTitles) {
      this.skip(periods, row, 'other-service');
      return;
    }
    periods.from[row] = NO_DAY;
    markBad(periods, row, `the titles change on line ${this.changedAt}. Put these rows in a file of their own.`);
  }

  private isNegative(rows: Rows, row: number, place: number): boolean {
    const figure = mayBeNegative(rows, row, place) ? this.cells.figureValue(rows, row, place) : undefined;
    return typeof figure === 'string' && figure.startsWith('-');
  }

  /** A row cancels a bill if two of these hold: the usage is negative, the amount is, and a cell says so. */
  private isCancel(rows: Rows, row: number): boolean {
    const signs = [this.usage, this.billed].filter((place) => this.isNegative(rows, row, place)).length;
    return signs === 2 || (signs === 1 && rows.cells(row).some(isCancelWord));
  }

  /** Nothing for a bill whose dates are missing, which stays an error. */
  private kindOfUndated(periods: Periods, row: number, lastUndated: number): LeftOut['kind'] | undefined {
    const { rows } = periods;
    if (!this.isUnusual && this.service < 0 && this.isPlainlyBill(rows, row)) return undefined;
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

  /** A quick look, since a file may have millions of undated bills. */
  private isPlainlyBill(rows: Rows, row: number): boolean {
    const { bytes, bounds, firsts } = rows;
    const text = bytes.toString('latin1', bounds[firsts[row] as number], bounds[(firsts[row + 1] as number) - 1]);
    return this.cells.scaled(rows, row, this.usage) >= 0 && this.hasOwner(rows, row) && !MAY_SUM_UP.test(text);
  }

  private hasOwner(rows: Rows, row: number): boolean {
    return this.owners.some((place) => rows.text(row, place) !== '');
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

  /**
   * Whether the row is a total with no label. Earlier batches are gone, so a row with an empty account and class
   * counts if it is at least the sum of this batch.
   */
  private addsUp(rows: Rows, row: number, lastUndated: number): boolean {
    const usageAt = (at: number): number => Number(this.cells.figureValue(rows, at, this.usage));
    const total = usageAt(row);
    let sum = 0;
    for (let at = lastUndated + 1; at < row; at++) sum += usageAt(at) || 0;
    if (this.hasOwner(rows, row)) return false;
    return this.owners.length > 0 ? total >= sum - 0.5 : row > lastUndated + 2 && Math.abs(total - sum) <= 0.5;
  }
}
