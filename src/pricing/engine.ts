import { daysBetween } from '../../events/values/calendar';
import { badField, quoted } from '../../events/values/error';
import { didYouMean } from '../../events/values/suggest';
import { say, the } from '../../events/values/wording';
import { chooseOptions, classOn } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { totalLabel } from '../../projections/timeline/total-label';
import { BillContext } from './context';
import { input, shareOfPeriod } from './formula/formula';
import { MECHANISMS } from './mechanisms';
import { optionsOfCombination } from './mechanisms/combination';
import { billedSoFar, type BillPlan, type BillTerms, type Outline, sumBilled } from './plan';
import { planCharges } from './plan-charges';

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

/** Works out all of a bill that doesn't depend on its quantities: its formulas, certainty and warnings. */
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
  const used = input('therms', () => badField('therms', 'The usage is missing.'));
  const measure = { unit: context.unit, used, months: shareOfPeriod };
  const { firstDay, lastDay, period, counting } = context;
  const charges = planCharges(context, terms.code, given, measure);
  const { billType } = terms;
  const plain: Outline = { days, billType, firstDay, lastDay, measure, charges, additions: [], weather: [] };
  const outline = MECHANISMS.reduce((each, mechanism) => mechanism.plan(each, context, terms.given), plain);
  const assurance = context.evidence.concludePriced(terms.strict);
  const total = sumBilled(billedSoFar(outline));
  return {
    ...outline,
    ...assurance,
    counting,
    period,
    total,
    totalLabel: totalLabel(assurance, context),
    terms,
    options,
  };
}
