import type { CreditRule } from '../../../../events/rules/credit';
import { addDays, lastDayOfYearFrom } from '../../../../events/values/calendar';
import { badField } from '../../../../events/values/error';
import { mention, say, the } from '../../../../events/values/wording';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import type { AllocatedRate } from '../spread';
import { lastDayOfTerm } from '../term';
import type { ProposedRule } from './rules';
import { oneOrMany } from './settings';
import type { AllocatedRenewal } from './terms';

function usageWindow({ terms, effective, until }: AllocatedRenewal): Pick<CreditRule, 'usage-from' | 'usage-to'> {
  const lastYearEnd = terms.usageTo ?? `${Number(effective.slice(0, 4)) - 1}-12-31`;
  const yearBefore = `${Number(lastYearEnd.slice(0, 4)) - 1}${lastYearEnd.slice(4).replace('02-29', '02-28')}`;
  const { usageFrom = addDays(yearBefore, 1), usageTo = lastDayOfYearFrom(usageFrom) } = terms;
  if (usageTo < usageFrom || usageTo > until)
    throw badField('usageTo', say`${mention('usageTo')} must be from ${the.day(usageFrom)} to ${the.day(until)}.`);
  return { 'usage-from': usageFrom, 'usage-to': usageTo };
}

/** The rates as a credit on earlier usage, which falls on the one bill that closes within a month of the first day. */
export function creditRules(rates: readonly AllocatedRate[], renewal: AllocatedRenewal): ProposedRule[] {
  const { terms, title: name, effective, until } = renewal;
  if (until > lastDayOfTerm(effective, 1))
    throw badField('until', 'A bill credit lasts a month at most, since it would otherwise fall on several bills.');
  const common = { ...usageWindow(renewal), 'capacity-release-percent': terms.capacityReleasePercent };
  const byClass = [...groupBy(rates, (rate) => rate.class)].map(([code, own]) => {
    const rate = oneOrMany(own.map((each) => each.rate));
    const blocks = typeof rate === 'string' ? undefined : own.flatMap(({ upTo }) => upTo ?? []);
    return { code, credit: { name, rate, blocks, ...common } };
  });
  return [...groupBy(byClass, ({ credit }) => JSON.stringify(credit)).values()].map((same) => ({
    ...{ kind: 'bill-credit', sheet: terms.sheet, rule: 'credit', id: terms.component, until },
    ...{ classes: same.map(({ code }) => code), with: same[0]?.credit ?? {} },
  }));
}
