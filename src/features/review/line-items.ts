import { addFigures, type Figure } from '../../../events/values/figure';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { possibleTerms } from './choices';
import { type FileBill, sum } from './file-bill';
import { ROUNDING } from './markup';
import type { Doubt } from './term-set';

/** A total that is further above its gas charges than this holds more than their taxes. */
export const MOST_WITH_TAX = 1.25;

/** What the tariff gives for a bill with this usage, on each set of options that it may be on. */
const totals = (bill: FileBill, therms: Figure): number[] =>
  possibleTerms(bill).map((termSet) => termSet.total({ ...bill, therms }, bill.mddv ?? '0'));

function splitBill(rows: readonly FileBill[]): Doubt {
  const lines = rows.map(({ line }) => line).join(', ');
  const reason = `Lines ${lines} seem to be parts of one bill, and do not come to the tariff's total. Check each of them.`;
  return { code: 'split-bill', reason };
}

/** Adds up rows of one period and invoice if they are one bill's, and gives the bills that are left. */
function joinRows(rows: FileBill[]): FileBill[] {
  const used = rows.filter(({ therms }) => Number(therms) > 0);
  const lead = used[0] ?? rows.find(({ termSet }) => termSet);
  if (rows.length === 1 || !lead?.termSet || rows.some(({ billed }) => billed === undefined)) return rows;
  const billed = sum(rows, (row) => row.billed ?? 0);
  // The usage may be on one line, repeated on each, or shared out among them.
  const isRepeated = used.every(({ therms }) => Number(therms) === Number(lead.therms));
  const possible = [addFigures(['0', ...used.map(({ therms }) => therms)]), ...(isRepeated ? [lead.therms] : [])];
  const exact = possible.find((therms) => totals(lead, therms).some((due) => Math.abs(billed - due) <= ROUNDING));
  const hasOtherCharges = used.length > 0 && used.length < rows.length;
  const areItems = lead.invoice !== '' && rows.some((row) => row.billed !== lead.billed);
  const dues = totals(lead, lead.therms);
  const isShort = (row: FileBill): boolean => (row.billed ?? 0) < Math.min(...dues) - ROUNDING;
  const areShares = billed <= MOST_WITH_TAX * Math.max(...dues) && rows.every(isShort);
  const therms = exact ?? (isRepeated && (hasOtherCharges || areItems || areShares) ? lead.therms : undefined);
  if (therms === undefined) {
    if (areItems) for (const row of rows) row.caveat = splitBill(rows);
    return rows;
  }
  for (const row of rows) if (row !== lead) [row.partOf, row.doubt] = [lead, undefined];
  // A line with no usage may be a late fee or a rental, which the tariff does not price.
  if (hasOtherCharges) lead.caveat = splitBill(rows);
  return [Object.assign(lead, { billed, therms })];
}

/** An accounts department may keep a bill as a row for each charge, or for each department that pays a share. */
export function joinLineItems(bills: FileBill[]): FileBill[] {
  if (bills.length === 1) return bills;
  const alike = groupBy(bills, ({ from, to, invoice }) => [from, to, invoice].join());
  return [...alike.values()].flatMap(joinRows);
}
