import { addDays, type Day, FIRST_DAY, LAST_DAY, lastDayOfYearFrom } from '../../events/values/calendar';
import { type FilingRegister, isPending, type Standing } from '../register/filing-register';
import type { View } from '../view';

const latest = (days: readonly Day[]): Day => days.reduce((last, day) => (day > last ? day : last), FIRST_DAY);

const issuedAndDecided = ({ version, decisions }: Standing): Day[] => [
  version.opening.issued,
  ...decisions.map(({ decision }) => decision.date),
];

/** A pending proposal's dates count in every view, so that both sides of a comparison turn stale on the same day. */
const mayApply = ({ status }: Standing): boolean => status === 'approved' || isPending(status);

const startingDays = (standing: Standing): Day[] =>
  mayApply(standing) ? [standing.effective, ...standing.version.changes.flatMap((it) => it.effective ?? [])] : [];

/** The day to which a book has been kept: the last on which a filing was issued or decided, or on which one starts. */
export function bookKeptTo(filings: FilingRegister, { position, knownOn }: View): Day {
  const known = filings.standings({ position, knownOn });
  const last = latest(known.flatMap((standing) => [...issuedAndDecided(standing), ...startingDays(standing)]));
  if (knownOn === undefined) return last;
  // A book that was kept past the knowledge date holds all that was known on it.
  const lastNews = latest(filings.standings({ position }).flatMap(issuedAndDecided));
  return latest([last, knownOn < lastNews ? knownOn : lastNews]);
}

/**
 * The last day on which a figure with no `due` of its own is taken to be current. That is the book's last `due`, but no
 * less than one year from the day to which it has been kept, and no more than three.
 */
export function lastCurrentDay(filings: FilingRegister, { position, knownOn }: View, keptTo: Day): Day {
  const standings = filings.standings({ position, knownOn }).filter(mayApply);
  const dues = standings.flatMap(({ version }) => version.changes.flatMap(({ due }) => due ?? []));
  const yearAfter = (day: Day): Day => (day < LAST_DAY ? lastDayOfYearFrom(addDays(day, 1)) : day);
  const oneYear = lastDayOfYearFrom(keptTo);
  const expected = dues.length > 0 ? latest([oneYear, ...dues]) : LAST_DAY;
  return [expected, yearAfter(yearAfter(oneYear)), LAST_DAY].sort()[0] as Day;
}
