import { once } from 'node:events';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { StoredEvent } from '../../../../events/log/chain';
import { type Append, EventLog } from '../../../platform/event-log/event-log';
import type { LogCall, Pulled } from './lend-log';
import { toError } from './messages';

/**
 * The first thread's log, as the worker uses it. If each thread had its own connection, each would keep SQLite's `-wal`
 * and `-shm` files alive for the other, and those files would not match the ledger after a restore.
 */
export class BorrowedLog extends EventLog {
  constructor(
    readonly name: string,
    private readonly parent: MessagePort,
  ) {
    super();
  }

  books(): Promise<string[]> {
    return this.ask(['books']);
  }

  inspect(book: string): Promise<string[]> {
    return this.ask(['inspect', book]);
  }

  read(book: string, position: number): AsyncIterable<readonly StoredEvent[]> {
    return this.pull(['read', book, position]);
  }

  async appendAll<A extends Append>(all: readonly A[], onStored?: (append: A) => void): Promise<void> {
    const appends = all.map(({ book, events }) => ({ book, events }));
    for await (const count of this.pull<number>(['appendAll', appends]))
      for (const append of all.slice(0, count)) onStored?.(append);
  }

  override nextWrite(book: string, position: number, stop: AbortSignal): Promise<void> {
    return this.ask(['nextWrite', book, position], stop);
  }

  importBook(): Promise<void> {
    return Promise.reject(new Error('No route imports a book.'));
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  private async *pull<T>(call: LogCall, signal?: AbortSignal): AsyncGenerator<T, void> {
    const { port1: port, port2: theirs } = new MessageChannel();
    this.parent.postMessage([call, theirs], [theirs]);
    try {
      for (;;) {
        port.postMessage('next');
        const [pulled] = (await once(port, 'message', { signal })) as [Pulled];
        if ('errorClass' in pulled) throw toError(pulled);
        if (pulled.done) return;
        yield pulled.value as T;
      }
    } finally {
      port.close();
    }
  }

  private async ask<T>(call: LogCall, signal?: AbortSignal): Promise<T> {
    const answers = this.pull<T>(call, signal);
    return (await answers.next().finally(() => void answers.return())).value as T;
  }
}
