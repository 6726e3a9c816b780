import { dayFromNumber } from '../../../events/values/calendar';
import { scaledText } from '../../../events/values/figure';
import { isShort, prepared, type Prepared } from '../../tables/bytes';
import { csvCell, CsvEncoder } from '../../tables/csv-encoder';
import type { Encoder } from '../../tables/encoder';
import type { Rows } from '../../tables/rows';
import { AFTER_GAP, CANCEL, type CellReader, EMPTY, NO_DAY, OVERLAPPING, type Periods, SKIPPED } from '../usage';
import type { Outcome } from './outcome';
import type { EchoedColumn, OutputColumns } from './output-columns';
import { type Cents, less, type RowResult, VERDICTS } from './result';

/** Cells that many rows share, made ready once. */
interface Phrase {
  readonly cells: readonly Buffer[];
  readonly csv: Prepared;
}

function encodeCells(...cells: string[]): Phrase {
  return { cells: cells.map((cell) => Buffer.from(cell)), csv: prepared(cells.map(csvCell).join()) };
}

const VERDICT_PHRASES = VERDICTS.map((verdict) => encodeCells(verdict));
const CERTAINTIES = { filed: encodeCells('filed'), reported: encodeCells('reported'), stale: encodeCells('stale') };
const NO_VERDICT = encodeCells('', '');
const DAYS_KEPT = 4096;
const ERRORS_KEPT = 2000;

function breakCodes(state: number): string[] {
  return state === AFTER_GAP ? ['gap'] : state === OVERLAPPING ? ['overlap'] : state === CANCEL ? ['cancel'] : [];
}

const assuranceCells = ({ certainty, codes }: Outcome, state: number): Phrase =>
  encodeCells(certainty, [...codes, ...breakCodes(state)].join(' '), '');

/** Writes each input row again, with its results. */
export class RowWriter {
  private readonly csv: CsvEncoder | undefined;
  private readonly hasBilled: boolean;
  private readonly isCompared: boolean;
  /** By outcome and state. */
  private readonly phrases: (Phrase | undefined)[] = [];
  /** By state and reason. */
  private readonly failures: (Map<string, Phrase> | undefined)[] = [];
  private readonly dayNumbers = new Int32Array(DAYS_KEPT).fill(NO_DAY);
  private readonly dayBytes = Buffer.alloc(10 * DAYS_KEPT);

  constructor(
    private readonly encoder: Encoder,
    private readonly columns: OutputColumns,
    private readonly cells: CellReader,
  ) {
    this.csv = encoder instanceof CsvEncoder ? encoder : undefined;
    this.hasBilled = columns.results.some(({ title }) => title === 'difference');
    this.isCompared = columns.results.some(({ title }) => title === 'refund');
  }

  /** `results` are those of the rows from `start` to `end`. */
  write(periods: Periods, start: number, end: number, results: readonly RowResult[]): void {
    const { csv, encoder } = this;
    const { kept, added } = this.columns;
    const { states } = periods;
    const { view, bounds, firsts, plain } = periods.rows;
    const width = csv === undefined ? -1 : 2 * kept.length;
    const hasOnlyTotal = added.length === 0 && !this.hasBilled && !this.isCompared;
    for (let row = start; row < end; row++) {
      const state = states[row] as number;
      if (state === SKIPPED) continue;
      const result = results[row - start] as RowResult;
      const { outcome, total } = result;
      const first = firsts[row] as number;
      if (csv !== undefined && result.isAsRead && plain[row] === 1 && firsts[row + 1] === first + width) {
        const from = bounds[first] as number;
        const to = bounds[first + width - 1] as number;
        if (hasOnlyTotal && outcome !== undefined && typeof total === 'number' && isShort(total, 2)) {
          csv.row(view, from, to, total, this.assurance(outcome, state).csv);
          continue;
        }
        csv.written(view, from, to);
      } else this.echo(kept, periods, row, result);
      if (added.length > 0) this.echo(added, periods, row, result);
      if (outcome !== undefined) this.results(result, outcome, state);
      else this.failure(result.error, state);
      encoder.endRow();
    }
  }

  private results(result: RowResult, outcome: Outcome, state: number): void {
    const { total, billed } = result;
    this.money(total);
    this.phrase(this.assurance(outcome, state));
    if (billed !== undefined) {
      const difference = less(billed, total);
      this.money(difference);
      this.phrase(VERDICT_PHRASES[result.verdictOn(difference)] as Phrase);
    } else if (this.hasBilled) this.phrase(NO_VERDICT);
    if (!this.isCompared || !result.outcomeBefore) return;
    this.money(result.totalBefore);
    this.phrase(CERTAINTIES[result.outcomeBefore.certainty]);
    this.money(less(result.totalBefore, total));
  }

  private assurance(outcome: Outcome, state: number): Phrase {
    return (this.phrases[(CANCEL + 1) * outcome.id + state] ??= assuranceCells(outcome, state));
  }

  private failure(error: string, state: number): void {
    const known = (this.failures[state] ??= new Map<string, Phrase>());
    let phrase = known.get(error);
    if (phrase === undefined) {
      if (known.size === ERRORS_KEPT) known.clear();
      const cells = ['', '', breakCodes(state).join(), error];
      known.set(error, (phrase = encodeCells(...this.columns.results.map((_, at) => cells[at] ?? ''))));
    }
    this.phrase(phrase);
  }

  private echo(columns: readonly EchoedColumn[], periods: Periods, row: number, result: RowResult): void {
    const { encoder } = this;
    const { rows } = periods;
    for (let at = 0; at < columns.length; at++) {
      const { origin, place } = columns[at] as EchoedColumn;
      if (origin === 'copy') this.copy(rows, row, place);
      else if (origin === 'figure') this.figure(rows, row, place);
      else if (origin === 'class') encoder.text(result.code);
      else if (origin !== 'therms')
        this.day((origin === 'from' ? periods.from : periods.to)[row] as number, rows, row, place);
      else if (typeof result.therms === 'object') encoder.scaled(result.therms.digits, result.therms.decimals);
      else encoder.text(result.therms ?? '');
    }
  }

  private copy({ bytes, bounds, firsts }: Rows, row: number, place: number): void {
    const cell = (firsts[row] as number) + 2 * place;
    if (place < 0 || cell >= (firsts[row + 1] as number)) this.encoder.text('');
    else this.encoder.bytes(bytes, bounds[cell] as number, bounds[cell + 1] as number);
  }

  private figure(rows: Rows, row: number, place: number): void {
    const { cells, encoder } = this;
    const digits = cells.scaled(rows, row, place);
    const value = digits < EMPTY ? cells.figureValue(rows, row, place) : undefined;
    if (digits >= 0) encoder.scaled(digits, cells.decimals);
    else if (typeof value === 'string') encoder.text(value);
    else this.copy(rows, row, place);
  }

  private day(day: number, rows: Rows, row: number, place: number): void {
    if (day === NO_DAY) {
      this.copy(rows, row, place);
      return;
    }
    const slot = day & (DAYS_KEPT - 1);
    if (this.dayNumbers[slot] !== day)
      this.dayBytes.write(dayFromNumber((this.dayNumbers[slot] = day)), 10 * slot, 'latin1');
    this.encoder.bytes(this.dayBytes, 10 * slot, 10 * slot + 10);
  }

  private money(cents: Cents): void {
    if (typeof cents === 'number') this.encoder.scaled(cents, 2);
    else this.encoder.text(scaledText(cents, 2));
  }

  private phrase({ cells, csv }: Phrase): void {
    if (this.csv) this.csv.written(csv.view, 0, csv.length);
    else for (const cell of cells) this.encoder.bytes(cell, 0, cell.length);
  }
}
