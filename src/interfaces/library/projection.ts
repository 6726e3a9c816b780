import { knownFrom } from '../../../events/log/event-table';
import { type Day, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { badField, quoted } from '../../../events/values/error';
import { isoDay } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { didYouMean } from '../../../events/values/suggest';
import type { BookPosition } from '../../../projections/answer';
import { EventFold, type EventProjection, foldType } from '../../../projections/event-projection';
import type { Ledger } from '../../platform/ledger/ledger';
import { BookQuestion } from '../../platform/operations/question';
import { isProjection } from './options';

export class ProjectionQuestion extends BookQuestion {
  @Optional(isoDay, 'Count only the events that were known by this day.') readonly knownOn?: Day;
}

export interface Projected<State> extends BookPosition {
  readonly state: State;
}

/**
 * A projection that the ledger was opened with is kept current. Any other projection, and any earlier view, is folded
 * from the first event.
 */
export async function project<State>(
  given: EventProjection<State> | string,
  question: ProjectionQuestion,
  { books, projections: { added } }: Ledger,
): Promise<Projected<State>> {
  const projection = (added.find(({ name }) => name === given) ?? given) as EventProjection<State>;
  if (!isProjection(projection)) {
    const names = added.map(({ name }) => name);
    const hint = typeof given === 'string' ? didYouMean(given, names) : '';
    throw badField('projection', `${quoted(given)} is not { name, initial, apply }, nor the name of one.${hint}`);
  }
  const { book, view } = await books.tariff(question);
  const { position, knownOn = LAST_DAY } = view;
  // A view that was kept may hold a book whose folds have since moved on.
  const isCurrent = position === book.folds.commits.at(-1)?.head.position && knownOn === LAST_DAY;
  if (isCurrent && added.includes(projection))
    return { book: book.id, position, state: book.folds.of(foldType(projection)).current() };
  const fold = new EventFold(projection);
  for (const commit of book.upTo(position).commits())
    if ((knownFrom(commit.first) ?? FIRST_DAY) <= knownOn) fold.apply(commit);
  return { book: book.id, position, state: fold.current() };
}
