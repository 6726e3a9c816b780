import { RuleChange } from '../../events/filings/change';
import { Tariff } from '../../projections/tariff';
import { Series } from '../../projections/timeline/series';

/** The part of a surcharge that decides its order among the others. */
export interface Levy {
  readonly id: string;
  /** The charges and surcharges that it names as its base. */
  readonly leviedOn: readonly string[];
}

/**
 * Each comes after those that it is levied on, and otherwise keeps its place. A `circle` is its ids, the first again
 * last.
 */
export function orderLevies<T extends Levy>(levies: readonly T[]): { ordered: T[]; circle?: string[] } {
  const ordered = new Set<T>();
  const path: T[] = [];
  function place(levy: T): string[] | undefined {
    if (ordered.has(levy)) return undefined;
    if (path.includes(levy)) return [...path.slice(path.indexOf(levy)), levy].map(({ id }) => id);
    path.push(levy);
    for (const base of levies) {
      const circle = base.id !== levy.id && levy.leviedOn.includes(base.id) ? place(base) : undefined;
      if (circle) return circle;
    }
    ordered.add(path.pop() as T);
    return undefined;
  }
  for (const levy of levies) {
    const circle = place(levy);
    if (circle) return { ordered: [], circle };
  }
  return { ordered: [...ordered] };
}

export function describeCircle([first = '', ...rest]: readonly string[]): string {
  return `The surcharges go round in a circle: ${first} is levied on ${rest.join(', which is levied on ')}.`;
}

/** The changes to each surcharge that a class has, its own or the whole book's. */
export function surchargeSeries(tariff: Tariff, code: string): Series<RuleChange>[] {
  const { classes, bookRules } = tariff.book.timeline;
  return [classes.get(code)?.rules, bookRules].flatMap((rules) => [...(rules?.get('surcharge')?.values() ?? [])]);
}
