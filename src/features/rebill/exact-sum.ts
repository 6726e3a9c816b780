import { Exact } from '../../../events/values/figure';
import { scaledText } from '../../platform/tables/byte-writer';
import { SAFE } from '../../pricing/fast-path/scaled';
import type { Cents } from './result';

/** A sum of millions of figures: in doubles while they are exact, and carried into decimal.js before they wouldn't be. */
export class ExactSum {
  /** By the number of decimals. */
  private readonly parts = new Float64Array(48);
  private carried = new Exact(0);

  addScaled(digits: number, decimals: number): void {
    if (Math.abs(((this.parts[decimals] as number) += digits)) <= SAFE) return;
    this.add(scaledText(this.parts[decimals] as number, decimals));
    this.parts[decimals] = 0;
  }

  addCents(cents: Cents): void {
    if (typeof cents === 'number') this.addScaled(cents, 2);
    else this.add(scaledText(cents, 2));
  }

  add(figure: string): void {
    this.carried = this.carried.plus(figure);
  }

  get value(): Exact {
    return this.parts.reduce(
      (sum, digits, decimals) => (digits === 0 ? sum : sum.plus(scaledText(digits, decimals))),
      this.carried,
    );
  }
}
