import { useLayoutEffect, useState } from 'preact/hooks';

/** A value that outlives any one view. A component that calls `use` is drawn again when it is set. */
export class Shared<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    this.current = value;
    for (const listener of this.listeners) listener();
  }

  use(): T {
    const [, setSeen] = useState(() => this.current);
    useLayoutEffect(() => {
      const update = (): void => setSeen(() => this.current);
      this.listeners.add(update);
      update();
      return () => void this.listeners.delete(update);
    }, [this]);
    return this.current;
  }
}
