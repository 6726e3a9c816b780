import type { ProblemDocument } from '../http/problem';

/** Why there is no answer. The status is 0 where the server was not reached. */
export class Problem extends Error {
  readonly code: string;
  readonly field: string;
  /** Each thing that is wrong with a file. */
  readonly faults: NonNullable<ProblemDocument['faults']>;
  readonly wording: ProblemDocument['wording'];

  constructor(
    message: string,
    readonly status = 0,
    said: Partial<ProblemDocument> = {},
  ) {
    super(message);
    ({ code: this.code = '', field: this.field = '', faults: this.faults = [], wording: this.wording } = said);
  }

  /** The server understood the question and will not answer it, which trying again cannot change. */
  get isRefusal(): boolean {
    return this.status > 0 && this.status < 500;
  }

  /** The value that the message advises for an input, if it advises one. */
  suggested(field: string): string | undefined {
    return this.wording?.flatMap((it) =>
      typeof it !== 'string' && 'field' in it && it.field === field ? it.value : [],
    )[0];
  }
}

export function asProblem(error: unknown): Problem {
  return error instanceof Problem ? error : new Problem("The server's reply could not be read.");
}
