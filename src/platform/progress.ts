import { channel } from 'node:diagnostics_channel';

/** How far the present stage of some work has come. */
export interface Progress {
  /** What is being done, such as `Reading the files`. */
  readonly stage: string;
  /** From 0 to 1. Undefined where the size of the work is not known. */
  readonly share?: number;
}

/** Work that may take long publishes its progress here, and the command line shows it. */
export const PROGRESS = channel('ratebook:progress');

export function tellProgress(stage: string, done: number, total: number): void {
  if (PROGRESS.hasSubscribers)
    PROGRESS.publish({ stage, share: total > 0 ? done / total : undefined } satisfies Progress);
}

/** Wraps the callback of a list's `map` or `flatMap`, so that it tells how far through the list it is. */
export function withProgress<Item, Result>(
  stage: string,
  work: (item: Item, at: number) => Result,
): (item: Item, at: number, all: readonly Item[]) => Result {
  return (item, at, all) => {
    tellProgress(stage, at, all.length);
    return work(item, at);
  };
}
