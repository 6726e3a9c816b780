import { dayFromNumber } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { BILL_INPUTS } from '../inputs';
import type { BillTerms, Usage } from '../plan';
import { Pricer } from '../pricer';
import type { Answers, BulkPricer } from './bulk-pricer';
import { BulkQuantities, fillSlot } from './bulk-quantities';
import { PeriodPricer } from './period-pricer';
import type { Days } from './spans';

const OTHER_QUANTITIES = BILL_INPUTS.flatMap(({ field, isQuantity }) => (isQuantity && field !== 'mddv' ? field : []));

/** What a price depends on, beside the terms and the MDDV. The reads are day numbers. */
export interface Metering {
  readonly from: number;
  readonly to: number;
  therms: Figure;
  /** Such as degree days. Rows that have none of their own share one object. */
  readonly quantities: Omit<Usage, 'therms'>;
}

export function billArguments(terms: BillTerms, metering: Metering, mddv: Figure | undefined): [BillTerms, Usage] {
  const { from, to, therms, quantities } = metering;
  return [
    { ...terms, from: dayFromNumber(from), to: dayFromNumber(to) },
    { ...quantities, therms, mddv },
  ];
}

/** Gives the totals of many bills, in bulk where it can prove them and otherwise in the reference arithmetic. */
export class CentsPricer<Answer> {
  /** The last bill's total, unless it was refused. */
  cents: number | bigint = 0;
  private readonly slots: BulkQuantities;
  private readonly bulk: BulkPricer<Answer>;
  private readonly periods = new Map<string, PeriodPricer<Answer>>();
  /** What the slots hold, since one bill may be priced on many terms in turn. */
  private readonly filled: { therms?: Figure; mddv?: Figure; quantities?: Metering['quantities'] } = {};

  /** `shared` are the quantities that were given for every bill. */
  constructor(
    private readonly tariff: Tariff,
    shared: Metering['quantities'],
    private readonly answers: Answers<Answer>,
    days?: Days,
  ) {
    this.slots = new BulkQuantities(shared);
    this.bulk = Pricer.of(tariff).inBulk(this.slots, answers, days);
  }

  /** For the bills that have these terms, whatever their dates. */
  onTerms(terms: BillTerms): PeriodPricer<Answer> {
    const key = JSON.stringify({ ...terms, from: '', to: '' });
    return getOrCreate(this.periods, key, () => new PeriodPricer(this.bulk, terms));
  }

  price(periods: PeriodPricer<Answer>, metering: Metering, mddv: Figure | undefined): Answer {
    const proved = this.fillSlots(metering, mddv) ? periods.price(metering.from, metering.to) : undefined;
    this.cents = this.bulk.results[0] as number;
    if (proved !== undefined) return proved;
    const exact = attempt(() => Pricer.of(this.tariff).total(...billArguments(periods.terms, metering, mddv)));
    if (exact instanceof RatebookError) return this.answers.refused(exact);
    this.cents = BigInt(exact.total.replace('.', ''));
    return this.answers.planned(exact.plan).answer;
  }

  /** False if the bill has more figures than a slot holds. */
  private fillSlots({ therms, quantities }: Metering, mddv: Figure | undefined): boolean {
    const { filled, slots } = this;
    if (therms !== filled.therms) fillSlot(slots.slot('therms'), [therms]);
    if (mddv !== filled.mddv) fillSlot(slots.slot('mddv'), mddv === undefined ? [] : [mddv]);
    [filled.therms, filled.mddv] = [therms, mddv];
    if (quantities === filled.quantities) return true;
    filled.quantities = slots.fill(OTHER_QUANTITIES, quantities) ? quantities : undefined;
    return filled.quantities !== undefined;
  }
}
