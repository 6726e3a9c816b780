import type { Revision } from '../../events/filings/change';
import type { Day } from '../../events/values/calendar';
import { lastIndexWhere } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import type { Defined, SheetMention } from './catalog';

export interface SheetRevision {
  readonly number: string;
  readonly revision: Revision;
  readonly title: string | undefined;
  readonly filing: string;
  readonly effective: Day;
  readonly due: Day | undefined;
}

type RecordedSheet = Defined<SheetMention>;

function counted(tariff: Tariff, number: string, mentions: readonly RecordedSheet[] | undefined): SheetRevision[] {
  return tariff.counted(mentions).map(({ commit, value, effective }) => ({
    number,
    revision: value.revision,
    title: value.title,
    filing: commit.opening.filing,
    effective: value.effective ?? effective,
    due: value.due,
  }));
}

/** All the revisions of a sheet that are on record, in the order of their filings. */
export function sheetRevisions(tariff: Tariff, number: string): SheetRevision[] {
  return counted(tariff, number, tariff.book.catalog.sheets.get(number)?.items);
}

const revisionNumber = ({ value: { revision } }: RecordedSheet): number => (revision === 'unknown' ? -1 : revision);

const RISING = new WeakMap<object, readonly RecordedSheet[]>();

/** A sheet's mentions by revision. Every view shares them, until a filing adds another. */
function rising(tariff: Tariff, number: string): readonly RecordedSheet[] {
  const mentions = tariff.book.catalog.sheets.get(number);
  if (!mentions) return [];
  const { items } = mentions;
  if (RISING.get(mentions)?.length !== items.length)
    RISING.set(
      mentions,
      items.toSorted((a, b) => revisionNumber(a) - revisionNumber(b)),
    );
  return RISING.get(mentions) ?? [];
}

/** The next revision on record, if the numbers skip before it and no `due` date says that this one held on the day. */
export function revisionAfterGap(
  tariff: Tariff,
  number: string,
  revision: number,
  day: Day,
): SheetRevision | undefined {
  const mentions = rising(tariff, number);
  const after = (lower: number): number => lastIndexWhere(mentions, (each) => revisionNumber(each) <= lower) + 1;
  let next: SheetRevision | undefined;
  for (let at = after(revision); !next && at < mentions.length; at += 1) {
    const mention = mentions[at] as RecordedSheet;
    if (!tariff.countedStanding(mention.commit)) continue;
    if (mention.value.revision === revision + 1) return undefined;
    [next] = counted(tariff, number, [mention]);
  }
  if (!next) return undefined;
  const own = counted(tariff, number, mentions.slice(after(revision - 1), after(revision)));
  return own.some(({ due = '' }) => day <= due) ? undefined : next;
}
