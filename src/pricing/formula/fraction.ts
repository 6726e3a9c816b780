import { Exact, type Figure, toFigure } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import type { Share } from '../calculation';

/** Its sums and products are never rounded, however long they grow. It is not used to divide. */
const Unbounded = Exact.clone({ precision: 1e9 });
const ONE = new Unbounded(1);
const product = (a: Exact, b: Exact): Exact => (a === ONE ? b : b === ONE ? a : a.times(b));

/** A usage that was converted from another unit is cut at a late decimal, so this much of it is nothing. */
const CONVERSION_ERROR = new Unbounded('1e-55');
const CONVERTED_DECIMALS = 60;

/** Bill after bill has the same rates, bounds and days, and reading a figure takes longer than adding one. */
const read = new Map<Figure | number, Fraction>();
const FIGURES_KEPT = 2000;

/** An exact quotient: multiplied first, and divided only when it is rounded. `bottom` is above zero. */
export class Fraction {
  /** `written` is the figure that it was read from. */
  private constructor(
    private readonly top: Exact,
    private readonly bottom = ONE,
    private readonly written?: Figure,
  ) {}

  static from(figure: Figure | number): Fraction {
    let fraction = read.get(figure);
    if (fraction) return fraction;
    if (read.size >= FIGURES_KEPT) read.clear();
    read.set(figure, (fraction = new Fraction(new Unbounded(String(figure)), ONE, String(figure))));
    return fraction;
  }

  get isZero(): boolean {
    return this.top.isZero();
  }

  get isAboveZero(): boolean {
    return this.top.isPositive() && this.top.gt(this.bottom.times(CONVERSION_ERROR));
  }

  plus(other: Fraction): Fraction {
    const { top, bottom } = this;
    if (other.isZero || this.isZero) return other.isZero ? this : other;
    if (bottom === other.bottom || bottom.eq(other.bottom)) return new Fraction(top.plus(other.top), bottom);
    return new Fraction(product(top, other.bottom).plus(product(other.top, bottom)), product(bottom, other.bottom));
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(other.top.neg(), other.bottom));
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.top.times(other.top), product(this.bottom, other.bottom));
  }

  over(other: Fraction): Fraction {
    if (other.isZero) return other;
    const top = product(this.top, other.bottom);
    return new Fraction(other.top.isNegative() ? top.neg() : top, product(this.bottom, other.top.abs()));
  }

  least(other: Fraction): Fraction {
    return this.exceeds(other) ? other : this;
  }

  greatest(other: Fraction): Fraction {
    return this.exceeds(other) ? this : other;
  }

  /** Only the next decimal decides how a quotient rounds. */
  rounded(decimals: number, towardZero = false): Fraction {
    const { bottom } = this;
    if (bottom === ONE && this.top.dp() <= decimals) return new Fraction(this.top);
    // What would be on the mark with the whole quotient of a conversion must not fall short of it.
    const isConverted = Math.max(this.top.dp(), bottom.dp()) > CONVERTED_DECIMALS;
    const top = isConverted ? this.top.plus(bottom.times(CONVERSION_ERROR).times(this.top.s)) : this.top;
    const places = decimals + 1;
    const cut =
      bottom === ONE
        ? top
        : top
            .times(Fraction.from(`1e${places}`).top)
            .divToInt(bottom)
            .times(Fraction.from(`1e-${places}`).top);
    return new Fraction(cut.toDecimalPlaces(decimals, towardZero ? Exact.ROUND_DOWN : Exact.ROUND_HALF_UP));
  }

  toFixed(decimals: number): Figure {
    return toFigure(this.rounded(decimals).top, decimals);
  }

  toNumber(): number {
    return this.written === undefined ? this.rounded(0).top.toNumber() : Number(this.written);
  }

  /** As it stands, not in its lowest terms: 15/30 says more than 1/2. */
  toShare(): Share {
    return { times: this.top.toNumber(), over: this.bottom.toNumber() };
  }

  /** Whole, or to six decimals if it has no end. */
  shown(): Figure {
    if (this.written !== undefined) return shownQuantity(this.written);
    const { top } = this.rounded(50);
    return top.decimalPlaces() < 45 ? top.toFixed() : this.toFixed(6);
  }

  private exceeds(other: Fraction): boolean {
    return product(this.top, other.bottom).gt(product(other.top, this.bottom));
  }
}
