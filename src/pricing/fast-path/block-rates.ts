import { UNKNOWN } from '../../../events/values/figure';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { DECLINED, HAS_RATE, NOT_ON_RECORD } from './marks';
import { SAFE, type Scaled, scaledOf, TENS } from './scaled';

const NOT_KNOWN: Scaled = { digits: NaN, decimals: 0 };

/** A part's rate in each block. */
function ratesOf(part: Part, blocks: number): Scaled[] {
  const rates: Scaled[] = [];
  for (let block = 0; block < blocks; block++) {
    const rate = rateOfPart(part, block, blocks);
    rates.push(
      block > 0 && rate === part.value ? (rates[0] as Scaled) : rate === UNKNOWN ? NOT_KNOWN : scaledOf(rate, 2),
    );
  }
  return rates;
}

/** Adds up a charge's parts, day after day. Mostly one part is new, and only that one is read. */
export class BlockRates {
  /** Each block's sum, to `decimals`. NaN if it is unknown. */
  readonly digits: number[] = [];
  /** Two or more. */
  decimals = 2;
  private readonly parts: Part[] = [];
  private readonly rates: Scaled[][] = [];

  /** Gives the marks that follow from the sums. */
  addUp(parts: readonly Part[], blocks: number): number {
    const { digits, rates } = this;
    let most = 2;
    for (let each = 0; each < parts.length; each++) {
      const part = parts[each] as Part;
      if (each === rates.length || this.parts[each] !== part || (rates[each] as Scaled[]).length !== blocks)
        rates[each] = ratesOf((this.parts[each] = part), blocks);
      const own = rates[each] as Scaled[];
      for (let block = 0; block < blocks; block++) most = Math.max(most, (own[block] as Scaled).decimals);
    }
    let marks = 0;
    for (let block = 0; block < blocks; block++) {
      let sum = 0;
      let size = 0;
      let isKnown = true;
      for (let each = 0; each < parts.length; each++) {
        const rate = (rates[each] as Scaled[])[block] as Scaled;
        const added = rate.decimals === most ? rate.digits : rate.digits * (TENS[most - rate.decimals] as number);
        isKnown &&= rate !== NOT_KNOWN;
        sum += added;
        size += added < 0 ? -added : added;
      }
      digits[block] = sum;
      marks |= isKnown ? HAS_RATE | (size <= SAFE ? 0 : DECLINED) : block === 0 ? NOT_ON_RECORD : 0;
    }
    this.decimals = most;
    return marks;
  }
}
