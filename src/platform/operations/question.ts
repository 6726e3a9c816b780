import type { Day } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';

export interface BookQuestion {
  /** By default the ledger's only book, or else the only one that has the class. */
  readonly book?: string;
  /** Count only the book's first N events, in whole filings. */
  readonly at?: number;
}

/** What every question to the ledger may say. */
export interface Question extends BookQuestion {
  /** Count only the filings issued, and decisions made, by this day. */
  readonly knownOn?: Day;
  readonly includeProposed?: boolean;
  /** Refuse an answer that is not filed, approved and free of revision gaps. */
  readonly strict?: boolean;
}

/** What every answer says. Ask again with `at: position` to get the same answer for ever. */
export interface Answer {
  readonly book: string;
  readonly position: number;
}

export function answerOf(tariff: Tariff): Answer {
  return { book: tariff.book.id, position: tariff.view.position };
}
