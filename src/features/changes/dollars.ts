import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { Exact, isZero, toMoney, UNKNOWN } from '../../../events/values/figure';
import { nounFor } from '../../../events/values/text';
import { isUnit } from '../../../events/values/units';
import { joinWords, mention, say, the, type Words } from '../../../events/values/wording';
import { getOrCreate, groupBy } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { Evidence } from '../../../projections/timeline/evidence';
import type { ChangeVolume, PricedChange } from './change';
import { type FoundChange, remainders } from './class-changes';
import { Totals } from './totals';
import type { VolumeSource } from './volumes';

type Worth = Pick<PricedChange, 'dollars' | 'volume'>;

const UNPRICED: Worth = { dollars: null, volume: null };
const UNKNOWN_WORTH: Worth = { dollars: UNKNOWN, volume: null };

function priceOnVolumes(found: FoundChange, source: VolumeSource): Worth | undefined {
  const { change, block } = found;
  const { comparison, bounds } = block;
  if (change.change === UNKNOWN) return UNKNOWN_WORTH;
  let dollars = new Exact(0);
  let volume: ChangeVolume | null = null;
  for (const [side, sign] of [
    ['before', -1],
    ['after', 1],
  ] as const) {
    const [rate, charge] = [change[side], comparison[side]];
    if (!charge || rate === null || isZero(rate)) continue;
    const blocks = bounds?.map((upTo) => ({ upTo, rate })) ?? charge.blocks;
    const { byBlock, ...origin } = source.quantities(found, { ...charge, blocks }) ?? {};
    const quantity = byBlock?.[comparison.block - 1];
    if (!quantity) return undefined;
    dollars = dollars.plus(quantity.times(rate).times(sign));
    volume = { ...(origin as Omit<ChangeVolume, 'quantity'>), quantity: quantity.toFixed() };
  }
  return { dollars: toMoney(dollars), volume };
}

/** Each change times a year's quantity, rounded once. What cannot be priced is named in a warning. */
export class YearlyDollars {
  readonly totals = new Totals();
  private readonly absent = new Set<string>();
  private readonly notOnUsage = new Set<string>();
  private readonly summed = new Set<Day>();
  private readonly unmeasured = new Map<string, Set<string>>();

  constructor(
    private readonly tariff: Tariff,
    private readonly source: VolumeSource,
    private readonly evidence: Evidence,
  ) {}

  /** Prices one class's changes. One that cannot be split has no dollars of its own: they are in the remainder. */
  price(found: readonly FoundChange[]): PricedChange[] {
    return [...groupBy(found, ({ change }) => change.on)].flatMap(([day, ofDay]) => {
      const priced = ofDay.map((each) => ({ ...each.change, ...(each.change.unsplit ? UNPRICED : this.worth(each)) }));
      this.totals.add(ofDay, priced);
      for (const dollars of remainders(this.tariff, ofDay).flatMap((each) => this.worth(each).dollars ?? [])) {
        this.totals.addDollars(null, day, dollars);
        this.summed.add(day);
      }
      return priced;
    });
  }

  addWarnings(): void {
    const warn = (start: string, names: readonly Words[]): void => {
      if (names.length > 0) this.evidence.warn('partial', say`${start} ${joinWords(names)}.`);
    };
    const leftOut = 'Left out of the dollars, since';
    warn(`${leftOut} ${this.source.lacks.class}`, [...this.absent]);
    warn(
      `${leftOut} postings have no customers or demand for these charges:`,
      [...this.notOnUsage].map((charge) => [the.id(charge)]),
    );
    warn(
      `${leftOut} ${this.source.lacks.charge}`,
      [...this.unmeasured].map(
        ([charge, codes]) => say`${the.id(charge)} (${nounFor(codes.size, 'class')} ${[...codes].join(', ')})`,
      ),
    );
    warn(
      'Where a rate is on record only as a sum, part of its change cannot be split by kind. This is so on',
      [...this.summed].sort().map((day) => [the.day(day)]),
    );
  }

  private worth(found: FoundChange): Worth {
    const { code } = found;
    const { charge, per, certainty } = found.change;
    if (!this.source.has(code)) this.absent.add(code);
    if (this.absent.has(code) || !found.block.isChosen) return UNPRICED;
    if (this.source.isOnlyUsage && per !== null && !isUnit(per)) {
      this.notOnUsage.add(charge);
      return UNPRICED;
    }
    if (certainty === 'stale' && !this.tariff.view.allowStale) {
      const message = say`Some dollars are unknown, because nothing is priced on a stale rate. For an estimate, add ${mention('allowStale')}.`;
      this.evidence.warn('not-on-record', message);
      return UNKNOWN_WORTH;
    }
    try {
      const worth = priceOnVolumes(found, this.source);
      if (!worth) getOrCreate(this.unmeasured, charge, () => new Set<string>()).add(code);
      return worth ?? UNPRICED;
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      this.evidence.warn('not-on-record', say`Some dollars are unknown. ${error.wording}`);
      return UNKNOWN_WORTH;
    }
  }
}
