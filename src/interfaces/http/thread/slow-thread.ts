import { join } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { Ledger } from '../../../platform/ledger/ledger';
import { PACKAGE_ROOT } from '../../../platform/package-root';
import type { Job } from '../perform';
import { Reply } from '../reply';
import { type ServerSettings, SETTINGS } from '../settings';
import type { Output } from '../streams/stream';
import { lendLog } from './lend-log';
import { type Piece, type Task, type TaskResult, toError } from './messages';

/** The thread that runs whatever may take long, so that the first is always free for the rest. */
@Injectable()
export class SlowThread implements OnApplicationShutdown {
  /** If its worker dies, as when it runs out of memory, the pool fails that one's jobs and starts another. */
  readonly pool: Piscina<Task, TaskResult> | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(SETTINGS) { oneThread, report }: ServerSettings,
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

  /**
   * The worker first catches up with this thread's head of the book. What the job writes comes back through a port, a
   * piece at a time.
   */
  async perform({ route, ...job }: Job, out: Output): Promise<Reply | undefined> {
    const { port1: pieces, port2: port } = new MessageChannel();
    pieces.on('message', ({ headers, bytes }: Piece) => {
      Object.assign(out.headers, headers);
      void out.write(bytes).then(() => pieces.postMessage('taken'));
    });
    if (out.isClosed) pieces.close();
    out.closed.addEventListener('abort', () => pieces.close());
    const hash = this.ledger.books.liveHead(String(job.input.book))?.hash;
    const task = { ...job, route: `${route.method} ${route.path}`, hash, port };
    const outcome = await (this.pool as Piscina<Task, TaskResult>).run(task, { transferList: [port] });
    if ('errorClass' in outcome) throw toError(outcome);
    const { body, headers, status } = outcome;
    if (body === undefined) return void Object.assign(out.headers, headers);
    return new Reply(typeof body === 'string' ? (JSON.parse(body) as object) : Buffer.from(body), headers, status);
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }
}
