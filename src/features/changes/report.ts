import type { Day } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import { isUnit, type Unit, UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { chargeNamer, ending, usageRange } from '../../reports/charges';
import { causeName } from '../../reports/rate-moves';
import { type Blocks, cautions, headline, only, type Report, report, slotBlock, table } from '../../reports/report';
import { ruleFacts, ruleName } from '../../reports/rules';
import { asDays, asFigures, asText, type Column, keyedColumns } from '../../reports/table';
import {
  badge,
  cite,
  counted,
  day,
  either,
  figure,
  id,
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
import type { PricedChange } from './change';
import type { KindTotal, Remainder } from './totals';

export interface Changes extends Answer, Assurance {
  readonly from: Day | null;
  readonly to: Day;
  /** Null where no determinants are given and no volumes are posted. */
  readonly totals: readonly KindTotal[] | null;
  /** What the listed changes that are `unsplit` are worth together. */
  readonly remainder: Remainder | null;
  /** By day, then class. */
  readonly changes: readonly PricedChange[];
}

const yearly = ({ currency }: Changes): Text =>
  either(`${currency === DEFAULT_CURRENCY ? 'dollars' : currency} a year`, 'A year');

function totalsTable(answer: Changes): Blocks {
  const { totals, remainder } = answer;
  const rows = [...(totals ?? []), ...(remainder ? [{ ...remainder, kind: null }] : [])].flatMap(({ days, ...net }) => [
    ...days.map((each) => ({ included: '0.00', ...net, ...each })),
    ...(days.length > 1 ? [{ included: '0.00', ...net, on: null }] : []),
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
      { title: 'Kind', cell: (it) => kind(it.kind) ?? either('cannot be split', 'Cannot be split') },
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

function note(change: PricedChange, unit: Unit): Text {
  const { how, when, unsplit, certainty, status, rule } = change;
  const facts = rule && how === 'set' && rule.rule === 'term' ? ruleFacts(rule, unit) : [];
  return joined([
    ending(how),
    options(when),
    unsplit && 'cannot be split',
    status !== 'approved' && badge(status),
    certainty !== 'filed' && badge(certainty),
    facts[0]?.[1],
  ]);
}

function shownColumns(answer: Changes): (Column<PricedChange> | false)[] {
  const chargeName = chargeNamer(answer.changes);
  const isPriced = answer.totals !== null;
  const charge = (it: PricedChange): Text => [
    it.usage ? text`${id(it.charge)}, ${usageRange(it.usage)}` : chargeName(it),
    it.per && either('', [', ', per(it.per)]),
  ];
  return [
    { title: 'On', cell: ({ on }) => day(on) },
    { title: 'Class', fold: true, cell: (it) => rateClass(it.class) ?? either('all', 'All classes') },
    { title: 'Charge', under: 'Class', cell: charge },
    {
      title: 'Component',
      fold: true,
      cell: (it) => (it.rule ? either(it.component, ruleName(it.rule)) : causeName(it)),
    },
    { title: 'Before', fold: 'labelled', cell: ({ before }) => money(before) },
    { title: 'After', fold: 'labelled', cell: ({ after }) => money(after) },
    {
      title: 'Change',
      only: 'page',
      cell: (it) => signed(money(it.unsplit || !(it.before ?? it.after) ? null : it.change)),
    },
    isPriced && { title: yearly(answer), fold: 'labelled', cell: ({ dollars }) => signed(money(dollars)) },
    isPriced && { title: 'Worked on', optional: true, fold: 'labelled', cell: workedOn },
    { title: 'Kind', under: 'Component', cell: (it) => kind(it.kind) },
    { title: 'Filing and sheet', fold: true, cell: cite },
    { title: 'Note', under: 'Component', optional: true, cell: (it) => note(it, answer.unit) },
  ];
}

function fileColumns({ book, position, totals, changes }: Changes): Column<PricedChange>[] {
  return keyedColumns<PricedChange>({
    ...asDays('on'),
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
    status: ({ status }) => status,
    unsplit: ({ unsplit }) => unsplit && 'true',
    ...(changes.some(({ usage }) => usage) && {
      usage_above: ({ usage }) => figure(usage?.above),
      usage_up_to: ({ usage }) => figure(usage?.upTo),
    }),
  });
}

export function changesReport(answer: Changes): Report {
  const { changes, from, to } = answer;
  const [classes, days] = [
    new Set(changes.map((it) => it.class).filter((code) => code !== null)).size,
    new Set(changes.map(({ on }) => on)).size,
  ];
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
