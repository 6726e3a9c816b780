import { DEMANDS } from '../../../events/filings/kinds';
import type { ScaledLine, ScaledPlan, ScaledWeather } from './compile';
import { rounded, SAFE, type Scaled, TENS } from './scaled';

/** A row's quantities. A figure that is absent has NaN for its digits. One object serves every row. */
export class ScaledUsage {
  from = 0;
  to = 0;
  readonly therms: Scaled = { digits: NaN, decimals: 0 };
  readonly mddv: Scaled = { digits: NaN, decimals: 0 };
  readonly mhdv: Scaled = { digits: NaN, decimals: 0 };
  readonly hddNormal: Scaled = { digits: NaN, decimals: 0 };
  readonly hddActual: Scaled = { digits: NaN, decimals: 0 };
}

let amounts = new Float64Array(256);

/** What of `amount` lies between the line's bounds, once they are multiplied by `scale`. */
function inBlock(amount: number, line: ScaledLine, scale: number): number {
  if (!(amount <= SAFE)) return NaN;
  // A bound that is too large to be exact is far above the amount either way.
  const above = line.above * scale;
  if (amount <= above) return 0;
  const upTo = line.upTo * scale;
  return (amount < upTo ? amount : upTo) - above;
}

/** The bill's total in cents, as `priceBill` gives it. NaN where a figure is absent, too large or too fine. */
export function priceScaled(plan: ScaledPlan, usage: ScaledUsage, hddNormal: Scaled, hddActual: Scaled): number {
  const { lines, steps, weather } = plan;
  const { from, to, therms } = usage;
  const period = to - from;
  const perTherm = weather ? weatherPerTherm(weather, usage, hddNormal, hddActual) : 0;
  if (amounts.length < lines.length + steps.length) amounts = new Float64Array(lines.length + steps.length);
  let total = 0;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] as ScaledLine;
    if (line.isFlat) {
      if (!(Math.abs((total += amounts[at] = line.flatCents)) <= SAFE)) return NaN;
      continue;
    }
    const days = Math.min(line.last, to) - Math.max(line.after, from);
    const monthTimes = line.monthTimes || days;
    const monthOver = line.monthOver || period;
    let quantity: number;
    let over = monthOver;
    if (line.per === 'usage') {
      const scale = TENS[therms.decimals] as number;
      const isProrated = line.monthOver !== 0;
      quantity = isProrated
        ? inBlock(therms.digits * days * monthOver, line, scale * monthTimes * period)
        : inBlock(therms.digits, line, scale) * days;
      over *= isProrated ? scale * period : scale;
    } else if (line.per === 'month') quantity = monthTimes;
    else if (line.per === 'day') quantity = days * over;
    else {
      const demand = usage[DEMANDS[line.per]];
      quantity =
        inBlock(demand.digits, line, TENS[demand.decimals] as number) *
        (line.per === 'mddv-day' ? days * over : monthTimes);
      over *= TENS[demand.decimals] as number;
    }
    const adjustment = line.weatherStep * perTherm;
    if (!(Math.abs(adjustment) <= SAFE)) return NaN;
    total += amounts[at] = quantity === 0 ? 0 : rounded(quantity * (line.rate + adjustment), over * line.unit);
    if (!(Math.abs(total) <= SAFE)) return NaN;
  }
  return steps.length === 0 ? total : withSteps(plan, total);
}

function withSteps({ lines, steps }: ScaledPlan, linesTotal: number): number {
  let total = linesTotal;
  let at = lines.length;
  for (const { isMinimum, covers, figure } of steps) {
    let base = 0;
    for (const index of covers) if (!(Math.abs((base += amounts[index] as number)) <= SAFE)) return NaN;
    total += amounts[at++] = isMinimum
      ? Math.max(0, figure.digits + base - total)
      : rounded(base * figure.digits, TENS[figure.decimals] as number);
    if (!(Math.abs(total) <= SAFE)) return NaN;
  }
  return total;
}

/**
 * The adjustment a therm, in its last decimal. Dollars are counted in units of 1 / (`over` × 10^`decimals`).
 * To round, but toward zero where that would pass the cap, is to take the lesser of the nearest and the cap's floor.
 */
function weatherPerTherm(
  weather: ScaledWeather,
  { from, to, therms }: ScaledUsage,
  hddNormal: Scaled,
  hddActual: Scaled,
): number {
  const { lines, cap, capPercent } = weather;
  const hddDecimals = Math.max(hddNormal.decimals, hddActual.decimals);
  const normal = hddNormal.digits * (TENS[hddDecimals - hddNormal.decimals] as number);
  const actual = hddActual.digits * (TENS[hddDecimals - hddActual.decimals] as number);
  if (!(normal <= SAFE && actual <= SAFE)) return NaN;
  if (therms.digits === 0) return 0;

  const period = to - from;
  const monthOver = (lines[0] as ScaledLine).monthOver;
  const rawDecimals = hddDecimals + weather.slopeDecimals;
  const percentDecimals = therms.decimals + weather.rateDecimals + (capPercent ? capPercent.decimals + 2 : 0);
  const decimals = Math.max(rawDecimals, percentDecimals, cap ? cap.decimals : 0);
  const over = period * (monthOver || 1);
  const flatCap = cap ? cap.digits * over * (TENS[decimals - cap.decimals] as number) : Infinity;
  const percent = capPercent ? capPercent.digits * (TENS[decimals - percentDecimals] as number) : 0;
  const daily = Math.abs(normal - actual) * (monthOver || 1) * (TENS[decimals - rawDecimals] as number);
  const boundScale = (TENS[therms.decimals] as number) * (monthOver === 0 ? 1 : period);

  let adjustment = 0;
  let allDollars = 0;
  let size = 0;
  for (const margin of weather.periods) {
    const after = Math.max(margin.after, from);
    const last = Math.min(margin.last, to);
    let dollars = 0;
    for (const line of lines) {
      const shared = Math.max(0, Math.min(line.last, last) - Math.max(line.after, after));
      const part = inBlock(therms.digits * (monthOver || 1), line, boundScale) * line.rate * shared;
      dollars += part;
      size += Math.abs(part);
    }
    allDollars += dollars;
    adjustment += Math.min(
      daily * margin.slope * (last - after),
      flatCap,
      capPercent ? Math.max(0, dollars) * percent : Infinity,
    );
  }
  const limit = Math.min(flatCap, capPercent ? Math.max(0, allDollars) * percent : Infinity);
  const bottom = over * therms.digits * (TENS[decimals - therms.decimals - weather.decimals] as number);
  const nearest = size <= SAFE ? rounded(adjustment, bottom) : NaN;
  // A limit too large to be exact is still well above an adjustment that is.
  const perTherm = limit > 2 * SAFE ? nearest : Math.min(nearest, Math.floor(limit / bottom));
  return normal < actual ? 0 - perTherm : perTherm;
}
