import type { Day } from '../../events/values/calendar';
import type { Revision } from '../../events/filings/change';
import type { Tariff } from '../tariff';

export interface SheetRevision {
  readonly number: string;
  readonly revision: Revision;
  readonly title: string | undefined;
  readonly filing: string;
  readonly effective: Day;
  readonly due: Day | undefined;
}

/** The revisions of a sheet that are on record, in the order of their filings. */
export function revisionsOf(tariff: Tariff, number: string): SheetRevision[] {
  return tariff.counted(tariff.book.catalog.sheets.get(number)?.items).map(({ commit, value, effective }) => ({
    number,
    revision: value.revision,
    title: value.title,
    filing: commit.opening.filing,
    effective: value.effective ?? effective,
    due: value.due,
  }));
}

/** The next revision on record, if the numbers skip before it. */
export function revisionAfterGap(revisions: readonly SheetRevision[], revision: number): SheetRevision | undefined {
  let next: SheetRevision | undefined;
  for (const each of revisions) {
    if (each.revision === 'unknown' || each.revision <= revision) continue;
    if (!next || each.revision < (next.revision as number)) next = each;
  }
  return next?.revision === revision + 1 ? undefined : next;
}
