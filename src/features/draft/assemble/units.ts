import { countDecimals, Exact, type Figure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { chargeId, isFixedCharge, toId } from '../labels/names';
import { isFixed, statedPer } from '../labels/units';
import { isRider } from '../labels/vocabulary';
import { doubted, type Price } from '../price';
import type { Assembly } from './assembly';

export const NO_UNIT = 'The file does not say what it is billed per.';
const MAY_BE_FRACTIONS = 'The percentages are all under 0.2, so 0.05 may mean 5%. If it does not, write 0.05%.';
/** Gas costs less than a few dollars in these. */
const SMALL_UNITS = ['therm', 'ccf', 'kwh', 'm3'];
const DEMAND = /\b(?:demand|reservation|mddv|mdq)\b/i;

/** The decimal point moved, with every digit kept: 79.710 cents are `0.79710`. */
function movePoint(figure: Figure, places: number): Figure {
  return toFigure(new Exact(figure).times(new Exact(10).pow(places)), Math.max(0, countDecimals(figure) - places));
}

const nameKey = ({ code, name, part }: Price): string => `${code} ${toId(name || (part ?? ''))}`;

/** Whether a figure is of a size that a price in this unit could have. */
function isLikely(figure: Figure, per: string): boolean {
  const size = new Exact(figure).abs();
  if (per === 'month') return size.isZero() || (size.gte(1) && countDecimals(figure) < 4) || countDecimals(figure) < 3;
  return !SMALL_UNITS.includes(per) || size.lt(3) || countDecimals(figure) > 2;
}

/** A price on `m3/month` is on demand if its name says so. */
function settleDemand(price: Price, title: string): Price {
  const { per, units, unitAbove } = price;
  if (!isUnit(per) || price.hasIds || isRider(title)) return price;
  const said = [...units, statedPer(price) ? undefined : unitAbove];
  const isMonthly = said.some((it) => it?.isAlsoMonthly === true || it?.per === 'month');
  if (isMonthly && DEMAND.test(title)) return { ...price, per: 'mddv', demandIn: per };
  const isDoubtful = isMonthly
    ? /\b(?:capacity|contract|storage)/i.test(title)
    : DEMAND.test(title) && !/pipeline|gas/i.test(title);
  const reason = `It may be on usage or on demand. Write its unit as "per ${per} used" or "per ${per} of demand".`;
  return doubted(price, isDoubtful && !units.some((it) => it?.isUsage) && !price.when && reason);
}

/**
 * Settles what each price is billed per: as its own words say, or else its name, a heading, its block, its namesake,
 * the book or the caller. Cents become dollars, and fractions become percentages.
 */
export function settleUnits(prices: readonly Price[], { precedent, given, kind }: Assembly): Price[] {
  const named = prices.filter((it) => statedPer(it) && (it.name || it.part));
  const namesakes = new Map(prices.every(statedPer) ? [] : named.map((it) => [nameKey(it), statedPer(it)]));
  const totals = new Set(
    prices.flatMap((it) => (it.isTotal && it.figure ? [it.place.line, statedPer(it)].join() : [])),
  );
  const isBarePercent = (price: Price): boolean => statedPer(price) === 'percent' && price.units[0]?.per !== 'percent';
  const sizes = prices
    .filter(isBarePercent)
    .flatMap(({ figure = UNKNOWN }) => (figure === UNKNOWN ? [] : new Exact(figure).abs()));
  const mayBeFractions =
    given.fractions === undefined && sizes.some((it) => it.gt(0)) && sizes.every((it) => it.lt('0.2'));

  return prices.map((price) => {
    const { code, name, part = '', units, unitAbove, block = {}, figure: printed = UNKNOWN } = price;
    const title = name || part;
    const stated = statedPer(price);
    const hasFixedName = isFixedCharge(title) && !(kind === 'sheets' && price.block);
    const byName = /\bdaily\b/i.test(title) ? 'day' : hasFixedName || /\bmonthly\b/i.test(title) ? 'month' : undefined;
    const usual = stated ?? precedent.per(code, chargeId(name) || (given.charge ?? 'volumetric'));
    const known = isFixed(unitAbove?.per) || !byName ? unitAbove?.per : undefined;
    const measure = block.measure?.shift === 0 ? block.measure.unit : undefined;
    const told = stated ?? known ?? namesakes.get(nameKey(price));
    const per = told ?? (name ? usual : undefined) ?? byName ?? measure ?? given.per ?? usual;
    const rival = units.find((it) => it?.per && it.per !== stated && !(it.per === 'month' && !isFixed(stated)))?.per;
    const monies = [...units, hasFixedName ? undefined : unitAbove].filter((unit) => unit?.isCents !== undefined);
    const [money] = monies;
    const isPercent = per === 'percent';
    const places = isPercent ? (given.fractions && isBarePercent(price) ? 2 : 0) : money?.isCents ? -2 : 0;
    const figure = printed === UNKNOWN || places === 0 ? price.figure : movePoint(printed, places);
    const demandIn = [...units, unitAbove].find((unit) => unit?.per === per && unit?.demandIn)?.demandIn;
    const settled = Object.assign(price, {
      per,
      figure,
      demandIn,
      currency: monies.find((it) => it?.currency)?.currency,
    });
    if (figure === undefined || price.isElsewhere) return settled;
    if (isBarePercent(price) && mayBeFractions) return doubted(settled, MAY_BE_FRACTIONS, 'fractions');
    if (per === undefined) return doubted(settled, NO_UNIT, 'per');
    const isGuess = !stated && !namesakes.has(nameKey(price)) && figure !== UNKNOWN;
    const isOtherKind =
      /annual|year|quarter|week/i.test(title) || (isUnit(per) && !(name && usual) && /\b(?:fees?|tax)\b/i.test(title));
    const isLarge =
      SMALL_UNITS.includes(per) && !price.hasIds && Number(figure) >= (per === 'kwh' ? 2 : 10) && Number(figure) < 1000;
    const isCredit = /\b(?<!\/)(?:credit|discount|refund|rebate)\b/i.test(title) && !price.hasIds;
    const doubt = [
      rival && `It is said to be both per ${stated ?? ''} and per ${rival}.`,
      units.some((it) => it?.isCents === !money?.isCents) && 'It is said to be both in cents and in dollars.',
      !money && !isPercent && (price.mayBeCents || isLarge) && `${printed} may be in cents or in dollars.`,
      isGuess &&
        (isOtherKind || !isLikely(figure, per)) &&
        `It does not say that it is per ${per}, and does not look so.`,
      isCredit && /^[\d.]*[1-9]/.test(figure) && 'It is named as a credit but has no minus, so its sign is in doubt.',
    ].find(Boolean);
    // What adds up to a total on usage is on usage too.
    const isInTotal = totals.has([price.place.line, per].join()) && price.part !== undefined;
    return isInTotal ? doubted(settled, doubt) : settleDemand(doubted(settled, doubt), title);
  });
}
