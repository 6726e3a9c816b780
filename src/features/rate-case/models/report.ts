import type { Figure } from '../../../../events/values/figure';
import { capitalized, spelledOut } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import { headline, paragraph, type Report, report, table } from '../../../reports/report';
import { type Column } from '../../../reports/table';
import { cite, counted, day, figure, money, percent, text } from '../../../reports/text';
import { leftByRounding } from '../allocation-report';
import type { Amortization } from './amortization';
import type { CostOfService } from './cost-of-service';
import type { DecoupledPeriod, Decoupling } from './decoupling';
import type { RevenueRequirement } from './revenue-requirement';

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

export function amortizationReport({
  title,
  balance,
  monthly,
  rate,
  months,
  interest,
  leftOver,
}: Amortization): Report {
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
