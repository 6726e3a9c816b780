import type { Assurance, Certainty, Warning } from '../../../projections/timeline/evidence';

/** The certainty and warnings of a bill. Rows with the same codes share one. */
export interface Outcome {
  readonly id: number;
  readonly certainty: Certainty;
  /** One for each code, with the message of the first row that had it. */
  readonly warnings: readonly Warning[];
  /** Whether a billed amount that differs from the total can be called an error. */
  readonly isWhole: boolean;
  rows: number;
}

/** The total is known to be out of date, not yet approved, or short of something that the row could have given. */
const UNSURE = ['stale', 'proposed', 'partial', 'weather-not-applied', 'credit-not-applied'];

export class Outcomes {
  private readonly known = new Map<string, Outcome>();

  of({ certainty, warnings: all }: Assurance): Outcome {
    const warnings = all.filter(({ code }, at) => all.findIndex((other) => other.code === code) === at);
    const key = `${certainty} ${warnings.map(({ code }) => code).join()}`;
    let outcome = this.known.get(key);
    if (!outcome) {
      const isWhole = !warnings.some(({ code }) => UNSURE.includes(code));
      this.known.set(key, (outcome = { id: this.known.size, certainty, warnings, isWhole, rows: 0 }));
    }
    return outcome;
  }

  used(): Outcome[] {
    return [...this.known.values()].filter(({ rows }) => rows > 0);
  }
}
