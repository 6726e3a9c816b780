import { dayFromNumber } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { boundariesOf } from '../boundaries';
import { planBill } from '../engine';
import type { BillPlan, BillTerms } from '../plan';
import { compilePlan, type ScaledPlan } from './compile';
import { Eras } from './eras';

export interface CompiledBill<Outcome> {
  readonly plan: ScaledPlan;
  readonly outcome: Outcome;
}

/** Rows whose terms are the same but for their dates. */
export interface Kind {
  readonly id: number;
  readonly terms: BillTerms;
}

/** A plan; the reason that the bill is refused; or null for one that needs the decimal.js path. */
export type Found<Outcome> = CompiledBill<Outcome> | string | null;

const RECENT = 1 << 15;
/** In lines, as a plan across many changes has many. */
const ROOM = 100_000;

type Tie = 'start' | 'period';

/** Plans that hold something of their own dates, and so serve only periods with the same start, or the same two ends. */
class Tied<Outcome> {
  readonly found = new Map<number, Found<Outcome>>();

  constructor(private readonly tie: Tie) {}

  keyOf(from: number, to: number): number {
    return this.tie === 'start' ? from : from * 2 ** 20 + (to - from);
  }
}

/** One kind's plans. */
interface PlanGroup<Outcome> {
  readonly eras: Eras;
  readonly byEras: Map<number, Found<Outcome> | Tied<Outcome>>;
}

/** What the caller keeps of each plan that is made, and of each refusal. */
export interface Keeper<Outcome> {
  outcomeOf(plan: BillPlan): Outcome;
  reasonOf(refusal: RatebookError): string;
}

/** Compiled plans for one view of the book. Both caches are bounded. */
export class PlanStore<Outcome> {
  /** The kind, from and to of the periods last seen, by their hash. */
  private readonly recentKeys = new Int32Array(3 * RECENT).fill(-1);
  private readonly recent = new Array<Found<Outcome>>(RECENT).fill(null);
  private readonly groups = new Map<number, PlanGroup<Outcome>>();
  private readonly eras = new Map<string, Eras>();
  private used = 0;

  constructor(
    private readonly tariff: Tariff,
    private readonly keeper: Keeper<Outcome>,
    private readonly room = ROOM,
  ) {}

  find(kind: Kind, from: number, to: number): Found<Outcome> {
    const { recentKeys: keys } = this;
    // Neighbouring periods get neighbouring slots, which keeps a month's in the processor's cache.
    const slot = (Math.imul(kind.id, 4099) + 8 * from + to) & (RECENT - 1);
    const at = 3 * slot;
    if (keys[at] === kind.id && keys[at + 1] === from && keys[at + 2] === to)
      return this.recent[slot] as Found<Outcome>;
    const found = this.shared(kind, from, to);
    keys[at] = kind.id;
    keys[at + 1] = from;
    keys[at + 2] = to;
    return (this.recent[slot] = found);
  }

  private shared(kind: Kind, from: number, to: number): Found<Outcome> {
    if (this.used > this.room) this.forget();
    const { eras, byEras } = this.groups.get(kind.id) ?? this.addGroup(kind);
    const key = eras.keyOf(from, to);
    const shelved = byEras.get(key);
    const known = shelved instanceof Tied ? shelved.found.get(shelved.keyOf(from, to)) : shelved;
    if (known !== undefined) return known;

    const { found, tie } = this.compile({ ...kind.terms, from: dayFromNumber(from), to: dayFromNumber(to) });
    const tied = shelved instanceof Tied ? shelved : tie && new Tied<Outcome>(tie);
    tied?.found.set(tied.keyOf(from, to), found);
    byEras.set(key, tied ?? found);
    this.used += typeof found === 'string' ? 2 : 5 + (found?.plan.lines.length ?? 0);
    return found;
  }

  private addGroup({ id, terms: { code } }: Kind): PlanGroup<Outcome> {
    const eras = entryOf(this.eras, code, () => new Eras(boundariesOf(this.tariff, code)));
    this.used += 5;
    return entryOf(this.groups, id, () => ({ eras, byEras: new Map() }));
  }

  private compile(terms: BillTerms): { found: Found<Outcome>; tie: Tie | undefined } {
    try {
      const planned = planBill(this.tariff, terms);
      const plan = compilePlan(planned);
      const found = plan ? { plan, outcome: this.keeper.outcomeOf(planned) } : null;
      return { found, tie: planned.isTiedToPeriod ? 'period' : undefined };
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      // A refusal names the period's own days. The commonest, which is slow to word, names only the first with no rates.
      return {
        found: this.keeper.reasonOf(error),
        tie: error.code === 'no-rates' && error.field !== 'to' ? 'start' : 'period',
      };
    }
  }

  private forget(): void {
    this.groups.clear();
    this.recentKeys.fill(-1);
    this.recent.fill(null);
    this.used = 0;
  }
}
