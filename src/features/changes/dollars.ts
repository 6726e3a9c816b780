import { type Kind, KINDS } from '../../../events/filings/kinds';
import type { Day } from '../../../events/values/calendar';
import { RatebookError } from '../../../events/values/error';
import { addFigures, Exact, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { Evidence } from '../../../projections/timeline/evidence';
import { includedParts } from '../../../projections/timeline/rate-changes';
import { quantitiesOf, thermsByBlock, type Volumes } from '../rate-case';
import type { ComponentChange, FoundChange } from './class-changes';

export interface DayTotal {
  readonly on: Day;
  /** Of the changes that lie inside no other that is listed, so that nothing counts twice. */
  readonly dollars: Figure;
  /** Of those that lie inside a listed change of another kind, whose `dollars` has them. */
  readonly included: Figure;
}

/** Dollars a year, net of all the days: a rate that starts and ends comes to nothing. */
export interface KindTotal extends Omit<DayTotal, 'on'> {
  readonly kind: Kind;
  readonly days: readonly DayTotal[];
}

export interface PricedChange extends ComponentChange {
  /** Only with determinants: dollars a year. Null where they have no volume for it, as for another alternative. */
  readonly dollars?: Figure | null;
}

/** Throws where the determinants don't fit the charge as it then was. */
function dollarsOf({ change, turn }: FoundChange, volumes: Volumes): Figure | undefined {
  const rates = [change.before, change.after];
  if (rates.includes(UNKNOWN)) return UNKNOWN;
  const sides = [turn.before, turn.after].map((charges) => charges.find(({ charge }) => charge === change.charge));
  const [before, after] = sides.map((charge, side) => {
    const rate = rates[side] ?? '0';
    if (!charge || new Exact(rate).isZero()) return new Exact(0);
    const byBlock = charge.blocks.length > 1 ? thermsByBlock(volumes, [...turn.before, ...turn.after]) : undefined;
    return quantitiesOf(volumes, charge, byBlock)?.[change.block - 1]?.times(rate);
  });
  return before && after && toMoney(after.minus(before));
}

/** Each change times a year's quantity, rounded once. What cannot be priced is named in a warning. */
export function priceChanges(
  found: readonly FoundChange[],
  all: readonly Volumes[],
  evidence: Evidence,
): PricedChange[] {
  const absent = new Set<string>();
  const unmeasured = new Set<string>();
  const price = (each: FoundChange): Figure | null => {
    const { class: code, charge } = each.change;
    const volumes = all.find((it) => it.code === code);
    if (!volumes) absent.add(code);
    if (!volumes || !each.isChosen) return null;
    try {
      const dollars = dollarsOf(each, volumes);
      if (dollars === undefined) unmeasured.add(`${code} ${charge}`);
      return dollars ?? null;
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      evidence.warn('not-on-record', `Some dollars are unknown. ${error.message}`);
      return UNKNOWN;
    }
  };
  const priced = found.map((each) => ({ ...each.change, dollars: price(each) }));
  const leaveOut = (names: Set<string>, why: string): void => {
    if (names.size > 0)
      evidence.warn('partial', `Left out of the dollars, since the determinants ${why} ${[...names].join(', ')}.`);
  };
  leaveOut(absent, 'have no row for class');
  leaveOut(unmeasured, 'give no demand, or no split by block, for');
  if (found.some(({ parts }) => parts.some((part) => part?.dated.change.months))) {
    evidence.warn('assumed', 'A change to a seasonal rate is priced on a whole year of volumes.');
  }
  return priced;
}

/** The nearest priced change that contains this one. One between them may not be listed, or not have changed. */
function containerOf(
  { change, turn }: FoundChange,
  priced: ReadonlyMap<string, PricedChange>,
): PricedChange | undefined {
  const inner = [...turn.after, ...turn.before].flatMap((each) =>
    each.charge === change.charge ? includedParts(each) : [],
  );
  const seen = new Set<string>();
  for (let name = change.within ?? undefined; name !== undefined && !seen.has(name);) {
    const component = name;
    const container = priced.get(keyOf({ ...change, component }));
    if (container) return container;
    seen.add(component);
    name = inner.find((part) => part.component === component)?.dated.change.within;
  }
  return undefined;
}

const keyOf = ({ on, class: code, charge, block, component }: ComponentChange): string =>
  [on, code, charge, block, component].join();

/** `changes` are those of `found`, priced. */
export function totalsByKind(found: readonly FoundChange[], changes: readonly PricedChange[]): KindTotal[] {
  const priced = new Map(changes.filter(({ dollars }) => dollars).map((change) => [keyOf(change), change]));
  const amounts = found.flatMap((each, at) => {
    const { on, kind, dollars } = changes[at] as PricedChange;
    const container = containerOf(each, priced);
    if (!dollars || container?.kind === kind) return [];
    return { on, kind, dollars: container ? '0' : dollars, included: container ? dollars : '0' };
  });
  const total = (some: typeof amounts): Omit<DayTotal, 'on'> => {
    const sum = (key: 'dollars' | 'included'): Figure => some.reduce((all, it) => addFigures([all, it[key]]), '0.00');
    return { dollars: sum('dollars'), included: sum('included') };
  };
  return [...groupBy(amounts, ({ kind }) => kind)]
    .sort(([a], [b]) => KINDS.indexOf(a) - KINDS.indexOf(b))
    .map(([kind, ofKind]) => ({
      kind,
      ...total(ofKind),
      days: [...groupBy(ofKind, ({ on }) => on)].map(([on, ofDay]) => ({ on, ...total(ofDay) })),
    }));
}
