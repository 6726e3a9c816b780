import { availableParallelism } from 'node:os';
import type { Batch, Job, Part } from '../batch-biller';
import { copyInto, pack, type Piece } from './parcel';
import { toSend } from './sent-job';
import { Thread } from './thread';

/** A smaller file is billed before a second thread has loaded and warmed up, unless its rows are slow. */
const LARGE_BYTES = 64 * 1024 * 1024;
const SLOW_MS = 800;
const MEMORY_BYTES = 2 * 1024 * 1024;

/** The threads beside the first. More are started whenever all are full, up to the limit. */
export class Pool {
  private readonly threads: Thread[] = [];
  private readonly spare: SharedArrayBuffer[] = [];
  private readonly most: number;
  private job: Job | undefined;
  private growsFrom = 0;

  /** `size` is the file's, or 0 if that is unknown. */
  constructor(
    private readonly wanted: number | undefined,
    private readonly size: number,
  ) {
    this.most = (wanted ?? availableParallelism()) - 1;
    // It loads while the book does.
    if (this.most > 0 && size >= LARGE_BYTES) this.threads.push(new Thread());
  }

  begin(job: Job): void {
    this.job = job;
    const isSaidToBeLarge = this.size === 0 && this.wanted !== undefined;
    if (this.threads.length === 0 && !isSaidToBeLarge) this.growsFrom = performance.now() + SLOW_MS;
    for (const thread of this.threads) thread.begin(toSend(job), job.names);
  }

  /** Nothing if no thread has room. The batch is copied, so the reader may go on. */
  offer(batch: Batch, bytesRead: number): Promise<Piece> | undefined {
    const thread = this.threads.find(({ hasRoom }) => hasRoom);
    if (!thread) {
      if (batch.before > 0) this.grow(bytesRead);
      return undefined;
    }
    const parcel = pack(batch, (size) => this.memoryFor(size));
    return thread.bill(parcel).then((bytes) => this.lendPiece(bytes, parcel.memory));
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
  private grow(bytesRead: number): void {
    const { threads, job, size } = this;
    // A thread that starts late would only hold the last rows back. A workbook is read whole at once, and can't tell.
    const isLate = bytesRead > size / 2 && bytesRead < size;
    if (!job || isLate || performance.now() < this.growsFrom || !threads.every(({ isReady }) => isReady)) return;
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
