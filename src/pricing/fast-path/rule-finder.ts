import type { BillingRule } from '../../../events/rules/billing';
import { dayFromNumber, dayNumber, FIRST_DAY } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { chooseOptions, classOn } from '../../../projections/catalog/classes';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { definitionDays } from '../boundaries';
import { BillContext } from '../context';
import { MAX_BILL_DAYS, planBill } from '../engine';
import type { InputName } from '../inputs';
import { optionsOfCombination } from '../mechanisms/combination';
import type { BillTerms } from '../plan';
import type { Eras } from './eras';
import { FAST_INPUTS } from './inputs';
import { BILLED, DECLINED, EVIDENCE, HAS_RATE, NOT_ON_RECORD, ON_USAGE } from './marks';
import type { RateSpans } from './rate-spans';
import { scaleRules } from './scaled-rules';
import type { ScaledUsage } from './scaled-usage';
import { OPEN } from './spans';
import type { Found, TariffIndex } from './tariff-index';

/** What periods that are alike have. It is undefined where each has its own. */
interface Shared<Outcome> {
  readonly key: number;
  readonly found: Found<Outcome> | undefined;
}

interface Planned<Outcome> {
  readonly found: Found<Outcome>;
  readonly isShared: boolean;
}

/** The bills whose closing reads fall in one era. */
interface Closing<Outcome> {
  readonly billing: BillingRule;
  /** 1 where the opening read's day is a day of service. */
  readonly lag: number;
  readonly isRatedOnClosing: boolean;
  /** By the boundaries crossed, where that matters, and then by length and marks. */
  readonly shared: Shared<Outcome>[];
  readonly byCrossing: Map<number, Shared<Outcome>[]>;
}

const FIRST = dayNumber(FIRST_DAY);
/** A key has two bits for each, and must stay exact. */
const MOST_CHARGES = 20;
const STEADY_DAYS = 365;
/** How many periods are remembered, once the terms have had a few. */
const RECALLED = 4096;
const FEW = 256;
/** A period and two bits must fit in 32. */
const DAYS_RECALLED = 2 ** 18;

/**
 * Finds the rules of bills whose terms are the same but for their dates. Those follow from the era of the closing read,
 * the period's length and the marks of its spans, so one plan serves however many rate changes the periods cross.
 */
export class RuleFinder<Outcome> {
  /** What every period within these reads and lengths has. */
  private steady: Found<Outcome> = null;
  private firstRead = OPEN;
  private lastRead = 0;
  private shortest = 0;
  private longest = 0;
  /** For each slot of `recalled`: the period, and then a bit for a closing read that is rated and one for the lag. */
  private periods!: Int32Array;
  private recalled!: Found<Outcome>[];
  private searches = 0;
  /** Those that are billed come first. */
  private readonly charges: readonly RateSpans[];
  private readonly billed: readonly RateSpans[];
  private readonly eras: Eras;
  private readonly defined: readonly number[];
  private readonly closings: (Closing<Outcome> | undefined)[] = [];
  private readonly lone: (key: number, make: () => Found<Outcome>) => Found<Outcome>;

  /** Null for terms that are wrong, or that only the decimal.js path prices. */
  static of<Outcome>(index: TariffIndex<Outcome>, terms: BillTerms): RuleFinder<Outcome> | null {
    if (Object.keys(terms.given).some((field) => FAST_INPUTS[field as InputName] === 'declined')) return null;
    try {
      return new RuleFinder(index, terms);
    } catch (error) {
      if (error instanceof RatebookError) return null;
      throw error;
    }
  }

  private constructor(
    private readonly index: TariffIndex<Outcome>,
    private readonly terms: BillTerms,
  ) {
    const all = index.chargesOf(terms.code, optionsOfCombination(index.tariff, terms, {}));
    this.billed = all.filter(({ of }) => !terms.without.includes(of.charge));
    this.charges = [...new Set([...this.billed, ...all])];
    this.eras = index.erasOf(terms.code);
    this.defined = definitionDays(index.tariff, terms.code);
    this.lone = index.loneStore();
    this.makeRoom(1);
  }

  /** `from` and `to` are read dates, as day numbers. It sets the days of `usage`. */
  find(from: number, to: number, usage: ScaledUsage): Found<Outcome> {
    if (from < this.firstRead || to > this.lastRead || to - from < this.shortest || to - from > this.longest)
      return this.recall(from, to, usage);
    usage.ratedOn = (usage.after = from) + 1;
    usage.last = to;
    return this.steady;
  }

  /** Accounts are read in a few cycles, so a file has the same periods again and again. */
  private recall(from: number, to: number, usage: ScaledUsage): Found<Outcome> {
    if (to - from > MAX_BILL_DAYS) return null;
    if (from - FIRST >= DAYS_RECALLED) return this.search(from, to, usage);
    const slot = (7 * from + to) & (this.periods.length - 1);
    const period = (((from - FIRST) << 12) + to - from) << 2;
    const known = this.periods[slot] as number;
    if ((known & ~3) !== period) return this.learn(from, to, usage, slot, period);
    usage.after = from - (known & 1);
    usage.last = to - (known & 1);
    usage.ratedOn = (known & 2) === 0 ? usage.after + 1 : to;
    return this.recalled[slot] as Found<Outcome>;
  }

  private learn(from: number, to: number, usage: ScaledUsage, slot: number, period: number): Found<Outcome> {
    const found = this.search(from, to, usage);
    this.periods[slot] = period | (usage.ratedOn === to ? 2 : 0) | (usage.after === from ? 0 : 1);
    this.recalled[slot] = found;
    if (++this.searches === FEW) this.makeRoom(RECALLED);
    return found;
  }

  private makeRoom(slots: number): void {
    this.periods = new Int32Array(slots).fill(-1);
    this.recalled = new Array<Found<Outcome>>(slots).fill(null);
  }

  private search(from: number, to: number, usage: ScaledUsage): Found<Outcome> {
    const { charges, eras } = this;
    if (charges.length > MOST_CHARGES) return null;
    if (this.defined.length > 0 && this.crossesDefinition(from, to)) return null;
    const closing = (this.closings[eras.of(to)] ??= this.closingOf(from, to));
    const after = (usage.after = from - closing.lag);
    const last = (usage.last = to - closing.lag);
    const ratedOn = (usage.ratedOn = closing.isRatedOnClosing ? to : after + 1);
    let key = eras.ofLength(to - from);
    let marked = 0;
    let unbroken = 0;
    let steadyUntil = OPEN;
    for (let each = 0; each < charges.length; each++) {
      const { marked: spans, marks } = charges[each] as RateSpans;
      let at = spans.at(ratedOn);
      let some = marks[at] as number;
      let every = some;
      steadyUntil = Math.min(steadyUntil, spans.lastAt(at));
      while (spans.lastAt(at) < last) {
        some |= marks[++at] as number;
        every &= marks[at] as number;
      }
      marked |= each < this.billed.length ? some : some & DECLINED;
      unbroken |= every;
      key = 4 * key + (some & (BILLED | ON_USAGE));
    }
    if ((marked & DECLINED) !== 0) return null;
    if ((unbroken & HAS_RATE) === 0 || (marked & NOT_ON_RECORD) !== 0) return this.findLone(from, to, closing, usage);
    key = 16 * key + ((marked & EVIDENCE) >> 2);
    const list = eras.isDaily ? this.crossing(closing, usage) : closing.shared;
    let at = 0;
    while (at < list.length && (list[at] as Shared<Outcome>).key !== key) at++;
    if (at === list.length) {
      const { found, isShared } = this.keptOrPlanned(from, to, closing, this.nameOf(to, key, usage));
      list.push({ key, found: isShared ? found : undefined });
      return found;
    }
    const { found } = list[at] as Shared<Outcome>;
    if (found === undefined) return this.findLone(from, to, closing, usage);
    if (steadyUntil - to > STEADY_DAYS && after === from && ratedOn === from + 1)
      this.keep(found, from, to, steadyUntil);
    return found;
  }

  /** Rules that hold for years from this period on are found with no search. */
  private keep(found: Found<Outcome>, from: number, to: number, steadyUntil: number): void {
    const lastRead = Math.min(steadyUntil, this.eras.lastWith(from + 1));
    if (lastRead - to <= STEADY_DAYS) return;
    const isSame = found === this.steady && lastRead === this.lastRead;
    this.firstRead = isSame ? Math.min(from, this.firstRead) : from;
    this.shortest = isSame ? Math.min(to - from, this.shortest) : to - from;
    this.longest = Math.min(MAX_BILL_DAYS, this.eras.longestWith(to - from));
    this.lastRead = lastRead;
    this.steady = found;
  }

  /** The defaults of the class's options may change within the period. */
  private crossesDefinition(from: number, to: number): boolean {
    return this.defined.some((day) => day > from && day <= to);
  }

  private crossing({ byCrossing }: Closing<Outcome>, { after, last }: ScaledUsage): Shared<Outcome>[] {
    return entryOf(byCrossing, this.eras.crossed(after + 1, last), () => []);
  }

  /** The commonest refusal, which is slow to word, names only the first day with no rates. */
  private findLone(
    from: number,
    to: number,
    closing: Closing<Outcome>,
    { ratedOn, last }: ScaledUsage,
  ): Found<Outcome> {
    const lastWithRate = (day: number): number =>
      this.charges.reduce((most, { marked, marks }) => {
        const at = marked.at(day);
        return ((marks[at] as number) & HAS_RATE) === 0 ? most : Math.max(most, marked.lastAt(at));
      }, day - 1);
    let day = ratedOn;
    while (day <= last && lastWithRate(day) >= day) day = lastWithRate(day) + 1;
    const lacksRates = (day <= last || day === ratedOn) && lastWithRate(day) < day;
    const key = lacksRates ? 4096 * (day - FIRST) : 4096 * (from - FIRST) + (to - from);
    return this.lone(key, () => this.plan(from, to, closing).found);
  }

  private termsOn(from: number, to: number): BillTerms {
    return { ...this.terms, from: dayFromNumber(from), to: dayFromNumber(to) };
  }

  /** The same, in any thread, for just those periods that share a plan. */
  private nameOf(to: number, key: number, { after, last }: ScaledUsage): string {
    const { eras, terms } = this;
    const crossed = eras.isDaily ? eras.crossed(after + 1, last) : 0;
    return JSON.stringify([{ ...terms, from: undefined, to: undefined }, eras.of(to), crossed, key]);
  }

  private closingOf(from: number, to: number): Closing<Outcome> {
    const { tariff } = this.index;
    const terms = this.termsOn(from, to);
    const options = chooseOptions(classOn(tariff, terms.code, terms.to), terms.options);
    const { billing, firstDay } = new BillContext(tariff, terms, options);
    const isRatedOnClosing = billing['rates-by'] === 'closing-read';
    return { billing, lag: firstDay === terms.from ? 1 : 0, isRatedOnClosing, shared: [], byCrossing: new Map() };
  }

  private keptOrPlanned(from: number, to: number, closing: Closing<Outcome>, name: string): Planned<Outcome> {
    const { plans } = this.index;
    const kept = plans.find(name, this.billed);
    if (kept) return { found: kept, isShared: true };
    const { found, isShared } = this.plan(from, to, closing);
    if (isShared && found !== null && typeof found !== 'string') plans.keep(name, found);
    return { found, isShared };
  }

  private plan(from: number, to: number, { billing }: Closing<Outcome>): Planned<Outcome> {
    const { tariff, keeper, partsOf } = this.index;
    try {
      const plan = planBill(tariff, this.termsOn(from, to));
      const rules = scaleRules(plan, billing, this.billed, partsOf);
      return { found: rules ? { rules, outcome: keeper.outcomeOf(plan) } : null, isShared: !plan.isTiedToPeriod };
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      return { found: keeper.reasonOf(error), isShared: false };
    }
  }
}
