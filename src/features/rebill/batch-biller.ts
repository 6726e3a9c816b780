import type { Names } from '../../../events/values/wording';
import { bookMeasures } from '../../../projections/catalog/measures';
import type { TableFormat } from '../../tables/encoder';
import { CANCEL, isGasCharge, type Periods, SKIPPED } from '../usage';
import { BulkBiller } from './bulk/bulk-biller';
import { type MonthlyPart, MonthlyTotals } from './monthly-totals';
import type { RebillSettings } from './options';
import { Outcomes } from './outcome';
import { chooseOutputColumns } from './output-columns';
import { type PieceEncoder, pieceEncoderFor } from './pieces';
import { ReferenceBiller, type Views } from './reference-biller';
import { RowResult } from './result';
import { type RowFile, RowRequests } from './row-request';
import { RowWriter } from './row-writer';
import { Tally, type TallyPart } from './tally';

/** All that billing a file's rows depends on, but the rows. */
export interface Job {
  readonly file: RowFile;
  readonly views: Views;
  readonly options: RebillSettings;
  readonly format: TableFormat;
  readonly names: Names;
}

/** Some of a file's rows, which one thread bills and writes as one piece of the output. */
export interface Batch {
  readonly periods: Periods;
  readonly start: number;
  readonly end: number;
  /** How many rows of the output come before it. */
  readonly before: number;
}

/** What one thread's rows add to the summary. It is plain data, in the order of its rows. `order` is their batch's `before`. */
export interface Part extends TallyPart {
  readonly labels: readonly { readonly order: number; readonly label: string }[];
  readonly monthly: MonthlyPart | undefined;
}

/** Each step takes this many rows before the next does, in a tight loop, with all that they need in the cache. */
const BLOCK_ROWS = 128;

/** Bills and writes batches of rows. What it makes of a row never depends on the rows that it has had before. */
export class BatchBiller {
  private readonly outcomes: Outcomes;
  private readonly results = Array.from({ length: BLOCK_ROWS }, () => new RowResult());
  private readonly numbers = new Int32Array(BLOCK_ROWS);
  private readonly tally = new Tally();
  private readonly labels: { order: number; label: string }[] = [];
  private readonly requests: RowRequests;
  private readonly monthly: MonthlyTotals | undefined;
  private readonly bulk: BulkBiller;
  private readonly reference: ReferenceBiller;
  private readonly writer: RowWriter;

  static async for(job: Job): Promise<BatchBiller> {
    return new BatchBiller(job, await pieceEncoderFor(job.format, chooseOutputColumns(job.file, job.views).all));
  }

  private constructor(
    private readonly job: Job,
    private readonly pieces: PieceEncoder,
  ) {
    const { file, views, options, names } = job;
    const { monthly = false, weatherAccount } = options;
    this.outcomes = new Outcomes(isGasCharge(file.titles[file.places.get('billed') ?? -1] ?? ''));
    this.requests = new RowRequests(file, views.main, options);
    this.monthly =
      monthly || weatherAccount ? new MonthlyTotals(bookMeasures(views.main).unit, weatherAccount) : undefined;
    this.bulk = new BulkBiller(file, views, this.requests, this.outcomes, options, names, this.monthly);
    this.reference = new ReferenceBiller(file, views, this.requests, this.outcomes, names, this.monthly);
    this.writer = new RowWriter(pieces.encoder, chooseOutputColumns(file, views), file.cells);
  }

  /** Goes on from the row `from` until the batch ends or the clock passes `until`, and gives the next row. */
  bill(batch: Batch, from: number, until: number): number {
    const { periods, start, end, before } = batch;
    if (from === start) this.pieces.startAt(before);
    const { results } = this;
    let next = from;
    do {
      const first = next;
      const last = Math.min(end, first + BLOCK_ROWS);
      next = this.billRows(periods, first, last, before, until);
      this.writer.write(periods, first, next, results);
      this.tally.add(periods, first, next, results, before);
    } while (next < end && performance.now() <= until);
    for (const { label } of this.requests.labels.all.slice(this.labels.length))
      this.labels.push({ order: before, label });
    return next;
  }

  /** The batch's piece of the output. The next row may overwrite it. */
  take(): Uint8Array {
    return this.pieces.encoder.take();
  }

  part(): Part {
    return { ...this.tally.part(this.outcomes), labels: this.labels, monthly: this.monthly?.part() };
  }

  /** It stops early if the clock passes `until` on a slow row, and gives the next row. */
  private billRows(periods: Periods, start: number, end: number, order: number, until: number): number {
    const { bulk, reference, results, numbers } = this;
    const { cells } = this.job.file;
    const { states } = periods;
    const { plansMade } = bulk;
    cells.takeRespelled();
    bulk.numberRows(periods, start, end, numbers);
    for (let row = start; row < end; row++) {
      if (states[row] === SKIPPED) continue;
      const result = results[row - start] as RowResult;
      const isInBulk = bulk.bill(periods, row, numbers[row - start] as number, result);
      if (!isInBulk) reference.bill(periods, row, result);
      if (states[row] === CANCEL) result.reverse();
      const { outcome } = result;
      if (outcome !== undefined) outcome.first ??= { order, warnings: reference.listWarnings(periods, row) };
      result.isAsRead = !cells.takeRespelled() && isInBulk;
      if ((!isInBulk || bulk.plansMade !== plansMade) && performance.now() > until) return row + 1;
    }
    return end;
  }
}
