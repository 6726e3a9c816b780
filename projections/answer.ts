import { type Measures, measuresOf } from './catalog/measures';
import { Tariff } from './tariff';

/** What every answer says. Ask again with `at: position` to get the same answer for ever. */
export interface Answer extends Partial<Measures> {
  readonly book: string;
  readonly position: number;
}

export function answerOf(tariff: Tariff): Answer {
  return { book: tariff.book.id, position: tariff.view.position, ...measuresOf(tariff) };
}
