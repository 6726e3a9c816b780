import { approvedOnly } from '../../platform/ledger/approved-only';
import type { Ledger } from '../../platform/ledger/ledger';
import { reportToDownload } from '../../platform/operations/operation';
import { cancellable } from '../../platform/pace';
import { writeDownload } from '../../reports/download';
import { Reply, streamed } from './reply';
import type { AsTable, Route } from './route';
import { MEDIA_TYPES } from './streams/stream';

/** A request that has passed the guard and the pipe. */
export interface Job {
  readonly route: Route;
  readonly input: Record<string, unknown>;
  readonly approvedOnly: boolean;
}

/** Runs a job that may take long, on either thread. `closed` is aborted when its caller has left. */
export function perform(job: Job, whole: Ledger, closed: AbortSignal): Promise<Reply> {
  const { stream, names, operation } = job.route;
  // A write goes on to its end, whether or not its caller waits.
  if (operation.wrote) return answer(job, whole);
  return cancellable(closed, () =>
    stream ? stream.send(job.input, visibleLedger(job, whole), names, closed) : answer(job, whole, closed),
  );
}

/** The operation's answer, as JSON or as the table that `format` asks for. */
export async function answer(job: Job, whole: Ledger, closed?: AbortSignal): Promise<Reply> {
  const { route, input } = job;
  const { operation, names } = route;
  const ledger = visibleLedger(job, whole);
  const output = await operation.run(input, ledger, names);
  const { format } = input as AsTable;
  if (!format || !operation.download) return new Reply(output, {}, operation.wrote?.(output) ? 201 : 200);
  const report = await reportToDownload(operation, output, input, ledger);
  return streamed({ 'content-type': MEDIA_TYPES[format] }, closed, (out) => writeDownload(out, format, report, names));
}

function visibleLedger(job: Job, whole: Ledger): Ledger {
  return job.approvedOnly ? approvedOnly(whole) : whole;
}
