import type { Day } from '../../../events/values/calendar';
import type { Answer } from '../../../projections/answer';
import type { BilledRate } from '../../../projections/timeline/billed';
import type { Assurance } from '../../../projections/timeline/evidence';
import type { HistoryEntry } from '../../../projections/timeline/history';
import type { RateChangeEntry } from '../../../projections/timeline/rate-changes';
import { chargeNamer, classTitle, ending } from '../../reports/charges';
import { causeName, type MoveCause, moveCauses } from '../../reports/rate-moves';
import { type Blocks, headline, paragraph, type Report, report, table } from '../../reports/report';
import { asFigures, asText, keyedColumns } from '../../reports/table';
import { badge, cite, day, days, figure, joined, kind, money, signed, type Text, text } from '../../reports/text';

export interface History extends Answer, Assurance {
  readonly class: string;
  readonly from: Day | null;
  readonly to: Day;
  readonly changes: readonly HistoryEntry[];
  /** The rates that were billed, where a later order has changed those of the same days. */
  readonly billed: readonly BilledRate[];
}

type Entry = RateChangeEntry & Partial<Pick<HistoryEntry, 'certainty' | 'status'>> & { readonly name?: Text };

/** A change of a rate, or one of its causes. A cause with a `within` is no part of the rate's change. */
interface Row extends Entry {
  readonly cause?: MoveCause;
}

const causeRows = (entry: Entry): Row[] => moveCauses(entry).map((cause) => ({ ...entry, cause }));

function note({ cause, certainty = 'filed', status, upTo }: Row): Text {
  if (cause) return ending(cause.how);
  const bound = upTo && text`bound ${upTo.before ?? 'none'} to ${upTo.after ?? 'none'}`;
  return joined([badge(status), certainty !== 'filed' && badge(certainty), bound]);
}

/** Each change of a rate, with its causes under it. */
export function causesTable(changes: readonly Entry[]): Blocks {
  const chargeName = chargeNamer(changes);
  return table<Row>({
    label: 'Changes and their causes',
    rows: changes.flatMap((entry) => [entry, ...causeRows(entry)]),
    columns: [
      { title: 'On', cell: (row) => !row.cause && day(row.on) },
      { title: 'Charge', cell: (row) => (row.cause ? ['  ', causeName(row.cause)] : (row.name ?? chargeName(row))) },
      { title: 'Before', cell: (row) => money((row.cause ?? row).before) },
      { title: 'After', cell: (row) => money((row.cause ?? row).after) },
      { title: 'Change', cell: (row) => signed(money((row.cause ?? row).change)) },
      { title: 'Kind', cell: ({ cause }) => kind(cause?.kind) },
      { title: 'Filing and sheet', cell: ({ cause }) => cause && cite(cause) },
      { title: 'Note', optional: true, cell: note },
    ],
  });
}

function download({ book, position, class: code, changes }: History): Blocks {
  return table<Row>({
    label: 'History',
    rows: changes.flatMap((entry) => (causeRows(entry).length > 0 ? causeRows(entry) : entry)),
    columns: keyedColumns<Row>({
      class: () => code,
      on: ({ on }) => day(on),
      ...asText('charge', 'block'),
      ...asFigures('before', 'after', 'change'),
      ...asText('certainty'),
      component: ({ cause }) => cause?.component,
      component_before: ({ cause }) => figure(cause?.before),
      component_after: ({ cause }) => figure(cause?.after),
      component_change: ({ cause }) => figure(cause?.change),
      how: ({ cause }) => cause?.how,
      kind: ({ cause }) => cause?.kind,
      filing: ({ cause }) => cause?.filing,
      sheet: ({ cause }) => cause?.sheet?.number,
      revision: ({ cause }) => figure(cause?.sheet?.revision.toString()),
      up_to_before: ({ upTo }) => figure(upTo?.before),
      up_to_after: ({ upTo }) => figure(upTo?.after),
      book: () => book,
      position: () => position,
      within: ({ cause }) => cause?.within,
      status: ({ status }) => status ?? 'approved',
    }),
  });
}

export function historyReport(history: History): Report {
  const { from, to, changes } = history;
  return report(history, [
    headline(classTitle(history.class), text`every change ${from && text`from ${day(from)} `}up to ${day(to)}`),
    changes.length > 0 ? causesTable(changes) : paragraph('No rate changes.'),
    table({
      label: 'Rates that were billed',
      heading: 'Billed at the time, and changed by a later order',
      rows: history.billed,
      columns: [
        { title: 'Days', cell: (it) => days(it.from, it.to) },
        { title: 'Charge', cell: chargeNamer(history.billed) },
        { title: 'Billed', cell: ({ billed }) => money(billed) },
        { title: 'Now due', cell: ({ due }) => money(due) },
        { title: 'Billed under', cell: ({ filings }) => filings.join(', ') },
      ],
    }),
    download(history),
  ]);
}
