/** One thing wrong with an input, and where it is. */
export interface Fault {
  readonly file?: string;
  readonly line?: number;
  /** The key that is wrong, such as `changes[2].rates.R`. */
  readonly field?: string;
  readonly reason: string;
}

interface ErrorDetails {
  /** The request's field that is wrong, in camelCase. */
  readonly field?: string;
  readonly faults?: readonly Fault[];
}

/** Bad input, or no answer on record. The message is for people, the code for programs. */
export class RatebookError extends Error {
  override readonly name: string = 'RatebookError';
  readonly field: string | undefined;
  readonly faults: readonly Fault[];

  constructor(
    readonly code: string,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message);
    this.field = details.field;
    this.faults = details.faults ?? [];
  }
}

/** The store is unreachable or damaged: asking differently won't help. */
export class StoreError extends RatebookError {
  override readonly name: string = 'StoreError';
}

const FAULTS_SHOWN = 100;

export function describeFault({ file, line, field, reason }: Fault): string {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return [place, field, reason].filter(Boolean).join(': ');
}

export function refusal(code: string, summary: string, faults: readonly Fault[]): RatebookError {
  const lines = faults.slice(0, FAULTS_SHOWN).map(describeFault);
  if (faults.length > FAULTS_SHOWN) lines.push(`and ${faults.length - FAULTS_SHOWN} more`);
  return new RatebookError(code, [summary, ...lines].join('\n  '), { faults });
}

/** A user's text, short and on one line, for use in a message. */
export function quoted(text: unknown): string {
  const shown = typeof text === 'string' ? text : String(text);
  return JSON.stringify(shown.length > 60 ? `${shown.slice(0, 60)}…` : shown);
}
