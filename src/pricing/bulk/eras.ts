import type { RuleName, RuleParameters } from '../../../events/rules';
import { dayNumber, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import type { Tariff } from '../../../projections/tariff';
import type { Boundaries, RulesOfClass } from '../mechanism';
import { MECHANISMS } from '../mechanisms';
import { firstStaleDay, lifetimes } from './lifetime';
import { inOrder, Spans } from './spans';

const FIRST = dayNumber(FIRST_DAY) | 0;
/** Past any `placeInYear`. */
const YEAR = 2048;
/** Each day's year and place in it, filled in when it is first asked for. */
const CALENDAR = new Int32Array(dayNumber(LAST_DAY) - FIRST + 1);

function calendarPlace(day: number): number {
  const known = CALENDAR[day - FIRST] as number;
  if (known !== 0) return known;
  const date = new Date(day * 86_400_000);
  return (CALENDAR[day - FIRST] = YEAR * date.getUTCFullYear() + 100 * (date.getUTCMonth() + 1) + date.getUTCDate());
}

export const isInOneMonth = (first: number, last: number): boolean =>
  calendarPlace(last) - calendarPlace(first) === last - first;

/** Every boundary of a class's rules: those of the record, and those that the mechanisms declare. */
function ruleBoundaries(tariff: Tariff, code: string): Boundaries[] {
  const { classes, bookRules } = tariff.book.timeline;
  const all = [...(classes.get(code)?.rules.values() ?? []), ...bookRules.values()]
    .flatMap((byId) => [...byId.values()])
    .flatMap((series) => series.all((dated) => tariff.counts(dated) || tariff.approved.counts(dated)));
  const rules: RulesOfClass = <N extends RuleName>(name: N) =>
    all.flatMap(({ change }) => (change.rule === name ? [change.with as RuleParameters[N]] : []));
  const definitions = tariff.definitions(tariff.book.catalog.classes.get(code)).filter(({ value }) => value.options);
  return [
    { days: [...definitions.map(({ effective }) => dayNumber(effective)), firstStaleDay(tariff)] },
    ...all.map(lifetimes(tariff)).map(({ start, turns, seasons }) => ({
      days: [start, ...turns],
      yearly: seasons.map((month) => 100 * month + 1),
    })),
    ...MECHANISMS.map((each) => each.boundaries?.(rules) ?? {}),
  ];
}

/** Numbers the days by the boundaries of some classes, so that days with one number have the same rules. */
export class Eras {
  readonly isDaily: boolean;
  readonly countsMonths: boolean;
  /** Whether the rules are the same from one of `days` to the next, for every period of a length. */
  readonly isSteady: boolean;
  readonly lengths: Spans;
  readonly days: Spans;
  private readonly yearly: Spans;
  private readonly seasons: number;

  constructor(tariff: Tariff, codes: readonly string[]) {
    const boundaries = codes.flatMap((code) => ruleBoundaries(tariff, code));
    const all = (kind: 'days' | 'yearly' | 'lengths'): Spans =>
      Spans.from(inOrder(boundaries.flatMap((each) => each[kind] ?? [])));
    [this.days, this.yearly, this.lengths] = [all('days'), all('yearly'), all('lengths')];
    this.seasons = this.yearly.lasts.length;
    this.isDaily = boundaries.some(({ isDaily }) => isDaily);
    this.countsMonths = boundaries.some(({ countsMonths }) => countsMonths);
    this.isSteady = this.seasons === 1 && !this.isDaily && !this.countsMonths;
  }

  /** A season is the same era in every year, until a rule changes. */
  at(day: number): number {
    const { seasons } = this;
    return this.days.at(day) * seasons + (seasons === 1 ? 0 : this.yearly.at(calendarPlace(day) & (YEAR - 1)));
  }

  /** The same number for periods that cross the same boundaries. */
  crossed(firstDay: number, lastDay: number): number {
    const place = (day: number): number =>
      this.at(day) + (this.seasons === 1 ? 0 : this.seasons * Math.floor(calendarPlace(day) / YEAR));
    return place(firstDay) * 2 ** 26 + place(lastDay);
  }
}
