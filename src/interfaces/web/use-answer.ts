import { useEffect, useState } from 'preact/hooks';
import { Problem, type Request } from './api';

export interface Asked<T> {
  /** While `busy`, this is still the answer to the request before. */
  readonly answer: T | undefined;
  readonly problem: Problem | undefined;
  readonly busy: boolean;
  readonly retry: () => void;
}

/** Sends the request whenever its key changes. A reply to an earlier one is dropped, however late it comes. */
export function useAnswer<T>(request: Request<T> | undefined): Asked<T> {
  const [attempt, setAttempt] = useState(0);
  const [settled, setSettled] = useState<{ key?: string; answer?: T; problem?: Problem }>({});
  const key = request && `${attempt} ${request.key}`;
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: typeof settled): void => {
      if (!controller.signal.aborted) setSettled({ key, ...outcome });
    };
    if (!request) settle({});
    request?.send(controller.signal).then(
      (answer) => settle({ answer }),
      (error: unknown) =>
        settle({ problem: error instanceof Problem ? error : new Problem("The server's reply could not be read.") }),
    );
    return () => controller.abort();
  }, [key]);
  return {
    answer: request && settled.answer,
    problem: settled.key === key ? settled.problem : undefined,
    busy: request !== undefined && settled.key !== key,
    retry: () => setAttempt(attempt + 1),
  };
}
