import type { Options, RateChange, RateValue } from '../../events/filings/change';
import { type Per, PERS, ROLES } from '../../events/filings/kinds';
import { ALL_MONTHS, calendarMonth, type Day } from '../../events/values/calendar';
import { addFigures, type Figure, subtractFigures, UNKNOWN } from '../../events/values/figure';
import { compareNames } from '../ordering/natural-order';
import { groupBy } from '../ordering/sorted-list';
import type { Tariff } from '../tariff';
import { choose, compareDated, type DatedChange, filingId, type Series } from './series';
import type { ChargeTimeline } from './timeline';

/** A component in force, with the change that sets it. */
export interface Part {
  readonly component: string;
  readonly value: RateValue;
  readonly dated: DatedChange<RateChange>;
  /** Another filing's change, to whose rate this one's move is added. */
  readonly over?: DatedChange<RateChange>;
}

export interface Block {
  /** Null for the last block. */
  readonly upTo: Figure | null;
  readonly rate: Figure;
}

/** One charge of a class on one day. With no `parts`, the charge is gone and only `lapsed` matters. */
export interface Charge {
  /** The class whose figures it holds. `partRateFor` and `blockRateFor` give those of others that share its timeline. */
  readonly code: string;
  readonly charge: string;
  /** Undefined where the view lacks the filing that introduces the charge; its rates are then unknown. */
  readonly per: Per | undefined;
  readonly blocks: readonly Block[];
  /** The components that add up to the rate. */
  readonly parts: readonly Part[];
  /** The components that are `within` another. */
  readonly inner: readonly Part[];
  readonly lapsed: readonly Part[];
  readonly restatements: readonly DatedChange<RateChange>[];
  readonly blocksFrom: DatedChange<RateChange> | undefined;
  /** Proposed changes that add no part, and yet make the charge differ from the approved one. */
  readonly reshapedBy: readonly DatedChange[];
}

export interface Season extends Charge {
  readonly months: number[];
}

/** A list that was written for other blocks than the view's gives no figure. */
function rateOfValue(value: RateValue, block: number, blocks: number): Figure {
  if (typeof value === 'string') return value;
  return value.length === blocks ? (value[block] ?? UNKNOWN) : UNKNOWN;
}

export function rateOfPart({ value }: Pick<Part, 'value'>, block: number, blocks: number): Figure {
  return rateOfValue(value, block, blocks);
}

/** A charge's components, including those that are within another. */
export function everyPart(charge?: Charge): Part[] {
  return charge ? [...charge.parts, ...charge.inner] : [];
}

/** The parts whose `within` leads, perhaps through others, to a component of the rate. */
export function includedParts({ parts, inner }: Charge): Part[] {
  if (inner.length === 0) return [];
  const held = groupBy(inner, ({ dated }) => dated.change.within);
  const inside = ({ component }: Part): Part[] => held.get(component)?.flatMap((it) => [it, ...inside(it)]) ?? [];
  return parts.flatMap(inside);
}

function filedValue({ rate, rates, restates }: RateChange, code: string, component: string): RateValue {
  return rate ?? rates?.[code] ?? restates?.[code]?.[component] ?? UNKNOWN;
}

export function toPart(dated: DatedChange<RateChange>, code: string, component: string): Part {
  return { component, dated, value: filedValue(dated.change, code, component) };
}

/** A part's rate in a block, for the charge's own class or for any that shares its timeline. */
export function partRateFor(code: string, charge: Charge, part: Part, block: number): Figure {
  const value = code === charge.code ? part.value : filedValue(part.dated.change, code, part.component);
  return rateOfValue(value, block, charge.blocks.length);
}

/** A block's whole rate, for the charge's own class or for any that shares its timeline. */
export function blockRateFor(code: string, charge: Charge, block: number): Figure {
  const { rate } = charge.blocks[block] as Block;
  if (code === charge.code || rate === UNKNOWN) return rate;
  const rates: Figure[] = [];
  for (const part of charge.parts) rates.push(partRateFor(code, charge, part, block));
  return addFigures(rates);
}

/** For a change that `moves` a filing's rate: that filing's change, and the last of any that came between the two. */
function movedOver(
  tariff: Tariff,
  series: Series<RateChange>,
  dated: DatedChange<RateChange>,
): DatedChange<RateChange>[] {
  const { items = [] } = series.scopes.get(dated.scope) ?? {};
  const precedes = (it: DatedChange): boolean => compareDated(it, dated) < 0 && it.commit !== dated.commit;
  // The rate that it was worked from may have been an interim one that no longer counts.
  const origins = items.filter((it) => filingId(it) === dated.change.moves && precedes(it));
  const origin = origins.findLast(tariff.counts) ?? origins.at(-1);
  const last = items.findLast((it) => precedes(it) && tariff.counts(it));
  return origin && last && origin !== last ? [origin, last] : [];
}

/** A component's rate as filed. If it `moves` a rate that another filing has changed, it is changed by as much. */
export function movedPart(
  tariff: Tariff,
  series: Series<RateChange>,
  dated: DatedChange<RateChange>,
  code: string,
  component: string,
): Part {
  const part = toPart(dated, code, component);
  if (dated.change.moves === undefined) return part;
  const [origin, last] = movedOver(tariff, series, dated).map((it) => movedPart(tariff, series, it, code, component));
  if (!origin || !last) return part;
  const blocks = Math.max(...[part, origin, last].map(({ value }) => [value].flat().length));
  const rates = Array.from({ length: blocks }, (_, at) => {
    const [own, before] = [rateOfPart(part, at, blocks), rateOfPart(origin, at, blocks)];
    return own === before
      ? rateOfPart(last, at, blocks)
      : addFigures([rateOfPart(last, at, blocks), subtractFigures(own, before)]);
  });
  return { ...part, value: blocks > 1 ? rates : (rates[0] ?? UNKNOWN), over: last.dated };
}

/** The `restates` that cancels this change, if one does. */
export function cancelledBy(
  dated: DatedChange,
  restatements: readonly DatedChange<RateChange>[],
): DatedChange<RateChange> | undefined {
  return restatements.find((each) => each.conditions === dated.conditions && compareDated(dated, each) < 0);
}

/** A charge keeps its unit across time and classes, so `per` is needed only where it first appears. */
function usualPer(tariff: Tariff, code: string, charge: string): Per | undefined {
  const { classes } = tariff.book.timeline;
  return tariff.remember(`per ${code} ${charge}`, () => {
    for (const codes of [[code], [...classes.keys()]]) {
      const stated = codes.flatMap((each) => classes.get(each)?.charges.get(charge)?.per.all(tariff.counts) ?? []);
      const units = new Set(stated.map(({ change }) => change.per));
      if (units.size > 0) return units.size === 1 ? [...units][0] : undefined;
    }
    return undefined;
  });
}

const adds = ({ change }: DatedChange<RateChange>): boolean => change.within === undefined;

interface Component {
  readonly name: string;
  readonly series: Series<RateChange>;
  readonly rank: number;
}

/** A charge's components by role, and then by name. */
function componentsInOrder(tariff: Tariff, { components }: ChargeTimeline): Component[] {
  return [...components]
    .map(([name, series]) => ({ name, series, rank: ROLES.indexOf(tariff.component(name).role) }))
    .sort((a, b) => a.rank - b.rank || compareNames(a.name, b.name));
}

/** The month of the year whose seasonal rates the view gives the day. */
export function seasonOn({ view }: Tariff, day: Day): number {
  return view.season ?? calendarMonth(view.carriedTo ?? day);
}

/** With another `month`, it is that season's rate as the tariff stands on the day. */
export function chargeOn(
  tariff: Tariff,
  code: string,
  charge: string,
  day: Day,
  options: Options,
  month = seasonOn(tariff, day),
): Charge | undefined {
  const timeline = tariff.book.timeline.classes.get(code)?.charges.get(charge);
  if (!timeline) return undefined;
  const { carriedTo = day } = tariff.view;
  const { counts } = tariff;
  const restatements = timeline.restatements.latest(carriedTo, counts);
  const parts: Part[] = [];
  const inner: Part[] = [];
  const lapsed: Part[] = [];
  const ended: DatedChange[] = [];
  const components = tariff.remember(timeline, () => componentsInOrder(tariff, timeline));
  components.forEach(({ name, series }) => {
    const all = series.ranked(carriedTo, options, counts, month);
    if (all.length === 0) return;
    const ranked = restatements.length === 0 ? all : all.filter((each) => !cancelledBy(each, restatements));
    const { inForce, lapsed: overdue } = choose(ranked, day, carriedTo);
    if (ranked[0] && ranked[0] !== inForce) ended.push(ranked[0]);
    if (inForce) (adds(inForce) ? parts : inner).push(movedPart(tariff, series, inForce, code, name));
    for (const dated of overdue) if (adds(dated)) lapsed.push(toPart(dated, code, name));
  });

  const per = timeline.per.ranked(carriedTo, options, counts, month)[0]?.change.per ?? usualPer(tariff, code, charge);
  const blocksFrom = timeline.blocks.ranked(carriedTo, options, counts, month)[0];
  const blocks = addBlocks(parts, blocksFrom?.change.blocks ?? [], per);
  const state: Charge = { code, charge, per, blocks, parts, inner, lapsed, restatements, blocksFrom, reshapedBy: [] };
  const { approved } = tariff;
  const proposed = approved === tariff ? [] : [...ended, ...shapingChanges(state)].filter((it) => !approved.counts(it));
  const otherwise = proposed.length > 0 ? chargeOn(approved, code, charge, day, options, month) : undefined;
  return otherwise && !hasSameSources(state, otherwise) ? { ...state, reshapedBy: proposed } : state;
}

export function addBlocks(parts: readonly Part[], bounds: readonly Figure[], per: Per | undefined): Block[] {
  const blocks: Block[] = [];
  for (let at = 0; at <= bounds.length; at += 1) {
    const rates: Figure[] = [];
    for (const part of parts) rates.push(rateOfPart(part, at, bounds.length + 1));
    blocks.push({ upTo: bounds[at] ?? null, rate: per ? addFigures(rates) : UNKNOWN });
  }
  return blocks;
}

/** The changes that add no part to a charge, and yet make it what it is. */
function shapingChanges({ parts, inner, restatements, blocksFrom }: Charge): DatedChange[] {
  const moved = parts.flatMap(({ over }) => over ?? []);
  return [...moved, ...restatements, ...inner.map(({ dated }) => dated), ...(blocksFrom ? [blocksFrom] : [])];
}

function hasSameSources(...charges: Charge[]): boolean {
  const [one = [], other = []] = charges.map(({ blocksFrom, parts, lapsed }) => [
    blocksFrom,
    ...[...parts, ...lapsed].flatMap(({ dated, over }) => [dated, over]),
  ]);
  return one.length === other.length && one.every((dated, at) => dated === other[at]);
}

/** Fixed charges first, then usage, then demand; of one unit, the charges that hold the most come first. */
export function compareCharges(a: Charge, b: Charge): number {
  const unit = ({ per }: Charge): number => (per ? PERS.indexOf(per) : PERS.length);
  return unit(a) - unit(b) || b.parts.length - a.parts.length || compareNames(a.charge, b.charge);
}

/** Every charge that the class has ever had, or `only` some, as it stands on the day. */
export function chargesOn(
  tariff: Tariff,
  code: string,
  day: Day,
  options: Options,
  only?: readonly string[],
): Charge[] {
  const charges: Charge[] = [];
  for (const name of only ?? tariff.book.timeline.classes.get(code)?.charges.keys() ?? []) {
    const charge = chargeOn(tariff, code, name, day, options);
    if (charge) charges.push(charge);
  }
  return charges.length > 1 ? charges.sort(compareCharges) : charges;
}

/** The charge in each of its seasons, as the tariff stands on the day. */
export function chargeSeasons(tariff: Tariff, code: string, charge: string, day: Day, options: Options): Season[] {
  const withInner = (it: Charge): Charge => ({ ...it, parts: [...it.parts, ...it.inner] });
  const seasons: Season[] = [];
  for (const month of ALL_MONTHS) {
    const then = chargeOn(tariff, code, charge, day, options, month) as Charge;
    const same = seasons.find((season) => hasSameSources(withInner(season), withInner(then)));
    if (same) same.months.push(month);
    else seasons.push({ ...then, months: [month] });
  }
  return seasons;
}

export function findCharge(charges: readonly Charge[], name: string): Charge | undefined {
  return charges.find(({ charge }) => charge === name);
}

export function isBilled(charge: Charge): boolean {
  return charge.parts.length > 0;
}

/** Whether the charge is not the approved one. */
export function isProposed({ approved }: Tariff, { parts, inner, reshapedBy }: Charge): boolean {
  return reshapedBy.length > 0 || [...parts, ...inner].some(({ dated }) => !approved.counts(dated));
}

export function hasRates(charges: readonly Charge[]): boolean {
  return charges.some((charge) => isBilled(charge) && charge.blocks.some(({ rate }) => rate !== UNKNOWN));
}
