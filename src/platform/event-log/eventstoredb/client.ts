import { setMaxListeners } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { EventStoreDBClient, type EndPoint, type SingleNodeOptions } from '@eventstore/db-client';
import { ClientSockets } from './client-sockets';
import type { Settings } from './connection-string';

function target({ hosts, discover, nodePreference, timeoutMs }: Settings, node: EndPoint | undefined): object {
  if (node !== undefined || !discover) return { endpoint: node ?? hosts[0] };
  // Discovery cannot be cancelled, so it gets one round, short enough to pass over a silent host. The unit is seconds.
  const gossipTimeout = Math.max(1, Math.floor(timeoutMs / 1000 / (hosts.length + 1)));
  return { endpoints: [...hosts], nodePreference, maxDiscoverAttempts: 1, discoveryInterval: 0, gossipTimeout };
}

/** The official client, made to fail in bounded time and to let go of its connection. It is used until it fails once. */
export class Client extends EventStoreDBClient {
  readonly sockets = new ClientSockets();
  private readonly retirement = new AbortController();
  private channel: { close(): void } | undefined;

  constructor(settings: Settings, node?: EndPoint) {
    const { connectionName, timeoutMs, channel, credentials } = settings;
    const options = { ...target(settings, node), connectionName, defaultDeadline: timeoutMs };
    super(options as SingleNodeOptions, channel, credentials);
    setMaxListeners(0, this.retired);

    // Selects plain Append. With BatchAppend, a failover of one ledger ends a process that is writing to another.
    // Passing credentials to each append would select it too, but needs a user.
    this.supports = () => Promise.resolve(false);

    // The client cannot close its channel. One that is left open makes gRPC go on refusing a node that has come back.
    const connect = this.getChannel;
    this.getChannel = async () => {
      const connected = await connect();
      this.channel = connected;
      if (this.retired.aborted) connected.close();
      this.retired.throwIfAborted();
      return connected;
    };
  }

  /** Aborts, with the cause, when the client is given up. */
  get retired(): AbortSignal {
    return this.retirement.signal;
  }

  async retire(cause: Error): Promise<void> {
    this.retirement.abort(cause);
    // Lets each call that was under way start, and then cancel itself.
    await nextTurn();
    await nextTurn();
    this.channel?.close();
    this.sockets.release();
  }
}
