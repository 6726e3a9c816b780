import { dayFromNumber, dayNumber, FIRST_DAY } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { definitionDays } from '../boundaries';
import { BillContext } from '../context';
import { MAX_BILL_DAYS } from '../engine';
import { PRICED, REFUSED, UNPROVED } from '../formula/program-writer';
import { classesOnBill, servicesOnBill } from '../mechanisms/combination';
import type { BillTerms } from '../plan';
import type { BulkPricer, Ready } from './bulk-pricer';
import { type Conditions, PAST_THE_INDEX } from './conditions';
import type { Eras } from './eras';
import { OPEN } from './spans';

/** The bills whose closing reads fall in one era. */
interface Closing<Answer> extends Pick<Ready<Answer>, 'lag' | 'isRatedOnClosing'> {
  readonly conditions: Conditions;
  /** By conditions and length. */
  readonly plans: (Ready<Answer> | undefined)[];
  /** The same for each set of boundaries that a period crosses, where that matters. */
  readonly byCrossing: Map<number, (Ready<Answer> | undefined)[]>;
}

/** The plan of the periods that end on `to`, and start from `earliest` to `latest`. */
interface Recent<Answer> {
  to: number;
  earliest: number;
  latest: number;
  ready: Ready<Answer> | undefined;
}

const RECENT = 512;
const FIRST = dayNumber(FIRST_DAY) | 0;

/** A period that has a plan is under 4,096 days long. */
const periodNumber = (from: number, to: number): number => ((from - FIRST) << 12) + to - from;

/**
 * Prices bills whose terms are the same but for their dates. A plan follows from the era of the closing read, the
 * period's length and the conditions of its days, so one serves however many rate changes the periods cross.
 */
export class PeriodPricer<Answer> {
  /** The plan of every period within these reads and lengths, which needs no search. */
  private steady: Ready<Answer> | undefined = undefined;
  private firstRead = OPEN;
  private lastRead = 0;
  private shortest = 0;
  private longest = 0;
  /** By the closing read. Accounts are read in a few cycles, so a file has the same periods again and again. */
  private readonly recent: (Recent<Answer> | undefined)[] = new Array<undefined>(RECENT).fill(undefined);
  private readonly id: number;
  private readonly eras: Eras;
  private readonly hasOneClass: boolean;
  private readonly newDefaults: readonly number[];
  private readonly closings: (Closing<Answer> | undefined)[] = [];

  constructor(
    private readonly bulk: BulkPricer<Answer>,
    private readonly terms: BillTerms,
  ) {
    const found = attempt(() => classesOnBill(bulk.tariff, terms));
    const codes = found instanceof RatebookError ? [terms.code] : found;
    this.id = bulk.newId();
    this.hasOneClass = codes.length === 1;
    this.eras = bulk.index.eras(codes);
    this.newDefaults = codes.flatMap((code) => definitionDays(bulk.tariff, code));
  }

  /**
   * `from` and `to` are read dates, as day numbers. The figures are left in the bulk pricer's `results`. Undefined where
   * only the reference arithmetic can tell.
   */
  price(from: number, to: number): Answer | undefined {
    const isSteady =
      from >= this.firstRead && to <= this.lastRead && to - from >= this.shortest && to - from <= this.longest;
    const ready = isSteady ? this.steady : this.findPlan(from, to);
    if (ready?.program === undefined) return ready?.answer;
    const after = from - ready.lag;
    const status = ready.program.run(after, to - ready.lag, ready.isRatedOnClosing ? to : after + 1, this.bulk.results);
    if (status === PRICED) return ready.answer;
    return status === UNPROVED ? undefined : this.refuse(ready, from, to, status - REFUSED);
  }

  private findPlan(from: number, to: number): Ready<Answer> | undefined {
    const recent = this.recent[to & (RECENT - 1)];
    return recent?.to === to && from >= recent.earliest && from <= recent.latest ? recent.ready : this.learn(from, to);
  }

  private learn(from: number, to: number): Ready<Answer> | undefined {
    const ready = to > from && to - from <= MAX_BILL_DAYS ? this.search(from, to) : undefined;
    const known = (this.recent[to & (RECENT - 1)] ??= { to: OPEN, earliest: 0, latest: 0, ready });
    const earliest = Math.min(from, known.earliest);
    const latest = Math.max(from, known.latest);
    // Two opening reads that share a plan share it with those between them, if no charge changes its marks there.
    const isWider =
      known.to === to &&
      ready &&
      known.ready === ready &&
      latest < (this.closings[this.eras.of(to)]?.conditions.lastWith(earliest) ?? 0);
    known.to = to;
    known.ready = ready;
    known.earliest = isWider ? earliest : from;
    known.latest = isWider ? latest : from;
    return ready;
  }

  private search(from: number, to: number): Ready<Answer> | undefined {
    const { eras } = this;
    if (this.newDefaults.length > 0 && this.changesDefaults(from, to)) return undefined;
    const closing = (this.closings[eras.of(to)] ??= this.findClosing(from, to));
    if (!closing) return this.ownPlan(from, to);
    const { lag, conditions } = closing;
    const ratedOn = closing.isRatedOnClosing ? to : from - lag + 1;
    const number = conditions.between(ratedOn, to - lag);
    if (number === PAST_THE_INDEX) return undefined;
    const plans = eras.isDaily ? this.plansAcross(closing, from - lag + 1, to - lag) : closing.plans;
    const key = number * eras.lengthCount + eras.ofLength(to - from);
    const shared = plans[key];
    if (shared && lag === 0 && ratedOn === from + 1) this.keepSteady(shared, from, to, conditions);
    if (shared) return shared;
    const own = this.ownPlan(
      from,
      to,
      this.hasOneClass ? conditions.firstDayWithoutRates(ratedOn, to - lag) : undefined,
    );
    if (own.isShared) plans[key] = own;
    return own;
  }

  private refuse({ program, lacking }: Ready<Answer>, from: number, to: number, lookup: number): Answer | undefined {
    const { bulk } = this;
    const known = lacking[lookup];
    if (known !== undefined) return known;
    const [run, block] = program?.lookups[lookup]?.op === 'runs' ? bulk.results : [];
    return bulk.keptForPeriod([this.id, from, to, lookup, run, block].join(), () => {
      const error = bulk.explain(this.termsOn(from, to));
      if (!error) return undefined;
      const refusal = bulk.refusal(error);
      if (error.field !== undefined && error.field === program?.lookups[lookup]?.field)
        lacking[lookup] = refusal.answer;
      return refusal;
    })?.answer;
  }

  /** A plan that holds for more than a year from this period on is found with no search. */
  private keepSteady(ready: Ready<Answer>, from: number, to: number, conditions: Conditions): void {
    if (this.eras.lastWith(from + 1) - to <= 365) return;
    const lastRead = Math.min(conditions.lastWith(from + 1), this.eras.lastWith(from + 1));
    if (lastRead - to <= 365) return;
    const isSame = ready === this.steady && lastRead === this.lastRead;
    this.firstRead = isSame ? Math.min(from, this.firstRead) : from;
    this.shortest = isSame ? Math.min(to - from, this.shortest) : to - from;
    this.longest = Math.min(MAX_BILL_DAYS, this.eras.longestWith(to - from));
    this.lastRead = lastRead;
    this.steady = ready;
  }

  private changesDefaults(from: number, to: number): boolean {
    return this.newDefaults.some((day) => day > from && day <= to);
  }

  private plansAcross({ byCrossing }: Closing<Answer>, first: number, last: number): Closing<Answer>['plans'] {
    return entryOf(byCrossing, this.eras.crossed(first, last), () => []);
  }

  /** The refusal for a day with no rates is slow to word, and names only that day. */
  private ownPlan(from: number, to: number, dayWithoutRates?: number): Ready<Answer> {
    const period =
      dayWithoutRates === undefined ? periodNumber(from, to) : periodNumber(dayWithoutRates, dayWithoutRates);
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
    const { isRatedOnClosing, firstDay } = new BillContext(tariff, terms, options);
    const conditions = index.conditions(services);
    return { lag: firstDay === terms.from ? 1 : 0, isRatedOnClosing, conditions, plans: [], byCrossing: new Map() };
  }
}
