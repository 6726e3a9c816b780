import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that outlives any one view. A component that calls `use` is drawn again when it is set. */
export class Shared<T> {
  private readonly listeners = new Set<() => void>();

  constructor(public value: T) {}

  set(value: T): void {
    this.value = value;
    for (const listener of this.listeners) listener();
  }

  use(): T {
    const [, setSeen] = useState(() => this.value);
    useLayoutEffect(() => {
      const update = (): void => setSeen(() => this.value);
      this.listeners.add(update);
      update();
      return () => void this.listeners.delete(update);
    }, [this]);
    return this.value;
  }
}

const kept = new Map<string, unknown>();

export function sharedAs<T>(name: string, initial: T): Shared<T> {
  if (!kept.has(name)) kept.set(name, new Shared(initial));
  return kept.get(name) as Shared<T>;
}

export type Update<T> = (changes: Partial<T>) => void;

/** Work in hand that an address cannot hold, such as a file. It outlasts a look at another view, but not a reload. */
export function useKept<T extends object>(name: string, initial: T): [T, Update<T>] {
  const shared = sharedAs(name, initial);
  return [shared.use(), (changes) => shared.set({ ...shared.value, ...changes })];
}
