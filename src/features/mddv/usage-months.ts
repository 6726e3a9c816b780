import { compareText, type Day, dayFromNumber } from '../../../events/values/calendar';
import { attempt, badField, quoted, RatebookError } from '../../../events/values/error';
import { Exact } from '../../../events/values/figure';
import type { Amount } from '../../../events/values/forms/inputs';
import { amount, isoDay } from '../../../events/values/forms/scalars';
import { Optional, Required } from '../../../events/values/forms/shape';
import type { Unit } from '../../../events/values/units';
import { mention, type Names, say } from '../../../events/values/wording';
import { fileFault, pastLimit } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { checkInput } from '../../platform/operations/operation';
import { BAD, CANCEL, NO_EARLIER_READ, openUsage, SKIPPED, type Understanding, type UsageSettings } from '../usage';
import { checkConsecutive, withBillingMonths } from './billing-months';
import type { UsageMonth } from './ratchet';

const COLUMNS = { columns: { mddv: ['peak day', 'highest day', 'actual mddv'] }, figures: ['mddv'], peakDay: 'mddv' };
const MAX_BILLS = 2400;

type Settings = UsageSettings & { readonly account?: string };

interface Usage<Month = UsageMonth> {
  readonly months: Month[];
  readonly understanding: Understanding | null;
}

class UsageRow {
  @Required(isoDay, 'The opening read.') readonly from!: Day;
  @Required(isoDay, 'The closing read.') readonly to!: Day;
  @Required(amount, 'The usage.') readonly therms!: Amount;
  @Optional(amount, 'The highest day.') readonly peakDay?: Amount;
}

/** One account's bills in order, each with its billing month and its usage in the book's unit. */
export async function readMonths(
  usage: GivenFile | undefined,
  settings: Settings,
  unit: Unit,
  names: Names,
): Promise<Usage<UsageMonth & { month: string }>> {
  const { months: read, understanding } =
    !usage || usage.rows?.every((row) => 'to' in row)
      ? { months: (usage?.rows ?? []).map((row) => checkInput(UsageRow, row)), understanding: null }
      : await readFile(usage, settings, unit, names);
  const backward = read.find(({ from, to }) => to <= from);
  if (backward) throw badField('usage', `The read of ${backward.to} is not after ${backward.from}.`);
  const months = withBillingMonths(read.sort((a, b) => compareText(a.to, b.to)));
  checkConsecutive(months);
  return { months, understanding };
}

async function readFile({ source, name }: GivenFile, settings: Settings, unit: Unit, names: Names): Promise<Usage> {
  const columns = { ...COLUMNS, measures: () => Promise.resolve({ unit }) };
  const file = await openUsage(source, { name, ...settings }, columns);
  const { quantities, places } = file;
  const months: UsageMonth[] = [];
  const cancels: (UsageMonth & { line: number })[] = [];
  const notes: string[] = [];
  let account = settings.account;
  for await (const { rows, from, to, states, faults } of file.periods) {
    for (let row = 0; row < rows.count; row++) {
      if (states[row] === SKIPPED) continue;
      const [line, owner] = [rows.line(row), rows.text(row, places.get('account') ?? -1)];
      if (owner !== '' && owner !== (account ??= owner)) {
        if (settings.account !== undefined) continue;
        const reason = say`the file has several accounts, such as ${quoted(account)} and ${quoted(owner)}. Choose one with ${mention('account')}.`;
        throw fileFault('ambiguous', file.name, line, reason, 'account');
      }
      if (months.length + cancels.length === MAX_BILLS)
        throw pastLimit(file.name, line, 'the usage', MAX_BILLS, 'bills');
      if (faults[row] === NO_EARLIER_READ) {
        notes.push(`Line ${line} was left out: ${NO_EARLIER_READ}`);
        continue;
      }
      if (states[row] === BAD) throw fileFault('bad-row', file.name, line, faults[row] ?? '');
      const bill = attempt(() => ({
        from: dayFromNumber(from[row] as number),
        to: dayFromNumber(to[row] as number),
        therms: quantities.usageInBookUnit(rows, row),
        peakDay: quantities.figure(rows, row, places.get('mddv') ?? -1),
      }));
      if (bill instanceof RatebookError) throw fileFault(bill.code, file.name, line, bill.wording);
      if (states[row] === CANCEL) cancels.push({ ...bill, line });
      else months.push(bill);
    }
  }
  for (const { line, from, to, therms } of cancels) {
    const at = months.findIndex((it) => it.from === from && it.to === to && new Exact(therms).abs().eq(it.therms));
    if (at < 0) throw fileFault('bad-row', file.name, line, 'the row cancels a bill that is not in the file.');
    months.splice(at, 1);
  }
  if (months.length === 0 && settings.account !== undefined)
    throw badField('account', `${file.name} has no bills of the account ${quoted(settings.account)}.`);
  return { months, understanding: file.describe(names, undefined, notes) };
}
