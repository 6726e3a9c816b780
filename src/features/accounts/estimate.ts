import { type Day, daysInMonth } from '../../../events/values/calendar';
import { type Exact, type Figure, exactSum, toMoney, UNKNOWN } from '../../../events/values/figure';
import { say, the } from '../../../events/values/wording';
import { covers, type DeferralAccount, netOfGrossUp, payingDays } from '../../../projections/accounts/accounts';
import { monthsFrom } from '../../../projections/accounts/plan';
import type { Tariff } from '../../../projections/tariff';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Evidence } from '../../../projections/timeline/evidence';
import { stretches } from '../../../projections/timeline/history';
import { hasEnded } from '../../../projections/timeline/series';
import { MONTHS_A_YEAR, yearQuantities, thermsByBlock, type Volumes } from '../rate-case';

interface Collecting {
  readonly tariff: Tariff;
  readonly evidence: Evidence;
  readonly component: string;
  readonly from: Day;
  readonly to: Day;
}

/** One amount for each stretch of days, charge and block that has the component. Undefined stands for unknown. */
function collections({ tariff, evidence, component, from, to }: Collecting, volumes: Volumes): (Exact | undefined)[] {
  const amounts: (Exact | undefined)[] = [];
  const held = new Map<string, Part>();
  for (const stretch of stretches(tariff, { code: volumes.code, options: volumes.options, from, to })) {
    const years = monthsFrom(stretch.from, stretch.to).div(MONTHS_A_YEAR);
    for (const charge of stretch.charges) {
      const part = [...charge.parts, ...charge.inner].find((each) => each.component === component);
      const last = part ?? held.get(charge.charge);
      if (!last) continue;
      held.set(charge.charge, last);
      // An overdue filing for the charge may well have set the component too.
      evidence.useCharge(charge, stretch.to);
      if (!part) {
        if (hasEnded(last.dated.change, stretch.from) || last.dated.change.months) continue;
        const message = say`Some classes' rates are restated without ${the.component(component)}, and it collects nothing from them after that.`;
        evidence.warn('assumed', message);
        continue;
      }
      evidence.use(part.dated, component, stretch.to);
      const quantities = yearQuantities(volumes, charge, thermsByBlock(volumes, stretch.charges));
      const rates = charge.blocks.map((_, at) => rateOfPart(part, at, charge.blocks.length));
      amounts.push(
        ...rates.map((rate, at) => (rate === UNKNOWN ? undefined : quantities?.[at]?.times(rate).times(years))),
      );
    }
  }
  return amounts;
}

/** Undefined if a rate or a quantity is unknown, or no rate is on record. */
function total(amounts: readonly (Exact | undefined)[]): Exact | undefined {
  return amounts.length > 0 && amounts.every((each) => each !== undefined) ? exactSum(amounts) : undefined;
}

/** Shares of a month are no finite decimals, and their last digits must not decide a half cent. */
const money = (amount: Exact | undefined): Figure => (amount ? toMoney(amount.toDecimalPlaces(100)) : UNKNOWN);

export interface Estimate {
  readonly collectsYearly: Figure;
  readonly collected: Figure;
  readonly remaining: Figure;
}

/** What an account's rates collect by the end of a day, if a year's determinants recur evenly. */
export function estimate(
  tariff: Tariff,
  all: readonly Volumes[],
  account: DeferralAccount,
  on: Day,
  evidence: Evidence,
): Estimate {
  const { opened, balance } = account;
  const { component } = opened.rule;
  const { start } = opened.dated;
  const firstDay = { tariff, evidence, component, from: start, to: start };
  const yearly = total(all.flatMap((volumes) => (covers(opened, volumes.code) ? collections(firstDay, volumes) : [])));
  const paidDays = payingDays(tariff, account);
  const amounts = all.flatMap((volumes) =>
    paidDays(volumes.code)
      .filter(({ from, to }) => from <= to)
      .flatMap(({ from, to, terms: { rule } }) =>
        collections({ tariff, evidence, component: rule.component, from, to: to < on ? to : on }, volumes).map(
          (gross) => ({ gross, net: gross && netOfGrossUp(gross, rule) }),
        ),
      ),
  );
  const absent = tariff
    .classCodes()
    .filter((code) => covers(opened, code) && !all.some((each) => each.code === code))
    .filter((code) =>
      chargesWith(tariff, code, start).some(({ parts, inner }) =>
        [...parts, ...inner].some((it) => it.component === component),
      ),
    );
  if (absent.length > 0) {
    const message = say`The determinants have no row for class ${absent.join(', ')}, so what ${the.component(component)} collects is unknown.`;
    evidence.warn('partial', message);
    return { collectsYearly: UNKNOWN, collected: UNKNOWN, remaining: UNKNOWN };
  }
  const collected = total(amounts.map(({ gross }) => gross));
  if (!collected) {
    evidence.warn(
      'not-on-record',
      say`What ${the.component(component)} collects from ${the.day(start)} to ${the.day(on)} cannot be worked out.`,
    );
  }
  const net = balance === UNKNOWN ? undefined : total(amounts.map((each) => each.net));
  return {
    collectsYearly: money(yearly?.times(MONTHS_A_YEAR * daysInMonth(start))),
    collected: money(collected),
    remaining: money(net?.neg().plus(balance)),
  };
}
