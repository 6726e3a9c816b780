import { appendFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { withTemporaryFile } from '../../../platform/temporary-file';
import { LIMITS } from '../limits';
import { receive } from './body';

/**
 * Keeps the body in a temporary file while `work` runs. Browsers and most HTTP libraries read nothing until they have
 * sent everything, so answering a large upload as it arrives would leave both sides waiting.
 */
export function withUpload<T>(request: IncomingMessage, work: (path: string) => Promise<T>): Promise<T> {
  return withTemporaryFile('upload', async (path) => {
    const file = await open(path, 'wx');
    await receive(request, LIMITS.usageBytes, (chunk) => appendFileSync(file.fd, chunk)).finally(() => file.close());
    return work(path);
  });
}
