import type { Kind } from '../../events/filings/kinds';
import { addDays, type Day, calendarMonth } from '../../events/values/calendar';
import { type Figure, sameFigure, subtractFigures } from '../../events/values/figure';
import { findCitation } from '../documents/citation';
import type { Tariff } from '../tariff';
import { cancelledBy, type Charge, isBilled, type Part, rateOfPart } from './charges';
import { compareDated, type DatedChange, hasEnded } from './series';
import { type CitedSource, type Source, sourceOf } from './source';

export interface Cause {
  readonly component: string;
  readonly kind: Kind;
  readonly filing: string;
  /** Only where the change names its own. */
  readonly docket?: string;
  readonly sheet: Source['sheet'];
  readonly source: CitedSource['source'];
  /** `set` by the filing; `expired` or out of `season` by its terms; or left out when it `restated` the charge. */
  readonly how: 'set' | 'expired' | 'season' | 'restated';
  readonly before: Figure | null;
  readonly after: Figure | null;
  /** After less before, a missing side counting as nothing. The causes' changes add up to the block's. */
  readonly change: Figure;
}

/** A change to an amount that is already inside another component. It is no part of the block's change. */
export interface IncludedCause extends Cause {
  readonly within: string;
}

export interface RateChangeEntry {
  readonly on: Day;
  readonly charge: string;
  readonly block: number;
  readonly before: Figure | null;
  readonly after: Figure | null;
  readonly change: Figure;
  /** Only where the block's upper bound moves. */
  readonly upTo?: { readonly before: Figure | null; readonly after: Figure | null };
  readonly causes: readonly Cause[];
  /** Only where an amount within a component changes, which it can do while the rate stays as it is. */
  readonly included?: readonly IncludedCause[];
}

function difference(before: Figure | null, after: Figure | null): Figure {
  return subtractFigures(after ?? '0', before ?? '0');
}

/** Which change accounts for a component's moving from `old` to `current`. */
function blame(
  old: Part | undefined,
  current: Part | undefined,
  after: Charge | undefined,
  day: Day,
): [DatedChange, Cause['how']] {
  if (!old) return [(current as Part).dated, 'set'];
  if (current && compareDated(current.dated, old.dated) >= 0) return [current.dated, 'set'];
  const { change } = old.dated;
  const restatement = cancelledBy(old.dated, after?.restatements ?? []);
  // A part that ends the day before a restatement is replaced by it, as a year's rates are by the next year's.
  if (restatement && !hasEnded(change, addDays(restatement.start, -1))) return [restatement, 'restated'];
  if (hasEnded(change, day)) return [old.dated, 'expired'];
  if (change.months && !change.months.includes(calendarMonth(day))) return [old.dated, 'season'];
  const moved = after && [...after.parts, ...after.inner].find(({ component }) => component === old.component);
  return [(current ?? moved ?? old).dated, 'set'];
}

/** The component that holds an included part, if it has ended by the day, and did so before the part's own end. */
function endedHolder({ dated: { change } }: Part, { parts, inner }: Charge, day: Day): Part | undefined {
  const holder = [...parts, ...inner].find(({ component }) => component === change.within);
  const until = holder?.dated.change.until;
  return until !== undefined && until < day && !hasEnded(change, addDays(until, 1)) ? holder : undefined;
}

const isWithin =
  (component: string) =>
  ({ dated }: Part): boolean =>
    dated.change.within === component;

/** The parts whose `within` leads, perhaps through others, to a component of the rate. */
export function includedParts({ parts, inner }: Charge): Part[] {
  const inside = ({ component }: Part): Part[] =>
    inner.filter(isWithin(component)).flatMap((it) => [it, ...inside(it)]);
  return inner.length === 0 ? [] : parts.flatMap(inside);
}

/** A component of a charge on two days. */
type Pair = readonly [old: Part | undefined, current: Part | undefined];

function pairByComponent(earlier: readonly Part[], later: readonly Part[]): Pair[] {
  const like = (part: Part, parts: readonly Part[]): Part | undefined =>
    parts.find(({ component }) => component === part.component);
  return [
    ...later.map((part): Pair => [like(part, earlier), part]),
    ...earlier.filter((part) => !like(part, later)).map((part): Pair => [part, undefined]),
  ];
}

/** `parts` are those to compare, of `before` and of `after`. */
function findCauses(
  tariff: Tariff,
  [before, after]: readonly (Charge | undefined)[],
  [earlier = [], later = []]: readonly (readonly Part[] | undefined)[],
  block: number,
  day: Day,
): Cause[] {
  const rateIn = (charge: Charge | undefined, part: Part | undefined): Figure | null =>
    charge && part ? rateOfPart(part, block, charge.blocks.length) : null;
  const causes: Cause[] = [];
  for (const [old, current] of pairByComponent(
    before?.blocks[block] ? earlier : [],
    after?.blocks[block] ? later : [],
  )) {
    const [was, is] = [rateIn(before, old), rateIn(after, current)];
    if (sameFigure(was, is)) continue;
    const blockGone = after && isBilled(after) && !after.blocks[block] ? after.blocksFrom : undefined;
    const holder = old && before && !current ? endedHolder(old, before, day) : undefined;
    const [dated, how] = blockGone ? [blockGone, 'restated' as const] : blame(holder ?? old, current, after, day);
    const { filing, sheet } = sourceOf(dated);
    // A component keeps its kind to its end, even where a filing of another kind drops it.
    const { kind } = (how !== 'set' && old ? old.dated : dated).change;
    const source = findCitation(tariff, dated.commit, dated.change);
    const { component } = (current ?? old) as Part;
    const cause = { component, kind, filing, sheet, source, how, before: was, after: is, change: difference(was, is) };
    causes.push(dated.change.docket === undefined ? cause : { ...cause, docket: dated.change.docket });
  }
  return causes;
}

export function hasSameParts(a: Charge | undefined, b: Charge | undefined): boolean {
  if (!a || !b) return a === b;
  const same = (one: readonly Part[], other: readonly Part[]): boolean =>
    one.length === other.length &&
    one.every(({ dated, component }, at) => dated === other[at]?.dated && component === other[at].component);
  return a.blocksFrom === b.blocksFrom && same(a.parts, b.parts) && same(a.inner, b.inner);
}

/** An entry's causes, then its included parts. */
export function everyCause({ causes, included = [] }: RateChangeEntry): (Cause & { within: string | null })[] {
  return [...causes.map((cause) => ({ ...cause, within: null })), ...included];
}

/** What differs between a class's charges on two days, block by block. `day` is the later one. */
export function changesBetween(
  tariff: Tariff,
  earlier: readonly Charge[],
  later: readonly Charge[],
  day: Day,
): RateChangeEntry[] {
  const names = new Set([...later.filter(isBilled), ...earlier.filter(isBilled)].map(({ charge }) => charge));
  return [...names].flatMap((charge) => {
    const [before, after] = [earlier, later].map((charges) => charges.find((each) => each.charge === charge));
    if (hasSameParts(before, after)) return [];
    const [old = [], current = []] = [before, after].map((each) => (each && isBilled(each) ? each.blocks : []));
    const sides = [before, after];
    const inside = sides.map((each) => each && includedParts(each));
    const parents = new Set(
      [after, before].flatMap((each) => each?.inner.flatMap((it) => it.dated.change.within ?? []) ?? []),
    );
    const byParent = [...parents].map((within) => ({
      within,
      parts: inside.map((all) => all?.filter(isWithin(within))),
    }));
    return (old.length > current.length ? old : current).flatMap((_, index): RateChangeEntry[] => {
      const [was, is] = [old[index], current[index]];
      const causes = findCauses(tariff, sides, [before?.parts, after?.parts], index, day);
      const included = byParent.flatMap(({ within, parts }) =>
        findCauses(tariff, sides, parts, index, day).map((cause) => ({ ...cause, within })),
      );
      const moved = was && is && !sameFigure(was.upTo, is.upTo);
      // An included zero that comes or goes is no change by itself.
      if (causes.length === 0 && !moved && included.every(({ change }) => sameFigure(change, '0'))) return [];
      const rates = { before: was?.rate ?? null, after: is?.rate ?? null };
      const bounds = moved ? { upTo: { before: was.upTo, after: is.upTo } } : {};
      return [
        {
          on: day,
          charge,
          block: index + 1,
          ...rates,
          change: difference(rates.before, rates.after),
          ...bounds,
          causes,
          ...(included.length > 0 && { included }),
        },
      ];
    });
  });
}
