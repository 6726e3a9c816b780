import { setTimeout as sleep } from 'node:timers/promises';
import { type EndPoint, ErrorType, NotLeaderError } from '@eventstore/db-client';
import { RatebookError, StoreError } from '../../../../events/values/error';
import { Client } from './client';
import type { Settings } from './connection-string';
import { asRefusal, hasType, isNotReady, readyWaitMs, Silence, unreachable } from './failures';

/** A call reports each sign of life with `heard`, and cancels itself once its client is retired. */
type Call<T> = (client: Client, heard: () => void) => Promise<T>;

const RETRY_PAUSES_MS = [100, 300, 900];
const NOT_READY_PAUSE_MS = 250;

/** Gives calls the timers and retries that the client lacks, and turns their failures into `StoreError`s. */
export class Connection {
  private client: Client | undefined;
  private leader: EndPoint | undefined;
  private closed = false;

  constructor(readonly settings: Settings) {}

  get isClosed(): boolean {
    return this.closed;
  }

  /**
   * The call must be safe to repeat. A silent server gets two tries, so failure takes about two timeouts. One that is
   * starting or electing a leader is waited for.
   */
  async persist<T>(call: Call<T>): Promise<T> {
    const lastWait = performance.now() + readyWaitMs(this.settings);
    let lastStart = performance.now() + 1.5 * this.settings.timeoutMs;
    for (let failures = 0; ;) {
      try {
        return await this.once(call);
      } catch (cause) {
        const waiting = isNotReady(cause);
        const pause = waiting ? NOT_READY_PAUSE_MS : (RETRY_PAUSES_MS[failures++] ?? Infinity);
        const isLate = performance.now() + pause > (waiting ? lastWait : lastStart);
        if (isLate || asRefusal(cause, this.settings) !== undefined) throw this.explain(cause);
        await sleep(pause);
        if (waiting) lastStart = performance.now() + 1.5 * this.settings.timeoutMs;
      }
    }
  }

  /** Throws the client's own errors: pass them through `explain`. */
  async once<T>(call: Call<T>): Promise<T> {
    const client = this.current();
    const timer = setTimeout(() => this.giveUp(client, new Silence()), this.settings.timeoutMs);
    const { retired } = client;
    let abandon = (): void => undefined;
    const abandoned = new Promise<never>((_, reject) => {
      abandon = () => reject(retired.reason as Error);
    });
    retired.addEventListener('abort', abandon);
    try {
      return await Promise.race([abandoned, client.sockets.watch(() => call(client, () => timer.refresh()))]);
    } catch (cause) {
      const answered = asRefusal(cause, this.settings) !== undefined || hasType(cause, ErrorType.TIMEOUT);
      if (!answered) this.giveUp(client, cause as Error);
      throw cause;
    } finally {
      clearTimeout(timer);
      retired.removeEventListener('abort', abandon);
    }
  }

  explain(cause: unknown): RatebookError {
    return asRefusal(cause, this.settings) ?? unreachable(cause, this.settings);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client?.retire(this.closedError());
  }

  private current(): Client {
    if (this.closed) throw this.closedError();
    try {
      return (this.client ??= new Client(this.settings, this.leader));
    } catch {
      throw new RatebookError('bad-ledger', `The certificate or key given for ${this.settings.name} cannot be used.`);
    }
  }

  private giveUp(client: Client, cause: Error): void {
    if (client !== this.client) return;
    this.client = undefined;
    this.leader = cause instanceof NotLeaderError ? cause.leader : undefined;
    void client.retire(cause);
  }

  private closedError(): StoreError {
    return new StoreError('store-closed', `The ledger ${this.settings.name} is closed.`);
  }
}
