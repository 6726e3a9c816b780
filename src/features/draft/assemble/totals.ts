import { addFigures, Exact, type Figure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import { convert, isUnit, needsFactor } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { blockKey } from '../labels/blocks';
import { chargeId } from '../labels/names';
import { doubted, type Price } from '../price';
import type { Assembly } from './assembly';
import { NO_UNIT } from './units';

const TOTAL = /^(?:grand |sub-?)?total\b|\btotal$|^(?:net|billing|effective)(?: rate)?$/i;

const isNamed = ({ name }: Price): boolean => TOTAL.test(name);
const sum = (prices: readonly Price[]): Figure => addFigures(prices.map(({ figure = UNKNOWN }) => figure));
const scopeKeys = (it: Price): string[] => [
  blockKey(it),
  JSON.stringify(it.months ?? {}),
  JSON.stringify(it.when ?? {}),
];

/** Whether a price is the same as another, if perhaps in another unit, as in `$0.45 per therm ($4.50/Dth)`. */
function restates({ figure = UNKNOWN, per }: Price, other: Price): boolean {
  if (figure === UNKNOWN || (other.figure ?? UNKNOWN) === UNKNOWN) return false;
  if (!isUnit(per) || !isUnit(other.per)) return per === other.per && sameFigure(figure, other.figure ?? null);
  return !needsFactor(per, other.per) && new Exact(convert('1', per, other.per)).times(other.figure ?? 0).eq(figure);
}

/** A sheet may print a price twice, and any file may give it in two units. It counts once. */
function withoutRepeats(prices: readonly Price[], isSheets: boolean): Price[] {
  const key = (it: Price): string =>
    [it.code, it.day, chargeId(it.name), it.part, it.isTotal, ...scopeKeys(it)].join('\n');
  const mayRepeat = isSheets || new Set(prices.map(({ per }) => per).filter(isUnit)).size > 1;
  const repeats = [...groupBy(mayRepeat ? prices : [], key).values()].flatMap((alike) => {
    const kept = alike.findLast(({ per }) => per === alike[0]?.per) as Price;
    const isRepeat = (it: Price): boolean => it !== kept && (isSheets || it.per !== kept.per) && restates(it, kept);
    return alike.filter((it) => !it.doubt && !it.block?.width && isRepeat(it));
  });
  const dropped = new Set(repeats);
  return prices.filter((price) => !dropped.has(price));
}

/**
 * Compares each row that is a total with the rows that it adds up, so that nothing is billed twice. On a sheet those
 * become its components. In a table they stay charges of their own.
 */
export function takeTotals(all: readonly Price[], { kind }: Assembly): Price[] {
  const per = all.find((price) => isUnit(price.per))?.per;
  const inUnit = (price: Price): Price =>
    price.doubt === NO_UNIT && isNamed(price) && per ? { ...price, per, doubt: undefined, field: undefined } : price;
  const prices = withoutRepeats(all.map(inUnit), kind === 'sheets');
  const changed = new Map<Price, Price | undefined>();
  const rows = prices.filter((it) => it.figure && !it.hasIds && it.per !== 'percent' && (it.isTotal ?? !it.part));
  for (const alike of groupBy(kind === 'sheets' || rows.some(isNamed) ? rows : [], ({ code, day, per }) =>
    [code, day, per].join(),
  ).values()) {
    const covered = (total: Price): Price[] =>
      alike.filter(
        (it) =>
          it !== total && !isNamed(it) && scopeKeys(it).every((key, at) => ['{}', scopeKeys(total)[at]].includes(key)),
      );
    const isUnnamed = (price: Price, at: number): boolean => {
      const parts = kind === 'sheets' && !alike.some(isNamed) ? covered(price) : [];
      const isAtEnd = new Set(parts.map((it) => alike.indexOf(it) < at)).size === 1;
      const isSum = isAtEnd && sameFigure(price.figure ?? null, sum(parts));
      return isSum && parts.filter(({ figure = '' }) => /[1-9]/.test(figure)).length > 1;
    };
    for (const total of alike.filter((it, at) => isNamed(it) || isUnnamed(it, at))) {
      const others = covered(total);
      const before = others.filter((it) => alike.indexOf(it) < alike.indexOf(total));
      const runs = [others, ...before.map((_, at) => before.slice(at))];
      const parts = runs.find((run) => run.length > 0 && sameFigure(total.figure ?? null, sum(run)));
      const name = total.name.replace(TOTAL, '').trim();
      const last = before.at(-1) ?? others[0];
      const mismatch = `The total is ${total.figure ?? ''}, but the prices above it add up to ${sum(before)}.`;
      // A spreadsheet's sum of a whole column mixes units, and says nothing of the rates.
      const column = prices.filter((it) => it.figure && it.day === total.day && it.part === total.part && !isNamed(it));
      if (kind !== 'sheets' && sameFigure(total.figure ?? null, sum(column))) changed.set(total, undefined);
      else if (!last) changed.set(total, { ...total, name });
      else if (!parts) changed.set(total, doubted({ ...last, place: total.place }, mismatch, 'ignore'));
      else if (kind !== 'sheets' || parts.some(({ isTotal }) => isTotal)) changed.set(total, undefined);
      else {
        const isSubtotal = (it: Price): boolean => isNamed(it) && scopeKeys(it).join() === scopeKeys(total).join();
        for (const inner of parts === others ? alike.filter(isSubtotal) : [])
          if (changed.get(inner)?.isTotal) changed.set(inner, undefined);
        for (const part of parts) changed.set(part, { ...part, name, part: part.name || 'Base' });
        changed.set(total, { ...total, name, isTotal: true });
      }
    }
  }
  return prices.flatMap((price) => (changed.has(price) ? (changed.get(price) ?? []) : price));
}
