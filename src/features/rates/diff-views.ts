import type { Day } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { named, shownAs } from '../../../events/values/forms/inputs';
import { count, isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { moment } from '../../../events/values/moment';
import { mention, say } from '../../../events/values/wording';
import { Tariff } from '../../../projections/tariff';
import { byFiling, unknownFiling } from '../../platform/ledger/book-selector';
import { BooksService } from '../../platform/ledger/books.service';

/** The view that a diff's earlier side is read in, where it is not the question's own. */
export class ComparedView {
  @Optional(shownAs('position', count(0)), "Compare with the book's first N events.") readonly beforeAt?: number;
  @Optional(named('id'), 'Compare with the ledger just after this filing was first recorded.')
  readonly beforeAtFiling?: string;
  @Optional(isoDay, 'Compare with what was issued and decided by this day.') readonly beforeKnownOn?: Day;
  @Optional(moment, 'Compare with the ledger at this instant, or at the end of this day in UTC.')
  readonly beforeRecordedOn?: string;
}

/** A position of its own takes the place of the question's, and so does a knowledge date. The rest is shared. */
export async function earlierView(
  books: BooksService,
  later: Tariff,
  asked: ComparedView,
): Promise<Tariff | undefined> {
  const { beforeAt: at, beforeAtFiling: atFiling, beforeRecordedOn: recordedOn, beforeKnownOn } = asked;
  const { book, view } = later;
  const knownOn = beforeKnownOn ?? view.knownOn;
  if ((at ?? atFiling ?? recordedOn) === undefined)
    return beforeKnownOn === undefined ? undefined : later.seenAs({ knownOn });
  const { position } = book.head;
  if (at !== undefined && at > position) {
    throw badField('beforeAt', say`${mention('beforeAt')} is ${at}, but ${book.id} has only ${position} events.`);
  }
  if (atFiling !== undefined && !byFiling(atFiling).isIn(book)) throw unknownFiling(book, atFiling, 'beforeAtFiling');
  const { includeProposed, allowStale } = view;
  return books.tariff({ book: book.id, at, atFiling, recordedOn, knownOn, includeProposed, allowStale });
}
