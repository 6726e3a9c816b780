import type { MddvRatchetRule } from '../../../events/rules/mddv';
import { type Day, daysBetween } from '../../../events/values/calendar';
import { Exact, type Figure } from '../../../events/values/figure';
import { shownQuantity } from '../../../events/values/units';
import { withBillingMonths } from './billing-months';

export interface UsageMonth {
  readonly from: Day;
  readonly to: Day;
  readonly therms: Figure;
  /** The highest day, where daily readings give it. */
  readonly peakDay?: Figure;
}

export interface RuledMonth extends UsageMonth {
  /** The billing month, as `YYYY-MM`. */
  readonly month: string;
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

/** Whether a figure is short enough to be compared exactly as a number. */
const isShort = (figure: Figure): boolean => figure.length <= 15;

/** The highest day; without daily readings, the average day over the load factor, to the whole unit. */
function actualDemand({ from, to, therms, peakDay, rule }: RuledMonth): Figure {
  if (peakDay !== undefined) return peakDay;
  const days = daysBetween(from, to);
  const rough = Number(therms) / (Number(rule['load-factor']) * days);
  // A float below a billion is off by under a millionth, so only a quotient near a half needs exact arithmetic.
  if (rough > 0 && rough < 1e9 && Math.abs((rough % 1) - 0.5) > 1e-5) return String(Math.round(rough));
  const divisor = new Exact(rule['load-factor']).times(days);
  return new Exact(therms).plus(divisor.times(0.5)).divToInt(divisor).toFixed();
}

function higher(a: Figure | undefined, b: Figure): Figure {
  if (a === undefined) return b;
  return (isShort(a) && isShort(b) ? Number(a) >= Number(b) : new Exact(a).gte(b)) ? a : b;
}

const monthOfYear = ({ month }: RuledMonth): number => Number(month.slice(5));

/**
 * An existing customer's initial MDDV: the highest of the latest of each month that counts. Undefined if one is
 * missing.
 */
export function initialFromHistory(history: readonly RuledMonth[]): Figure | undefined {
  const latest = history
    .at(-1)
    ?.rule['initial-months']?.map((month) => history.findLast((bill) => monthOfYear(bill) === month));
  if (!latest?.every((month) => month !== undefined)) return undefined;
  return latest.map(actualDemand).reduce(higher);
}

function isPeak(month: RuledMonth, rule: MddvRatchetRule, monthEnd: boolean): boolean {
  return ((monthEnd ? rule['month-end-peak-months'] : undefined) ?? rule['peak-months']).includes(monthOfYear(month));
}

/** What a month counts for under a rule: a peak month's actual, or the off-peak percentage of another's. */
function weighted(month: RuledMonth, rule: MddvRatchetRule, monthEnd: boolean, actual = actualDemand(month)): Figure {
  if (isPeak(month, rule, monthEnd)) return actual;
  const percent = rule['off-peak-percent'];
  return percent === undefined ? '0' : new Exact(actual).times(percent).div(100).toFixed();
}

/** The highest of the months that a rule looks back on from the one at `index`, which may be past the last. */
export function highestWithin(
  months: readonly RuledMonth[],
  index: number,
  rule: MddvRatchetRule,
  monthEnd: boolean,
): Figure {
  const within = months.slice(Math.max(0, index + 1 - (rule['look-back-months'] ?? 1)), index + 1);
  return within.map((month) => weighted(month, rule, monthEnd)).reduce(higher, '0');
}

interface Start {
  /** The index of the first month that is billed. */
  readonly index: number;
  readonly initial: Figure;
  /** Whether the initial value is agreed or rated. A look-back then takes it as that of the month before the first. */
  readonly isStated: boolean;
}

/**
 * In a peak month the MDDV can only rise. After the peak it becomes that peak's highest actual, so it can fall.
 * With a look-back, it is simply the highest of the months looked back on.
 */
export function ratchet(months: readonly RuledMonth[], start: Start, monthEnd: boolean): MddvMonth[] {
  let current = start.initial;
  let peakHigh: Figure | undefined;
  let billedInPeak = false;
  return months.map((month, index) => {
    const { rule, therms, peakDay } = month;
    const [peak, actual, billed] = [isPeak(month, rule, monthEnd), actualDemand(month), index >= start.index];
    const lookBack = rule['look-back-months'];
    if (billed && lookBack !== undefined) {
      const holdsInitial = start.isStated && index - start.index + 1 < lookBack;
      current = higher(holdsInitial ? start.initial : undefined, highestWithin(months, index, rule, monthEnd));
    } else if (billed) {
      if (!peak && billedInPeak && peakHigh !== undefined) current = peakHigh;
      current = higher(current, weighted(month, rule, monthEnd, actual));
    }
    peakHigh = peak ? higher(peakHigh, actual) : undefined;
    billedInPeak = peak && billed;
    const method = peakDay === undefined ? 'calculated' : 'daily';
    return {
      month: month.month,
      therms: shownQuantity(therms),
      actual,
      method,
      peak,
      mddv: billed ? higher(rule.floor, current) : null,
    };
  });
}

/**
 * Each bill's MDDV from the usage alone, or none if no bill is of a peak month. The winter before the first bill is
 * unknown, so the first year's stands in for it.
 */
export function deriveMddvs(bills: readonly Omit<RuledMonth, 'month'>[], monthEnd: boolean): Figure[] {
  const months = withBillingMonths(bills);
  const year = months.slice(0, 12);
  if (!year[0] || !months.some((month) => isPeak(month, month.rule, monthEnd))) return [];
  const wholeYear = { ...year[0].rule, 'look-back-months': 12 };
  const initial = initialFromHistory(year) ?? highestWithin(year, year.length - 1, wholeYear, monthEnd);
  return ratchet(months, { index: 0, initial, isStated: false }, monthEnd).map(({ mddv }) => mddv ?? initial);
}
