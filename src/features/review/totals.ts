import { addFigures, type Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { type Warning, weakest } from '../../../projections/timeline/evidence';
import { FINDING_CODES, type Review } from './answer';
import { sum } from './file-bill';
import { unjudgedCount } from './report';
import type { ReviewedAccount } from './review-account';

const addUp = <T>(all: readonly T[], amount: (each: T) => Figure): Figure => addFigures(['0.00', ...all.map(amount)]);

export function sumUp(
  reviewed: readonly ReviewedAccount[],
): Pick<Review, 'totals' | 'accounts' | 'certainty' | 'warnings'> {
  const accounts = reviewed.map(({ review }) => review).sort((a, b) => Number(b.atStake) - Number(a.atStake));
  const [claims, findings] = [accounts.filter(({ claim }) => claim), accounts.flatMap((it) => it.findings)];
  const outcomes = reviewed.flatMap(({ settled }) =>
    settled.pricer.bills.flatMap((bill) => bill.priced?.outcome ?? []),
  );
  const warnings = new Map<string, Warning & { rows: number }>();
  for (const outcome of outcomes)
    for (const warning of outcome.warnings) getOrCreate(warnings, warning.code, () => ({ ...warning, rows: 0 })).rows++;
  const totals = {
    accounts: accounts.length,
    bills: sum(accounts, ({ bills }) => bills),
    cancelled: sum(reviewed, ({ settled }) => settled.sequence.cancelled),
    unjudged: sum(accounts, unjudgedCount),
    billed: addUp(accounts, ({ billed }) => billed),
    total: addUp(accounts, ({ total }) => total),
    findings: FINDING_CODES.map((code) => {
      const found = findings.filter((it) => it.code === code);
      return { code, count: found.length, amount: addUp(found, ({ amount }) => amount) };
    }),
    owed: addUp(claims, ({ owed }) => owed),
    claims: claims.length,
    saving: addUp(accounts, ({ cheapest }) => cheapest?.saving ?? '0'),
  };
  const certainty = outcomes.length > 0 ? weakest([...new Set(outcomes)].map((it) => it.certainty)) : null;
  return { totals, accounts, certainty, warnings: [...warnings.values()] };
}
