import { addFigures, type Figure, sameFigure, subtractFigures } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { plainWords } from '../labels/names';
import type { Precedent } from '../precedent';
import type { ItemTable, Price } from '../price';
import type { Assembly } from './assembly';

const SUM = 'temporary';
const MOST_COLUMNS = 12;
const MOST_PLACINGS = 5000;

/** For each item, the columns that its figures stand in. */
type Placing = readonly (readonly number[])[];
type Solution = Readonly<{ placing: Placing; columns: { sums: Price[] }[] }>;
type Item = Pick<Price, 'component' | 'componentDefinition' | 'place'> & { readonly figure: Figure };

function choices(count: number, width: number, from = 0): number[][] {
  if (count === 0) return [[]];
  return Array.from({ length: Math.max(0, width - from) }, (_, at) => from + at).flatMap((first) =>
    choices(count - 1, width, first + 1).map((rest) => [first, ...rest]),
  );
}

function allPlacings({ items }: ItemTable, width: number): Placing[] {
  let placings: Placing[] = [[]];
  for (const { rows } of items) {
    const [count = 0, other] = new Set(rows.map(({ cells }) => cells.length));
    const ways = other === undefined ? choices(count, width) : [];
    if (placings.length * ways.length > MOST_PLACINGS) return [];
    placings = placings.flatMap((placing) => ways.map((way) => [...placing, way]));
  }
  return placings;
}

function itemsAt({ items }: ItemTable, placing: Placing, column: number, block: number): Item[] {
  return items.flatMap(({ id, name, rows }, index) => {
    const cell = rows.find((it) => (it.block ?? block) === block)?.cells[placing[index]?.indexOf(column) ?? -1];
    return cell ? { ...cell, component: id, componentDefinition: { name } } : [];
  });
}

const gapBetween = ({ figure = '0' }: Price, items: readonly Item[]): Figure =>
  subtractFigures(figure, addFigures(items.map((item) => item.figure)));

/** The one placing, and the sums of each column's class, under which the items add up to the rate sheets. */
function solve(table: ItemTable, classes: readonly Price[][], precedent: Precedent): Solution | undefined {
  const counts = table.items.flatMap(({ rows }) => rows.map(({ cells }) => cells.length));
  const width = Math.max(table.columns.length, ...counts);
  if (width > MOST_COLUMNS) return undefined;
  const names = classes.map(([it]) =>
    plainWords(precedent.rateClass(it?.code ?? '')?.name ?? it?.classDefinition?.name ?? ''),
  );
  const candidates = Array.from({ length: width }, (_, column) => {
    const words = table.columns[column] ?? [];
    const named = classes.filter((_, at) => words.every((word) => names[at]?.some((it) => it.startsWith(word))));
    return named.length > 0 ? named : classes;
  });
  const solutions = allPlacings(table, width).flatMap((placing) => {
    const columns = candidates.flatMap((ofColumn, column) => {
      const fits = (sum: Price, at: number): boolean =>
        sameFigure(gapBetween(sum, itemsAt(table, placing, column, at + 1)), '0');
      const fitting = ofColumn
        .map((sums) => ({ sums, score: sums.filter(fits).length }))
        .filter(({ sums, score }) => 2 * score > sums.length);
      return fitting.length === 1 ? fitting : [];
    });
    const score = columns.reduce((total, it) => total + it.score, 0);
    return new Set(columns.map(({ sums }) => sums)).size === width ? { placing, columns, score } : [];
  });
  const [best, second] = solutions.sort((a, b) => b.score - a.score);
  return best?.score === second?.score ? undefined : best;
}

/** Puts a table's items in the place of the sum of adjustments that the rate sheets print. Their totals are kept. */
export function itemize(table: ItemTable, prices: readonly Price[], { precedent, notes }: Assembly): Price[] {
  const { schedule, sheet } = table;
  const sums = prices.filter(
    (it) => it.component === SUM && isUnit(it.per) && it.section.schedule === schedule && !it.doubt,
  );
  const solution = solve(table, [...groupBy(sums, ({ code }) => code).values()], precedent);
  if (!solution && sums.length > 0)
    notes.push(
      `The items on sheet ${sheet.number} do not add up to the adjustments of Schedule ${schedule} in just one way, so the sums are kept.`,
    );
  const replaced = new Map<Price, Price[]>();
  for (const [column, { sums: ofClass }] of solution?.columns.entries() ?? []) {
    for (const [at, sum] of ofClass.entries()) {
      const items = itemsAt(table, solution?.placing ?? [], column, at + 1);
      const gap = gapBetween(sum, items);
      const parts: Price[] = items.map((item) => ({ ...sum, ...item, terms: { sheet }, lifetimeLike: SUM }));
      replaced.set(sum, parts);
      if (sameFigure(gap, '0')) continue;
      parts.push({ ...sum, component: 'unexplained', componentDefinition: undefined, figure: gap, lifetimeLike: SUM });
      notes.push(
        `In block ${at + 1} of ${sum.code}, the rate sheet differs from its items by ${gap}, which is drafted as unexplained.`,
      );
    }
  }
  return prices.flatMap((price) => replaced.get(price) ?? price);
}
