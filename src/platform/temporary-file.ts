import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { StoreError } from '../../events/values/error';
import { diskFull, isDiskFull } from './disk-full';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const temporary = new Set<string>();

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true });
}

function removeAll(): void {
  temporary.forEach(remove);
}

/** A program that listens for the signal itself, as `serve` does, decides when it ends. */
function exitOn(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) === 1) process.exit(128 + constants.signals[signal]);
}

function listen(how: 'prependListener' | 'off'): void {
  const events: NodeJS.EventEmitter = process;
  events[how]('exit', removeAll);
  for (const signal of SIGNALS) events[how](signal, exitOn);
}

/**
 * Makes a file or folder with `make`, and removes it once `work` has ended, or if the process is stopped first.
 * Signals are caught only meanwhile, since a caught signal must wait for a busy process to pause.
 */
export async function withTemporary<T>(make: () => string, work: (path: string) => Promise<T>): Promise<T> {
  if (temporary.size === 0) listen('prependListener');
  let path: string | undefined;
  try {
    temporary.add((path = make()));
    return await work(path);
  } finally {
    if (path !== undefined && temporary.delete(path)) remove(path);
    if (temporary.size === 0) listen('off');
  }
}

/** Gives `work` a path of its own in the system's temporary folder, and removes what is there afterwards. */
export async function withTemporaryFile<T>(purpose: string, work: (path: string) => Promise<T>): Promise<T> {
  try {
    const make = (): string => mkdtempSync(join(tmpdir(), `ratebook-${purpose}-`));
    return await withTemporary(make, (folder) => work(join(folder, purpose)));
  } catch (error) {
    throw isDiskFull(error) ? new StoreError('store-full', diskFull(`a temporary file in ${tmpdir()}`)) : error;
  }
}
