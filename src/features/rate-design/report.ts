import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { monthName } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { chargeNamer } from '../../reports/charges';
import { facts, headline, report, type Report, table } from '../../reports/report';
import { asText, type Column, keyedColumns } from '../../reports/table';
import { day, figure, money, percent, rateClass, signed, text } from '../../reports/text';
import type { FilingText } from '../filings';
import type { Pga, RenewedRule, SampleImpact } from '../rate-case';
import { pgaBlocks } from '../rate-case/pga/report';

export interface DesignedClass {
  readonly class: string;
  /** In a year, at present rates. This and `percent` are `unknown` where a rate is on record only as a total. */
  readonly margin: Figure;
  readonly target: Figure;
  readonly percent: Figure | null;
  /** What the rounded rates collect beyond the present ones. */
  readonly collected: Figure;
  readonly leftOver: Figure;
}

export interface DesignedRate {
  readonly class: string;
  readonly charge: string;
  readonly per: string;
  readonly block: number;
  readonly upTo: Figure | null;
  /** Only where the charge has seasons. */
  readonly months?: readonly number[];
  readonly how: 'set' | 'solved';
  /** The billing units of a year. */
  readonly quantity: Figure;
  /** The margin. */
  readonly before: Figure;
  readonly after: Figure;
  readonly marginChange: Figure;
  /** With the adjustments in `net-of`. Without any, it is `marginChange`. */
  readonly change: Figure;
  readonly collected: Figure;
}

export interface RateCase extends Answer, Assurance {
  readonly filing: string;
  readonly effective: Day;
  /** The first day of the new margins. */
  readonly from: Day;
  readonly docket: string | null;
  readonly replaces: string | null;
  /** The paths of the files that the input names. */
  readonly files: readonly string[];
  readonly increase: Figure;
  readonly collected: Figure;
  readonly leftOver: Figure;
  readonly classes: readonly DesignedClass[];
  readonly rates: readonly DesignedRate[];
  readonly renewed: readonly RenewedRule[];
  /** A month's bill at each level of usage. With a PGA, they are of the whole filing. */
  readonly bills: readonly SampleImpact[];
  readonly pga: Pick<Pga, 'until' | 'derivations' | 'proofs' | 'rates'> | null;
  /** Ready for `record`. Null where a present margin is not on record. */
  readonly proposal: FilingText | null;
}

export function rateCaseReport(answer: RateCase): Report {
  const { filing, from, increase, collected, leftOver, classes, rates, renewed, bills, replaces, pga } = answer;
  const byClass: Column<{ class: string }> = { title: 'Class', key: 'class', cell: (it) => rateClass(it.class) };
  const isNet = rates.some(({ change, marginChange }) => change !== marginChange);
  return report(answer, [
    headline(text`Rate case ${filing}`, text`${signed(money(increase))} a year from ${day(from)}`),
    facts(
      ['The rounded rates collect', money(collected)],
      ['Left over', money(leftOver)],
      replaces !== null && ['Replaces', replaces],
    ),
    table<DesignedClass>({
      heading: 'Spread',
      rows: classes,
      columns: [
        byClass,
        { title: 'Present margin', key: 'margin', fold: 'labelled', cell: ({ margin }) => money(margin) },
        { title: 'Target', key: 'target', cell: ({ target }) => money(target) },
        { title: '%', key: 'percent', cell: (it) => percent(it.percent) },
        { title: 'Collected', key: 'collected', fold: 'labelled', cell: (it) => money(it.collected) },
        { title: 'Left over', key: 'left_over', fold: 'labelled', cell: (it) => money(it.leftOver) },
      ],
    }),
    table<DesignedRate>({
      label: 'Rates',
      heading: 'Margins',
      main: true,
      rows: rates,
      long: 'shortened',
      columns: [
        byClass,
        { title: 'Charge', fold: true, cell: chargeNamer(rates) },
        {
          title: 'Months',
          key: 'months',
          optional: true,
          fold: true,
          cell: (it) => it.months?.map(monthName).join(' '),
        },
        ...keyedColumns<DesignedRate>(asText('charge', 'per', 'block', 'how')),
        { title: 'Units a year', key: 'quantity', fold: 'labelled', cell: ({ quantity }) => figure(quantity) },
        { title: 'Present', key: 'before', fold: 'labelled', cell: ({ before }) => money(before) },
        { title: 'New', key: 'after', cell: ({ after }) => money(after) },
        { title: 'Change', key: 'margin_change', cell: ({ marginChange }) => signed(money(marginChange)) },
        isNet && { title: 'Net', key: 'change', fold: 'labelled', cell: ({ change }) => signed(money(change)) },
        { title: 'Collects', key: 'collected', fold: 'labelled', cell: (it) => money(it.collected) },
      ],
    }),
    table<RenewedRule>({
      label: 'Renewed rules',
      heading: 'Rules that follow the margin',
      rows: renewed,
      columns: [
        byClass,
        { title: 'Rule', key: 'rule', cell: ({ rule }) => rule },
        { title: 'Present', key: 'before', cell: ({ before }) => money(before) },
        { title: 'New', key: 'after', cell: ({ after }) => money(after) },
      ],
    }),
    table<SampleImpact>({
      label: 'Bills',
      heading: 'Monthly bills',
      note: pga ? 'with the PGA' : 'with all else as it stands',
      rows: bills,
      long: 'shortened',
      columns: [
        byClass,
        { title: '% of average', key: 'level', fold: 'labelled', cell: ({ level }) => level },
        { title: UNITS[answer.unit].many, key: 'therms', cell: ({ therms }) => figure(therms) },
        { title: 'Present', key: 'before', fold: 'labelled', cell: ({ before }) => money(before) },
        { title: 'New', key: 'after', fold: 'labelled', cell: ({ after }) => money(after) },
        { title: 'Change', key: 'change', cell: ({ change }) => signed(money(change)) },
        { title: '%', key: 'percent', fold: 'labelled', cell: (it) => signed(percent(it.percent)) },
      ],
    }),
    pga && pgaBlocks(pga),
  ]);
}
