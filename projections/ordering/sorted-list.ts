import { compareText } from '../../events/values/calendar';

/** The index of the last item that passes, in a list where those that pass come first; -1 if none does. */
export function lastIndexWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Sorts when it is read, so that a replay is linear whatever the order of recording. */
export class SortedList<T> {
  private readonly list: T[] = [];
  private sorted = true;

  constructor(private readonly compare: (a: T, b: T) => number) {}

  add(item: T): void {
    this.sorted &&= this.list.length === 0 || this.compare(this.list.at(-1) as T, item) <= 0;
    this.list.push(item);
  }

  get items(): readonly T[] {
    if (!this.sorted) this.list.sort(this.compare);
    this.sorted = true;
    return this.list;
  }
}

export function getOrCreate<K, V>(
  map: Pick<Map<K, V>, 'get'> & { set(key: K, value: V): unknown },
  key: K,
  create: (key: K) => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create(key)));
  return value;
}

export function groupBy<T, K>(items: Iterable<T>, groupKey: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = groupKey(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** As `flat`, which takes ten times as long. */
export function joinLists<T>(lists: readonly (readonly T[])[]): T[] {
  const all: T[] = [];
  for (const list of lists) list.forEach((item) => all.push(item));
  return all;
}

export function byKey<V>(map: ReadonlyMap<string, V>): [string, V][] {
  return [...map].sort(([a], [b]) => compareText(a, b));
}
