import { type Options, RateChange } from '../../events/filings/change';
import { changedClasses, changedComponents } from '../../events/filings/change-values';
import { type Day, FIRST_DAY, LAST_DAY } from '../../events/values/calendar';
import { Book } from '../book';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import { type Counts, type DatedChange, isDatedRate, Series } from './series';

/** The days, both included, on which some changes can alter a class's rates or their steps. */
export interface Reach {
  from: Day;
  to: Day;
  /** The `when` of each, by its key. */
  readonly conditions: Map<string, Options>;
  /** By charge, the components whose rates they can alter. */
  readonly components: Map<string, Set<string>>;
}

/** The day on which a later change takes this one's place in the series, whether or not this one counts. */
function replacedOn(series: Series<RateChange>, { scope, start }: DatedChange, stands: Counts): Day {
  const { items = [] } = series.scopes.get(scope) ?? {};
  for (let at = lastIndexWhere(items, (it) => it.start <= start) + 1; at < items.length; at += 1) {
    const later = items[at] as DatedChange;
    if (stands(later)) return later.start;
  }
  return LAST_DAY;
}

function widen(reach: Reach, book: Book, code: string, dated: DatedChange<RateChange>, stands: Counts): void {
  const { change, start, conditions } = dated;
  const timeline = book.timeline.classes.get(code)?.charges.get(change.charge);
  if (!timeline) return;
  const own = changedComponents(change, code);
  for (const name of (change.restates ?? change.blocks) ? timeline.components.keys() : own)
    getOrCreate(reach.components, change.charge, () => new Set<string>()).add(name);
  if (change.when) reach.conditions.set(conditions, change.when);
  if (start < reach.from) reach.from = start;
  const extend = (series: Series<RateChange> | undefined): void => {
    const end = series && reach.to < LAST_DAY ? replacedOn(series, dated, stands) : FIRST_DAY;
    if (end > reach.to) reach.to = end;
  };
  for (const name of own) extend(timeline.components.get(name));
  extend(change.restates && timeline.restatements);
  extend(change.blocks && timeline.blocks);
  extend(change.per && timeline.per);
}

/**
 * What a class's changes can affect, so that a preview need not look at the rest of the book. `stands` picks the changes
 * that count both with and without them.
 */
export function classReach(
  book: Book,
  code: string,
  changes: readonly DatedChange<RateChange>[],
  stands: Counts,
): Reach {
  const reach: Reach = { from: LAST_DAY, to: FIRST_DAY, conditions: new Map(), components: new Map() };
  for (const dated of changes) widen(reach, book, code, dated, stands);
  return reach;
}

/** The changes to rates, by the classes that they name. */
export function changesByClass(changes: readonly DatedChange[]): Map<string, DatedChange<RateChange>[]> {
  const byClass = new Map<string, DatedChange<RateChange>[]>();
  for (const dated of changes.filter(isDatedRate))
    for (const code of changedClasses(dated.change)) getOrCreate(byClass, code, () => []).push(dated);
  return byClass;
}

export function changeReach(book: Book, changes: readonly DatedChange[], stands: Counts): Map<string, Reach> {
  return new Map([...changesByClass(changes)].map(([code, own]) => [code, classReach(book, code, own, stands)]));
}

/** The days on which an affected rate may change. */
export function daysInReach(book: Book, code: string, { from, to }: Reach, counts: Counts): Day[] {
  return book.timeline.classes.get(code)?.turningDays.counted(from, to, counts) ?? [];
}
