/** Puts back what was taken from a generator. Closing the result closes the generator, even before any is read. */
export async function putBack<T>(taken: T[], rest: AsyncGenerator<T, void>): Promise<AsyncGenerator<T, void>> {
  async function* all(): AsyncGenerator<T | undefined, void> {
    try {
      yield undefined;
      while (taken.length > 0) yield taken.shift();
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  const started = all();
  await started.next();
  return started as AsyncGenerator<T, void>;
}
