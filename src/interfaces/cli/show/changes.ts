import { describeSheet } from '../../../../events/filings/change-summary';
import { grouped, plural } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { Measures } from '../../../../projections/catalog/measures';
import type { HistoryEntry } from '../../../../projections/timeline/history';
import { everyCause, type RateChangeEntry } from '../../../../projections/timeline/rate-changes';
import type { Diff } from '../../../features/rates/diff';
import type { History } from '../../../features/rates/history';
import type { BillChange } from '../../../pricing/comparison/bill-change';
import type { ChangePart } from '../../../pricing/comparison/parts';
import { paragraphs, type Row, table } from './table';
import { footer, money, notes, pageOf, signed, staleBanner } from './words';

const TITLES = ['on', 'charge', '>before', '>after', '>change', 'kind', 'filing', 'sheet', 'note'];
const PART_TITLES = ['>change', 'kind', 'filing', 'sheet', 'note'];

export function componentName({ component, within }: { component: string; within: string | null }): string {
  return within === null ? component : `${component} (in ${within})`;
}

function rowsOf(entry: RateChangeEntry & Partial<HistoryEntry>, blocked: boolean): Row[] {
  const { on, charge, block, before, after, change, upTo, certainty = 'filed' } = entry;
  const bound = upTo && `bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`;
  const note = [certainty !== 'filed' && certainty, bound].filter(Boolean).join(', ');
  return [
    [on, blocked ? `${charge}, block ${block}` : charge, before ?? '-', after ?? '-', signed(change), '', '', '', note],
    ...everyCause(entry).map((cause) => [
      '',
      `  ${componentName(cause)}`,
      cause.before ?? '-',
      cause.after ?? '-',
      signed(cause.change),
      cause.kind,
      cause.filing,
      describeSheet(cause.sheet),
      [cause.how !== 'set' && cause.how, pageOf(cause.source)].filter(Boolean).join(', '),
    ]),
  ];
}

function changesTable(changes: readonly RateChangeEntry[]): string {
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

const UNSPLIT = { unitemized: 'cannot be split', unknown: 'not on record', rounding: '' } as const;

function partRow(label: string, { change, kind, filing, sheet, unsplit, covers }: ChangePart): Row {
  const note = unsplit && UNSPLIT[unsplit] + (covers.length > 0 ? `: net of ${plural(covers.length, 'item')}` : '');
  return [label, signed(change), kind, filing, kind && describeSheet(sheet), note];
}

/** Where one side has only a sum and the other its items, the causes alone would make every item look new. */
function netChanges({ changes }: Diff): string | false {
  const netted = changes.filter(({ parts }) => parts.some(({ covers }) => covers.length > 0));
  const rows = netted.flatMap(({ charge, block, change, parts }) => [
    [changes.some((it) => it.charge === charge && it.block > 1) ? `${charge}, block ${block}` : charge, signed(change)],
    ...parts.map((part) => partRow(`  ${part.component}`, part)),
  ]);
  const heading = 'One side is a sum with no parts on record, so only this much can be told apart:';
  return rows.length > 0 && paragraphs(heading, table(['charge', ...PART_TITLES], rows));
}

/** Once bounds move, a block's number no longer means the same usage on both sides. */
function rangesTable({ ranges = [] }: Diff): string | false {
  const rows = ranges.map((it) => [it.charge, it.above, it.upTo, it.before ?? '-', it.after ?? '-', signed(it.change)]);
  const titles = ['charge', '>above', '>up to', '>before', '>after', '>change'];
  return rows.length > 0 && paragraphs('The blocks differ. For the same usage on both sides:', table(titles, rows));
}

function billChange({ therms, before, after, change, parts }: BillChange, measures: Measures): string {
  const rows = parts.map((part) =>
    partRow(part.charge === null ? 'rounding' : `${part.charge}, ${part.component}`, part),
  );
  return paragraphs(
    `A month of ${grouped(therms)} ${UNITS[measures.unit].many}: ${money(before, measures)} before, ${money(after, measures)} after`,
    rows.length > 0 && table(['part', ...PART_TITLES], [...rows, ['total', signed(change)]]),
  );
}

function sidesOf({ from, to, proposals, before, position }: Diff): string {
  if (proposals.length > 0) return `as approved on ${from}, and with ${proposals.join(', ')} on ${to}`;
  if (!before) return `from ${from} to ${to}`;
  const then = `${before.knownOn === null ? '' : `as known on ${before.knownOn} `}at position ${before.position}`;
  return `${from} ${then}, against ${from === to ? 'the same day' : to} at position ${position}`;
}

export function showDiff(diff: Diff): string {
  return paragraphs(
    staleBanner(diff.warnings),
    `Class ${diff.class}: ${sidesOf(diff)} (${diff.certainty})`,
    changesTable(diff.changes),
    rangesTable(diff),
    netChanges(diff),
    diff.bill && billChange(diff.bill, diff),
    notes(diff.warnings),
    footer(diff),
  );
}
