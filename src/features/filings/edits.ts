import type { Change, RateChange, RuleChange } from '../../../events/filings/change';
import { changeName } from '../../../events/filings/change-summary';
import { changedClasses, isRuleChange, componentValues } from '../../../events/filings/change-values';
import type { Filing } from '../../../events/filings/filing';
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

export interface FilingEdit extends Edit {
  readonly filing: string;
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

const wordsOrNull = (value: unknown): string | null => (value === undefined ? null : inWords(value));

type Difference = Omit<Edit, 'field' | 'change'>;

function differences(before: unknown, after: unknown, path: Path = []): Difference[] {
  if ((before ?? null) === (after ?? null)) return [];
  if (isRecord(before) && isRecord(after))
    return Object.keys({ ...before, ...after }).flatMap((key) => differences(before[key], after[key], [...path, key]));
  if (isList(before) && isList(after)) {
    if (before.length === after.length)
      return before.flatMap((item, at) => differences(item, after[at], [...path, at]));
    const [was, is] = [before.map(inWords), after.map(inWords)];
    const only = (list: string[], other: string[]): string | null =>
      list.filter((it) => !other.includes(it)).join('; ') || null;
    if ([...before, ...after].some(isRecord)) return [{ path, before: only(was, is), after: only(is, was) }];
  }
  return [{ path, before: wordsOrNull(before), after: wordsOrNull(after) }];
}

/** What a change that is added or taken out sets. */
function describeContents(change: Change | undefined): string | null {
  if (!change) return null;
  if (isRuleChange(change)) return inWords(change.with);
  const values = componentValues(change).map(
    ({ code, component, value }) => `${inWords(value)} for class ${code}${change.restates ? ` (${component})` : ''}`,
  );
  return values.join('; ') || 'none';
}

/** Pairs each current item with its old version, by the first of the `likenesses` in which the two are equal. */
export function pairUp<T extends object>(
  old: readonly T[],
  current: readonly T[],
  likenesses: readonly ((item: T) => unknown[])[],
): [before: T | undefined, after: T | undefined][] {
  const earlier = new Map<T, T>();
  const left = new Set(old);
  for (const pick of likenesses) {
    if (left.size === 0) break;
    const likeness = (item: T): string => canonicalJson(pick(item).map((it) => it ?? null));
    const candidates = groupBy(left, likeness);
    for (const item of current) {
      const match = earlier.has(item) ? undefined : candidates.get(likeness(item))?.shift();
      if (match && left.delete(match)) earlier.set(item, match);
    }
  }
  return [
    ...current.map((item): [T | undefined, T] => [earlier.get(item), item]),
    ...[...left].map((item): [T, undefined] => [item, undefined]),
  ];
}

/** The ways to match a change with its old version, strictest first. None depends on its place in the file. */
const LIKENESSES: readonly ((change: Change) => unknown[])[] = [
  (it) => [it],
  (it) => [changeName(it), changedClasses(it).toSorted(), it.when, it.months, it.effective],
  (it) => [changeName(it)],
];

/** What differs between two headings, or two decisions. */
export function editsInKeys(old: object, current: object): Edit[] {
  return differences(old, current).map((edit) => ({ field: describePath(edit.path), change: null, ...edit }));
}

/** What differs between two versions of a filing. */
export function editsBetween(old: Filing, current: Filing): Edit[] {
  const inChanges = pairUp(old.changes, current.changes, LIKENESSES).flatMap(([before, after]): Edit[] => {
    const made = (after ?? before) as Change;
    const field = changeName(made);
    const change = isRuleChange(made)
      ? { rule: made.rule, id: made.id }
      : { charge: made.charge, component: made.component };
    if (!before || !after)
      return [{ field, change, path: [], before: describeContents(before), after: describeContents(after) }];
    return differences(before, after).map((edit) => ({
      field: `${field}: ${describePath(edit.path)}`,
      change,
      ...edit,
    }));
  });
  return [...editsInKeys({ ...old, changes: [] }, { ...current, changes: [] }), ...inChanges];
}
