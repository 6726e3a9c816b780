import { plural } from '../../../../events/values/text';
import type { Decided } from '../../../features/filings/decide';
import type { FilingStep } from '../../../features/filings/filing-summary';
import type { Filings } from '../../../features/filings/filings';
import type { Outcome } from '../../../features/filings/plan-filings';
import type { Recording } from '../../../features/filings/recording';
import type { Log } from '../../../features/log/log';
import type { Verification } from '../../../features/log/verification';
import type { Receipt } from '../../../platform/ledger/writer.service';
import { showAttached } from './documents';
import { countMoves } from './moves';
import { showEdit, showPreview } from './preview';
import { paragraphs, table } from './table';
import { footer } from './words';

export function showReceipt(receipt: Receipt): string {
  return `${footer(receipt)}, head ${receipt.head}`;
}

const OUTCOMES: Readonly<Record<Outcome, readonly [done: string, planned?: string]>> = {
  recorded: ['recorded', 'would be recorded'],
  corrected: ['corrected', 'would be corrected'],
  unchanged: ['already on record'],
  superseded: ['already on record, and since corrected; the correction stands'],
  kept: ['differs from your own version, which stands'],
};

export function showRecording(recording: Recording, detail = false): string {
  const { filings, receipts, dryRun, documents = [] } = recording;
  const lines = filings.map(({ book, filing, outcome }) => {
    const [done, planned = done] = OUTCOMES[outcome];
    return `${book} ${filing}: ${dryRun ? planned : done}`;
  });
  const sources = documents.map((attached) => showAttached(attached, dryRun));
  if (!dryRun) return [...lines, ...sources, ...receipts.map(showReceipt)].join('\n');
  // The figures that a source lacks come before all else, and only there.
  const findings = recording.findings?.filter(({ code }) => documents.length === 0 || code !== 'not-in-source');
  return paragraphs(...sources, showPreview(lines.join('\n'), { ...recording, findings }, detail));
}

export function showDecided(decided: Decided, detail = false): string {
  const { book, filing, status, dryRun } = decided;
  if (dryRun) return showPreview(`${book} ${filing}: would be ${status}`, decided, detail);
  return `${book} ${filing}: ${status}\n${showReceipt(decided)}`;
}

function showStep({ step, date, order, effective, reason, position, by }: FilingStep): string {
  const details = [
    date,
    order !== null && `order ${order}`,
    step === 'approve' && effective && `effective ${effective}`,
    reason,
  ];
  return `${step} at position ${position}${by === null ? '' : ` by ${by}`}: ${details.filter(Boolean).join(', ')}`;
}

const EDITS_SHOWN = 5;

function showCorrection({ edits, changes = [] }: FilingStep): string[] {
  if (!edits) return [];
  return [
    ...edits.slice(0, EDITS_SHOWN).map(showEdit),
    ...(edits.length > EDITS_SHOWN ? [`and ${plural(edits.length - EDITS_SHOWN, 'more edit')}`] : []),
    changes.length > 0 ? `moved ${countMoves(changes)}` : 'moved no rate',
  ].map((line) => `  ${line}`);
}

export function showFilings(answer: Filings): string {
  const rows = answer.filings.flatMap(({ filing, status, issued, effective, changes, by, title, history }) => [
    [filing, status, issued, effective, changes, history[0]?.position, by, title],
    ...history
      .slice(1)
      .flatMap((step) => [showStep(step), ...showCorrection(step)])
      .map((line) => ['', '', '', '', '', '', '', `  ${line}`]),
  ]);
  return paragraphs(
    table(['filing', 'status', 'issued', 'effective', '>changes', '>position', 'by', 'title and history'], rows),
    footer(answer),
  );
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
