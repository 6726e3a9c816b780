import { type MessagePort, parentPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { declaredFields } from '../../../../events/values/forms/shape';
import { GivenFile } from '../../../platform/given-file';
import { Ledger } from '../../../platform/ledger/ledger';
import { startContext } from '../../../ratebook.module';
import { perform } from '../perform';
import { loadRoutes, type Route } from '../route';
import { Output } from '../streams/stream';
import { BorrowedLog } from './borrowed-log';
import { type Piece, type Task, type TaskResult, toFailure } from './messages';

function outputTo(port: MessagePort): Output {
  const waiting: (() => void)[] = [];
  const out = new Output((bytes, done) => {
    waiting.push(done);
    port.postMessage({ headers: out.headers, bytes: new Uint8Array(bytes) } satisfies Piece);
  });
  port.on('message', () => waiting.shift()?.()).on('close', () => out.close());
  return out;
}

/** Passing a `GivenFile` between threads leaves a plain object, so its class is put back. */
function restoreFiles({ operation }: Route, input: Record<string, unknown>): void {
  for (const [field, { form }] of declaredFields(operation.input)) {
    if (form.holds !== 'file') continue;
    for (const file of [input[field] ?? []].flat()) Object.setPrototypeOf(file, GivenFile.prototype);
  }
}

async function start(): Promise<(task: Task) => Promise<TaskResult>> {
  const log = new BorrowedLog(Piscina.workerData as string, parentPort as MessagePort);
  const ledger = (await startContext({ log })).get(Ledger);
  const routes = new Map((await loadRoutes()).map((route) => [`${route.method} ${route.path}`, route]));
  // The first thread reports a store that fails, and each request tries it again.
  await ledger.books.follow().catch(() => undefined);

  return async ({ input, hash, port, ...task }) => {
    const [route, out] = [routes.get(task.route) as Route, outputTo(port)];
    try {
      restoreFiles(route, input);
      if (typeof input.book === 'string') await ledger.books.keepUp(input.book, hash);
      const reply = await perform({ ...task, route, input }, ledger, out);
      if (!reply) return { headers: out.headers };
      const { body, headers, status } = reply;
      return { headers, status, body: Buffer.isBuffer(body) ? body : JSON.stringify(body) };
    } catch (error) {
      return toFailure(error);
    }
  };
}

export default start();
