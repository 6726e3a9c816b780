import type { Options } from '../../../events/filings/change';
import { badField, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import { type Amount, labelled, named, type Tidied } from '../../../events/values/forms/inputs';
import { amount } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { needed } from '../../../events/values/forms/shared-fields';
import { mention, say, the } from '../../../events/values/wording';
import { chooseOptions, classOn, findClass, optionsThatApply } from '../../../projections/catalog/classes';
import type { Tariff } from '../../../projections/tariff';
import { type Rule, rulesOn } from '../../../projections/timeline/rules';
import { mechanism, noBoundaries } from '../mechanism';
import type { BillTerms, Usage } from '../plan';
import { planLines } from '../runs';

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
  if (rule) return rule;
  const allowed = rules.flatMap((each) => each.with.second);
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

/** Two services on one meter: the first bills a stated volume a day, and the second the rest. */
export const combination = mechanism({
  terms: CombinationTerms,
  quantities: CombinationQuantities,
  notes: {
    secondClass: { needs: ['dailyVolume'] },
    dailyVolume: { needs: ['secondClass'] },
    secondMddv: { needs: ['secondClass'] },
  },
  boundaries: noBoundaries,
  plan(outline, context, given) {
    const { tariff, terms } = context;
    const { code } = terms;
    if (given.secondClass === undefined) return outline;
    const secondCode = findClass(tariff, given.secondClass);
    const rule = ruleFor(tariff, terms, secondCode);
    context.use(rule);
    context.assume(
      "The first service takes its daily volume for each day of the period, not day by day, and the second's blocks start afresh.",
    );

    const secondClass = classOn(tariff, secondCode, terms.to);
    const shared = Object.entries(optionsThatApply(secondClass, optionsOfCombination(tariff, terms, given)));
    const service = { code: secondCode, options: chooseOptions(secondClass, Object.fromEntries(shared)) };
    const billedOnce = rule.with.once.filter((name) => outline.lines.some(({ charge }) => charge === name));
    const second = planLines(context, secondCode, Object.fromEntries(shared)).filter(
      ({ charge }) => !billedOnce.includes(charge),
    );
    const twice = second.find(({ per, charge }) => per === 'month' && outline.lines.some((it) => it.charge === charge));
    if (twice)
      context.assume(
        say`Each service bills its own ${the.id(twice.charge)} charge, as the tariff doesn't say to bill it once.`,
      );
    const secondDemand = second.find(({ per }) => per === 'mddv' || per === 'mddv-day');

    const usageOf = (billed: string, usage: Usage & Tidied<CombinationQuantities>): Usage => {
      const first = Exact.min(usage.therms, new Exact(needed('dailyVolume', usage.dailyVolume)).times(outline.days));
      if (billed === code) return { ...usage, therms: first.toFixed() };
      if (secondDemand && usage.secondMddv === undefined) {
        const message = say`The ${the.id(secondDemand.charge)} charge of ${secondCode} is billed on that service's own MDDV. Give ${mention('secondMddv')}.`;
        throw new RatebookError('needs-demand', message, { field: 'secondMddv' });
      }
      return { ...usage, therms: new Exact(usage.therms).minus(first).toFixed(), mddv: usage.secondMddv };
    };
    return { ...outline, lines: [...outline.lines, ...second], usageOf, second: service };
  },
});
