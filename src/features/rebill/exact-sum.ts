import { type Exact, type Figure, exactSum } from '../../../events/values/figure';
import { scaledText } from '../../tables/byte-writer';

/** Whole numbers up to twice this are exact in a double. */
export const SAFE = 2 ** 51;
export const TENS = Float64Array.from({ length: 100 }, (_, power) => Number(`1e${power}`));

const ZERO = 48;
const DECIMALS_A_PIECE = 10;

/** A sum of millions of figures: in a double while that is exact, and carried into bigints before it wouldn't be. */
export class ExactSum {
  /** Most figures of a sum have the same decimals, or fewer. */
  private digits = 0;
  private decimals = 0;
  /** By their decimals: what is too fine or too large for `digits`, and then what has outgrown a double. */
  private readonly parts = new Float64Array(TENS.length);
  private readonly carried: bigint[] = [];

  addScaled(digits: number, decimals: number): void {
    const more = this.decimals - decimals;
    const sum = this.digits + (more === 0 ? digits : more > 0 ? digits * (TENS[more] as number) : NaN);
    if (Math.abs(sum) <= SAFE) this.digits = sum;
    else {
      this.addPart(this.digits, this.decimals);
      this.digits = digits;
      this.decimals = decimals;
    }
  }

  addWhole(digits: number | bigint, decimals: number): void {
    if (typeof digits === 'number') this.addScaled(digits, decimals);
    else this.carry(digits, decimals);
  }

  add(figure: Figure): void {
    const point = figure.includes('.') ? figure.indexOf('.') : figure.length;
    const sign = figure.startsWith('-') ? -1 : 1;
    const whole = figure.slice(0, point);
    if (point <= 15) this.addPart(Number(whole), 0);
    else this.carry(BigInt(whole), 0);
    for (let at = point + 1, digits = 0; at < figure.length; at++) {
      digits = 10 * digits + figure.charCodeAt(at) - ZERO;
      if ((at - point) % DECIMALS_A_PIECE !== 0 && at < figure.length - 1) continue;
      this.addPart(sign * digits, at - point);
      digits = 0;
    }
  }

  get value(): Exact {
    const parts = [...this.parts].flatMap((sum, decimals) => {
      const digits = BigInt(sum) + (this.carried[decimals] ?? 0n);
      return digits === 0n ? [] : scaledText(digits, decimals);
    });
    return exactSum([...parts, scaledText(this.digits, this.decimals)]);
  }

  private addPart(digits: number, decimals: number): void {
    const sum = (this.parts[decimals] as number) + digits;
    const fits = Math.abs(sum) <= SAFE;
    if (!fits) this.carry(BigInt(sum), decimals);
    this.parts[decimals] = fits ? sum : 0;
  }

  private carry(digits: bigint, decimals: number): void {
    this.carried[decimals] = (this.carried[decimals] ?? 0n) + digits;
  }
}
