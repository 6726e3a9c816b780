import { quoted, RatebookError } from '../../../events/values/error';
import { didYouMean } from '../../../events/values/suggest';
import { Book } from '../../../projections/book';
import { matchClass } from '../../../projections/catalog/classes';
import { Tariff } from '../../../projections/tariff';
import { BookQuestion } from '../operations/question';

/** Something that a question names, which tells books apart where the ledger holds several. */
export interface BookSelector {
  readonly noun: 'class' | 'filing' | 'document' | 'account' | 'docket';
  readonly typed: string;
  isIn(book: Book): boolean;
  namesIn(book: Book): Iterable<string>;
}

export function byClass(typed: string): BookSelector {
  return {
    noun: 'class',
    typed,
    isIn: (book) => matchClass(new Tariff(book), typed) !== undefined,
    namesIn: (book) => book.catalog.classes.keys(),
  };
}

export function byFiling(typed: string): BookSelector {
  const namesIn = ({ filings, head }: Book): string[] =>
    filings.standings({ position: head.position }).map(({ version }) => version.opening.filing);
  return { noun: 'filing', typed, isIn: (book) => namesIn(book).includes(typed), namesIn };
}

/** The error for a filing that the book does not have. `field` is the input that named it. */
export function unknownFiling(book: Book, typed: string, field: string): RatebookError {
  const hint = didYouMean(typed, byFiling(typed).namesIn(book));
  return new RatebookError('unknown-filing', `${book.id} has no filing ${quoted(typed)}.${hint}`, { field });
}

/** A filing that the question names chooses the book. Otherwise a class does. */
export function chooseSelector({ atFiling }: BookQuestion, has?: string | BookSelector): BookSelector | undefined {
  if (atFiling !== undefined) return byFiling(atFiling);
  return typeof has === 'string' ? byClass(has) : has;
}
