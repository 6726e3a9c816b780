import { attempt, RatebookError } from '../../../events/values/error';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { planBill } from '../engine';
import { Evaluation } from '../formula/evaluation';
import { constant, type Formula } from '../formula/formula';
import { Program } from '../formula/program';
import type { Lookup } from '../formula/program-writer';
import type { BillPlan, BillTerms, Counting } from '../plan';
import type { BulkQuantities } from './bulk-quantities';
import type { TariffIndex } from './tariff-index';

/** What a caller keeps of each plan and each refusal. One answer then serves every bill that shares the plan. */
export interface Answers<Answer> {
  /** `results` are more whole numbers that it wants of each bill. */
  planned(plan: BillPlan): { readonly answer: Answer; readonly results?: readonly Formula[] };
  refused(error: RatebookError): Answer;
}

/** A plan made ready for many bills. A refusal has no program. */
export interface Ready<Answer> extends Counting {
  readonly answer: Answer;
  readonly program: Program | undefined;
  readonly isShared: boolean;
  /** The input that a refusal names. */
  readonly field: string | undefined;
  /** By the lookup of an input that a bill lacks. */
  readonly lacking: (Answer | undefined)[];
}

export const RECENT_BITS = 14;
const OWN_PLANS_KEPT = 20_000;
const CENTS = constant(100);

/** What the bills of one job share: their quantities, results and plans. A `PeriodPricer` prices those of one set of terms. */
export class BulkPricer<Answer> {
  /** Of the last bill: its total in cents, and then what `planned` asked for. */
  results = new Float64Array(2);
  /** How many plans it has made. A bill that needs one takes long. */
  plansMade = 0;
  /** By a hash of the terms and the period, the plans that were last found. A key is the period and the terms' id. */
  readonly recentPlans = new Array<Ready<Answer> | undefined>(1 << RECENT_BITS).fill(undefined);
  readonly recentKeys = new Int32Array(2 << RECENT_BITS);
  /** What holds for one period alone, such as most refusals. One cache of limited size serves all the terms. */
  private readonly own = new Map<number | string, Ready<Answer> | undefined>();
  private count = 0;

  constructor(
    readonly tariff: Tariff,
    readonly index: TariffIndex,
    private readonly quantities: BulkQuantities,
    private readonly answers: Answers<Answer>,
  ) {}

  /** Each set of terms has its own, for its keys. */
  newId(): number {
    return this.count++;
  }

  prepare(terms: BillTerms): Ready<Answer> {
    this.plansMade++;
    const plan = attempt(() => planBill(this.tariff, terms));
    if (plan instanceof RatebookError) return this.refusal(plan);
    const { answer, results = [] } = this.answers.planned(plan);
    if (results.length >= this.results.length) this.results = new Float64Array(results.length + 1);
    const program = new Program([plan.total.times(CENTS), ...results], (lookup) => this.lookUp(lookup));
    const { lag, isRatedOnClosing } = plan.counting;
    return { answer, program, isShared: true, field: undefined, lacking: [], lag, isRatedOnClosing };
  }

  /** A program tells only that a bill is refused. The reference arithmetic says why. */
  explain(terms: BillTerms): Ready<Answer> | undefined {
    this.plansMade++;
    const plan = planBill(this.tariff, terms);
    const refusal = attempt(() => new Evaluation(this.quantities.approximate(), plan.period).value(plan.total));
    return refusal instanceof RatebookError ? this.refusal(refusal) : undefined;
  }

  keptForPeriod<Kept extends Ready<Answer> | undefined>(key: number | string, make: () => Kept): Kept {
    if (this.own.size === OWN_PLANS_KEPT) this.own.clear();
    return getOrCreate(this.own, key, make) as Kept;
  }

  /** Most refusals name the period's own days, but a stale rate's names only what was due. */
  private refusal(error: RatebookError): Ready<Answer> {
    const answer = this.answers.refused(error);
    const [isShared, { field }] = [error.code === 'stale-rate', error];
    return { answer, program: undefined, isShared, field, lacking: [], lag: 0, isRatedOnClosing: false };
  }

  private lookUp(lookup: Lookup): unknown {
    if (lookup.op === 'runs') return this.index.rates(lookup.run.rates);
    if (lookup.op === 'daily') return this.quantities.dailySums(lookup.daily);
    return lookup.op === 'refuse' ? null : this.quantities.slot(lookup.field);
  }
}
