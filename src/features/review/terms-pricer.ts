import { DEMANDS, isDemand } from '../../../events/filings/kinds';
import { dayFromNumber } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { memoized } from '../../platform/memoized';
import type { Bill } from '../../pricing/bill';
import type { BulkPricer } from '../../pricing/bulk/bulk-pricer';
import { BulkQuantities, fillSlot, MOST_FIGURES, type Slot } from '../../pricing/bulk/bulk-quantities';
import { PeriodPricer } from '../../pricing/bulk/period-pricer';
import { BILL_INPUTS } from '../../pricing/inputs';
import type { BillPlan, BillTerms, Usage } from '../../pricing/plan';
import { Pricer } from '../../pricing/pricer';
import type { givenQuantities } from '../../pricing/request';
import { type Doubt, type Metering, MOST_CENTS, type Outcome } from './file-bill';
import type { TermSet } from './term-set';

/** In cents. */
interface Priced {
  readonly total: number;
  readonly outcome: Outcome;
}

type Quantities = ReturnType<typeof givenQuantities>;

export const NEEDS_MDDV: Doubt = {
  code: 'no-mddv',
  reason: 'It needs an MDDV. The file has none, and too little winter usage to derive one.',
};
const NEEDS_MHDV: Doubt = { code: 'not-priced', reason: 'It needs an MHDV, and the file has none.' };
const TOO_LARGE: Doubt = { code: 'not-priced', reason: 'Its total is past the limit of 100 million a bill.' };
const LACKING: Readonly<Record<string, Doubt>> = { mddv: NEEDS_MDDV, mhdv: NEEDS_MHDV };

const asDoubt = ({ code, field = '', wording }: RatebookError): Doubt =>
  (code === 'needs-demand' && LACKING[field]) || {
    code: code === 'stale-rate' ? 'stale' : 'not-priced',
    reason: wording,
  };

const datedTerms = ({ terms }: TermSet, { from, to }: Metering): BillTerms => ({
  ...terms,
  from: dayFromNumber(from),
  to: dayFromNumber(to),
});

/** Prices any usage on any terms as `bill` does. */
export class TermsPricer {
  private readonly pricer: Pricer;
  private readonly bulk: BulkPricer<Outcome | Doubt>;
  private readonly usage: Slot;
  private readonly mddv: Slot;
  private readonly others: readonly (readonly [field: string, slot: Slot])[];
  /** What the slots hold. One bill is priced on many terms, and few bills have other quantities of their own. */
  private readonly filled: { therms?: Figure; mddv?: Figure; others?: Partial<Usage> } = {};
  private readonly outcomes = new Map<string, Outcome>();
  private readonly periodPricer = memoized(({ terms }: TermSet) => new PeriodPricer(this.bulk, terms));

  /** `shared` are the quantities that were given for every row. */
  constructor(
    tariff: Tariff,
    private readonly shared: Quantities,
  ) {
    const quantities = new BulkQuantities(shared);
    const fields = BILL_INPUTS.flatMap(({ field, isQuantity }) => (isQuantity && field !== 'mddv' ? field : []));
    [this.usage, this.mddv] = [quantities.slot('therms'), quantities.slot('mddv')];
    this.others = fields.map((field) => [field, quantities.slot(field)]);
    this.pricer = Pricer.of(tariff);
    this.bulk = this.pricer.inBulk<Outcome | Doubt>(quantities, {
      planned: (plan) => ({ answer: this.planOutcome(plan) }),
      refused: asDoubt,
    });
  }

  price(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Priced | Doubt {
    const periods = this.periodPricer(termSet);
    const answer = this.fillSlots(metering, mddv) ? periods.price(metering.from, metering.to) : undefined;
    if (answer && 'reason' in answer) return answer;
    const priced = answer
      ? { total: this.bulk.results[0] as number, outcome: answer }
      : this.priceAlone(termSet, metering, mddv);
    return 'total' in priced && Math.abs(priced.total) > MOST_CENTS ? TOO_LARGE : priced;
  }

  /** The total in cents, or NaN if the bill cannot be priced. */
  total(termSet: TermSet, metering: Metering, mddv: Figure | undefined): number {
    const priced = this.price(termSet, metering, mddv);
    return 'total' in priced ? priced.total : NaN;
  }

  /** The whole bill, with each line's working. Ask only for a bill that `price` could price. */
  bill(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Bill {
    const { therms, ownUsage } = metering;
    return this.pricer.bill(datedTerms(termSet, metering), { ...(ownUsage ?? this.shared), therms, mddv });
  }

  private fillSlots({ therms, ownUsage }: Metering, mddv: Figure | undefined): boolean {
    const { filled } = this;
    const given: Partial<Usage> = ownUsage ?? this.shared;
    if (therms !== filled.therms) fillSlot(this.usage, [(filled.therms = therms)]);
    if (mddv !== filled.mddv) fillSlot(this.mddv, (filled.mddv = mddv) === undefined ? [] : [mddv as Figure]);
    if (given === filled.others) return true;
    filled.others = undefined;
    for (const [field, slot] of this.others) {
      const figures = [given[field]].flat().filter((value) => typeof value === 'string');
      if (figures.length > MOST_FIGURES) return false;
      fillSlot(slot, figures);
    }
    filled.others = given;
    return true;
  }

  private priceAlone(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Priced | Doubt {
    const bill = attempt(() => this.bill(termSet, metering, mddv));
    if (bill instanceof RatebookError) return asDoubt(bill);
    const outcome = this.planOutcome(this.pricer.plan(datedTerms(termSet, metering)));
    return { total: Number(bill.total.replace('.', '')), outcome };
  }

  private planOutcome({ certainty, warnings: all, charges, additions }: BillPlan): Outcome {
    const warnings = all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
    const codes = warnings.map(({ code }) => code);
    const hasMddv = charges.some(({ per }) => isDemand(per) && DEMANDS[per] === 'mddv');
    const without = additions.flatMap(({ rule, charge }) => (rule === 'surcharge' ? charge : []));
    const untaxed = without.length > 0 ? { without } : undefined;
    const key = JSON.stringify([certainty, warnings.map(({ message }) => message), hasMddv, without]);
    return getOrCreate(this.outcomes, key, () => ({ certainty, warnings, codes, hasMddv, untaxed }));
  }
}
