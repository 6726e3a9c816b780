import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Head } from '../../../events/log/chain';
import type { Commit } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { Ledger } from '../../platform/ledger/ledger';

/** How often to look anyway, in case the store reports nothing, as when its file is replaced. */
const RECHECK_MS = 5000;

/** Wakes a reader that is waiting, or keeps one that is busy from starting to wait. */
class Bell {
  private rung = false;
  private wake: (() => void) | undefined;

  readonly ring = (): void => {
    this.rung = true;
    this.wake?.();
  };

  async wait(): Promise<void> {
    const timer = setTimeout(this.ring, RECHECK_MS);
    if (!this.rung) await new Promise<void>((resolve) => (this.wake = resolve));
    clearTimeout(timer);
    this.rung = false;
  }
}

/** Undefined while the store is unreachable, or once the feed is stopped. */
async function bookNow({ books }: Ledger, id: string, stopped: AbortSignal): Promise<Book | undefined> {
  try {
    return await books.current(id);
  } catch (error) {
    const passes = error instanceof StoreError && error.code === 'store-unreachable';
    if (passes || stopped.aborted) return undefined;
    throw error;
  }
}

/**
 * Each commit past `given`, with the book that holds it, until it is stopped or the ledger is closed. Nothing is queued:
 * a commit is taken from the projections when the reader asks for it, so a slow reader holds only its position.
 */
export async function* follow(
  ledger: Ledger,
  start: Book,
  given: Head,
  signal?: AbortSignal,
): AsyncGenerator<[Book, Commit]> {
  const { id } = start;
  const stopped = signal ? AbortSignal.any([signal, ledger.closing]) : ledger.closing;
  const isStopped = (): boolean => stopped.aborted;
  if (isStopped()) return;
  const bell = new Bell();
  const { ring } = bell;
  const subscription = ledger.log.subscribe(id, start.head, { onEvents: ring, onOutage: ring, onReplaced: ring });
  const end = (): void => {
    subscription.stop();
    ring();
  };
  stopped.addEventListener('abort', end);
  try {
    while (!isStopped()) {
      const book = await bookNow(ledger, id, stopped);
      if (book && book.headAt(given.position).hash !== given.hash) {
        const message = `${id} no longer holds the steps up to position ${given.position}, as after a restore. Start again from position 0.`;
        throw new StoreError('book-replaced', message);
      }
      for (const commit of book?.commitsAfter(given.position) ?? []) {
        if (isStopped()) return;
        yield [book as Book, commit];
        given = commit.head;
        await letOthersRun();
      }
      await bell.wait();
    }
  } finally {
    stopped.removeEventListener('abort', end);
    end();
  }
}
