import type { RateSpans } from './rate-spans';
import { DECIMALS, SHAPE_SHIFT } from './runs';
import { SAFE, TENS } from './scaled';
import type { ScaledUsage } from './scaled-usage';
import { BY_MONTH, SHAPES } from './shape';

/**
 * What `priceCharge` gives for most charges, in a third of its time: one by the month or by the book's own unit, on a
 * bill that is not prorated, adjusted or split by a convention. NaN for any other, and for a figure that is large or negative.
 */
export function plainCharge(charge: RateSpans, usage: ScaledUsage): number {
  const { cells, width, lasts } = charge;
  const { last, therms } = usage;
  const period = last - usage.after;
  const amount = therms.digits;
  const scale = TENS[therms.decimals] as number;
  let total = 0;
  // No line is negative, so if their sum is exact, all are.
  let size = amount >= 0 ? amount : NaN;
  for (let run = charge.at(usage.ratedOn), left = period; left > 0; run++) {
    const later = Math.max(0, last - (lasts[run] as number));
    const days = left - later;
    left = later;
    const place = run * width;
    const form = cells[place] as number;
    const shape = SHAPES[form >> SHAPE_SHIFT];
    if (shape === undefined) continue;
    const first = cells[place + 1] as number;
    if (!shape.isPlain || first < 0) return NaN;
    const isMonthly = shape.measure === BY_MONTH;
    if (isMonthly && days === period && (form & DECIMALS) === 2) return first;
    const over = period * (TENS[(form & DECIMALS) - 2] as number) * (isMonthly ? 1 : scale);
    const { bounds } = shape;
    const whole = isMonthly ? 1 : amount;
    for (let block = 0, rate = first, above = 0; ; rate = cells[place + 1 + block] as number) {
      const upTo = (bounds[block++] as number) * scale;
      const top = ((whole < upTo ? whole : upTo) - above) * days * rate + 0.5 * over;
      if (rate < 0) return NaN;
      size += top;
      total += Math.floor(top / over);
      if (!(upTo < whole)) break;
      above = upTo;
    }
  }
  return size <= SAFE ? total : NaN;
}
