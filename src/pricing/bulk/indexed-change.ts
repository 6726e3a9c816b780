import type { RateChange } from '../../../events/filings/change';
import { isRuleChange } from '../../../events/filings/change-values';
import type { Per } from '../../../events/filings/kinds';
import type { Tariff } from '../../../projections/tariff';
import { compareDated, type DatedChange } from '../../../projections/timeline/series';
import { type Lifetime, changeLifetime, seasonTurns } from '../lifetime';

/** What the index needs of a change to a rate. It is worked out once for all the change's classes. */
export interface IndexedChange extends Lifetime {
  readonly dated: DatedChange<RateChange>;
  /** Its component, if it holds for every customer in every month, and adds to the rate. */
  readonly renews: string | undefined;
  readonly per: Per | undefined;
  readonly blocks: string | undefined;
  readonly isReported: boolean;
  readonly seasons: readonly number[];
}

export const blocksOf = (change: RateChange | undefined): string | undefined =>
  change?.blocks && `${change['blocks-per'] ?? ''} ${change.blocks.join()}`;

function indexed(tariff: Tariff, dated: DatedChange): IndexedChange | null {
  const { change, scope } = dated;
  if (isRuleChange(change) || !tariff.counts(dated)) return null;
  const { start, staleFrom, gapFrom, isProposed, isInterim, turns } = changeLifetime(tariff, dated);
  const isPlain = scope === '' && change.within === undefined && (change.until ?? dated.start) >= dated.start;
  return {
    start,
    staleFrom,
    gapFrom,
    isProposed,
    isInterim,
    turns,
    dated: dated as DatedChange<RateChange>,
    renews: isPlain && change.moves === undefined ? change.component : undefined,
    per: change.per,
    blocks: blocksOf(change),
    isReported: change.basis === 'reported',
    seasons: seasonTurns(change),
  };
}

/** The view's changes to rates. */
export class IndexedChanges {
  private readonly known = new Map<DatedChange, IndexedChange | null>();

  static of(tariff: Tariff): IndexedChanges {
    return tariff.remember('indexed changes', () => new IndexedChanges(tariff));
  }

  private constructor(private readonly tariff: Tariff) {}

  /** Null for one that the view doesn't count. */
  get(dated: DatedChange): IndexedChange | null {
    let found = this.known.get(dated);
    if (found === undefined) this.known.set(dated, (found = indexed(this.tariff, dated)));
    return found;
  }

  /** In the order in which they apply. */
  to(code: string, charge: string): IndexedChange[] {
    const changes = this.tariff.book.timeline.classes.get(code)?.changes ?? [];
    const all: IndexedChange[] = [];
    for (let at = 0; at < changes.length; at++) {
      const dated = changes[at] as DatedChange<RateChange>;
      const change = dated.change.charge === charge ? this.get(dated) : null;
      if (change !== null) all.push(change);
    }
    return all.sort((a, b) => a.start - b.start || compareDated(a.dated, b.dated));
  }
}
