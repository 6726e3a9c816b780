import { RatebookError } from '../../../events/values/error';
import { addFigures, type Figure } from '../../../events/values/figure';
import type { Names } from '../../../events/values/wording';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { type Warning, weakest } from '../../../projections/timeline/evidence';
import type { Pace } from '../../platform/pace';
import { tellProgress } from '../../platform/progress';
import { FINDING_CODES, type Review } from './answer';
import { type FileAccount, sum } from './file-bill';
import { unjudgedCount } from './report';
import type { ReviewedAccount, StartedReview } from './review-account';

const MOST_FINDINGS = 200_000;

/** An account's name is anyone's text, so little of it goes into the file's. No two differ only in letter case. */
function claimNamer(): (account: FileAccount) => string {
  const taken = new Map<string, number>();
  return ({ account, site, name: whole }) => {
    const words = `claim ${(account ?? site) === null ? '' : whole}`.match(/[A-Za-z\d]+/g) ?? [];
    const name = words.join('-').slice(0, 80);
    const count = (taken.get(name.toLowerCase()) ?? 0) + 1;
    taken.set(name.toLowerCase(), count);
    return `${name}${count > 1 ? `_${count}` : ''}.docx`;
  };
}

/** Reviews the `chosen` accounts. `all` the file's show what markups are usual, so an account's review is the same alone. */
export async function reviewAccounts(
  all: readonly FileAccount[],
  chosen: readonly FileAccount[],
  start: (account: FileAccount) => StartedReview,
  names: Names,
  pace: Pace,
): Promise<ReviewedAccount[]> {
  const started = new Map<FileAccount, StartedReview>();
  for (const account of all) {
    tellProgress('Reviewing the accounts', started.size, all.length);
    started.set(account, start(account));
    if (pace.isDue) await pace.rest();
  }
  const rates = [...started.values()].flatMap(({ rate }) => rate ?? []).sort((a, b) => a - b);
  const reviewed: ReviewedAccount[] = [];
  const claimName = claimNamer();
  let findings = 0;
  for (const account of chosen) {
    const done = (started.get(account) as StartedReview).finish(rates, names, claimName);
    reviewed.push(done);
    if ((findings += done.findings.length) > MOST_FINDINGS) {
      const message = `The file has more than ${MOST_FINDINGS} findings, which is the limit. Check how it is read on a part of it.`;
      throw new RatebookError('too-large', message);
    }
    if (pace.isDue) await pace.rest();
  }
  return reviewed;
}

const addUp = <T>(all: readonly T[], amount: (each: T) => Figure): Figure => addFigures(['0.00', ...all.map(amount)]);

export function sumUp(reviewed: ReviewedAccount[]): Pick<Review, 'totals' | 'accounts' | 'certainty' | 'warnings'> {
  const accounts = reviewed.map(({ review }) => review).sort((a, b) => Number(b.atStake) - Number(a.atStake));
  const [claims, findings] = [accounts.filter(({ claim }) => claim), accounts.flatMap((it) => it.findings)];
  const outcomes = reviewed.flatMap(({ bills }) => bills.flatMap((bill) => bill.priced?.outcome ?? []));
  const warnings = new Map<string, Warning & { rows: number }>();
  for (const outcome of outcomes)
    for (const warning of outcome.warnings) getOrCreate(warnings, warning.code, () => ({ ...warning, rows: 0 })).rows++;
  const totals = {
    accounts: accounts.length,
    bills: sum(accounts, ({ bills }) => bills),
    cancelled: sum(reviewed, ({ cancelled }) => cancelled),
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
  const certainty = outcomes.length > 0 ? weakest(outcomes.map((it) => it.certainty)) : null;
  return { totals, accounts, certainty, warnings: [...warnings.values()] };
}
