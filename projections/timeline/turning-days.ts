import { addDays, calendarMonth, type Day, firstOfMonth, LAST_DAY } from '../../events/values/calendar';
import { getOrCreate, lastIndexWhere } from '../ordering/sorted-list';
import type { Counts, DatedChange } from './series';

/** A year past a day, and a little more, takes in every season. */
export function yearPast(day: Day): Day {
  const horizon = firstOfMonth(day, 13);
  return horizon < LAST_DAY ? horizon : LAST_DAY;
}

/** The classes of a change share its days. */
const NAMED = new WeakMap<DatedChange, readonly Day[]>();

function daysNamedBy({ start, change: { until, due } }: DatedChange): readonly Day[] {
  const dayAfter = (end = LAST_DAY): Day[] => (end < LAST_DAY ? [addDays(end, 1)] : []);
  return [start, ...dayAfter(until), ...dayAfter(due)];
}

/** The days on which some changes start, end or fall due, in any view. They are listed when they are first asked for. */
export class TurningDays<Dated extends DatedChange = DatedChange> {
  private readonly waiting: Dated[] = [];
  private readonly days: Day[] = [];
  /** The changes that cause each day to be listed, and each month in which a season starts or ends. */
  private readonly byDay = new Map<Day, Dated[]>();
  private readonly byMonth = new Map<number, Dated[]>();

  add(dated: Dated): void {
    this.waiting.push(dated);
  }

  /** Those that a filing names, or that follow a day it names; the turns of seasons are not among them. */
  get named(): readonly Day[] {
    if (this.waiting.length > 0) this.listWaiting();
    return this.days;
  }

  /** Those after `from`, up to and including `to`. */
  between(from: Day, to: Day): Day[] {
    const { named } = this;
    const days = named.slice(this.countUpTo(from), this.countUpTo(to));
    if (this.byMonth.size === 0) return days;
    const first = named[0] ?? from;
    for (let day = firstOfMonth(from > first ? from : first, 1); day <= to; day = firstOfMonth(day, 1)) {
      if (this.byMonth.has(calendarMonth(day))) days.push(day);
    }
    return [...new Set(days)].sort();
  }

  /** The last of those, up to and including the day. */
  lastNamed(day: Day): Day | undefined {
    return this.named[this.countUpTo(day) - 1];
  }

  /** The changes that name the day, or whose season turns on it. */
  causes(day: Day): readonly Dated[] {
    if (this.waiting.length > 0) this.listWaiting();
    const named = this.byDay.get(day) ?? [];
    const seasonal = this.byMonth.size > 0 && day.endsWith('-01') && this.byMonth.get(calendarMonth(day));
    return seasonal ? [...named, ...seasonal] : named;
  }

  /** Those of the counted changes alone, both ends included, and none past the horizon of the last that they name. */
  counted(from: Day, to: Day, counts: Counts): Day[] {
    const last = this.named.findLast((day) => this.byDay.get(day)?.some(counts));
    if (last === undefined) return [];
    const horizon = this.byMonth.size > 0 ? yearPast(last) : last;
    return this.between(addDays(from, -1), to < horizon ? to : horizon).filter((day) => this.causes(day).some(counts));
  }

  private countUpTo(day: Day): number {
    return lastIndexWhere(this.days, (each) => each <= day) + 1;
  }

  private listWaiting(): void {
    for (const dated of this.waiting.splice(0)) {
      for (const day of getOrCreate(NAMED, dated, daysNamedBy)) {
        if (this.byDay.get(day)?.push(dated)) continue;
        this.byDay.set(day, [dated]);
        if (day > (this.days.at(-1) ?? '')) this.days.push(day);
        else this.days.splice(this.countUpTo(day), 0, day);
      }
      const { months = [] } = dated.change;
      for (const month of months) {
        const [previous, next] = [((month + 10) % 12) + 1, (month % 12) + 1];
        const turns = [...(months.includes(previous) ? [] : [month]), ...(months.includes(next) ? [] : [next])];
        for (const turn of turns) getOrCreate(this.byMonth, turn, (): Dated[] => []).push(dated);
      }
    }
  }
}
