import { signal } from '@preact/signals';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Request } from './api';
import { asProblem, type Problem } from './problem';
import { token } from './session';

export interface Asked<T> {
  /** While `busy`, this is still the answer to the request before. */
  readonly answer?: T;
  /** It outlasts a refusal, for the fields in which to take the refused change back. */
  readonly lastAnswer?: T;
  readonly problem?: Problem;
  /** They stay while the next request runs, so that no field moves from under the pointer. */
  readonly faults: Problem['faults'];
  readonly busy: boolean;
  readonly retry: () => void;
}

/** Stands in for a request that cannot be made yet. */
export type Unasked = false | '' | null | undefined;

/** The requests that are under way, the oldest first. */
export const pending = signal<readonly { retry: () => void }[]>([]);

/** Sends the request whenever its key or the token changes. A reply to an earlier one is dropped, however late it comes. */
export function useRequest<T>(request: Request<T> | Unasked): Asked<T> {
  const [attempt, setAttempt] = useState(0);
  const [settled, setSettled] = useState<Partial<Asked<T>> & { key?: string }>({});
  const key = request ? `${attempt} ${token.value} ${request.key}` : undefined;
  const busy = key !== undefined && key !== settled.key;
  const retry = (): void => setAttempt(attempt + 1);
  useLayoutEffect(() => {
    if (!request) setSettled(({ lastAnswer }) => ({ lastAnswer }));
    if (!request || !busy) return;
    const [controller, own] = [new AbortController(), { retry }];
    const settle = (outcome: typeof settled): unknown => controller.signal.aborted || setSettled({ key, ...outcome });
    request.send(controller.signal).then(
      (answer) => settle({ answer, lastAnswer: answer }),
      (error: unknown) => settle({ problem: asProblem(error), lastAnswer: settled.lastAnswer }),
    );
    pending.value = [...pending.peek(), own];
    return () => {
      pending.value = pending.peek().filter((each) => each !== own);
      controller.abort();
    };
  }, [key, busy]);
  const { answer, lastAnswer, problem } = request ? settled : {};
  return { answer, lastAnswer, problem: busy ? undefined : problem, faults: problem?.faults ?? [], busy, retry };
}
