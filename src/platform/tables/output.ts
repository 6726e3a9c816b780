import { randomBytes } from 'node:crypto';
import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { RatebookError } from '../../../events/values/error';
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
      throw accessError('write', destination, error);
    }
  };
  const existing = attempt(() => statSync(destination, { throwIfNoEntry: false }));
  // A device or a pipe is written to, never replaced.
  const isDirect = existing !== undefined && !existing.isFile();
  const path = existing?.isFile() ? realpathSync(destination) : destination;
  const draft = join(dirname(path), `.ratebook-${randomBytes(6).toString('hex')}.partial`);
  const file = attempt(() => (isDirect ? openSync(path, 'w') : openSync(draft, 'wx')));
  const discard = (): void => rmSync(draft, { force: true });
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

/** Waits until the stream has taken the bytes, so a slow reader holds the writer back. */
function writeToStream(stream: NodeJS.WritableStream, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    if (bytes.length === 0) {
      resolve();
      return;
    }
    const closed = (): void => reject(new RatebookError('output-closed', 'The output was closed before the end.'));
    stream.once('close', closed).once('error', closed);
    stream.write(Buffer.from(bytes), (error) => {
      // After a failure the listeners stay, since the stream's own error event is still to come.
      if (error) {
        closed();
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
