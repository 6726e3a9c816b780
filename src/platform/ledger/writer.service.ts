import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Hash, Head } from '../../../events/log/chain';
import type { LedgerEvent } from '../../../events/log/event-table';
import { StoreError } from '../../../events/values/error';
import type { BookPosition } from '../../../projections/answer';
import type { Book } from '../../../projections/book';
import { EventLog, PositionConflict } from '../event-log/event-log';
import { BooksService } from './books.service';
import { chainCommits, type ChainedCommit } from './chain-commits';
import { Clock } from './clock';
import type { Appends } from './decider';
import { partlyStored } from './partly-stored';
import { defaultRecorder } from './recorder';

/** Proof of a write. Keep `head` elsewhere, and `verify --head` will show that the book still holds it. */
export interface Receipt extends BookPosition {
  readonly head: Hash;
}

export function toReceipt(book: string, { position, hash }: Head): Receipt {
  return { book, position, head: hash };
}

interface WriteSettings {
  readonly dryRun?: boolean;
  readonly by?: string;
  /** Called for each commit that is stored. */
  readonly onAppended?: (events: readonly LedgerEvent[], book: string) => void;
}

interface BookWrite<P> {
  readonly id: string;
  readonly decide: (book: Book) => P;
}

interface WriteResult<P> {
  readonly decided: P;
  readonly receipt: Receipt;
}

const ATTEMPTS = 60;

@Injectable()
export class WriterService {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly log: EventLog,
    private readonly books: BooksService,
    private readonly clock: Clock,
  ) {}

  /**
   * Appends what `decide` makes of the book. If another writer gets there first, it decides again on the newer book.
   * It resolves once the projections have applied the write.
   */
  async write<P extends Appends>(
    id: string,
    decide: (book: Book) => P,
    settings?: WriteSettings,
  ): Promise<WriteResult<P>> {
    return (await this.writeAll([{ id, decide }], settings))[0] as WriteResult<P>;
  }

  /** Writes to several books: all or nothing where the store can, and otherwise its error says what was stored. */
  writeAll<P extends Appends>(
    writes: readonly BookWrite<P>[],
    settings: WriteSettings = {},
  ): Promise<WriteResult<P>[]> {
    if (settings.dryRun) return this.perform(writes, settings);
    const done = this.queue.then(() => this.perform(writes, settings));
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async perform<P extends Appends>(
    writes: readonly BookWrite<P>[],
    { dryRun, by = defaultRecorder(), onAppended }: WriteSettings,
  ): Promise<WriteResult<P>[]> {
    const stored: ChainedCommit[] = [];
    let total = 0;
    const attempt = async (): Promise<WriteResult<P>[]> => {
      const written: WriteResult<P>[] = [];
      const commits: ChainedCommit[][] = [];
      for (const { id, decide } of writes) {
        const book = await this.books.current(id);
        const decided = decide(book);
        const chained = dryRun ? [] : chainCommits(book, decided.commits, { recordedAt: this.clock.now(), by });
        commits.push(chained);
        written.push({ decided, receipt: toReceipt(id, (chained.at(-1) ?? book).head) });
      }
      if (dryRun) return written;
      total = stored.length + commits.flat().length;
      await this.log.appendAll(commits.flat(), (commit) => {
        stored.push(commit);
        onAppended?.(commit.decided, commit.book);
      });
      for (const { id } of writes) await this.books.current(id);
      return written;
    };
    return retryOnConflict(attempt).catch((error: unknown) => {
      throw partlyStored(error, stored, total);
    });
  }
}

async function retryOnConflict<T>(attempt: () => Promise<T>): Promise<T> {
  for (let tries = 1; tries <= ATTEMPTS; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof PositionConflict)) throw error;
    }
    await sleep(Math.random() * Math.min(250, 10 * tries));
  }
  throw new StoreError(
    'store-busy',
    `Other writers changed the book in each of ${ATTEMPTS} tries, the limit. Try again.`,
  );
}
