import type { CreditRule } from '../../../events/rules/credit';
import { canonicalJson } from '../../../events/values/canonical-json';
import { UNKNOWN } from '../../../events/values/figure';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { isDatedRule } from '../../../projections/timeline/series';
import type { FiledCredit } from './report';
import type { Subject } from './subject';

/** The filing's own credits whose rates it gives, with the classes that get the same one together. */
export function filedCredits({ filed }: Subject): FiledCredit[] {
  const credits = filed
    .filter(isDatedRule)
    .filter(({ change }) => change.rule === 'credit')
    .map(({ start, change: { classes = null, until = null, months = null, with: parameters } }): FiledCredit => {
      const { name, rate, blocks, ...usage } = parameters as CreditRule;
      const counted = { usageFrom: usage['usage-from'] ?? null, usageTo: usage['usage-to'] ?? null };
      return { name, classes, rates: [rate].flat(), blocks, ...counted, from: start, until, months };
    });
  const known = credits.filter(({ rates }) => !rates.includes(UNKNOWN));
  const alike = groupBy(known, (credit) => canonicalJson({ ...credit, classes: credit.classes === null }));
  return [...alike.values()].map((same) => {
    const [first] = same as [FiledCredit];
    return { ...first, classes: first.classes && same.flatMap(({ classes }) => classes ?? []) };
  });
}
