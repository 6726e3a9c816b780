import { addFigures, type Figure, sameFigure, subtractFigures } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Precedent } from '../precedent';
import type { RateRow, Reading, RowCell } from '../reading';
import { classesOfSchedule } from '../sheets/names';
import type { Tally } from '../sheets/tally';
import { wordsOf } from '../words';
import type { Item, ItemTable } from './item-tables';

const SUM = 'temporary';
const MOST_PLACINGS = 5000;

/** For each item, the columns that its figures stand in. */
type Placing = readonly (readonly number[])[];

function choices(count: number, width: number, from = 0): number[][] {
  if (count === 0) return [[]];
  return Array.from({ length: Math.max(0, width - from) }, (_, at) => from + at).flatMap((first) =>
    choices(count - 1, width, first + 1).map((rest) => [first, ...rest]),
  );
}

function placingsOf(items: readonly Item[], width: number): Placing[] {
  let placings: Placing[] = [[]];
  for (const { rows } of items) {
    const [count = 0, other] = new Set(rows.map(({ figures }) => figures.length));
    const ways = other === undefined && width <= 12 ? choices(count, width) : [];
    if (placings.length * ways.length > MOST_PLACINGS) return [];
    placings = placings.flatMap((placing) => ways.map((way) => [...placing, way]));
  }
  return placings;
}

function cellsAt({ items, sheet }: ItemTable, placing: Placing, column: number, block: number): RowCell[] {
  return items.flatMap(({ component, rows }, index) => {
    const at = placing[index]?.indexOf(column) ?? -1;
    const row = rows.find((it) => (it.block ?? block) === block);
    const figure = row?.figures[at];
    return figure === undefined ? [] : { component, figure, place: row?.places[at], sheet, like: SUM };
  });
}

const sumIn = ({ cells }: RateRow): Figure | undefined => cells.find(({ component }) => component === SUM)?.figure;
const sumOf = (cells: readonly RowCell[]): Figure => addFigures(cells.map(({ figure }) => figure));

/** The one placing, and the class of each column, under which the items add up to the rate sheets' sums. */
function solve(
  table: ItemTable,
  classes: ReadonlyMap<string, readonly RateRow[]>,
  nameOf: (code: string) => string,
): { placing: Placing; codes: string[] } | undefined {
  const width = Math.max(
    table.columns.length,
    ...table.items.flatMap(({ rows }) => rows.map(({ figures }) => figures.length)),
  );
  const candidates = Array.from({ length: Math.min(width, 12) }, (_, column) => {
    const fits = (code: string): boolean =>
      (table.columns[column] ?? []).every((word) => wordsOf(nameOf(code)).some((it) => it.startsWith(word)));
    const named = [...classes.keys()].filter(fits);
    return named.length > 0 ? named : [...classes.keys()];
  });
  const solutions = placingsOf(table.items, width).flatMap((placing) => {
    const columns = candidates.map((codes, column) => {
      const scored = codes.map((code) => {
        const rows = classes.get(code) ?? [];
        const score = rows.filter((row, at) =>
          sameFigure(sumIn(row) ?? null, sumOf(cellsAt(table, placing, column, at + 1))),
        ).length;
        return { code, score, isMost: 2 * score > rows.length };
      });
      const [only, rival] = scored.filter(({ isMost }) => isMost);
      return rival ? undefined : only;
    });
    const codes = columns.flatMap((it) => it?.code ?? []);
    return new Set(codes).size === width
      ? { placing, codes, score: columns.reduce((sum, it) => sum + (it?.score ?? 0), 0) }
      : [];
  });
  const [best, second] = solutions.sort((a, b) => b.score - a.score);
  return best?.score === second?.score ? undefined : best;
}

/**
 * Puts a table's items in the place of the sum of adjustments that the rate sheets print. The sheets' total rates are
 * kept.
 */
export function itemize(table: ItemTable, reading: Reading, precedent: Precedent, tally: Tally): void {
  const known = classesOfSchedule(table.schedule, precedent);
  const isOfSchedule = ({ code, terms }: RateRow): boolean =>
    known.includes(code) ||
    code.replace(/^0+|[A-Z]+$/g, '') === table.schedule ||
    terms.sheet?.number.split(/[-.]/)[0] === table.schedule;
  const summed = reading.rows.filter((row) => isOfSchedule(row) && isUnit(row.per) && sumIn(row) !== undefined);
  const classes = groupBy(summed, ({ code }) => code);
  const solution = solve(
    table,
    classes,
    (code) => precedent.rateClass(code)?.name ?? reading.classes.get(code)?.name ?? '',
  );
  if (!solution) {
    if (summed.length > 0)
      reading.notes.push(
        `The items on sheet ${table.sheet.number} do not add up to the adjustments of Schedule ${table.schedule} in just one way, so the sums are kept.`,
      );
    return;
  }
  for (const [column, code] of solution.codes.entries()) {
    for (const [at, row] of (classes.get(code) ?? []).entries()) {
      const items = cellsAt(table, solution.placing, column, at + 1);
      const gap = subtractFigures(sumIn(row) ?? '0', sumOf(items));
      const unexplained = sameFigure(gap, '0') ? [] : [{ component: 'unexplained', figure: gap, like: SUM }];
      if (unexplained.length > 0)
        reading.notes.push(
          `In block ${at + 1} of ${code}, the rate sheet differs from its items by ${gap}, which is drafted as unexplained.`,
        );
      reading.rows[reading.rows.indexOf(row)] = {
        ...row,
        cells: [...row.cells.filter(({ component }) => component !== SUM), ...items, ...unexplained],
      };
      tally.take(
        items.flatMap(({ component, place }) =>
          place && (at === 0 || table.items.find((it) => it.component === component)?.rows[0]?.block) ? place : [],
        ),
      );
    }
  }
  for (const { component, name } of table.items) reading.components.set(component, { name });
}
