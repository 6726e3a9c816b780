import { setImmediate } from 'node:timers/promises';
import type { Write } from '../../platform/output';
import { SKIPPED, type UsageFile } from '../usage';
import { type Batch, BatchBiller, type Job } from './batch-biller';
import { chooseOutputColumns } from './output-columns';
import { pieceJoinerFor } from './pieces';
import { sumUp } from './sum-up';
import type { RebillSummary } from './summary';
import type { Piece } from './threads/parcel';
import type { Pool } from './threads/pool';

/** Rows between writes. It bounds the output in hand. */
const ROWS_AT_ONCE = 8192;
/** How long other work, such as a request or Ctrl-C, waits behind the rows. */
const SLICE_MS = 10;
/** The output that may wait for an earlier piece, which is mostly a new thread's first. */
const BYTES_WAITING = 24 * 1024 * 1024;

/** A batch's place in the output. */
interface Turn {
  readonly rows: number;
  piece: Piece | undefined;
  readonly done?: Promise<unknown>;
}

function countRows({ periods: { states }, start, end }: Batch): number {
  const own = states.subarray(start, end);
  return own.includes(SKIPPED) ? own.filter((state) => state !== SKIPPED).length : own.length;
}

/**
 * Bills every row of an open usage file, and writes it. This thread reads the file and follows each account, which must
 * go in order. It gives each batch to another thread that has room for it, and bills the rest itself.
 */
export async function billRows(job: Job & { file: UsageFile }, pool: Pool, write: Write): Promise<RebillSummary> {
  const { file, options } = job;
  pool.begin(job);
  const biller = await BatchBiller.for(job);
  const joiner = await pieceJoinerFor(job.format, chooseOutputColumns(file, job.views).all);
  const turns: Turn[] = [];
  let waiting = 0;
  let isStarted = false;

  /** Not before the first rows are billed, so that a file which fails at once leaves nothing. */
  async function begin(): Promise<void> {
    if (!isStarted) await write(joiner.start());
    isStarted = true;
  }

  async function put(bytes: Uint8Array, rows: number): Promise<void> {
    await begin();
    await write(joiner.add(bytes));
    options.onProgress?.({ rows, bytesRead: file.bytesRead() });
  }

  /** Writes the pieces whose turn has come, and waits while too many are held. */
  async function flush(isLast: boolean): Promise<void> {
    for (let turn; (turn = turns[0]) && (turn.piece ?? (isLast || waiting > BYTES_WAITING)); turns.shift()) {
      await turn.done;
      const { bytes, release } = turn.piece as Piece;
      if (!turn.done) waiting -= bytes.length;
      await put(bytes, turn.rows);
      release();
    }
  }

  async function billHere(batch: Batch, rows: number): Promise<void> {
    for (let row = batch.start; (row = biller.bill(batch, row, performance.now() + SLICE_MS)) < batch.end;)
      await setImmediate();
    const bytes = biller.take();
    if (turns.length === 0) return put(bytes, rows);
    turns.push({ rows, piece: pool.keep(bytes) });
    waiting += bytes.length;
  }

  let rows = 0;
  for await (const periods of file.periods) {
    for (let start = 0; start < periods.rows.count; start += ROWS_AT_ONCE) {
      const batch = { periods, start, end: Math.min(periods.rows.count, start + ROWS_AT_ONCE), before: rows };
      rows += countRows(batch);
      const given = pool.offer(batch, file.bytesRead());
      if (given) {
        const turn: Turn = { rows, piece: undefined, done: given.then((piece) => (turn.piece = piece)) };
        // A failure is thrown when its turn comes.
        turn.done?.catch(() => undefined);
        turns.push(turn);
      } else await billHere(batch, rows);
      await setImmediate();
      await flush(false);
    }
  }
  await flush(true);
  await begin();
  await write(joiner.finish());
  return sumUp(job, [biller.part(), ...(await pool.parts())]);
}
