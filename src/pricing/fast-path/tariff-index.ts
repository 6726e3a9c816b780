import type { Options } from '../../../events/filings/change';
import { RatebookError } from '../../../events/values/error';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { boundariesOf } from '../boundaries';
import type { BillPlan } from '../plan';
import { Eras } from './eras';
import { RateSpans } from './rate-spans';
import { type Runs, runsOf } from './runs';
import type { PartsOf, ScaledRules } from './scaled-rules';
import { adoptShapes, type Shape, SHAPES } from './shape';

export interface FoundRules<Outcome> {
  readonly rules: ScaledRules;
  readonly outcome: Outcome;
}

/** A bill's rules; the reason that it is refused; or null for one that needs the decimal.js path. */
export type Found<Outcome> = FoundRules<Outcome> | string | null;

/** What the caller keeps of each plan that is made, and of each refusal. */
export interface Keeper<Outcome> {
  outcomeOf(plan: BillPlan): Outcome;
  reasonOf(refusal: RatebookError): string;
}

/** The classes that have been indexed, as data that can be sent to another thread. */
export interface IndexCopy {
  readonly shapes: readonly (Shape | undefined)[];
  readonly charges: ReadonlyMap<string, readonly Runs[]>;
}

const LONE_KEPT = 50_000;

/** One view of a book, indexed for pricing. A class is indexed when it is first asked for, and only once. */
export class TariffIndex<Outcome> {
  private readonly eras = new Map<string, Eras>();
  private readonly charges = new Map<string, RateSpans[]>();
  private readonly parts = new Map<RateSpans, Map<string, RateSpans>>();
  private readonly lone = new Map<number, Found<Outcome>>();
  private adopted: IndexCopy['charges'] = new Map();
  private finders = 0;

  constructor(
    readonly tariff: Tariff,
    readonly keeper: Keeper<Outcome>,
  ) {}

  erasOf(code: string): Eras {
    return entryOf(this.eras, code, () => new Eras(boundariesOf(this.tariff, code)));
  }

  /** `options` are those that were given, as the class spells them. */
  chargesOf(code: string, options: Options): RateSpans[] {
    const { tariff } = this;
    const key = JSON.stringify([code, options]);
    return entryOf(this.charges, key, () =>
      [...(tariff.book.timeline.classes.get(code)?.charges.keys() ?? [])].map((charge, at) => {
        const of = { tariff, code, charge, options };
        return new RateSpans(of, this.adopted.get(key)?.[at] ?? runsOf(of));
      }),
    );
  }

  copy(): IndexCopy {
    const charges = [...this.charges].map(([key, all]) => [key, all.map((each) => each.runs())] as const);
    return { shapes: SHAPES, charges: new Map(charges) };
  }

  /** Takes over what another thread has indexed of the same view. */
  adopt({ shapes, charges }: IndexCopy): void {
    adoptShapes(shapes);
    this.adopted = charges;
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
