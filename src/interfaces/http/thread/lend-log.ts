import type { MessagePort } from 'node:worker_threads';
import { isBookStream } from '../../../platform/event-log/document-stream';
import type { Append } from '../../../platform/event-log/event-log';
import type { Ledger } from '../../../platform/ledger/ledger';
import { offer } from './remote';

export type LogCall =
  | readonly ['books']
  | readonly ['inspect', book: string]
  | readonly ['read' | 'nextWrite', book: string, position: number]
  | readonly ['appendAll', readonly Append[]];

async function* answersTo(call: LogCall, { log, books }: Ledger, stop: AbortSignal): AsyncGenerator {
  if (call[0] === 'books') yield log.books();
  else if (call[0] === 'inspect') yield log.inspect(call[1]);
  else if (call[0] === 'appendAll') {
    let stored = 0;
    try {
      await log.appendAll(call[1], () => (stored += 1));
    } finally {
      yield stored;
    }
  } else if (call[0] === 'nextWrite') yield log.nextWrite(call[1], call[2], stop);
  else {
    const [, book, position] = call;
    for await (const page of log.read(book, position)) {
      // The worker learns of no event before this thread does, so any position in its answers can be asked for here.
      if (isBookStream(book)) await books.keepUp(book, page.at(-1)?.hash);
      yield page;
    }
  }
}

/** Answers one call of a `BorrowedLog` on the call's own port. */
export function lendLog(ledger: Ledger, [call, port]: readonly [LogCall, MessagePort]): void {
  const borrower = new AbortController();
  port.on('close', () => borrower.abort());
  offer(port, answersTo(call, ledger, borrower.signal));
}
