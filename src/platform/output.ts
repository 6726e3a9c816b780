import { randomBytes } from 'node:crypto';
import {
  type BigIntStats,
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { badField, RatebookError } from '../../events/values/error';
import { flag } from '../../events/values/forms/inputs';
import { Optional } from '../../events/values/forms/shape';
import { firstFew } from '../../events/values/text';
import { mention, say } from '../../events/values/wording';
import { diskFull, isDiskFull } from './disk-full';
import { sideFiles, whyNoLedger } from './event-log/sqlite/header';
import { copyPermissions, PRIVATE_FILE } from './permissions';
import { accessError } from './file-error';
import { FileWriter } from './file-writer';
import { readStart } from './given-file';
import { withTemporary } from './temporary-file';

/** A path, or a stream such as standard output. A stream is left open for its owner to end. */
export type Destination = string | NodeJS.WritableStream;

/** The caller may reuse the buffer once the write has finished. */
export type Write = (bytes: Uint8Array) => Promise<void> | void;

export const ForceField = Optional({ ...flag, holds: 'local' }, 'Replace files that hold something else.');

/** The refusal to replace what may be somebody's work. `why` is a sentence without its full stop. */
export function wouldReplace(why: string): RatebookError {
  const message = say`${why}. Nothing was written. Choose another name, or give ${mention('force')} to replace what is there.`;
  return new RatebookError('output-exists', message, { field: 'force' });
}

function writeError(path: string, cause: unknown): unknown {
  return isDiskFull(cause) ? noRoom(path) : accessError('write', path, cause);
}

function tryWriting<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw writeError(path, error);
  }
}

/** What is at the path now. A read-only file is refused by its mode, since a rename would replace it all the same. */
function replaceable(path: string): Stats | undefined {
  const existing = tryWriting(path, () => statSync(path, { throwIfNoEntry: false }));
  if (existing?.isFile() && (existing.mode & 0o200) === 0) {
    throw new RatebookError('cannot-write', `Cannot write ${path}: it is read-only.`);
  }
  return existing;
}

/** Whether the file is an export, a database, a filing or a document, which a table of results must not replace. */
function holdsNoTable(path: string): boolean {
  // To open a ledger that is in use, or a file of SQLite's beside it, would drop this process's locks on it.
  if (existsSync(`${path.replace(/-(wal|shm|journal)$/, '')}-wal`)) return true;
  const start = readStart(path, 64);
  const isNamedSo = start !== '' && /\.(ya?ml|json|docx)$/i.test(path);
  return isNamedSo || /^\W*(SQLite format 3|PDF-|format":"ratebook-export")/.test(start);
}

/**
 * Writes a table of results, and refuses to replace a file that is no table. With `copyOf`, it writes a copy of that
 * ledger's data instead: the copy takes the ledger's permissions, and the caller decides what it may replace.
 */
export async function writeWhole<T>(
  destination: Destination,
  produce: (write: Write) => Promise<T>,
  { copyOf }: { readonly copyOf?: string } = {},
): Promise<T> {
  if (copyOf === undefined && typeof destination === 'string' && holdsNoTable(destination)) {
    throw new RatebookError('output-exists', `${destination} is there already, and is no table. Name another file.`);
  }
  return replaceWhole(destination, produce, copyOf);
}

/** A file appears, or replaces the one that is there, only once `produce` has finished. */
async function replaceWhole<T>(
  destination: Destination,
  produce: (write: Write) => Promise<T>,
  copyOf?: string,
): Promise<T> {
  if (typeof destination !== 'string') {
    // Standard output may be a file that the shell has just made.
    const { fd } = destination as { fd?: unknown };
    if (copyOf !== undefined && typeof fd === 'number' && fstatSync(fd).isFile())
      copyPermissions(copyOf, fd, fstatSync(fd).mode);
    return produce((bytes) => writeToStream(destination, bytes));
  }
  const existing = replaceable(destination);
  const fill = async (path: string, flags: string): Promise<T> => {
    const file = tryWriting(destination, () => openSync(path, flags, copyOf === undefined ? undefined : PRIVATE_FILE));
    const writer = new FileWriter(file, (cause) => writeError(destination, cause));
    try {
      if (copyOf !== undefined && fstatSync(file).isFile()) copyPermissions(copyOf, file, existing?.mode);
      else if (existing?.isFile()) tryWriting(destination, () => fchmodSync(file, existing.mode));
      const result = await produce((bytes) => writer.write(bytes));
      await writer.flush();
      return result;
    } finally {
      await writer.flush().catch(() => undefined);
      tryWriting(destination, () => closeSync(file));
    }
  };
  // A device or a pipe is written to, never replaced.
  if (existing && !existing.isFile()) return fill(destination, 'w');
  const path = existing ? realpathSync(destination) : destination;
  const stagedPath = (): string => join(dirname(path), `.ratebook-${randomBytes(6).toString('hex')}.partial`);
  return withTemporary(stagedPath, async (staged) => {
    const result = await fill(staged, 'wx');
    tryWriting(destination, () => renameSync(staged, path));
    return result;
  });
}

interface EditableFile {
  readonly path: string;
  readonly content: Uint8Array | string;
}

/**
 * Writes files that their user may go on to edit, all of them or none, and makes their folders. `earlier` are the files
 * of an earlier run: those that are not written again would be taken for part of this one. Only `force` removes them,
 * or replaces a file that has other content.
 */
export async function writeEditable(
  files: readonly EditableFile[],
  { force = false, earlier = [] }: { readonly force?: boolean; readonly earlier?: readonly string[] } = {},
): Promise<void> {
  const obsolete = earlier.filter((path) => !files.some((file) => isSameFile(file.path, path)));
  obsolete.forEach(replaceable);
  const differs = ({ path, content }: EditableFile): boolean =>
    replaceable(path)?.isFile() === true && !tryWriting(path, () => readFileSync(path)).equals(Buffer.from(content));
  const changed = files.filter(differs).map(({ path }) => path);
  const reasons = [
    changed.length > 0 && `${firstFew(changed)} ${changed.length > 1 ? 'are' : 'is'} there already, with other content`,
    obsolete.length > 0 && `${firstFew(obsolete)} of an earlier run would be left among the new files`,
  ].filter((reason) => reason !== false);
  if (reasons.length > 0 && !force) throw wouldReplace(reasons.join(', and '));
  for (const folder of new Set(files.map(({ path }) => dirname(path)))) {
    if (!existsSync(folder)) tryWriting(folder, () => mkdirSync(folder, { recursive: true }));
  }
  await writeTogether(files);
  for (const path of obsolete) tryWriting(path, () => rmSync(path));
}

/** No file takes its place until all are written. */
async function writeTogether([first, ...rest]: readonly EditableFile[]): Promise<void> {
  if (!first) return;
  await replaceWhole(first.path, async (write) => {
    await write(Buffer.from(first.content));
    await writeTogether(rest);
  });
}

/** The paths of a folder's files whose names match. A folder that is not there yet has none. */
export function filesIn(folder: string, name: RegExp): string[] {
  const entries = existsSync(folder) ? tryWriting(folder, () => readdirSync(folder, { withFileTypes: true })) : [];
  return entries.filter((entry) => entry.isFile() && name.test(entry.name)).map((entry) => join(folder, entry.name));
}

export function outputClosed(): RatebookError {
  return new RatebookError('output-closed', 'The output was closed before the end.');
}

function noRoom(what: string): RatebookError {
  return new RatebookError('cannot-write', diskFull(what));
}

/** Waits until the stream has taken the bytes, so a slow reader holds the writer back. */
export async function writeToStream(stream: NodeJS.WritableStream, bytes: Uint8Array): Promise<void> {
  if (bytes.length === 0) return;
  await new Promise((resolve, reject) => {
    stream.once('close', reject).once('error', reject);
    // After a failure the listeners stay, since the stream's own error event is still to come.
    stream.write(Buffer.from(bytes), (error) =>
      error ? reject(error) : resolve(stream.off('close', reject).off('error', reject)),
    );
  }).catch((cause: unknown) => {
    throw isDiskFull(cause) ? noRoom('the output') : outputClosed();
  });
}

/** Whether two paths or descriptors are one file, through links too. */
export function isSameFile(a: string | number, b: string | number): boolean {
  const readStats = (file: string | number): BigIntStats =>
    typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  try {
    const [first, second] = [readStats(a), readStats(b)];
    return first.isFile() && first.dev === second.dev && first.ino === second.ino;
  } catch {
    return false;
  }
}

/** The suffixes of the files beside a ledger: SQLite's own, and the default ledger's record of the shipped filings. */
const BESIDE_LEDGER = [...sideFiles(''), '.shipped'];

/** Refuses an output that is any ledger, or one of the files beside this one, whether or not that is there just now. */
export function keepOffLedger(ledger: string, out: string | number, field = 'out'): void {
  if (isSameFile(ledger, out)) throw badField(field, 'The output would replace the ledger itself. Name another file.');
  const isBeside = (end: string): boolean =>
    (typeof out === 'string' && out.toLowerCase().endsWith(end) && isSameFile(ledger, out.slice(0, -end.length))) ||
    isSameFile(ledger + end, out);
  const refuse = (why: string): Error => badField(field, `The output ${why}. Name another file.`);
  if (BESIDE_LEDGER.some(isBeside)) throw refuse("has the name of one of the ledger's own files, and would be lost");
  if (typeof out === 'string' && readStart(out, 1) !== '' && whyNoLedger(out) === undefined)
    throw refuse('would replace another ledger, or a backup');
}
