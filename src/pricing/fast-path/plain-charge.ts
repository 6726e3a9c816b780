import { DECIMALS, ELSEWHERE, type RateSpans, SHAPE_SHIFT } from './rate-spans';
import { rounded, SAFE, TENS } from './scaled';
import type { ScaledUsage } from './scaled-usage';
import { BY_MONTH, SHAPES } from './shape';

/**
 * What `priceCharge` gives for most charges, in a third of its time: one by the month or by the book's own unit, on a
 * bill that is not prorated, adjusted or split by a convention. NaN for any other, and where a figure is large.
 */
export function plainCharge(charge: RateSpans, usage: ScaledUsage): number {
  const { cells, width, lasts } = charge;
  const { last, therms } = usage;
  const period = last - usage.after;
  let total = 0;
  for (let run = charge.at(usage.ratedOn), left = period; left > 0; run++) {
    const later = Math.max(0, last - (lasts[run] as number));
    const days = left - later;
    left = later;
    const place = run * width;
    const form = cells[place] as number;
    const shape = SHAPES[form >> SHAPE_SHIFT];
    if (shape === undefined) continue;
    if (!shape.isPlain) return NaN;
    const over = period * (TENS[(form & DECIMALS) - 2] as number);
    if (shape.measure === BY_MONTH) {
      const rate = cells[place + 1] as number;
      total += days === over ? rate : rounded(rate * days, over);
      if (rate === ELSEWHERE || !(Math.abs(total) <= SAFE)) return NaN;
      continue;
    }
    const { bounds } = shape;
    const scale = TENS[therms.decimals] as number;
    for (let block = 0, above = 0, amount = therms.digits; above < amount; block++) {
      const upTo = (bounds[block] as number) * scale;
      const rate = cells[place + 1 + block] as number;
      total += rounded(((amount < upTo ? amount : upTo) - above) * days * rate, over * scale);
      if (rate === ELSEWHERE || !(Math.abs(total) <= SAFE)) return NaN;
      above = upTo;
    }
  }
  return total;
}
