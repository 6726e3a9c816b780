import { appendFileSync } from 'node:fs';
import { mkdtemp, open, rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StoreError } from '../../../../events/values/error';
import { diskFull, isDiskFull } from '../../../platform/disk-full';
import { LIMITS } from '../limits';
import { receive } from './body';

/**
 * Keeps the body in a temporary file while `work` runs. Browsers and most HTTP libraries read nothing until they have
 * sent everything, so answering a large upload as it arrives would leave both sides waiting.
 */
export async function withUpload<T>(request: IncomingMessage, work: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'ratebook-upload-')).catch(explain);
  try {
    const path = join(folder, 'usage');
    await save(request, path).catch(explain);
    return await work(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function save(request: IncomingMessage, path: string): Promise<void> {
  const file = await open(path, 'wx');
  await receive(request, LIMITS.usageBytes, (chunk) => appendFileSync(file.fd, chunk)).finally(() => file.close());
}

function explain(error: unknown): never {
  throw isDiskFull(error) ? new StoreError('store-full', diskFull(`an upload to ${tmpdir()}`)) : error;
}
