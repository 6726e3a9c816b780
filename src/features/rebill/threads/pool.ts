import { availableParallelism } from 'node:os';
import type { Batch, Job, Part } from '../batch-biller';
import { copyInto, pack, type Piece } from './parcel';
import { toSend } from './sent-job';
import { Thread } from './thread';

/** A smaller file is billed before a thread has loaded, unless its rows are slow. */
const LARGE_BYTES = 16 * 1024 * 1024;
/** A larger file repays the first thread for billing too. */
const HUGE_BYTES = 96 * 1024 * 1024;
/** Below that, a second thread indexes the book, and this many batches are read for it meanwhile. */
const AHEAD_AT_FIRST = 16;
const SLOW_MS = 400;
/** The first thread has as long to wait in all as it would take to index the book and warm up, and then bills too. */
const PATIENCE_MS = 600;
const MEMORY_BYTES = 2 * 1024 * 1024;

/** The threads beside the first. More are started whenever all are full, up to the limit. */
export class Pool {
  private readonly threads: Thread[] = [];
  private readonly spare: SharedArrayBuffer[] = [];
  private readonly most: number;
  private job: Job | undefined;
  private growsFrom = 0;
  private onlyReads = false;
  private waited = 0;

  /** `size` is the file's, or 0 if that is unknown. */
  constructor(
    private readonly wanted: number | undefined,
    private readonly size: number,
  ) {
    this.most = (wanted ?? availableParallelism()) - 1;
    // It loads while the book does.
    if (this.most < 1 || size < LARGE_BYTES) return;
    this.onlyReads = size < HUGE_BYTES;
    this.threads.push(new Thread(this.onlyReads ? AHEAD_AT_FIRST : 0));
  }

  begin(job: Job): void {
    this.job = job;
    if (this.wanted === undefined && this.threads.length === 0) this.growsFrom = performance.now() + SLOW_MS;
    for (const thread of this.threads) thread.begin(toSend(job), job.names);
  }

  /** Nothing if no thread has room. The batch is copied, so the reader may go on. */
  offer(batch: Batch): Promise<Piece> | undefined {
    const thread = this.threads.find(({ hasRoom }) => hasRoom);
    if (!thread) {
      if (batch.before > 0) this.grow();
      return undefined;
    }
    const parcel = pack(batch, (size) => this.memoryFor(size));
    return thread.bill(parcel).then((bytes) => this.lendPiece(bytes, parcel.memory));
  }

  /** Waits for a thread to answer. False once the first thread had better bill the batch itself. */
  async wait(bytesRead: number): Promise<boolean> {
    // Past the file's middle, the waits to come are shorter than those so far, so joining in gains less.
    const left = PATIENCE_MS * Math.max(1, bytesRead / Math.max(1, this.size - bytesRead)) - this.waited;
    this.onlyReads &&= left > 0;
    if (!this.onlyReads) return false;
    const started = performance.now();
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      timer = setTimeout(resolve, Math.min(left, PATIENCE_MS));
      for (const thread of this.threads) thread.onAnswer = resolve;
    });
    clearTimeout(timer);
    this.waited += performance.now() - started;
    return true;
  }

  /** A copy of a piece that must wait its turn. */
  keep(bytes: Uint8Array): Piece {
    const memory = this.memoryFor(bytes.length);
    return this.lendPiece(copyInto(memory, 0, bytes), memory);
  }

  parts(): Promise<Part[]> {
    return Promise.all(this.threads.filter(({ isReady }) => isReady).map((thread) => thread.ask({ kind: 'part' })));
  }

  close(): Promise<unknown> {
    return Promise.all(this.threads.map((thread) => thread.stop()));
  }

  /** Doubles the threads. A reader that cannot keep those busy would gain nothing from more. */
  private grow(): void {
    const { threads, job } = this;
    if (!job || performance.now() < this.growsFrom || !threads.every(({ isReady }) => isReady)) return;
    for (let more = Math.min(threads.length + 1, this.most - threads.length); more > 0; more--) {
      const thread = new Thread();
      threads.push(thread);
      thread.begin(toSend(job), job.names);
    }
  }

  private memoryFor(size: number): SharedArrayBuffer {
    const memory = this.spare.pop();
    return memory && memory.byteLength >= size ? memory : new SharedArrayBuffer(Math.max(MEMORY_BYTES, 2 * size));
  }

  private lendPiece(bytes: Uint8Array, memory: SharedArrayBuffer): Piece {
    return { bytes, release: () => void this.spare.push(memory) };
  }
}
