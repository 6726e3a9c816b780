import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Hash, Head } from '../../../events/log/chain';
import type { LedgerEvent } from '../../../events/log/event-table';
import { StoreError } from '../../../events/values/error';
import type { Answer } from '../../../projections/answer';
import type { Book } from '../../../projections/book';
import { EventLog, PositionConflict } from '../event-log/event-log';
import { appendCommit } from './append';
import { BooksService } from './books.service';
import { Clock } from './clock';
import { defaultRecorder } from './recorder';

/** Proof of a write. Keep `head` elsewhere, and `verify --head` will show that the book still holds it. */
export interface Receipt extends Answer {
  readonly head: Hash;
}

export function receiptOf(book: string, { position, hash }: Head): Receipt {
  return { book, position, head: hash };
}

/** What a command would append to a book, one list of events a commit. */
export interface Appends {
  readonly commits: readonly (readonly LedgerEvent[])[];
}

interface WriteSettings {
  readonly dryRun?: boolean;
  readonly by?: string;
  /** Hears of each commit that lands. */
  readonly onAppended?: (events: readonly LedgerEvent[]) => void;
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
  write<P extends Appends>(
    id: string,
    decide: (book: Book) => P,
    { dryRun, by = defaultRecorder(), onAppended }: WriteSettings = {},
  ): Promise<{ decided: P; receipt: Receipt }> {
    const attempt = async (left: number): Promise<{ decided: P; receipt: Receipt }> => {
      const book = await this.books.current(id);
      const decided = decide(book);
      let { head } = book;
      if (dryRun) return { decided, receipt: receiptOf(id, head) };
      try {
        for (const events of decided.commits) {
          head = await appendCommit(this.log, id, head, events, { recordedAt: this.clock.now(), by });
          onAppended?.(events);
        }
      } catch (error) {
        if (!(error instanceof PositionConflict)) throw error;
        if (left === 0) throw new StoreError('store-busy', `Other writers keep changing ${id}. Try again.`);
        await sleep(Math.random() * Math.min(250, 10 * (ATTEMPTS + 1 - left)));
        return attempt(left - 1);
      }
      await this.books.current(id);
      return { decided, receipt: receiptOf(id, head) };
    };
    if (dryRun) return attempt(0);
    const done = this.queue.then(() => attempt(ATTEMPTS));
    this.queue = done.catch(() => undefined);
    return done;
  }
}
