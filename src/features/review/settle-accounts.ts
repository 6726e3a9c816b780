import { mention, say } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { comparableName, joinName } from './account-terms';
import { type FileAccount, type FileBill, inOrder, sharedDays } from './file-bill';
import type { Doubt } from './term-set';

const SHARED_INVOICE: Doubt = {
  code: 'split-bill',
  reason: "Another of the account's meters is on this invoice, and the amount may be for both.",
};

/** Sites that are billed for the same days are apart. A site that was only renamed or respelt is one account. */
function splitBySite(account: FileAccount): FileAccount[] {
  const { bills } = account;
  if (bills.every(({ site, doubt }) => site === bills[0]?.site || doubt?.code === 'no-account')) return [account];
  const areApart = (a: FileBill, b: FileBill): boolean =>
    2 * sharedDays(a, b) > b.to - b.from &&
    comparableName(a.site) !== comparableName(b.site) &&
    (a.invoice === '' || a.invoice !== b.invoice);
  if (!inOrder(bills).some((bill, at, all) => areApart(all[at - 1] ?? bill, bill))) return [account];
  return [...groupBy(bills, ({ site }) => comparableName(site)).values()].map((own) => {
    const site = own[0]?.site || null;
    return { ...account, name: joinName(account.account && account.name, site) || account.name, site, bills: own };
  });
}

/** A row with no class takes its account's only one. So does a lone row of another class, which may be mistyped. */
function settleClass({ bills }: FileAccount): void {
  const stated = inOrder(bills.filter(({ termSet }) => termSet));
  stated.forEach((bill, at) => {
    const [before, own] = [stated[at - 1]?.termSet, bill.termSet?.terms.code ?? ''];
    if (!before || before !== stated[at + 1]?.termSet || own === before.terms.code) return;
    const reason = say`The row has class ${own} between bills of ${before.terms.code}, and its amount is not that class's. To settle it, add a column or give ${mention('accountTerms')}.`;
    [bill.termSet, bill.caveat] = [before, { code: 'class-differs', reason }];
  });
  const [only, another] = new Set(stated.map(({ termSet }) => termSet));
  for (const bill of only && !another ? bills : []) {
    if (bill.doubt?.code === 'no-class') [bill.termSet, bill.doubt] = [only, undefined];
  }
}

/** An invoice for several meters may have its whole amount on one of their rows, or on each. */
function markSharedInvoices(meters: readonly FileAccount[]): void {
  const rows = meters.flatMap(({ meter, bills }) => bills.map((bill) => ({ meter, bill })));
  for (const [invoice, shared] of groupBy(rows, ({ bill }) => bill.invoice)) {
    const amounts = new Set(shared.flatMap(({ bill }) => bill.billed || []));
    if (invoice !== '' && amounts.size === 1 && shared.some(({ meter }) => meter !== shared[0]?.meter))
      for (const { bill } of shared) bill.caveat = SHARED_INVOICE;
  }
}

/** Settles what only an account's other rows can tell of a row: whose it is, and its class. */
export function settleAccounts(read: readonly FileAccount[]): FileAccount[] {
  for (const meters of groupBy(read, ({ account }) => account).values())
    if (meters.length > 1) markSharedInvoices(meters);
  const all = read.flatMap(splitBySite);
  all.forEach(settleClass);
  return all;
}
