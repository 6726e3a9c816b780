import { addMonths, type Month } from '../../../events/accounts/month';
import type { EntryRun, Posting, VolumeRun } from '../../../events/accounts/posting';
import { type LedgerEvent, newEvent } from '../../../events/log/event-table';
import { compareText, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { attempt, type Fault, quoted, RatebookError, refusal } from '../../../events/values/error';
import { type Figure, sameFigure } from '../../../events/values/figure';
import { plural } from '../../../events/values/text';
import { type Unit, UNITS } from '../../../events/values/units';
import { mention, say, the, type Words } from '../../../events/values/wording';
import { type Posted, type PostedFigure, postedIn } from '../../../projections/accounts/postings';
import { bookMeasures } from '../../../projections/catalog/measures';
import { byKey, groupBy } from '../../../projections/ordering/sorted-list';
import { Tariff } from '../../../projections/tariff';
import type { Warning } from '../../../projections/timeline/evidence';
import { MAX_APPEND_BYTES } from '../../platform/event-log/event-log';
import type { Decider } from '../../platform/ledger/decider';
import { foldCase, rowChecker } from './check-rows';
import type { PostingRow, PostingTable } from './posting-table';

export interface Restatement {
  readonly month: Month;
  /** The class and block, or the account's entry. */
  readonly of: string;
  readonly before: Figure;
  readonly after: Figure;
}

export interface PostingCommand {
  readonly tables: readonly PostingTable[];
  readonly date: Day;
  readonly reason?: string;
}

export interface PostingPlan {
  readonly commits: readonly (readonly LedgerEvent[])[];
  readonly added: number;
  readonly unchanged: number;
  readonly restated: readonly Restatement[];
  readonly warnings: readonly Warning[];
}

/** This key and the month identify a figure. */
function figureKey(row: PostingRow): string {
  return JSON.stringify('class' in row ? [row.class, row.block] : [row.account, row.kind, row.memo]);
}

function describe(row: PostingRow, unit: Unit): string {
  if ('class' in row) return `${UNITS[unit].many} of class ${row.class}, block ${row.block ?? 1}`;
  return `${row.kind} of ${row.account}${row.memo === undefined ? '' : ` (${quoted(row.memo)})`}`;
}

function postedFigure({ volumes, entries }: Posted, row: PostingRow): PostedFigure | undefined {
  if ('class' in row) return volumes.get(row.class)?.get(row.month)?.[(row.block ?? 1) - 1];
  return entries
    .get(row.account)
    ?.get(row.month)
    ?.find(({ kind, memo }) => kind === row.kind && memo === row.memo);
}

function splitIntoRuns(rows: readonly PostingRow[]): Pick<Posting, 'volumes' | 'entries'> {
  const [volumes, entries] = [[] as VolumeRun[], [] as EntryRun[]];
  for (const [, same] of byKey(groupBy(rows, figureKey))) {
    let [next, figures] = ['', [] as Figure[]];
    for (const row of same.sort((a, b) => compareText(a.month, b.month))) {
      if (row.month !== next) {
        const run = { from: row.month, figures: (figures = []) };
        if ('class' in row) volumes.push({ ...run, class: row.class, block: row.block ?? 1 });
        else entries.push({ ...run, account: row.account, kind: row.kind, ...(row.memo && { memo: row.memo }) });
      }
      figures.push(row.figure);
      next = addMonths(row.month, 1);
    }
  }
  return { volumes, entries };
}

function checkSize(posting: Posting): void {
  const kib = Math.ceil(Buffer.byteLength(canonicalJson(posting)) / 1024) + 1;
  if (kib * 1024 <= MAX_APPEND_BYTES) return;
  const message = `The new figures take ${kib} KiB as an event, and the limit is ${MAX_APPEND_BYTES / 1024} KiB. Post fewer at a time.`;
  throw new RatebookError('too-large', message);
}

/** One event with every figure that is new, or a refusal of them all. It writes nothing. */
export const decidePosting: Decider<PostingCommand, PostingPlan> = (book, { tables, date, reason }) => {
  const { unit } = bookMeasures(new Tariff(book));
  const tariff = new Tariff(book).seenAs({ includeProposed: true });
  const noRates = new Map<string, Warning>();
  const check = rowChecker(tariff, date, noRates);
  const faults: Fault<Words>[] = tables.flatMap((table) => table.faults);
  const seen = new Map<string, [PostingRow, PostingTable]>();
  const [fresh, restated] = [[] as PostingRow[], [] as Restatement[]];
  let [unchanged, conflicts] = [0, 0];

  /** Counts the row as new, unchanged or restated, or else says why it is none of them. */
  const sortRow = (row: PostingRow, table: PostingTable): Words | undefined => {
    const { month, figure } = row;
    const key = month + figureKey('class' in row ? row : { ...row, memo: foldCase(row.memo) });
    const [first, itsTable] = seen.get(key) ?? [];
    if (!first) seen.set(key, [row, table]);
    else if (itsTable === table || !sameFigure(first.figure, figure)) {
      const advice = 'class' in row ? 'Give one figure.' : 'Give one figure, or a memo of its own to each.';
      return `also on line ${first.line}${itsTable === table ? '' : ` of ${first.file}`}. ${advice}`;
    }
    const old = first ? { figure, date } : postedFigure(postedIn(tariff), row);
    if (!old) fresh.push(row);
    else if (sameFigure(old.figure, figure)) unchanged += 1;
    else if (reason === undefined) {
      conflicts += 1;
      return say`${old.figure} is posted, and this is ${figure}. To replace it, give ${mention('restate')} with the reason.`;
    } else if (date < old.date) {
      return say`the figure to restate became known on ${the.day(old.date)}, after ${the.day(date)}.`;
    } else {
      fresh.push(row);
      restated.push({ month, of: describe(row, unit), before: old.figure, after: figure });
    }
    return undefined;
  };

  for (const table of tables) {
    for (const typed of table.rows) {
      const { file, line, month } = typed;
      const rows = attempt(() => check(typed));
      if (rows instanceof RatebookError) faults.push(rows.faults[0] ?? { file, line, reason: rows.wording });
      for (const row of rows instanceof RatebookError ? [] : rows) {
        const why = sortRow(row, table);
        if (why) faults.push({ file, line, reason: say`${describe(row, unit)} for ${the.month(month)}: ${why}` });
      }
    }
  }
  if (faults.length > 0) {
    faults.sort((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0));
    const summary = `Nothing was posted. ${plural(faults.length, 'fault')}:`;
    throw refusal(conflicts === faults.length ? 'already-posted' : 'invalid-posting', summary, faults);
  }
  const posting = { date, ...(restated.length > 0 && { reason }), ...splitIntoRuns(fresh) };
  checkSize(posting);
  return {
    commits: fresh.length > 0 ? [[newEvent('posting', posting)]] : [],
    ...{ added: fresh.length - restated.length, unchanged, restated },
    warnings: [...tables.flatMap(({ warnings }) => warnings), ...noRates.values()],
  };
};
