import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Assurance, Certainty, Warning } from '../../../projections/timeline/evidence';

/** The certainty and warnings of a bill. Rows with the same codes share one. */
export interface Outcome {
  readonly id: number;
  readonly certainty: Certainty;
  readonly codes: readonly string[];
  /** Whether a billed amount that differs from the total can be called an error. */
  readonly isWhole: boolean;
  /** Whether a larger amount may only hold taxes that the book lacks. */
  readonly mayHoldTax: boolean;
  rows: number;
  /** The first row that was billed with it, whose messages the summary quotes. */
  first: { readonly order: number; readonly warnings: readonly Warning[] } | undefined;
}

/** The total may be out of date, not yet approved, or short of something that the row could have given. */
const UNSURE = [
  'stale',
  'proposed',
  'partial',
  'missing-revisions',
  'weather-not-applied',
  'credit-not-applied',
  'unusual-length',
];

export class Outcomes {
  private readonly known = new Map<string, Outcome>();

  /** `isGasOnly` says that the billed amounts are the gas charges, with no tax in them. */
  constructor(private readonly isGasOnly: boolean) {}

  of({ certainty, warnings }: Assurance): Outcome {
    const codes = [...new Set(warnings.map(({ code }) => code))];
    return getOrCreate(this.known, `${certainty} ${codes.join()}`, () => {
      const isWhole = !codes.some((code) => UNSURE.includes(code));
      const mayHoldTax = !this.isGasOnly && codes.includes('not-on-record');
      return { id: this.known.size, certainty, codes, isWhole, mayHoldTax, rows: 0, first: undefined };
    });
  }

  used(): Outcome[] {
    return [...this.known.values()].filter(({ rows }) => rows > 0);
  }
}
