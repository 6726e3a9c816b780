import { writeFile } from 'node:fs';
import { promisify } from 'node:util';

const writeAll = promisify(writeFile);

/** Writes one piece of an open file while the caller makes the next. A failure is thrown by the next call. */
export class FileWriter {
  private copy = Buffer.alloc(0);
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly file: number,
    private readonly explain: (cause: unknown) => unknown,
  ) {}

  /** The bytes may be reused once this has resolved, and not before. */
  async write(bytes: Uint8Array): Promise<void> {
    await this.flush();
    if (bytes.length > this.copy.length) this.copy = Buffer.allocUnsafe(Math.ceil(1.25 * bytes.length));
    this.copy.set(bytes);
    this.writing = writeAll(this.file, this.copy.subarray(0, bytes.length));
    // Until the next call, a failure would count as unhandled.
    this.writing.catch(() => undefined);
  }

  async flush(): Promise<void> {
    try {
      await this.writing;
    } catch (cause) {
      throw this.explain(cause);
    }
  }
}
