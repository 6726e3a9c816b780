import type { RateSpans } from './rate-spans';
import type { ScaledRules } from './scaled-rules';

/** A plan in whole numbers, and what the caller keeps of it. */
export interface FoundRules<Outcome> {
  readonly rules: ScaledRules;
  readonly outcome: Outcome;
}

export type PlansCopy<Outcome> = ReadonlyMap<string, FoundRules<Outcome>>;

const PLANS_KEPT = 2000;

/** The plans that serve many periods, as plain data, so that another thread need not make them again. */
export class SharedPlans<Outcome> {
  private readonly kept = new Map<string, FoundRules<Outcome>>();

  /** `name` says all that the plan depends on. `charges` are this thread's own spans of what it bills. */
  find(name: string, charges: readonly RateSpans[]): FoundRules<Outcome> | undefined {
    const plan = this.kept.get(name);
    return plan && { rules: { ...plan.rules, charges }, outcome: plan.outcome };
  }

  /** Weather, and a surcharge on some components alone, hold spans of their own. Each thread plans those itself. */
  keep(name: string, { rules, outcome }: FoundRules<Outcome>): void {
    if (this.kept.size === PLANS_KEPT || rules.weather || rules.steps.some(({ parts }) => parts.length > 0)) return;
    this.kept.set(name, { rules: { ...rules, charges: [] }, outcome });
  }

  copy(): PlansCopy<Outcome> {
    return this.kept;
  }

  /** `own` gives this thread's outcome for the other's. */
  adopt(copy: PlansCopy<Outcome>, own: (theirs: Outcome) => Outcome): void {
    for (const [name, { rules, outcome }] of copy) this.kept.set(name, { rules, outcome: own(outcome) });
  }
}
