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
import { componentSettings, type Setting } from '../proposal/settings';
import { monthsPaid } from '../term';
import { timesBilledAYear, type Volumes } from '../volumes';
import type { Cost, Purchase } from './inputs';
import { checkUnset, classCodes, derive, noSuch, takingRate, volumesFor, warnIfSeasonal, type Work } from './work';

function purchaseCost(cost: Cost, purchases: readonly Purchase[]): Figure {
  const lost = Exact.min(cost['lost-gas'] ?? 0, cost['lost-gas-cap'] ?? 2);
  return atPercent(lost.plus(100), exactSum(purchases.map((it) => new Exact(it.therms).times(it.price)))).toFixed();
}

const totalTherms = (all: readonly { therms: Figure }[]): Exact => exactSum(all.map(({ therms }) => therms));

/** A year's dollars over the units that pay them, or else the cost of one unit. */
interface Quotient extends Pick<Cost, 'amount' | 'rate'> {
  readonly quantity: () => Exact;
  readonly decimals?: number;
}

function price(work: Work, of: string, settings: readonly Setting[], quotient: Quotient): void {
  const { amount = '0', rate: given, decimals = work.inputs.decimals } = quotient;
  const { 'revenue-sensitive': percent = '0' } = work.inputs;
  const quantity = given === undefined ? quotient.quantity() : undefined;
  const [first] = settings;
  if (!first) throw badInput`No class has a rate for the ${the.key(of)} that ${the.key('costs')} gives.`;
  // Divided once, so that an exact half rounds the right way.
  const denominator = new Exact(100).minus(percent).times(quantity ?? 1);
  const rate = toFigure(new Exact(given ?? amount).times(100).div(denominator), decimals);
  for (const setting of settings) work.renewal.set(setting, 'priced', rate);
  const dollars = { amount: toMoney(new Exact(amount)), grossedUp: toMoney(grossUp(amount, percent)) };
  const whole = quantity && { ...dollars, quantity: quantity.toFixed() };
  derive(work, { component: first.component, of, classes: classCodes(settings), ...whole, rate });
}

function checkPurchases({ evidence, renewal }: Work, cost: Cost, sold: Exact): void {
  const { component, purchases = [], 'lost-gas': lost = '0', 'lost-gas-cap': cap = '2' } = cost;
  const stray = purchases.find(({ month }) => month < monthWith(renewal.effective) || month > monthWith(renewal.last));
  if (stray)
    throw badInput`A purchase of ${the.component(component)} is for ${the.month(stray.month)}, outside ${the.day(renewal.effective)} to ${the.day(renewal.last)}.`;
  if (new Exact(lost).gt(cap)) evidence.warn('capped', `Lost gas of ${lost}% counts as ${cap}%.`);
  const bought = totalTherms(purchases);
  if (bought.minus(sold).abs().lte(sold.div(200))) return;
  throw badInput`The purchases of ${the.component(component)} have a volume of ${bought.toFixed()}, and its classes use ${sold.toFixed()}. List the whole year's, or give the ${the.key('amount')}.`;
}

/** A rate that is elected for a season has the cost of that season: as given, or from its months' purchases. */
function priceSeasons(work: Work, cost: Cost, seasonal: readonly Setting[]): void {
  const { winter, purchases = [], component } = cost;
  if (winter) price(work, 'winter', seasonal, { ...winter, quantity: () => new Exact(winter.therms ?? 0) });
  for (const [season, same] of groupBy(winter ? [] : seasonal, ({ months = [] }) => months.join(', '))) {
    const bought = purchases.filter(({ month }) => same[0]?.months?.includes(calendarMonth(month)));
    if (totalTherms(bought).isZero())
      throw badInput`No purchase of ${the.component(component)} is for the months ${season}. Give ${the.key('winter')}.`;
    price(work, 'winter', same, { amount: purchaseCost(cost, bought), quantity: () => totalTherms(bought) });
  }
}

/**
 * A rate on demand keeps its number of decimals. It cannot be derived from usage, so it is unknown unless `peak` is
 * given.
 */
function pricePeak(work: Work, { peak, component }: Cost, settings: readonly Setting[]): void {
  if (peak) {
    const decimals = Math.max(2, ...settings.flatMap(({ value }) => [value].flat().map(countDecimals)));
    const times = timesBilledAYear(settings[0]?.charge.per);
    price(work, 'peak', settings, { ...peak, decimals, quantity: () => new Exact(peak.demand ?? 0).times(times) });
  } else if (settings.length > 0) {
    for (const setting of settings) work.renewal.set(setting, 'priced', UNKNOWN);
    const message = say`The ${the.component(component)} rate on demand is left unknown for class ${classCodes(settings).join(', ')}. Give ${the.key('peak')}.`;
    work.evidence.warn('not-on-record', message);
  }
}

export function priceCost(work: Work, cost: Cost): void {
  const { tariff, renewal, unit, usage } = work;
  const { component, purchases, interruptible, winter } = cost;
  const all = componentSettings(renewal.settings, component);
  if (all.length === 0) throw badInput`${noSuch(work, 'costs', component)}`;
  const interruptibleClasses = findClasses(tariff, interruptible?.classes ?? []);
  const named = cost.classes && [...findClasses(tariff, cost.classes), ...interruptibleClasses];
  const lacking = (named ?? interruptibleClasses).filter((code) => !all.some((setting) => setting.code === code));
  if (lacking.length > 0) throw badInput`Class ${lacking.join(', ')} has no ${the.component(component)} to renew.`;
  const own = all.filter(({ code }) => named?.includes(code) ?? true);
  checkUnset(work, own);
  for (const setting of own) renewal.keep(setting);

  const priced = takingRate(work, own, named !== undefined, isDemand);
  const onUsage = priced.filter(({ charge }) => charge.per === unit);
  const onDemand = priced.filter((setting) => !onUsage.includes(setting));
  const seasonal = (winter ?? purchases) ? onUsage.filter(({ isDefault, months }) => !isDefault && months) : [];
  const yearly = onUsage.filter((setting) => !seasonal.includes(setting));
  const firm = yearly.filter(({ code }) => !interruptibleClasses.includes(code));
  const rest = yearly.filter((setting) => !firm.includes(setting));
  const sold = (settings: readonly Setting[]): Exact => {
    const paid = ({ code, therms }: Volumes): Exact => usage.share(code, monthsPaid(settings, code)).times(therms);
    return exactSum(volumesFor(work, component, settings).map(paid)).toDecimalPlaces(12);
  };

  if (purchases) checkPurchases(work, cost, sold(firm));
  const amount = purchases ? purchaseCost(cost, purchases) : cost.amount;
  price(work, 'cost', firm, { amount, rate: cost.rate, quantity: () => sold(firm) });
  if (interruptible) price(work, 'interruptible', rest, { ...interruptible, quantity: () => sold(rest) });
  priceSeasons(work, cost, seasonal);
  pricePeak(work, cost, onDemand);

  warnIfSeasonal(work, yearly);
  const before = [...new Set(firm.flatMap(({ value }) => value))];
  if (named || before.every((rate) => sameFigure(rate, before[0] ?? null))) return;
  const advice = say`To keep them apart, give ${the.key('winter')} or ${the.key('interruptible')}. To merge them, name the ${the.key('classes')}.`;
  throw badInput`One ${the.component(component)} rate would take the place of ${before.join(', ')}. ${advice}`;
}
