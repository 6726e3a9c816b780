import type { Day } from '../../../events/values/calendar';
import { Exact, type Figure, toFigure } from '../../../events/values/figure';
import { capitalized } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { headline, only, paragraph, report, type Report, table } from '../../reports/report';
import { assuranceColumns, type Column } from '../../reports/table';
import { day, either, figure, money, percent, rateClass, signed, text, type Text, trimmed } from '../../reports/text';
import type { Movement } from './amounts';

/** The average monthly bill, and a year's revenue. */
export interface ClassImpact extends Movement {
  readonly class: string;
  readonly name: string;
  /** Rounded to six decimals for show. */
  readonly averageTherms: Figure;
  readonly revenue: Movement;
}

export interface SampleImpact extends Movement {
  readonly class: string;
  /** The percent of the class's average usage. */
  readonly level: number;
  readonly therms: Figure;
}

export interface Impact extends Answer, Assurance {
  readonly from: Day;
  readonly to: Day;
  /** The id of the what-if filing. */
  readonly whatIf: string | null;
  readonly classes: readonly ClassImpact[];
  readonly revenue: Movement;
  /** "Total", and what the revenue leaves out. */
  readonly totalLabel: string;
  /** "Average monthly bill", and what the bills leave out. */
  readonly billLabel: string;
}

const MOVEMENT = ['before', 'after', 'change', 'percent'] as const;

function movementColumns(pick: (row: ClassImpact) => Movement): Column<ClassImpact>[] {
  return [
    { title: 'Before', fold: 'labelled', cell: (row) => money(pick(row).before) },
    { title: 'After', fold: 'labelled', cell: (row) => money(pick(row).after) },
    { title: 'Change', cell: (row) => either(money(pick(row).change), signed(money(pick(row).change))) },
    { title: 'Percent', under: 'Change', cell: (row) => signed(percent(pick(row).percent)) },
  ];
}

function fileColumns(prefix: string, pick: (row: ClassImpact) => Movement): Column<ClassImpact>[] {
  return MOVEMENT.map((key) => ({ key: `${prefix}_${key}`, cell: (row) => figure(pick(row)[key]) }));
}

/** `+$5.00 (+0.88%)`. */
export function changeInWords(moved: Pick<Movement, 'change' | 'percent'>): Text {
  const hasPercent = moved.percent !== null && /\d/.test(moved.percent);
  return [signed(money(moved.change)), hasPercent && text` (${signed(percent(moved.percent))})`];
}

export function impactReport(impact: Impact): Report {
  const { from, to, whatIf, classes, revenue, totalLabel } = impact;
  const { field, many } = UNITS[impact.unit];
  const className: Column<ClassImpact> = { title: 'Class', cell: (row) => rateClass(row.class) };
  const usage = ({ averageTherms }: ClassImpact): Text =>
    either(trimmed(averageTherms), text`${trimmed(toFigure(new Exact(averageTherms), 1))} ${many} a month`);
  return report(impact, [
    only('terminal', headline(text`Impact from ${from} to ${to}`, whatIf !== null && `with ${whatIf}`, impact)),
    only(
      'page',
      headline(text`Revenue changes by ${signed(money(revenue.change))} a year`, text`from ${day(to)}`, impact),
    ),
    table<ClassImpact>({
      label: 'Impact on each class',
      heading: impact.billLabel,
      rows: classes,
      columns: [
        { ...className, key: 'class' },
        { key: 'name', cell: ({ name }) => name },
        { key: `average_${field}`, cell: ({ averageTherms }) => figure(averageTherms) },
        { title: capitalized(many), under: 'Class', cell: usage },
        ...movementColumns((row) => row),
        ...fileColumns('bill', (row) => row),
        ...fileColumns('revenue', (row) => row.revenue),
        ...assuranceColumns(impact),
      ],
    }),
    table({
      label: 'Revenue of each class',
      heading: 'Revenue a year',
      rows: classes,
      long: 'shortened',
      columns: [className, ...movementColumns((row) => row.revenue)],
    }),
    paragraph(
      text`${totalLabel}: ${money(revenue.before)} becomes ${money(revenue.after)}, ${changeInWords(revenue)}.`,
    ),
  ]);
}
