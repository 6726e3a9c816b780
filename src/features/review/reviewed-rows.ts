import { dayFromNumber } from '../../../events/values/calendar';
import { shownQuantity } from '../../../events/values/units';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { NO_DAY } from '../usage';
import type { RowVerdict } from './answer';
import { type FileAccount, fromCents } from './file-bill';
import type { ReviewedAccount } from './review-account';

const calendarDay = (day: number): string | null => (day === NO_DAY ? null : dayFromNumber(day));

/** What the review made of each of an account's rows. A row is in error only if the review has a finding for it. */
export function rowVerdicts({ bills }: FileAccount, reviewed: ReviewedAccount): RowVerdict[] {
  const { review, proofs, pricedBills, doubts, counted } = reviewed;
  const findings = groupBy(proofs, ({ bill }) => bill);
  const isCounted = new Set(counted);
  return bills.map((bill) => {
    const [priced, doubt, found = []] = [pricedBills.get(bill), doubts.get(bill), findings.get(bill)];
    const error = found.find(({ code }) => code !== 'gap' && code !== 'overlap');
    const verdict = error?.code ?? (doubt ? 'not-judged' : isCounted.has(bill) ? 'matches' : 'cancelled');
    const terms = (priced?.termSet ?? bill.termSet)?.terms;
    return {
      line: bill.line,
      account: review.account,
      meter: review.meter,
      site: bill.site || review.site,
      invoice: bill.invoice || null,
      class: terms?.code ?? null,
      options: terms?.options ?? {},
      from: calendarDay(bill.from),
      to: calendarDay(bill.to),
      therms: shownQuantity(bill.therms) || null,
      billed: bill.billed === undefined ? null : fromCents(bill.billed),
      total: priced ? fromCents(priced.total) : null,
      certainty: priced?.outcome.certainty ?? null,
      markupPercent: review.markupPercent,
      verdict,
      difference: error || verdict === 'matches' ? fromCents(found.reduce((sum, { amount }) => sum + amount, 0)) : null,
      reason: [...found.map(({ message }) => message), doubt?.reason].filter(Boolean).join(' '),
    };
  });
}
