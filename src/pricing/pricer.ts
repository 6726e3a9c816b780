import { LRUCache } from 'lru-cache';
import { attempt, RatebookError } from '../../events/values/error';
import type { Figure } from '../../events/values/figure';
import { getOrCreate } from '../../projections/ordering/sorted-list';
import type { Tariff } from '../../projections/tariff';
import { type Bill, priceBill } from './bill';
import { type Answers, BulkPricer } from './bulk/bulk-pricer';
import type { BulkQuantities } from './bulk/bulk-quantities';
import type { Days } from './bulk/spans';
import { TariffIndex } from './bulk/tariff-index';
import { planBill } from './engine';
import { Evaluation } from './formula/evaluation';
import type { BillPlan, BillTerms, Usage } from './plan';

const PLANS_KEPT = 2000;

/** Prices bills on one view of a book, and owns its plans and its index. */
export class Pricer {
  private readonly plans = new LRUCache<string, BillPlan | RatebookError>({ max: PLANS_KEPT });
  private readonly index: TariffIndex;
  /** The page asks for one file's review again and again. */
  private readonly indexesByDays = new LRUCache<string, TariffIndex>({ max: 2 });

  /** It is dropped with the view. */
  static of(tariff: Tariff): Pricer {
    return tariff.remember('pricer', () => new Pricer(tariff));
  }

  private constructor(private readonly tariff: Tariff) {
    this.index = new TariffIndex(tariff);
  }

  /** A billing system asks for many bills of one class and read cycle, so plans are kept. */
  plan(terms: BillTerms): BillPlan {
    const key = JSON.stringify(terms);
    const plan = this.plans.get(key) ?? attempt(() => planBill(this.tariff, terms));
    this.plans.set(key, plan);
    if (plan instanceof RatebookError) throw plan;
    return plan;
  }

  /** One bill's total in the reference arithmetic. Its `evaluation` gives any other figure of the plan. */
  total(terms: BillTerms, usage: Usage): { plan: BillPlan; evaluation: Evaluation; total: Figure } {
    const plan = this.plan(terms);
    const evaluation = new Evaluation(usage, plan.period);
    return { plan, evaluation, total: evaluation.value(plan.total).toFixed(2) };
  }

  /** One bill in the reference arithmetic, with its working. */
  bill(terms: BillTerms, usage: Usage): Bill {
    return priceBill(this.tariff, this.plan(terms), usage);
  }

  /**
   * For the totals of many bills, whose quantities the caller puts in `quantities` one after another. If their `days` are
   * known, no others are indexed, which matters to a job that tries many options on a long book.
   */
  inBulk<Answer>(quantities: BulkQuantities, answers: Answers<Answer>, days?: Days): BulkPricer<Answer> {
    return new BulkPricer(this.tariff, this.indexFor(days), quantities, answers);
  }

  private indexFor(days: Days | undefined): TariffIndex {
    if (!days) return this.index;
    const key = `${days.first} ${days.last}`;
    return getOrCreate<string, TariffIndex>(this.indexesByDays, key, () => new TariffIndex(this.tariff, days));
  }
}
