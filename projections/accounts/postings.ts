import { addMonths, type Month } from '../../events/accounts/month';
import type { EntryKind } from '../../events/accounts/posting';
import type { Commit, LoneCommit } from '../../events/log/commit';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import { getOrCreate } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';

/** The postings as they were recorded. Only a question about them pays for sorting them by month. */
export class Postings {
  readonly commits: LoneCommit<'posting'>[] = [];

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

function monthList<T>(index: Map<string, Map<Month, T[]>>, key: string, month: Month): T[] {
  const months = getOrCreate(index, key, () => new Map<Month, T[]>());
  return getOrCreate(months, month, (): T[] => []);
}

export function postedIn(tariff: Tariff): Posted {
  return tariff.remember('posted', () => {
    const volumes = new Map<string, Map<Month, PostedFigure[]>>();
    const entries = new Map<string, Map<Month, PostedEntry[]>>();
    const { position, knownOn } = tariff.view;
    for (const { head, posting } of tariff.book.folds.of(Postings).commits) {
      const { date } = posting;
      if (head.position > position || date > (knownOn ?? date)) continue;
      for (const { class: code, block, from, figures } of posting.volumes)
        figures.forEach((figure, at) => (monthList(volumes, code, addMonths(from, at))[block - 1] = { figure, date }));
      for (const { account, kind, memo, from, figures } of posting.entries) {
        figures.forEach((figure, at) => {
          const list = monthList(entries, account, addMonths(from, at));
          const old = list.findIndex((entry) => entry.kind === kind && entry.memo === memo);
          list[old < 0 ? list.length : old] = { kind, memo, figure, date };
        });
      }
    }
    return { volumes, entries };
  });
}
