/** A review holds its bills in memory. `docs/review.md` states each limit. */
export const REVIEW_LIMITS = {
  bills: 1_000_000,
  accounts: 50_000,
  billsOfAccount: 1000,
  findings: 200_000,
  claims: 2000,
} as const;
