import { dayFromNumber, dayNumber, FIRST_DAY } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { BillContext } from '../context';
import { MAX_BILL_DAYS } from '../engine';
import { PRICED, REFUSED, UNPROVED } from '../formula/program-writer';
import { classesOnBill, servicesOnBill } from '../mechanisms/combination';
import type { BillTerms, Counting } from '../plan';
import { type BulkPricer, type Ready, RECENT_BITS } from './bulk-pricer';
import { type Conditions, PAST_THE_INDEX } from './conditions';
import { type Eras, isInOneMonth } from './eras';

/** The bills whose closing reads fall in one era. */
interface Closing<Answer> extends Counting {
  readonly conditions: Conditions;
  /** By conditions and length. */
  readonly plans: (Ready<Answer> | undefined)[];
  /** The same for each set of boundaries that a period crosses, where that matters. */
  readonly byCrossing: Map<number, (Ready<Answer> | undefined)[]>;
}

const FIRST = dayNumber(FIRST_DAY) | 0;

/** A period that has a plan is under 4,096 days long. */
const periodNumber = (from: number, to: number): number => ((from - FIRST) << 12) + to - from;

/**
 * Prices bills whose terms are the same but for their dates. A plan follows from the era of the closing read, the
 * period's length and the conditions of its days, so one serves however many rate changes the periods cross.
 */
export class PeriodPricer<Answer> {
  /** The last bill's plan, and the reads and lengths for which it holds with no search. */
  private ready: Ready<Answer> | undefined = undefined;
  private firstRead = 0;
  private lastRead = 0;
  private shortest = 0;
  private longest = -1;
  private readonly id: number;
  private readonly eras: Eras;
  private readonly hasOneClass: boolean;
  private readonly closings: (Closing<Answer> | undefined)[] = [];

  constructor(
    private readonly bulk: BulkPricer<Answer>,
    readonly terms: BillTerms,
  ) {
    const found = attempt(() => classesOnBill(bulk.tariff, terms));
    const codes = found instanceof RatebookError ? [terms.code] : found;
    this.id = bulk.newId();
    this.hasOneClass = codes.length === 1;
    this.eras = bulk.index.eras(codes);
  }

  /**
   * `from` and `to` are read dates, as day numbers. The figures are left in the bulk pricer's `results`. Undefined where
   * only the reference arithmetic can tell.
   */
  price(from: number, to: number): Answer | undefined {
    if (from < this.firstRead || to > this.lastRead || to - from < this.shortest || to - from > this.longest) {
      this.shortest = this.longest = (this.lastRead = to) - (this.firstRead = from);
      this.ready = this.recallPlan(from, to);
    }
    const { ready } = this;
    if (ready?.program === undefined) return ready?.answer;
    const { lag } = ready;
    const ratedOn = ready.isRatedOnClosing ? to : from + 1 - lag;
    const status = ready.program.run(from - lag, to - lag, ratedOn, this.bulk.results);
    if (status === PRICED) return ready.answer;
    return status === UNPROVED ? undefined : this.refuse(ready, from, to, status - REFUSED);
  }

  private recallPlan(from: number, to: number): Ready<Answer> | undefined {
    if (to <= from || to - from > MAX_BILL_DAYS) return undefined;
    const { recentKeys, recentPlans } = this.bulk;
    const period = periodNumber(from, to);
    // A read cycle's periods lie side by side, where a scattered table would fall out of the processor's cache.
    const slot = ((Math.imul(this.id, 0x9e3779b1) >>> (32 - RECENT_BITS)) + 7 * from + to) & (recentPlans.length - 1);
    if (recentKeys[2 * slot] !== period || recentKeys[2 * slot + 1] !== this.id) {
      recentPlans[slot] = this.findPlan(from, to);
      recentKeys[2 * slot] = period;
      recentKeys[2 * slot + 1] = this.id;
    }
    return recentPlans[slot];
  }

  private findPlan(from: number, to: number): Ready<Answer> | undefined {
    const { eras } = this;
    const closing = (this.closings[eras.at(to)] ??= this.findClosing(from, to));
    if (!closing) return this.ownPlan(from, to);
    const { conditions } = closing;
    const first = from + 1 - closing.lag;
    const last = to - closing.lag;
    const ratedOn = closing.isRatedOnClosing ? to : first;
    const number = conditions.between(ratedOn, last);
    if (number === PAST_THE_INDEX) return undefined;
    const plans = eras.isDaily ? getOrCreate(closing.byCrossing, eras.crossed(first, last), () => []) : closing.plans;
    const length = number * eras.lengths.lasts.length + eras.lengths.at(to - from);
    const key = 2 * length + (eras.countsMonths && isInOneMonth(first, last) ? 1 : 0);
    const shared = plans[key];
    if (shared && eras.isSteady) this.widen(from, to, conditions);
    if (shared) return shared;
    // The refusal for a day with no rates is slow to word, and names only that day.
    const own = this.ownPlan(from, to, this.hasOneClass ? conditions.firstDayWithoutRates(ratedOn, last) : undefined);
    if (own.isShared) plans[key] = own;
    return own;
  }

  /** A plan also serves the periods of like length around this one, if they have no boundary near. */
  private widen(from: number, to: number, { spans, end }: Conditions): void {
    const [[after, last], [eraAfter, eraLast]] = [spans.around(to), this.eras.days.around(to)];
    const [shorter, longest] = this.eras.lengths.around(to - from);
    if (from <= Math.max(after, eraAfter)) return;
    [this.firstRead, this.lastRead] = [Math.max(after, eraAfter) + 1, Math.min(last, eraLast, end - 1)];
    [this.shortest, this.longest] = [Math.max(0, shorter) + 1, Math.min(longest, MAX_BILL_DAYS)];
  }

  private refuse({ program, lacking }: Ready<Answer>, from: number, to: number, lookup: number): Answer | undefined {
    const { bulk } = this;
    if (lacking[lookup] !== undefined) return lacking[lookup];
    const { op, field } = program?.lookups[lookup] ?? {};
    const rate = op === 'runs' ? `${bulk.results[0] as number} ${bulk.results[1] as number}` : '';
    return bulk.keptForPeriod(`${this.id} ${from} ${to} ${lookup} ${rate}`, () => {
      const refusal = bulk.explain(this.termsOn(from, to));
      if (field !== undefined && refusal?.field === field) lacking[lookup] = refusal.answer;
      return refusal;
    })?.answer;
  }

  private ownPlan(from: number, to: number, dayWithoutRates?: number): Ready<Answer> {
    const period = periodNumber(dayWithoutRates ?? from, dayWithoutRates ?? to);
    return this.bulk.keptForPeriod(2 ** 31 * this.id + period, () => this.bulk.prepare(this.termsOn(from, to)));
  }

  private termsOn(from: number, to: number): BillTerms {
    return { ...this.terms, from: dayFromNumber(from), to: dayFromNumber(to) };
  }

  /** Undefined if the terms are wrong on that day, which the plan's refusal will say. */
  private findClosing(from: number, to: number): Closing<Answer> | undefined {
    const { tariff, index } = this.bulk;
    const terms = this.termsOn(from, to);
    const services = attempt(() => servicesOnBill(tariff, terms));
    if (services instanceof RatebookError) return undefined;
    const options = chooseOptions(classOn(tariff, terms.code, terms.to), services[0]?.options);
    const { counting } = new BillContext(tariff, terms, options);
    return { ...counting, conditions: index.conditions(services), plans: [], byCrossing: new Map() };
  }
}
