import type { Pace } from '../../platform/pace';
import type { Tools } from './account-pricer';
import type { AccountTerms } from './account-terms';
import type { RowVerdict } from './answer';
import type { Basis } from './bill-comparer';
import type { FileAccount } from './file-bill';
import { objectionFromPeers } from './peer-markups';
import { Portfolio } from './portfolio';
import { findMarkup, reviewAccount } from './review-account';
import { rowVerdicts } from './reviewed-rows';

interface Reviewing extends Omit<Basis, 'objection'> {
  readonly tools: Tools;
  readonly accountTerms: AccountTerms;
  readonly wantsRows: boolean;
  readonly pace: Pace;
}

/** Reviews the `chosen` accounts. `all` the file's show what markups are usual, so an account's review is the same alone. */
export async function reviewAccounts(
  all: readonly FileAccount[],
  chosen: readonly FileAccount[],
  { tools, accountTerms, wantsRows, pace, ...shared }: Reviewing,
): Promise<{ portfolio: Portfolio; rows: RowVerdict[] }> {
  const basis = ({ account, meter, site }: FileAccount, objection: Basis['objection']): Basis => {
    const taxPercent = accountTerms.find(account, meter, site)?.taxPercent ?? shared.taxPercent;
    return { ...shared, taxPercent, objection };
  };
  const markups: number[] = [];
  for (const account of shared.taxPercent === undefined ? all : []) {
    const markup = findMarkup(
      account,
      tools,
      basis(account, (taxes) => taxes),
    );
    if (markup !== undefined) markups.push(markup);
    if (pace.isDue) await pace.rest();
  }
  const objection = objectionFromPeers(markups, shared.names);
  const portfolio = new Portfolio();
  const rows: RowVerdict[] = [];
  for (const account of chosen) {
    const reviewed = await reviewAccount(account, tools, basis(account, objection), pace);
    portfolio.add(reviewed);
    if (wantsRows) rows.push(...rowVerdicts(account, reviewed));
    account.bills.length = 0;
    if (pace.isDue) await pace.rest();
  }
  return { portfolio, rows: rows.sort((a, b) => a.line - b.line) };
}
