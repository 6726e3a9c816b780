import type { Change } from '../../events/filings/change';
import { byKey } from '../ordering/sorted-list';
import type { Digest } from '../projection';
import { type DatedChange, Series } from './series';
import type { RuleTimeline } from './timeline';

const changeName = ({ commit, index, start }: DatedChange): string => `${commit.opening.filing}#${index}@${start}`;

export const digestTimeline: Digest = ({ book: { timeline }, counts }, write) => {
  const writeSeries = <C extends Change>(key: string, series: Series<C>): void => {
    for (const [scope, { items }] of byKey(series.scopes)) {
      const counted = items.filter(counts);
      if (counted.length > 0) write(key, scope, counted.map(changeName).join());
    }
  };
  const writeRules = (code: string, rules: RuleTimeline): void => {
    for (const [rule, byId] of byKey(rules))
      for (const [id, it] of byKey(byId)) writeSeries(`${code} ${rule} ${id}`, it);
  };
  writeRules('', timeline.bookRules);
  for (const [code, { charges, rules }] of byKey(timeline.classes)) {
    writeRules(code, rules);
    for (const [charge, { components, restatements, blocks, per }] of byKey(charges)) {
      for (const [key, series] of Object.entries({ restatements, blocks, per }))
        writeSeries(`${code} ${charge}:${key}`, series);
      for (const [component, series] of byKey(components)) writeSeries(`${code} ${charge} ${component}`, series);
    }
  }
};
