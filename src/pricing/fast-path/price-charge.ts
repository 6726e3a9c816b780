import { dayFromNumber } from '../../../events/values/calendar';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { shareOfCalendarMonths } from '../mechanisms/proration';
import type { Share } from '../calculation';
import type { RateSpans } from './rate-spans';
import { roundedProduct, SAFE, TENS } from './scaled';
import { CALENDAR_MONTH, type ScaledRules } from './scaled-rules';
import type { ScaledUsage } from './scaled-usage';
import { BY_DAY, BY_MDDV_DAY, BY_MHDV, BY_MONTH, BY_USAGE } from './shape';

const SHARES_KEPT = 10_000;
const shares = new Map<number, Share>();

export function calendarShare(after: number, last: number): Share {
  if (shares.size === SHARES_KEPT) shares.clear();
  return entryOf(shares, 4096 * after + (last - after), () =>
    shareOfCalendarMonths(dayFromNumber(after + 1), dayFromNumber(last)),
  );
}

/** The rounded part of `whole` / `over` that falls to the run from `start`, over `over` × 10^`decimals`. */
function splitPart(
  charge: RateSpans,
  usage: ScaledUsage,
  start: number,
  whole: number,
  over: number,
  decimals: number,
): number {
  const scale = TENS[decimals] as number;
  let left = whole * scale;
  if (!(left <= SAFE)) return NaN;
  for (let at = charge.at(usage.ratedOn), after = usage.after; ; at++) {
    const last = charge.lastAt(at);
    if (last >= usage.last) return left;
    const part = Math.min(left, over * roundedProduct(whole * scale, last - after, over * (usage.last - usage.after)));
    if (after === start) return part;
    left -= part;
    after = last;
  }
}

/** A block's rate on each day of a run, added up, to `decimals`. */
function rateDays(
  part: RateSpans,
  first: number,
  after: number,
  last: number,
  block: number,
  decimals: number,
): number {
  let sum = 0;
  for (let at = part.at(first), day = after; day < last; day = part.lastAt(at), at++) {
    const added = part.shapeAt(at) ? part.rateAt(at, block, decimals) * (Math.min(part.lastAt(at), last) - day) : 0;
    if (!(Math.abs(added) <= SAFE && Math.abs((sum += added)) <= SAFE)) return NaN;
  }
  return sum;
}

/**
 * The cents of a charge's lines: each run and block, rounded once, as `priceLine` gives them.
 * `added` / 10^`addedDecimals` goes on each rate. With `part`, the lines are priced at the rates of those components.
 */
export function priceCharge(
  charge: RateSpans,
  usage: ScaledUsage,
  { monthDays, splitDecimals }: ScaledRules,
  added: number,
  addedDecimals: number,
  part: RateSpans | undefined,
): number {
  const period = usage.last - usage.after;
  let total = 0;
  for (let run = charge.at(usage.ratedOn), last = usage.after; last < usage.last; run++) {
    const shape = charge.shapeAt(run);
    const after = last;
    last = Math.min(charge.lastAt(run), usage.last);
    if (shape === undefined) continue;

    const { measure, bounds } = shape;
    const days = last - after;
    const own = charge.decimalsAt(run);
    let monthTimes = days;
    let monthOver = monthDays || period;
    if (monthDays === CALENDAR_MONTH) ({ times: monthTimes, over: monthOver } = calendarShare(after, last));
    // A block's quantity is what of `amount` lies within its bounds × `scale`, × `times` / `over`.
    let amount = 1;
    let scale = 1;
    let times = monthTimes;
    let over = monthOver;
    if (measure === BY_USAGE) {
      amount = usage.therms.digits * shape.times;
      scale = (TENS[usage.therms.decimals] as number) * shape.over;
      const isSplit = splitDecimals >= 0 && days < period;
      if (isSplit || monthDays !== 0 || shape.isDaily) {
        const boundsOver = shape.isDaily ? 1 : monthOver;
        amount = (isSplit ? splitPart(charge, usage, after, amount, scale, splitDecimals) : amount * days) * boundsOver;
        scale *= isSplit ? (TENS[splitDecimals] as number) : period;
        times = 1;
        over = boundsOver;
      }
      over *= scale;
      if (isSplit || monthDays !== 0 || shape.isDaily) scale *= shape.isDaily ? days : monthTimes;
    } else if (measure !== BY_MONTH) {
      if (measure === BY_DAY || measure === BY_MDDV_DAY) {
        times = days;
        over = 1;
      }
      if (measure !== BY_DAY) {
        const demand = measure === BY_MHDV ? usage.mhdv : usage.mddv;
        amount = demand.digits;
        over *= scale = TENS[demand.decimals] as number;
      }
    }
    if (!((amount *= shape.boundsOver) <= SAFE)) return NaN;

    const decimals = part ? part.mostDecimals(usage.ratedOn, usage.last) : Math.max(own, addedDecimals);
    over *= shape.boundsOver * (TENS[decimals - 2] as number) * (part ? days : 1);
    const shift = added === 0 ? 0 : added * (TENS[decimals - addedDecimals] as number);
    // A bound that is too large to be exact is far above the amount either way.
    for (let block = 0, above = 0; above < amount; block++) {
      const upTo = (bounds[block] as number) * scale;
      const rate = part
        ? rateDays(part, Math.max(after + 1, usage.ratedOn), after, last, block, decimals)
        : charge.rateAt(run, block, decimals);
      total += roundedProduct((Math.min(amount, upTo) - above) * times, rate + shift, over);
      if (!(Math.abs(total) + Math.abs(rate) + Math.abs(shift) <= SAFE)) return NaN;
      above = upTo;
    }
  }
  return total;
}
