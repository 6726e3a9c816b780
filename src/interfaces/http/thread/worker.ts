import { Readable } from 'node:stream';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { declaredFields } from '../../../../events/values/forms/shape';
import { GivenFile } from '../../../platform/given-file';
import { Ledger } from '../../../platform/ledger/ledger';
import { startContext } from '../../../ratebook.module';
import { OpenLists } from '../open-lists';
import { type Job, perform } from '../perform';
import type { Reply } from '../reply';
import { loadRoutes, type Route } from '../route';
import { BorrowedLog } from './borrowed-log';
import { type Failure, offer, toFailure } from './remote';

export interface Task extends Omit<Job, 'route'> {
  /** The route's method and path. */
  readonly route: string;
  /** The hash of the book's head, as the first thread has it. */
  readonly hash: string | undefined;
  /** A streamed body is offered here. It closes when the caller leaves. */
  readonly port: MessagePort;
}

/** A body that is text is JSON. There is none if it is streamed. */
export type TaskResult = (Pick<Reply, 'headers' | 'status'> & { readonly body?: string | Uint8Array }) | Failure;

/** Passing a `GivenFile` between threads leaves a plain object, so its class is put back. */
function restoreFiles({ operation }: Route, input: Record<string, unknown>): void {
  for (const [field, { form }] of declaredFields(operation.input)) {
    if (form.holds !== 'file') continue;
    for (const file of [input[field] ?? []].flat()) Object.setPrototypeOf(file, GivenFile.prototype);
  }
}

async function runTask(task: Task, route: Route, ledger: Ledger, lists: OpenLists): Promise<TaskResult> {
  const { input, hash, port, approvedOnly } = task;
  const caller = new AbortController();
  port.on('close', () => caller.abort());
  restoreFiles(route, input);
  if (typeof input.book === 'string') await ledger.books.keepUp(input.book, hash);
  const job = { route, input, approvedOnly };
  const reply = await lists.page(job, () => perform(job, ledger, caller.signal));
  const { body, headers, status } = route.method === 'GET' ? reply.tagged() : reply;
  if (!(body instanceof Readable))
    return { headers, status, body: Buffer.isBuffer(body) ? body : JSON.stringify(body) };
  offer(port, body[Symbol.asyncIterator]());
  return { headers, status };
}

/** The task `stop` ends the feeds, which never end by themselves. */
async function start(): Promise<(task: Task | 'stop') => unknown> {
  const log = new BorrowedLog(Piscina.workerData as string, parentPort as MessagePort);
  const ledger = (await startContext({ log })).get(Ledger);
  const lists = new OpenLists(ledger);
  const routes = new Map((await loadRoutes()).map((route) => [`${route.method} ${route.path}`, route]));
  // The first thread reports a store that fails, and each request tries it again.
  await ledger.books.follow().catch(() => undefined);
  return (task) =>
    task === 'stop'
      ? ledger.onModuleDestroy()
      : runTask(task, routes.get(task.route) as Route, ledger, lists).catch(toFailure);
}

export default start();
