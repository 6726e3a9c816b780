import { MessageChannel, Worker } from 'node:worker_threads';
import { RatebookError } from '../../../../events/values/error';
import type { Mention, Names } from '../../../../events/values/wording';
import type { Answers, Reply, Request } from './messages';
import type { Parcel } from './parcel';
import type { SentJob } from './sent-job';
import { workerFile } from './worker-file';

/** A thread is given work for about this long ahead, so that it never waits and the last batches are shared evenly. */
const AHEAD_MS = 25;
const MOST_AHEAD = 8;

/** One worker, as the first thread sees it. */
export class Thread {
  isReady = false;
  private readonly worker = new Worker(workerFile(), { resourceLimits: { maxYoungGenerationSizeMb: 16 } });
  private readonly asked: { resolve: (answer: never) => void; reject: (error: Error) => void }[] = [];
  private failure: Error | undefined;
  /** How many batches it may hold. */
  private ahead = 1;

  constructor() {
    this.worker.on('message', (reply: Reply) => {
      const asked = this.asked.shift();
      if ('answer' in reply) asked?.resolve(reply.answer as never);
      else asked?.reject(new RatebookError(reply.refusal.code, reply.refusal.wording));
    });
    this.worker.on('error', (error) => this.fail(error));
    this.worker.on('exit', () => this.fail(new Error('A thread stopped before its rows were billed.')));
  }

  get hasRoom(): boolean {
    if (this.failure) throw this.failure;
    return this.isReady && this.asked.length < this.ahead;
  }

  begin(job: SentJob, names: Names): void {
    const { port1, port2 } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    port1.on('message', (mention: Mention) => {
      port1.postMessage(names(mention));
      Atomics.store(signal, 0, 1);
      Atomics.notify(signal, 0);
    });
    port1.unref();
    this.ask({ kind: 'job', job, naming: { port: port2, signal } }).then(
      () => (this.isReady = true),
      (error: unknown) => this.fail(error as Error),
    );
  }

  async bill(parcel: Parcel): Promise<Uint8Array> {
    const { piece, ms } = await this.ask({ kind: 'batch', parcel });
    this.ahead = Math.min(MOST_AHEAD, 1 + Math.ceil(AHEAD_MS / ms));
    return typeof piece === 'number' ? new Uint8Array(parcel.memory, 0, piece) : piece;
  }

  ask<R extends Request>(request: R): Promise<Answers[R['kind']]> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.asked.push({ resolve, reject });
      this.worker.postMessage(request, request.kind === 'job' ? [request.naming.port] : []);
    });
  }

  stop(): Promise<unknown> {
    return this.worker.terminate();
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.asked.splice(0)) reject(this.failure);
  }
}
