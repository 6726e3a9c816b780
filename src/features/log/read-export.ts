import type { StoredEvent } from '../../../events/log/chain';
import { RatebookError } from '../../../events/values/error';
import { checkAppendSize, EventLog } from '../../platform/event-log/event-log';
import type { Receipt } from '../../platform/ledger/writer.service';
import { decodeText } from '../../platform/tables/decode-text';
import { GivenFile } from '../../platform/tables/given-file';
import { readEventLine, readHeader } from './export-format';
import { type Verification, Verifier } from './verification';

const MAX_EXPORT_BYTES = 256 * 1024 * 1024;

export interface ExportedBook {
  readonly verification: Verification;
  /** The events, one list a commit. */
  readonly batches: readonly (readonly StoredEvent[])[];
}

async function linesOf(path: string): Promise<string[]> {
  return decodeText(await new GivenFile(path, path).bytes(MAX_EXPORT_BYTES))
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '');
}

/** Reads an export and verifies it, as a ledger is verified. */
export async function readExport(path: string, expectedHead?: string): Promise<ExportedBook> {
  const [first = '', ...lines] = await linesOf(path);
  const { book, head } = readHeader(path, first);
  const verifier = new Verifier(book, expectedHead);
  const batches: StoredEvent[][] = [];
  let batch: StoredEvent[] = [];
  for (const line of lines.slice(0, Math.max(0, head.position))) {
    const event = readEventLine(line);
    if (!event) {
      verifier.fail('its line is cut short, or is no event');
      break;
    }
    batch.push(event);
    if (!verifier.check(event)) continue;
    batches.push(batch);
    batch = [];
  }
  if (lines.length < head.position) verifier.fail(`it is missing: the export of ${head.position} events is cut short`);
  if (lines.length > head.position) verifier.fail(`it is past the ${head.position} events that the header states`);
  const endsAsStated = lines.length === 0 || readEventLine(lines.at(-1) ?? '')?.hash === head.hash;
  const { ok } = verifier.finish();
  const others = ok && !endsAsStated ? ["The last event's hash is not the one that the export's header states."] : [];
  return { verification: verifier.finish(others), batches };
}

/** An export that is fit to import. */
export async function readWholeExport(path: string): Promise<ExportedBook> {
  const exported = await readExport(path);
  const problem = exported.verification.problems[0]?.message;
  if (problem !== undefined || exported.batches.length === 0) {
    throw new RatebookError('bad-export', `${path} was not imported. ${problem ?? 'It has no events.'}`);
  }
  for (const batch of exported.batches) checkAppendSize(batch, `A filing in ${path}`);
  return exported;
}

export async function importExport(log: EventLog, { verification, batches }: ExportedBook): Promise<Receipt> {
  const { book, position, head } = verification;
  await log.importBook(book, batches);
  return { book, position, head };
}
