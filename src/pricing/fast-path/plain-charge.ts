import { DECIMALS, RATES, type RateSpans, SHAPE } from './rate-spans';
import { rounded, SAFE, TENS } from './scaled';
import type { ScaledUsage } from './scaled-usage';
import { BY_MONTH, SHAPES } from './shape';

/**
 * What `priceCharge` gives for most charges, in a third of its time: one by the month or by the book's own unit, on a
 * bill that is not prorated, adjusted or split by a convention. NaN for any other, and where a figure is large.
 */
export function plainCharge(charge: RateSpans, usage: ScaledUsage): number {
  const { cells, width } = charge;
  const { last, therms } = usage;
  const period = last - usage.after;
  let total = 0;
  for (let place = charge.at(usage.ratedOn), left = period; left > 0; place += width) {
    const later = Math.max(0, last - ((cells[place] as number) | 0));
    const days = left - later;
    left = later;
    const shape = SHAPES[(cells[place + SHAPE] as number) | 0];
    if (shape === undefined) continue;
    if (!shape.isPlain) return NaN;
    const over = period * (TENS[((cells[place + DECIMALS] as number) | 0) - 2] as number);
    if (shape.measure === BY_MONTH) {
      const rate = cells[place + RATES] as number;
      total += days === over ? rate : rounded(rate * days, over);
      if (!(Math.abs(total) <= SAFE)) return NaN;
      continue;
    }
    const { bounds } = shape;
    const scale = TENS[therms.decimals] as number;
    for (let block = 0, above = 0, amount = therms.digits; above < amount; block++) {
      const upTo = (bounds[block] as number) * scale;
      const used = (amount < upTo ? amount : upTo) - above;
      total += rounded(used * days * (cells[place + RATES + block] as number), over * scale);
      if (!(Math.abs(total) <= SAFE)) return NaN;
      above = upTo;
    }
  }
  return total;
}
