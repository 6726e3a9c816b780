import type { Kind } from '../../events/filings/kinds';
import { type Day, monthOf } from '../../events/values/calendar';
import { type Figure, sameFigure, subtractFigures } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import { cancelledBy, type Charge, isBilled, type Part, rateOfPart } from './charges';
import { compareDated, type DatedChange, hasEnded } from './series';
import { type CitedSource, citedSourceOf, type Source } from './source';

export interface Cause {
  readonly component: string;
  readonly kind: Kind;
  readonly filing: string;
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
  const endedFirst = restatement && change.until !== undefined && change.until < restatement.start;
  // A part that ends the day before a restatement is replaced by it, as a year's rates are by the next year's.
  if (restatement && (!endedFirst || restatement.start === day)) return [restatement, 'restated'];
  if (hasEnded(change, day)) return [old.dated, 'expired'];
  if (change.months && !change.months.includes(monthOf(day))) return [old.dated, 'season'];
  const moved = after && [...after.parts, ...after.inner].find(({ component }) => component === old.component);
  return [(current ?? moved ?? old).dated, 'set'];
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

function causesOf(
  tariff: Tariff,
  before: Charge | undefined,
  after: Charge | undefined,
  block: number,
  day: Day,
  pick: (charge: Charge) => readonly Part[],
): Cause[] {
  const partsOf = (charge: Charge | undefined): readonly Part[] => (charge?.blocks[block] ? pick(charge) : []);
  const rateIn = (charge: Charge | undefined, part: Part | undefined): Figure | null =>
    charge && part ? rateOfPart(part, block, charge.blocks.length) : null;

  const components = new Set([...partsOf(after), ...partsOf(before)].map(({ component }) => component));
  return [...components].flatMap((component) => {
    const [old, current] = [before, after].map((charge) => partsOf(charge).find((it) => it.component === component));
    const [was, is] = [rateIn(before, old), rateIn(after, current)];
    if (sameFigure(was, is)) return [];
    const blockGone = after && isBilled(after) && !after.blocks[block] ? after.blocksFrom : undefined;
    const [dated, how] = blockGone ? [blockGone, 'restated' as const] : blame(old, current, after, day);
    const { kind, filing, sheet, source } = citedSourceOf(tariff, dated);
    return [{ component, kind, filing, sheet, source, how, before: was, after: is, change: difference(was, is) }];
  });
}

function hasSameParts(a: Charge, b: Charge): boolean {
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
    if (before && after && hasSameParts(before, after)) return [];
    const [old = [], current = []] = [before, after].map((each) => (each && isBilled(each) ? each.blocks : []));
    const parents = [
      ...new Set(
        [after, before].flatMap((each) => each?.inner.flatMap(({ dated }) => dated.change.within ?? []) ?? []),
      ),
    ];
    return (old.length > current.length ? old : current).flatMap((_, index): RateChangeEntry[] => {
      const [was, is] = [old[index], current[index]];
      const causes = causesOf(tariff, before, after, index, day, (each) => each.parts);
      const included = parents.flatMap((within) =>
        causesOf(tariff, before, after, index, day, (each) => includedParts(each).filter(isWithin(within))).map(
          (cause) => ({
            ...cause,
            within,
          }),
        ),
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
