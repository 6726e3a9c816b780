import { Exact, type Figure, subtractFigures, toFigure, UNKNOWN } from '../../../events/values/figure';

export interface Movement {
  readonly before: Figure;
  readonly after: Figure;
  readonly change: Figure;
  /** Null where `before` is zero. */
  readonly percent: Figure | null;
}

/** Null if the whole is zero. */
export function asPercent(part: Figure, whole: Figure): Figure | null {
  if (part === UNKNOWN || whole === UNKNOWN) return UNKNOWN;
  return new Exact(whole).isZero() ? null : toFigure(new Exact(part).times(100).div(whole), 2);
}

export function movement(before: Figure, after: Figure): Movement {
  const change = subtractFigures(after, before);
  return { before, after, change, percent: asPercent(change, before.replace('-', '')) };
}
