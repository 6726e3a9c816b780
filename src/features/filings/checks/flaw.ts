import type { Path } from '../../../../events/values/forms/form';
import type { DatedChange } from '../../../../projections/timeline/series';

/** Something in a filing that doesn't stand up in the book. */
export interface Flaw {
  readonly filing: string;
  readonly path: Path;
  readonly reason: string;
  /** The change in another filing that it clashes with. */
  readonly against?: { readonly filing: string; readonly path: Path };
  /** Set where the flaw shows only when this proposal is counted. */
  readonly proposal?: string;
}

export function placeOf({ commit, index }: DatedChange, ...path: Path): Pick<Flaw, 'filing' | 'path'> {
  return { filing: commit.opening.filing, path: ['changes', index, ...path] };
}

export function keyOf({ filing, path, reason, proposal }: Flaw): string {
  return JSON.stringify([filing, path, reason, proposal]);
}

export function distinct(flaws: readonly Flaw[]): Flaw[] {
  return [...new Map(flaws.map((flaw) => [keyOf(flaw), flaw])).values()];
}
