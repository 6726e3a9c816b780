import { RatebookError } from '../../../events/values/error';
import { entryOf } from '../../../projections/ordering/sorted-list';
import { type Warning, weakest } from '../../../projections/timeline/evidence';
import { type AccountReview, FINDING_CODES, type Review } from './answer';
import { REVIEW_LIMITS } from './limits';
import type { Outcome } from './pricer';
import type { Proof, ReviewedAccount } from './review-account';
import { fromCents } from './file-bill';

/** An account that is owed money. */
export interface Claim {
  readonly file: string;
  readonly review: AccountReview;
  readonly proofs: readonly Proof[];
}

/** Adds the accounts up as they are reviewed. */
export class Portfolio {
  readonly claims: Claim[] = [];
  private readonly accounts: { review: AccountReview; atStake: number }[] = [];
  private readonly counts = { bills: 0, cancelled: 0, unjudged: 0, findings: 0 };
  private readonly cents = { billed: 0n, total: 0n, owed: 0n, saving: 0n };
  private readonly findings = new Map(FINDING_CODES.map((code) => [code, { count: 0, cents: 0n }]));
  private readonly outcomes = new Map<Outcome, number>();
  private readonly files = new Map<string, number>();

  add({ review: given, proofs, pricedBills, cancelled, sums }: ReviewedAccount): void {
    const { counts, cents, outcomes } = this;
    const review = { ...given, claim: sums.owed > 0 ? this.fileFor(given) : null };
    if (review.claim !== null) this.claims.push({ file: review.claim, review, proofs });
    this.accounts.push({ review, atStake: sums.atStake });
    counts.bills += review.bills;
    counts.cancelled += cancelled;
    for (const { lines } of review.unjudged) counts.unjudged += lines.length;
    for (const key of ['billed', 'total', 'saving'] as const) cents[key] += BigInt(sums[key]);
    cents.owed += BigInt(Math.max(0, sums.owed));
    for (const { outcome } of pricedBills.values()) outcomes.set(outcome, (outcomes.get(outcome) ?? 0) + 1);
    for (const { code, amount } of proofs) {
      const found = entryOf(this.findings, code, () => ({ count: 0, cents: 0n }));
      found.count++;
      found.cents += BigInt(amount);
    }
    if ((counts.findings += proofs.length) > REVIEW_LIMITS.findings) {
      const message = `The file has more than ${REVIEW_LIMITS.findings} findings, which is the limit. Check how it is read on a part of it.`;
      throw new RatebookError('too-large', message);
    }
  }

  result(): Pick<Review, 'totals' | 'accounts' | 'certainty' | 'warnings'> {
    const { counts, cents } = this;
    const warnings = new Map<string, Warning & { rows: number }>();
    for (const [outcome, rows] of this.outcomes)
      for (const warning of outcome.warnings)
        entryOf(warnings, warning.code, () => ({ ...warning, rows: 0 })).rows += rows;
    return {
      totals: {
        accounts: this.accounts.length,
        bills: counts.bills,
        cancelled: counts.cancelled,
        unjudged: counts.unjudged,
        billed: fromCents(cents.billed),
        total: fromCents(cents.total),
        findings: [...this.findings].map(([code, found]) => ({
          code,
          count: found.count,
          amount: fromCents(found.cents),
        })),
        owed: fromCents(cents.owed),
        claims: this.claims.length,
        saving: fromCents(cents.saving),
      },
      accounts: this.accounts.sort((a, b) => b.atStake - a.atStake).map(({ review }) => review),
      certainty: this.outcomes.size > 0 ? weakest([...this.outcomes.keys()].map(({ certainty }) => certainty)) : null,
      warnings: [...warnings.values()],
    };
  }

  /** An account's name is anyone's text, so little of it goes into the file's. No two differ only in letter case. */
  private fileFor({ account, name: whole }: Pick<AccountReview, 'account' | 'name'>): string {
    const words = `claim ${account === null ? '' : whole}`.match(/[A-Za-z\d]+/g) ?? [];
    const name = words.join('-').slice(0, 80);
    const count = (this.files.get(name.toLowerCase()) ?? 0) + 1;
    this.files.set(name.toLowerCase(), count);
    return `${name}${count > 1 ? `_${count}` : ''}.docx`;
  }
}
