import { distance } from 'fastest-levenshtein';
import type { Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';

/** Whether `short` is `long` with letters left out, as `nwn` and `nw-natural` are of `nw-natural-or`. */
function abbreviates(short: string, long: string): boolean {
  return short.length > 2 && new RegExp(`^${Array.from(short).join('.*')}`).test(long);
}

function areAlikeBooks(typed: string, known: string): boolean {
  const [one, other] = [typed.replaceAll('-', ''), known.replaceAll('-', '')];
  const words = (id: string): string => id.split('-').sort().join();
  const slips = Math.min(one.length, other.length) > 5 ? 2 : 1;
  const isShortened = one.length < other.length ? abbreviates(one, other) : abbreviates(other, one);
  return distance(one, other) <= slips || isShortened || words(typed) === words(known);
}

/** A book cannot be taken out of a ledger, so a new one is suspect if its id is nearly another's. */
export function misspeltBook(first: ReadFile, otherBooks: readonly string[]): Mistake[] {
  const { book, filing } = first.filing;
  const real = otherBooks.find((other) => other !== book && areAlikeBooks(book, other));
  if (real === undefined) return [];
  const reason = `${book} would be a new book, beside ${real}. Did you mean ${real}?`;
  return [{ code: 'misspelt-book', filing, classes: [], fault: first.fault(['book'], reason) }];
}
