import { quoted } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Pace } from '../../platform/pace';
import { fileFault, pastLimit } from '../../platform/file-error';
import { leftOutNotes, NO_DAY, type Periods, SKIPPED } from '../usage';
import { type AccountTerms, comparableName, joinName } from './account-terms';
import type { BillReader } from './bill-reader';
import { type FileAccount, leaveUnpriced } from './file-bill';
import { settleAccounts } from './settle-accounts';

// A review holds its bills in memory.
const MOST_BILLS = 1_000_000;
const MOST_ACCOUNTS = 50_000;
const MOST_OF_ACCOUNT = 1000;
const SPLIT = 'Split it by account.';

/** A file's bills by account, meter and site, in the order of their first rows. */
export async function readAccounts(reader: BillReader, accountTerms: AccountTerms, pace: Pace): Promise<FileAccount[]> {
  const { file } = reader;
  const accounts = new Map<string, FileAccount>();
  const hasAccounts = file.places.has('account');
  let last: FileAccount | undefined;
  let heading = '';
  let count = 0;

  function findAccount({ rows, from, to }: Periods, row: number, site: string): FileAccount {
    const [account, meter] = [reader.text(rows, row, 'account'), reader.text(rows, row, 'meter')];
    const above = last?.bills.at(-1);
    // Merged cells name an account on its first row only. The dates must show that the row goes with the one above.
    const follows =
      from[row] !== NO_DAY && above && (above.to === from[row] || above.from === to[row] || above.to === to[row]);
    if (hasAccounts && account === '' && last?.account && follows && site === '') return last;
    return getOrCreate(accounts, `${comparableName(account)}\n${comparableName(meter)}`, () => ({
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
      if (states[row] === SKIPPED) {
        // A report may name each account only in a heading above its rows.
        const filled = rows.cells(row).filter(Boolean);
        if (!hasAccounts && filled.length <= 2) heading = filled.join(' ');
        continue;
      }
      const typedSite = reader.text(rows, row, 'site') || heading;
      const { account, meter, bills } = (last = findAccount(periods, row, typedSite));
      const site = typedSite || (bills.at(-1)?.site ?? '');
      const bill = reader.read(periods, row, site, accountTerms.find({ account, meter, site }));
      if (hasAccounts && account === null && (!bill.doubt || bill.doubt.code === 'no-class'))
        leaveUnpriced(bill, 'no-account', 'The row names no account.');
      if (++count > MOST_BILLS) throw pastLimit(file.name, bill.line, 'the file', MOST_BILLS, 'bills', SPLIT);
      if (accounts.size > MOST_ACCOUNTS)
        throw pastLimit(file.name, bill.line, 'the file', MOST_ACCOUNTS, 'accounts', SPLIT);
      if (bills.push(bill) > MOST_OF_ACCOUNT) {
        const whose = account === null ? 'no account' : `the account ${quoted(account)}`;
        const reason = say`more than ${MOST_OF_ACCOUNT} bills have ${whose}, and that is the limit. If another column names the account, give ${mention('columns', 'account=TITLE')}.`;
        throw fileFault('too-large', file.name, bill.line, reason);
      }
      if (row % 64 === 0 && pace.isDue) await pace.rest();
    }
  }
  accountTerms.checkAllUsed(file.name);
  const noBills = ['the file has no gas bills.', ...leftOutNotes(file.leftOut)].join(' ');
  if (count === 0) throw fileFault('empty-file', file.name, undefined, noBills);
  return settleAccounts([...accounts.values()]);
}
