import { type Names, worded } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { NO_DAY } from '../usage';
import type { RowVerdict } from './answer';
import { fromCents, sum } from './file-bill';
import { hasAmount } from './report';
import { describeRow, type ReviewedAccount } from './review-account';

/** What the review made of each of an account's rows. A row is in error only if the review has a finding for it. */
export function rowVerdicts({ review, findings, settled }: ReviewedAccount, names: Names): RowVerdict[] {
  const byBill = groupBy(findings, ({ bill }) => bill);
  const standing = new Set(settled.sequence.bills);
  return settled.account.bills.map((bill) => {
    const { line, priced, partOf, from, to } = bill;
    const [found = [], doubt] = [byBill.get(bill), standing.has(bill) ? bill.doubt : undefined];
    const error = found.find(({ code }) => hasAmount(code));
    const verdict =
      error?.code ?? (doubt ? 'not-judged' : standing.has(bill) ? 'matches' : partOf ? 'part' : 'cancelled');
    const reasons = [
      ...found.map(({ message }) => message),
      doubt?.reason,
      partOf && `It was added to line ${partOf.line}.`,
    ];
    return {
      ...describeRow(bill),
      ...(from === NO_DAY && { from: null }),
      ...(to === NO_DAY && { to: null }),
      line,
      account: review.account,
      meter: review.meter,
      site: bill.site || review.site,
      options: (priced ?? bill).termSet?.terms.options ?? {},
      certainty: priced?.outcome.certainty ?? null,
      markupPercent: review.markupPercent,
      verdict,
      difference: error || verdict === 'matches' ? fromCents(sum(found, ({ amount }) => amount)) : null,
      reason: reasons.flatMap((words) => (words ? worded(words, names) : [])).join(' '),
    };
  });
}
