import { grouped, plural } from '../../../../events/values/text';
import { UNITS } from '../../../../events/values/units';
import type { Amortization } from '../../../features/rate-case/models/amortization';
import type { CostOfService } from '../../../features/rate-case/models/cost-of-service';
import type { Decoupling } from '../../../features/rate-case/models/decoupling';
import type { RevenueRequirement } from '../../../features/rate-case/models/revenue-requirement';
import { type AnswerTable, answerTable } from '../../../tables/answer-table';
import { showTable } from './answer-table';
import { framed } from './rate-case';
import { paragraphs, printable } from './table';
import { cite, leftByRounding, money } from './words';

const titleOf = ({ title }: { title: string | null }): string | undefined =>
  title === null ? undefined : printable(title);

export function requirementTable(it: RevenueRequirement): AnswerTable {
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
  return answerTable(['line', '>figure'], rows);
}

export function showRequirement(requirement: RevenueRequirement): string {
  return paragraphs(titleOf(requirement), showTable(requirementTable(requirement)));
}

export function costTable({ years }: CostOfService): AnswerTable {
  return answerTable(
    ['>year', '>rate_base', '>depreciation', '>operating', '>debt', '>equity', '>tax', '>total'],
    years.map((it) => [it.year, it.rateBase, it.depreciation, it.operating, it.debt, it.equity, it.tax, it.total]),
  );
}

export function showCost(cost: CostOfService): string {
  const { monthly, paybackYears, discountRate, paybacks } = cost;
  return paragraphs(
    titleOf(cost),
    `${money(monthly)} a month, levelized over ${plural(paybackYears, 'year')} at ${discountRate}%`,
    showTable(
      answerTable(
        ['>payback years', '>present value', '>a year', '>a month'],
        paybacks.map((it) => [it.paybackYears, it.presentValue, it.yearly, it.monthly]),
      ),
    ),
    showTable(costTable(cost)),
  );
}

export function amortizationTable({ months, rate }: Amortization): AnswerTable {
  const therms = <T>(cell: T): T[] => (rate === null ? [] : [cell]);
  return answerTable(
    ['>month', ...therms('>therms'), '>opening', '>interest', '>amortized', '>closing'],
    months.map((it) => [it.month, ...therms(it.therms), it.opening, it.interest, it.amortized, it.closing]),
  );
}

export function showAmortization(amortization: Amortization): string {
  const { balance, monthly, rate, months, interest, leftOver } = amortization;
  const pace = monthly === null ? `${rate ?? ''} a therm` : `${money(monthly)} a month`;
  return paragraphs(
    titleOf(amortization),
    `${money(balance)} over ${plural(months.length, 'month')}: ${pace}, with ${money(interest)} of interest`,
    showTable(amortizationTable(amortization)),
    rate !== null && leftByRounding(leftOver, balance),
  );
}

export function decouplingTable({ periods, unit }: Decoupling): AnswerTable {
  return answerTable(
    ['period', '>customers', `>${UNITS[unit].field}`, '>normalized', '>baseline', '>difference', '>deferral'],
    periods.map((it) => [it.name, it.customers, it.therms, it.normalized, it.baseline, it.difference, it.deferral]),
  );
}

export function showDecoupling(answer: Decoupling): string {
  const { rule, deferral, owedTo } = answer;
  const owed = `${money(deferral.replace('-', ''), answer)} is owed to ${owedTo === 'company' ? 'the company' : 'customers'}.`;
  return framed(
    answer,
    `Decoupling deferral of class ${answer.class}, by the rule of ${answer.on}`,
    titleOf(answer) ?? false,
    `Baseline ${grouped(rule.baseline)}, coefficient ${rule.coefficient}, margin ${rule.margin} [${cite(rule)}]`,
    showTable(decouplingTable(answer)),
    owedTo === null ? 'Nothing is owed.' : owed,
  );
}
