import { canonicalJson } from '../../../../events/values/canonical-json';
import { addFigures, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { idOf } from '../words';
import type { Stated } from './stated';

const TOTAL = /^(?:sub)?total\b|\btotal$|^(?:net|billing|effective)(?: rate)?$/i;

const sumOf = (rows: readonly Stated[]): string => addFigures(rows.map(({ figure = UNKNOWN }) => figure));

function merged(total: Stated, rows: readonly Stated[], isLast: boolean): Stated {
  const parts = rows.flatMap(
    ({ name, figure = UNKNOWN, place, parts: inner }) =>
      inner ?? { name: name || 'Base', component: idOf(name) || 'base', figure, place },
  );
  return { ...total, name: isLast && TOTAL.test(total.name) ? '' : total.name.replace(TOTAL, '').trim(), parts };
}

/** The rows of one class, unit, block and season, with each total in the place of the rows that it adds up. */
function withParts(rows: readonly Stated[]): Stated[] {
  const others = (row: Stated): Stated[] => rows.filter((it) => it !== row);
  const whole = [rows.at(-1), rows[0]].find(
    (row) =>
      row &&
      rows.length > (TOTAL.test(row.name) ? 1 : 2) &&
      /[1-9]/.test(row.figure ?? '') &&
      sameFigure(row.figure ?? null, sumOf(others(row))),
  );
  if (whole && !others(whole).some(({ name }) => TOTAL.test(name))) return [merged(whole, others(whole), true)];
  const done: Stated[] = [];
  for (const row of rows) {
    if (!TOTAL.test(row.name)) {
      done.push(row);
      continue;
    }
    const from = done.findIndex((_, at) => sameFigure(row.figure ?? null, sumOf(done.slice(at))));
    if (from >= 0) done.push(merged(row, done.splice(from), from === 0 && row === rows.at(-1)));
    else {
      const failure = `The total is ${row.figure ?? ''}, but the prices above it add up to ${sumOf(done)}.`;
      done.push({ ...row, figure: undefined, failure });
    }
  }
  return done;
}

/** Makes the rows that add up to a total its components, so that nothing is billed twice. A repeat counts once. */
export function withTotals(stated: readonly Stated[]): Stated[] {
  const keyOf = ({ customers, per, block, months }: Stated): string =>
    canonicalJson([customers ?? '', per ?? '', block ?? {}, months ?? []]);
  const read = stated.filter(({ figure }) => figure !== undefined);
  const isOnlyTotals = (row: Stated): boolean => read.every(({ per, name }) => per !== row.per || TOTAL.test(name));
  const rows = [...groupBy(read, keyOf).values()].flatMap((alike) => {
    const isRepeat = (row: Stated, at: number): boolean =>
      alike
        .slice(at + 1)
        .some(
          (it) =>
            idOf(it.name) === idOf(row.name) &&
            sameFigure(it.figure ?? null, row.figure ?? null) &&
            it.block?.width === undefined,
        );
    const once = alike.filter((row, at) => !isRepeat(row, at));
    return once.some(isOnlyTotals) ? once.map((row) => ({ ...row, name: '' })) : withParts(once);
  });
  const order = new Map(stated.map(({ place }, at) => [place, at]));
  return [...rows, ...stated.filter(({ figure }) => figure === undefined)].sort(
    (a, b) => (order.get(a.place) ?? 0) - (order.get(b.place) ?? 0),
  );
}
