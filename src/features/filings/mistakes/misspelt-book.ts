import { distance } from 'fastest-levenshtein';
import type { Mistake } from '../../audit';
import type { ReadFile } from '../check-filings';

/** Whether the letters are the starts of the words, in order, as `nwn` and `nwnatural` are of `nw-natural-or`. */
function abbreviates(letters: string, words: readonly string[]): boolean {
  let rests = new Set([letters]);
  for (const word of words) {
    const starts = Array.from(word, (_, at) => word.slice(0, at + 1));
    rests = new Set(
      [...rests].flatMap((rest) => starts.filter((it) => rest.startsWith(it)).map((it) => rest.slice(it.length))),
    );
    if (rests.has('')) return letters.length > 2;
  }
  return false;
}

function areAlikeBooks(typed: string, known: string): boolean {
  const [one, other] = [typed.replaceAll('-', ''), known.replaceAll('-', '')];
  const words = (id: string): string => id.split('-').sort().join();
  const slips = Math.min(one.length, other.length) > 5 ? 2 : 1;
  const isShortened = abbreviates(one, known.split('-')) || abbreviates(other, typed.split('-'));
  return distance(one, other) <= slips || isShortened || words(typed) === words(known);
}

/** A book cannot be taken out of a ledger, so a new one is suspect if its id is nearly another's. */
export function misspeltBook(first: ReadFile, otherBooks: readonly string[]): Mistake[] {
  const { book, filing } = first.filing;
  const meant = otherBooks.find((other) => other !== book && areAlikeBooks(book, other));
  if (meant === undefined) return [];
  const reason = `${book} would be a new book, beside ${meant}. Did you mean ${meant}?`;
  return [{ code: 'misspelt-book', filing, fault: first.fault(['book'], reason) }];
}
