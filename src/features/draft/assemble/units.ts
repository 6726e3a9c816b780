import { countDecimals, Exact, type Figure, isFigure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { isUnit } from '../../../../events/values/units';
import { findAlike } from '../alike';
import { blockUnit } from '../labels/blocks';
import { chargeId, isFixedCharge, toId } from '../labels/names';
import { isFixed, statedPer } from '../labels/units';
import { isRider } from '../labels/vocabulary';
import { addDoubt, type Price, title } from '../price';
import type { Context } from '../reading';

export const NO_UNIT = 'The file does not say what it is billed per.';
const MAY_BE_FRACTIONS = 'The percentages are all under 0.2, so 0.05 may mean 5%. If it does not, write 0.05%.';
/** Gas costs less than a few dollars in these. */
const SMALL_UNITS = ['therm', 'ccf', 'kwh', 'm3'];
const DEMAND = /\b(?:demand|reservation|mddv|mdq)\b/i;

/** The decimal point moved, with every digit kept: 79.710 cents are `0.79710`. */
function movePoint(figure: Figure, places: number): Figure {
  return toFigure(new Exact(figure).times(new Exact(10).pow(places)), Math.max(0, countDecimals(figure) - places));
}

/** Whether a figure is of a size that a price in this unit could have. */
function isLikely(figure: Figure, per: string): boolean {
  const size = Math.abs(Number(figure));
  if (per === 'month') return size === 0 || (size >= 1 && countDecimals(figure) < 4) || countDecimals(figure) < 3;
  return !SMALL_UNITS.includes(per) || size < 3 || countDecimals(figure) > 2;
}

/** A price on `m3/month` is on demand if its name says so. */
function settleDemand(price: Price): void {
  const { per, units, unitAbove } = price;
  const words = title(price);
  if (!isUnit(per) || price.hasIds || words === '' || isRider(words)) return;
  const said = [...units, statedPer(price) ? undefined : unitAbove];
  const isMonthly = said.some((it) => it?.isAlsoMonthly === true || it?.per === 'month');
  const isDoubtful = isMonthly
    ? /\b(?:capacity|contract|storage)/i.test(words)
    : DEMAND.test(words) && !/pipeline|gas/i.test(words);
  if (isMonthly && DEMAND.test(words)) Object.assign(price, { per: 'mddv', demandIn: per });
  else if (isDoubtful && !units.some((it) => it?.isUsage) && !price.when)
    addDoubt(price, `It may be on usage or on demand. Write its unit as "per ${per} used" or "per ${per} of demand".`);
}

/** Turns cents into dollars, and doubts a figure that may be in either. */
function settleMoney(price: Price, hasFixedName: boolean): void {
  const { units, per = '', figure = UNKNOWN, hasIds } = price;
  const monies = [...units, hasFixedName ? undefined : price.unitAbove].filter((unit) => unit?.isCents !== undefined);
  const isCents = monies[0]?.isCents;
  price.currency = monies.find((it) => it?.currency)?.currency;
  if (isCents && per !== 'percent' && figure !== UNKNOWN) price.figure = movePoint(figure, -2);

  if (units.some((it) => it?.isCents === !isCents)) addDoubt(price, 'It is said to be both in cents and in dollars.');
  const size = SMALL_UNITS.includes(per) && !hasIds ? Number(figure) : 0;
  const isLarge = size >= (per === 'kwh' ? 2 : 10) && size < 1000;
  if (isCents === undefined && per !== 'percent' && (price.mayBeCents || isLarge))
    addDoubt(price, `${figure} may be in cents or in dollars.`);
}

/**
 * Settles what each price is billed per: as its own words say, or else its name, a heading, its block, its namesake,
 * the book or the caller. Cents become dollars, and fractions become percentages.
 */
export function settleUnits(prices: readonly Price[], { precedent, given, kind }: Context): void {
  const withUnit = prices.filter((it) => statedPer(it) && title(it));
  const namesakes = findAlike(withUnit, 'code', (it) => toId(title(it)));
  const totals = prices.filter((it) => it.isTotal && it.figure);
  const totalsBeside = findAlike(totals, 'place');
  const isBarePercent = (price: Price): boolean => statedPer(price) === 'percent' && price.units[0]?.per !== 'percent';
  const sizes = prices
    .filter((it) => isBarePercent(it) && isFigure(it.figure))
    .map((it) => Math.abs(Number(it.figure)));
  const mayBeFractions = given.fractions === undefined && sizes.some((it) => it > 0) && sizes.every((it) => it < 0.2);

  for (const price of prices) {
    const { code, name, units, unitAbove, block, figure } = price;
    const words = title(price);
    const stated = statedPer(price);
    const hasFixedName = isFixedCharge(words) && !(kind === 'sheets' && block);
    const byName = /\bdaily\b/i.test(words) ? 'day' : hasFixedName || /\bmonthly\b/i.test(words) ? 'month' : undefined;
    const namesake = stated ? price : namesakes(price).at(-1);
    const usual = stated ?? precedent.per(code, chargeId(name) || (given.charge ?? 'volumetric'));
    const above = isFixed(unitAbove?.per) || !byName ? unitAbove?.per : undefined;
    const told = stated ?? above ?? (namesake && statedPer(namesake));
    const per = told ?? (name ? usual : undefined) ?? byName ?? blockUnit(block) ?? given.per ?? usual;
    price.per = per;
    price.demandIn = [...units, unitAbove].find((unit) => unit?.per === per && unit?.demandIn)?.demandIn;
    if (figure === undefined || price.isElsewhere) continue;

    if (isBarePercent(price) && given.fractions && figure !== UNKNOWN) price.figure = movePoint(figure, 2);
    if (isBarePercent(price) && mayBeFractions) addDoubt(price, MAY_BE_FRACTIONS, 'fractions');
    if (per === undefined) addDoubt(price, NO_UNIT, 'per');
    const rival = units.find((it) => it?.per && it.per !== stated && !(it.per === 'month' && !isFixed(stated)))?.per;
    if (rival) addDoubt(price, `It is said to be both per ${stated ?? ''} and per ${rival}.`);
    settleMoney(price, hasFixedName);
    if (per && !namesake && figure !== UNKNOWN) {
      const isFee = isUnit(per) && !(name && usual) && /\b(?:fees?|tax)\b/i.test(words);
      if (isFee || /annual|year|quarter|week/i.test(words) || !isLikely(price.figure ?? figure, per))
        addDoubt(price, `It does not say that it is per ${per}, and does not look so.`);
    }
    if (/\b(?<!\/)(?:credit|discount|refund|rebate)\b/i.test(words) && !price.hasIds && Number(figure) > 0)
      addDoubt(price, 'It is named as a credit but has no minus, so its sign is in doubt.');
    // What adds up to a total on usage is on usage too.
    if (price.part === undefined || !totalsBeside(price).some((it) => statedPer(it) === per)) settleDemand(price);
  }
}
