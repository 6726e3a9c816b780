import { addMonths, type Month } from '../../events/accounts/month';
import type { EntryKind, MonthlyFigures } from '../../events/accounts/posting';
import type { Commit, LoneCommit } from '../../events/log/commit';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';

export type PostingCommit = LoneCommit<'posting'>;

/** The postings as they were recorded. Only a question about them pays for sorting them by month. */
export class Postings {
  readonly commits: PostingCommit[] = [];

  apply(commit: Commit): void {
    if (commit.type === 'posting') this.commits.push(commit);
  }
}

export interface PostedFigure {
  readonly figure: Figure;
  /** When it became known. */
  readonly date: Day;
}

export interface PostedEntry extends PostedFigure {
  readonly kind: EntryKind;
  readonly memo: string | undefined;
}

/** The posted figures that count in one view. A later posting of a figure replaces an earlier one. */
export interface Posted {
  /** Class, then month, then the block counting from 0. A block that is not posted is a hole. */
  readonly volumes: ReadonlyMap<string, ReadonlyMap<Month, readonly (PostedFigure | undefined)[]>>;
  /** Account, then month. */
  readonly entries: ReadonlyMap<string, ReadonlyMap<Month, readonly PostedEntry[]>>;
}

function eachMonth<T>(
  index: Map<string, Map<Month, T[]>>,
  key: string,
  { from, figures }: MonthlyFigures,
  put: (list: T[], figure: Figure) => void,
): void {
  const months = getOrCreate(index, key, () => new Map<Month, T[]>());
  figures.forEach((figure, at) =>
    put(
      getOrCreate(months, addMonths(from, at), (): T[] => []),
      figure,
    ),
  );
}

export function postedIn(tariff: Tariff): Posted {
  return tariff.remember('posted', () => {
    const volumes = new Map<string, Map<Month, PostedFigure[]>>();
    const entries = new Map<string, Map<Month, PostedEntry[]>>();
    const { position, knownOn } = tariff.view;
    for (const { head, posting } of tariff.book.folds.of(Postings).commits) {
      const { date } = posting;
      if (head.position > position || date > (knownOn ?? date)) continue;
      for (const run of posting.volumes) {
        eachMonth(volumes, run.class, run, (blocks, figure) => (blocks[run.block - 1] = { figure, date }));
      }
      for (const { account, kind, memo, ...run } of posting.entries) {
        eachMonth(entries, account, run, (list, figure) => {
          const at = list.findIndex((entry) => entry.kind === kind && entry.memo === memo);
          list[at < 0 ? list.length : at] = { kind, memo, figure, date };
        });
      }
    }
    return { volumes, entries };
  });
}
