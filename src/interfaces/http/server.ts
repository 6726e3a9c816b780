import type { Server, ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { quoted, RatebookError } from '../../../events/values/error';
import { mention, say, type Words } from '../../../events/values/wording';
import { BooksService } from '../../platform/ledger/books.service';
import { Clock } from '../../platform/ledger/clock';
import { createAdapter } from './adapter';
import { addCaching } from './caching';
import { HttpModule } from './http.module';
import { LIMITS } from './limits';
import { ProblemFilter } from './problem';
import { loadRoutes } from './route';
import type { ServerSettings } from './settings';
import { STREAMS } from './streams';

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
  const options = { logger: false, abortOnError: false, bodyParser: false } as const;
  const module = HttpModule.forRoot(settings, await loadRoutes((name) => STREAMS[name]?.query));
  const adapter = createAdapter(settings);
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  addCaching(adapter.getInstance(), app.get(BooksService), app.get(Clock));
  app.useGlobalFilters(new ProblemFilter(settings.report));
  const server = app.getHttpServer();
  const drain = drainerOf(server);
  try {
    await app.get(BooksService).follow();
    await app.listen(settings.port, settings.host).catch((error: unknown) => {
      throw listenError(error as NodeJS.ErrnoException, settings);
    });
  } catch (error) {
    await app.close();
    throw error;
  }
  const { port } = server.address() as AddressInfo;
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[settings.host] ?? settings.host;
  const close = (): Promise<void> => {
    const draining = drain();
    return app.close().finally(() => clearInterval(draining));
  };
  return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${port}`, app, close };
}
