import { quoted } from '../../../events/values/error';
import { mention, type Names, say } from '../../../events/values/wording';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Pace } from '../../platform/pace';
import { fileFault, pastLimit } from '../../platform/file-error';
import type { RowRequests } from '../rebill';
import { NO_DAY, type Periods, SKIPPED, type UsageFile } from '../usage';
import { type AccountTerms, comparableName, joinName } from './account-terms';
import { BillReader } from './bill-reader';
import { REVIEW_LIMITS } from './limits';
import type { Doubt, FileAccount } from './file-bill';
import { settleClass, splitBySite } from './settle-accounts';
import type { TermSets } from './term-sets';

const NO_ACCOUNT: Doubt = { code: 'no-account', reason: 'The row names no account.' };

interface Reading {
  readonly requests: RowRequests;
  readonly tariff: Tariff;
  readonly termSets: TermSets;
  readonly accountTerms: AccountTerms;
  readonly names: Names;
  readonly pace: Pace;
}

/** A file's bills by account, meter and site, in the order of their first rows. */
export async function readAccounts(
  file: UsageFile,
  { requests, tariff, termSets, accountTerms, names, pace }: Reading,
): Promise<FileAccount[]> {
  const reader = new BillReader(file, requests, tariff, termSets, names);
  const accounts = new Map<string, FileAccount>();
  const hasAccounts = file.places.has('account');
  let last: FileAccount | undefined;
  let count = 0;

  function findAccount({ rows, from, to }: Periods, row: number, site: string): FileAccount {
    const [account, meter] = [reader.text(rows, row, 'account'), reader.text(rows, row, 'meter')];
    const above = last?.bills.at(-1);
    // Merged cells name an account on its first row only. The dates must show that the row goes with the one above.
    const follows =
      from[row] !== NO_DAY && above && (above.to === from[row] || above.from === to[row] || above.to === to[row]);
    if (hasAccounts && account === '' && last?.account && follows && site === '') return last;
    return entryOf(accounts, `${comparableName(account)}\n${comparableName(meter)}`, () => ({
      name: joinName(account || 'No account named', meter),
      account: account || null,
      meter: meter || null,
      site: (account !== '' && site) || null,
      bills: [],
    }));
  }

  for await (const periods of file.periods) {
    const { rows, states } = periods;
    for (let row = 0; row < rows.count; row++) {
      if (states[row] === SKIPPED) continue;
      const typedSite = reader.text(rows, row, 'site');
      const { account, meter, bills } = (last = findAccount(periods, row, typedSite));
      const site = typedSite || (bills.at(-1)?.site ?? '');
      const bill = reader.read(periods, row, site, accountTerms.find(account, meter, site));
      if (hasAccounts && account === null) [bill.fault, bill.termSet] = [bill.fault ?? NO_ACCOUNT, undefined];
      const advice = 'Split it by account.';
      if (++count > REVIEW_LIMITS.bills)
        throw pastLimit(file.name, bill.line, 'the file', REVIEW_LIMITS.bills, 'bills', advice);
      if (accounts.size > REVIEW_LIMITS.accounts)
        throw pastLimit(file.name, bill.line, 'the file', REVIEW_LIMITS.accounts, 'accounts', advice);
      if (bills.push(bill) > REVIEW_LIMITS.billsOfAccount) {
        const whose = account === null ? 'no account' : `the account ${quoted(account)}`;
        const reason = say`more than ${REVIEW_LIMITS.billsOfAccount} bills have ${whose}, and that is the limit. If another column names the account, give ${mention('columns', 'account=TITLE')}.`;
        throw fileFault('too-large', file.name, bill.line, reason);
      }
      if (row % 64 === 0 && pace.isDue) await pace.rest();
    }
  }
  accountTerms.checkAllUsed(file.name);
  const all = [...accounts.values()].flatMap((account) => (account.account === null ? account : splitBySite(account)));
  all.forEach(settleClass);
  return all;
}
