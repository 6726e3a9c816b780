import {
  days,
  type Formula,
  greatest,
  least,
  ONE,
  PERIOD,
  type RunInLoop,
  shareOfPeriod,
  type Span,
  sumOfRuns,
  ZERO,
} from '../formula/formula';
import { mechanism } from '../mechanism';
import { remeasure } from '../plan';

/** Each run's part is rounded, in the charge's own unit, but none takes more than is left, and the last takes all that. */
function roundedSplit(whole: Formula, run: RunInLoop, decimals: number): Formula {
  const part = (span: Span): Formula => whole.times(shareOfPeriod(span)).rounded(decimals);
  const left = greatest(ZERO, whole.minus(sumOfRuns(run.rates, { after: PERIOD.after, last: run.after }, part)));
  const isLast = greatest(ZERO, ONE.minus(days({ after: run.last, last: PERIOD.last })));
  return least(left, greatest(part(run), left.times(isLast)));
}

/** A tariff's own rounding of usage. Its ways of counting days and choosing rates hold for every mechanism, so the context has them. */
export const billing = mechanism({
  plan(outline, context) {
    const { 'usage-decimals': usageDecimals, 'split-decimals': decimals } = context.billing;
    if (usageDecimals === undefined && decimals === undefined) return outline;
    return remeasure(
      { ...outline, usageDecimals },
      {
        ...(usageDecimals !== undefined && { used: outline.measure.used.rounded(usageDecimals) }),
        ...(decimals !== undefined && { split: (whole, run) => roundedSplit(whole, run, decimals) }),
      },
    );
  },
});
