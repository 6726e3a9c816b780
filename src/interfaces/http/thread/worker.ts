import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Ledger } from '../../../platform/ledger/ledger';
import { createApp } from '../app';
import { addCaching } from '../caching';
import { BorrowedLog } from './borrowed-log';
import { type FromWorker, keepUp, type ToWorker, type WorkerData } from './messages';
import { PortSocket } from './port-socket';

// The same application as in the first thread. It listens on no port, and is handed its connections.

async function serve(parent: MessagePort, { logName, ...settings }: WorkerData): Promise<void> {
  const report = (message: string): void => parent.postMessage({ kind: 'report', message } satisfies FromWorker);
  const { app, fastify } = await createApp({ ...settings, report, log: new BorrowedLog(logName, parent) });
  addCaching(fastify);
  await app.init();
  await fastify.ready();
  const ledger = app.get(Ledger);
  // The first thread reports a store that fails, and each request tries it again.
  await ledger.books.follow().catch(() => undefined);

  async function take(message: ToWorker): Promise<void> {
    if (message.kind === 'connection') {
      if (message.book !== undefined) await keepUp(ledger.books, message.book, message.hash);
      fastify.server.emit('connection', new PortSocket(message.port));
    } else if (message.kind === 'closing') ledger.onModuleDestroy();
    else parent.close();
  }
  parent.on('message', (message: ToWorker) => void take(message));
}

void serve(parentPort as MessagePort, workerData as WorkerData);
