import { monthWith } from '../../../../events/accounts/month';
import { isDemand } from '../../../../events/filings/kinds';
import { calendarMonth } from '../../../../events/values/calendar';
import {
  countDecimals,
  Exact,
  exactSum,
  type Figure,
  sameFigure,
  toFigure,
  toMoney,
  UNKNOWN,
} from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { findClasses } from '../../../../projections/catalog/classes';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { atPercent, grossUp } from '../amounts';
import { badInput } from '../inputs';
import { classCodes, monthsPaid, type Setting, takingRate } from '../proposal/settings';
import { timesBilledAYear, totalTherms, type Volumes } from '../volumes';
import type { PgaBuilder } from './builder';
import type { Cost, Purchase } from './inputs';

function purchaseCost(cost: Cost, purchases: readonly Purchase[]): Figure {
  const lost = Exact.min(cost['lost-gas'] ?? 0, cost['lost-gas-cap'] ?? 2);
  return atPercent(lost.plus(100), exactSum(purchases.map((it) => new Exact(it.therms).times(it.price)))).toFixed();
}

/** A year's dollars over the units that pay them, or else the cost of one unit. */
interface Quotient extends Pick<Cost, 'amount' | 'rate'> {
  readonly quantity: () => Exact;
  readonly decimals?: number;
}

function price(pga: PgaBuilder, of: string, settings: readonly Setting[], quotient: Quotient): void {
  const { amount = '0', rate: given, decimals = pga.inputs.decimals } = quotient;
  const { 'revenue-sensitive': percent = '0' } = pga.inputs;
  const quantity = given === undefined ? quotient.quantity() : undefined;
  const [first] = settings;
  if (!first) throw badInput`No class has a rate for the ${the.key(of)} that ${the.key('costs')} gives.`;
  // Divided once, so that an exact half rounds the right way.
  const denominator = new Exact(100).minus(percent).times(quantity ?? 1);
  const rate = toFigure(new Exact(given ?? amount).times(100).div(denominator), decimals);
  for (const setting of settings) pga.set(setting, 'priced', rate);
  const dollars = { amount: toMoney(new Exact(amount)), grossedUp: toMoney(grossUp(amount, percent)) };
  const whole = quantity && { ...dollars, quantity: quantity.toFixed() };
  pga.derive({ component: first.component, of, classes: classCodes(settings), ...whole, rate });
}

function checkPurchases(pga: PgaBuilder, cost: Cost, sold: Exact): void {
  const { component, purchases = [], 'lost-gas': lost = '0', 'lost-gas-cap': cap = '2' } = cost;
  const stray = purchases.find(({ month }) => month < monthWith(pga.effective) || month > monthWith(pga.last));
  if (stray)
    throw badInput`A purchase of ${the.component(component)} is for ${the.month(stray.month)}, outside ${the.day(pga.effective)} to ${the.day(pga.last)}.`;
  if (new Exact(lost).gt(cap)) pga.warn('capped', `Lost gas of ${lost}% counts as ${cap}%.`);
  const bought = totalTherms(purchases);
  if (bought.minus(sold).abs().lte(sold.div(200))) return;
  throw badInput`The purchases of ${the.component(component)} have a volume of ${bought.toFixed()}, and its classes use ${sold.toFixed()}. List the whole year's, or give the ${the.key('amount')}.`;
}

/** A rate that is elected for a season has the cost of that season: as given, or from its months' purchases. */
function priceSeasons(pga: PgaBuilder, cost: Cost, seasonal: readonly Setting[]): void {
  const { winter, purchases = [], component } = cost;
  if (winter) price(pga, 'winter', seasonal, { ...winter, quantity: () => new Exact(winter.therms ?? 0) });
  for (const [season, same] of groupBy(winter ? [] : seasonal, ({ months = [] }) => months.join(', '))) {
    const bought = purchases.filter(({ month }) => same[0]?.months?.includes(calendarMonth(month)));
    if (totalTherms(bought).isZero())
      throw badInput`No purchase of ${the.component(component)} is for the months ${season}. Give ${the.key('winter')}.`;
    price(pga, 'winter', same, { amount: purchaseCost(cost, bought), quantity: () => totalTherms(bought) });
  }
}

/** A rate on demand keeps its number of decimals. Usage cannot price it, so it is unknown unless `peak` is given. */
function pricePeak(pga: PgaBuilder, { peak, component }: Cost, settings: readonly Setting[]): void {
  if (peak) {
    const decimals = Math.max(2, ...settings.flatMap(({ value }) => [value].flat().map(countDecimals)));
    const times = timesBilledAYear(settings[0]?.charge.per);
    price(pga, 'peak', settings, { ...peak, decimals, quantity: () => new Exact(peak.demand ?? 0).times(times) });
  } else if (settings.length > 0) {
    for (const setting of settings) pga.set(setting, 'priced', UNKNOWN);
    const message = say`The ${the.component(component)} rate on demand is left unknown for class ${classCodes(settings).join(', ')}. Give ${the.key('peak')}.`;
    pga.warn('not-on-record', message);
  }
}

export function priceCost(pga: PgaBuilder, cost: Cost): void {
  const { component, purchases, interruptible, winter } = cost;
  const all = pga.component(component);
  if (all.length === 0) throw badInput`${pga.noSuch('costs', component)}`;
  const interruptibleClasses = findClasses(pga.tariff, interruptible?.classes ?? []);
  const named = cost.classes && [...findClasses(pga.tariff, cost.classes), ...interruptibleClasses];
  const lacking = (named ?? interruptibleClasses).filter((code) => !all.some((setting) => setting.code === code));
  if (lacking.length > 0) throw badInput`Class ${lacking.join(', ')} has no ${the.component(component)} to renew.`;
  const own = all.filter(({ code }) => named?.includes(code) ?? true);
  pga.checkUnset(own);
  for (const setting of own) pga.keep(setting);

  const priced = takingRate(own, named !== undefined);
  const onDemand = priced.filter(({ charge }) => isDemand(charge.per));
  const onUsage = priced.filter((setting) => !onDemand.includes(setting));
  pga.checkOnUsage(onUsage);
  const seasonal = (winter ?? purchases) ? onUsage.filter(({ isDefault, months }) => !isDefault && months) : [];
  const yearly = onUsage.filter((setting) => !seasonal.includes(setting));
  const firm = yearly.filter(({ code }) => !interruptibleClasses.includes(code));
  const rest = yearly.filter((setting) => !firm.includes(setting));
  const sold = (settings: readonly Setting[]): Exact => {
    const paid = (it: Volumes): Exact => pga.year.usage.share(it.code, monthsPaid(settings, it.code)).times(it.therms);
    return exactSum(pga.payers(component, settings).map(paid)).toDecimalPlaces(12);
  };

  if (purchases) checkPurchases(pga, cost, sold(firm));
  const amount = purchases ? purchaseCost(cost, purchases) : cost.amount;
  price(pga, 'cost', firm, { amount, rate: cost.rate, quantity: () => sold(firm) });
  if (interruptible) price(pga, 'interruptible', rest, { ...interruptible, quantity: () => sold(rest) });
  priceSeasons(pga, cost, seasonal);
  pricePeak(pga, cost, onDemand);

  pga.warnIfSeasonal(component, yearly);
  const before = [...new Set(firm.flatMap(({ value }) => value))];
  if (named || before.every((rate) => sameFigure(rate, before[0] ?? null))) return;
  const advice = say`To keep them apart, give ${the.key('winter')} or ${the.key('interruptible')}. To merge them, name the ${the.key('classes')}.`;
  throw badInput`One ${the.component(component)} rate would take the place of ${before.join(', ')}. ${advice}`;
}
