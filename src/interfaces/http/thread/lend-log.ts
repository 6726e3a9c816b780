import type { MessagePort } from 'node:worker_threads';
import type { Head, StoredEvent } from '../../../../events/log/chain';
import { isBookStream } from '../../../platform/event-log/document-stream';
import type { Ledger } from '../../../platform/ledger/ledger';
import { toFailure, keepUp, type LogCall, type Notice, type Pulled } from './messages';

/** The worker learns of no event before this thread's books do, so any position in its answers can be asked for here. */
async function seenHere({ books }: Ledger, book: string, events: readonly StoredEvent[]): Promise<void> {
  if (isBookStream(book)) await keepUp(books, book, events.at(-1)?.hash);
}

async function* answersTo(call: Exclude<LogCall, { kind: 'subscribe' }>, ledger: Ledger): AsyncGenerator {
  const { log } = ledger;
  if (call.kind === 'books') yield await log.books();
  else if (call.kind === 'inspect') yield await log.inspect(call.book);
  else if (call.kind === 'read') {
    for await (const page of log.read(call.book, call.position)) {
      await seenHere(ledger, call.book, page);
      yield page;
    }
  } else {
    const stored: number[] = [];
    const appends = call.appends.map((append, at) => ({ ...append, at }));
    try {
      await log.appendAll(appends, ({ at }) => stored.push(at));
    } finally {
      yield stored;
    }
  }
}

function subscribe(ledger: Ledger, book: string, head: Head, port: MessagePort): void {
  let told = Promise.resolve();
  const tell = (notice: Notice, events?: readonly StoredEvent[]): void => {
    told = told.then(() => events && seenHere(ledger, book, events)).then(() => port.postMessage(notice));
  };
  const subscription = ledger.log.subscribe(book, head, {
    onEvents: (events) => tell({ events }, events),
    onOutage: (cause) => tell({ outage: cause && toFailure(cause) }),
    onReplaced: () => tell('replaced'),
  });
  // A port with no listener for messages never hears that it is closed.
  port.on('message', () => undefined).on('close', () => subscription.stop());
}

/** Answers one call of a `BorrowedLog`. */
export function lendLog(ledger: Ledger, call: LogCall, port: MessagePort): void {
  if (call.kind === 'subscribe') {
    subscribe(ledger, call.book, call.head, port);
    return;
  }
  const answers = answersTo(call, ledger);
  const send = (pulled: Pulled): void => port.postMessage(pulled);
  port.on('message', () => void answers.next().then(send, (error: unknown) => send({ failure: toFailure(error) })));
  port.on('close', () => void answers.return(undefined).catch(() => undefined));
}
