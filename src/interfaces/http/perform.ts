import { approvedOnly } from '../../platform/ledger/approved-only';
import type { Ledger } from '../../platform/ledger/ledger';
import { reportToDownload } from '../../platform/operations/operation';
import { cancellable } from '../../platform/pace';
import { writeDownload } from '../../reports/download';
import { Reply } from './reply';
import type { AsTable, Route } from './route';
import { MEDIA_TYPES, type Output, toWritable } from './streams/stream';

/** A request that has passed the guard and the pipe. */
export interface Job {
  readonly route: Route;
  readonly input: Record<string, unknown>;
  readonly approvedOnly: boolean;
}

/** Runs an operation, on either thread. It gives the reply, unless it has written a file to `out`. */
export function perform(job: Job, ledger: Ledger, out: Output): Promise<Reply | undefined> {
  // A write goes on to its end, whether or not its caller waits.
  const finishes = job.route.isQuick || job.route.operation.wrote !== undefined;
  return finishes ? run(job, ledger, out) : cancellable(out.closed, () => run(job, ledger, out));
}

async function run(job: Job, whole: Ledger, out: Output): Promise<Reply | undefined> {
  const { route, input } = job;
  const { operation, stream, names } = route;
  const ledger = job.approvedOnly ? approvedOnly(whole) : whole;
  if (stream) return stream.send(input, out, ledger, names);
  const answer = await operation.run(input, ledger, names);
  const { format } = input as AsTable;
  if (!format || !operation.download) return new Reply(answer, {}, operation.wrote?.(answer) ? 201 : 200);
  out.headers['content-type'] = MEDIA_TYPES[format];
  await writeDownload(toWritable(out), format, await reportToDownload(operation, answer, input, ledger), names);
  return undefined;
}
