import type { Server, ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { quoted, RatebookError } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { Ledger } from '../../platform/ledger/ledger';
import { createApp } from './app';
import { addCaching } from './caching';
import { LIMITS } from './limits';
import type { ServerSettings } from './settings';
import { addForwarding } from './thread/forward';
import { SlowThread } from './thread/slow-thread';

export interface RunningServer {
  readonly url: string;
  readonly app: NestFastifyApplication;
  /** Takes no more connections, finishes the requests under way, and closes the ledger. */
  close(): Promise<void>;
}

function listenError(error: NodeJS.ErrnoException, { host, port }: ServerSettings): Error {
  const refuse = (field: string, message: Words): Error => new RatebookError('cannot-listen', message, { field });
  if (error.code === 'EADDRINUSE')
    return refuse('port', say`Port ${port} is in use. Give another ${mention('port')}, or 0 for any.`);
  if (error.code === 'EACCES')
    return refuse('port', say`This user may not listen on port ${port}. Give another ${mention('port')}.`);
  if (error.syscall === undefined) return error;
  return refuse('host', `${quoted(host)} is not an address of this machine (${error.code ?? error.syscall}).`);
}

/** Gives a function that closes the server's connections once no request is under way, or the time is up. */
function drainerOf(server: Server): () => NodeJS.Timeout {
  let underWay = 0;
  const finish = (): void => void (underWay -= 1);
  server.prependListener('request', (_, response: ServerResponse) => {
    underWay += 1;
    response.on('close', finish);
  });
  return () => {
    const deadline = performance.now() + LIMITS.shutdownMs;
    return setInterval(() => {
      if (underWay === 0 || performance.now() > deadline) server.closeAllConnections();
    }, 50);
  };
}

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const { app, fastify } = await createApp(settings);
  const ledger = app.get(Ledger);
  const thread = settings.oneThread ? undefined : new SlowThread(ledger, settings);
  addCaching(fastify, ledger);
  if (thread) addForwarding(fastify, thread);
  const server = app.getHttpServer();
  const drain = drainerOf(server);
  try {
    thread?.start();
    await ledger.books.follow();
    await app.listen(settings.port, settings.host).catch((error: unknown) => {
      throw listenError(error as NodeJS.ErrnoException, settings);
    });
  } catch (error) {
    await thread?.stop();
    await app.close();
    throw error;
  }
  const { port } = server.address() as AddressInfo;
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[settings.host] ?? settings.host;
  const close = async (): Promise<void> => {
    const draining = drain();
    await app.close().finally(() => clearInterval(draining));
    await thread?.stop();
  };
  return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`, app, close };
}
