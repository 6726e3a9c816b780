import { isRuleChange, pathToValue, componentValues } from '../../../../events/filings/change-values';
import { say, the } from '../../../../events/values/wording';
import type { Filing } from '../../../../events/filings/filing';
import type { Tariff } from '../../../../projections/tariff';
import type { DatedChange } from '../../../../projections/timeline/series';
import type { FilingFault } from './fault';

/**
 * Changes with no `when` to a component that other filings set only with one: the old value would go on applying.
 * `before` sees the book as it is, `after` with the new filings, of which only those issued earlier are "other".
 */
export function missingConditions(before: Tariff, after: Tariff, { filing, issued, changes }: Filing): FilingFault[] {
  const isOwn = ({ commit }: DatedChange): boolean => commit.opening.filing === filing;
  const stands = (it: DatedChange): boolean =>
    before.counts(it) || (it.commit.opening.issued < issued && after.counts(it));
  return changes.flatMap((change, index) => {
    if (isRuleChange(change) || change.when) return [];
    return componentValues(change).flatMap(({ code, component }) => {
      const series = after.book.timeline.classes.get(code)?.charges.get(change.charge)?.components.get(component);
      const scopes = [...(series?.scopes.values() ?? [])].map(({ items }) => items);
      const conditional = scopes.filter(([first]) => first?.change.when);
      if (conditional.length === 0 || scopes.some((items) => !items[0]?.change.when && items.some(stands))) return [];
      const other = conditional.flat().find((it) => !isOwn(it) && stands(it));
      if (!other) return [];
      const when = Object.entries(other.change.when ?? {}).map((condition) => condition.join(': '));
      const reason = say`Other filings set ${the.component(component)} of ${code} ${the.id(change.charge)} only with a ${the.key('when')}, such as { ${when.join(', ')} } in ${other.commit.opening.filing}. This change needs one too.`;
      return [{ filing, path: ['changes', index, ...pathToValue(change, code, component)], reason }];
    });
  });
}
