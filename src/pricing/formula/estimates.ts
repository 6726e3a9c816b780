import type { Arithmetic } from './formula';

// The arithmetic of compiled formulas, as JavaScript text. Each figure is a double with a proven bound on its error, so
// a rounding is known to be exact unless the figure is within that bound of a half. There, its denominator tells whether
// it is the half itself. No result is used unless it is proved to be the exact one.

/** Twice the most that one operation on doubles is out by, as a share of its result. The rest covers the bounds' own error. */
export const ROUNDOFF = 2 ** -52;
/** The most that a figure which is read or converted is out by. */
export const INPUT_ERROR = 8 * ROUNDOFF;
const SAFE = 2 ** 52;
/** A million amounts of this size still add up exactly. */
const MOST_CENTS = 2 ** 32;

/** Three expressions. The exact figure is within `error` of `value`, and is a whole number of 1/`denominator`. */
export interface Estimate {
  readonly value: string;
  readonly error: string;
  readonly denominator: string;
  /** Set where the error is no more than this share of the value, which spares working it out step by step. */
  readonly share?: number;
  /** Set where it is known to be exactly this many hundredths, which add up with no error. */
  readonly cents?: string;
}

/** For day numbers, counts and positions. */
export const whole = (value: string): Estimate => ({ value, error: '0', denominator: '1', share: 0 });

export const within = (share: number, value: string, denominator: string): Estimate => ({
  value,
  error: `${share}*abs(${value})`,
  denominator,
  share,
});

export const inCents = (cents: string, { name }: Output): Estimate => ({
  ...within(2 * ROUNDOFF, name(`${cents}*0.01`), '1e2'),
  cents,
});

const size = ({ value }: Estimate): string => `abs(${value})`;
const add = (...terms: string[]): string => terms.filter((term) => term !== '0').join('+') || '0';
const multiply = (a: string, b: string): string => (a === '0' || b === '0' ? '0' : `(${a})*(${b})`);

function divisor(a: number, b: number): number {
  return b === 0 ? a : divisor(b, a % b);
}

/** Infinite where it is too large to tell. */
export function commonDenominator(a: number, b: number): number {
  if (a === b || b === 1) return a;
  return a === 1 ? b : a <= SAFE && b <= SAFE ? (a / divisor(a, b)) * b : Infinity;
}

/** The denominator once the figure is multiplied by `scale`. */
function scaledDenominator(denominator: number, scale: number): number {
  return denominator <= SAFE ? denominator / divisor(denominator, scale) : Infinity;
}

/** What the compiled text may call. */
export const HELPERS = {
  abs: Math.abs,
  floor: Math.floor,
  max: Math.max,
  min: Math.min,
  round: Math.round,
  commonDenominator,
  scaledDenominator,
};

/** Where the text goes. */
export interface Output {
  /** Writes a statement that keeps an expression's value, and gives the name that it has. */
  readonly name: (expression: string) => string;
  /** Writes a statement that gives the bill up as unproved unless the condition holds. */
  readonly require: (condition: string) => void;
  /** Whether to work out the least denominators, which is slow, and seldom needed to prove a half. */
  readonly isCareful: boolean;
}

function common({ denominator: a }: Estimate, { denominator: b }: Estimate, isCareful: boolean): string {
  if (a === b || a === '1' || b === '1') return a === '1' ? b : a;
  return isCareful ? `commonDenominator(${a},${b})` : `${a}*${b}`;
}

export function estimate(op: Arithmetic, a: Estimate, b: Estimate, output: Output): Estimate {
  const { name, isCareful } = output;
  const areWhole = a.error === '0' && b.error === '0';
  const roundoff = (value: string): string => `${ROUNDOFF}*abs(${value})`;
  const share = a.share === undefined || b.share === undefined ? undefined : a.share + b.share + ROUNDOFF;
  switch (op) {
    case 'plus':
    case 'minus': {
      const sign = op === 'plus' ? '+' : '-';
      if (a.cents && b.cents) return inCents(name(a.cents + sign + b.cents), output);
      const value = name(a.value + sign + b.value);
      if (areWhole) return whole(value);
      return { value, error: add(a.error, b.error, roundoff(value)), denominator: common(a, b, isCareful) };
    }
    case 'times': {
      const value = name(`${a.value}*${b.value}`);
      const error = add(multiply(add(size(a), a.error), b.error), multiply(size(b), a.error), roundoff(value));
      const denominator = `${a.denominator}*${b.denominator}`;
      return share === undefined ? { value, error, denominator } : within(share, value, denominator);
    }
    case 'over': {
      if (b.share === undefined) output.require(`${size(b)}>=2*${b.error}`);
      const isZero = `${b.value}===0`;
      const value = name(`${isZero}?0:${a.value}/${b.value}`);
      const carried = add(a.error, multiply(`abs(${value})`, b.error));
      const error = add(carried === '0' ? '0' : `(${isZero}?0:2*(${carried})/${size(b)})`, roundoff(value));
      const top = `${b.error}*${b.denominator}<0.25?round(${size(b)}*${b.denominator})||1:Infinity`;
      const general = isCareful ? `${a.denominator}*(${top})` : 'Infinity';
      const denominator = areWhole ? `${a.value}===${b.value}?1:${size(b)}||1` : general;
      return share === undefined ? { value, error, denominator } : within(share, value, denominator);
    }
    case 'least':
    case 'greatest': {
      const isFirst = name(`${a.value}${op === 'least' ? '<' : '>'}${b.value}`);
      const chosen = (key: keyof Estimate): string => `(${isFirst}?${a[key]}:${b[key]})`;
      const value = name(chosen('value'));
      if (areWhole) return whole(value);
      const errors = name(add(a.error, b.error));
      const isClear = name(`abs(${a.value}-${b.value})>${errors}`);
      return {
        value,
        error: `${isClear}?${chosen('error')}:${errors}`,
        denominator:
          isCareful && a.denominator !== b.denominator
            ? `${isClear}?${chosen('denominator')}:${common(a, b, true)}`
            : common(a, b, false),
      };
    }
  }
}

/** A rounding that may go either way has an error of one in its last decimal, which may yet make no difference. */
export function estimateRounding(
  a: Estimate,
  rounding: { readonly decimals: number; readonly towardZero: boolean },
  output: Output,
): Estimate {
  const { name, isCareful } = output;
  // A stored filing's form is not checked again when it is read, and only a number may go into the text.
  const [decimals, towardZero] = [rounding.decimals >>> 0, rounding.towardZero];
  const scale = `1e${decimals}`;
  const scaled = name(`${size(a)}*${scale}${towardZero ? '' : '+0.5'}`);
  const error = name(add(multiply(a.error, scale), `${2 * ROUNDOFF}*${scaled}`));
  // A branch that has never been taken would have V8 compile the whole program again when it is, so these have none.
  const units = name(`floor(${scaled}+2*${error})`);
  const isNear = name(`${scaled}-${units}<${error}?1:0`);
  // The exact figure is a whole number of these steps. If they are long beside the error, one that is near is on the mark.
  const steps = isCareful ? `scaledDenominator(${a.denominator},${scale})` : a.denominator;
  if (decimals === 2 && !isCareful) {
    output.require(`((${scaled}-${units}>=${error})|(8*${error}*${steps}<1))&(${scaled}<${MOST_CENTS})`);
    return inCents(name(`(${a.value}<0?-1:1)*${units}`), output);
  }
  const doubt = name(`${isNear}&(${isCareful ? `${isNear}===0||` : ''}8*${error}*${steps}<1?0:1)`);
  return {
    value: name(`(${a.value}<0?-1e-${decimals}:1e-${decimals})*${units}`),
    error: `(${doubt}*(4*${error}+1.5)+${2 * ROUNDOFF}*${units})*1e-${decimals}`,
    denominator: scale,
  };
}
