import { createHash } from 'node:crypto';
import { compareText } from '../events/values/calendar';
import type { Change } from '../events/filings/change';
import type { Book } from './book';
import type { DatedChange, Series } from './timeline/series';
import { Tariff } from './tariff';
import type { RuleTimeline } from './timeline/timeline';

const byKey = <V>(map: ReadonlyMap<string, V>): [string, V][] => [...map].sort(([a], [b]) => compareText(a, b));

/**
 * A hash of what the projections hold: each filing's content and standing, and where each change and definition is
 * indexed. Times, positions and chain hashes are left out, so it is the same in any store and order of recording.
 */
export function digestOfBook(book: Book, position = book.head.position): string {
  const hash = createHash('sha256');
  const tariff = new Tariff(book, { position, includeProposed: true });
  const write = (...parts: unknown[]): void => void hash.update(`${parts.join(' ')}\n`);
  const name = ({ commit, index, start }: DatedChange): string => `${commit.opening.filing}#${index}@${start}`;
  const writeSeries = <C extends Change>(key: string, series: Series<C>): void => {
    for (const [scope, { items }] of byKey(series.scopes)) {
      const counted = items.filter(tariff.counts);
      if (counted.length > 0) write(key, scope, counted.map(name).join());
    }
  };
  const writeRules = (code: string, rules: RuleTimeline): void => {
    for (const [rule, byId] of byKey(rules))
      for (const [id, it] of byKey(byId)) writeSeries(`${code} ${rule} ${id}`, it);
  };

  for (const { version, status, effective, decisions } of book.filings.standings(tariff.view)) {
    write(version.opening.digest, status, effective, JSON.stringify(decisions.map(({ decision }) => decision)));
  }
  writeRules('', book.timeline.bookRules);
  for (const [code, { charges, rules }] of byKey(book.timeline.classes)) {
    writeRules(code, rules);
    for (const [charge, { components, ...others }] of byKey(charges)) {
      for (const [key, series] of Object.entries(others)) writeSeries(`${code} ${charge}:${key}`, series);
      for (const [component, series] of byKey(components)) writeSeries(`${code} ${charge} ${component}`, series);
    }
  }
  for (const index of [book.catalog.classes, book.catalog.components, book.catalog.sheets]) {
    for (const [key, { items }] of byKey<{ items: readonly Pick<DatedChange, 'commit'>[] }>(index)) {
      const counted = items.filter(({ commit }) => tariff.standingOf(commit));
      if (counted.length > 0) write(key, counted.map(({ commit }) => commit.opening.filing).join());
    }
  }
  return hash.digest('hex');
}
