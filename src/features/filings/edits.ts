import type { Change, RateChange, RuleChange } from '../../../events/filings/change';
import { classesOf, isRuleChange, valuesOf } from '../../../events/filings/change-values';
import type { FilingCommit } from '../../../events/log/commit';
import { filingOf } from '../../../events/log/filing-events';
import { canonicalJson } from '../../../events/values/canonical-json';
import { describePath, isList, isRecord, type Path } from '../../../events/values/forms/form';
import { groupBy } from '../../../projections/ordering/sorted-list';

type ChangeName = Pick<RuleChange, 'rule' | 'id'> | Pick<RateChange, 'charge' | 'component'>;

/** One value that a correction changes in the filing. */
export interface Edit {
  /** Such as `title`, or `volumetric base: rates.2`. */
  readonly field: string;
  /** The same as data: the change, unless the value is in the filing's heading, and the keys that lead to the value. */
  readonly change: ChangeName | null;
  readonly path: Path;
  /** Null where the version lacks it. */
  readonly before: string | null;
  readonly after: string | null;
}

/** A value as people write it, with no brackets or quotes of JSON. */
function inWords(value: unknown): string {
  if (isList(value)) return value.map(inWords).join(value.some(isRecord) ? '; ' : ', ') || 'none';
  if (!isRecord(value)) return String(value);
  const pairs = Object.entries(value).map(
    ([key, it]) => `${key}: ${typeof it === 'object' ? `(${inWords(it)})` : inWords(it)}`,
  );
  return pairs.sort().join(', ') || 'none';
}

const written = (value: unknown): string | null => (value === undefined ? null : inWords(value));

function editsIn(
  before: unknown,
  after: unknown,
  path: Path,
): { path: Path; before: string | null; after: string | null }[] {
  if (canonicalJson(before ?? null) === canonicalJson(after ?? null)) return [];
  if (isRecord(before) && isRecord(after)) {
    return Object.keys({ ...before, ...after }).flatMap((key) => editsIn(before[key], after[key], [...path, key]));
  }
  if (isList(before) && isList(after)) {
    if (before.length === after.length) return before.flatMap((item, at) => editsIn(item, after[at], [...path, at]));
    const only = (list: readonly unknown[], other: readonly unknown[]): string | null =>
      list
        .map(written)
        .filter((item) => !other.map(written).includes(item))
        .join('; ') || null;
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

/** What a change that is added or taken out sets. */
function contentsOf(change: Change): string {
  if (isRuleChange(change)) return inWords(change.with);
  const values = valuesOf(change).map(
    ({ code, component, value }) => `${inWords(value)} for class ${code}${change.restates ? ` (${component})` : ''}`,
  );
  return values.join('; ') || 'none';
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
  const inHeader = editsIn(was, is, []).map((edit) => ({ field: describePath(edit.path), change: null, ...edit }));
  const inChanges = paired(old.changes, current.changes).flatMap(([before, after]): Edit[] => {
    const made = (after ?? before) as Change;
    const name = nameOf(made);
    const change = isRuleChange(made)
      ? { rule: made.rule, ...(made.id && { id: made.id }) }
      : { charge: made.charge, ...(made.component && { component: made.component }) };
    if (!before || !after) {
      return [
        {
          field: name,
          change,
          path: [],
          before: before ? contentsOf(before) : null,
          after: after ? contentsOf(after) : null,
        },
      ];
    }
    return editsIn(before, after, []).map((edit) => ({
      field: `${name}: ${describePath(edit.path)}`,
      change,
      ...edit,
    }));
  });
  return [...inHeader, ...inChanges];
}
