import { type Day, dayFromNumber } from '../../../events/values/calendar';
import { grouped } from '../../../events/values/text';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Rows } from '../../tables/rows';
import { NO_DAY } from './cell-reader';
import { ACCOUNTS_KEPT, LastPeriods, ROWS_AHEAD } from './last-periods';
import { type Layout, meterKey } from './layout';
import { AFTER_GAP, CANCEL, GOOD, markBad, OVERLAPPING, type Periods } from './periods';

/** Days between two neighbouring rows of an account that neither bills, or that both do. */
export interface Break {
  readonly line: number;
  readonly account: string | null;
  readonly kind: 'gap' | 'overlap';
  readonly firstDay: Day;
  readonly lastDay: Day;
}

export const EXAMPLES_KEPT = 10;

const CANCELS_KEPT = 100_000;
const AMONG_BILLS =
  'this is a daily reading among bills. Put daily readings in a file of their own, and they are added up.';

type RowTest = (rows: Rows, row: number) => boolean;

/** Compares each row with its account's rows before it, whether the file runs oldest or newest first. */
export class Continuity {
  gaps = 0;
  overlaps = 0;
  /** The first few gaps and overlaps. */
  readonly breaks: Break[] = [];
  private readonly last: LastPeriods;

  /** By meter, the periods whose bills were cancelled and may be billed again. */
  private readonly cancelled = new Map<string, { from: number; to: number }[]>();

  /** With neither an account nor a class, the file is one customer's download. Any other must say whose a row is. */
  static follow(places: ReadonlyMap<string, number>, layout: Layout, mayCancel: RowTest): Continuity | undefined {
    return layout.account >= 0 || (!places.has('class') && layout.end >= 0)
      ? new Continuity(layout, mayCancel)
      : undefined;
  }

  /** A row is taken to cancel a bill if `mayCancel` passes it and its days are billed already. */
  private constructor(
    private readonly layout: Layout,
    private readonly mayCancel: RowTest,
  ) {
    this.last = new LastPeriods([layout.account, layout.meter].filter((place) => place >= 0));
  }

  get notes(): string[] {
    if (!this.last.hasForgotten) return [];
    const most = grouped(String(ACCOUNTS_KEPT));
    return [`The file has over ${most} accounts, so gaps and overlaps between rows far apart may be missed.`];
  }

  check(periods: Periods): void {
    const { rows, from, to, states } = periods;
    const { last } = this;
    for (let row = 0; row < rows.count; row++) {
      const ahead = row % ROWS_AHEAD;
      if (ahead === 0) last.lookAhead(rows, row, Math.min(rows.count, row + ROWS_AHEAD));
      const start = from[row] as number;
      const end = to[row] as number;
      if (states[row] === CANCEL) this.noteCancel(periods, row);
      if (start === NO_DAY || end <= start || states[row] === CANCEL || !last.add(ahead, start, end)) continue;
      if (start !== last.to && end !== last.from)
        this.noteBreak(periods, row, Math.max(start, last.from), Math.min(end, last.to));
      else if (end - start === 1 && last.wasOneDay) markBad(periods, row, AMONG_BILLS);
    }
  }

  private noteCancel({ rows, from, to, states }: Periods, row: number): void {
    states[row] = CANCEL;
    if (this.cancelled.size === CANCELS_KEPT) this.cancelled.clear();
    const periods = getOrCreate(this.cancelled, meterKey(rows, row, this.layout), () => []);
    if (periods.push({ from: from[row] as number, to: to[row] as number }) > 100) periods.shift();
  }

  /** Whether these days were cancelled. They can be billed again once. */
  private takeCancelled(rows: Rows, row: number, start: number, end: number): boolean {
    const periods = this.cancelled.size > 0 ? this.cancelled.get(meterKey(rows, row, this.layout)) : undefined;
    const covering = (periods ?? []).filter(({ from, to }) => from < end && to > start);
    if (covering.reduce((days, { from, to }) => days + Math.min(to, end) - Math.max(from, start), 0) < end - start)
      return false;
    for (const period of covering) {
      if (period.from >= start) period.from = Math.min(end, period.to);
      else period.to = start;
    }
    return true;
  }

  private noteBreak(periods: Periods, row: number, laterStart: number, earlierEnd: number): void {
    const { rows, states } = periods;
    const isGap = laterStart > earlierEnd;
    if (!isGap && states[row] === GOOD && this.mayCancel(rows, row)) {
      this.noteCancel(periods, row);
      return;
    }
    if (!isGap && this.takeCancelled(rows, row, laterStart, earlierEnd)) return;
    if (isGap) this.gaps++;
    else this.overlaps++;
    if (states[row] === GOOD) states[row] = isGap ? AFTER_GAP : OVERLAPPING;
    if (this.breaks.length === EXAMPLES_KEPT) return;
    this.breaks.push({
      line: rows.line(row),
      account: rows.text(row, this.layout.account) || null,
      kind: isGap ? 'gap' : 'overlap',
      firstDay: dayFromNumber(Math.min(laterStart, earlierEnd) + 1),
      lastDay: dayFromNumber(Math.max(laterStart, earlierEnd)),
    });
  }
}
