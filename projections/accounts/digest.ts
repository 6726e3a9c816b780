import { byKey } from '../ordering/sorted-list';
import type { Digest } from '../projection';
import { postedIn } from './postings';

export const digestPostings: Digest = (tariff, write) => {
  const { volumes, entries } = postedIn(tariff);
  for (const [code, months] of byKey(volumes)) {
    for (const [month, blocks] of byKey(months)) write('volumes', code, month, JSON.stringify(blocks));
  }
  for (const [account, months] of byKey(entries)) {
    for (const [month, list] of byKey(months)) {
      write('entries', account, month, ...list.map((entry) => JSON.stringify(entry)).sort());
    }
  }
};
