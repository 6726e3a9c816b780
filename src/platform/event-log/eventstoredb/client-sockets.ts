import { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe } from 'node:diagnostics_channel';
import type { Socket } from 'node:net';

const caller = new AsyncLocalStorage<ClientSockets>();
const inUse = new Set<ClientSockets>();

subscribe('net.client.socket', (message) => caller.getStore()?.add((message as { socket: Socket }).socket));

/**
 * The sockets that gRPC opens for one client. gRPC never gives up on a connection or TLS handshake that gets no
 * answer, even once its channel is closed, and such a socket would keep the process alive.
 */
export class ClientSockets {
  private readonly sockets = new Set<Socket>();

  constructor() {
    inUse.add(this);
  }

  /** Tracks every socket that `call` opens, now or later. */
  watch<T>(call: () => T): T {
    return caller.run(this, call);
  }

  add(socket: Socket): void {
    this.sockets.add(socket);
    socket.once('close', () => this.sockets.delete(socket));
    if (!inUse.has(this)) setImmediate(() => this.release());
  }

  release(): void {
    inUse.delete(this);
    // gRPC shares a working plaintext connection among all clients of the process.
    for (const socket of this.sockets) if (socket.bytesRead === 0 || inUse.size === 0) socket.destroy();
  }
}
