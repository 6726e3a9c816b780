import type { Change } from '../../../../events/filings/change';
import { isRuleChange } from '../../../../events/filings/change-values';
import { addDays, type Day } from '../../../../events/values/calendar';
import { said, say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { Tariff } from '../../../../projections/tariff';
import { isOverdue } from '../../../../projections/timeline/series';
import { countedChanges, forClasses, type Setting, listSettings, sourceOfAll, stands } from '../changes';
import type { Check, Finding } from '../finding';

/** In a long book nearly every change is past its date, and few have no successor. */
function latestRateChanges(tariff: Tariff, on: Day): Set<Change> {
  const charges = [...tariff.book.timeline.classes.values()].flatMap((each) => [...each.charges.values()]);
  const series = charges.flatMap(({ components }) => [...components.values()]);
  return new Set(series.flatMap((each) => each.latest(on, tariff.counts).map(({ change }) => change)));
}

/** What makes an answer for the day stale: one finding for each filing, component and date. */
export const overdue: Check = (tariff, on) => {
  const latest = latestRateChanges(tariff, on);
  const late = countedChanges(tariff)
    .filter(({ change }) => isOverdue(change, on) && (isRuleChange(change) || latest.has(change)))
    .flatMap(listSettings)
    .filter((setting) => stands(tariff, setting, on));
  const groups = groupBy(late, ({ dated: { commit, change }, name }) =>
    JSON.stringify([commit.opening.filing, change.sheet, name, change.due]),
  );
  return [...groups.values()].map((settings): Finding => {
    const { dated, name } = settings[0] as Setting;
    const due = dated.change.due ?? on;
    const message = say`A successor to ${the.component(name)}${forClasses(settings)} was due after ${the.day(due)}, and none is on record.`;
    return {
      code: 'overdue',
      severity: 'warning',
      ...said(message),
      ...sourceOfAll(settings),
      from: addDays(due, 1),
      until: null,
    };
  });
};
