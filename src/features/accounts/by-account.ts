import { accountChanges } from '../../../projections/accounts/accounts';
import type { Book } from '../../../projections/book';
import { Tariff } from '../../../projections/tariff';
import type { BookSelector } from '../../platform/ledger/book-selector';

export function byAccount(typed: string): BookSelector {
  const namesIn = (book: Book): string[] =>
    accountChanges(new Tariff(book).seenAs({ includeProposed: true })).map(({ id }) => id);
  const isIn = (book: Book): boolean => namesIn(book).some((id) => id.toLowerCase() === typed.toLowerCase());
  return { noun: 'account', typed, isIn, namesIn };
}
