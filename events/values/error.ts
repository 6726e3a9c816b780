import type { ErrorCode } from './error-code';
import { hasData, joinWords, libraryNames, type Names, say, worded, type Wording, type Words } from './wording';

/** One thing wrong with an input, and where it is. */
export interface Fault<Reason extends Words = string> {
  readonly file?: string;
  readonly line?: number;
  /** The key that is wrong, such as `changes[2].rates.R`. */
  readonly field?: string;
  readonly reason: Reason;
  /** The parts of `reason`. They are given only if it mentions an input, a date, an id or a key. */
  readonly wording?: Wording;
}

interface ErrorDetails {
  /** The request's field that is wrong, in camelCase. */
  readonly field?: string;
  readonly faults?: readonly Fault<Words>[];
}

/** Bad input, or no answer on record. The message is for people, the code for programs. */
export class RatebookError extends Error {
  override readonly name: string = 'RatebookError';
  readonly field: string | undefined;
  readonly faults: readonly Fault[];
  /** The message in parts, with each input that it names as data. */
  readonly wording: Wording;
  private readonly faultWords: readonly Fault<Words>[];

  constructor(
    readonly code: ErrorCode,
    message: Words,
    details: ErrorDetails = {},
  ) {
    super(worded(message));
    this.wording = say`${message}`;
    this.field = details.field;
    this.faultWords = details.faults ?? [];
    this.faults = this.faultsIn(libraryNames);
  }

  /** @internal */
  faultsIn(names: Names): Fault[] {
    return this.faultWords.map(({ reason, ...fault }) => ({
      ...fault,
      reason: worded(reason, names),
      ...(hasData(reason) && { wording: reason }),
    }));
  }
}

export function badField(field: string, message: Words): RatebookError {
  return new RatebookError('bad-input', message, { field });
}

/** Gives the result of `work`, or the `RatebookError` that it throws. */
export function attempt<T>(work: () => T): T | RatebookError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RatebookError) return error;
    throw error;
  }
}

/** The store is unreachable or damaged: asking differently won't help. */
export class StoreError extends RatebookError {
  override readonly name: string = 'StoreError';
}

const FAULTS_SHOWN = 100;

export function describeFault({ file, line, field, reason, wording }: Fault<Words>): Wording {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return joinWords([place, field ?? '', wording ?? reason].filter(Boolean), ': ');
}

export function refusal(
  code: ErrorCode,
  summary: Words,
  faults: readonly Fault<Words>[],
  field?: string,
): RatebookError {
  const lines = faults.slice(0, FAULTS_SHOWN).map(describeFault);
  if (faults.length > FAULTS_SHOWN) lines.push([`and ${faults.length - FAULTS_SHOWN} more`]);
  return new RatebookError(code, joinWords([summary, ...lines], '\n  '), { faults, field });
}

/** A user's text, short and on one line, for use in a message. */
export function quoted(text: unknown): string {
  const shown = typeof text === 'string' ? text : String(text);
  return JSON.stringify(shown.length > 60 ? `${shown.slice(0, 60)}…` : shown);
}
