import { LRUCache } from 'lru-cache';
import { DEMANDS } from '../../../events/filings/kinds';
import { dayFromNumber } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import type { Figure } from '../../../events/values/figure';
import { type Names, worded } from '../../../events/values/wording';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Assurance } from '../../../projections/timeline/evidence';
import { type Bill, billOfPlan } from '../../pricing/bill';
import { planBill, priceBill } from '../../pricing/engine';
import { SCALED_INPUTS } from '../../pricing/fast-path/inputs';
import { PeriodWeather } from '../../pricing/fast-path/period-weather';
import { priceScaled } from '../../pricing/fast-path/price';
import { RuleFinder } from '../../pricing/fast-path/rule-finder';
import { type Scaled, scaledOf } from '../../pricing/fast-path/scaled';
import { ScaledUsage } from '../../pricing/fast-path/scaled-usage';
import type { FoundRules } from '../../pricing/fast-path/shared-plans';
import { TariffIndex } from '../../pricing/fast-path/tariff-index';
import { totalOf } from '../../pricing/line';
import type { SurchargeStep } from '../../pricing/mechanisms/surcharge';
import type { BillPlan, Usage } from '../../pricing/plan';
import type { givenQuantities } from '../../pricing/request';
import { type Doubt, type Metering, MOST_CENTS } from './file-bill';
import type { TermsChange, TermSet } from './term-sets';

/** What a plan says of its bills. Plans that say the same share one. */
export interface Outcome extends Assurance {
  readonly codes: readonly string[];
  readonly demands: readonly ('mddv' | 'mhdv')[];
  /** Leaves out the taxes that the book has figures for, if it has any. */
  readonly untaxed: TermsChange | undefined;
}

/** In cents. */
export interface Priced {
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
const ABSENT: Scaled = { digits: NaN, decimals: 0 };

function put(target: Scaled, figure: Figure | undefined): void {
  const { digits, decimals } = figure === undefined ? ABSENT : scaledOf(figure);
  target.digits = digits;
  target.decimals = decimals;
}

/** Prices any usage on any terms as `bill` does: in whole numbers where it can, and in decimal.js where it can't. */
export class Pricer {
  private readonly index: TariffIndex<Outcome>;
  private readonly plans = new LRUCache<string, BillPlan>({ max: 2000 });
  private readonly outcomes = new Map<string, Outcome>();
  private readonly refusals = new Map<string, Doubt>();
  private readonly scaled = new ScaledUsage();
  private readonly finders = new Map<TermSet, RuleFinder<Outcome> | null>();
  private readonly normal: PeriodWeather | undefined;
  private readonly actual: PeriodWeather | undefined;

  /** `shared` are the quantities that were given for every row. */
  constructor(
    private readonly tariff: Tariff,
    private readonly shared: Quantities,
    private readonly names: Names,
  ) {
    this.index = new TariffIndex(tariff, {
      outcomeOf: (plan) => this.planOutcome(plan),
      reasonOf: (error) => this.doubtFrom(error).reason,
    });
    this.normal = shared.normalTemperatures && new PeriodWeather('normal', shared.normalTemperatures);
    this.actual = shared.actualTemperatures && new PeriodWeather('actual', shared.actualTemperatures);
  }

  price(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Priced | Doubt {
    const found = this.ruleFinder(termSet)?.find(metering.from, metering.to, this.scaled) ?? null;
    if (typeof found === 'string') return this.refusals.get(found) as Doubt;
    const lack = found && this.missingDemand(found.outcome, metering, mddv);
    if (lack) return lack;
    const total = found ? this.inWholeNumbers(found, metering, mddv) : NaN;
    const priced =
      found && !Number.isNaN(total) ? { total, outcome: found.outcome } : this.inDecimals(termSet, metering, mddv);
    return 'total' in priced && Math.abs(priced.total) > MOST_CENTS ? TOO_LARGE : priced;
  }

  /** With each line's working. It must be one that `price` has priced. */
  bill(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Bill {
    return billOfPlan(this.tariff, this.cachedPlan(termSet, metering), this.meteredUsage(metering, mddv));
  }

  private doubtFrom({ code, wording }: RatebookError): Doubt {
    const reason = worded(wording, this.names);
    return entryOf(this.refusals, reason, () => ({ code: code === 'stale-rate' ? 'stale' : 'not-priced', reason }));
  }

  private ruleFinder(termSet: TermSet): RuleFinder<Outcome> | null {
    return this.finders.get(termSet) ?? entryOf(this.finders, termSet, () => RuleFinder.of(this.index, termSet.terms));
  }

  private missingDemand({ demands }: Outcome, { more }: Metering, mddv: Figure | undefined): Doubt | undefined {
    if (mddv === undefined && demands.includes('mddv')) return NEEDS_MDDV;
    return demands.includes('mhdv') && (more ?? this.shared).mhdv === undefined ? NEEDS_MHDV : undefined;
  }

  private inWholeNumbers({ rules }: FoundRules<Outcome>, metering: Metering, mddv: Figure | undefined): number {
    const { scaled } = this;
    const { therms, more } = metering;
    const quantities: Quantities = more ?? this.shared;
    put(scaled.therms, therms);
    for (const field of SCALED_INPUTS) put(scaled[field], field === 'mddv' ? mddv : quantities[field]);
    const daily = (weather: PeriodWeather | undefined, own: Scaled): Scaled =>
      rules.weather && weather && Number.isNaN(own.digits)
        ? weather.of(rules.weather.setPoint, scaled.after, scaled.last)
        : own;
    return priceScaled(rules, scaled, daily(this.normal, scaled.hddNormal), daily(this.actual, scaled.hddActual));
  }

  private inDecimals(termSet: TermSet, metering: Metering, mddv: Figure | undefined): Priced | Doubt {
    try {
      const plan = this.cachedPlan(termSet, metering);
      const outcome = this.planOutcome(plan);
      const cents = (): number =>
        totalOf(priceBill(plan, this.meteredUsage(metering, mddv)).lines)
          .times(100)
          .toNumber();
      return this.missingDemand(outcome, metering, mddv) ?? { total: cents(), outcome };
    } catch (error) {
      if (error instanceof RatebookError) return this.doubtFrom(error);
      throw error;
    }
  }

  private meteredUsage({ therms, more }: Metering, mddv: Figure | undefined): Usage {
    return { ...(more ?? this.shared), therms, mddv };
  }

  private cachedPlan({ id, terms }: TermSet, { from, to }: Metering): BillPlan {
    const key = `${id} ${from} ${to}`;
    const plan =
      this.plans.get(key) ?? planBill(this.tariff, { ...terms, from: dayFromNumber(from), to: dayFromNumber(to) });
    this.plans.set(key, plan);
    return plan;
  }

  private planOutcome({ certainty, warnings: all, lines, steps }: BillPlan): Outcome {
    const warnings = all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
    const codes = warnings.map(({ code }) => code);
    const demands = [
      ...new Set(lines.flatMap(({ per }) => (per in DEMANDS ? DEMANDS[per as keyof typeof DEMANDS] : []))),
    ];
    const without = steps.flatMap((step) => (step.rule === 'surcharge' ? (step as SurchargeStep).id : []));
    const untaxed = without.length > 0 ? { without } : undefined;
    const key = JSON.stringify([certainty, warnings.map(({ message }) => message), demands, without]);
    return entryOf(this.outcomes, key, () => ({ certainty, warnings, codes, demands, untaxed }));
  }
}
