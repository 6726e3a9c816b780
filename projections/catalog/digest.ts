import { byKey } from '../ordering/sorted-list';
import type { Digest } from '../projection';
import type { Defined } from './catalog';

export const digestCatalog: Digest = (tariff, write) => {
  const { classes, components, sheets } = tariff.book.catalog;
  for (const index of [classes, components, sheets]) {
    for (const [key, { items }] of byKey<{ items: readonly Defined<unknown>[] }>(index)) {
      const counted = items.filter(({ commit }) => tariff.countedStanding(commit));
      if (counted.length > 0) write(key, counted.map(({ commit }) => commit.opening.filing).join());
    }
  }
};
