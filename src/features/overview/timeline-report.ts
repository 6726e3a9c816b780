import type { Options } from '../../../events/filings/change';
import type { Day } from '../../../events/values/calendar';
import { type Figure, subtractFigures } from '../../../events/values/figure';
import type { Answer } from '../../../projections/answer';
import { classTitle } from '../../reports/charges';
import {
  type Blocks,
  cautions,
  headline,
  notes,
  paragraph,
  type Report,
  report,
  section,
  standing,
  table,
} from '../../reports/report';
import {
  badge,
  cite,
  day,
  days,
  id,
  joined,
  link,
  type LinkParams,
  money,
  per,
  signed,
  slot,
  small,
  type Text,
  text,
} from '../../reports/text';
import type { CitedCharge, CitedRate, Period } from './periods';

export interface Timeline extends Answer {
  readonly class: string;
  readonly name: string;
  readonly options: Options;
  readonly from: Day;
  readonly to: Day;
  /** In order, and with no day left out. */
  readonly periods: readonly Period[];
}

/** One rate over one period. It is null where the class has rates, but not this one. */
export interface RatePeriod extends Omit<Period, 'charges' | 'certainty'> {
  readonly certainty: string;
  readonly rate: Figure | null;
  readonly parts: readonly CitedRate[];
}

export function timelineReport(timeline: Timeline): Report {
  const rows = timeline.periods.flatMap((period): { period?: Period; charge?: CitedCharge }[] => [
    { period, charge: period.charges[0] },
    ...period.charges.slice(1).map((charge) => ({ charge })),
  ]);
  const rates = ({ blocks }: CitedCharge): Text =>
    joined(
      blocks.map(({ rate }) => rate),
      ' / ',
    );
  // A stale period says so in its row. A proposal or an interim filing is named too, once.
  const doubts = timeline.periods.flatMap(({ warnings }) =>
    warnings.filter(({ code }) => ['proposed', 'interim'].includes(code)),
  );
  return report(timeline, [
    headline(classTitle(timeline.class, timeline.name)),
    cautions([...new Map(doubts.map((warning) => [warning.message, warning])).values()]),
    table({
      label: 'Periods',
      rows,
      columns: [
        { title: 'From', cell: ({ period }) => day(period?.from) },
        { title: 'To', cell: ({ period }) => day(period?.to) },
        { title: 'Certainty', cell: ({ period }) => period && badge(standing(period)) },
        { title: 'Charge', cell: ({ charge }) => id(charge?.charge) },
        { title: 'Per', cell: ({ charge }) => per(charge?.per) },
        { title: 'Rate by block', cell: ({ charge }) => charge && rates(charge) },
      ],
    }),
  ]);
}

/** One rate through the periods. `address` is the page's, which the links keep. */
export function ratePeriods(
  periods: readonly RatePeriod[],
  chosen: RatePeriod | undefined,
  address: LinkParams,
): Blocks {
  const change = (period: RatePeriod): Text => {
    const before = periods[periods.indexOf(period) - 1];
    if (!before?.rate || !period.rate) return undefined;
    const sides = { from: before.to, to: period.from, charge: address.charge, block: address.block };
    return link('compare', sides, signed(money(subtractFigures(period.rate, before.rate))));
  };
  const dates = ({ from, to, warnings }: RatePeriod): Text => [
    link('timeline', { ...address, on: from, page: undefined }, days(from, to)),
    warnings.some(({ code }) => code === 'missing-revisions') && small('Later revisions are missing'),
  ];
  return table({
    heading: 'Periods',
    rows: periods,
    long: 'paged',
    opensAt: chosen,
    rowStyle: (period) => period === chosen && 'chosen',
    columns: [
      { title: 'Service dates', cell: dates },
      { title: 'Certainty', fold: true, cell: ({ certainty }) => badge(certainty) },
      { title: 'Rate', cell: ({ rate }) => money(rate) },
      { title: 'Change', cell: change },
    ],
  });
}

export function periodComponents({ from, to, certainty, warnings, parts }: RatePeriod): Blocks {
  const components = table({
    label: 'Components in the chosen period',
    rows: parts,
    columns: [
      { title: 'Component', cell: (part) => slot('component', part) },
      { title: 'Rate', cell: ({ rate }) => money(rate) },
      { title: 'Filing and sheet', fold: true, cell: cite },
    ],
  });
  const blocks =
    certainty === 'missing'
      ? paragraph('No rates are on record for these days.')
      : [
          parts.length > 0
            ? components
            : paragraph('Not listed for these days. It may not have applied, or may be inside a sum.'),
          notes(warnings),
          paragraph(link('rates', { on: from }, text`All rates on ${day(from)}`)),
        ];
  return section(days(from, to), blocks, badge(certainty));
}
