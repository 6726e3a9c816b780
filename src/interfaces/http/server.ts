import type { Server, ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { quoted, RatebookError } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { Ledger } from '../../platform/ledger/ledger';
import { createAdapter } from './adapter';
import { addCaching } from './caching';
import { HttpModule } from './http.module';
import { LIMITS } from './limits';
import { loadRoutes } from './route';
import type { ServerSettings } from './settings';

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
function prepareDrain(server: Server): () => NodeJS.Timeout {
  const underWay = new Set<ServerResponse>();
  server.prependListener('request', (_, response: ServerResponse) => {
    underWay.add(response.on('close', () => underWay.delete(response)));
  });
  // A stalled feed can be closed safely, since its reader resumes from the last whole step that it received.
  const isStalledFeed = (response: ServerResponse): boolean =>
    response.writableNeedDrain && String(response.getHeader('content-type')).startsWith('text/event-stream');
  return () => {
    const deadline = performance.now() + LIMITS.shutdownMs;
    return setInterval(() => {
      if ([...underWay].every(isStalledFeed) || performance.now() > deadline) server.closeAllConnections();
    }, 50);
  };
}

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const options = { logger: false, abortOnError: false, bodyParser: false } as const;
  const module = HttpModule.forRoot(settings, await loadRoutes());
  const app = await NestFactory.create<NestFastifyApplication>(module, createAdapter(settings), options);
  const [server, ledger] = [app.getHttpServer(), app.get(Ledger)];
  addCaching(app.getHttpAdapter().getInstance(), ledger, settings.tokens);
  const drain = prepareDrain(server);
  try {
    for (const { fault } of await ledger.books.follow()) if (fault) settings.report(fault.message);
    await app.listen(settings.port, settings.host).catch((error: unknown) => {
      throw listenError(error as NodeJS.ErrnoException, settings);
    });
  } catch (error) {
    await app.close();
    throw error;
  }
  const { port } = server.address() as AddressInfo;
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[settings.host] ?? settings.host;
  const close = async (): Promise<void> => {
    const draining = drain();
    await app.close().finally(() => clearInterval(draining));
  };
  return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`, app, close };
}
