import { addDays, type Day, FIRST_DAY, LAST_DAY, lastDayOfYearFrom } from '../../events/values/calendar';
import { type FilingRegister, isPending, type Standing } from '../register/filing-register';
import type { View } from '../view';

export interface Upkeep {
  /** The day to which a book has been kept: the last on which a filing was issued or decided, or on which one starts. */
  readonly keptTo: Day;
  /**
   * The last day on which a figure with no `due` of its own is taken to be current. That is the book's last `due`, but
   * no less than one year from the day to which it has been kept, and no more than three.
   */
  readonly currentUntil: Day;
}

const later = (day: Day, other: Day | undefined): Day => (other !== undefined && other > day ? other : day);
const yearAfter = (day: Day): Day => (day < LAST_DAY ? lastDayOfYearFrom(addDays(day, 1)) : day);

function lastNews(standings: readonly Standing[]): Day {
  let last = FIRST_DAY;
  for (const { version, decisions } of standings) {
    last = later(last, version.opening.issued);
    for (const { decision } of decisions) last = later(last, decision.date);
  }
  return last;
}

/** Every new view of a book needs this, so it makes one pass over the filings and builds no lists of days. */
export function findUpkeep(filings: FilingRegister, { position, knownOn }: View): Upkeep {
  const known = filings.unsorted({ position, knownOn });
  let keptTo = lastNews(known);
  let lastDue: Day | undefined;
  for (const { status, effective, version } of known) {
    // A pending proposal's dates count in every view, so that both sides of a comparison turn stale on the same day.
    if (status !== 'approved' && !isPending(status)) continue;
    keptTo = later(keptTo, effective);
    for (const change of version.changes) {
      keptTo = later(keptTo, change.effective);
      if (change.due !== undefined) lastDue = later(change.due, lastDue);
    }
  }
  if (knownOn !== undefined && knownOn > keptTo) {
    // A book that was kept past the knowledge date holds all that was known on it.
    const last = lastNews(filings.unsorted({ position }));
    keptTo = later(keptTo, knownOn < last ? knownOn : last);
  }
  const oneYear = lastDayOfYearFrom(keptTo);
  const expected = lastDue === undefined ? LAST_DAY : later(oneYear, lastDue);
  return { keptTo, currentUntil: [expected, yearAfter(yearAfter(oneYear)), LAST_DAY].sort()[0] as Day };
}
