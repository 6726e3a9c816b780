import { cancelledBy } from '../../../projections/charges';
import { filingOf, hasEnded, type Placed } from '../../../projections/series';
import { chargeOf, firstDayIn, type SlipCheck } from './step';

const listed = (months: readonly number[]): string => `[${months.join(', ')}]`;

/** Only a change with the same `months` cancels a season. Any other takes some or all of its months from it. */
export const brokenSeasons: SlipCheck = (step) => {
  const { tariff, timeline, placed, now } = step;
  const { component = '', months } = placed.change;
  const seasons = timeline.components.get(component)?.latest(placed.start, tariff.counts) ?? [];
  return seasons.flatMap((season) => {
    const { change, conditions, scope } = season;
    if (!change.months || conditions !== placed.conditions || scope === placed.scope) return [];
    if (hasEnded(change, placed.start) || cancelledBy(season, now.restatements)) return [];
    const setterIn = (month: number): Placed | undefined => {
      const { parts, inner } = chargeOf(step, firstDayIn([month], placed.start));
      return [...parts, ...inner].find((it) => it.component === component)?.placed;
    };
    const taken = change.months.filter((month) => setterIn(month)?.change === placed.change);
    const left = change.months.filter((month) => setterIn(month)?.change === change);
    const subject = `the season ${listed(change.months)} that filing ${filingOf(season)} gives ${component}`;
    if (taken.length === 0) return [];
    if (!months) {
      const message = `With no \`months\`, this overrides ${subject}. Give the other months here, or the season again after it.`;
      return [['season-overridden', message]];
    }
    if (left.length === 0 || season.commit === placed.commit) return [];
    return [['season-partly-replaced', `This replaces only part of ${subject}: ${listed(left)} keep the old rate.`]];
  });
};
