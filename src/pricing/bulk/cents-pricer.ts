import { dayNumber } from '../../../events/values/calendar';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { BILL_INPUTS } from '../inputs';
import type { BillPlan, BillTerms, Usage } from '../plan';
import { Pricer } from '../pricer';
import type { BulkPricer } from './bulk-pricer';
import { BulkQuantities } from './bulk-quantities';
import { PeriodPricer } from './period-pricer';

const QUANTITIES = ['therms', ...BILL_INPUTS.flatMap(({ field, isQuantity }) => (isQuantity ? field : []))];

/** Gives the totals of many bills, in bulk where it can prove them and otherwise in the reference arithmetic. */
export class CentsPricer {
  /** The plans that its totals rest on, for their certainty and warnings. */
  readonly plans = new Set<BillPlan>();
  private readonly quantities: BulkQuantities;
  private readonly bulk: BulkPricer<BillPlan | null>;
  private readonly periods = new Map<string, PeriodPricer<BillPlan | null>>();

  /** `shared` are the quantities that were given for every bill. */
  constructor(tariff: Tariff, shared: Omit<Usage, 'therms'>) {
    this.quantities = new BulkQuantities(shared);
    this.bulk = Pricer.of(tariff).inBulk<BillPlan | null>(this.quantities, {
      planned: (answer) => ({ answer }),
      refused: () => null,
    });
  }

  /** A bill that is refused throws. The refusal is worded for the view `wordedFor`, which must have the same rates. */
  total(terms: BillTerms, usage: Usage, wordedFor = this.bulk.tariff): bigint {
    const key = JSON.stringify({ ...terms, from: '', to: '' });
    const periods = getOrCreate(this.periods, key, () => new PeriodPricer(this.bulk, terms));
    const shared = this.quantities.fill(QUANTITIES, usage) && periods.price(dayNumber(terms.from), dayNumber(terms.to));
    if (shared) {
      this.plans.add(shared);
      return BigInt(this.bulk.results[0] as number);
    }
    const { plan, total } = Pricer.of(wordedFor).total(terms, usage);
    this.plans.add(plan);
    return BigInt(total.replace('.', ''));
  }
}
