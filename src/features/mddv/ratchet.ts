import type { MddvRatchetRule } from '../../../events/rules/mddv';
import { type Day, daysBetween, firstOfMonth, monthOf } from '../../../events/values/calendar';
import { badField } from '../../../events/values/error';
import { Exact, type Figure, toFigure } from '../../../events/values/figure';

/** One billing month. It takes its name from its closing read. */
export interface UsageMonth {
  readonly from: Day;
  readonly to: Day;
  readonly therms: Figure;
  /** The highest day, where daily readings give it. */
  readonly peakDay?: Figure;
}

export interface RuledMonth extends UsageMonth {
  readonly rule: MddvRatchetRule;
}

export interface MddvMonth {
  /** `YYYY-MM`. */
  readonly month: string;
  readonly therms: Figure;
  readonly actual: Figure;
  readonly method: 'daily' | 'calculated';
  readonly peak: boolean;
  /** What the month is billed on; null for the months that only set the initial value. */
  readonly mddv: Figure | null;
}

/** The highest day; without daily readings, the average day over the load factor, to the whole therm. */
function actualOf({ from, to, therms, peakDay, rule }: RuledMonth): Figure {
  return peakDay ?? toFigure(new Exact(therms).div(new Exact(rule['load-factor']).times(daysBetween(from, to))), 0);
}

const higher = (a: Figure | undefined, b: Figure): Figure => (a !== undefined && new Exact(a).gte(b) ? a : b);

export function checkConsecutive(months: readonly UsageMonth[]): void {
  for (const [index, { to }] of months.entries()) {
    const before = months[index - 1]?.to;
    const expected = before === undefined ? firstOfMonth(to) : firstOfMonth(before, 1);
    if (firstOfMonth(to) === expected) continue;
    const [month, wanted] = [to.slice(0, 7), expected.slice(0, 7)];
    throw badField(
      'usage',
      month < wanted ? `The usage has two bills for ${month}.` : `The usage has no bill for ${wanted}.`,
    );
  }
}

/** An existing customer's initial MDDV: the highest of the latest of each month that counts. Undefined if one is missing. */
export function initialFromHistory(history: readonly RuledMonth[]): Figure | undefined {
  const latest = history
    .at(-1)
    ?.rule['initial-months'].map((month) => history.findLast(({ to }) => monthOf(to) === month));
  if (!latest?.every((month) => month !== undefined)) return undefined;
  return latest.map(actualOf).reduce(higher);
}

/** In a peak month the MDDV can only rise. After the peak it becomes that peak's highest actual, so it can fall. */
export function ratchet(months: readonly RuledMonth[], start: number, initial: Figure, monthEnd: boolean): MddvMonth[] {
  let current = initial;
  let peakHigh: Figure | undefined;
  let billedInPeak = false;
  return months.map((month, index) => {
    const { rule, to, therms, peakDay } = month;
    const peakMonths = (monthEnd ? rule['month-end-peak-months'] : undefined) ?? rule['peak-months'];
    const [peak, actual, billed] = [peakMonths.includes(monthOf(to)), actualOf(month), index >= start];
    if (peak && billed) current = higher(current, actual);
    if (!peak && billedInPeak && peakHigh !== undefined) current = peakHigh;
    peakHigh = peak ? higher(peakHigh, actual) : undefined;
    billedInPeak = peak && billed;
    const method = peakDay === undefined ? 'calculated' : 'daily';
    return { month: to.slice(0, 7), therms, actual, method, peak, mddv: billed ? current : null };
  });
}
