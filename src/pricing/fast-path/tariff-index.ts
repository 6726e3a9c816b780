import type { Options } from '../../../events/filings/change';
import { RatebookError } from '../../../events/values/error';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { ruleBoundaries } from '../boundaries';
import type { BillPlan } from '../plan';
import type { ChargeOfClass } from './charge-states';
import { Eras } from './eras';
import { RateSpans } from './rate-spans';
import { type Runs, runsOf } from './runs';
import type { PartsOf } from './scaled-rules';
import { adoptShapes, type Shape, SHAPES } from './shape';
import { type FoundRules, type PlansCopy, SharedPlans } from './shared-plans';

/** A bill's rules; the reason that it is refused; or null for one that needs the decimal.js path. */
export type Found<Outcome> = FoundRules<Outcome> | string | null;

/** What the caller keeps of each plan that is made, and of each refusal. */
export interface Keeper<Outcome> {
  outcomeOf(plan: BillPlan): Outcome;
  reasonOf(refusal: RatebookError): string;
}

type NamedRuns = readonly [charge: string, runs: Runs];

/** The classes that have been indexed and their plans, as data that can be sent to another thread. */
export interface IndexCopy<Outcome> {
  readonly shapes: readonly (Shape | undefined)[];
  readonly charges: ReadonlyMap<string, readonly NamedRuns[]>;
  readonly plans: PlansCopy<Outcome>;
}

const LONE_KEPT = 50_000;

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex<Outcome> {
  readonly plans = new SharedPlans<Outcome>();
  private readonly eras = new Map<string, Eras>();
  private readonly charges = new Map<string, RateSpans[]>();
  private readonly parts = new Map<RateSpans, Map<string, RateSpans>>();
  private readonly lone = new Map<number, Found<Outcome>>();
  private adopted: IndexCopy<Outcome>['charges'] = new Map();
  private finders = 0;

  constructor(
    readonly tariff: Tariff,
    readonly keeper: Keeper<Outcome>,
  ) {}

  erasOf(code: string): Eras {
    return entryOf(this.eras, code, () => new Eras(ruleBoundaries(this.tariff, code)));
  }

  /** `options` are those that were given, as the class spells them. */
  chargesOf(code: string, options: Options): RateSpans[] {
    const { tariff } = this;
    const key = JSON.stringify([code, options]);
    const of = (charge: string): ChargeOfClass => ({ tariff, code, charge, options });
    const indexed = (): NamedRuns[] =>
      [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])].map((charge) => [charge, runsOf(of(charge))]);
    return entryOf(this.charges, key, () =>
      (this.adopted.get(key) ?? indexed()).map(([charge, runs]) => new RateSpans(of(charge), runs)),
    );
  }

  copy(): IndexCopy<Outcome> {
    const named = (spans: RateSpans): NamedRuns => [spans.of.charge, spans.runs()];
    const charges = new Map([...this.charges].map(([key, all]) => [key, all.map(named)]));
    return { shapes: SHAPES, charges, plans: this.plans.copy() };
  }

  /** Takes over what another thread has indexed of the same view. */
  adopt({ shapes, charges, plans }: IndexCopy<Outcome>, own: (theirs: Outcome) => Outcome): void {
    adoptShapes(shapes);
    this.adopted = charges;
    this.plans.adopt(plans, own);
  }

  readonly partsOf: PartsOf = (charge, name, choose) =>
    entryOf(
      entryOf(this.parts, charge, () => new Map<string, RateSpans>()),
      name,
      () => new RateSpans(charge.of, runsOf(charge.of, choose)),
    );

  /** A store for what holds for one period alone, such as a refusal, by keys under 2^32. All share one bounded room. */
  loneStore(): (key: number, make: () => Found<Outcome>) => Found<Outcome> {
    const { lone } = this;
    const own = 2 ** 32 * this.finders++;
    return (key, make) => {
      if (lone.size === LONE_KEPT) lone.clear();
      return entryOf(lone, own + key, make);
    };
  }
}
