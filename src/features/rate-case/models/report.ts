import type { PostingLine } from '../../../../events/accounts/posting-line';
import type { DecouplingRule } from '../../../../events/rules/weather';
import type { Day } from '../../../../events/values/calendar';
import type { Figure } from '../../../../events/values/figure';
import { capitalized, spelledOut } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { Answer } from '../../../../projections/answer';
import type { Assurance } from '../../../../projections/timeline/evidence';
import type { Source } from '../../../../projections/timeline/source';
import { headline, paragraph, report, type Report, table } from '../../../reports/report';
import type { Column } from '../../../reports/table';
import { cite, counted, day, figure, money, percent, text } from '../../../reports/text';
import { leftByRounding } from '../allocation-report';
import type { PaidMonth } from '../term';

/** Amounts are in the unit of the inputs, and returns and tax rates are percentages. */
export interface RevenueRequirement {
  readonly title: string | null;
  readonly rateBase: Figure;
  readonly presentNetRevenue: Figure;
  readonly presentReturn: Figure;
  readonly requiredNetRevenue: Figure;
  readonly deficiency: Figure;
  readonly taxRate: Figure;
  /** Revenue for each dollar of net revenue. */
  readonly grossUp: Figure;
  readonly incomeTax: Figure;
  readonly revenueSensitiveCosts: Figure;
  readonly increase: Figure;
  readonly adjustments: readonly { readonly name: string; readonly revenue: Figure }[];
  /** This key and the next three include the adjustments. */
  readonly totalIncrease: Figure;
  readonly finalRateBase: Figure;
  readonly finalNetRevenue: Figure;
  readonly rateOfReturn: Figure;
}

export interface DecoupledPeriod {
  readonly name: string;
  readonly customers: Figure;
  readonly therms: Figure;
  readonly normalized: Figure;
  readonly baseline: Figure;
  readonly difference: Figure;
  /** Positive if owed to customers. */
  readonly deferral: Figure;
}

export interface Decoupling extends Answer, Assurance {
  readonly title: string | null;
  readonly class: string;
  readonly on: Day;
  readonly rule: Pick<DecouplingRule, 'baseline' | 'coefficient' | 'margin'> & Pick<Source, 'filing' | 'sheet'>;
  readonly periods: readonly DecoupledPeriod[];
  readonly deferral: Figure;
  readonly owedTo: 'customers' | 'company' | null;
  /** The deferral with the sign of a rate, as `allocate` and `amortize` take it. */
  readonly toCollect: Figure;
  /** Only with an `account`: each month's deferral, as `post` takes it. */
  readonly postings?: readonly PostingLine[];
}

export type YearCosts<T> = Readonly<
  Record<'rateBase' | 'depreciation' | 'operating' | 'debt' | 'equity' | 'tax' | 'total', T>
>;

export interface Levelized {
  readonly paybackYears: number;
  readonly presentValue: Figure;
  readonly yearly: Figure;
  readonly monthly: Figure;
}

export interface CostOfService extends Levelized {
  readonly title: string | null;
  /** The weighted cost of capital, as a percentage. */
  readonly discountRate: Figure;
  /** Rounded for show only. `total` is after the revenue-sensitive gross-up. */
  readonly years: readonly (YearCosts<Figure> & { readonly year: number })[];
  /** The file's own period and the others, shortest first. */
  readonly paybacks: readonly Levelized[];
}

export interface AmortizedMonth extends PaidMonth {
  readonly month: number;
  readonly therms: Figure | null;
}

export interface Amortization {
  readonly title: string | null;
  readonly balance: Figure;
  /** The monthly payment; null when amortizing by usage. */
  readonly monthly: Figure | null;
  readonly rate: Figure | null;
  readonly interest: Figure;
  readonly amortized: Figure;
  /** What the rounding of `rate` leaves. The last level amount takes up its own rounding. */
  readonly leftOver: Figure;
  readonly months: readonly AmortizedMonth[];
}

/** A column for each of these properties, titled and keyed after it: `rateBase` is "Rate base" and `rate_base`. */
function figureColumns<Key extends string>(...names: Key[]): Column<Readonly<Record<Key, Figure | number | null>>>[] {
  return names.map((name) => ({
    title: spelledOut(name),
    key: spelledOut(name).toLowerCase().replaceAll(' ', '_'),
    cell: (row) => figure(row[name]?.toString()),
  }));
}

export function requirementReport(it: RevenueRequirement): Report {
  const adjusted = [
    ...it.adjustments.map(({ name, revenue }) => [name, revenue]),
    ['Total increase', it.totalIncrease],
    ['Adjusted rate base', it.finalRateBase],
    ['Adjusted net revenue', it.finalNetRevenue],
  ];
  const rows = [
    ['Rate base', it.rateBase],
    ['Present net revenue', it.presentNetRevenue],
    ['Present return, %', it.presentReturn],
    ['Required net revenue', it.requiredNetRevenue],
    ['Deficiency', it.deficiency],
    [`Income tax at ${it.taxRate}%`, it.incomeTax],
    ['Revenue-sensitive costs', it.revenueSensitiveCosts],
    ['Revenue increase', it.increase],
    ['Gross-up', it.grossUp],
    ...(it.adjustments.length > 0 ? adjusted : []),
    ['Rate of return, %', it.rateOfReturn],
  ];
  return report({}, [
    paragraph(it.title),
    table({
      label: 'Revenue requirement',
      rows,
      columns: [
        { title: 'Line', key: 'line', cell: ([line]) => line },
        { title: 'Figure', key: 'figure', cell: ([, value]) => figure(value) },
      ],
    }),
  ]);
}

export function costReport({ title, monthly, paybackYears, discountRate, paybacks, years }: CostOfService): Report {
  return report({}, [
    paragraph(title),
    headline(
      text`${money(monthly)} a month, levelized over ${counted(paybackYears, 'year')} at ${percent(discountRate)}`,
    ),
    table({
      label: 'Payback periods',
      rows: paybacks,
      columns: [
        { title: 'Payback years', cell: (it) => it.paybackYears },
        { title: 'Present value', cell: (it) => money(it.presentValue) },
        { title: 'A year', cell: (it) => money(it.yearly) },
        { title: 'A month', cell: (it) => money(it.monthly) },
      ],
    }),
    table({
      label: 'Cost by year',
      rows: years,
      columns: figureColumns('year', 'rateBase', 'depreciation', 'operating', 'debt', 'equity', 'tax', 'total'),
    }),
  ]);
}

export function amortizationReport(answer: Amortization): Report {
  const { title, balance, monthly, rate, months, interest, leftOver } = answer;
  const pace = rate === null ? text`${money(monthly)} a month` : text`${figure(rate)} a therm`;
  const volume = rate === null ? [] : ['therms' as const];
  return report({}, [
    paragraph(title),
    headline(
      text`${money(balance)} over ${counted(months.length, 'month')}: ${pace}, with ${money(interest)} of interest`,
    ),
    table({
      label: 'Amortization',
      rows: months,
      columns: figureColumns('month', ...volume, 'opening', 'interest', 'amortized', 'closing'),
    }),
    rate !== null && paragraph(leftByRounding(leftOver, balance)),
  ]);
}

export function decouplingReport(answer: Decoupling): Report {
  const { rule, deferral, owedTo } = answer;
  const { field, many } = UNITS[answer.unit];
  const owed = text`${money(deferral.replace('-', ''))} is owed to ${owedTo === 'company' ? 'the company' : owedTo}.`;
  return report(answer, [
    headline(`Decoupling deferral of class ${answer.class}`, text`by the rule of ${day(answer.on)}`, answer),
    paragraph(answer.title),
    paragraph(
      text`Baseline ${figure(rule.baseline)}, coefficient ${rule.coefficient}, margin ${rule.margin} [${cite(rule)}]`,
    ),
    table<DecoupledPeriod>({
      label: 'Decoupling',
      rows: answer.periods,
      columns: [
        { title: 'Period', key: 'period', cell: ({ name }) => name },
        ...figureColumns('customers'),
        { title: capitalized(many), key: field, cell: ({ therms }) => figure(therms) },
        ...figureColumns('normalized', 'baseline', 'difference', 'deferral'),
      ],
    }),
    paragraph(owedTo === null ? 'Nothing is owed.' : owed),
  ]);
}
