import { plainCharge } from './plain-charge';
import { calendarShare, priceCharge } from './price-charge';
import { weatherPerUnit } from './price-weather';
import type { RateSpans } from './rate-spans';
import { rounded, roundedProduct, SAFE, type Scaled, TENS } from './scaled';
import { CALENDAR_MONTH, type ScaledRules, type ScaledStep } from './scaled-rules';
import type { ScaledUsage } from './scaled-usage';

/** Of each charge, and then of each step. */
let amounts = new Float64Array(64);

/**
 * The bill's total in cents, as `priceBill` gives it. NaN where a figure is absent, too large or too fine.
 * Where the rules round the usage, it is left rounded.
 */
export function priceScaled(rules: ScaledRules, usage: ScaledUsage, hddNormal: Scaled, hddActual: Scaled): number {
  const { charges, steps, weather } = rules;
  if (rules.usageDecimals >= 0) roundUsage(usage.therms, rules.usageDecimals);
  const added = weather ? weatherPerUnit(weather, rules, usage, hddNormal, hddActual) : 0;
  if (Number.isNaN(added)) return NaN;
  if (amounts.length < charges.length + steps.length) amounts = new Float64Array(charges.length + steps.length);
  const isPlain = rules.monthDays === 0 && rules.splitDecimals < 0;
  let total = 0;
  for (let at = 0; at < charges.length; at++) {
    const charge = charges[at] as RateSpans;
    const isAdjusted = weather !== undefined && charge === weather.charge;
    let amount = isPlain && !isAdjusted ? plainCharge(charge, usage) : NaN;
    if (Number.isNaN(amount))
      amount = priceCharge(charge, usage, rules, isAdjusted ? added : 0, isAdjusted ? weather.decimals : 0, undefined);
    total += amounts[at] = amount;
    if (!(Math.abs(total) <= SAFE)) return NaN;
  }
  for (let at = 0; at < steps.length; at++) {
    total += amounts[charges.length + at] = priceStep(steps[at] as ScaledStep, rules, usage, total);
    if (!(Math.abs(total) <= SAFE)) return NaN;
  }
  return total;
}

function roundUsage(therms: Scaled, decimals: number): void {
  if (therms.decimals > decimals) {
    therms.digits = rounded(therms.digits, TENS[therms.decimals - decimals] as number);
    therms.decimals = decimals;
  }
  for (; therms.decimals > 0 && therms.digits % 10 === 0; therms.decimals--) therms.digits /= 10;
}

function priceStep(step: ScaledStep, rules: ScaledRules, usage: ScaledUsage, total: number): number {
  const { covers, parts, figure } = step;
  const { after, last } = usage;
  if (step.rule === 'fixed') return figure.digits;
  let base = 0;
  for (let at = 0; at < covers.length; at++)
    if (!(Math.abs((base += amounts[covers[at] as number] as number)) <= SAFE)) return NaN;
  if (step.rule === 'minimum')
    return Math.max(0, (figure.digits === 0 ? 0 : leastOf(figure, rules, usage)) + base - total);
  for (const { charge, part } of parts)
    if (!(Math.abs((base += priceCharge(charge, usage, rules, 0, 0, part))) <= SAFE)) return NaN;
  const days = Math.min(step.last, last) - Math.max(step.after, after);
  const over = TENS[figure.decimals] as number;
  return days === last - after
    ? roundedProduct(base, figure.digits, over)
    : roundedProduct(base, figure.digits * days, over * (last - after));
}

/** A minimum's amount, for the period's share of a month. */
function leastOf({ digits, decimals }: Scaled, { monthDays }: ScaledRules, { after, last }: ScaledUsage): number {
  const cent = TENS[decimals - 2] as number;
  if (monthDays === 0) return rounded(digits, cent);
  if (monthDays !== CALENDAR_MONTH) return roundedProduct(digits, last - after, monthDays * cent);
  const { times, over } = calendarShare(after, last);
  return roundedProduct(digits, times, over * cent);
}
