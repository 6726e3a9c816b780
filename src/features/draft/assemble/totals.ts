import { addFigures, Exact, type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { convert, isUnit, needsFactor } from '../../../../events/values/units';
import { groupAlike, isAlike } from '../alike';
import { chargeId } from '../labels/names';
import { addDoubt, type Price } from '../price';
import type { Context } from '../reading';
import { NO_UNIT } from './units';

const TOTAL = /^(?:grand |sub-?)?total\b|\btotal$|^(?:net|billing|effective)(?: rate)?$/i;
const SCOPE = ['block', 'months', 'when'] as const;

const isNamed = ({ name }: Price): boolean => TOTAL.test(name);
const sum = (prices: readonly Price[]): Figure => addFigures(prices.map(({ figure = UNKNOWN }) => figure));
const isSum = (total: Price, parts: readonly Price[]): boolean => sameFigure(total.figure ?? null, sum(parts));

/** Whether a price is the same as another, if perhaps in another unit, as in `$0.45 per therm ($4.50/Dth)`. */
function restates({ figure = UNKNOWN, per }: Price, other: Price): boolean {
  if (figure === UNKNOWN || (other.figure ?? UNKNOWN) === UNKNOWN) return false;
  if (!isUnit(per) || !isUnit(other.per)) return per === other.per && sameFigure(figure, other.figure ?? null);
  return !needsFactor(per, other.per) && new Exact(convert('1', per, other.per)).times(other.figure ?? 0).eq(figure);
}

/** A sheet may print a price twice, and any file may give it in two units. It counts once. */
function findRepeats(prices: readonly Price[], isSheets: boolean): Price[] {
  if (!isSheets && new Set(prices.map(({ per }) => per).filter(isUnit)).size < 2) return [];
  return groupAlike(prices, 'code', 'day', (it) => chargeId(it.name), 'part', 'isTotal', ...SCOPE).flatMap((alike) => {
    const kept = alike.findLast(({ per }) => per === alike[0].per) as Price;
    const isRepeat = (it: Price): boolean => it !== kept && (isSheets || it.per !== kept.per) && restates(it, kept);
    return alike.filter((it) => !it.doubt && !it.block?.width && isRepeat(it));
  });
}

/** The rows that a total may add up: those of its own scope, and those that have none. */
const covered = (total: Price, rows: readonly Price[]): Price[] =>
  rows.filter((it) => it !== total && !isNamed(it) && SCOPE.every((key) => !it[key] || isAlike(it, total, key)));

/** Whether a row that is not called a total is the sum of several others, all on one side of it. */
function isUnnamedTotal(price: Price, rows: readonly Price[]): boolean {
  const parts = covered(price, rows);
  const isAtEnd = new Set(parts.map((it) => rows.indexOf(it) < rows.indexOf(price))).size === 1;
  return isAtEnd && isSum(price, parts) && parts.filter(({ figure = '' }) => /[1-9]/.test(figure)).length > 1;
}

/**
 * Compares each row that is a total with the rows that it adds up, so that nothing is billed twice. On a sheet those
 * become its components. In a table they stay charges of their own.
 */
export function takeTotals(all: readonly Price[], { kind }: Context): Price[] {
  const isSheets = kind === 'sheets';
  const per = all.find((price) => isUnit(price.per))?.per;
  for (const total of all.filter((it) => per && it.doubt === NO_UNIT && isNamed(it)))
    Object.assign(total, { per, doubt: undefined, field: undefined });
  const changed = new Map<Price, Price[]>(findRepeats(all, isSheets).map((repeat) => [repeat, []]));
  const prices = all.filter((it) => it.figure && !changed.has(it));
  const wholes = prices.filter((it) => !it.hasIds && it.per !== 'percent' && (it.isTotal ?? !it.part));
  for (const rows of groupAlike(isSheets || wholes.some(isNamed) ? wholes : [], 'code', 'day', 'per')) {
    const named = rows.filter(isNamed);
    const found = isSheets && named.length === 0 ? rows.filter((it) => isUnnamedTotal(it, rows)) : named;
    for (const total of found) {
      const others = covered(total, rows);
      const before = others.filter((it) => rows.indexOf(it) < rows.indexOf(total));
      const parts = [others, ...before.map((_, at) => before.slice(at))].find((run) => isSum(total, run));
      const name = total.name.replace(TOTAL, '').trim();
      const last = before.at(-1) ?? others[0];
      // A spreadsheet's sum of a whole column mixes units, and says nothing of the rates.
      const column = prices.filter((it) => it.day === total.day && it.part === total.part && !isNamed(it));
      if (!isSheets && isSum(total, column)) changed.set(total, []);
      else if (!last) changed.set(total, [{ ...total, name }]);
      else if (!parts) {
        const misfit = { ...last, place: total.place };
        addDoubt(misfit, `The total is ${sum([total])}, but the prices above it add up to ${sum(before)}.`, 'ignore');
        changed.set(total, [misfit]);
      } else if (!isSheets || parts.some(({ isTotal }) => isTotal)) changed.set(total, []);
      else {
        const subtotals = parts === others ? named.filter((it) => isAlike(it, total, ...SCOPE)) : [];
        for (const inner of subtotals) if (changed.get(inner)?.[0]?.isTotal) changed.set(inner, []);
        for (const part of parts) changed.set(part, [{ ...part, name, part: part.name || 'Base' }]);
        changed.set(total, [{ ...total, name, isTotal: true }]);
      }
    }
  }
  return all.flatMap((price) => changed.get(price) ?? price);
}
