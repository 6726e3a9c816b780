import { addFigures, Exact, type Figure, subtractFigures, toFigure, UNKNOWN } from '../../../events/values/figure';

export type Both<T> = readonly [before: T, after: T];

export const mapBoth = <T, U>([before, after]: Both<T>, work: (side: T, at: 0 | 1) => U): Both<U> => [
  work(before, 0),
  work(after, 1),
];

export interface Movement {
  readonly before: Figure;
  readonly after: Figure;
  readonly change: Figure;
  /** Null where `before` is zero. */
  readonly percent: Figure | null;
}

/** The total of one amount of each row. It is unknown if any of them is. */
export function sumMoney<Key extends string>(rows: readonly Readonly<Record<Key, Figure>>[], key: Key): Figure {
  return addFigures(['0.00', ...rows.map((row) => row[key])]);
}

/** `part` as a percentage of `whole`, or null if `whole` is zero. */
export function asPercent(part: Figure, whole: Figure, decimals = 2): Figure | null {
  if (part === UNKNOWN || whole === UNKNOWN) return UNKNOWN;
  return new Exact(whole).isZero() ? null : toFigure(new Exact(part).times(100).div(whole), decimals);
}

export const atPercent = (percent: Exact | Figure, whole: Exact | Figure = '1'): Exact =>
  new Exact(whole).times(percent).div(100);

/**
 * The revenue that leaves `amount` after costs that are a share of revenue, such as franchise fees. Those costs also
 * apply to the added revenue, so this divides and does not multiply.
 */
export function grossUp(amount: Exact | Figure, percent: Figure): Exact {
  return new Exact(amount).times(100).div(new Exact(100).minus(percent));
}

export function movement(before: Figure, after: Figure): Movement {
  const change = subtractFigures(after, before);
  return { before, after, change, percent: asPercent(change, before.replace('-', '')) };
}

export const totalMovement = (all: readonly Movement[]): Movement =>
  movement(sumMoney(all, 'before'), sumMoney(all, 'after'));
