import { addMonths, type Month } from '../../../events/accounts/month';
import type { EntryRun, Posting, VolumeRun } from '../../../events/accounts/posting';
import { type LedgerEvent, newEvent } from '../../../events/log/event-table';
import { compareText, type Day } from '../../../events/values/calendar';
import { canonicalJson } from '../../../events/values/canonical-json';
import { type Fault, quoted, RatebookError, refusal } from '../../../events/values/error';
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
import { RowCheck } from './check-rows';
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

const foldCase = (text = ''): string => text.normalize('NFKC').toLowerCase();

/** This key and the month identify a figure. */
function figureKey(row: PostingRow): string {
  return JSON.stringify('class' in row ? [row.class, row.block] : [row.account, row.kind, row.memo]);
}

function describe(row: PostingRow, unit: Unit): string {
  if ('class' in row) return `${UNITS[unit].many} of class ${row.class}, block ${row.block ?? 1}`;
  return `${row.kind} of ${row.account}${row.memo === undefined ? '' : ` (${quoted(row.memo)})`}`;
}

/** An entry with its memo spelt as it is already posted, since letter case does not tell two entries apart. */
function withPostedMemo({ entries }: Posted, row: PostingRow): PostingRow {
  if ('class' in row) return row;
  const posted = (entries.get(row.account)?.get(row.month) ?? []).filter(({ kind }) => kind === row.kind);
  const memos = posted.map(({ memo }) => memo).filter((memo) => foldCase(memo) === foldCase(row.memo));
  return memos.length === 0 || memos.includes(row.memo) ? row : { ...row, memo: memos[0] };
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
  const check = new RowCheck(tariff, date);
  const faults: Fault<Words>[] = tables.flatMap((table) => table.faults);
  const seen = new Map<string, [PostingRow, PostingTable]>();
  const [fresh, restated] = [[] as PostingRow[], [] as Restatement[]];
  let [unchanged, conflicts] = [0, 0];
  for (const table of tables) {
    for (const row of table.rows
      .flatMap((each) => check.check(each))
      .map((each) => withPostedMemo(postedIn(tariff), each))) {
      const { file, line, month, figure } = row;
      const fault = (why: Words): number =>
        faults.push({ file, line, reason: say`${describe(row, unit)} for ${the.month(month)}: ${why}` });
      const key = month + ('class' in row ? figureKey(row) : figureKey({ ...row, memo: foldCase(row.memo) }));
      const [first, itsTable] = seen.get(key) ?? [];
      const old = first ? { figure: first.figure, date } : postedFigure(postedIn(tariff), row);
      if (!first) seen.set(key, [row, table]);
      if (first && (itsTable === table || !sameFigure(first.figure, figure))) {
        const advice = 'class' in row ? 'Give one figure.' : 'Give one figure, or a memo of its own to each.';
        fault(`also on line ${first.line}${itsTable === table ? '' : ` of ${first.file}`}. ${advice}`);
      } else if (!old) fresh.push(row);
      else if (sameFigure(old.figure, figure)) unchanged += 1;
      else if (reason === undefined) {
        conflicts += 1;
        fault(
          say`${old.figure} is posted, and this is ${figure}. To replace it, give ${mention('restate')} with the reason.`,
        );
      } else if (date < old.date)
        fault(say`the figure to restate became known on ${the.day(old.date)}, after ${the.day(date)}.`);
      else {
        fresh.push(row);
        restated.push({ month, of: describe(row, unit), before: old.figure, after: figure });
      }
    }
  }
  const all = faults
    .concat(check.faults)
    .sort((a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0));
  if (all.length > 0) {
    const summary = `Nothing was posted. ${plural(all.length, 'fault')}:`;
    throw refusal(conflicts === all.length ? 'already-posted' : 'invalid-posting', summary, all);
  }
  const posting = { date, ...(restated.length > 0 && { reason }), ...splitIntoRuns(fresh) };
  checkSize(posting);
  return {
    commits: fresh.length > 0 ? [[newEvent('posting', posting)]] : [],
    ...{ added: fresh.length - restated.length, unchanged, restated },
    warnings: [...tables.flatMap(({ warnings }) => warnings), ...check.warnings],
  };
};
