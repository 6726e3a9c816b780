import type { HistoryEntry } from '../../../projections/history';
import type { RateChangeEntry } from '../../../projections/rate-changes';
import { describeSheet } from '../../../projections/source';
import type { Diff, History } from '../../rates/rates.service';
import { paragraphs, type Row, table } from './table';
import { footer, notes, signed, staleBanner } from './words';

const TITLES = ['on', 'charge', '>before', '>after', '>change', 'kind', 'filing', 'sheet', 'note'];

function rowsOf(entry: RateChangeEntry & Partial<HistoryEntry>, blocked: boolean): Row[] {
  const { on, charge, block, before, after, change, upTo, certainty = 'filed' } = entry;
  const bound = upTo && `bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`;
  const note = [certainty !== 'filed' && certainty, bound].filter(Boolean).join(', ');
  return [
    [on, blocked ? `${charge}, block ${block}` : charge, before ?? '-', after ?? '-', signed(change), '', '', '', note],
    ...entry.causes.map((cause) => [
      '',
      `  ${cause.component}`,
      cause.before ?? '-',
      cause.after ?? '-',
      signed(cause.change),
      cause.kind,
      cause.filing,
      describeSheet(cause.sheet),
      cause.how === 'set' ? '' : cause.how,
    ]),
  ];
}

export function changesTable(changes: readonly RateChangeEntry[]): string {
  if (changes.length === 0) return 'No rate changes.';
  const blocked = new Set(changes.filter(({ block }) => block > 1).map(({ charge }) => charge));
  return table(
    TITLES,
    changes.flatMap((entry) => rowsOf(entry, blocked.has(entry.charge))),
  );
}

export function showHistory(history: History): string {
  return paragraphs(
    `Class ${history.class}: every change ${history.from === null ? '' : `from ${history.from} `}up to ${history.to}`,
    staleBanner(history.warnings).replace('STALE: ', 'STALE where marked: '),
    changesTable(history.changes),
    notes(history.warnings),
    footer(history),
  );
}

export function showDiff(diff: Diff): string {
  return paragraphs(
    staleBanner(diff.warnings),
    `Class ${diff.class}: from ${diff.from} to ${diff.to} (${diff.certainty})`,
    changesTable(diff.changes),
    notes(diff.warnings),
    footer(diff),
  );
}
