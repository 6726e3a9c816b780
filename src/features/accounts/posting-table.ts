import { type Month, monthWith } from '../../../events/accounts/month';
import { ENTRY_KINDS, type EntryKind } from '../../../events/accounts/posting';
import { type Fault, quoted, RatebookError } from '../../../events/values/error';
import { Exact, type Figure } from '../../../events/values/figure';
import { text } from '../../../events/values/forms/scalars';
import type { Words } from '../../../events/values/wording';
import { entryOf } from '../../../projections/ordering/sorted-list';
import type { Warning } from '../../../projections/timeline/evidence';
import { fileFault } from '../../platform/file-error';
import type { GivenFile } from '../../platform/given-file';
import { readTable, type TableRow } from '../../tables/read-table';
import type { TableSettings } from '../../tables/settings';
import { type Gas, gasReader, missingVolume, readBlock, VOLUME_COLUMNS } from '../rate-case';
import { readMonth } from './cell-month';

const COLUMNS = {
  month: ['billing month', 'revenue month', 'accounting month', 'period', 'date'],
  ...VOLUME_COLUMNS,
  account: ['account id', 'deferral account'],
  amount: ['amounts', 'deferred', 'deferral'],
  cost: ['costs', 'actual cost'],
  memo: ['description', 'note', 'notes'],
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
export type EntryRow = Row & { readonly account: string; readonly kind: EntryKind; readonly memo: string | undefined };
export type PostingRow = VolumeRow | EntryRow;

export interface PostingTable {
  readonly rows: readonly PostingRow[];
  readonly faults: readonly Fault<Words>[];
  readonly warnings: readonly Warning[];
}

function entriesOf(
  row: TableRow<Column>,
  fault: (reason: string) => RatebookError,
): Omit<EntryRow, 'file' | 'line' | 'month'>[] {
  const account = row.text('account');
  const memo = row.text('memo').replace(/\s+/g, ' ') || undefined;
  const entries = ENTRY_KINDS.flatMap((kind) => {
    const figure = row.figure(kind);
    return figure === undefined ? [] : { account, kind, memo, figure };
  });
  if (entries.length === 0) return [];
  if (account === '') throw fault('account is missing.');
  if (memo !== undefined && text.faults(memo).length > 0) throw fault(`memo must be ${text.wanted ?? ''}.`);
  const fine = entries.find(({ kind, figure }) => kind === 'amount' && new Exact(figure).decimalPlaces() > 2);
  if (fine) throw fault(`amount is ${fine.figure}, and must be in whole cents.`);
  return entries;
}

/** Billed volumes, entries, or both. It reads on past a bad row, so that one run names them all. */
export async function readPostingTable({ source, name }: GivenFile, settings: TableSettings): Promise<PostingTable> {
  const { decimal, dateOrder } = settings;
  const required = ['month', ['class', 'account']] as const;
  const table = await readTable(source, { columns: COLUMNS, required, name, decimal, dateOrder });
  const { name: file, places, header } = table;
  const therms = places.has('class') && places.has('therms') ? gasReader(table) : undefined;
  if (!therms && !(places.has('account') && ENTRY_KINDS.some((kind) => places.has(kind)))) {
    const reason = `the file needs class with therms or another unit of gas, or account with amount or cost. It has ${header.map(quoted).join(', ')}.`;
    throw fileFault('missing-column', file, undefined, reason);
  }
  if (table.rows.length === 0) throw fileFault('bad-row', file, undefined, 'the file has no rows below its header.');

  const months = new Map<string, Month | undefined>();
  const rowsOf = (row: TableRow<Column>): PostingRow[] => {
    const fault = (reason: string): RatebookError => fileFault('bad-cell', file, row.line, reason);
    const typed = row.text('month');
    if (typed === '') throw fault('month is missing.');
    const known =
      dateOrder && /^\d\d?\D+\d\d?\D+\d/.test(typed) ? undefined : entryOf(months, typed, () => readMonth(typed));
    if (known === undefined && !/^\d\d?\D+\d\d?\D+\d/.test(typed)) {
      throw fault(`month is ${quoted(typed)}, and must be a month such as 2021-03.`);
    }
    const place = { file, line: row.line, month: known ?? monthWith(row.day('month') ?? '') };
    const entries = entriesOf(row, fault).map((entry) => ({ ...place, ...entry }));
    const gas = therms?.(row);
    const code = row.text('class');
    if (!gas && entries.length > 0) return entries;
    if (!gas) throw fault(code === '' ? 'amount or cost is missing. Write 0 for none.' : missingVolume(table));
    if (code === '') throw fault('class is missing.');
    return [{ ...place, class: code, block: readBlock(file, row), ...gas }, ...entries];
  };

  const rows: PostingRow[] = [];
  const faults: Fault<Words>[] = [];
  for (const row of table.rows) {
    try {
      rows.push(...rowsOf(row));
    } catch (error) {
      // A doubt about the whole file's dates or figures is settled once, by a setting.
      if (!(error instanceof RatebookError) || error.field !== undefined) throw error;
      faults.push(...error.faults);
    }
  }
  const read = new Set(places.values());
  const unread = header.filter((title, place) => title !== '' && !read.has(place));
  const message = `${file}: not posted, since they mean nothing here: the columns ${unread.map(quoted).join(', ')}.`;
  return { rows, faults, warnings: unread.length > 0 ? [{ code: 'unused-column', message }] : [] };
}
