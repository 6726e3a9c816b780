import type { Options } from '../../../../events/filings/change';
import type { Per } from '../../../../events/filings/kinds';
import type { Day } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { addFigures, Exact, type Figure, isFigure, UNKNOWN } from '../../../../events/values/figure';
import { dateInWords } from '../../../../events/values/text';
import { convert, needsFactor, type Unit } from '../../../../events/values/units';
import { UNITEMIZED } from '../../../../projections/catalog/sums';
import { getOrCreate, groupBy } from '../../../../projections/ordering/sorted-list';
import { EXCEL_DIGITS } from '../../../tables/limits';
import { zeroLike } from '../assemble/gaps';
import { blockBounds, blockKey, type BlockLabel, inBlockOrder, namesBlock } from '../labels/blocks';
import { isFixed } from '../labels/units';
import { DRAFT_LIMITS } from '../limits';
import type { Precedent } from '../precedent';
import { type Place, type Price, type Terms, Unreadable } from '../price';

/** A component of a rate, with a figure and a place for each block. */
export interface Part {
  readonly component: string;
  readonly within?: string;
  readonly figures: readonly Figure[];
  readonly places: readonly Place[];
  readonly terms: Terms;
  /** The filing whose lifetime for the component is carried on. */
  readonly after?: string;
}

/** Which of a class's rates is meant. It has an `effective` date where that is not the filing's. */
export interface Subject {
  readonly code: string;
  readonly charge: string;
  readonly per: Per;
  readonly when?: Options;
  readonly effective?: Day;
}

/** A charge's rate under one `when` and in one season, with all its blocks. */
export interface Rate extends Subject {
  readonly months?: readonly number[];
  readonly bounds: readonly Figure[];
  readonly blocksPer?: 'day';
  readonly parts: readonly Part[];
  readonly totals: readonly (Figure | undefined)[];
  readonly places: readonly Place[];
}

/** Puts the prices of one class's charge together, block by block. */
export function toRates(prices: readonly Price[], precedent: Precedent, filingDay: Day, unit: Unit): Rate[] {
  const [{ per, day }] = prices as [Price];
  const odd = prices.find((it) => it.per !== per || it.day !== day);
  if (odd) throw new Unreadable(`Its rows differ in their ${odd.per === per ? 'effective date' : 'unit'}.`, odd.place);
  const alike = groupBy(prices, ({ when = {}, months = [] }) =>
    canonicalJson([when, months.length < 12 ? months : []]),
  );
  if (alike.size > DRAFT_LIMITS.ratesOfCharge)
    throw new Unreadable(`It has over ${DRAFT_LIMITS.ratesOfCharge} alternatives and seasons, which is the limit.`);
  return [...alike.values()].map((each) => toRate(each, precedent, filingDay, unit));
}

/** A row for each block, or two if one is given twice. A component with no blocks of its own is in every row. */
function inRows(prices: readonly Price[]): readonly { block: BlockLabel; prices: Price[] }[] {
  const key = ({ component, within }: Price): string => [component, within].join();
  const blocked = new Set(prices.filter(namesBlock).map(key));
  const isEverywhere = (price: Price): boolean =>
    blocked.size > 0 && !blocked.has(key(price)) && price.component !== undefined;
  const [seen, rows] = [new Map<string, Price[]>(), new Map<string, Price[]>()];
  for (const price of prices.filter((it) => !isEverywhere(it))) {
    const count = getOrCreate(seen, key(price) + blockKey(price), () => []).push(price);
    getOrCreate(rows, `${blockKey(price)} ${count}`, () => []).push(price);
  }
  const everywhere = prices.filter(isEverywhere);
  if (new Set(everywhere.map(key)).size < everywhere.length)
    throw new Unreadable('It is given twice.', everywhere[0]?.place);
  const label = ([first]: Price[]): BlockLabel => (first?.block && namesBlock(first) ? first.block : { upTo: null });
  return inBlockOrder([...rows.values()].map((own) => ({ block: label(own), prices: [...own, ...everywhere] })));
}

/** A total that a spreadsheet added up is the exact sum, if the two agree in all the digits that it keeps. */
function rowTotal(prices: readonly Price[]): Figure | undefined {
  const parts = prices.filter(({ component, within }) => component !== undefined && within === undefined);
  const sum = addFigures(parts.map(({ figure = UNKNOWN }) => figure));
  const total = prices.find(({ component }) => component === undefined)?.figure;
  if (total === undefined || parts.length === 0 || total === UNKNOWN) return total;
  const kept = (figure: Figure): Exact => new Exact(figure).toSignificantDigits(EXCEL_DIGITS);
  return sum === UNKNOWN ? undefined : kept(total).eq(kept(sum)) ? sum : total;
}

/** Demand is measured in the book's unit, so a price on it is converted, if that can be done exactly. */
function inBookUnit(price: Price, unit: Unit): Price {
  const { demandIn = unit, figure = UNKNOWN, place } = price;
  if (demandIn === unit || figure === UNKNOWN) return price;
  const converted = needsFactor(unit, demandIn) || namesBlock(price) ? '' : convert(figure, unit, demandIn);
  if (isFigure(converted)) return { ...price, figure: converted };
  throw new Unreadable(`It is priced per ${demandIn} of demand, and the book's unit is ${unit}.`, place);
}

function toRate(prices: readonly Price[], precedent: Precedent, filingDay: Day, unit: Unit): Rate {
  const [{ code, charge, when, months, day = filingDay, place }] = prices as [Price];
  const per = prices[0]?.per as Per;
  const rows = inRows(prices.map((price) => inBookUnit(price, unit)));
  const recorded = precedent.chargeOn(code, charge, day, when);
  const isOnlyNumbered = rows.every(
    ({ block: { number, ...rest } }) => number && Object.values(rest).every((it) => !it),
  );
  const known = isOnlyNumbered && rows.length > 1 && recorded?.blocks.length === rows.length ? recorded.blocks : [];
  const labels = rows.map(({ block }, index) => ({ ...block, ...(known[index] && { upTo: known[index].upTo }) }));
  const bounds = blockBounds(labels, per, unit);
  if (typeof bounds === 'string') throw new Unreadable(bounds, place);
  if (bounds.length > 0 && isFixed(per)) throw new Unreadable(`A charge per ${per} cannot have blocks.`, place);

  const totals = rows.map((row) => rowTotal(row.prices));
  const whole = precedent.past(code, charge).onlyComponent ?? ((recorded?.parts.length ?? 0) > 1 ? UNITEMIZED : 'base');
  const cells = rows.map((row) => {
    const named = row.prices.filter(({ component }) => component !== undefined);
    return named.length > 0 ? named : row.prices.map((price) => ({ ...price, component: whole }));
  });
  const parts = [...groupBy(cells.flat(), ({ component = '' }) => component)].map(([component, alike]): Part => {
    const [{ within, figure, ownTerms, lifetimeLike, terms: first }] = alike as [Price];
    if (alike.some((it) => it.within !== within || canonicalJson(it.ownTerms ?? {}) !== canonicalJson(ownTerms ?? {})))
      throw new Unreadable(`The blocks give ${component} different sources.`, place);
    const own = cells.map((row) => row.find((it) => it.component === component));
    const gap = cells.find((_, block) => !own[block] && totals[block] === undefined)?.[0];
    if (gap)
      throw new Unreadable(`The block has no ${component}, as the others have. Give a figure, or a total.`, gap.place);
    const stated = { ...alike.find((it) => it.terms.sheet)?.terms, ...first, ...ownTerms };
    const model = precedent.hasComponent(component) ? component : (lifetimeLike ?? component);
    const { after, ...usual } = precedent.renewal(code, charge, model, day);
    const hasLifetime = ownTerms !== undefined || (stated.until ?? stated.due) !== undefined;
    const terms: Terms = { ...(hasLifetime ? { kind: usual.kind } : usual), ...stated };
    const passed = (['until', 'due'] as const).find((key) => (terms[key] ?? day) < day);
    const fault =
      passed && `${component} has ${passed} ${terms[passed] ?? ''}, before the rate starts on ${dateInWords(day)}.`;
    if (fault) throw new Unreadable(`${fault} Renew the date.`, place);
    const figures = own.map((price) => price?.figure ?? zeroLike(figure));
    const places = own.map((price, block) => (price ?? cells[block]?.[0])?.place ?? place);
    return { component, within, figures, places, terms, after: hasLifetime ? undefined : after };
  });
  const isDaily =
    labels.some((it) => it.isDaily) || (known.length > 0 && recorded?.blocksFrom?.change['blocks-per'] === 'day');
  return {
    months: months?.length === 12 ? undefined : months,
    effective: day === filingDay ? undefined : day,
    blocksPer: isDaily && bounds.length > 0 ? 'day' : undefined,
    places: rows.map((row) => (row.prices.find((it) => it.component === undefined) ?? row.prices[0])?.place ?? place),
    ...{ code, charge, per, when, bounds, parts, totals },
  };
}
