import { badField, quoted, RatebookError } from '../../../events/values/error';
import { toMilliseconds } from '../../../events/values/moment';
import { didYouMean } from '../../../events/values/suggest';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { BookQuestion } from '../operations/question';
import { byFiling } from './book-selector';

function justAfter(book: Book, filing: string): number | undefined {
  return book.filings.standing(filing, { position: book.head.position })?.versions[0]?.head.position;
}

/** Writers' clocks may disagree, so it stops at the first commit that is later. Undefined if none is. */
function recordedBy(book: Book, time: number): number | undefined {
  const later = book.commits().find(({ recordedAt }) => Date.parse(recordedAt) > time);
  return later && book.headAt(later.head.position - 1).position;
}

/** The position that a question asks for. If it is given in several ways, the earliest holds. */
export function positionIn(
  { book, damage }: { readonly book: Book; readonly damage?: Error },
  { at, atFiling, recordedOn }: BookQuestion,
): number {
  const { position } = book.head;
  const afterFiling = atFiling === undefined ? undefined : justAfter(book, atFiling);
  const byThen = recordedOn === undefined ? undefined : recordedBy(book, toMilliseconds(recordedOn));
  const asked = Math.min(at ?? Infinity, afterFiling ?? Infinity, byThen ?? Infinity);
  if (damage && asked > position) throw damage;
  if (atFiling !== undefined && afterFiling === undefined) {
    const hint = didYouMean(atFiling, byFiling(atFiling).namesIn(book));
    const message = `${book.id} has no filing ${quoted(atFiling)}.${hint}`;
    throw new RatebookError('unknown-filing', message, { field: 'atFiling' });
  }
  if (at !== undefined && at > position) {
    throw badField('at', say`${mention('at')} is ${at}, but ${book.id} has only ${position} events.`);
  }
  return book.headAt(Math.min(asked, position)).position;
}
