import { type Month, monthWith, startOfMonth } from '../../../events/accounts/month';
import { type Day, FIRST_DAY, LAST_DAY } from '../../../events/values/calendar';
import { currencySign } from '../../../events/values/currency';
import { quoted, RatebookError } from '../../../events/values/error';
import { isZero } from '../../../events/values/figure';
import { mention, said, say, the, type Words } from '../../../events/values/wording';
import { accountChanges, accountsBy, findAccount } from '../../../projections/accounts/accounts';
import { postedIn } from '../../../projections/accounts/postings';
import { findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import { lastIndexWhere } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Warning } from '../../../projections/timeline/evidence';
import { everyTurningDay } from '../../../projections/timeline/scenarios';
import { memoized } from '../../platform/memoized';
import { chargesOnUsage, inUnit } from '../rate-case';
import type { EntryRow, PostingRow, VolumeRow } from './posting-table';

const refuse = (reason: Words): RatebookError => new RatebookError('bad-row', reason);

/** How many blocks a class's usage is billed in, in each month. It is 0 where no rate on usage is on record. */
function blockCounter(tariff: Tariff, code: string): (month: Month) => number {
  const turns = everyTurningDay(tariff, code);
  const fromTurn = memoized((day: Day) =>
    Math.max(0, ...chargesOnUsage(chargesWith(tariff, code, day)).map(({ blocks }) => blocks.length)),
  );
  const on = (day: Day): number => fromTurn(turns[lastIndexWhere(turns, (turn) => turn <= day)] ?? FIRST_DAY);
  // Days compare as text, so the 31st stands for the last day of any month.
  return memoized((month: Month) => Math.max(on(startOfMonth(month)), on(`${month}-31`)));
}

/** Letter case does not tell two entries apart. */
export const foldCase = (memo = ''): string => memo.normalize('NFKC').toLowerCase();

function checkEntry(tariff: Tariff, row: EntryRow): EntryRow {
  const accounts = tariff.remember('accounts ever', () => accountsBy(tariff, LAST_DAY).map(({ id }) => id));
  const account = findAccount(accounts, row.account, tariff.book.id);
  if (accounts.indexOf(account) !== accounts.lastIndexOf(account))
    throw refuse(`several accounts have the id ${account}. Correct their filings, so that each has its own.`);
  const opens = accountChanges(tariff).find(({ id }) => id === account)?.dated.start ?? '';
  if (row.month < monthWith(opens) && !isZero(row.figure)) {
    throw refuse(
      say`account ${the.id(account)} opens on ${the.day(opens)}, so this entry would be in no balance. Mend its month, or remove it.`,
    );
  }
  const { currency } = bookMeasures(tariff);
  if (row.currency && ![currency, currencySign(currency)].includes(row.currency.toUpperCase()))
    throw refuse(`the entry is in ${quoted(row.currency)}, and the book is in ${currency}.`);
  const posted = postedIn(tariff).entries.get(account)?.get(row.month) ?? [];
  const alike = posted.filter(({ kind, memo }) => kind === row.kind && foldCase(memo) === foldCase(row.memo));
  const { memo } = alike.find((it) => it.memo === row.memo) ?? alike[0] ?? row;
  return { ...row, account, memo };
}

/**
 * Checks a row against the book, or throws. It gives the row the book's spelling of its class, account and memo, and a
 * volume its block and the book's unit. `warnings` gets one for each class that has no rates.
 */
export function rowChecker(
  tariff: Tariff,
  date: Day,
  warnings: Map<string, Warning>,
): (row: PostingRow) => PostingRow[] {
  const { unit } = bookMeasures(tariff);
  const classCode = memoized((typed: string) => findClass(tariff, typed));
  const blocksIn = memoized((code: string) => blockCounter(tariff, code));
  return (row) => {
    const { file, line, month } = row;
    if (month > monthWith(date)) {
      throw refuse(
        say`${the.month(month)} had not begun on ${the.day(date)}, so its figures cannot be known. Check the month and ${mention('date')}.`,
      );
    }
    if (!('class' in row)) return [checkEntry(tariff, row)];
    const [figure, code] = [inUnit(row, unit, file, line), classCode(row.class)];
    const count = blocksIn(code)(month);
    const inBlock = (block: number): VolumeRow => ({ file, line, month, class: code, block, figure, unit });
    if (count === 0 && !warnings.has(code)) {
      const message = say`Class ${code} has no rate on usage on record for ${the.month(month)}.`;
      warnings.set(code, { code: 'no-rates', ...said(message) });
    }
    if (count > 0 && (row.block ?? 1) > count)
      throw refuse(`there is no block ${row.block ?? 1} in class ${code}, which has ${count}.`);
    if (row.block !== null || count < 2) return [inBlock(row.block ?? 1)];
    if (isZero(figure)) return Array.from({ length: count }, (_, at) => inBlock(at + 1));
    throw refuse(say`class ${code} has ${count} blocks in ${the.month(month)}, and needs a row for each block.`);
  };
}
