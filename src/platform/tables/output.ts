import { randomBytes } from 'node:crypto';
import {
  type BigIntStats,
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  unlinkSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { badField, RatebookError } from '../../../events/values/error';
import { diskFull, isDiskFull } from '../disk-full';
import { whyNoLedger } from '../event-log/sqlite/header';
import { accessError } from './file-error';

/** A path, or a stream such as standard output. A stream is left open for its owner to end. */
export type Destination = string | NodeJS.WritableStream;

/** The bytes may be reused once it has returned. */
export type Write = (bytes: Uint8Array) => Promise<void> | void;

/** A file appears, or replaces the one that is there, only once `produce` has finished. */
export async function writeWhole<T>(destination: Destination, produce: (write: Write) => Promise<T>): Promise<T> {
  if (typeof destination !== 'string') return produce((bytes) => writeToStream(destination, bytes));
  const attempt = <R>(action: () => R): R => {
    try {
      return action();
    } catch (error) {
      throw isDiskFull(error) ? noRoom(destination) : accessError('write', destination, error);
    }
  };
  const existing = attempt(() => statSync(destination, { throwIfNoEntry: false }));
  // A device or a pipe is written to, never replaced.
  const isDirect = existing !== undefined && !existing.isFile();
  const path = existing?.isFile() ? realpathSync(destination) : destination;
  const draft = join(dirname(path), `.ratebook-${randomBytes(6).toString('hex')}.partial`);
  const file = attempt(() => (isDirect ? openSync(path, 'w') : openSync(draft, 'wx')));
  const discard = (): void => {
    if (existsSync(draft)) unlinkSync(draft);
  };
  process.once('exit', discard);
  try {
    let result: T;
    try {
      if (existing?.isFile()) attempt(() => fchmodSync(file, existing.mode));
      result = await produce((bytes) => {
        for (let at = 0; at < bytes.length;) at += attempt(() => writeSync(file, bytes, at));
      });
    } finally {
      attempt(() => closeSync(file));
    }
    if (!isDirect) attempt(() => renameSync(draft, path));
    return result;
  } finally {
    process.off('exit', discard);
    if (!isDirect) discard();
  }
}

function noRoom(what: string): RatebookError {
  return new RatebookError('cannot-write', diskFull(what));
}

/** Waits until the stream has taken the bytes, so a slow reader holds the writer back. */
function writeToStream(stream: NodeJS.WritableStream, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    if (bytes.length === 0) {
      resolve();
      return;
    }
    const closed = (cause?: unknown): void =>
      reject(
        isDiskFull(cause)
          ? noRoom('the output')
          : new RatebookError('output-closed', 'The output was closed before the end.'),
      );
    stream.once('close', closed).once('error', closed);
    stream.write(Buffer.from(bytes), (error) => {
      // After a failure the listeners stay, since the stream's own error event is still to come.
      if (error) {
        closed(error);
        return;
      }
      stream.off('close', closed).off('error', closed);
      resolve();
    });
  });
}

/** Whether two paths or descriptors are one file, through links too. */
export function isSameFile(a: string | number, b: string | number): boolean {
  const statsOf = (file: string | number): BigIntStats =>
    typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  try {
    const [first, second] = [statsOf(a), statsOf(b)];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** SQLite's files beside a ledger, which it overwrites and deletes at will, and the stamp beside the default one. */
const BESIDE_LEDGER = ['-wal', '-shm', '-journal', '.shipped'];

function holdsLedger(path: string): boolean {
  try {
    return statSync(path).isFile() && whyNoLedger(path) === undefined;
  } catch {
    return false;
  }
}

/** Refuses an output that is any ledger, or one of the files beside this one, whether or not that is there just now. */
export function keepOffLedger(ledger: string, out: string | number, field = 'out'): void {
  if (isSameFile(ledger, out)) throw badField(field, 'The output would replace the ledger itself. Name another file.');
  const isBeside = (end: string): boolean =>
    (typeof out === 'string' && out.toLowerCase().endsWith(end) && isSameFile(ledger, out.slice(0, -end.length))) ||
    isSameFile(ledger + end, out);
  if (!BESIDE_LEDGER.some(isBeside)) {
    if (typeof out !== 'string' || !holdsLedger(out)) return;
    throw badField(field, 'The output would replace another ledger, or a backup. Name another file.');
  }
  throw badField(
    field,
    "The output has the name of one of the ledger's own files, and would be lost. Name another file.",
  );
}
