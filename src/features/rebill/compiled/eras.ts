import { dayNumber } from '../../../../events/values/calendar';
import type { RuleChange } from '../../../../events/filings/change';
import { classesOf, isRuleChange } from '../../../../events/filings/change-values';
import type { RuleParameters } from '../../../../events/rules';
import { lastIndexWhere } from '../../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../../projections/tariff';
import { MAX_BILL_DAYS } from '../../../pricing/engine';
import { ABOUT_A_MONTH } from '../../../pricing/mechanisms/proration';
import { NO_DAY } from '../../usage';

const DAYS_KEPT = 4096;

/** `MM-DD` as a number that keeps the order. */
const placeInYear = (text: string): number => 100 * Number(text.slice(0, 2)) + Number(text.slice(3));
const sorted = (numbers: Iterable<number>): number[] => [...numbers].sort((a, b) => a - b);
const countUpTo = (steps: readonly number[], value: number): number =>
  lastIndexWhere(steps, (step) => step <= value) + 1;

/**
 * Cuts time into eras within which nothing that a class's bills depend on starts, ends, falls due or changes season.
 * Two periods that start in one era, end in one era and are alike in length have the same plan, but for its days.
 * A mechanism that turns on some other date or length must be named here.
 */
export class Eras {
  /** Whether some minimum of the class has an amount, which is prorated by the period's own length. */
  hasMinimumAmount = false;
  /** The days last asked about, each followed by its era. */
  private readonly recent = new Int32Array(2 * DAYS_KEPT).fill(NO_DAY);
  private readonly days: number[];
  private readonly yearly: number[];
  private readonly lengths: number[];

  constructor(tariff: Tariff, code: string) {
    const days = new Set<number>();
    const yearly = new Set<number>();
    const lengths = new Set([ABOUT_A_MONTH['min-days'], ABOUT_A_MONTH['max-days'] + 1, MAX_BILL_DAYS + 1]);
    const addRule = ({ rule, with: parameters }: RuleChange): void => {
      if (rule === 'weather') {
        const season = parameters as RuleParameters['weather'];
        yearly.add(placeInYear(season['first-read'])).add(placeInYear(season['last-read']) + 1);
      } else if (rule === 'proration') {
        const usual = parameters as RuleParameters['proration'];
        lengths.add(usual['min-days']).add(usual['max-days'] + 1);
      } else if (rule === 'minimum') this.hasMinimumAmount ||= 'amount' in parameters;
    };
    for (const { effective, version } of tariff.filings()) {
      days.add(dayNumber(effective));
      for (const change of version.changes) {
        // Another class's due date can vouch for a sheet that this one shares.
        if (change.due !== undefined) days.add(dayNumber(change.due) + 1);
        const classes = classesOf(change);
        if (classes.length > 0 && !classes.includes(code)) continue;
        if (change.effective !== undefined) days.add(dayNumber(change.effective));
        if (change.until !== undefined) days.add(dayNumber(change.until) + 1);
        const months = change.months ?? [];
        for (let month = 1; month <= 12; month++) {
          if (months.includes(month) !== months.includes(month === 1 ? 12 : month - 1)) yearly.add(100 * month + 1);
        }
        if (isRuleChange(change)) addRule(change);
      }
    }
    [this.days, this.yearly, this.lengths] = [sorted(days), sorted(yearly), sorted(lengths)];
  }

  /** The same number for periods that share a plan. `from` and `to` are read dates, as day numbers. */
  keyOf(from: number, to: number): number {
    return (this.eraOf(from + 1) * 2 ** 20 + this.eraOf(to)) * 2 ** 12 + countUpTo(this.lengths, to - from);
  }

  private eraOf(day: number): number {
    const { recent } = this;
    const at = 2 * (day & (DAYS_KEPT - 1));
    if (recent[at] !== day) recent.set([day, this.workOutEra(day)], at);
    return recent[at + 1] as number;
  }

  private workOutEra(day: number): number {
    const date = new Date(day * 86_400_000);
    const turns = (date.getUTCFullYear() - 1900) * this.yearly.length;
    return (
      countUpTo(this.days, day) + turns + countUpTo(this.yearly, 100 * (date.getUTCMonth() + 1) + date.getUTCDate())
    );
  }
}
