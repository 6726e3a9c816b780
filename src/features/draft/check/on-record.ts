// A table that is drafted again repeats dates that the book already has.
import { recordedFiling } from '../../../../events/log/filing-events';
import { changedClasses, componentValues, isRuleChange } from '../../../../events/filings/change-values';
import type { Filing } from '../../../../events/filings/filing';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { Exact, isFigure } from '../../../../events/values/figure';
import type { Standing } from '../../../../projections/register/filing-register';

/** Each figure of a filing under the name of what it sets, however its changes are arranged. */
function figuresByName({ changes }: Filing): Map<string, string> {
  const figures = new Map<string, string>();
  for (const change of changes) {
    const scope = [Object.entries(change.when ?? {}).map((pair) => pair.join('=')), change.months ?? []].flat();
    const set = (names: readonly string[], value: unknown): void => {
      const values = [value].flat().map((it) => (isFigure(it) ? new Exact(it).toFixed() : canonicalJson(it)));
      figures.set([...new Set(names), ...scope].join(' '), values.join(', '));
    };
    if (isRuleChange(change)) {
      const { name, ...parameters } = change.with as { name?: string; percent?: string };
      for (const code of changedClasses(change))
        set([code, change.id ?? change.rule], parameters.percent ?? parameters);
    } else
      for (const { code, component, value } of componentValues(change)) {
        set([code, change.charge, component], value);
        if (change.blocks?.length) set([code, change.charge, 'blocks'], change.blocks);
      }
  }
  return figures;
}

/**
 * The filing of the book that a draft repeats: the one with its id, or else one of the same date that sets the same
 * rates and was drafted from a table too. A filing that the user gave an id of its own repeats only by that id.
 */
export function findOnRecord(
  draft: Filing,
  book: readonly Standing[],
): { filing: Filing; differences: string[] } | undefined {
  const mayBeRepeated = ({ filing, effective, status }: Omit<Filing, 'changes'>): boolean =>
    effective === draft.effective &&
    status === draft.status &&
    (filing === draft.filing || [filing, draft.filing].every((id) => id.startsWith('rates-')));
  const candidates = book.flatMap(({ version }) => (mayBeRepeated(version.opening) ? recordedFiling(version) : []));
  const figures = candidates.length > 0 ? [...figuresByName(draft)] : [];
  const hasId = ({ filing }: Filing): number => Number(filing === draft.filing);
  for (const filing of candidates.sort((a, b) => hasId(b) - hasId(a))) {
    const recorded = figuresByName(filing);
    const differences = figures
      .filter(([name, value]) => recorded.get(name) !== value)
      .map(([name, value]) => `${name} is ${value}, not ${recorded.get(name) ?? 'absent'}`);
    if (figures.some(([name]) => recorded.has(name))) return { filing, differences };
  }
  return undefined;
}
