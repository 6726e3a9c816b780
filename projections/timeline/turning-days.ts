import { addDays, type Day, firstOfMonth, LAST_DAY, calendarMonth } from '../../events/values/calendar';
import { entryOf, lastIndexWhere } from '../ordering/sorted-list';
import type { Counts, DatedChange } from './series';

/** A year past a day, and a little more, takes in every season. */
export function yearPast(day: Day): Day {
  const horizon = firstOfMonth(day, 13);
  return horizon < LAST_DAY ? horizon : LAST_DAY;
}

/** The classes of a change share its days. */
const NAMED = new WeakMap<DatedChange, readonly Day[]>();

function daysNamedBy(dated: DatedChange): readonly Day[] {
  const known = NAMED.get(dated);
  if (known) return known;
  const { until, due } = dated.change;
  const ends = [until, due].flatMap((end) => (end !== undefined && end < LAST_DAY ? addDays(end, 1) : []));
  const days = [dated.start, ...ends];
  NAMED.set(dated, days);
  return days;
}

/** The days on which a class's rates may differ from the day before's, in any view. */
export class TurningDays {
  private readonly days = new Set<Day>();
  private sorted: readonly Day[] = [];
  /** The changes that cause each day to be listed, and each month in which a season starts or ends. */
  private readonly byDay = new Map<Day, DatedChange[]>();
  private readonly byMonth = new Map<number, DatedChange[]>();
  private readonly changes: DatedChange[] = [];
  /** How many are in `days`, and in `byDay`. Most questions are about one class, and few ask what causes a day. */
  private listed = 0;
  private traced = 0;

  add(dated: DatedChange): void {
    this.changes.push(dated);
  }

  /** Those that a filing names, or that follow a day it names; the turns of seasons are not among them. */
  get named(): readonly Day[] {
    while (this.listed < this.changes.length) this.list(this.changes[this.listed++] as DatedChange);
    if (this.sorted.length < this.days.size) this.sorted = [...this.days].sort();
    return this.sorted;
  }

  /** Those after `from`, up to and including `to`. */
  between(from: Day, to: Day): Day[] {
    const { named } = this;
    const after = (day: Day): number => lastIndexWhere(named, (each) => each <= day) + 1;
    const days = named.slice(after(from), after(to));
    if (this.byMonth.size === 0) return days;
    const first = named[0] ?? from;
    for (let day = firstOfMonth(from > first ? from : first, 1); day <= to; day = firstOfMonth(day, 1)) {
      if (this.byMonth.has(calendarMonth(day))) days.push(day);
    }
    return [...new Set(days)].sort();
  }

  /** Those of the counted changes alone, both ends included, and none past the horizon of the last that they name. */
  counted(from: Day, to: Day, counts: Counts): Day[] {
    for (const dated of this.changes.slice(this.traced))
      for (const day of daysNamedBy(dated)) entryOf(this.byDay, day, (): DatedChange[] => []).push(dated);
    this.traced = this.changes.length;
    const isNamed = (day: Day): boolean => this.byDay.get(day)?.some(counts) === true;
    const turnsSeason = (day: Day): boolean =>
      day.endsWith('-01') && this.byMonth.get(calendarMonth(day))?.some(counts) === true;
    const last = this.named.findLast(isNamed);
    if (last === undefined) return [];
    const horizon = yearPast(last);
    return this.between(addDays(from, -1), to < horizon ? to : horizon).filter(
      (day) => isNamed(day) || turnsSeason(day),
    );
  }

  private list(dated: DatedChange): void {
    const named = daysNamedBy(dated);
    for (let at = 0; at < named.length; at++) this.days.add(named[at] as Day);
    const { months } = dated.change;
    if (!months) return;
    for (const month of months) {
      const [previous, next] = [((month + 10) % 12) + 1, (month % 12) + 1];
      const turns = [...(months.includes(previous) ? [] : [month]), ...(months.includes(next) ? [] : [next])];
      for (const turn of turns) entryOf(this.byMonth, turn, (): DatedChange[] => []).push(dated);
    }
  }
}
