import type { Filing } from '../../../events/filings/filing';
import { eventsOfFiling, recordedFiling } from '../../../events/log/filing-events';
import { addDays, type Day } from '../../../events/values/calendar';
import { type Measures, bookMeasures } from '../../../projections/catalog/measures';
import type { Standing } from '../../../projections/register/filing-register';
import { Tariff } from '../../../projections/tariff';
import { dateChanges, type DatedChange } from '../../../projections/timeline/series';
import type { Voice } from '../../reports/wording';
import { tariffVoice } from './words';

/** The filing that the exhibits are about, and the tariff on each side of it. */
export interface Subject extends Measures {
  /** With the filing counted, whatever its status, since it may quote the rates that it replaces. */
  readonly tariff: Tariff;
  readonly standing: Standing;
  readonly header: Omit<Filing, 'changes'>;
  /** The filing's own changes, without those that it only quotes. */
  readonly filed: readonly DatedChange[];
  readonly utility: string;
  /** The first day of the new rates. */
  readonly day: Day;
  readonly dayBefore: Day;
  /** The other filings that change rates on that day. */
  readonly sameDay: readonly string[];
  readonly voice: Voice;
}

/** A filing's papers show its own rates, so they are drawn up as on the day before another filing replaced it. */
function beforeReplacement(tariff: Tariff, standing: Standing): [Tariff, Standing] {
  const { filing, issued } = standing.version.opening;
  const [replacedOn] = tariff.book.filings
    .standings(tariff.view)
    .flatMap(({ version: { opening } }) => (opening.replaces === filing ? opening.issued : []))
    .sort();
  if (replacedOn === undefined || replacedOn <= issued) return [tariff, standing];
  const earlier = tariff.seenAs({ knownOn: addDays(replacedOn, -1) });
  // Rates that were approved as interim are still described so, and a proposal that was replaced says that it was.
  const then = earlier.standing(filing);
  return [earlier, then?.isInterim && standing.status === 'approved' ? then : standing];
}

export function describeSubject(now: Tariff, latest: Standing, asked: { on?: Day; utility?: string }): Subject {
  const [tariff, standing] = beforeReplacement(now, latest);
  const stated = [standing, ...tariff.filings().toReversed()].find(({ version }) => version.opening.utility);
  const { on: day = standing.effective, utility = stated?.version.opening.utility ?? 'The Company' } = asked;
  const header = standing.version.opening;
  const sameDay = tariff
    .filings()
    .filter(({ version, effective }) =>
      version.changes.some((it) => 'charge' in it && (it.effective ?? effective) === day),
    )
    .map(({ version }) => version.opening.filing)
    .filter((filing) => filing !== header.filing);
  const filed = dateChanges(standing.version, standing.effective).filter(({ change }) => change.basis === 'filed');
  const [dayBefore, voice] = [addDays(day, -1), tariffVoice(tariff)];
  return { ...bookMeasures(tariff), tariff, standing, header, filed, utility, day, dayBefore, sameDay, voice };
}

/** The first day that the filing's own rates reach back to, if that is before the filing takes effect. */
export function reachesBackTo({ filed, standing }: Subject): Day | undefined {
  return filed.flatMap(({ start }) => (start < standing.effective ? start : [])).sort()[0];
}

/** The same as if it did not reach back, so that its present rates are those that customers are paying. */
export function withoutReachingBack(subject: Subject): Subject {
  if (reachesBackTo(subject) === undefined) return subject;
  const { tariff, standing } = subject;
  const { version, effective: start } = standing;
  const changes = version.changes.map((it) =>
    it.basis === 'filed' && (it.effective ?? start) < start && (it.until ?? start) >= start
      ? { ...it, effective: start }
      : it,
  );
  const reason = 'Compared with the rates that are billed.';
  const events = eventsOfFiling(recordedFiling({ ...version, changes }), { reason });
  const book = tariff.book.upTo(tariff.view.position).whatIf([events]);
  return { ...subject, tariff: new Tariff(book, { ...tariff.view, position: book.head.position }) };
}
