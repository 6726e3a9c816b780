import type { Month } from '../../../events/accounts/month';
import { ENTRY_KINDS, type EntryKind } from '../../../events/accounts/posting';
import { type Fault, quoted, RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { text } from '../../../events/values/forms/scalars';
import { mention, say, type Words } from '../../../events/values/wording';
import type { Warning } from '../../../projections/timeline/evidence';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { isBlank } from '../../tables/cell-blank';
import { hasWords } from '../../tables/header';
import { readTable, type Table, type TableRow } from '../../tables/read-table';
import type { IgnoreSetting, TableSettings } from '../../tables/settings';
import { checkAllRead } from '../../tables/unread-columns';
import { type Gas, gasReader, missingVolume, readBlock, VOLUME_COLUMNS } from '../rate-case';
import { EntrySigns, SIDE_COLUMNS } from './entry-signs';

const COLUMNS = {
  month: [
    'billing month',
    'revenue month',
    'accounting month',
    'period',
    hasWords(['date period'], 'posting gl journal accounting'),
  ],
  ...VOLUME_COLUMNS,
  account: ['account id', 'deferral account'],
  amount: ['amounts', 'deferred', 'deferral'],
  cost: ['costs', 'actual cost'],
  ...SIDE_COLUMNS,
  memo: ['description', 'note', 'notes'],
  currency: ['ccy', 'currency code'],
} as const;

type Column = keyof typeof COLUMNS;

interface Row {
  readonly file: string;
  readonly line: number;
  readonly month: Month;
  readonly figure: Figure;
}

/** The class and the account are as typed. */
export type VolumeRow = Row & Gas & { readonly class: string; readonly block: number | null };
export interface EntryRow extends Row {
  readonly account: string;
  readonly kind: EntryKind;
  readonly memo: string | undefined;
  /** Empty where the row names none. */
  readonly currency: string;
}
export type PostingRow = VolumeRow | EntryRow;

export interface PostingTable {
  readonly rows: readonly PostingRow[];
  readonly faults: readonly Fault<Words>[];
  readonly warnings: readonly Warning[];
}

function readEntries(file: string, row: TableRow<Column>, month: Month, signs: EntrySigns): EntryRow[] {
  const fault = (reason: string): RatebookError => fileFault('bad-cell', file, row.line, reason);
  const [account, memo, currency] = [row.text('account'), signs.memo(row), row.text('currency')];
  const entries = ENTRY_KINDS.flatMap((kind) => {
    const figure = signs[kind](row);
    return figure === undefined ? [] : { file, line: row.line, month, account, kind, memo, figure, currency };
  });
  if (entries.length === 0) return [];
  if (account === '') throw fault('account is missing.');
  if (memo !== undefined && text.faults(memo).length > 0) throw fault(`memo must be ${text.wanted ?? ''}.`);
  const fine = entries.find(({ kind, figure }) => kind === 'amount' && new Exact(figure).decimalPlaces() > 2);
  if (fine) throw fault(`amount is ${fine.figure}, and must be in whole cents.`);
  return entries;
}

/** Refuses an unread column that says, by its title or by a cell, that a row counts with the other sign or not at all. */
function checkUnmarked({ name, header, rows }: Table<Column>, unread: readonly string[]): void {
  for (const title of unread) {
    const isOfMarks = /revers|void|cancel|\bs\W?h\b/i.test(title);
    const isMark = (cell: string): boolean =>
      /^(revers(al|ed)|void(ed)?|cancel+ed|unposted|forecast)$/i.test(cell) ||
      (isOfMarks && !isBlank(cell) && !/^(no?|false|0)$/i.test(cell));
    const row = rows.find((each) => isMark(each.text(header.indexOf(title))));
    const reason = say`the column ${quoted(title)} may say that this row counts with the other sign, or not at all. Mend the row, or give ${mention('ignore', 'TITLE')}.`;
    if (row) throw fileFault('unread-column', name, row.line, reason, 'ignore');
  }
}

/** Billed volumes, entries, or both. It reads on past a bad row, so that one run names them all. */
export async function readPostingTable(
  { source, name }: GivenFile,
  settings: TableSettings & IgnoreSetting,
): Promise<PostingTable> {
  const { decimal, dateOrder, ignore = [] } = settings;
  const required = ['month', ['class', 'account']] as const;
  const table = await readTable(source, { columns: COLUMNS, required, name, decimal, dateOrder });
  const { name: file, places, header } = table;
  const therms = places.has('class') && places.has('therms') ? gasReader(table) : undefined;
  const hasEntries = (['amount', 'cost', 'debit', 'credit'] as const).some((kind) => places.has(kind));
  if (!therms && !(hasEntries && places.has('account'))) {
    const reason = `the file needs class with therms or another unit of gas, or account with amount, cost, or debit and credit. It has ${header.map(quoted).join(', ')}.`;
    throw fileFault('missing-column', file, undefined, reason);
  }
  if (table.rows.length === 0) throw fileFault('bad-row', file, undefined, 'the file has no rows below its header.');

  const signs = new EntrySigns(table);
  const unread = checkAllRead(table, { read: [signs.place], refused: ['money', 'figures'], ignore });
  checkUnmarked(table, unread);
  const readRow = (row: TableRow<Column>): PostingRow[] => {
    const fault = (reason: string): RatebookError => fileFault('bad-cell', file, row.line, reason);
    const month = row.month('month');
    if (month === undefined) throw fault('month is missing.');
    const entries = hasEntries ? readEntries(file, row, month, signs) : [];
    const gas = therms?.(row);
    const code = row.text('class');
    if (!gas && entries.length > 0) return entries;
    if (gas && entries.length === 0 && !isBlank(row.text(signs.place)))
      throw fault('a volume cannot be a debit or a credit.');
    if (!gas) throw fault(code === '' ? 'amount or cost is missing. Write 0 for none.' : missingVolume(table));
    if (code === '') throw fault('class is missing.');
    return [{ file, line: row.line, month, class: code, block: readBlock(file, row), ...gas }, ...entries];
  };

  const rows: PostingRow[] = [];
  const faults: Fault<Words>[] = [];
  for (const row of table.rows) {
    try {
      rows.push(...readRow(row));
    } catch (error) {
      // A doubt about the whole file's dates or figures is settled once, by a setting.
      if (!(error instanceof RatebookError) || error.field !== undefined) throw error;
      faults.push(...error.faults);
    }
  }
  const message = `${file}: not posted, since they mean nothing here: the columns ${unread.map(quoted).join(', ')}.`;
  return { rows, faults, warnings: unread.length > 0 ? [{ code: 'unused-column', message }] : [] };
}
