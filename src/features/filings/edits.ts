import type { Change } from '../../../events/filings/change';
import { summaryOfChange } from '../../../events/filings/change-summary';
import { classesOf, isRuleChange } from '../../../events/filings/change-values';
import type { FilingCommit } from '../../../events/log/commit';
import { filingOf } from '../../../events/log/filing-events';
import { canonicalJson } from '../../../events/values/canonical-json';
import { describePath, isList, isRecord, type Path } from '../../../events/values/forms/form';
import { groupBy } from '../../../projections/ordering/sorted-list';

/** One value that a correction changes in the filing. */
export interface Edit {
  /** Such as `title`, or `volumetric base: rates.2`. */
  readonly field: string;
  /** Null where the version lacks it. */
  readonly before: string | null;
  readonly after: string | null;
}

const written = (value: unknown): string | null =>
  value === undefined ? null : typeof value === 'string' ? value : canonicalJson(value);

function editsIn(
  before: unknown,
  after: unknown,
  path: Path,
): { path: Path; before: string | null; after: string | null }[] {
  if (written(before) === written(after)) return [];
  if (isRecord(before) && isRecord(after)) {
    return Object.keys({ ...before, ...after }).flatMap((key) => editsIn(before[key], after[key], [...path, key]));
  }
  if (isList(before) && isList(after)) {
    if (before.length === after.length) return before.flatMap((item, at) => editsIn(item, after[at], [...path, at]));
    const only = (list: readonly unknown[], other: readonly unknown[]): string | null =>
      list
        .map(written)
        .filter((item) => !other.map(written).includes(item))
        .join(', ') || null;
    if ([...before, ...after].some(isRecord))
      return [{ path, before: only(before, after), after: only(after, before) }];
  }
  return [{ path, before: written(before), after: written(after) }];
}

function nameOf(change: Change): string {
  return (isRuleChange(change) ? [change.rule, change.id] : [change.charge, change.component ?? 'restated'])
    .filter(Boolean)
    .join(' ');
}

/** Pairs each change with its earlier self, wherever it now stands in the file: the most alike first. */
function paired(old: readonly Change[], current: readonly Change[]): [Change | undefined, Change | undefined][] {
  const likenesses: ((change: Change) => string)[] = [
    canonicalJson,
    (it) =>
      canonicalJson([nameOf(it), classesOf(it).toSorted(), it.when ?? null, it.months ?? null, it.effective ?? null]),
    nameOf,
  ];
  const earlier = new Map<Change, Change>();
  const left = new Set(old);
  for (const keyOf of likenesses) {
    const candidates = groupBy(left, keyOf);
    for (const change of current) {
      const match = earlier.has(change) ? undefined : candidates.get(keyOf(change))?.shift();
      if (match && left.delete(match)) earlier.set(change, match);
    }
  }
  return [
    ...current.map((change): [Change | undefined, Change] => [earlier.get(change), change]),
    ...[...left].map((change): [Change, undefined] => [change, undefined]),
  ];
}

/** What differs between two versions of a filing. */
export function editsOf(old: FilingCommit, current: FilingCommit): Edit[] {
  const [was, is] = [old, current].map(({ opening }) => filingOf(opening, []));
  const inHeader = editsIn(was, is, []).map(({ path, ...values }) => ({ field: describePath(path), ...values }));
  const inChanges = paired(old.changes, current.changes).flatMap(([before, after]): Edit[] => {
    const name = nameOf((after ?? before) as Change);
    if (!before || !after) {
      return [
        { field: name, before: before ? summaryOfChange(before) : null, after: after ? summaryOfChange(after) : null },
      ];
    }
    return editsIn(before, after, []).map(({ path, ...values }) => ({
      field: `${name}: ${describePath(path)}`,
      ...values,
    }));
  });
  return [...inHeader, ...inChanges];
}
