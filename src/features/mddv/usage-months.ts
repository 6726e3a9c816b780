import { dayFromNumber } from '../../../events/values/calendar';
import { attempt, badField, quoted, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import type { Unit } from '../../../events/values/units';
import { mention, type Names, say } from '../../../events/values/wording';
import { fileFault, pastLimit } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import {
  BAD,
  CANCEL,
  NO_EARLIER_READ,
  openUsage,
  type Periods,
  SKIPPED,
  type Understanding,
  type UsageFile,
  type UsageSettings,
} from '../usage';
import type { UsageMonth } from './ratchet';

const COLUMNS = { columns: { mddv: ['peak day', 'highest day', 'actual mddv'] }, figures: ['mddv'], peakDay: 'mddv' };
const MAX_BILLS = 2400;

type Settings = UsageSettings & { readonly account?: string };

/** A row that cancels a bill is read as the bill that it cancels. */
function readBill(
  { name, quantities, places }: UsageFile,
  { rows, from, to, states }: Periods,
  row: number,
): UsageMonth {
  const bill = attempt(() => ({
    from: dayFromNumber(from[row] as number),
    to: dayFromNumber(to[row] as number),
    therms: quantities.usageInBookUnit(rows, row),
    peakDay: quantities.figure(rows, row, places.get('mddv') ?? -1),
  }));
  if (bill instanceof RatebookError) throw fileFault(bill.code, name, rows.line(row), bill.wording);
  return states[row] === CANCEL ? { ...bill, therms: bill.therms.replace('-', '') } : bill;
}

/** One account's bills from any usage file, with their usage in the book's unit. */
export async function readUsageMonths(
  { source, name }: GivenFile,
  unit: Unit,
  settings: Settings,
  names: Names,
): Promise<{ months: UsageMonth[]; understanding: Understanding }> {
  const file = await openUsage(
    source,
    { name, ...settings },
    { ...COLUMNS, measures: () => Promise.resolve({ unit }) },
  );
  const months: UsageMonth[] = [];
  const cancels: { line: number; month: UsageMonth }[] = [];
  const notes: string[] = [];
  let account = settings.account;
  for await (const periods of file.periods) {
    const { rows, states, faults } = periods;
    for (let row = 0; row < rows.count; row++) {
      if (states[row] === SKIPPED) continue;
      const [line, owner] = [rows.line(row), rows.text(row, file.places.get('account') ?? -1)];
      if (owner !== '' && owner !== (account ??= owner)) {
        if (settings.account !== undefined) continue;
        const reason = say`the file has several accounts, such as ${quoted(account)} and ${quoted(owner)}. Choose one with ${mention('account')}.`;
        throw fileFault('ambiguous', file.name, line, reason, 'account');
      }
      if (months.length + cancels.length === MAX_BILLS)
        throw pastLimit(file.name, line, 'the usage', MAX_BILLS, 'bills');
      if (faults.get(row) === NO_EARLIER_READ) notes.push(`Line ${line} was left out: ${NO_EARLIER_READ}`);
      else if (states[row] === BAD) throw fileFault('bad-row', file.name, line, faults.get(row) ?? '');
      else if (states[row] === CANCEL) cancels.push({ line, month: readBill(file, periods, row) });
      else months.push(readBill(file, periods, row));
    }
  }
  for (const { line, month } of cancels) {
    const at = months.findIndex(
      (it) => it.from === month.from && it.to === month.to && new Exact(it.therms).eq(month.therms),
    );
    if (at < 0) throw fileFault('bad-row', file.name, line, 'the row cancels a bill that is not in the file.');
    months.splice(at, 1);
  }
  if (months.length === 0 && settings.account !== undefined)
    throw badField('account', `${file.name} has no bills of the account ${quoted(settings.account)}.`);
  return { months, understanding: file.describe(names, undefined, notes) };
}
