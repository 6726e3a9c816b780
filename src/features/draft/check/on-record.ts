// A table that is drafted again repeats dates that the book already has.
import type { Filing } from '../../../../events/filings/filing';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { Exact, isFigure } from '../../../../events/values/figure';
import type { Book } from '../../../../projections/book';
import { recordedFiling } from '../../filings';

/** Each figure of a filing under the name of what it sets, however its changes are arranged. */
function figuresByName({ changes }: Filing): Map<string, string> {
  const figures = new Map<string, string>();
  for (const change of changes) {
    const set = (names: readonly (string | undefined)[], value: unknown): void => {
      const scope = [Object.entries(change.when ?? {}).map((pair) => pair.join('=')), change.months ?? []].flat();
      const values = [value].flat().map((it) => (isFigure(it) ? new Exact(it).toFixed() : canonicalJson(it)));
      figures.set([...names, ...scope].filter(Boolean).join(' '), values.join(', '));
    };
    if ('rule' in change) {
      const { name, ...parameters } = change.with as { name?: string; percent?: string };
      for (const code of change.classes ?? []) set([code, change.id ?? change.rule], parameters.percent ?? parameters);
      continue;
    }
    const { charge, component = '', blocks = [], restates, rates, classes = [], rate } = change;
    const byClass = Object.entries(rates ?? Object.fromEntries(classes.map((code) => [code, rate])));
    for (const [code, values] of restates
      ? Object.entries(restates)
      : byClass.map(([its, value]) => [its, { [component]: value }] as const)) {
      for (const [id, value] of Object.entries<unknown>(values)) set([code, charge, id === charge ? '' : id], value);
      if (blocks.length > 0) set([code, charge, 'blocks'], blocks);
    }
  }
  return figures;
}

export interface OnRecord {
  readonly filing: Filing;
  /** How the draft differs from it, in words. Empty if it says nothing new. */
  readonly differences: readonly string[];
}

/**
 * The filing of the book that a draft repeats: the one with its id, or else one of the same date that sets the same
 * rates and was drafted from a table too. A filing that the user gave an id of its own repeats only by that id.
 */
export function findOnRecord(draft: Filing, book: Book): OnRecord | undefined {
  const figures = figuresByName(draft);
  const isAlike = ({ filing, effective, status }: Pick<Filing, 'filing' | 'effective' | 'status'>): boolean =>
    effective === draft.effective &&
    status === draft.status &&
    (filing === draft.filing || [filing, draft.filing].every((id) => id.startsWith('rates-')));
  const candidates = book.filings
    .standings({ position: book.head.position })
    .filter(({ version }) => isAlike(version.opening))
    .map(({ version }) => recordedFiling(version));
  const overlaps = (filing: Filing): boolean => [...figuresByName(filing).keys()].some((name) => figures.has(name));
  const filing = candidates.find((it) => it.filing === draft.filing && overlaps(it)) ?? candidates.find(overlaps);
  if (!filing) return undefined;
  const recorded = figuresByName(filing);
  const differing = [...figures].filter(([name, value]) => recorded.get(name) !== value);
  return {
    filing,
    differences: differing.map(([name, value]) => `${name} is ${value}, not ${recorded.get(name) ?? 'absent'}`),
  };
}
