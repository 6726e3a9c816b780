import { worded } from '../../../events/values/wording';
import type { ProblemDocument } from '../http/problem';
import { pageNames } from './messages';

/** Why there is no answer. The status is 0 where the server was not reached. */
export class Problem extends Error {
  constructor(
    message: string,
    readonly status = 0,
    readonly code = '',
    readonly field = '',
    /** Each thing that is wrong with a file. */
    readonly faults: ProblemDocument['faults'] = [],
  ) {
    super(message);
  }
}

export function problemOf(said: Partial<ProblemDocument>, otherwise: string): Problem {
  const message = said.wording ? worded(said.wording, pageNames) : (said.detail ?? otherwise);
  return new Problem(message, said.status, said.code, said.field, said.faults);
}

export function asProblem(error: unknown): Problem {
  return error instanceof Problem ? error : new Problem("The server's reply could not be read.");
}
