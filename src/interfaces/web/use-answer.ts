import { useLayoutEffect, useState } from 'preact/hooks';
import type { Request } from './api';
import { asProblem, type Problem } from './problem';
import { Shared } from './kept';
import { token } from './token';

export interface Asked<T> {
  /** While `busy`, this is still the answer to the request before. */
  readonly answer: T | undefined;
  readonly problem: Problem | undefined;
  readonly busy: boolean;
  readonly retry: () => void;
}

const PATIENCE_MS = 2000;

/** For each request that is taking long, the way to send it again. */
export const slowRequests = new Shared<readonly (() => void)[]>([]);

/** Sends the request whenever its key or the token changes. A reply to an earlier one is dropped, however late it comes. */
export function useAnswer<T>(wanted: Request<T> | false | '' | null | undefined): Asked<T> {
  const request = wanted || undefined;
  const [attempt, setAttempt] = useState(0);
  const [settled, setSettled] = useState<{ key?: string; answer?: T; problem?: Problem }>({});
  const caller = token.use();
  const key = request && `${attempt} ${caller} ${request.key}`;
  const retry = (): void => setAttempt(attempt + 1);
  useLayoutEffect(() => {
    if (!request) {
      setSettled({});
      return;
    }
    const controller = new AbortController();
    const timer = setTimeout(() => slowRequests.set([...slowRequests.value, retry]), PATIENCE_MS);
    const stopWaiting = (): void => {
      clearTimeout(timer);
      if (slowRequests.value.includes(retry)) slowRequests.set(slowRequests.value.filter((it) => it !== retry));
    };
    const settle = (outcome: typeof settled): void => {
      stopWaiting();
      if (!controller.signal.aborted) setSettled({ key, ...outcome });
    };
    request.send(controller.signal).then(
      (answer) => settle({ answer }),
      (error: unknown) => settle({ problem: asProblem(error) }),
    );
    return () => {
      stopWaiting();
      controller.abort();
    };
  }, [key]);
  return {
    answer: request && settled.answer,
    problem: settled.key === key ? settled.problem : undefined,
    busy: request !== undefined && settled.key !== key,
    retry,
  };
}

/** Several requests as one, which is refused if any of them is. */
export function together<const T extends readonly unknown[]>(...all: { [K in keyof T]: Request<T[K]> }): Request<T> {
  return {
    key: all.map(({ key }) => key).join('\n'),
    send: (signal) => Promise.all(all.map((each) => each.send(signal))) as unknown as Promise<T>,
  };
}
