import { type Day, dayFromNumber } from '../../../events/values/calendar';
import { NO_DAY } from './cell-reader';
import { ACCOUNTS_KEPT, LastPeriods } from './last-periods';
import { AFTER_GAP, BAD, GOOD, OVERLAPPING, type Periods } from './periods';

/** Days between two neighbouring rows of an account that neither bills, or that both do. */
export interface Break {
  readonly line: number;
  readonly account: string | null;
  readonly kind: 'gap' | 'overlap';
  readonly firstDay: Day;
  readonly lastDay: Day;
}

export const EXAMPLES_KEPT = 10;

/** Holds each row against its account's row before it, whether the file runs oldest or newest first. */
export class Continuity {
  gaps = 0;
  overlaps = 0;
  /** The first few. */
  readonly breaks: Break[] = [];
  private readonly last: LastPeriods;

  constructor(private readonly account: number) {
    this.last = new LastPeriods(account);
  }

  get notes(): string[] {
    const most = ACCOUNTS_KEPT.toLocaleString('en-US');
    return this.last.hasForgotten
      ? [`The file has over ${most} accounts, so gaps and overlaps between rows far apart may be missed.`]
      : [];
  }

  check(periods: Periods): void {
    const { rows, from, to } = periods;
    const { last } = this;
    for (let row = 0; row < rows.count; row++) {
      const start = from[row] as number;
      const end = to[row] as number;
      if (start === NO_DAY || end <= start || !last.swap(rows, row, start, end)) continue;
      if (start !== last.to && end !== last.from)
        this.noteBreak(periods, row, Math.max(start, last.from), Math.min(end, last.to));
      else if (end - start === 1 && last.to - last.from === 1) {
        periods.states[row] = BAD;
        periods.faults.set(
          row,
          'this is a daily reading among bills. Put daily readings in a file of their own, and they are added up.',
        );
      }
    }
  }

  private noteBreak({ rows, states }: Periods, row: number, laterStart: number, earlierEnd: number): void {
    const isGap = laterStart > earlierEnd;
    if (isGap) this.gaps++;
    else this.overlaps++;
    if (states[row] === GOOD) states[row] = isGap ? AFTER_GAP : OVERLAPPING;
    if (this.breaks.length === EXAMPLES_KEPT) return;
    this.breaks.push({
      line: rows.line(row),
      account: rows.text(row, this.account) || null,
      kind: isGap ? 'gap' : 'overlap',
      firstDay: dayFromNumber(Math.min(laterStart, earlierEnd) + 1),
      lastDay: dayFromNumber(Math.max(laterStart, earlierEnd)),
    });
  }
}
