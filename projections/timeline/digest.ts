import type { Change } from '../../events/filings/change';
import { byKey } from '../ordering/sorted-list';
import type { Digest } from '../projection';
import type { Counts, DatedChange, Series } from './series';
import type { ClassTimeline, RuleTimeline } from './timeline';

const changeName = ({ commit, index, start }: DatedChange): string => `${commit.opening.filing}#${index}@${start}`;

function seriesLines<C extends Change>(key: string, series: Series<C>, counts: Counts): string[] {
  return byKey(series.scopes).flatMap(([scope, { items }]) => {
    const counted = items.filter(counts);
    return counted.length > 0 ? `${key} ${scope} ${counted.map(changeName).join()}` : [];
  });
}

const ruleLines = (rules: RuleTimeline, counts: Counts): string[] =>
  byKey(rules).flatMap(([rule, byId]) => byKey(byId).flatMap(([id, it]) => seriesLines(`${rule} ${id}`, it, counts)));

function classLines({ charges, rules }: ClassTimeline, counts: Counts): string[] {
  const rates = byKey(charges).flatMap(([charge, { components, restatements, blocks, per }]) => [
    ...Object.entries({ restatements, blocks, per }).flatMap(([key, it]) =>
      seriesLines(`${charge}:${key}`, it, counts),
    ),
    ...byKey(components).flatMap(([component, it]) => seriesLines(`${charge} ${component}`, it, counts)),
  ]);
  return [...ruleLines(rules, counts), ...rates];
}

export const digestTimeline: Digest = ({ book: { timeline }, counts }, write) => {
  for (const line of ruleLines(timeline.bookRules, counts)) write('', line);
  const linesFor = timeline.oncePerTimeline((code) => classLines(timeline.classes.get(code) as ClassTimeline, counts));
  for (const [code] of byKey(timeline.classes)) for (const line of linesFor(code)) write(code, line);
};
