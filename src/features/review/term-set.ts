import type { Day } from '../../../events/values/calendar';
import type { RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import type { Words } from '../../../events/values/wording';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Assurance } from '../../../projections/timeline/evidence';
import { memoized } from '../../platform/memoized';
import type { Bill } from '../../pricing/bill';
import type { Answers } from '../../pricing/bulk/bulk-pricer';
import { billArguments, CentsPricer, type Metering } from '../../pricing/bulk/cents-pricer';
import type { PeriodPricer } from '../../pricing/bulk/period-pricer';
import type { BillPlan, BillTerms } from '../../pricing/plan';
import { Pricer } from '../../pricing/pricer';
import { writeOptions } from '../rates';

/** Why a bill cannot be judged. */
export interface Doubt {
  readonly code: string;
  readonly reason: Words;
  /** The reason as it is given for several bills at once, where `reason` names a day of this one. */
  readonly sharedReason?: Words;
}

/** Other terms for a bill. Use one object for each change, since it is remembered by its identity. */
export type TermsChange = Partial<Pick<BillTerms, 'code' | 'options' | 'billType' | 'without'>>;

/** What a plan gives its bills, with each warning's code once. */
export interface Outcome extends Assurance {
  /** Leaves out the taxes that the book has figures for, if it has any. */
  readonly untaxed: TermsChange | undefined;
}

/** With amounts below this, every sum and markup is exact in a number. */
export const MOST_CENTS = 1e10;

export const NEEDS_MDDV: Doubt = {
  code: 'no-mddv',
  reason: 'It needs an MDDV. The file has none, and too little winter usage to derive one.',
};
const NEEDS_MHDV: Doubt = { code: 'not-priced', reason: 'It needs an MHDV, and the file has none.' };
const TOO_LARGE: Doubt = { code: 'not-priced', reason: 'Its total is past the limit of 100 million a bill.' };

function asDoubt({ code, field, wording: reason }: RatebookError): Doubt {
  if (code === 'needs-demand' && field === 'mddv') return NEEDS_MDDV;
  if (code === 'needs-demand' && field === 'mhdv') return NEEDS_MHDV;
  if (code !== 'no-rates') return { code: code === 'stale-rate' ? 'stale' : 'not-priced', reason };
  const day = reason.findIndex((part) => typeof part === 'object' && 'term' in part);
  return { code: 'not-priced', reason, sharedReason: reason.with(day, 'some or all of the days of these bills') };
}

function asOutcome({ certainty, warnings: all, additions }: BillPlan): Outcome {
  const warnings = all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
  const without = additions.flatMap(({ rule, charge }) => (rule === 'surcharge' ? charge : []));
  return { certainty, warnings, untaxed: without.length > 0 ? { without } : undefined };
}

const ANSWERS: Answers<Outcome | Doubt> = { planned: (plan) => ({ answer: asOutcome(plan) }), refused: asDoubt };

/** All the terms of one review, and what their bills share when they are priced. */
export class TermSets {
  /** The days of the file's bills, which grow as it is read. */
  private readonly days = { first: Infinity, last: -Infinity };
  private known: CentsPricer<Outcome | Doubt> | undefined;
  private readonly all = new Map<string, TermSet>();

  /** `shared` are the quantities that were given for every row. */
  constructor(
    readonly tariff: Tariff,
    readonly today: Day,
    private readonly shared: Metering['quantities'],
  ) {}

  get pricer(): CentsPricer<Outcome | Doubt> {
    return (this.known ??= new CentsPricer(this.tariff, this.shared, ANSWERS, { ...this.days }));
  }

  /** Tell it of every bill before the first is priced. A break-even is for a month, which may start before its bill. */
  expect(from: number, to: number): void {
    this.days.first = Math.min(this.days.first, from - 31);
    this.days.last = Math.max(this.days.last, to);
  }

  find(given: BillTerms): TermSet {
    const terms = { ...given, from: '', to: '' };
    return getOrCreate(this.all, JSON.stringify(terms), () => new TermSet(terms, this));
  }
}

/** A bill's terms without its dates. It prices any usage as `bill` does. Equal terms are one object, and share plans. */
export class TermSet {
  private periods: PeriodPricer<Outcome | Doubt> | undefined;
  private readonly known = new Map<string, unknown>();

  /** The charges that `change` leaves out are added to those that the set leaves out. */
  readonly with = memoized((change: TermsChange): TermSet => {
    const { terms } = this;
    const { code = terms.code, options = terms.options, billType = terms.billType, without = [] } = change;
    return this.sets.find({ ...terms, code, options, billType, without: [...terms.without, ...without] });
  });

  constructor(
    readonly terms: BillTerms,
    readonly sets: TermSets,
  ) {}

  /** The total is in cents. */
  price(metering: Metering, mddv: Figure | undefined): { total: number; outcome: Outcome } | Doubt {
    const { pricer } = this.sets;
    const outcome = pricer.price((this.periods ??= pricer.onTerms(this.terms)), metering, mddv);
    const total = Number(pricer.cents);
    if ('code' in outcome) return outcome;
    return Math.abs(total) > MOST_CENTS ? TOO_LARGE : { total, outcome };
  }

  /** NaN if the bill cannot be priced. */
  total(metering: Metering, mddv: Figure | undefined): number {
    const priced = this.price(metering, mddv);
    return 'total' in priced ? priced.total : NaN;
  }

  /** The whole bill, with each line's working. Ask only for a bill that `price` could price. */
  bill(metering: Metering, mddv: Figure | undefined): Bill {
    return Pricer.of(this.sets.tariff).bill(...billArguments(this.terms, metering, mddv));
  }

  /** Keeps what a review asks about these terms again and again. */
  remember<T>(key: string, work: () => T): T {
    return getOrCreate(this.known, key, work) as T;
  }

  /** Terms with the same class and options have the same key. */
  get classAndOptions(): string {
    return this.remember('key', () => JSON.stringify([this.terms.code, this.terms.options]));
  }

  describeOptions(): string {
    return writeOptions(this.terms.options) || 'the usual options';
  }
}
