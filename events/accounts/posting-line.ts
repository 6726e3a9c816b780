import type { Figure } from '../values/figure';
import type { Month } from './month';

/** A row of a table that `post` takes: a volume or an entry. A book that doesn't count therms has `volume`. */
export interface PostingLine {
  readonly month: Month;
  readonly class?: string;
  readonly block?: number;
  readonly therms?: Figure;
  readonly volume?: Figure;
  readonly account?: string;
  readonly amount?: Figure;
  readonly memo?: string;
}
