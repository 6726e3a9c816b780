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

const RECENT = 1 << 15;
/** In lines, as a plan across many changes has many. */
const ROOM = 100_000;
const TIED = Symbol('tied to its period');

/** Compiled plans for one view of the book. Both caches are bounded. */
export class PlanStore {
  /** The kind, from and to of the periods last seen, by their hash. */
  private readonly recentKeys = new Int32Array(3 * RECENT).fill(-1);
  private readonly recent = new Array<CompiledBill | null>(RECENT).fill(null);
  private readonly plans = new Map<string, CompiledBill | null | typeof TIED>();
  private readonly eras = new Map<string, Eras>();
  private used = 0;

  constructor(
    private readonly tariff: Tariff,
    private readonly outcomes: Outcomes,
  ) {}

  /** Null for a bill that is refused, or that needs the decimal.js path. */
  find(kind: Kind, from: number, to: number): CompiledBill | null {
    const { recentKeys: keys } = this;
    const slot = Math.imul(Math.imul(kind.id, 40_503) + Math.imul(from, 67) + to, 0x9e3779b1) >>> 17;
    const at = 3 * slot;
    if (keys[at] === kind.id && keys[at + 1] === from && keys[at + 2] === to)
      return this.recent[slot] as CompiledBill | null;
    const found = this.shared(kind, from, to);
    keys[at] = kind.id;
    keys[at + 1] = from;
    keys[at + 2] = to;
    return (this.recent[slot] = found);
  }

  private shared(kind: Kind, from: number, to: number): CompiledBill | null {
    const { plans } = this;
    const { code } = kind.terms;
    const key = `${kind.id} ${entryOf(this.eras, code, () => new Eras(this.tariff, code)).keyOf(from, to)}`;
    const shared = plans.get(key);
    if (shared !== undefined && shared !== TIED) return shared;
    const ownKey = `${kind.id} ${from} ${to}`;
    const own = plans.get(ownKey);
    if (own !== undefined && own !== TIED) return own;

    if (this.used > ROOM) this.forget();
    const { bill, isTied } = this.compile({ ...kind.terms, from: dayFromNumber(from), to: dayFromNumber(to) });
    if (isTied) plans.set(key, TIED);
    plans.set(isTied ? ownKey : key, bill);
    this.used += 5 + (bill?.plan.lines.length ?? 0);
    return bill;
  }

  private compile(terms: BillTerms): { bill: CompiledBill | null; isTied: boolean } {
    try {
      const planned = planBill(this.tariff, terms);
      const plan = compilePlan(planned);
      return { bill: plan ? { plan, outcome: this.outcomes.of(planned) } : null, isTied: isTiedToPeriod(planned) };
    } catch (error) {
      if (error instanceof RatebookError) return { bill: null, isTied: false };
      throw error;
    }
  }

  private forget(): void {
    this.plans.clear();
    this.recentKeys.fill(-1);
    this.recent.fill(null);
    this.used = 0;
  }
}
