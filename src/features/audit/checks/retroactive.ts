import { addDays, daysBetween } from '../../../../events/values/calendar';
import { plural } from '../../../../events/values/text';
import { joinWords, said, say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { countedChanges, distinct, listSettings, sourceOfAll } from '../changes';
import type { Check, Finding } from '../finding';

/** Changes that start before their filing was issued. An exhibit quotes the past by its nature, and is passed over. */
export const retroactive: Check = (tariff) => {
  const early = countedChanges(tariff).filter(
    ({ change, start, commit }) => change.basis === 'filed' && start < commit.opening.issued,
  );
  return [...groupBy(early, ({ commit, start }) => `${start} ${commit.opening.filing}`).values()].flatMap(
    (changes): Finding[] => {
      const [first] = changes;
      if (!first) return [];
      const { start, commit } = first;
      const { issued, filing } = commit.opening;
      const settings = changes.flatMap(listSettings);
      const days = daysBetween(start, issued);
      const message = say`Filing ${filing} was issued on ${the.day(issued)}, but sets ${joinWords(distinct(settings.map(({ name }) => name)).map(the.component))} from ${the.day(start)}, ${plural(days, 'day')} earlier.`;
      const source = { ...sourceOfAll(settings), filing, from: start, until: addDays(issued, -1) };
      return [{ code: 'retroactive', severity: 'warning', ...said(message), ...source }];
    },
  );
};
