import type { KeyFault, Path } from '../../../../events/values/forms/form';
import type { DatedChange } from '../../../../projections/timeline/series';

/** Something in a filing that conflicts with the book. */
export interface FilingFault extends KeyFault {
  readonly filing: string;
  /** The change in another filing that it clashes with. */
  readonly against?: { readonly filing: string; readonly path: Path };
  /** Set where the fault shows only when this proposal is counted. */
  readonly proposal?: string;
}

export function changePlace({ commit, index }: DatedChange, ...path: Path): Pick<FilingFault, 'filing' | 'path'> {
  return { filing: commit.opening.filing, path: ['changes', index, ...path] };
}
