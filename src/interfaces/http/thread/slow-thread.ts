import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Ledger } from '../../../platform/ledger/ledger';
import { PACKAGE_ROOT } from '../../../platform/package-root';
import type { ServerSettings } from '../settings';
import { lendLog } from './lend-log';
import type { FromWorker, ToWorker, WorkerData } from './messages';
import { PortSocket } from './port-socket';

const WORKER_FILE = join(PACKAGE_ROOT, 'dist/src/interfaces/http/thread/worker.js');

/** Time for requests that were cut off to remove their temporary files. */
const TIDY_UP_MS = 1000;

/** The thread that answers whatever may take long, so that the first is always free for the rest. */
export class SlowThread {
  private worker: Worker | undefined;
  private isUsed = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly settings: ServerSettings,
  ) {
    ledger.closing.addEventListener('abort', () => this.worker?.postMessage({ kind: 'closing' } satisfies ToWorker));
  }

  /** If it has died, as when it runs out of memory, another takes its place. */
  start(): Worker {
    if (this.worker) return this.worker;
    const { report, ...settings } = this.settings;
    const workerData: WorkerData = { ...settings, logName: this.ledger.log.name };
    this.worker = new Worker(WORKER_FILE, { workerData })
      .on('message', (message: FromWorker) => {
        if (message.kind === 'report') report(message.message);
        else lendLog(this.ledger, message, message.port);
      })
      .on('error', (error) => report(`The thread for slow requests stopped. ${error.stack ?? error.message}`))
      .on('exit', () => (this.worker = undefined));
    return this.worker;
  }

  /** A connection for one request, which finds its book no older than it is here. */
  connect(book: string | undefined): Duplex {
    const { port1, port2: port } = new MessageChannel();
    const hash = book && this.ledger.books.liveHead(book)?.hash;
    this.isUsed = true;
    this.start().postMessage({ kind: 'connection', port, book, hash } satisfies ToWorker, [port]);
    return new PortSocket(port1);
  }

  async stop(): Promise<void> {
    const { worker } = this;
    if (!worker) return;
    worker.postMessage({ kind: 'closed' } satisfies ToWorker);
    const timer = setTimeout(() => void worker.terminate(), this.isUsed ? TIDY_UP_MS : 0);
    await new Promise((resolve) => worker.once('exit', resolve));
    clearTimeout(timer);
  }
}
