import type { Kind } from '../../events/filings/kinds';
import { addDays, calendarMonth, type Day } from '../../events/values/calendar';
import { type Figure, isZero, sameFigure, subtractFigures } from '../../events/values/figure';
import type { Tariff } from '../tariff';
import { cancelledBy, type Charge, findCharge, isBilled, type Part, rateOfPart } from './charges';
import { compareDated, type DatedChange, hasEnded } from './series';
import { type LineSource, lineSource } from './source';

export interface Cause extends LineSource {
  readonly component: string;
  readonly kind: Kind;
  /** Only where the change names its own. */
  readonly docket?: string;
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

/** A missing side counts as nothing. */
export function difference(before: Figure | null, after: Figure | null): Figure {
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

/** A component of a charge on two days. `within` names the component that holds an included one. */
interface Pair {
  readonly old: Part | undefined;
  readonly current: Part | undefined;
  readonly within: string | undefined;
}

const isSamePart = (a: Part, b: Part | undefined): boolean =>
  a.dated === b?.dated && a.component === b.component && a.over === b.over;

function pairParts(earlier: readonly Part[], later: readonly Part[], within?: string): Pair[] {
  const like = (part: Part, parts: readonly Part[]): Part | undefined =>
    parts.find(({ component }) => component === part.component);
  const pairs = later.map((current): Pair => ({ old: like(current, earlier), current, within }));
  for (const old of earlier) if (!like(old, later)) pairs.push({ old, current: undefined, within });
  return pairs;
}

/** The components, and then the parts within each of them. */
function pairCharges(before: Charge | undefined, after: Charge | undefined): Pair[] {
  const pairs = pairParts(before?.parts ?? [], after?.parts ?? []);
  if (!before?.inner.length && !after?.inner.length) return pairs;
  const [old = [], current = []] = [before, after].map((charge) => charge && includedParts(charge));
  for (const within of new Set([...current, ...old].map(({ dated }) => dated.change.within as string)))
    pairs.push(...pairParts(old.filter(isWithin(within)), current.filter(isWithin(within)), within));
  return pairs;
}

/** An entry's causes, then its included parts. */
export function everyCause({
  causes,
  included,
}: Omit<RateChangeEntry, 'upTo'>): readonly (Cause & { readonly within?: string })[] {
  return included ? [...causes, ...included] : causes;
}

/** A charge on two days, or in two views. `day` is the later one. */
interface Sides {
  readonly before: Charge | undefined;
  readonly after: Charge | undefined;
  readonly day: Day;
}

/** Undefined if the component's rate in the block stays the same. `block` counts from 0. */
function findCause(tariff: Tariff, { before, after, day }: Sides, pair: Pair, block: number): Cause | undefined {
  const old = before?.blocks[block] && pair.old;
  const current = after?.blocks[block] && pair.current;
  const was = old ? rateOfPart(old, block, before.blocks.length) : null;
  const is = current ? rateOfPart(current, block, after.blocks.length) : null;
  if (sameFigure(was, is)) return undefined;
  const blockGone = after && isBilled(after) && !after.blocks[block] ? after.blocksFrom : undefined;
  const holder = old && !current ? endedHolder(old, before, day) : undefined;
  const [dated, how] = blockGone ? [blockGone, 'restated' as const] : blame(holder ?? old, current, after, day);
  const { filing, sheet, source } = lineSource(tariff, dated);
  // A component keeps its kind to its end, even where a filing of another kind drops it.
  const { kind } = (how !== 'set' && old ? old.dated : dated).change;
  const { component } = (current ?? old) as Part;
  const cause = { component, kind, filing, sheet, source, how, before: was, after: is, change: difference(was, is) };
  return dated.change.docket === undefined ? cause : { ...cause, docket: dated.change.docket };
}

function compareBlocks(tariff: Tariff, charge: string, sides: Sides): RateChangeEntry[] {
  const { before, after, day: on } = sides;
  const old = before && isBilled(before) ? before.blocks : [];
  const current = after && isBilled(after) ? after.blocks : [];
  const pairs = pairCharges(before, after).filter(
    (pair) => old.length !== current.length || !pair.old || !isSamePart(pair.old, pair.current),
  );
  const entries: RateChangeEntry[] = [];
  for (let at = 0; at < Math.max(old.length, current.length); at += 1) {
    const causes: Cause[] = [];
    const included: IncludedCause[] = [];
    for (const pair of pairs) {
      const cause = findCause(tariff, sides, pair, at);
      if (cause && pair.within === undefined) causes.push(cause);
      else if (cause) included.push(Object.assign(cause, { within: pair.within as string }));
    }
    const was = old[at];
    const is = current[at];
    const upTo = was && is && !sameFigure(was.upTo, is.upTo) && { before: was.upTo, after: is.upTo };
    // An included zero that comes or goes is no change by itself.
    if (causes.length === 0 && !upTo && included.every(({ change }) => isZero(change))) continue;
    const [from, to] = [was?.rate ?? null, is?.rate ?? null];
    const entry = { on, charge, block: at + 1, before: from, after: to, change: difference(from, to) };
    entries.push(Object.assign(entry, upTo && { upTo }, { causes }, included.length > 0 && { included }));
  }
  return entries;
}

/** What differs between a class's charges on two days, block by block. `day` is the later one. */
export function changesBetween(
  tariff: Tariff,
  earlier: readonly Charge[],
  later: readonly Charge[],
  day: Day,
): RateChangeEntry[] {
  const entries: RateChangeEntry[] = [];
  for (const after of later) {
    const before = findCharge(earlier, after.charge);
    if (isBilled(after)) entries.push(...compareBlocks(tariff, after.charge, { before, after, day }));
  }
  for (const before of earlier) {
    const after = findCharge(later, before.charge);
    if (isBilled(before) && !(after && isBilled(after)))
      entries.push(...compareBlocks(tariff, before.charge, { before, after, day }));
  }
  return entries;
}
