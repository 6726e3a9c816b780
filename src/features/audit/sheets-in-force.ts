import type { Revision } from '../../../events/filings/change';
import { compareText, type Day } from '../../../events/values/calendar';
import { revisionAfterGap, revisionsOf } from '../../../projections/catalog/sheets';
import { compareNames } from '../../../projections/ordering/natural-order';
import type { Tariff } from '../../../projections/tariff';

export interface SheetInForce {
  readonly number: string;
  readonly revision: Revision;
  readonly title: string | null;
  readonly filing: string;
  readonly effective: Day;
  /** The last day for which the filing vouches for the revision. */
  readonly due: Day | null;
  /** Why another revision may have been in force instead, if one may. */
  readonly doubt: 'overdue' | 'missing-revisions' | null;
}

/** Each sheet's last revision to have taken effect by the day. */
export function sheetsInForce(tariff: Tariff, on: Day): SheetInForce[] {
  return [...tariff.book.catalog.sheets.keys()].sort(compareNames).flatMap((number): SheetInForce[] => {
    const all = revisionsOf(tariff, number);
    const started = all
      .filter(({ effective }) => effective <= on)
      .sort((a, b) => compareText(a.effective, b.effective));
    const last = started.at(-1);
    if (!last) return [];
    const { revision, filing, effective, due = null } = last;
    const title = started.findLast((each) => each.title !== undefined)?.title ?? null;
    const gap = revision !== 'unknown' && revisionAfterGap(tariff, number, revision, on) !== undefined;
    const doubt = due !== null ? (on > due ? 'overdue' : null) : gap ? 'missing-revisions' : null;
    return [{ number, revision, title, filing, effective, due, doubt }];
  });
}
