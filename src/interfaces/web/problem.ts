import type { ProblemDocument } from '../http/problem';

/** Why there is no answer. The status is 0 where the server was not reached. */
export class Problem extends Error {
  readonly code: string;
  readonly field: string;
  /** Each thing that is wrong with a file. */
  readonly faults: NonNullable<ProblemDocument['faults']>;

  constructor(
    message: string,
    readonly status = 0,
    private readonly said: Partial<ProblemDocument> = {},
  ) {
    super(message);
    ({ code: this.code = '', field: this.field = '', faults: this.faults = [] } = said);
  }

  /** The value that the message advises for an input, if it advises one. */
  suggested(field: string): string | undefined {
    return this.said.wording?.flatMap((part) =>
      typeof part !== 'string' && 'field' in part && part.field === field ? part.value : [],
    )[0];
  }

  get wording(): ProblemDocument['wording'] {
    return this.said.wording;
  }
}

export function problemOf(said: Partial<ProblemDocument>, otherwise: string): Problem {
  return new Problem(said.detail ?? otherwise, said.status, said);
}

export function asProblem(error: unknown): Problem {
  return error instanceof Problem ? error : new Problem("The server's reply could not be read.");
}

/** The server understood the question and will not answer it, which trying again cannot change. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Problem && error.status > 0 && error.status < 500;
}
