import { addFigures, type Figure, isZero, subtractFigures } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupAlike } from '../alike';
import { plainWords } from '../labels/names';
import type { Precedent } from '../precedent';
import type { Price } from '../price';
import type { Context, ItemTable } from '../reading';

const SUM = 'temporary';
const MOST_COLUMNS = 12;
const MOST_PLACINGS = 5000;

/** For each item, the columns that its figures stand in. */
type Placing = readonly (readonly number[])[];

/** A rate sheet's sum of adjustments in one block, its items, and what they leave of it. */
interface Split {
  readonly sum: Price;
  readonly block: number;
  readonly items: readonly Partial<Price>[];
  readonly gap: Figure;
}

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
    const ways = other === undefined && width <= MOST_COLUMNS ? choices(count, width) : [];
    if (placings.length * ways.length > MOST_PLACINGS) return [];
    placings = placings.flatMap((placing) => ways.map((way) => [...placing, way]));
  }
  return placings;
}

function split(sum: Price, block: number, table: ItemTable, placing: Placing, column: number): Split {
  const items = table.items.flatMap(({ id, name, rows }, index) => {
    const cell = rows.find((it) => (it.block ?? block) === block)?.cells[placing[index]?.indexOf(column) ?? -1];
    return cell ? { figure: cell.figure, place: cell.place, component: id, componentDefinition: { name } } : [];
  });
  return { sum, block, items, gap: subtractFigures(sum.figure ?? '0', addFigures(items.map((it) => it.figure))) };
}

const countExact = (splits: readonly Split[]): number => splits.filter(({ gap }) => isZero(gap)).length;

/** The sums, split by the one placing under which each column's items add up to those of one class. */
function solve(table: ItemTable, sums: readonly Price[], precedent: Precedent): Split[] | undefined {
  const classes = groupAlike(sums, 'code');
  const counts = table.items.flatMap(({ rows }) => rows.map(({ cells }) => cells.length));
  const width = Math.max(table.columns.length, ...counts);
  const names = classes.map(([it]) => plainWords(precedent.rateClass(it.code)?.name ?? it.classDefinition?.name));
  const candidates = Array.from({ length: width }, (_, column) => {
    const words = table.columns[column] ?? [];
    const named = classes.filter((_, at) => words.every((word) => names[at]?.some((it) => it.startsWith(word))));
    return named.length > 0 ? named : classes;
  });
  const solutions = allPlacings(table, width).map((placing) =>
    candidates.flatMap((ofColumn, column) => {
      const tried = ofColumn.map((ofClass) => ofClass.map((sum, at) => split(sum, at + 1, table, placing, column)));
      const [only = [], rival] = tried.filter((splits) => 2 * countExact(splits) > splits.length);
      return rival ? [] : only;
    }),
  );
  const [best, second = []] = solutions
    .filter((splits) => new Set(splits.map(({ sum }) => sum.code)).size === width)
    .sort((a, b) => countExact(b) - countExact(a));
  return best && countExact(best) > countExact(second) ? best : undefined;
}

/** Puts each table's items in the place of the sum of adjustments that the rate sheets print. Their totals are kept. */
export function itemize(prices: readonly Price[], context: Context): Price[] {
  const { itemTables = [], precedent, notes } = context;
  const all = prices.filter((it) => it.component === SUM && isUnit(it.per) && !it.doubt);
  const replaced = new Map<Price, Price[]>();
  for (const table of itemTables) {
    const { schedule, sheet } = table;
    const sums = all.filter((it) => it.section?.schedule === schedule && !replaced.has(it));
    const splits = solve(table, sums, precedent);
    if (!splits && sums.length > 0)
      notes.push(
        `The items on sheet ${sheet.number} do not add up to the adjustments of Schedule ${schedule} in just one way, so the sums are kept.`,
      );
    for (const { sum, block, items, gap } of splits ?? []) {
      const parts: Price[] = items.map((item) => ({ ...sum, ...item, terms: { sheet }, lifetimeLike: SUM }));
      replaced.set(sum, parts);
      if (isZero(gap)) continue;
      parts.push({ ...sum, component: 'unexplained', componentDefinition: undefined, figure: gap, lifetimeLike: SUM });
      notes.push(
        `In block ${block} of ${sum.code}, the rate sheet differs from its items by ${gap}, which is drafted as unexplained.`,
      );
    }
  }
  // The reader listed every line of the summary as not drafted.
  const lines = new Set([...replaced.values()].flat().map(({ place }) => place.line));
  context.problems = context.problems.filter(({ place }) => !lines.has(place?.line ?? 0));
  return prices.flatMap((price) => replaced.get(price) ?? price);
}
