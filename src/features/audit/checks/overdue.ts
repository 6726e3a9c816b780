import { addDays } from '../../../../events/values/calendar';
import { isOverdue } from '../../../../projections/timeline/series';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { countedChanges, forClasses, type Setting, settingsOf, sourceOfAll, stands } from '../changes';
import type { Check, Finding } from '../finding';

/** What makes an answer for the day stale: one finding for each filing, component and date. */
export const overdue: Check = (tariff, on) => {
  const late = countedChanges(tariff)
    .filter(({ change }) => isOverdue(change, on))
    .flatMap(settingsOf)
    .filter((setting) => stands(tariff, setting, on));
  const groups = groupBy(late, ({ dated: { commit, change }, name }) =>
    JSON.stringify([commit.opening.filing, change.sheet, name, change.due]),
  );
  return [...groups.values()].map((settings): Finding => {
    const { dated, name } = settings[0] as Setting;
    const due = dated.change.due ?? on;
    const message = `A successor to ${name}${forClasses(settings)} was due after ${due}, and none is on record.`;
    return {
      code: 'overdue',
      severity: 'warning',
      message,
      ...sourceOfAll(settings),
      from: addDays(due, 1),
      until: null,
    };
  });
};
