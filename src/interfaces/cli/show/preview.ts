import { everyCause } from '../../../../projections/timeline/rate-changes';
import type { Preview, PreviewedChange } from '../../../features/filings/preview';
import { findingsList } from './audit';
import { componentName } from './changes';
import { paragraphs, type Row, table } from './table';
import { plural, signed } from './words';

function rowsOf(entry: PreviewedChange, blocked: boolean): Row[] {
  const { on, charge, block, before, after, change, otherwise, options, upTo } = entry;
  const what =
    before === after
      ? after === null
        ? 'no rate'
        : 'same total'
      : before === null
        ? 'starts'
        : after === null
          ? 'ends'
          : 'changes';
  const conditions = Object.entries(options).map((option) => option.join('='));
  const note = [what, ...conditions, upTo && `bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`];
  const name = blocked ? `${charge}, block ${block}` : charge;
  return [
    [
      entry.class,
      on,
      name,
      before ?? '-',
      after ?? '-',
      signed(change),
      otherwise ?? '-',
      note.filter(Boolean).join(', '),
    ],
    ...everyCause(entry).map((it) => [
      '',
      '',
      `  ${componentName(it)}`,
      it.before ?? '-',
      it.after ?? '-',
      signed(it.change),
      '',
      it.how === 'set' ? '' : it.how,
    ]),
  ];
}

export function showPreview(outcome: string, { changes = [], rules = [], findings = [] }: Partial<Preview>): string {
  const keyOf = (entry: PreviewedChange): string => `${entry.class} ${entry.charge}`;
  const blocked = new Set(changes.filter(({ block }) => block > 1).map(keyOf));
  const rows = changes.flatMap((entry) => rowsOf(entry, blocked.has(keyOf(entry))));
  const titles = ['class', 'on', 'charge', '>day before', '>that day', '>change', '>as now recorded', 'note'];
  return paragraphs(
    outcome,
    rows.length > 0 ? table(titles, rows) : 'No rate would change.',
    rules.length > 0 &&
      table(
        ['rule', 'id', 'from', 'until', 'classes'],
        rules.map(({ rule, id, from, until, classes }) => [rule, id, from, until, classes?.join(' ') ?? 'all']),
      ),
    findings.length > 0 ? `The audit would have ${plural(findings.length, 'new finding')}.` : 'No new audit finding.',
    findingsList(findings),
    'Nothing was written.',
  );
}
