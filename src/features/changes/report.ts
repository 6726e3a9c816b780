import { describeSheet } from '../../../events/filings/change-summary';
import type { Day } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { isUnit, UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { chargeNamer, ending } from '../../reports/charges';
import { type Blocks, cautions, headline, only, type Report, report, slotBlock, table } from '../../reports/report';
import { asFigures, asText, type Column, keyedColumns } from '../../reports/table';
import {
  badge,
  cite,
  component,
  counted,
  day,
  either,
  figure,
  joined,
  kind,
  money,
  month,
  options,
  per,
  rateClass,
  signed,
  small,
  type Text,
  text,
} from '../../reports/text';
import { documentPage } from '../../reports/wording';
import type { PricedChange } from './dollars';
import type { KindTotal } from './totals';

export interface Changes extends Answer, Assurance {
  readonly from: Day | null;
  readonly to: Day;
  /** Null where no determinants are given and no volumes are posted. */
  readonly totals: readonly KindTotal[] | null;
  /** By day, then class. */
  readonly changes: readonly PricedChange[];
}

const yearly = ({ currency }: Changes): Text =>
  either(`${currency === DEFAULT_CURRENCY ? 'dollars' : currency} a year`, 'A year');

function totalsTable(answer: Changes): Blocks {
  const rows = (answer.totals ?? []).flatMap(({ days, ...net }) => [
    ...days.map((each) => ({ ...net, ...each })),
    ...(days.length > 1 ? [{ ...net, on: null }] : []),
  ]);
  const isPosted = answer.changes.some(({ volume }) => volume?.source === 'posted');
  return table({
    label: 'Totals by kind',
    heading: 'What they are worth',
    note: `a year, at the volumes ${isPosted ? 'posted in the ledger' : 'given'}`,
    rows,
    long: 'shortened',
    rowStyle: ({ on }) => on === null && 'total',
    columns: [
      { title: 'Kind', cell: (it) => kind(it.kind) },
      { title: 'From', fold: true, cell: ({ on }) => day(on) ?? either('net', 'Net') },
      { title: yearly(answer), cell: ({ dollars }) => signed(money(dollars)) },
      {
        title: 'Inside another kind',
        optional: true,
        fold: 'labelled',
        cell: ({ included }) => included !== '0.00' && signed(money(included)),
      },
    ],
  });
}

function workedOn({ volume, per: unit }: PricedChange): Text {
  if (!volume || !unit || !isUnit(unit)) return undefined;
  const months = volume.from !== null && text` in ${month(volume.from)} – ${month(volume.to)}`;
  return small(text`${figure(volume.quantity)} ${UNITS[unit].many}${months}`);
}

function shownColumns(answer: Changes): (Column<PricedChange> | false)[] {
  const chargeName = chargeNamer(answer.changes);
  const isPriced = answer.totals !== null;
  const doubt = ({ certainty }: PricedChange): Text => certainty !== 'filed' && badge(certainty);
  const within = (it: PricedChange): Text =>
    it.within && text`${either('(in', 'inside')} ${component(it.within)}${either(')')}`;
  const note = (it: PricedChange): Text =>
    joined([
      ending(it.how),
      options(it.when),
      doubt(it),
      documentPage(it.source),
      it.volume?.source === 'posted' && `on volumes posted for ${it.volume.from} to ${it.volume.to}`,
    ]);
  return [
    { title: 'Component and cause', only: 'page', cell: (it) => [component(it.component), ' ', doubt(it)] },
    {
      title: 'Cause',
      only: 'page',
      under: 'Component and cause',
      cell: (it) => joined([kind(it.kind), ending(it.how), within(it)], ' · '),
    },
    { title: 'On', only: 'terminal', cell: ({ on }) => day(on) },
    { title: 'Class', fold: true, cell: (it) => rateClass(it.class) },
    {
      title: 'Charge',
      under: 'Class',
      cell: (it) => [
        chargeName(it),
        either(
          '',
          [per(it.per), options(it.when)].map((part) => part && [', ', part]),
        ),
      ],
    },
    { title: 'Date', only: 'page', fold: true, cell: ({ on }) => day(on) },
    { title: 'Component', only: 'terminal', cell: (it) => joined([component(it.component), within(it)], ' ') },
    { title: 'Before', fold: 'labelled', cell: ({ before }) => money(before) },
    { title: 'After', fold: 'labelled', cell: ({ after }) => money(after) },
    { title: 'Change', only: 'page', cell: ({ change }) => signed(money(change)) },
    isPriced && { title: yearly(answer), fold: 'labelled', cell: ({ dollars }) => signed(money(dollars)) },
    isPriced && { title: 'Worked on', only: 'page', fold: 'labelled', cell: workedOn },
    { title: 'Filing and sheet', only: 'page', fold: true, cell: cite },
    { title: 'Kind', only: 'terminal', cell: (it) => kind(it.kind) },
    { title: 'Filing', only: 'terminal', cell: ({ filing }) => filing },
    { title: 'Sheet', only: 'terminal', cell: ({ sheet }) => describeSheet(sheet) },
    { title: 'Note', only: 'terminal', cell: note },
  ];
}

function fileColumns({ book, position, totals, changes }: Changes): Column<PricedChange>[] {
  return keyedColumns<PricedChange>({
    on: ({ on }) => day(on),
    ...asText('class', 'charge', 'per', 'block'),
    when: ({ when }) => options(when),
    ...asText('component', 'within', 'how', 'kind'),
    ...asFigures('before', 'after', 'change'),
    ...(totals && asFigures('dollars')),
    filing: ({ filing }) => filing,
    sheet: ({ sheet }) => sheet?.number,
    revision: ({ sheet }) => sheet?.revision,
    certainty: ({ certainty }) => certainty,
    book: () => book,
    position: () => position,
    ...(changes.some(({ source }) => source !== null) && {
      document: ({ source }) => source?.document,
      page: ({ source }) => source?.page,
    }),
    ...(totals && {
      volume: ({ volume }) => figure(volume?.quantity),
      volume_source: ({ volume }) => volume?.source,
      volume_from: ({ volume }) => volume?.from,
      volume_to: ({ volume }) => volume?.to,
    }),
  });
}

export function changesReport(answer: Changes): Report {
  const { changes, from, to } = answer;
  const [classes, days] = [new Set(changes.map((it) => it.class)).size, new Set(changes.map(({ on }) => on)).size];
  const span = text`${from !== null && text`from ${day(from)} `}up to ${day(to)}`;
  const summary = text`${counted(changes.length, 'change')} to ${counted(classes, 'class')} on ${counted(days, 'day')}`;
  const columns = [...shownColumns(answer), ...fileColumns(answer)];
  return report(answer, [
    only('terminal', changes.length === 0 ? headline(text`No such change ${span}.`) : headline(summary, span)),
    cautions(answer.warnings),
    totalsTable(answer),
    table({
      label: 'Changes',
      rows: changes,
      long: 'paged',
      columns,
      heading: either('', 'Change by change'),
      note: either('', 'oldest first'),
    }),
    slotBlock('more'),
  ]);
}
