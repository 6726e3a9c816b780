import { setImmediate as letOthersRun, setTimeout as sleep } from 'node:timers/promises';
import type { Head } from '../../../events/log/chain';
import type { Commit } from '../../../events/log/commit';
import { StoreError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { Ledger } from '../../platform/ledger/ledger';

const RETRY_LOST_MS = 500;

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
  const pause = (): Promise<void> => sleep(RETRY_LOST_MS, undefined, { signal: stopped }).catch(() => undefined);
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
    await (book ? ledger.log.nextWrite(id, given.position, stopped).catch(pause) : pause());
  }
}
