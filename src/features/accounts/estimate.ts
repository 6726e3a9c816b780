import type { Day } from '../../../events/values/calendar';
import { Exact, exactSum, type Figure, toMoney, UNKNOWN } from '../../../events/values/figure';
import { say, the } from '../../../events/values/wording';
import {
  covers,
  type DeferralAccount,
  netOfGrossUp,
  payingDays,
  type Span,
} from '../../../projections/accounts/accounts';
import { monthsFrom } from '../../../projections/accounts/plan';
import type { Tariff } from '../../../projections/tariff';
import { billedStretches, chargesBilled } from '../../../projections/timeline/billed';
import { type Charge, everyPart, type Part, rateOfPart, type Season } from '../../../projections/timeline/charges';
import type { Evidence } from '../../../projections/timeline/evidence';
import { hasEnded } from '../../../projections/timeline/series';
import { MONTHS_A_YEAR, seasonsOn, thermsByBlock, type Volumes, yearQuantities } from '../rate-case';

/** The charges of a class that hold for this many years. One that has `months` holds for those of each year. */
interface Billed extends Span {
  readonly charges: readonly (Charge & Partial<Season>)[];
  readonly years: Exact;
}

/** One amount for each stretch of time, charge and block that has the component. Undefined stands for unknown. */
function collections(
  evidence: Evidence,
  component: string,
  volumes: Volumes,
  all: readonly Billed[],
): (Exact | undefined)[] {
  const held = new Map<string, Part>();
  return all.flatMap(({ charges, years, from, to }) =>
    charges.flatMap((charge) => {
      const part = everyPart(charge).find((each) => each.component === component);
      const last = part ?? held.get(charge.charge);
      if (!last) return [];
      held.set(charge.charge, last);
      // An overdue filing for the charge may well have set the component too.
      evidence.useCharge(charge, to);
      if (!part) {
        const message = say`Some classes' rates are restated without ${the.component(component)}, and it collects nothing from them after that.`;
        if (!hasEnded(last.dated.change, from) && !last.dated.change.months) evidence.warn('assumed', message);
        return [];
      }
      evidence.use(part.dated, component, to);
      const quantities = yearQuantities(volumes, charge, thermsByBlock(volumes, charges));
      const time = years.times(charge.months?.length ?? MONTHS_A_YEAR).div(MONTHS_A_YEAR);
      const rates = charge.blocks.map((_, at) => rateOfPart(part, at, charge.blocks.length));
      return rates.map((rate, at) => (rate === UNKNOWN ? undefined : quantities?.[at]?.times(rate).times(time)));
    }),
  );
}

/** Unknown if a rate or a quantity is, or if no rate is on record. */
function total(amounts: readonly (Exact | undefined)[], of: (sum: Exact) => Exact = (sum) => sum): Figure {
  if (amounts.length === 0 || !amounts.every((each) => each !== undefined)) return UNKNOWN;
  // A share of a month may be a recurring decimal, whose last digits must not decide how a half cent rounds.
  return toMoney(of(exactSum(amounts)).toDecimalPlaces(100));
}

/** What an account's rates collect by the end of a day, as they were billed, if a year's determinants recur evenly. */
export function estimate(
  tariff: Tariff,
  all: readonly Volumes[],
  account: DeferralAccount,
  on: Day,
  evidence: Evidence,
): Record<'collectsYearly' | 'collected' | 'remaining', Figure> {
  const { opened, balance } = account;
  const [{ component }, { start }] = [opened.rule, opened.dated];
  const yearly = all.flatMap((volumes) => {
    const firstYear = { charges: seasonsOn(tariff, start, volumes), years: new Exact(1), from: start, to: start };
    return covers(opened, volumes.code) ? collections(evidence, component, volumes, [firstYear]) : [];
  });
  const paidDays = payingDays(tariff, account);
  const amounts = all.flatMap((volumes) =>
    paidDays(volumes.code).flatMap(({ from, to, terms: { rule } }) => {
      const days = from <= to ? billedStretches(tariff, { ...volumes, from, to: to < on ? to : on }) : [];
      const billed = days.map((it) => ({
        ...it,
        charges: chargesBilled(it),
        years: monthsFrom(it.from, it.to).div(MONTHS_A_YEAR),
      }));
      return collections(evidence, rule.component, volumes, billed).map((gross) => ({ gross, rule }));
    }),
  );
  const pays = (code: string): boolean =>
    covers(opened, code) &&
    seasonsOn(tariff, start, { code, options: {} })
      .flatMap(everyPart)
      .some((it) => it.component === component);
  const absent = tariff.classCodes().filter((code) => !all.some((each) => each.code === code) && pays(code));
  if (absent.length > 0) {
    const message = say`The determinants have no row for class ${absent.join(', ')}, so what ${the.component(component)} collects is unknown.`;
    evidence.warn('partial', message);
    return { collectsYearly: UNKNOWN, collected: UNKNOWN, remaining: UNKNOWN };
  }
  const collected = total(amounts.map(({ gross }) => gross));
  const message = say`What ${the.component(component)} collects from ${the.day(start)} to ${the.day(on)} cannot be worked out.`;
  if (collected === UNKNOWN) evidence.warn('not-on-record', message);
  const net = balance === UNKNOWN ? [] : amounts.map(({ gross, rule }) => gross && netOfGrossUp(gross, rule));
  return { collectsYearly: total(yearly), collected, remaining: total(net, (sum) => sum.neg().plus(balance)) };
}
