import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Assurance, Certainty, Warning } from '../../../projections/timeline/evidence';

/** The certainty and warnings of a bill. Rows with the same codes share one. */
export interface Outcome {
  readonly id: number;
  readonly certainty: Certainty;
  readonly codes: readonly string[];
  /** Whether a billed amount that differs from the total can be called an error. */
  readonly isWhole: boolean;
  rows: number;
  /** The first row that was billed with it, whose messages the summary quotes. */
  first: { readonly order: number; readonly warnings: readonly Warning[] } | undefined;
}

/** The total is known to be out of date, not yet approved, or short of something that the row could have given. */
const UNSURE = ['stale', 'proposed', 'interim', 'partial', 'weather-not-applied', 'credit-not-applied'];

export class Outcomes {
  private readonly known = new Map<string, Outcome>();

  of({ certainty, warnings }: Assurance): Outcome {
    return this.withCodes(certainty, [...new Set(warnings.map(({ code }) => code))]);
  }

  /** This thread's outcome for one of the first thread's, whose rows so far come before any of ours. */
  adopt({ certainty, codes, first }: Outcome): Outcome {
    const own = this.withCodes(certainty, codes);
    own.first ??= first;
    return own;
  }

  used(): Outcome[] {
    return [...this.known.values()].filter(({ rows }) => rows > 0);
  }

  private withCodes(certainty: Certainty, codes: readonly string[]): Outcome {
    return entryOf(this.known, `${certainty} ${codes.join()}`, () => {
      const isWhole = !codes.some((code) => UNSURE.includes(code));
      return { id: this.known.size, certainty, codes, isWhole, rows: 0, first: undefined };
    });
  }
}
