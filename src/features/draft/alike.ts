// Nearly every step of a draft asks which prices agree in some of their fields.
import { canonicalJson } from '../../../events/values/canonical-json';
import { groupBy } from '../../../projections/ordering/sorted-list';

export type Group<T> = [T, ...T[]];
/** The name of a field, or a function that works one out. */
type Field<T> = keyof T | ((item: T) => unknown);

function toKey<T>(item: T, fields: readonly Field<T>[]): string {
  const values = fields.map((field) => (typeof field === 'function' ? field(item) : item[field]));
  return values.map((value) => (typeof value === 'string' ? value : canonicalJson(value ?? null))).join('\0');
}

export const isAlike = <T>(a: T, b: T, ...fields: Field<T>[]): boolean => toKey(a, fields) === toKey(b, fields);

/** The items in groups that agree in all the fields, in the order in which they first appear. */
export function groupAlike<T>(items: readonly T[], ...fields: Field<T>[]): Group<T>[] {
  return (items.length === 1 ? [[...items]] : [...groupBy(items, (it) => toKey(it, fields)).values()]) as Group<T>[];
}

/** The first item of each such group. */
export const distinct = <T>(items: readonly T[], ...fields: Field<T>[]): T[] =>
  groupAlike(items, ...fields).map(([first]) => first);

/** Gives a function that finds the items that agree with one in all the fields. Its first call indexes them. */
export function findAlike<T>(items: readonly T[], ...fields: Field<T>[]): (item: T) => readonly T[] {
  const key = (item: T): string => toKey(item, fields);
  let groups: Map<string, T[]> | undefined;
  return (item) => (items.length > 0 && (groups ??= groupBy(items, key)).get(key(item))) || [];
}
