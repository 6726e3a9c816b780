import { type Kind, KINDS } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { addFigures, type Figure } from '../../../events/values/figure';
import { byKey, getOrCreate } from '../../../projections/ordering/sorted-list';
import { includedParts } from '../../../projections/timeline/charges';
import type { PricedChange } from './change';
import type { FoundChange } from './class-changes';

export interface DayTotal {
  readonly on: Day;
  /** Of the changes that lie inside no other that is listed, so that nothing counts twice. */
  readonly dollars: Figure;
  /** Of those that lie inside a listed change of another kind, whose `dollars` has them. */
  readonly included: Figure;
}

/** Dollars a year, net of all the days: on the same volumes, a rate that starts and ends comes to nothing. */
export interface KindTotal extends Omit<DayTotal, 'on'> {
  readonly kind: Kind;
  readonly days: readonly DayTotal[];
}

/** What belongs to no one kind, because one of two days' rates is on record only as a sum. */
export interface Remainder {
  readonly dollars: Figure;
  readonly days: readonly Omit<DayTotal, 'included'>[];
}

/** The nearest priced change that contains this one. One between them may not be listed, or not have changed. */
function pricedContainer(
  { change, block: { comparison } }: FoundChange,
  priced: readonly PricedChange[],
): PricedChange | undefined {
  const seen = new Set<string>();
  for (let name = change.within ?? undefined; name !== undefined && !seen.has(name);) {
    const component = name;
    const container = priced.find(
      (it) => it.dollars && it.component === component && it.charge === change.charge && it.block === change.block,
    );
    if (container) return container;
    seen.add(component);
    name = [comparison.after, comparison.before]
      .flatMap((each) => (each ? includedParts(each) : []))
      .find((part) => part.component === component)?.dated.change.within;
  }
  return undefined;
}

const NOTHING = { dollars: '0.00', included: '0.00' };

export class Totals {
  /** Null stands for the remainder. */
  private readonly kinds = new Map<Kind | null, Map<Day, typeof NOTHING>>();

  addDollars(kind: Kind | null, on: Day, dollars: Figure, key: keyof typeof NOTHING = 'dollars'): void {
    const days = getOrCreate(this.kinds, kind, () => new Map<Day, typeof NOTHING>());
    const total = getOrCreate(days, on, () => ({ ...NOTHING }));
    total[key] = addFigures([total[key], dollars]);
  }

  /** The changes of one class on one day, and the same changes priced. */
  add(found: readonly FoundChange[], priced: readonly PricedChange[]): void {
    for (const [at, { on, kind, dollars }] of priced.entries()) {
      if (!dollars) continue;
      const container = pricedContainer(found[at] as FoundChange, priced);
      if (container?.kind !== kind) this.addDollars(kind, on, dollars, container && 'included');
    }
  }

  byKind(): KindTotal[] {
    return KINDS.filter((kind) => this.kinds.has(kind)).map((kind) => ({ kind, ...this.net(kind) }));
  }

  remainder(): Remainder | null {
    const { dollars, days } = this.net(null);
    return days.length > 0 ? { dollars, days: days.map(({ on, dollars }) => ({ on, dollars })) } : null;
  }

  private net(kind: Kind | null): Omit<KindTotal, 'kind'> {
    const days = byKey(this.kinds.get(kind) ?? new Map<Day, typeof NOTHING>()).map(([on, total]) => ({ on, ...total }));
    const sum = (key: keyof typeof NOTHING): Figure => addFigures(days.map((day) => day[key]));
    return { dollars: sum('dollars'), included: sum('included'), days };
  }
}
