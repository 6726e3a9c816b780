import { dayNumber, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import type { Boundaries } from '../mechanism';
import { OPEN, Spans } from './spans';

const FIRST = dayNumber(FIRST_DAY) | 0;
/** Past any `placeInYear`. */
const YEAR = 2048;
/** Each day's year and place in it, filled in when it is first asked for. */
const CALENDAR = new Int32Array(dayNumber(LAST_DAY) - FIRST + 1);

function dateOf(day: number): number {
  const known = CALENDAR[day - FIRST] as number;
  if (known !== 0) return known;
  const date = new Date(day * 86_400_000);
  return (CALENDAR[day - FIRST] = YEAR * date.getUTCFullYear() + 100 * (date.getUTCMonth() + 1) + date.getUTCDate());
}

/** Numbers the days by a class's boundaries, so that days with one number have the same rules. */
export class Eras {
  readonly isDaily: boolean;
  private readonly days: Spans;
  private readonly yearly: Spans;
  private readonly lengths: Spans;
  private readonly seasons: number;

  constructor(boundaries: readonly Boundaries[]) {
    const all = (kind: 'days' | 'yearly' | 'lengths'): Spans =>
      new Spans([...new Set(boundaries.flatMap((each) => each[kind] ?? []))].sort((a, b) => a - b));
    [this.days, this.yearly, this.lengths] = [all('days'), all('yearly'), all('lengths')];
    this.seasons = this.yearly.lasts.length;
    this.isDaily = boundaries.some(({ isDaily }) => isDaily);
  }

  /** A season is the same era in every year, until a rule changes. */
  of(day: number): number {
    const { seasons } = this;
    return this.days.at(day) * seasons + (seasons === 1 ? 0 : this.yearly.at(dateOf(day) & (YEAR - 1)));
  }

  /** The last day that is sure to be in this day's era. */
  lastWith(day: number): number {
    return this.seasons === 1 && !this.isDaily ? this.days.lastAt(this.days.at(day)) : -OPEN;
  }

  /** The longest period that is billed as one of this length is. */
  longestWith(days: number): number {
    return this.lengths.lastAt(this.lengths.at(days));
  }

  get lengthCount(): number {
    return this.lengths.lasts.length;
  }

  ofLength(days: number): number {
    return this.lengths.at(days);
  }

  /** The same number for periods that cross the same boundaries. */
  crossed(firstDay: number, lastDay: number): number {
    const placeOf = (day: number): number =>
      this.of(day) + (this.seasons === 1 ? 0 : this.seasons * Math.floor(dateOf(day) / YEAR));
    return placeOf(firstDay) * 2 ** 26 + placeOf(lastDay);
  }
}
