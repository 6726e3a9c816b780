import { addAbortListener } from 'node:events';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { MessageChannel } from 'node:worker_threads';
import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import { Piscina } from 'piscina';
import { Ledger } from '../../../platform/ledger/ledger';
import { PACKAGE_ROOT } from '../../../platform/package-root';
import type { Job } from '../perform';
import { Reply } from '../reply';
import { ServerSettings } from '../settings';
import { lendLog } from './lend-log';
import { pull, unlessFailed } from './remote';
import type { Task, TaskResult } from './worker';

/** The thread that runs whatever may take long, so that the first is always free for the rest. */
@Injectable()
export class SlowThread implements OnModuleDestroy, OnApplicationShutdown {
  /** If its worker dies, as when it runs out of memory, the pool fails that one's jobs and starts another. */
  readonly pool: Piscina<Task | 'stop', TaskResult> | undefined;

  constructor(
    private readonly ledger: Ledger,
    { oneThread, report }: ServerSettings,
  ) {
    if (oneThread) return;
    this.pool = new Piscina({
      filename: join(PACKAGE_ROOT, 'dist/src/interfaces/http/thread/worker.js'),
      workerData: ledger.log.name,
      minThreads: 1,
      maxThreads: 1,
      // A feed never ends, and the worker must hear of new events while it has no job.
      concurrentTasksPerWorker: Infinity,
      atomics: 'disabled',
    });
    this.pool.on('message', lendLog.bind(null, ledger));
    this.pool.on('error', (error: Error) => report(`The thread for slow requests stopped. ${error.stack ?? ''}`));
  }

  /** The worker first catches up with this thread's head of the book. */
  async perform({ route, ...job }: Job, closed: AbortSignal): Promise<Reply> {
    const { port1: ours, port2: port } = new MessageChannel();
    addAbortListener(closed, () => ours.close());
    const hash = this.ledger.books.liveHead(String(job.input.book))?.hash;
    const task = { ...job, route: `${route.method} ${route.path}`, hash, port };
    const sent = await (this.pool as Piscina<Task, TaskResult>).run(task, { transferList: [port] });
    const { body, headers, status } = unlessFailed(sent);
    if (body === undefined) return new Reply(Readable.from(pull(ours), { objectMode: false }), headers);
    return new Reply(typeof body === 'string' ? (JSON.parse(body) as object) : Buffer.from(body), headers, status);
  }

  onModuleDestroy(): void {
    this.pool?.run('stop').catch(() => undefined);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }
}
