import { endOfMonth, monthWith, startOfMonth } from '../../../events/accounts/month';
import { type Day, LAST_DAY } from '../../../events/values/calendar';
import { currencySign } from '../../../events/values/currency';
import { type Fault, quoted, RatebookError } from '../../../events/values/error';
import { isZero } from '../../../events/values/figure';
import { mention, said, say, the, type Words } from '../../../events/values/wording';
import { accountChanges, accountsBy, findAccount } from '../../../projections/accounts/accounts';
import { findClass } from '../../../projections/catalog/classes';
import { bookMeasures } from '../../../projections/catalog/measures';
import { getOrCreate, lastIndexWhere } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { chargesWith } from '../../../projections/timeline/coverage';
import type { Warning } from '../../../projections/timeline/evidence';
import { everyTurningDay } from '../../../projections/timeline/scenarios';
import { chargesOnUsage, inUnit } from '../rate-case';
import type { EntryRow, PostingRow, VolumeRow } from './posting-table';

const refuse = (reason: Words): RatebookError => new RatebookError('bad-row', reason);

/**
 * Checks rows against the book. It gives each the book's spelling of its class or account, and each volume its block.
 */
export class RowCheck {
  readonly faults: Fault<Words>[] = [];
  private readonly noted = new Map<string, Warning>();
  private readonly codes = new Map<string, string>();
  private readonly turns = new Map<string, Day[]>();
  private readonly blocks = new Map<string, number>();

  constructor(
    private readonly tariff: Tariff,
    private readonly date: Day,
  ) {}

  get warnings(): Warning[] {
    return [...this.noted.values()];
  }

  check(row: PostingRow): PostingRow[] {
    try {
      if (row.month > monthWith(this.date))
        throw refuse(
          say`${the.month(row.month)} had not begun on ${the.day(this.date)}, so its figures cannot be known. Check the month and ${mention('date')}.`,
        );
      return 'class' in row ? this.volume(row) : [this.entry(row)];
    } catch (error) {
      if (!(error instanceof RatebookError)) throw error;
      const [first] = error.faults;
      this.faults.push({ file: row.file, line: row.line, reason: first?.wording ?? first?.reason ?? error.wording });
      return [];
    }
  }

  private volume(typed: VolumeRow): VolumeRow[] {
    const row = { ...typed, figure: inUnit(typed, bookMeasures(this.tariff).unit, typed.file, typed.line) };
    const { month, block, figure } = row;
    const code = getOrCreate(this.codes, row.class, () => findClass(this.tariff, row.class));
    const count = Math.max(this.blocksOn(code, startOfMonth(month)), this.blocksOn(code, endOfMonth(month)));
    if (count === 0)
      this.warn('no-rates', code, say`Class ${code} has no rate on usage on record for ${the.month(month)}.`);
    else if ((block ?? 1) > count)
      throw refuse(`there is no block ${block ?? 1} in class ${code}, which has ${count}.`);
    if (block !== null || count < 2) return [{ ...row, class: code, block: block ?? 1 }];
    if (!isZero(figure))
      throw refuse(say`class ${code} has ${count} blocks in ${the.month(month)}, and needs a row for each block.`);
    return Array.from({ length: count }, (_, at) => ({ ...row, class: code, block: at + 1 }));
  }

  private entry(row: EntryRow): EntryRow {
    const { tariff } = this;
    const accounts = tariff.remember('accounts ever', () => accountsBy(tariff, LAST_DAY).map(({ id }) => id));
    const account = findAccount(accounts, row.account, tariff.book.id);
    if (accounts.indexOf(account) !== accounts.lastIndexOf(account)) {
      throw refuse(`several accounts have the id ${account}. Correct their filings, so that each has its own.`);
    }
    const opens = accountChanges(tariff).find(({ id }) => id === account)?.dated.start ?? '';
    if (row.month < monthWith(opens) && !isZero(row.figure)) {
      throw refuse(
        say`account ${the.id(account)} opens on ${the.day(opens)}, so this entry would be in no balance. Mend its month, or remove it.`,
      );
    }
    const { currency } = bookMeasures(tariff);
    if (row.currency && ![currency, currencySign(currency)].includes(row.currency.toUpperCase())) {
      throw refuse(`the entry is in ${quoted(row.currency)}, and the book is in ${currency}.`);
    }
    return { ...row, account };
  }

  private blocksOn(code: string, day: Day): number {
    const turns = getOrCreate(this.turns, code, () => everyTurningDay(this.tariff, code));
    const since = turns[lastIndexWhere(turns, (turn) => turn <= day)] ?? day;
    return getOrCreate(this.blocks, `${code} ${since}`, () =>
      Math.max(0, ...chargesOnUsage(chargesWith(this.tariff, code, since)).map(({ blocks }) => blocks.length)),
    );
  }

  /** Adds a warning, at most once for each code and class. */
  private warn(code: string, about: string, message: Words): void {
    getOrCreate(this.noted, `${code} ${about}`, () => ({ code, ...said(message) }));
  }
}
