import { Duplex } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';

type Message = Uint8Array | 'taken' | 'end';

/** One end of a connection between two threads. A write is done once the other end has room for more. */
export class PortSocket extends Duplex {
  private onTaken: (() => void) | undefined;
  private owesReceipt = false;
  private hasEnded = false;
  private isAlone = false;

  constructor(private readonly port: MessagePort) {
    super();
    port.on('message', (message: Message) => this.receive(message));
    port.on('close', () => {
      this.isAlone = true;
      if (this.hasEnded) this.receive('taken');
      else this.destroy();
    });
  }

  override _read(): void {
    // A port that always has another message keeps its thread from all else, for up to a thousand.
    if (this.owesReceipt) setImmediate(() => this.port.postMessage('taken'));
    this.owesReceipt = false;
  }

  override _write(chunk: Buffer, _: unknown, done: () => void): void {
    if (this.isAlone || chunk.length === 0) {
      done();
      return;
    }
    this.onTaken = done;
    const copy = new Uint8Array(chunk);
    this.port.postMessage(copy, [copy.buffer]);
  }

  override _final(done: () => void): void {
    this.port.postMessage('end');
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.port.close();
    done(error);
  }

  private receive(message: Message): void {
    if (message === 'taken') {
      const { onTaken } = this;
      this.onTaken = undefined;
      onTaken?.();
    } else if (message === 'end') {
      this.hasEnded = true;
      this.push(null);
    } else {
      this.owesReceipt = true;
      if (this.push(message)) this._read();
    }
  }
}
