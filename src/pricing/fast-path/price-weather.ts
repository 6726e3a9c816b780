import { RateSpans } from './rate-spans';
import { rounded, SAFE, type Scaled, TENS } from './scaled';
import type { ScaledRules, ScaledWeather } from './scaled-rules';
import type { ScaledUsage } from './scaled-usage';
import { BY_USAGE, type Shape } from './shape';

/** That of the first block that has one, to `decimals`. NaN where no component has the role. */
function marginIn(margin: RateSpans, run: number, decimals: number): number {
  const blocks = margin.shapeAt(run)?.bounds.length;
  if (blocks === undefined) return NaN;
  let block = 0;
  while (block < blocks - 1 && margin.rateAt(run, block, decimals) === 0) block++;
  return margin.rateAt(run, block, decimals);
}

/** The charge's shape on the first day. Nothing if it changes its unit or the way of its blocks, or its usage is split. */
function oneShape(charge: RateSpans, { ratedOn, last }: ScaledUsage, isSplit: boolean): Shape | undefined {
  const first = charge.at(ratedOn);
  if (isSplit && charge.lastAt(first) < last) return undefined;
  const shape = charge.shapeAt(first);
  for (let at = first; shape?.measure === BY_USAGE; at++) {
    const other = charge.shapeAt(at);
    if (other && (other.per !== shape.per || other.isDaily !== shape.isDaily || other.boundsOver !== 1)) break;
    if (charge.lastAt(at) >= last) return shape;
  }
  return undefined;
}

/** What `amount` comes to on each of these days, added up, at rates to `decimals` and with bounds × `scale`. */
function dollarDays(
  charge: RateSpans,
  first: number,
  after: number,
  last: number,
  amount: number,
  scale: number,
  decimals: number,
): number {
  let sum = 0;
  let size = amount;
  for (let at = charge.at(first), day = after; day < last; day = charge.lastAt(at), at++) {
    const shape = charge.shapeAt(at);
    const days = Math.min(charge.lastAt(at), last) - day;
    for (let block = 0, above = 0; shape && above < amount; block++) {
      const upTo = (shape.bounds[block] as number) * scale;
      const part = (Math.min(amount, upTo) - above) * charge.rateAt(at, block, decimals) * days;
      sum += part;
      size += Math.abs(part);
      above = upTo;
    }
  }
  return size <= SAFE ? sum : NaN;
}

/**
 * The adjustment a unit, in its last decimal. Dollars are counted in units of 1 / (`over` × 10^`decimals`).
 * To round, but toward zero where that would pass the cap, is to take the lesser of the nearest and the cap's floor.
 */
export function weatherPerUnit(
  weather: ScaledWeather,
  { monthDays, splitDecimals }: ScaledRules,
  usage: ScaledUsage,
  hddNormal: Scaled,
  hddActual: Scaled,
): number {
  const { charge, margin, coefficient, cap, capPercent } = weather;
  const hddDecimals = Math.max(hddNormal.decimals, hddActual.decimals);
  const normal = hddNormal.digits * (TENS[hddDecimals - hddNormal.decimals] as number);
  const actual = hddActual.digits * (TENS[hddDecimals - hddActual.decimals] as number);
  const shape = oneShape(charge, usage, splitDecimals >= 0);
  if (!(normal <= SAFE && actual <= SAFE) || !shape) return NaN;
  let shift = 0;
  while ((TENS[shift] as number) < shape.over) shift++;
  if ((TENS[shift] as number) % shape.over !== 0) return NaN;
  const used = usage.therms.digits * shape.times * ((TENS[shift] as number) / shape.over);
  const usedDecimals = usage.therms.decimals + shift;

  const period = usage.last - usage.after;
  const monthOver = shape.isDaily ? 1 : monthDays || 1;
  const isByDay = margin instanceof RateSpans;
  const marginDecimals = isByDay ? margin.mostDecimals(usage.ratedOn, usage.last) : margin.decimals;
  const rateDecimals = charge.mostDecimals(usage.ratedOn, usage.last);
  const rawDecimals = hddDecimals + coefficient.decimals + marginDecimals;
  const percentDecimals = usedDecimals + rateDecimals + (capPercent ? capPercent.decimals + 2 : 0);
  const decimals = Math.max(rawDecimals, percentDecimals, cap ? cap.decimals : 0, usedDecimals + weather.decimals);
  const over = period * monthOver;
  const flatCap = cap ? cap.digits * over * (TENS[decimals - cap.decimals] as number) : Infinity;
  const percent = capPercent ? capPercent.digits * (TENS[decimals - percentDecimals] as number) : 0;
  const daily = Math.abs(normal - actual) * monthOver * (TENS[decimals - rawDecimals] as number);
  const scale = (TENS[usedDecimals] as number) * (shape.isDaily || monthDays !== 0 ? period : 1);

  let adjustment = 0;
  let allDollars = 0;
  for (let last = usage.after, at = isByDay ? margin.at(usage.ratedOn) : 0; last < usage.last; at++) {
    const after = last;
    const rate = isByDay ? marginIn(margin, at, marginDecimals) : margin.digits;
    while (isByDay && margin.lastAt(at) < usage.last && marginIn(margin, at + 1, marginDecimals) === rate) at++;
    last = isByDay ? Math.min(margin.lastAt(at), usage.last) : usage.last;
    const slope = coefficient.digits * rate;
    const dollars = dollarDays(
      charge,
      Math.max(after + 1, usage.ratedOn),
      after,
      last,
      used * monthOver,
      scale,
      rateDecimals,
    );
    if (!(slope >= 0 && slope <= SAFE && Math.abs((allDollars += dollars)) <= SAFE)) return NaN;
    adjustment += Math.min(
      daily * slope * (last - after),
      flatCap,
      capPercent ? Math.max(0, dollars) * percent : Infinity,
    );
  }
  if (used === 0) return 0;
  const limit = Math.min(flatCap, capPercent ? Math.max(0, allDollars) * percent : Infinity);
  const bottom = over * used * (TENS[decimals - usedDecimals - weather.decimals] as number);
  const nearest = rounded(adjustment, bottom);
  // A limit too large to be exact is still well above an adjustment that is.
  const perUnit = limit > 2 * SAFE ? nearest : Math.min(nearest, Math.floor(limit / bottom));
  return normal < actual ? 0 - perUnit : perUnit;
}
