import { type Options, RateChange } from '../../events/filings/change';
import { changedClasses, changedComponents } from '../../events/filings/change-values';
import { type Day, FIRST_DAY, LAST_DAY } from '../../events/values/calendar';
import { Book } from '../book';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import { conditionalComponents } from './moving';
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
  const { change, commit, start, conditions } = dated;
  const charges = book.timeline.classes.get(code)?.charges;
  const timeline = charges?.get(change.charge);
  if (!charges || !timeline) return;
  const touch = (charge: string, names: Iterable<string>): void => {
    for (const name of names) getOrCreate(reach.components, charge, () => new Set<string>()).add(name);
  };
  const own = changedComponents(change, code);
  touch(change.charge, (change.restates ?? change.blocks) ? timeline.components.keys() : own);
  if (change.when) reach.conditions.set(conditions, change.when);
  if (start < reach.from) reach.from = start;
  // Another definition of a class may change its default options, on any day.
  const redefines = Object.hasOwn(commit.opening.classes, code) && !book.catalog.classes.get(code)?.uniform;
  if (redefines) {
    Object.assign(reach, { from: FIRST_DAY, to: LAST_DAY });
    for (const [name, each] of charges) touch(name, conditionalComponents(each));
  }
  const shaping = [
    change.restates && timeline.restatements,
    change.blocks && timeline.blocks,
    change.per && timeline.per,
  ];
  for (const series of reach.to < LAST_DAY ? [...own.map((name) => timeline.components.get(name)), ...shaping] : []) {
    const end = series && replacedOn(series, dated, stands);
    if (end && end > reach.to) reach.to = end;
  }
}

/**
 * What these changes can affect, by class, so that a preview need not look at the rest of the book. `stands` picks the
 * changes that count both with and without them.
 */
export function changeReach(
  book: Book,
  changes: readonly DatedChange[],
  stands: Counts,
  isWanted: (code: string) => boolean = () => true,
): Map<string, Reach> {
  const reaches = new Map<string, Reach>();
  for (const dated of changes.filter(isDatedRate)) {
    for (const code of changedClasses(dated.change).filter(isWanted)) {
      const { start } = dated;
      const reach = getOrCreate(reaches, code, () => ({
        from: start,
        to: start,
        conditions: new Map(),
        components: new Map(),
      }));
      widen(reach, book, code, dated, stands);
    }
  }
  return reaches;
}

/** The days on which an affected rate may change. */
export function daysInReach(book: Book, code: string, { from, to }: Reach, counts: Counts): Day[] {
  return book.timeline.classes.get(code)?.turningDays.counted(from, to, counts) ?? [];
}
