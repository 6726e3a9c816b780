import type { RateChange } from '../../../../events/filings/change';
import { addFigures, Exact, type Figure, isFigure, UNKNOWN } from '../../../../events/values/figure';
import { dateInWords } from '../../../../events/values/text';
import { convert, isUnit, needsFactor, type Unit } from '../../../../events/values/units';
import { UNITEMIZED } from '../../../../projections/catalog/sums';
import { chargeOn } from '../../../../projections/timeline/charges';
import { EXCEL_DIGITS } from '../../../tables/limits';
import { distinct, type Group, groupAlike } from '../alike';
import { zeroLike } from '../assemble/gaps';
import { isFixed } from '../labels/units';
import type { Place, Price, Terms } from '../price';
import { blockBounds, inRows, rowBlock } from './blocks';
import { type Body, type Part, Unreadable } from './body';

/** A charge's rate under one `when` and in one season, with a total and a place for each block. */
export interface Rate extends Pick<Price, 'when' | 'months' | 'terms'> {
  readonly bounds?: Pick<RateChange, 'blocks' | 'blocks-per'>;
  readonly parts: readonly Part[];
  readonly totals: readonly (Figure | undefined)[];
  readonly places: readonly Place[];
}

const isTotal = ({ component }: Price): boolean => component === undefined;

/** A total that a spreadsheet added up is the exact sum, if the two agree in all the digits that it keeps. */
function rowTotal(row: readonly Price[]): Figure | undefined {
  const total = row.find(isTotal)?.figure;
  const parts = row.filter((it) => !isTotal(it) && it.within === undefined);
  if (total === undefined || parts.length === 0 || total === UNKNOWN) return total;
  const sum = addFigures(parts.map(({ figure = UNKNOWN }) => figure));
  const kept = (figure: Figure): Exact => new Exact(figure).toSignificantDigits(EXCEL_DIGITS);
  return sum === UNKNOWN ? undefined : kept(total).eq(kept(sum)) ? sum : total;
}

/** Demand is measured in the book's unit, so a price on it is converted, if that can be done exactly. */
function inBookUnit(price: Price, unit: Unit): Price {
  const { demandIn = unit, figure = UNKNOWN, place } = price;
  if (demandIn === unit || figure === UNKNOWN) return price;
  const converted = needsFactor(unit, demandIn) || price.block ? '' : convert(figure, unit, demandIn);
  if (isFigure(converted)) return { ...price, figure: converted };
  throw new Unreadable(`It is priced per ${demandIn} of demand, and the book's unit is ${unit}.`, place);
}

/** The terms of a component: those that the file states, and the book's lifetime for it if the file states none. */
function settleTerms(prices: Group<Price>, { precedent, day: filingDay }: Body): Pick<Part, 'terms' | 'after'> {
  const [{ code, charge, component = '', day = filingDay, ownTerms, lifetimeLike, terms: first, place }] = prices;
  if (distinct(prices, 'within', 'ownTerms').length > 1)
    throw new Unreadable(`The blocks give ${component} different sources.`, place);
  const stated: Terms = Object.assign({}, prices.find((it) => it.terms.sheet)?.terms, first, ownTerms);
  const model = precedent.hasComponent(component) ? component : (lifetimeLike ?? component);
  const { after, ...usual } = precedent.renewal(code, charge, model, day);
  const hasLifetime = ownTerms !== undefined || (stated.until ?? stated.due) !== undefined;
  const terms = Object.assign(hasLifetime ? { kind: usual.kind } : usual, stated);
  const passed = (['until', 'due'] as const).find((key) => (terms[key] ?? day) < day);
  if (!passed) return { terms, after: hasLifetime ? undefined : after };
  const fault = `${component} has ${passed} ${terms[passed] ?? ''}, before the rate starts on ${dateInWords(day)}.`;
  throw new Unreadable(`${fault} Renew the date.`, place);
}

/** Puts the prices of one rate together, block by block. */
export function toRate(prices: Group<Price>, body: Body): Rate {
  const { precedent, unit } = body;
  const [{ code, charge, per = '', when, months, day = body.day, place }] = prices;
  const rows = inRows(prices.map((price) => inBookUnit(price, unit)) as Group<Price>);
  const recorded = chargeOn(precedent.tariff, code, charge, day, when ?? {});
  const labels = rows.map(rowBlock);
  // Rows that give only the numbers of their blocks take the book's bounds.
  const isOnlyNumbered = labels.every(({ number, ...rest }) => number && !Object.values(rest).some(Boolean));
  const known = isOnlyNumbered && rows.length > 1 && recorded?.blocks.length === rows.length ? recorded : undefined;
  const bounded = known?.blocks.map(({ upTo }, at) => ({ ...labels[at], upTo })) ?? labels;
  const blocks = blockBounds(bounded, isUnit(per) ? per : unit);
  if (typeof blocks === 'string') throw new Unreadable(blocks, place);
  if (blocks.length > 0 && isFixed(per)) throw new Unreadable(`A charge per ${per} cannot have blocks.`, place);
  const isDaily = labels.some((it) => it.isDaily) || known?.blocksFrom?.change['blocks-per'] === 'day';

  const totals = rows.map(rowTotal);
  const places = rows.map((row) => (row.find(isTotal) ?? row[0]).place);
  const whole = precedent.past(code, charge).onlyComponent ?? ((recorded?.parts.length ?? 0) > 1 ? UNITEMIZED : 'base');
  const cells = rows.map((row) =>
    row.every(isTotal) ? row.map((it) => ({ ...it, component: whole })) : row.filter((it) => !isTotal(it)),
  );
  const parts = groupAlike(cells.flat(), 'component').map((alike): Part => {
    const [{ component = whole, within, figure }] = alike;
    const own = cells.map((row, block) => {
      const price = row.find((it) => it.component === component);
      const first = (row[0] as Price).place;
      if (price ?? totals[block]) return price ?? { figure: zeroLike(figure), place: first };
      throw new Unreadable(`The block has no ${component}, as the others have. Give a figure, or a total.`, first);
    });
    const figures = own.map((it) => it.figure ?? UNKNOWN);
    return { component, within, figures, places: own.map((it) => it.place), ...settleTerms(alike, body) };
  });
  const bounds = { blocks, 'blocks-per': isDaily && blocks.length > 0 ? ('day' as const) : undefined };
  return { when, months, terms: parts[0]?.terms ?? {}, bounds, parts, totals, places };
}
