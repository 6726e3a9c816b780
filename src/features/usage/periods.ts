import { dayFromNumber, dayNumber, FIRST_DAY } from '../../../events/values/calendar';
import { quoted } from '../../../events/values/error';
import { say, type Words } from '../../../events/values/wording';
import { CellMemo } from '../../tables/cell-trie';
import { describeOverflow } from '../../tables/open-table';
import type { Rows } from '../../tables/rows';
import { type CellReader, NO_DAY } from './cell-reader';
import type { Layout } from './layout';

/**
 * A run of rows, each with its two read dates as day numbers. Its arrays are reused for the next run. As a literal, the
 * second one would change its shape, and V8 would compile all the code that bills rows again.
 */
export class Periods {
  constructor(
    readonly rows: Rows,
    readonly from: Int32Array,
    readonly to: Int32Array,
    readonly states: Uint8Array,
    /** Why each `BAD` row is. Its dates are `NO_DAY` where they are unknown. */
    readonly faults: (Words | undefined)[] = [],
  ) {}
}

export const GOOD = 0;
/** Good, but it doesn't meet the account's last period. */
export const AFTER_GAP = 1;
export const OVERLAPPING = 2;
export const BAD = 3;
/** No gas bill: a total, a footnote or another service. */
export const SKIPPED = 4;
/** It takes back a bill of the same period and usage. */
export const CANCEL = 5;

export function markBad({ states, faults }: Periods, row: number, fault: Words): void {
  states[row] = BAD;
  faults[row] = fault;
}

export const NO_EARLIER_READ = 'the file has no earlier read, so the start of this period is unknown.';

const FIRST = dayNumber(FIRST_DAY);

/** Finds each row's period by the file's layout. */
export class PeriodReader {
  private from = new Int32Array(0);
  private to = new Int32Array(0);
  private states = new Uint8Array(0);
  /** None where a period rests on more than these cells. */
  private readonly knownFaults: CellMemo<Words | undefined> | undefined;

  constructor(
    private readonly titles: readonly string[],
    private readonly layout: Layout,
    private readonly cells: CellReader,
  ) {
    const { start, end, days, readSpan, earlierReads } = layout;
    this.knownFaults = (readSpan ?? earlierReads) ? undefined : new CellMemo([start, end, days]);
  }

  read(rows: Rows): Periods {
    if (rows.count > this.from.length) {
      this.from = new Int32Array(2 * rows.count);
      this.to = new Int32Array(2 * rows.count);
      this.states = new Uint8Array(2 * rows.count);
    }
    const { cells, from, to, states, titles } = this;
    const { start, end, lead, daily, readSpan } = this.layout;
    const periods = new Periods(rows, from, to, states.fill(GOOD));
    const shortest = daily ? 0 : 1;
    for (let row = 0; row < rows.count; row++) {
      const span = readSpan?.(rows, row);
      const last = span?.last ?? cells.day(rows, row, end);
      const first =
        (span?.first ?? (start >= 0 ? cells.day(rows, row, start) : this.impliedRead(rows, row, last))) - lead;
      from[row] = first;
      to[row] = last;
      if (cells.takeRespelled() || lead !== 0) rows.plain[row] = 0;
      if (first < FIRST || last - first < shortest || rows.width(row) > titles.length) this.examine(periods, row);
    }
    return periods;
  }

  private impliedRead(rows: Rows, row: number, last: number): number {
    const { cells, layout } = this;
    if (layout.days < 0) return layout.daily ? last - 1 : (layout.earlierReads?.get(rows.line(row)) ?? NO_DAY);
    const days = cells.scaled(rows, row, layout.days) / 10 ** cells.decimals;
    return Number.isInteger(days) && days > 0 && last - days >= FIRST ? last - days : NO_DAY;
  }

  private examine(periods: Periods, row: number): void {
    const { rows, from, to } = periods;
    if ((from[row] as number) < FIRST) from[row] = NO_DAY;
    const overflow = describeOverflow(rows, row, this.titles.length);
    const findFault = (): Words | undefined => this.findFault(rows, row, from[row] as number, to[row] as number);
    const fault = overflow ?? (this.knownFaults ? this.knownFaults.get(rows, row, findFault) : findFault());
    if (fault !== undefined) markBad(periods, row, fault);
    if (overflow !== undefined) from[row] = to[row] = NO_DAY;
  }

  private findFault(rows: Rows, row: number, from: number, to: number): Words | undefined {
    const { start, end, days, daily, readSpan } = this.layout;
    const span = readSpan?.(rows, row);
    if (span?.fault) return span.fault;
    for (const place of [span?.first === undefined ? start : -1, span ? -1 : end].filter((each) => each >= 0)) {
      const title = this.titles[place] ?? '';
      if (rows.text(row, place) === '') return `${title}: the date is missing.`;
      const value = this.cells.dayIn(rows.text(row, place));
      if (typeof value !== 'string') return say`${title}: ${value.reason}`;
    }
    if (from === NO_DAY) {
      if (days >= 0) return `${this.titles[days] ?? ''}: ${quoted(rows.text(row, days))} is not a number of days.`;
      return NO_EARLIER_READ;
    }
    if (to > from || (daily && to === from)) return undefined;
    return `the period must end after it starts, but its reads are ${dayFromNumber(from)} and ${dayFromNumber(to)}.`;
  }
}
