import { setImmediate } from 'node:timers/promises';

const WORK_MS = 15;

/** Lets a server answer others in the midst of long work. `onRest` may throw to end the work. */
export class Pace {
  private since = performance.now();

  constructor(private readonly onRest?: () => void) {}

  get isDue(): boolean {
    return performance.now() - this.since > WORK_MS;
  }

  async rest(): Promise<void> {
    this.onRest?.();
    await setImmediate();
    this.since = performance.now();
  }
}
