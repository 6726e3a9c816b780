import { isRuleChange } from '../../../../events/filings/change-values';
import { addDays, type Day, daysBetween } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { joinWords, say, the } from '../../../../events/values/wording';
import type { Tariff } from '../../../../projections/tariff';
import { type DatedChange, isOverdue } from '../../../../projections/timeline/series';
import { countedSettings, type Found, groupSettings, sortedNames, stands } from '../check';

/** Changes that start before their filing was issued. Reported ones are skipped, since they always quote the past. */
export function* retroactive(tariff: Tariff): Iterable<Found> {
  const early = countedSettings(tariff, (it) => it.change.basis === 'filed' && it.start < it.commit.opening.issued);
  for (const { first, all, source } of groupSettings(early, ({ dated }) => [dated.start])) {
    const { start, commit } = first.dated;
    const { issued, filing } = commit.opening;
    const names = joinWords(sortedNames(all.map(({ name }) => name)).map(the.component));
    const message = say`Filing ${filing} was issued on ${the.day(issued)}, but sets ${names} from ${the.day(start)}, ${plural(daysBetween(start, issued), 'day')} earlier.`;
    yield { code: 'retroactive', message, ...source, from: start, until: addDays(issued, -1) };
  }
}

/** What makes an answer for the day stale: one finding for each filing, component and date. */
export function* overdue(tariff: Tariff, on: Day): Iterable<Found> {
  // In a long book nearly every change is past its date, and few have no successor.
  const started = tariff.book.timeline.everyComponent().flatMap(([, series]) => series.latest(on, tariff.counts));
  const latest = new Set(started.map(({ change }) => change));
  const mayBeLate = ({ change }: DatedChange): boolean =>
    isOverdue(change, on) && (isRuleChange(change) || latest.has(change));
  const late = countedSettings(tariff, mayBeLate).filter((it) => stands(tariff, it, on));
  const groups = groupSettings(late, ({ change, name }) => [change.sheet, name, change.due]);
  for (const { first, source, forClasses } of groups) {
    const { due = on } = first.change;
    const message = say`A successor to ${the.component(first.name)}${forClasses} was due after ${the.day(due)}, and none is on record.`;
    yield { code: 'overdue', message, ...source, from: addDays(due, 1), until: null };
  }
}
