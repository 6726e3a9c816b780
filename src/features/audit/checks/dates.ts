import { isRuleChange } from '../../../../events/filings/change-values';
import { addDays, type Day, daysBetween } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { joinWords, say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { filingId, isOverdue } from '../../../../projections/timeline/series';
import {
  countedSettings,
  type DatedSetting,
  forClasses,
  type Found,
  sharedSource,
  sortedNames,
  stands,
} from '../check';

/**
 * Changes that start before their filing was issued. Reported changes are skipped, since they always quote the past.
 */
export function* retroactive(tariff: Tariff): Iterable<Found> {
  const early = countedSettings(tariff, (it) => it.change.basis === 'filed' && it.start < it.commit.opening.issued);
  for (const settings of groupBy(early, ({ dated }) => `${dated.start} ${filingId(dated)}`).values()) {
    const { start, commit } = (settings[0] as DatedSetting).dated;
    const { issued, filing } = commit.opening;
    const names = joinWords(sortedNames(settings.map(({ name }) => name)).map(the.component));
    const message = say`Filing ${filing} was issued on ${the.day(issued)}, but sets ${names} from ${the.day(start)}, ${plural(daysBetween(start, issued), 'day')} earlier.`;
    yield { code: 'retroactive', message, ...sharedSource(settings), from: start, until: addDays(issued, -1) };
  }
}

/** What makes an answer for the day stale: one finding for each filing, component and date. */
export function* overdue(tariff: Tariff, on: Day): Iterable<Found> {
  // In a long book nearly every change is past its date, and few have no successor.
  const charges = [...tariff.book.timeline.classes.values()].flatMap((each) => [...each.charges.values()]);
  const series = charges.flatMap(({ components }) => [...components.values()]);
  const latest = new Set(series.flatMap((each) => each.latest(on, tariff.counts).map(({ change }) => change)));
  const late = countedSettings(
    tariff,
    ({ change }) => isOverdue(change, on) && (isRuleChange(change) || latest.has(change)),
  );
  const key = ({ dated, change, name }: DatedSetting): string =>
    JSON.stringify([filingId(dated), change.sheet, name, change.due]);
  for (const settings of groupBy(
    late.filter((it) => stands(tariff, it, on)),
    key,
  ).values()) {
    const { change, name } = settings[0] as DatedSetting;
    const { due = on } = change;
    const message = say`A successor to ${the.component(name)}${forClasses(settings)} was due after ${the.day(due)}, and none is on record.`;
    yield { code: 'overdue', message, ...sharedSource(settings), from: addDays(due, 1), until: null };
  }
}
