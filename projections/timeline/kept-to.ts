import { type Day, FIRST_DAY } from '../../events/values/calendar';
import { type FilingRegister, isPending, type Standing } from '../register/filing-register';
import type { View } from '../view';

const latest = (days: readonly Day[]): Day => days.reduce((last, day) => (day > last ? day : last), FIRST_DAY);

const issuedAndDecided = ({ version, decisions }: Standing): Day[] => [
  version.opening.issued,
  ...decisions.map(({ decision }) => decision.date),
];

/** A pending proposal's dates count in every view, so that both sides of a comparison turn stale on the same day. */
const startingDays = ({ status, effective, version }: Standing): Day[] =>
  status === 'approved' || isPending(status)
    ? [effective, ...version.changes.flatMap((change) => change.effective ?? [])]
    : [];

/** The day to which a book has been kept: the last on which a filing was issued or decided, or on which one starts. */
export function bookKeptTo(filings: FilingRegister, { position, knownOn }: View): Day {
  const known = filings.standings({ position, knownOn });
  const last = latest(known.flatMap((standing) => [...issuedAndDecided(standing), ...startingDays(standing)]));
  if (knownOn === undefined) return last;
  // A book that was kept past the knowledge date holds all that was known on it.
  const lastNews = latest(filings.standings({ position }).flatMap(issuedAndDecided));
  return latest([last, knownOn < lastNews ? knownOn : lastNews]);
}
