import { describeSheet } from '../../../../events/filings/change-summary';
import { UNKNOWN } from '../../../../events/values/figure';
import { UNITS } from '../../../../events/values/units';
import type { Answer } from '../../../../projections/answer';
import type { Assurance } from '../../../../projections/timeline/evidence';
import type { Allocation } from '../../../features/rate-case/allocate';
import type { Impact } from '../../../features/rate-case/impact';
import type { Movement } from '../../../features/rate-case/movement';
import type { ClassRevenue, ComponentRevenue, Revenue } from '../../../features/rate-case/revenue';
import { type AnswerTable, answerTable } from '../../../tables/answer-table';
import { showTable } from './answer-table';
import { paragraphs, printable, type Row } from './table';
import { footer, leftByRounding, money, notes, signed, staleBanner } from './words';

/** Adds the heading, the warnings and the position to an answer's tables. */
export function framed(answer: Answer & Assurance, heading: string, ...body: (string | false)[]): string {
  const { warnings, certainty } = answer;
  return paragraphs(staleBanner(warnings), `${heading} (${certainty})`, ...body, notes(warnings), footer(answer));
}

const MOVEMENT = ['before', 'after', 'change', 'percent'] as const;
const cellsOf = (movement: Movement): Row => MOVEMENT.map((key) => movement[key]);

export function impactTable({ classes, unit }: Impact): AnswerTable {
  const titles = ['bill', 'revenue'].flatMap((what) => MOVEMENT.map((key) => `>${what}_${key}`));
  return answerTable(
    ['class', 'name', `>average_${UNITS[unit].field}`, ...titles],
    classes.map((it) => [it.class, it.name, it.averageTherms, ...cellsOf(it), ...cellsOf(it.revenue)]),
  );
}

export function showImpact(impact: Impact): string {
  const { from, to, whatIf, classes, revenue } = impact;
  const titles = MOVEMENT.map((key) => `>${key}`);
  const shown = ({ before, after, change, percent }: Movement): Row => [
    before,
    after,
    change,
    percent && signed(percent),
  ];
  const bills = classes.map((it) => [it.class, it.averageTherms.replace(/\.?0+$/, ''), ...shown(it)]);
  const revenues = [...classes.map((it) => [it.class, ...shown(it.revenue)]), ['total', ...shown(revenue)]];
  return framed(
    impact,
    `Impact from ${from} to ${to}${whatIf === null ? '' : `, with ${whatIf}`}`,
    'Average monthly bill',
    showTable(answerTable(['class', `>${UNITS[impact.unit].many}`, ...titles], bills)),
    'Revenue a year',
    showTable(answerTable(['class', ...titles], revenues)),
  );
}

/** Each component, and after it those within it. */
function nested(components: readonly ComponentRevenue[], ...path: string[]): [ComponentRevenue, string[]][] {
  return components.flatMap((it): [ComponentRevenue, string[]][] => [
    [it, path],
    ...nested(it.includes, ...path, it.component),
  ]);
}

/** An amount that is within another has a column of its own, so that `amount` adds up to the total. */
export function revenueTable({ classes }: Revenue): AnswerTable {
  const rows = classes.flatMap((each) =>
    nested(each.components).flatMap(([{ component, role, lines = [] }, path]) =>
      lines.map(({ charge, block, per, quantity, rate, amount, filing, sheet }) => [
        ...[each.class, component, path.at(-1), role, charge, block, per, quantity, rate],
        ...(path.length === 0 ? [amount, null] : [null, amount]),
        ...[filing, describeSheet(sheet)],
      ]),
    ),
  );
  const names = ['class', 'component', 'within', 'role', 'charge', '>block', 'per'];
  return answerTable([...names, '>quantity', '>rate', '>amount', '>included', 'filing', 'sheet'], rows);
}

export function showRevenue(revenue: Revenue): string {
  const rowsOf = (label: string, { components, total }: Pick<Revenue, 'components' | 'total'>): Row[] => [
    ...nested(components).map(([{ component, name, amount }, { length: depth }], at) => [
      ...[at === 0 ? label : '', '  '.repeat(depth) + component],
      ...[depth === 0 ? amount : null, depth === 0 ? null : amount, name === component ? '' : name],
    ]),
    [label, 'total', total],
  ];
  const { classes } = revenue;
  const rows = [
    ...classes.flatMap((it) => rowsOf(it.class, it)),
    ...(classes.length > 1 ? rowsOf('all', revenue) : []),
  ];
  const titles = ['class', 'component', '>revenue', '>included', 'name'];
  const { on, from, fromCertainty, target, leftOut } = revenue;
  const changeOf = (it: Revenue | ClassRevenue): Row => [it.before, it.change, it.percent && signed(it.percent)];
  const shares = [
    ...classes.map((it) => [it.class, it.total, it.share, ...changeOf(it)]),
    ['all', revenue.total, null, ...changeOf(revenue)],
  ];
  return framed(
    revenue,
    `Revenue a year at the rates of ${on}`,
    showTable(answerTable(titles, rows)),
    `Against the rates of ${from} (${fromCertainty})`,
    showTable(answerTable(['class', '>revenue', '>share', '>before', '>change', '>percent'], shares)),
    target !== null &&
      `The total less the target of ${money(target.amount, revenue)} is ${money(target.difference, revenue)}${target.percent && target.percent !== UNKNOWN ? ` (${signed(target.percent)}%)` : ''}.`,
    leftOut.map((it) => printable(`Left out (${it.rule}): ${it.name}, for class ${it.classes.join(', ')}.`)).join('\n'),
  );
}

export function allocationTable({ rates, unit }: Allocation): AnswerTable {
  return answerTable(
    ['class', '>block', '>up_to', `>${UNITS[unit].field}`, '>rate', '>collected'],
    rates.map((it) => [it.class, it.block, it.upTo, it.therms, it.rate, it.collected]),
  );
}

export function showAllocation(allocation: Allocation): string {
  const { amount, revenueSensitive, grossedUp, method, on, classes, collected, leftOver } = allocation;
  const basis = method === 'equal-cent' ? UNITS[allocation.unit].many : method.replace('equal-', '');
  const rows = classes.map((it) => [it.class, it.basis, it.share, it.collected]);
  return framed(
    allocation,
    `${money(amount, allocation)} grossed up by ${revenueSensitive}% is ${money(grossedUp, allocation)}, allocated by ${method} on ${on}`,
    showTable(answerTable(['class', `>${basis}`, '>share', '>collected'], rows)),
    showTable(allocationTable(allocation)),
    `The rates collect ${money(collected, allocation)}. ${leftByRounding(leftOver, grossedUp, allocation)}`,
  );
}
