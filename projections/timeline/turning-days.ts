import { addDays, type Day, firstOfMonth, LAST_DAY, monthOf } from '../../events/values/calendar';
import type { DatedChange } from './series';
import { lastIndexWhere } from '../ordering/sorted-list';

/** The days on which a class's rates may differ from the day before's, in any view. */
export class TurningDays {
  private readonly starts = new Set<Day>();
  private readonly ends = new Set<Day>();
  private readonly seasonMonths = new Set<number>();
  private sorted: Day[] | undefined;

  add({ start, change: { until, due, months } }: DatedChange): void {
    this.starts.add(start);
    if (until !== undefined) this.ends.add(until);
    if (due !== undefined) this.ends.add(due);
    for (const month of months ?? []) {
      const next = (month % 12) + 1;
      if (!months?.includes(next)) this.seasonMonths.add(next);
      if (!months?.includes(month === 1 ? 12 : month - 1)) this.seasonMonths.add(month);
    }
    this.sorted = undefined;
  }

  /** Those that a filing names, or that follow a day it names; the turns of seasons are not among them. */
  get named(): readonly Day[] {
    this.sorted ??= [
      ...new Set([...this.starts, ...[...this.ends].filter((end) => end < LAST_DAY).map((end) => addDays(end, 1))]),
    ].sort();
    return this.sorted;
  }

  /** Those after `from`, up to and including `to`. */
  between(from: Day, to: Day): Day[] {
    const { named } = this;
    const after = (day: Day): number => lastIndexWhere(named, (each) => each <= day) + 1;
    const days = named.slice(after(from), after(to));
    if (this.seasonMonths.size === 0) return days;
    const first = named[0] ?? from;
    for (let day = firstOfMonth(from > first ? from : first, 1); day <= to; day = firstOfMonth(day, 1)) {
      if (this.seasonMonths.has(monthOf(day))) days.push(day);
    }
    return [...new Set(days)].sort();
  }
}
