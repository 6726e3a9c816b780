import { approvedOnly } from '../../platform/ledger/approved-only';
import type { Ledger } from '../../platform/ledger/ledger';
import { reportToDownload } from '../../platform/operations/operation';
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
export async function perform(job: Job, whole: Ledger, out: Output): Promise<Reply | undefined> {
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
