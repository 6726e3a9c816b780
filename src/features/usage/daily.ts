import { dayFromNumber, dayNumber, firstOfMonth } from '../../../events/values/calendar';
import { attempt, RatebookError } from '../../../events/values/error';
import { Exact, MAX_DECIMALS } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import { mention, say, type Words } from '../../../events/values/wording';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import { fileFault } from '../../platform/file-error';
import { memoized } from '../../platform/memoized';
import { titleKey } from '../../tables/header';
import { computedTable, type OpenTable } from '../../tables/open-table';
import type { TextRow } from '../../tables/rows';
import { NO_DAY } from './cell-reader';
import { USAGE_COLUMNS } from './columns';
import { type Layout, meterKey } from './layout';
import { BAD, type Periods, SKIPPED } from './periods';
import type { Quantities } from './quantities';
import type { UsageSettings } from './settings';

/** The first and last day that a meter has readings for, and the reads of the bills among them. */
interface Meter {
  first: number;
  last: number;
  readonly reads: Set<number>;
}

/** One meter's readings between two reads, or a row that is a whole bill and so has no `meter`. */
interface Cycle {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly meter: Meter | undefined;
  /** The cells that describe the bill, such as its class. */
  readonly carried: string[];
  /** The therms, then each other column that adds up. */
  readonly sums: string[];
  /** How many readings each day has. */
  readonly counts: number[];
  /** The therms of each day, where the highest is wanted. */
  readonly days: string[];
  fault?: Words;
}

interface Column {
  readonly field: string;
  readonly place: number;
}

/** The periods as a table in our own columns, and the fault of each row, if it has one. */
export type TotalsTable = OpenTable<string> & { readonly faults: readonly (Words | undefined)[] };

const MAX_CYCLES = 50_000;
const CARRIED = ['account', 'meter', 'class'];
const ADDS_UP = ['hdd_normal', 'hdd_actual', 'billed'];

const plus = (sum: string | undefined, amount: string): string => new Exact(sum ?? 0).plus(amount).toFixed();

/** A converted usage may have more decimals than a figure can. */
const asCell = (sum: Exact | string | undefined): string =>
  sum === undefined ? '' : new Exact(sum).toDecimalPlaces(MAX_DECIMALS).toFixed();

/** Clocks change by an hour, on a Sunday in spring and one in autumn. */
function mayChangeClocks(day: number): boolean {
  const date = new Date(day * 86_400_000);
  return date.getUTCDay() === 0 && [3, 4, 10, 11].includes(date.getUTCMonth() + 1);
}

/** A month starts at the meter's first reading or where one of its bills ends, and likewise at its end. */
function cutToReadings({ from, to, counts }: Cycle, meter: Meter): [number, number] {
  const [before, last] = [from + counts.findIndex((count) => count > 0), from + counts.length];
  const isRead = (day: number): boolean => counts.length > 0 && meter.reads.has(day);
  return [isRead(before) ? before : Math.max(from, meter.first - 1), isRead(last) ? last : Math.min(to, meter.last)];
}

/** Adds readings of a day or less up into billing periods. A period with a day missing is a fault, not a lower bill. */
export class DailyTotals {
  private readonly cycles = new Map<string, Cycle>();
  private readonly meters = new Map<string, Meter>();
  /** The reads before and after a day of service. */
  private readonly readsAround = memoized((day: number): readonly [number, number] => {
    const { reads } = this;
    const monthEnd = (months: number): number => dayNumber(firstOfMonth(dayFromNumber(day), months)) - 1;
    if (!reads) return [monthEnd(0), monthEnd(1)];
    return [reads.findLast((read) => read < day) ?? -Infinity, reads.find((read) => read >= day) ?? Infinity];
  });
  private readonly carried: Column[];
  private readonly summed: Column[];
  private readonly reads: readonly number[] | undefined;

  constructor(
    private readonly table: OpenTable<string>,
    private readonly layout: Layout,
    private readonly quantities: Quantities,
    { reads }: UsageSettings,
    private readonly peakDay: string | undefined,
  ) {
    const columns = [...table.places].map(([field, place]) => ({ field, place })).sort((a, b) => a.place - b.place);
    // A download's daily cost leaves the fixed charges out, so it is no bill.
    const isCost = ({ field, place }: Column): boolean =>
      field === 'billed' && titleKey(table.titles[place] ?? '') !== field;
    this.summed = columns.filter((column) => ADDS_UP.includes(column.field) && !isCost(column));
    this.carried = columns.filter(
      ({ field }) =>
        CARRIED.includes(field) || !(field in USAGE_COLUMNS || ADDS_UP.includes(field) || field === peakDay),
    );
    this.reads = reads?.map(dayNumber).sort((a, b) => a - b);
  }

  async read(all: AsyncIterable<Periods>): Promise<TotalsTable> {
    for await (const periods of all)
      for (let row = 0; row < periods.rows.count; row++) if (periods.states[row] !== SKIPPED) this.add(periods, row);
    const cycles = [...this.cycles.values()];
    const records = cycles.map((cycle) => this.toRecord(cycle));
    const title = ({ field, place }: Column): string =>
      field.includes(' ') ? (this.table.titles[place] ?? field) : field;
    const usage = UNITS[this.quantities.unit].field;
    const titles = [...this.carried.map(title), 'from', 'to', usage, ...this.summed.map(title)];
    if (this.peakDay !== undefined) titles.push(this.peakDay);
    const names = Object.fromEntries(this.carried.map((column) => [title(column), column.field]));
    return { ...computedTable(this.table.name, titles, records, names), faults: cycles.map(({ fault }) => fault) };
  }

  private add(periods: Periods, row: number): void {
    const { rows } = periods;
    const { byStart, lead } = this.layout;
    const [from = NO_DAY, to = NO_DAY] = [periods.from[row], periods.to[row]];
    const line = rows.line(row);
    const isReading = periods.states[row] !== BAD && to - from <= 1;
    const day = byStart ? from + lead : to;
    const [first, last] = isReading ? this.readsAround(day) : [from, to];
    const name = meterKey(rows, row, this.layout);
    const key = isReading ? `${first} ${name}` : `row ${this.cycles.size}`;
    const carried = this.carried.map(({ place }) => rows.text(row, place));

    const meter = getOrCreate(this.meters, name, (): Meter => ({ first: Infinity, last: -Infinity, reads: new Set() }));
    if (isReading) [meter.first, meter.last] = [Math.min(meter.first, day), Math.max(meter.last, day)];
    else meter.reads.add(from).add(to);
    const cycle = getOrCreate(this.cycles, key, (): Cycle => {
      const about = { line, from: first, to: last, meter: isReading ? meter : undefined, carried };
      return { ...about, sums: [], counts: [], days: [], fault: periods.faults[row] };
    });
    if (this.cycles.size > MAX_CYCLES) {
      const reason = `the readings make more than ${MAX_CYCLES} bills, the limit. Split the file by account.`;
      throw fileFault('too-large', this.table.name, line, reason);
    }
    const nth = day - first - 1;
    const isInCycle = isReading && Number.isFinite(first + last);
    if (isInCycle) cycle.counts[nth] = (cycle.counts[nth] ?? 0) + 1;
    else if (isReading) cycle.fault ??= say`these readings are outside the dates of ${mention('reads')}.`;
    carried.forEach((text, at) => {
      const known = (cycle.carried[at] ||= text);
      if (text !== '' && text !== known)
        cycle.fault ??= `line ${line}: ${this.carried[at]?.field ?? ''} changes within the period.`;
    });
    const fault = attempt(() => {
      const usage = this.quantities.usageInBookUnit(rows, row);
      if (isInCycle && this.peakDay !== undefined) cycle.days[nth] = plus(cycle.days[nth], usage);
      [usage, ...this.summed.map(({ place }) => this.quantities.figure(rows, row, place))].forEach((amount, at) => {
        if (amount !== undefined) cycle.sums[at] = plus(cycle.sums[at], amount);
      });
    });
    if (fault instanceof RatebookError) cycle.fault ??= say`line ${line}: ${fault.wording}`;
  }

  /** A calendar month is cut to the days that the account has. Reads that the user gave are never moved. */
  private toRecord(cycle: Cycle): TextRow {
    const { meter, counts, line, carried, sums, days } = cycle;
    const isCut = meter && (!(this.reads ?? this.peakDay) || !Number.isFinite(cycle.from + cycle.to));
    const [from, to] = isCut ? cutToReadings(cycle, meter) : [cycle.from, cycle.to];
    const countOn = (_: unknown, at: number): number => counts[from - cycle.from + at] ?? 0;
    if (meter) cycle.fault ??= this.flawInDays(Array.from({ length: to - from }, countOn), from + 1);
    const dates = [from, to].map((day) => (day === NO_DAY ? '' : dayFromNumber(day)));
    const cells = [...carried, ...dates, asCell(sums[0]), ...this.summed.map((_, at) => sums[at + 1] ?? '')];
    if (this.peakDay !== undefined) cells.push(days.length > 0 ? asCell(Exact.max(...days.filter(Boolean))) : '');
    return { line, cells, numbers: cells.map((_, at) => at >= carried.length + dates.length) };
  }

  private flawInDays(counts: readonly number[], firstDay: number): string | undefined {
    const usual = this.layout.hourly ? Math.max(1, counts.toSorted((a, b) => a - b)[counts.length >> 1] ?? 1) : 1;
    const slackOn = (day: number): number => (mayChangeClocks(day) ? Math.floor(usual / 24) : 0);
    const odd = counts.flatMap((count, at) =>
      Math.abs(count - usual) > slackOn(firstDay + at) ? [{ count, day: dayFromNumber(firstDay + at) }] : [],
    );
    if (!odd[0]) return undefined;
    const { count, day } = odd[0];
    const missing =
      this.peakDay === undefined
        ? `there is no reading for ${day}`
        : `a period's highest day needs all its days, and ${day} has no reading`;
    const found = count === 0 ? missing : `${day} has ${count} readings, not ${usual}`;
    return `${found}${odd.length > 1 ? `, and ${odd.length - 1} more of the period's days are missing or repeated` : ''}.`;
  }
}
