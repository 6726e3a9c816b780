import { badField } from '../../../events/values/error';
import { toMilliseconds } from '../../../events/values/moment';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { BookQuestion } from '../operations/question';
import { unknownFiling } from './book-selector';

function justAfter(book: Book, filing: string): number | undefined {
  return book.standing(filing)?.versions[0]?.head.position;
}

/**
 * The position just before the first commit that was recorded after `time`, or undefined if there is none. Commits
 * after that one never count, since writers' clocks may disagree.
 */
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
  if (atFiling !== undefined && afterFiling === undefined) throw unknownFiling(book, atFiling, 'atFiling');
  if (at !== undefined && at > position) {
    throw badField('at', say`${mention('at')} is ${at}, but ${book.id} has only ${position} events.`);
  }
  return book.headAt(Math.min(asked, position)).position;
}
