import { describeSheet } from '../../../events/filings/change-summary';
import type { Role } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Answer } from '../../../projections/answer';
import type { Assurance, Certainty } from '../../../projections/timeline/evidence';
import type { CitedSource } from '../../../projections/timeline/source';
import { type Block, headline, lines, paragraph, report, type Report, table } from '../../reports/report';
import { asFigures, assuranceColumns, asText, keyedColumns } from '../../reports/table';
import { component, day, figure, money, percent, rateClass, signed, text } from '../../reports/text';
import type { Movement } from './amounts';
import { changeInWords } from './impact-report';
import type { LeftOut } from './left-out';
import type { YearLine } from './year';

export interface RevenueLine extends YearLine, Pick<CitedSource, 'kind' | 'filing' | 'sheet' | 'source'> {}

export interface ComponentRevenue {
  readonly component: string;
  readonly name: string;
  readonly role: Role;
  readonly amount: Figure;
  /** Amounts that are already inside this one. */
  readonly includes: readonly ComponentRevenue[];
  /** Only under a class. */
  readonly lines?: readonly RevenueLine[];
}

/** A total, against the rates of `from`. `percent` is null where they brought nothing. */
export interface RevenueTotal extends Omit<Movement, 'after'> {
  readonly total: Figure;
  /** "Total", and what it leaves out. */
  readonly totalLabel: string;
}

export interface ClassRevenue extends RevenueTotal {
  readonly class: string;
  readonly name: string;
  readonly therms: Figure;
  readonly customers: Figure | null;
  readonly components: readonly ComponentRevenue[];
  /** Percent of the total of all the classes. Null if that is zero. */
  readonly share: Figure | null;
}

export interface Revenue extends Answer, Assurance, RevenueTotal {
  readonly on: Day;
  /** The day that is compared with, and how far its rates can be trusted. */
  readonly from: Day;
  readonly fromCertainty: Certainty;
  /** `difference` is the total less the target. Null unless one is given. */
  readonly target: { readonly amount: Figure; readonly difference: Figure; readonly percent: Figure | null } | null;
  /** The rules in force that add to bills, and that a year's determinants cannot price. */
  readonly leftOut: readonly LeftOut[];
  readonly classes: readonly ClassRevenue[];
  /** Of all the classes together. */
  readonly components: readonly ComponentRevenue[];
}

interface Nested extends ComponentRevenue {
  /** The components that it is within, the outermost first. */
  readonly parents: readonly string[];
}

/** Each component, and after it those within it. */
function nested(components: readonly ComponentRevenue[], ...parents: string[]): Nested[] {
  return components.flatMap((it) => [{ ...it, parents }, ...nested(it.includes, ...parents, it.component)]);
}

/** An amount that is within another has a column of its own, so that `amount` adds up to the total. */
function everyLine(revenue: Revenue): Block {
  const rows = revenue.classes.flatMap((each) =>
    nested(each.components).flatMap(({ component: id, role, parents, lines: own = [] }) =>
      own.map((line: RevenueLine) => ({ ...line, class: each.class, component: id, role, within: parents.at(-1) })),
    ),
  );
  const columns = keyedColumns<(typeof rows)[number]>({
    ...asText('class', 'component', 'within', 'role', 'charge', 'block', 'per'),
    ...asFigures('quantity', 'rate'),
    amount: ({ within, amount }) => figure(within ? null : amount),
    included: ({ within, amount }) => figure(within ? amount : null),
    ...asText('filing'),
    sheet: ({ sheet }) => describeSheet(sheet),
  });
  return table({ label: 'Revenue', rows, columns: [...columns, ...assuranceColumns(revenue)] });
}

function byComponent(revenue: Revenue): Block {
  const groups = [...revenue.classes, ...(revenue.classes.length > 1 ? [{ ...revenue, class: 'all' }] : [])];
  const rows = groups.flatMap(({ class: code, components, total, totalLabel }) => [
    ...nested(components).map((it, at) => ({ ...it, code: at === 0 && code })),
    { code, component: 'total', name: totalLabel === 'Total' ? '' : totalLabel, amount: total, parents: [] },
  ]);
  return table({
    label: 'Revenue by component',
    rows,
    columns: [
      { title: 'Class', cell: ({ code }) => code },
      { title: 'Component', cell: (it) => ['  '.repeat(it.parents.length), component(it.component)] },
      { title: 'Revenue', cell: ({ parents, amount }) => parents.length === 0 && money(amount) },
      { title: 'Included', cell: ({ parents, amount }) => parents.length > 0 && money(amount) },
      { title: 'Name', cell: (it) => it.name !== it.component && it.name },
    ],
  });
}

export function revenueReport(revenue: Revenue): Report {
  const { on, from, fromCertainty, target, total, totalLabel, leftOut } = revenue;
  return report(revenue, [
    headline(text`Revenue a year at the rates of ${day(on)}`, undefined, revenue),
    everyLine(revenue),
    byComponent(revenue),
    table({
      label: 'Revenue by class',
      heading: text`Against the rates of ${day(from)}`,
      note: fromCertainty,
      rows: revenue.classes,
      columns: [
        { title: 'Class', cell: (it) => rateClass(it.class) },
        { title: 'Revenue', cell: (it) => money(it.total) },
        { title: 'Share', cell: (it) => percent(it.share) },
        { title: 'Before', cell: (it) => money(it.before) },
        { title: 'Change', cell: (it) => money(it.change) },
        { title: 'Percent', cell: (it) => signed(percent(it.percent)) },
      ],
    }),
    paragraph(
      text`${totalLabel}: ${money(total)}. Against ${money(revenue.before)}, that is ${changeInWords(revenue)}.`,
    ),
    target &&
      paragraph(
        text`The total less the target of ${money(target.amount)} is ${changeInWords({ ...target, change: target.difference })}.`,
      ),
    lines(leftOut.map((it) => `Left out (${it.rule}): ${it.name}, for class ${it.classes.join(', ')}.`)),
  ]);
}
