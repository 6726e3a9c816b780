import { type Pair, sum } from './file-bill';

/** A percentage that some bills all carry. */
export interface SteadyMarkup {
  /** In thousandths of a percent. */
  readonly rate: number;
  readonly members: readonly Pair[];
  /** The largest of their totals, which says how finely the rate is known. */
  readonly largest: number;
}

/** A hundred percent, as a rate. */
export const WHOLE = 100_000;
/** In cents: what the rounding of each line, and of each tax, can do. */
export const ROUNDING = 2;
const ROUNDING_WITH_TAX = 3;

export const NO_MARKUP: SteadyMarkup = { rate: 0, members: [], largest: Infinity };

export function withMarkup(total: number, rate: number): number {
  return Math.sign(total) * Math.floor((2 * Math.abs(total) * (WHOLE + rate) + WHOLE) / (2 * WHOLE));
}

/** How far a right bill can be from its total with this markup. */
export function tolerance(total: number, { rate, largest }: SteadyMarkup): number {
  if (rate === 0) return ROUNDING;
  return ROUNDING_WITH_TAX + Math.floor(Math.abs(total) * (ROUNDING_WITH_TAX / largest + 0.5 / WHOLE));
}

export function fits({ billed, total }: Pair, steady: SteadyMarkup): boolean {
  return Math.abs(billed - withMarkup(total, steady.rate)) <= tolerance(total, steady);
}

/** The roundest rate that the rounding of these bills allows. Ratios choose it, and amounts stay in cents. */
function roundestRate(members: readonly Pair[]): number {
  if (members.every((pair) => fits(pair, NO_MARKUP))) return 0;
  const mean = WHOLE * (sum(members, ({ billed }) => billed) / sum(members, ({ total }) => total) - 1);
  const explains = (rate: number): boolean =>
    Math.abs(sum(members, ({ billed, total }) => billed - withMarkup(total, rate))) <= Math.sqrt(members.length);
  return [1000, 100, 10].map((multiple) => multiple * Math.round(mean / multiple)).find(explains) ?? Math.round(mean);
}

/** The percentage that the most bills share. Each allows a range of ratios, and the ranges are swept in order. */
export function steadiest(all: readonly Pair[]): SteadyMarkup | undefined {
  const pairs = all.filter(({ total }) => total > 0);
  const bound = ({ billed, total }: Pair, side: number): number => (billed + side * ROUNDING_WITH_TAX) / total;
  const sortedBounds = (side: number): Float64Array => new Float64Array(pairs.map((pair) => bound(pair, side))).sort();
  const highs = sortedBounds(1);
  let [most, best, closed] = [0, NaN, 0];
  sortedBounds(-1).forEach((low, at) => {
    while ((highs[closed] as number) < low) closed++;
    if (at + 1 - closed > most) [most, best] = [at + 1 - closed, low];
  });
  const members = pairs.filter((pair) => bound(pair, -1) <= best && best <= bound(pair, 1));
  if (members.length === 0) return undefined;
  return { rate: roundestRate(members), members, largest: Math.max(...members.map(({ total }) => total)) };
}

/** The most bills that one percentage and one fixed amount explain together, from a few lines through two of them. */
export function mostOnOneLine(pairs: readonly Pair[]): number {
  const sorted = pairs.toSorted((a, b) => a.total - b.total);
  const counts = [0, 1, 2].flatMap((low) =>
    [1, 2, 3].map((high) => {
      const [a, b] = [sorted[low], sorted.at(-high)];
      if (!a || !b || b.total <= a.total) return 0;
      const slope = (b.billed - a.billed) / (b.total - a.total);
      return pairs.filter(
        ({ billed, total }) => Math.abs(a.billed + slope * (total - a.total) - billed) <= ROUNDING_WITH_TAX,
      ).length;
    }),
  );
  return Math.max(...counts);
}
