import { type Measures, bookMeasures } from './catalog/measures';
import { Tariff } from './tariff';

/** The book and position of an answer. Ask again with `at: position` to get the same answer for ever. */
export interface BookPosition {
  readonly book: string;
  readonly position: number;
}

/** What every answer about a tariff says. */
export interface Answer extends BookPosition, Measures {}

export function answerHeading(tariff: Tariff): Answer {
  const { currency, unit } = bookMeasures(tariff);
  return { book: tariff.book.id, position: tariff.view.position, currency, unit };
}
