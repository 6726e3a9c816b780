import { cancelledBy } from '../../../../projections/timeline/charges';
import { say, the } from '../../../../events/values/wording';
import { type DatedChange, filingOf, hasEnded } from '../../../../projections/timeline/series';
import { chargeOnDay, firstDayIn, type Doubt, type MistakeCheck } from './step';

const listed = (months: readonly number[]): string => `[${months.join(', ')}]`;

/** Only a change with the same `months` cancels a season. Any other takes some or all of its months from it. */
export const brokenSeasons: MistakeCheck = (step) => {
  const { tariff, timeline, dated, now } = step;
  const { component = '', months } = dated.change;
  const seasons = timeline.components.get(component)?.latest(dated.start, tariff.counts) ?? [];
  return seasons.flatMap((season): Doubt[] => {
    const { change, conditions, scope } = season;
    if (!change.months || conditions !== dated.conditions || scope === dated.scope) return [];
    if (hasEnded(change, dated.start) || cancelledBy(season, now.restatements)) return [];
    const setterIn = (month: number): DatedChange | undefined => {
      const { parts, inner } = chargeOnDay(step, firstDayIn([month], dated.start));
      return [...parts, ...inner].find((it) => it.component === component)?.dated;
    };
    const taken = change.months.filter((month) => setterIn(month)?.change === dated.change);
    const left = change.months.filter((month) => setterIn(month)?.change === change);
    const subject = say`the season ${listed(change.months)} that filing ${filingOf(season)} gives ${the.component(component)}`;
    if (taken.length === 0) return [];
    if (!months) {
      const message = say`With no ${the.key('months')}, this overrides ${subject}. Give the other months here, or the season again after it.`;
      return [['season-overridden', message]];
    }
    if (left.length === 0 || season.commit === dated.commit) return [];
    return [['season-partly-replaced', say`This replaces only part of ${subject}: ${listed(left)} keep the old rate.`]];
  });
};
