import type { Projection } from '../projection';
import { FilingRegister } from './filing-register';

export const REGISTER: Projection = {
  fold: FilingRegister,
  rank: 1,
  digest({ book, view }, write) {
    for (const { version, status, effective, decisions } of book.filings.standings(view)) {
      write(version.opening.digest, status, effective, JSON.stringify(decisions.map(({ decision }) => decision)));
    }
  },
};
