/** Keeps the values that were asked for last, up to a total weight. By default each weighs 1. */
export class RecentCache<T, Key = string> {
  private readonly values = new Map<Key, T>();
  private weight = 0;

  constructor(
    private readonly most: number,
    private readonly weightOf: (value: T, key: Key) => number = () => 1,
  ) {}

  find(key: Key): T | undefined {
    const value = this.values.get(key);
    if (value === undefined) return undefined;
    this.values.delete(key);
    this.values.set(key, value);
    return value;
  }

  get(key: Key, make: () => T): T {
    return this.find(key) ?? this.add(key, make());
  }

  clear(): void {
    this.values.clear();
    this.weight = 0;
  }

  private add(key: Key, value: T): T {
    this.values.set(key, value);
    this.weight += this.weightOf(value, key);
    for (const [oldKey, old] of this.values) {
      if (this.weight <= this.most) break;
      this.values.delete(oldKey);
      this.weight -= this.weightOf(old, oldKey);
    }
    return value;
  }
}
