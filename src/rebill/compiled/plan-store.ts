import { dayFromNumber } from '../../../events/calendar';
import { RatebookError } from '../../../events/error';
import { entryOf } from '../../../projections/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { planBill } from '../../billing/engine';
import type { BillTerms } from '../../billing/plan';
import { type Outcome, type Outcomes } from '../outcome';
import { compilePlan, isTiedToPeriod, type ScaledPlan } from './compile';
import { Eras } from './eras';

export interface CompiledBill {
  readonly plan: ScaledPlan;
  readonly outcome: Outcome;
}

/** Rows whose terms are the same but for their dates. */
export interface Kind {
  readonly id: number;
  readonly terms: BillTerms;
}

/** A plan; the reason that the bill is refused; or null for one that needs the decimal.js path. */
export type Found = CompiledBill | string | null;

const RECENT = 1 << 15;
/** In lines, as a plan across many changes has many. */
const ROOM = 100_000;
const TIED = Symbol('tied to its period');

/** One kind's plans. */
interface Shelf {
  readonly eras: Eras;
  readonly byEras: Map<number, Found | typeof TIED>;
  readonly byPeriod: Map<number, Found>;
}

/** Compiled plans for one view of the book. Both caches are bounded. */
export class PlanStore {
  /** The kind, from and to of the periods last seen, by their hash. */
  private readonly recentKeys = new Int32Array(3 * RECENT).fill(-1);
  private readonly recent = new Array<Found>(RECENT).fill(null);
  private readonly shelves = new Map<number, Shelf>();
  private readonly eras = new Map<string, Eras>();
  private used = 0;

  constructor(
    private readonly tariff: Tariff,
    private readonly outcomes: Outcomes,
  ) {}

  find(kind: Kind, from: number, to: number): Found {
    const { recentKeys: keys } = this;
    // Neighbouring periods get neighbouring slots, which keeps a month's in the processor's cache.
    const slot = (Math.imul(kind.id, 4099) + 8 * from + to) & (RECENT - 1);
    const at = 3 * slot;
    if (keys[at] === kind.id && keys[at + 1] === from && keys[at + 2] === to) return this.recent[slot] as Found;
    const found = this.shared(kind, from, to);
    keys[at] = kind.id;
    keys[at + 1] = from;
    keys[at + 2] = to;
    return (this.recent[slot] = found);
  }

  private shared(kind: Kind, from: number, to: number): Found {
    if (this.used > ROOM) this.forget();
    const { eras, byEras, byPeriod } = this.shelves.get(kind.id) ?? this.addShelf(kind);
    const key = eras.keyOf(from, to);
    const shared = byEras.get(key);
    if (shared !== undefined && shared !== TIED) return shared;
    const period = from * 2 ** 20 + (to - from);
    const own = byPeriod.get(period);
    if (own !== undefined) return own;

    const { found, isTied } = this.compile({ ...kind.terms, from: dayFromNumber(from), to: dayFromNumber(to) }, eras);
    byEras.set(key, isTied ? TIED : found);
    if (isTied) byPeriod.set(period, found);
    this.used += typeof found === 'string' ? 2 : 5 + (found?.plan.lines.length ?? 0);
    return found;
  }

  private addShelf({ id, terms: { code } }: Kind): Shelf {
    const eras = entryOf(this.eras, code, () => new Eras(this.tariff, code));
    this.used += 5;
    return entryOf(this.shelves, id, () => ({ eras, byEras: new Map(), byPeriod: new Map() }));
  }

  private compile(terms: BillTerms, eras: Eras): { found: Found; isTied: boolean } {
    try {
      const planned = planBill(this.tariff, terms);
      const plan = compilePlan(planned);
      const found = plan ? { plan, outcome: this.outcomes.of(planned) } : null;
      return { found, isTied: isTiedToPeriod(planned, eras.hasMinimumAmount) };
    } catch (error) {
      // A refusal names the period's own days.
      if (error instanceof RatebookError) return { found: error.message, isTied: true };
      throw error;
    }
  }

  private forget(): void {
    this.shelves.clear();
    this.recentKeys.fill(-1);
    this.recent.fill(null);
    this.used = 0;
  }
}
