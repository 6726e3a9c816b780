import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';
import { RatebookError } from '../../events/values/error';

const WORK_MS = 15;

const signals = new AsyncLocalStorage<AbortSignal>();

/** Ends `work` at its next pause once the signal is aborted. */
export function cancellable<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  return signals.run(signal, work);
}

export async function letOthersRun(): Promise<void> {
  await setImmediate();
  if (signals.getStore()?.aborted) throw new RatebookError('output-closed', 'The caller left before the end.');
}

/** Lets a server answer others in the midst of long work. `onRest` may throw to end the work. */
export class Pace {
  private since = performance.now();

  constructor(private readonly onRest?: () => void) {}

  get isDue(): boolean {
    return performance.now() - this.since > WORK_MS;
  }

  async rest(): Promise<void> {
    this.onRest?.();
    await letOthersRun();
    this.since = performance.now();
  }
}
