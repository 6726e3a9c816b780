import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StoreError } from '../../events/values/error';
import { diskFull, isDiskFull } from './disk-full';

/** Gives `work` a path of its own in the system's temporary folder, and removes what is there afterwards. */
export async function withTemporaryFile<T>(purpose: string, work: (path: string) => Promise<T>): Promise<T> {
  try {
    const folder = await mkdtemp(join(tmpdir(), `ratebook-${purpose}-`));
    return await work(join(folder, purpose)).finally(() => rm(folder, { recursive: true, force: true }));
  } catch (error) {
    throw isDiskFull(error) ? new StoreError('store-full', diskFull(`a temporary file in ${tmpdir()}`)) : error;
  }
}
