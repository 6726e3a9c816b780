import { Exact } from '../../../events/values/figure';
import { scaledText } from '../../tables/byte-writer';
import { SAFE, TENS } from '../../pricing/fast-path/scaled';
import type { Cents } from './result';

/** A sum of millions of figures: in doubles while they are exact, and carried into decimal.js before they wouldn't be. */
export class ExactSum {
  /** Most figures of a sum have the same decimals, or fewer. */
  private digits = 0;
  private decimals = 0;
  private carried = new Exact(0);

  addScaled(digits: number, decimals: number): void {
    const more = this.decimals - decimals;
    const sum = this.digits + (more === 0 ? digits : more > 0 ? digits * (TENS[more] as number) : NaN);
    if (Math.abs(sum) <= SAFE) this.digits = sum;
    else {
      if (this.digits !== 0) this.carried = this.value;
      this.digits = digits;
      this.decimals = decimals;
    }
  }

  addCents(cents: Cents): void {
    if (typeof cents === 'number') this.addScaled(cents, 2);
    else this.add(scaledText(cents, 2));
  }

  add(figure: string): void {
    this.carried = this.carried.plus(figure);
  }

  get value(): Exact {
    return this.carried.plus(scaledText(this.digits, this.decimals));
  }
}
