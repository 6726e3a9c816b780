import { plural } from '../../../../events/values/text';
import type { Log } from '../../../features/log/log';
import type { Verification } from '../../../features/log/verification';
import type { Receipt } from '../../../platform/ledger/writer.service';
import { paragraphs, table } from './table';
import { footer } from './words';

export function showReceipt(receipt: Receipt): string {
  return `${footer(receipt)}, head ${receipt.head}`;
}

export function showLog(log: Log): string {
  const rows = log.events.map((event) => [
    event.position,
    event.filing,
    event.type,
    event.hash.slice(0, 12),
    event.by,
    event.summary,
  ]);
  return paragraphs(
    table(['>position', 'filing', 'event', 'hash', 'by', 'summary'], rows),
    log.next !== null && `For more, add --after ${log.next}.`,
    footer(log),
  );
}

export function showVerification({ ok, book, events, head, documents, headFoundAt, problems }: Verification): string {
  const held = plural(events, 'event') + (documents > 0 ? ` and ${plural(documents, 'document')}` : '');
  return [
    ...problems.map(({ message }) => `FAILED: ${message}`),
    ok ? `${book} is intact: ${held}, head ${head}` : `The first ${plural(events, 'event')} hold, up to head ${head}`,
    ...(headFoundAt === null ? [] : [`The given head is in the chain, at position ${headFoundAt}.`]),
  ].join('\n');
}
