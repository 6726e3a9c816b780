import type { Options } from '../../../events/filings/change';
import { badField, RatebookError } from '../../../events/values/error';
import { type Amount, labelled, named } from '../../../events/values/forms/inputs';
import { amount } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, say, the } from '../../../events/values/wording';
import { chooseOptions, classOn, findClass, optionsThatApply } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Rule, rulesOn } from '../../../projections/timeline/rules';
import { days, type Formula, greatest, input, least, PERIOD, ZERO } from '../formula/formula';
import { mechanism } from '../mechanism';
import type { BillTerms, Service } from '../plan';
import { planCharges } from '../plan-charges';

export class CombinationTerms {
  @Optional(named('class'), 'A combination: the class that bills the rest of the usage.') readonly secondClass?: string;
}

export class CombinationQuantities {
  @Optional(labelled("First service's usage a day", amount), "A combination: the first service's usage a day.")
  readonly dailyVolume?: Amount;
  @Optional(labelled("Second service's MDDV", amount), "A combination: the second service's MDDV.")
  readonly secondMddv?: Amount;
}

function ruleFor(tariff: Tariff, { code, to, options }: BillTerms, secondCode: string): Rule<'combination'> {
  const { rules } = rulesOn(tariff, 'combination', code, to, chooseOptions(classOn(tariff, code, to), options));
  const rule = rules.find((each) => each.with.second.includes(secondCode));
  if (rule && secondCode !== code) return rule;
  const allowed = rules.flatMap((each) => each.with.second).filter((second) => second !== code);
  const hint =
    allowed.length > 0 ? `It combines with ${allowed.join(', ')}.` : 'It is the first service of no combination.';
  throw new RatebookError(
    'no-combination',
    say`${code} cannot be combined with ${secondCode} on ${the.day(to)}. ${hint}`,
    {
      field: 'secondClass',
    },
  );
}

/** The options that were given, with those that a combination obliges the first service to take. */
export function optionsOfCombination(tariff: Tariff, terms: BillTerms, { secondClass }: CombinationTerms): Options {
  const chosen = chooseOptions(classOn(tariff, terms.code, terms.to), terms.options);
  const given = Object.fromEntries(Object.entries(chosen).filter(([option]) => option in terms.options));
  if (secondClass === undefined) return given;
  const obliged = ruleFor(tariff, terms, findClass(tariff, secondClass)).with.options ?? {};
  for (const [option, value] of Object.entries(obliged)) {
    if ((given[option] ?? value) === value) continue;
    throw badField('options', `In a combination, ${terms.code} must take ${option}=${value}.`);
  }
  return { ...given, ...obliged };
}

const secondOptions = (tariff: Tariff, terms: BillTerms, secondCode: string): Options =>
  optionsThatApply(classOn(tariff, secondCode, terms.to), optionsOfCombination(tariff, terms, terms.given));

/** The classes whose charges a bill has: its own, and any second service. */
export function classesOnBill(tariff: Tariff, { code, given }: BillTerms): string[] {
  const { secondClass }: CombinationTerms = given;
  return secondClass === undefined ? [code] : [code, findClass(tariff, secondClass)];
}

/** The same, each with the options that it is given. */
export function servicesOnBill(tariff: Tariff, terms: BillTerms): Service[] {
  return classesOnBill(tariff, terms).map((code, at) => ({
    code,
    options: at === 0 ? optionsOfCombination(tariff, terms, terms.given) : secondOptions(tariff, terms, code),
  }));
}

/** Two services on one meter: the first bills a stated volume a day, and the second the rest. */
export const combination = mechanism({
  terms: CombinationTerms,
  quantities: CombinationQuantities,
  notes: {
    secondClass: { needs: ['dailyVolume'] },
    dailyVolume: { needs: ['secondClass'] },
    secondMddv: { needs: ['secondClass'] },
  },
  plan(outline, context, given) {
    const { tariff, terms } = context;
    if (given.secondClass === undefined) return outline;
    const secondCode = findClass(tariff, given.secondClass);
    const rule = ruleFor(tariff, terms, secondCode);
    context.use(rule);
    context.assume(
      "The first service takes its daily volume for each day of the period, not day by day, and the second's blocks start afresh.",
    );

    const chosen = secondOptions(tariff, terms, secondCode);
    const volume = input('dailyVolume', () => badField('dailyVolume', say`Give ${mention('dailyVolume')}.`));
    const first = least(outline.measure.used, volume.times(days(PERIOD)));
    const used = greatest(ZERO, outline.measure.used.minus(volume.times(days(PERIOD))));
    const ownDemand = (charge: string): Formula =>
      input('secondMddv', () => {
        const message = say`The ${the.id(charge)} charge of ${secondCode} is billed on that service's own MDDV. Give ${mention('secondMddv')}.`;
        return new RatebookError('needs-demand', message, { field: 'secondMddv' });
      });
    const isOnFirst = (name: string): boolean => outline.charges.some(({ charge }) => charge === name);
    const second = planCharges(context, secondCode, chosen, {
      ...outline.measure,
      used,
      demand: (field, charge) => (field === 'mddv' ? ownDemand(charge) : undefined),
    }).filter(({ charge }) => !(rule.with.once.includes(charge) && isOnFirst(charge)));
    const twice = second.find(({ per, charge }) => per === 'month' && isOnFirst(charge));
    if (twice)
      context.assume(
        say`Each service bills its own ${the.id(twice.charge)} charge, as the tariff doesn't say to bill it once.`,
      );
    return {
      ...outline,
      charges: [...outline.charges.map((it) => it.with({ used: first })), ...second],
      second: { code: secondCode, options: chooseOptions(classOn(tariff, secondCode, terms.to), chosen), used },
    };
  },
});
