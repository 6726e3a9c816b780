import { daysBetween } from '../../events/values/calendar';
import { badField, quoted } from '../../events/values/error';
import { Exact } from '../../events/values/figure';
import { didYouMean } from '../../events/values/suggest';
import { say, the } from '../../events/values/wording';
import { chooseOptions, classOn } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { totalLabel } from '../../projections/timeline/total-label';
import { BillContext } from './context';
import { MECHANISMS } from './mechanisms';
import { optionsOfCombination } from './mechanisms/combination';
import type { BillContents, BillPlan, BillTerms, Outline, Usage } from './plan';
import { priceLine } from './price-line';
import { planLines } from './runs';

export const MAX_BILL_DAYS = 3660;

/** What `without` may name: any charge, credit or surcharge of the book, as one list may serve many classes. */
function omissibleNames(tariff: Tariff): Set<string> {
  const { classes, bookRules } = tariff.book.timeline;
  const ruleIds = [bookRules, ...[...classes.values()].map(({ rules }) => rules)].flatMap((rules) =>
    (['credit', 'surcharge', 'minimum'] as const).flatMap((name) => [...(rules.get(name)?.keys() ?? [])]),
  );
  return new Set([...[...classes.values()].flatMap(({ charges }) => [...charges.keys()]), ...ruleIds]);
}

export function checkWithout(tariff: Tariff, without: readonly string[]): void {
  for (const name of without) {
    const names = tariff.remember('omissible', () => omissibleNames(tariff));
    if (names.has(name)) continue;
    throw badField('without', `${tariff.book.id} has no charge ${quoted(name)}.${didYouMean(name, names)}`);
  }
}

/** Works out all of a bill that doesn't depend on its quantities: its lines, steps, certainty and warnings. */
export function planBill(tariff: Tariff, terms: BillTerms): BillPlan {
  const days = daysBetween(terms.from, terms.to);
  if (days < 1)
    throw badField(
      'to',
      say`The closing read (${the.day(terms.to)}) must come after the opening read (${the.day(terms.from)}).`,
    );
  if (days > MAX_BILL_DAYS) throw badField('to', `The period has ${days} days, and the limit is ${MAX_BILL_DAYS}.`);
  checkWithout(tariff, terms.without);

  const given = optionsOfCombination(tariff, terms, terms.given);
  const options = chooseOptions(classOn(tariff, terms.code, terms.to), given);
  const context = new BillContext(tariff, terms, options);
  const plain: Outline = {
    days,
    billType: terms.billType,
    firstDay: context.firstDay,
    lastDay: context.lastDay,
    lines: planLines(context, terms.code, given),
    monthShare: { times: 1, over: 1 },
    steps: [],
  };
  const outline = MECHANISMS.reduce((each, mechanism) => mechanism.plan(each, context, terms.given), plain);
  const assurance = context.evidence.concludePriced(terms.strict);
  return { ...outline, ...assurance, totalLabel: totalLabel(assurance, context), terms, options };
}

/** The usage that the plan bills. */
export function billedUsage({ usageDecimals }: BillPlan, usage: Usage): Usage {
  return usageDecimals === undefined
    ? usage
    : { ...usage, therms: new Exact(usage.therms).toDecimalPlaces(usageDecimals).toFixed() };
}

/** The reference arithmetic, in decimal.js. Bare lines are for a caller that wants only their amounts. */
export function priceBill(plan: BillPlan, metered: Usage, isBare = false): BillContents {
  const usage = billedUsage(plan, metered);
  const lines = plan.lines.flatMap((line) => priceLine(line, plan.usageOf?.(line.code, usage) ?? usage, isBare));
  return plan.steps.reduce<BillContents>((contents, step) => step.price(contents, usage, plan), { lines });
}
