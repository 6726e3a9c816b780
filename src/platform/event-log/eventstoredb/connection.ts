import { setTimeout as sleep } from 'node:timers/promises';
import { type EndPoint, ErrorType, NotLeaderError } from '@eventstore/db-client';
import { RatebookError } from '../../../../events/values/error';
import { storeClosed } from '../event-log';
import { Client } from './client';
import type { Settings } from './connection-string';
import { asRefusal, hasType, isFailedDiscovery, isFromLiveNode, readyWaitMs, Silence, unreachable } from './failures';

/** A call reports each sign of life with `heard`, and cancels itself once its client is retired. */
type Call<T> = (client: Client, heard: () => void) => Promise<T>;

const RETRY_PAUSES_MS = [100, 300, 900];
const WAIT_PAUSE_MS = 200;

/** Gives calls the timers and retries that the client lacks, and turns their failures into `StoreError`s. */
export class Connection {
  private client: Client | undefined;
  /** The node that the next client goes to. With none, it follows the connection string. */
  private node: EndPoint | undefined;
  private turn = 0;
  /**
   * The last failure that showed a node to be up. All calls share one rotation through the nodes, so a single call may
   * never reach that node itself.
   */
  private lastAnswer: unknown;
  private closed = false;

  constructor(readonly settings: Settings) {}

  /**
   * The call must be safe to repeat. While any node answers, as in a failover or a start, it waits for a leader.
   * Otherwise it fails once every node has had a try, which for one silent server takes about two timeouts.
   */
  async withRetries<T>(call: Call<T>): Promise<T> {
    const { discover, hosts, timeoutMs } = this.settings;
    const lastWait = performance.now() + readyWaitMs(this.settings);
    // One round of tries covers discovery, each host, and a dead leader that one of them may name.
    const leastTries = discover ? hosts.length + 2 : 1;
    let lastStart = performance.now() + 1.5 * timeoutMs;
    const earlierAnswer = this.lastAnswer;
    let [lastAnswer, lastFailure]: unknown[] = [];
    for (let failures = 0; ;) {
      try {
        return await this.once(call);
      } catch (cause) {
        if (asRefusal(cause, this.settings) !== undefined) throw this.explain(cause);
        if (this.lastAnswer !== (lastAnswer ?? earlierAnswer)) {
          [lastAnswer, failures, lastStart] = [this.lastAnswer, 0, performance.now() + 1.5 * timeoutMs];
        } else {
          failures += 1;
          // A failed discovery does not say why, and a host that is asked by itself does.
          if (!lastFailure || !isFailedDiscovery(cause)) lastFailure = cause;
        }
        const pause = (discover ? undefined : RETRY_PAUSES_MS[failures - 1]) ?? WAIT_PAUSE_MS;
        const nextStart = performance.now() + pause;
        const isLost = failures >= leastTries && (failures > RETRY_PAUSES_MS.length || nextStart > lastStart);
        if (isLost) throw this.explain(lastFailure);
        if (nextStart > lastWait) throw this.explain(lastAnswer ?? lastFailure);
        await sleep(pause);
      }
    }
  }

  /** Makes one try, and throws the client's own errors. */
  async once<T>(call: Call<T>, silenceMs = this.settings.timeoutMs): Promise<T> {
    const client = this.current();
    const timer = setTimeout(() => this.giveUp(client, new Silence()), silenceMs);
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
      if (isFromLiveNode(cause)) this.lastAnswer = cause;
      if (!answered) this.giveUp(client, cause as Error);
      throw cause;
    } finally {
      clearTimeout(timer);
      retired.removeEventListener('abort', abandon);
    }
  }

  private explain(cause: unknown): RatebookError {
    return asRefusal(cause, this.settings) ?? unreachable(cause, this.settings);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.client?.retire(storeClosed(this.settings.name));
  }

  private current(): Client {
    if (this.closed) throw storeClosed(this.settings.name);
    try {
      return (this.client ??= new Client(this.settings, this.node));
    } catch {
      throw new RatebookError('bad-ledger', `The certificate or key given for ${this.settings.name} cannot be used.`);
    }
  }

  private giveUp(client: Client, cause: Error): void {
    if (client !== this.client) return;
    this.client = undefined;
    // Discovery and a follower can both go on naming a dead leader, so after a failure each host is asked in turn.
    const turns = this.settings.discover ? [undefined, ...this.settings.hosts] : [undefined];
    this.node = cause instanceof NotLeaderError ? cause.leader : turns[(this.turn += 1) % turns.length];
    void client.retire(cause);
  }
}
