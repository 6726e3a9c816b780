import type { BillPlan } from '../../pricing/plan';

/** In lines, with three more for each plan. A line takes about a kilobyte. */
const ROOM = 16_000;
const MISSES_BEFORE_RESTART = 50_000;

/**
 * Plans, or the reasons that they are refused. Once it is full it takes no more for a long while: a file goes round
 * its periods again and again, so a cache that dropped its oldest would lose each plan just before its next use.
 */
export class PlanCache {
  private readonly plans = new Map<string, BillPlan | string>();
  private used = 0;
  private misses = 0;

  get(key: string, make: () => BillPlan | string): BillPlan | string {
    const known = this.plans.get(key);
    if (known !== undefined) return known;
    const plan = make();
    if (this.used < ROOM) {
      this.plans.set(key, plan);
      this.used += 3 + (key.length >> 10) + (typeof plan === 'string' ? 0 : plan.lines.length);
    } else if (++this.misses === MISSES_BEFORE_RESTART) {
      this.plans.clear();
      this.used = this.misses = 0;
    }
    return plan;
  }
}
