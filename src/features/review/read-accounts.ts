import { quoted } from '../../../events/values/error';
import { mention, type Names, say } from '../../../events/values/wording';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import type { Pace } from '../../platform/pace';
import { fileFault, pastLimit } from '../../platform/file-error';
import type { Rows } from '../../tables/rows';
import type { RowRequests } from '../rebill';
import { NO_DAY, SKIPPED, type UsageFile } from '../usage';
import { BillReader } from './bill-reader';
import { REVIEW_LIMITS } from './limits';
import type { Doubt, FileAccount, FileBill } from './file-bill';
import type { TermSets } from './term-sets';

const NO_ACCOUNT: Doubt = { code: 'no-account', reason: 'The row names no account.' };

/** People type one name in several ways. */
function comparableName(name: string): string {
  return /^[\d-]*$/.test(name) ? name : name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
}

/** A file's bills by account and meter, in the order of their first rows. `only` keeps to one account. */
export async function readAccounts(
  file: UsageFile,
  {
    requests,
    tariff,
    termSets,
    names,
    pace,
  }: { requests: RowRequests; tariff: Tariff; termSets: TermSets; names: Names; pace: Pace },
  only: string | undefined,
): Promise<FileAccount[]> {
  const reader = new BillReader(file, requests, tariff, termSets, names);
  const accounts = new Map<string, FileAccount>();
  const hasAccounts = file.places.has('account');
  let last: FileAccount | undefined;
  let count = 0;

  function findAccount(rows: Rows, row: number, bill: FileBill): FileAccount {
    const [account, meter] = [reader.text(rows, row, 'account'), reader.text(rows, row, 'meter')];
    const above = last?.bills.at(-1);
    // Merged cells name an account on its first row only. The dates must show that the row goes with the one above.
    const follows =
      bill.from !== NO_DAY && above && (above.to === bill.from || above.from === bill.to || above.to === bill.to);
    if (hasAccounts && account === '' && last?.account && follows && !reader.text(rows, row, 'site')) return last;
    if (hasAccounts && account === '') [bill.fault, bill.termSet] = [bill.fault ?? NO_ACCOUNT, undefined];
    const site = (): string | null => (account !== '' && reader.text(rows, row, 'site')) || null;
    return entryOf(accounts, `${comparableName(account)}\n${comparableName(meter)}`, () => ({
      account: account || null,
      meter: meter || null,
      site: site(),
      bills: [],
    }));
  }

  for await (const periods of file.periods) {
    const { rows, states } = periods;
    for (let row = 0; row < rows.count; row++) {
      if (states[row] === SKIPPED) continue;
      const bill = reader.read(periods, row);
      const { account, bills } = (last = findAccount(rows, row, bill));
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
  return [...accounts.values()].filter(({ account }) => only === undefined || account === only);
}
