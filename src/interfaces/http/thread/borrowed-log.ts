import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { StoredEvent } from '../../../../events/log/chain';
import { type Append, EventLog } from '../../../platform/event-log/event-log';
import type { LogCall } from './lend-log';
import { pull } from './remote';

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
    return this.call(['read', book, position]);
  }

  async appendAll<A extends Append>(all: readonly A[], onStored?: (append: A) => void): Promise<void> {
    const appends = all.map(({ book, events }) => ({ book, events }));
    for await (const count of this.call<number>(['appendAll', appends]))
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

  private call<T>(call: LogCall, signal?: AbortSignal): AsyncGenerator<T, void> {
    const { port1: ours, port2: theirs } = new MessageChannel();
    this.parent.postMessage([call, theirs], [theirs]);
    return pull(ours, signal);
  }

  private async ask<T>(call: LogCall, signal?: AbortSignal): Promise<T> {
    const answers = this.call<T>(call, signal);
    return (await answers.next().finally(() => void answers.return())).value as T;
  }
}
