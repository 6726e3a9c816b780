import { once } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Head, StoredEvent } from '../../../../events/log/chain';
import { type Append, EventLog, type Subscriber, type Subscription } from '../../../platform/event-log/event-log';
import { toError, type FromWorker, type LogCall, type Notice, type Pulled } from './messages';

/**
 * The first thread's log, as the worker uses it. With a connection of its own, each would keep SQLite's files beside the
 * ledger alive for the other, and they would no longer fit a ledger that is restored.
 */
export class BorrowedLog extends EventLog {
  constructor(
    readonly name: string,
    private readonly parent: MessagePort,
  ) {
    super();
  }

  books(): Promise<string[]> {
    return this.list({ kind: 'books' });
  }

  inspect(book: string): Promise<string[]> {
    return this.list({ kind: 'inspect', book });
  }

  read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    return this.pull({ kind: 'read', book, position });
  }

  append(book: string, events: readonly StoredEvent[]): Promise<void> {
    return this.appendAll([{ book, events }]);
  }

  override async appendAll<A extends Append>(all: readonly A[], onStored?: (append: A) => void): Promise<void> {
    const appends = all.map(({ book, events }) => ({ book, events }));
    for await (const stored of this.pull<number[]>({ kind: 'append', appends }))
      for (const at of stored) onStored?.(all[at] as A);
  }

  importBook(): Promise<void> {
    return Promise.reject(new Error('No route imports a book.'));
  }

  subscribe(book: string, head: Head, subscriber: Subscriber): Subscription {
    const port = this.call({ kind: 'subscribe', book, head }).on('message', (notice: Notice) => {
      if (notice === 'replaced') subscriber.onReplaced();
      else if ('events' in notice) subscriber.onEvents(notice.events);
      else subscriber.onOutage(notice.outage && toError(notice.outage));
    });
    port.unref();
    return { stop: () => port.removeAllListeners('message').close() };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private call(call: LogCall): MessagePort {
    const { port1, port2: port } = new MessageChannel();
    this.parent.postMessage({ ...call, port } satisfies FromWorker, [port]);
    return port1;
  }

  private async *pull<T>(call: LogCall): AsyncIterable<T> {
    const port = this.call(call);
    try {
      for (;;) {
        port.postMessage('next');
        const [pulled] = (await once(port, 'message')) as [Pulled];
        if ('failure' in pulled) throw toError(pulled.failure);
        if (pulled.done) return;
        yield pulled.value as T;
      }
    } finally {
      port.close();
    }
  }

  private async list(call: LogCall): Promise<string[]> {
    for await (const list of this.pull<string[]>(call)) return list;
    return [];
  }
}
