import { setImmediate as letOthersRun } from 'node:timers/promises';
import { StoreError } from '../../../events/values/error';
import { Book } from '../../../projections/book';
import { Ledger } from '../../platform/ledger/ledger';
import { type Step, describeStep } from './steps';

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
 * Each step that ends past `after`, for as long as it is not stopped. Nothing is queued: a step is worked out from
 * the projections when the reader asks for it, so a slow reader holds only its position.
 */
export async function* follow(
  ledger: Ledger,
  start: Book,
  after: number,
  codes: readonly string[],
  stopped: AbortSignal,
): AsyncGenerator<Step> {
  const { id } = start;
  const isStopped = (): boolean => stopped.aborted;
  if (isStopped()) return;
  const bell = new Bell();
  const { ring } = bell;
  const subscription = ledger.log.subscribe(id, start.head, { onEvents: ring, onOutage: ring, onReplaced: ring });
  stopped.addEventListener('abort', () => {
    subscription.stop();
    ring();
  });
  let given = start.headAt(after);
  try {
    while (!isStopped()) {
      const book = await bookNow(ledger, id, stopped);
      if (book && book.headAt(given.position).hash !== given.hash) {
        const message = `${id} no longer holds the steps up to position ${given.position}, as after a restore. Start again from position 0.`;
        throw new StoreError('book-replaced', message);
      }
      for (const commit of book?.commitsAfter(given.position) ?? []) {
        if (isStopped()) return;
        yield describeStep(book as Book, commit, codes);
        given = commit.head;
        await letOthersRun();
      }
      await bell.wait();
    }
  } finally {
    subscription.stop();
  }
}
