import Decimal from 'decimal.js';

/** An exact decimal as plain text, trailing zeros kept: `-0.02738`, `8.00`. */
export type Figure = string;

export const UNKNOWN = 'unknown';
export const MAX_DECIMALS = 20;
const MAX_WHOLE_DIGITS = 15;

/** Wide enough that no sum or product of figures is ever rounded. Halves round away from zero. */
export const Exact = Decimal.clone({ precision: 200, rounding: Decimal.ROUND_HALF_UP, toExpNeg: -200, toExpPos: 200 });
export type Exact = Decimal;

const PLAIN = new RegExp(`^-?\\d{1,${MAX_WHOLE_DIGITS}}(\\.\\d{1,${MAX_DECIMALS}})?$`);
const DIGITS = /^([1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.(\d+))?$/;
const NEGATIVE = [/^\$?\(\$?(.*)\)$/, /^[-−–]\$?(.*)$/, /^\$[-−–](.*)$/];

export function isFigure(text: unknown): text is Figure {
  return typeof text === 'string' && PLAIN.test(text);
}

/** Reads a figure as a tariff prints it: `8.00`, `$1,234.50`, `($0.02738)`, `$(0.02738)`, `-.5`. */
export function readFigure(text: string): Figure | undefined {
  if (text.length > 80) return undefined;
  const typed = text.trim().replace(/(?<=[$(]) +| +(?=\))/g, '');
  const magnitude = NEGATIVE.map((form) => form.exec(typed)?.[1]).find((found) => found !== undefined);
  const [, whole = '', decimals] = DIGITS.exec(magnitude ?? typed.replace(/^\+?\$?/, '')) ?? [];
  if (whole === '' && decimals === undefined) return undefined;
  const plain = (whole.replaceAll(',', '').replace(/^0+/, '') || '0') + (decimals === undefined ? '' : `.${decimals}`);
  const figure = magnitude !== undefined && /[1-9]/.test(plain) ? `-${plain}` : plain;
  return isFigure(figure) ? figure : undefined;
}

export function countDecimals(figure: Figure): number {
  const point = figure.indexOf('.');
  return point < 0 ? 0 : figure.length - point - 1;
}

/** Rounds halves away from zero, and never writes a negative zero. */
export function toFigure(value: Exact, decimals: number): Figure {
  const figure = value.toFixed(decimals, Decimal.ROUND_HALF_UP);
  return value.isNegative() && /^-[0.]+$/.test(figure) ? figure.slice(1) : figure;
}

export function toMoney(value: Exact): Figure {
  return toFigure(value, 2);
}

export function exactSum(values: readonly (Figure | Exact)[]): Exact {
  return values.reduce<Exact>((sum, value) => sum.plus(value), new Exact(0));
}

/** Whole numbers below this add exactly, and far faster than in decimal.js. */
const MAX_UNITS = 1e15;

/** Raising ten to a power takes as long as printing the figure. */
const POWERS = Array.from({ length: MAX_DECIMALS + 1 }, (_, power) => 10 ** power);

const [MINUS, POINT, ZERO] = [45, 46, 48];

/** The figure times ten to the power of `decimals`, which are no fewer than its own. It is NaN for any other text. */
export function toUnits(figure: Figure, decimals: number): number {
  const isNegative = figure.charCodeAt(0) === MINUS;
  let units = 0;
  let missing = decimals;
  for (let at = isNegative ? 1 : 0; at < figure.length; at += 1) {
    const character = figure.charCodeAt(at);
    if (character === POINT) missing -= figure.length - at - 1;
    else units = character >= ZERO && character <= ZERO + 9 ? 10 * units + character - ZERO : NaN;
  }
  for (; missing > 0; missing -= 1) units *= 10;
  return isNegative ? -units : units;
}

/** A whole number over a power of ten, as a figure. */
export function scaledText(digits: number | bigint, decimals: number): string {
  // With 15 digits or fewer, the quotient is within a third of the last place, so it prints exactly, and twice as fast.
  if (typeof digits === 'number' && Math.abs(digits) < MAX_UNITS)
    return (digits / (POWERS[decimals] ?? 10 ** decimals)).toFixed(decimals);
  const text = String(digits < 0 ? -digits : digits).padStart(decimals + 1, '0');
  return (digits < 0 ? '-' : '') + (decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`);
}

/** The first figure is taken with the `sign`, which is 1 or -1, and the others are added to it. */
function signedSum(figures: readonly Figure[], sign: number): Figure {
  let decimals = 0;
  let sum = 0;
  let size = 0;
  // Each figure is read once, in one plain loop, since most answers spend more time here than anywhere else.
  for (let index = 0; index < figures.length; index += 1) {
    const figure = figures[index] as Figure;
    const isNegative = figure.charCodeAt(0) === MINUS;
    let units = 0;
    let own = 0;
    for (let at = isNegative ? 1 : 0; at < figure.length; at += 1) {
      const character = figure.charCodeAt(at);
      if (character === POINT) own = figure.length - at - 1;
      else units = character >= ZERO && character <= ZERO + 9 ? 10 * units + (character - ZERO) : NaN;
    }
    const scale = POWERS[Math.abs(own - decimals)] ?? NaN;
    if (own <= decimals) units *= scale;
    else {
      sum *= scale;
      size *= scale;
      decimals = own;
    }
    sum += (isNegative ? -1 : 1) * (index === 0 ? sign : 1) * units;
    size += units;
  }
  if (size < MAX_UNITS) return scaledText(sum, decimals);
  if (figures.includes(UNKNOWN)) return UNKNOWN;
  return toFigure(exactSum(figures.slice(1)).plus(new Exact(figures[0] as Figure).times(sign)), decimals);
}

/** The sum, with as many decimals as its longest part; unknown if any part is. */
export function addFigures(figures: readonly Figure[]): Figure {
  return signedSum(figures, 1);
}

/** `after` less `before`, with the decimals of the longer; unknown if either is. */
export function subtractFigures(after: Figure, before: Figure): Figure {
  return signedSum([before, after], -1);
}

export function isZero(figure: Figure): boolean {
  return figure !== UNKNOWN && !/[1-9]/.test(figure);
}

/** Equal in value: `8.0` is `8.00`. */
export function sameFigure(a: Figure | null, b: Figure | null): boolean {
  // Figures that differ as floats differ exactly too, and that is much quicker to see.
  return a === b || (a !== null && b !== null && Number(a) === Number(b) && isZero(subtractFigures(a, b)));
}
