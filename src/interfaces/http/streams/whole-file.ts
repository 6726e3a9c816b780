import type { Writable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { RatebookError } from '../../../../events/values/error';
import type { Ledger } from '../../../platform/ledger/ledger';
import { GivenFile } from '../../../platform/given-file';
import { withUpload } from '../input/upload';
import { LIMITS } from '../limits';

const running = new WeakMap<Ledger, number>();

/** Works on the usage file that is the request's body, within the limits on how many and how long. `out` ends it. */
export async function withUsageFile<T>(
  reply: FastifyReply,
  ledger: Ledger,
  out: Writable,
  command: string,
  work: (file: GivenFile) => Promise<T>,
): Promise<T> {
  const tally = (change: number): void => void running.set(ledger, (running.get(ledger) ?? 0) + change);
  if (running.get(ledger) === LIMITS.rebillsAtOnce) {
    throw new RatebookError('busy', `${LIMITS.rebillsAtOnce} files are being billed, which is the limit. Try again.`);
  }
  tally(1);
  try {
    return await withUpload(reply.request.raw, (path) =>
      withinTime(out, command, () => work(new GivenFile(path, 'body'))),
    );
  } finally {
    tally(-1);
  }
}

async function withinTime<T>(out: Writable, command: string, work: () => Promise<T>): Promise<T> {
  const limit = AbortSignal.timeout(LIMITS.rebillMs);
  limit.addEventListener('abort', () => out.destroy());
  try {
    return await work();
  } catch (error) {
    if (!limit.aborted) throw error;
    const message = `The file took over ${LIMITS.rebillMs / 1000} seconds, which is the limit. Split it, or use ratebook ${command}.`;
    throw new RatebookError('too-large', message, { field: 'body' });
  }
}
