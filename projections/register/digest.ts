import type { Digest } from '../projection';

export const digestRegister: Digest = ({ book, view }, write) => {
  for (const { version, status, effective, decisions } of book.filings.standings(view)) {
    write(version.opening.digest, status, effective, JSON.stringify(decisions.map(({ decision }) => decision)));
  }
};
