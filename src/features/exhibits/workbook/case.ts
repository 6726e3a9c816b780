import { ClassShare } from '../../../../events/filings/milestone';
import {
  addFigures,
  type Figure,
  isZero,
  sameFigure,
  subtractFigures,
  toMoney,
  UNKNOWN,
} from '../../../../events/values/figure';
import { docketsIn } from '../../../../projections/dockets/dockets';
import type { Tariff } from '../../../../projections/tariff';
import { hasRates } from '../../../../projections/timeline/charges';
import { calculated, type Calculated, copy, difference, given, sum } from '../../../reports/formula';
import { day, text, type Text } from '../../../reports/text';
import type { Row, Worksheet } from '../../../reports/workbook';
import { type CaseLine, type CaseMilestone, caseMilestones } from '../../dockets';
import { marginRate, seasonsOn, Year } from '../../rate-case';
import type { ClassStudy } from '../study';
import type { Subject } from '../subject';
import { percentCell } from './comparison';

// Exhibits A and B of a general rate case.

type Line = readonly [name: string, cell: Calculated | undefined, isTotal?: true];

/** A milestone's column of Exhibit A. Each has the same lines, and the last is its increase. */
function results(milestone: CaseMilestone, all: readonly CaseMilestone[]): Line[] {
  const stated = (figure: Figure | null): Calculated | undefined => (figure === null ? undefined : given(figure));
  const itemized = (part: CaseLine['part']): [Line[], Calculated?] => {
    const within = ({ lines }: CaseMilestone): CaseLine[] => lines.filter((line) => line.part === part);
    const [own, names] = [within(milestone), [...new Set(all.flatMap(within).map(({ name }) => name))]];
    const amounts = (name: string): Figure[] => own.flatMap((line) => (line.name === name ? line.amount : []));
    const cells = own.length > 0 ? names.map((name) => given(addFigures(['0', ...amounts(name)]))) : [];
    return [names.map((name, at) => [name, cells[at]]), own.length > 0 ? sum(cells, '0') : undefined];
  };
  const [[revenues, income], [expenses, costs]] = [itemized('revenues'), itemized('expenses')];
  const [assets, base = stated(milestone.rateBase)] = itemized('rate-base');
  const net = income && costs && difference(income, costs);
  return [
    ...revenues,
    ['Total operating revenues', income, true],
    ...expenses,
    ['Total operating expenses', costs, true],
    ['Net operating revenues', net, true],
    ...assets,
    ['Total average rate base', base, true],
    ['Rate of return, %', (net && base && percentCell(net, base, 3)) ?? stated(milestone.return)],
    ['Equity, % of capital', stated(milestone.equity)],
    ['Cost of debt, %', stated(milestone.costOfDebt)],
    ['Return on equity, %', stated(milestone.returnOnEquity)],
    ['Increase in annual revenue', given(milestone.increase), true],
  ];
}

function exhibitA(milestones: readonly CaseMilestone[], columns: readonly Line[][]): Worksheet {
  const rows = (columns[0] ?? []).flatMap(([name, , isTotal], line): Row[] => {
    const figures = columns.map((column) => column[line]?.[1]);
    const cells = figures.flatMap((after, at): Text[] => {
      const before = figures[at - 1];
      return at === 0 ? [name, after] : [before && after && difference(after, before), after];
    });
    return figures.some(Boolean) ? [isTotal ? { total: cells } : cells] : [];
  });
  const titles = milestones.flatMap(({ stage, date }, at) => [
    at === 0 ? 'Line' : 'Adjustments',
    text`As ${stage}, ${day(date)}`,
  ]);
  const note = 'Revenue requirement: results of operations for the test year, with the increase.';
  return { name: 'Exhibit A', note, titles, rows };
}

function yearMargin(tariff: Tariff, on: string, { volumes, without }: ClassStudy): Figure {
  if (!hasRates(seasonsOn(tariff, on, volumes))) return UNKNOWN;
  const amounts = new Year(tariff, [volumes], without).charges(volumes, on).flatMap((charge) =>
    charge.blocks.map((_, at) => {
      const [rate, quantity] = [marginRate(tariff, charge, at), charge.quantities?.[at]];
      return quantity && rate !== UNKNOWN ? toMoney(quantity.times(rate)) : UNKNOWN;
    }),
  );
  return addFigures(['0.00', ...amounts]);
}

/** Each class's margin with the filing's rate case, against that without it or the interim rates. */
function sharesByMargin({ tariff, header, standing, day: on }: Subject, classes: readonly ClassStudy[]): ClassShare[] {
  if (!standing.version.changes.some(({ kind }) => kind === 'general-rate-case')) return [];
  const present = tariff.seenAs({ withoutRateCases: [header.filing, header.replaces ?? ''] });
  const shares = classes.map((study) => {
    const margin = yearMargin(present, on, study);
    return { classes: [study.volumes.code], margin, amount: subtractFigures(yearMargin(tariff, on, study), margin) };
  });
  return shares.some(({ amount }) => amount !== UNKNOWN && !isZero(amount)) ? shares : [];
}

/** `increase` is Exhibit A's, to which the shares are reconciled. */
function exhibitB(shares: readonly ClassShare[], increase?: Calculated): Worksheet {
  const margins = shares.map(({ margin = UNKNOWN }) => given(margin));
  const amounts = shares.map(({ amount }) => given(amount));
  const [whole, shared] = [sum(margins, '0'), sum(amounts, '0')];
  const cells = (name: string, margin = whole, amount = shared): Text[] => {
    const next = calculated(addFigures([margin.figure, amount.figure]))`${margin}+${amount}`;
    return [name, margin, percentCell(margin, whole), amount, next, percentCell(amount, margin)];
  };
  const rows: Row[] = shares.map(({ classes }, at) => cells(classes.join(', '), margins[at], amounts[at]));
  if (rows.length > 0) rows.push({ total: cells('All classes') });
  if (increase && !sameFigure(increase.figure, shared.figure)) {
    const total = copy(increase);
    rows.push(['Rounding', '', '', difference(total, shared)], { total: ['Increase in Exhibit A', '', '', total] });
  }
  const titles = ['Class', 'Present margin', 'Share of the margin, %', 'Increase', 'New margin', 'Increase, %'];
  const note =
    "Rate spread: each class's share of the increase. The present margin is before the case and any interim rates.";
  return { name: 'Exhibit B', note, titles, rows };
}

/** The exhibits have the milestones that the filing's docket had when it was issued, and the spread that the filing states. */
export function caseExhibits(subject: Subject, classes: readonly ClassStudy[]): Worksheet[] {
  const { tariff, standing, header } = subject;
  const known = tariff.seenAs({ knownOn: [header.issued, tariff.view.knownOn ?? header.issued].sort()[0] });
  const dockets = docketsIn(standing.version).map((docket) => caseMilestones(known, docket));
  const milestones = dockets.find((found) => found.length > 0) ?? [];
  const columns = milestones.map((milestone) => results(milestone, milestones));
  const stated = milestones.findLastIndex(({ filing, spread }) => filing === header.filing && spread.length > 0);
  const shares = milestones[stated]?.spread ?? sharesByMargin(subject, classes);
  return [exhibitA(milestones, columns), exhibitB(shares, columns[stated]?.at(-1)?.[1])];
}
