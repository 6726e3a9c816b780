import { groupBy } from '../../../projections/ordering/sorted-list';
import { comparableName, joinName } from './account-terms';
import { type FileAccount, type FileBill, sharedDays } from './file-bill';

const inOrder = (bills: readonly FileBill[]): FileBill[] => bills.toSorted((a, b) => a.from - b.from || a.to - b.to);

/** Sites that are billed for the same days are apart. A site that was only renamed or respelt is one account. */
export function splitBySite(account: FileAccount): FileAccount[] {
  const sites = groupBy(account.bills, ({ site }) => comparableName(site));
  const sorted = sites.size > 1 ? inOrder(account.bills) : [];
  const areApart = (a: FileBill, b: FileBill): boolean =>
    2 * sharedDays(a, b) > b.to - b.from &&
    comparableName(a.site) !== comparableName(b.site) &&
    (a.invoice === '' || a.invoice !== b.invoice);
  if (!sorted.some((bill, at) => at > 0 && areApart(sorted[at - 1] as FileBill, bill))) return [account];
  return [...sites.values()].map((bills) => {
    const site = bills[0]?.site || null;
    return { ...account, name: joinName(account.name, site), site, bills };
  });
}

/** A row with no class takes its account's only one. So does a lone row of another class, which may be mistyped. */
export function settleClass({ bills }: FileAccount): void {
  const stated = inOrder(bills.filter(({ termSet }) => termSet));
  stated.forEach((bill, at) => {
    const [before, after] = [stated[at - 1]?.termSet, stated[at + 1]?.termSet];
    const own = bill.termSet?.terms.code;
    if (before && before === after && own !== before.terms.code) [bill.termSet, bill.oddClass] = [before, own];
  });
  const [only, another] = new Set(stated.map(({ termSet }) => termSet));
  for (const bill of only && !another ? bills : []) {
    if (bill.fault?.code === 'no-class') [bill.termSet, bill.fault] = [only, undefined];
  }
}
