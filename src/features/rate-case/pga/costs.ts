import { monthWith } from '../../../../events/accounts/month';
import { isDemand } from '../../../../events/filings/kinds';
import { calendarMonth } from '../../../../events/values/calendar';
import {
  countDecimals,
  Exact,
  type Figure,
  sameFigure,
  exactSum,
  toFigure,
  toMoney,
  UNKNOWN,
} from '../../../../events/values/figure';
import { say, the } from '../../../../events/values/wording';
import { findClasses } from '../../../../projections/catalog/classes';
import { measuresOf } from '../../../../projections/catalog/measures';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isUnknown, type Setting, componentSettings } from '../proposal/settings';
import { grossUp } from '../spread';
import { monthsPaid } from '../term';
import { DAYS_A_YEAR, MONTHS_A_YEAR } from '../volumes';
import type { Cost, Price, Purchase } from './inputs';
import { checkUnset, classCodes, noSuch, paying, refuse, volumesFor, warnIfSeasonal, type Work } from './work';

/** Dollars over units, or the cost of one unit. */
type Quotient = { readonly amount: Exact; readonly quantity: Exact } | { readonly rate: Figure };

function toQuotient({ amount = '0', rate }: Price, quantity: () => Exact): Quotient {
  return rate === undefined ? { amount: new Exact(amount), quantity: quantity() } : { rate };
}

function purchaseCost(cost: Cost, purchases: readonly Purchase[]): Exact {
  const lost = Exact.min(cost['lost-gas'] ?? 0, cost['lost-gas-cap'] ?? 2);
  return exactSum(purchases.map(({ therms, price }) => new Exact(therms).times(price)))
    .times(lost.plus(100))
    .div(100);
}

const totalTherms = (all: readonly { therms: Figure }[]): Exact => exactSum(all.map(({ therms }) => therms));

function price(
  work: Work,
  of: string,
  settings: readonly Setting[],
  quotient: Quotient,
  decimals = work.inputs.decimals,
): void {
  const [first] = settings;
  if (!first) throw refuse(say`No class has a rate for the ${the.key(of)} that ${the.key('costs')} gives.`);
  const grossed = (amount: Exact | Figure): Exact => grossUp(amount, work.inputs['revenue-sensitive'] ?? '0');
  const whole = 'rate' in quotient ? undefined : quotient;
  // Divided once, so that an exact half rounds the right way.
  const below = new Exact(100).minus(work.inputs['revenue-sensitive'] ?? 0);
  const rate = toFigure(
    'rate' in quotient ? grossed(quotient.rate) : quotient.amount.times(100).div(below.times(quotient.quantity)),
    decimals,
  );
  for (const setting of settings) work.renewal.set(setting, 'priced', rate);
  work.derivations.push({
    ...{
      component: first.component,
      of,
      classes: classCodes(settings),
      balance: null,
      posted: null,
      through: null,
      years: null,
    },
    amount: whole ? toMoney(whole.amount) : null,
    grossedUp: whole ? toMoney(grossed(whole.amount)) : null,
    quantity: whole?.quantity.toFixed() ?? null,
    rate,
  });
}

function checkPurchases({ evidence, renewal }: Work, cost: Cost, sold: Exact): void {
  const { component, purchases = [], 'lost-gas': lost = '0', 'lost-gas-cap': cap = '2' } = cost;
  const stray = purchases.find(({ month }) => month < monthWith(renewal.effective) || month > monthWith(renewal.last));
  if (stray)
    throw refuse(
      say`A purchase of ${the.component(component)} is for ${the.month(stray.month)}, outside ${the.day(renewal.effective)} to ${the.day(renewal.last)}.`,
    );
  if (new Exact(lost).gt(cap)) evidence.warn('capped', `Lost gas of ${lost}% counts as ${cap}%.`);
  const bought = totalTherms(purchases);
  if (bought.minus(sold).abs().lte(sold.div(200))) return;
  throw refuse(
    say`The purchases of ${the.component(component)} have a volume of ${bought.toFixed()}, and its classes use ${sold.toFixed()}. List the whole year's, or give the ${the.key('amount')}.`,
  );
}

/** A rate that is elected for a season has the cost of that season: as given, or from its months' purchases. */
function priceSeasons(work: Work, cost: Cost, seasonal: readonly Setting[]): void {
  const { winter, purchases = [], component } = cost;
  if (winter) {
    price(
      work,
      'winter',
      seasonal,
      toQuotient(winter, () => new Exact(winter.therms ?? 0)),
    );
    return;
  }
  for (const [season, same] of groupBy(seasonal, ({ months = [] }) => months.join(', '))) {
    const bought = purchases.filter(({ month }) => same[0]?.months?.includes(calendarMonth(month)));
    if (totalTherms(bought).isZero())
      throw refuse(
        say`No purchase of ${the.component(component)} is for the months ${season}. Give ${the.key('winter')}.`,
      );
    price(work, 'winter', same, { amount: purchaseCost(cost, bought), quantity: totalTherms(bought) });
  }
}

/** A rate on demand keeps its decimals. Therms cannot give it, so it is unknown unless it has figures of its own. */
function pricePeak(work: Work, { peak, component }: Cost, settings: readonly Setting[]): void {
  if (peak) {
    const decimals = Math.max(2, ...settings.flatMap(({ value }) => [value].flat().map(countDecimals)));
    price(
      work,
      'peak',
      settings,
      toQuotient(peak, () =>
        new Exact(peak.demand ?? 0).times(settings[0]?.charge.per === 'mddv-day' ? DAYS_A_YEAR : MONTHS_A_YEAR),
      ),
      decimals,
    );
    return;
  }
  for (const setting of settings) work.renewal.set(setting, 'priced', UNKNOWN);
  if (settings.length === 0) return;
  work.evidence.warn(
    'not-on-record',
    say`The ${the.component(component)} rate on demand is left unknown for class ${classCodes(settings).join(', ')}. Give ${the.key('peak')}.`,
  );
}

export function priceCost(work: Work, cost: Cost): void {
  const { tariff, renewal } = work;
  const { component, purchases, interruptible, winter } = cost;
  const { unit } = measuresOf(tariff);
  const all = componentSettings(renewal.settings, component);
  if (all.length === 0) throw noSuch(work, 'costs', component);
  const lesser = findClasses(tariff, interruptible?.classes ?? []);
  const named = cost.classes && [...findClasses(tariff, cost.classes), ...lesser];
  const strangers = (named ?? lesser).filter((code) => !all.some((setting) => setting.code === code));
  if (strangers.length > 0)
    throw refuse(say`Class ${strangers.join(', ')} has no ${the.component(component)} to renew.`);
  const own = all.filter(({ code }) => named?.includes(code) ?? true);
  checkUnset(work, own);
  for (const setting of own) renewal.keep(setting);

  const priced = paying(own, named !== undefined).filter((setting) => setting.isDefault || !isUnknown(setting));
  const fixed = priced.find(({ charge: { per } }) => per !== unit && !isDemand(per));
  if (fixed)
    throw refuse(
      say`${the.component(component)} is part of the ${the.id(fixed.charge.charge)} charge of class ${fixed.code}, which usage cannot price.`,
    );
  const onUsage = priced.filter(({ charge }) => charge.per === unit);
  const seasonal = (winter ?? purchases) ? onUsage.filter(({ isDefault, months }) => !isDefault && months) : [];
  const yearly = onUsage.filter((setting) => !seasonal.includes(setting));
  const sold = (settings: readonly Setting[]): Exact =>
    exactSum(
      volumesFor(work, component, classCodes(settings.filter(({ isDefault }) => isDefault))).map(({ code, therms }) =>
        work.usage.share(code, monthsPaid(settings, code)).times(therms),
      ),
    ).toDecimalPlaces(12);

  const firm = yearly.filter(({ code }) => !lesser.includes(code));
  if (purchases) checkPurchases(work, cost, sold(firm));
  price(
    work,
    'cost',
    firm,
    purchases ? { amount: purchaseCost(cost, purchases), quantity: sold(firm) } : toQuotient(cost, () => sold(firm)),
  );
  const rest = yearly.filter((setting) => !firm.includes(setting));
  if (interruptible)
    price(
      work,
      'interruptible',
      rest,
      toQuotient(interruptible, () => sold(rest)),
    );
  priceSeasons(work, cost, seasonal);
  pricePeak(
    work,
    cost,
    priced.filter((setting) => !onUsage.includes(setting)),
  );

  warnIfSeasonal(work, yearly);
  const before = [...new Set(firm.flatMap(({ value }) => value))];
  if (named || before.every((rate) => sameFigure(rate, before[0] ?? null))) return;
  const advice = say`To keep them apart, give ${the.key('winter')} or ${the.key('interruptible')}. To merge them, name the ${the.key('classes')}.`;
  throw refuse(say`One ${the.component(component)} rate would take the place of ${before.join(', ')}. ${advice}`);
}
