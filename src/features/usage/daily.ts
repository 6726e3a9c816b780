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

/** One account's readings between two reads. */
interface Cycle {
  readonly line: number;
  readonly from: number;
  readonly to: number;
  /** The first and last day that the account has readings for, and the reads of the bills among them. */
  readonly span: { first: number; last: number; readonly reads: Set<number> };
  /** The cells that describe the bill, such as its class. */
  readonly carried: string[];
  /** The therms, then each other column that adds up. */
  readonly sums: string[];
  /** How many readings each day has. A row that is a whole bill has no counts. */
  readonly counts?: number[];
  /** The therms of each day, where the highest is wanted. */
  readonly days: string[];
  fault?: Words;
}

/** The periods as a table in our own columns, and the fault of each row, if it has one. */
export type TotalsTable = OpenTable<string> & { readonly faults: readonly (Words | undefined)[] };

const MAX_CYCLES = 50_000;
const CARRIED = ['account', 'meter', 'class'];
const ADDS_UP = ['hdd_normal', 'hdd_actual', 'billed'];

const newSpan = (): Cycle['span'] => ({ first: Infinity, last: -Infinity, reads: new Set() });

const plus = (sum: string | undefined, amount: string): string => new Exact(sum ?? 0).plus(amount).toFixed();

/** A converted usage may have more decimals than a figure can. */
const asCell = (sum: Exact | string | undefined): string =>
  sum === undefined ? '' : new Exact(sum).toDecimalPlaces(MAX_DECIMALS).toFixed();

/** Clocks change by an hour, on a Sunday in spring and one in autumn. */
function mayChangeClocks(day: number): boolean {
  const date = new Date(day * 86_400_000);
  return date.getUTCDay() === 0 && [3, 4, 10, 11].includes(date.getUTCMonth() + 1);
}

/** A month starts at the account's first reading or where one of its bills ends, and likewise at its end. */
function cutToReadings({ from, to, span, counts = [] }: Cycle): [number, number] {
  const [before, last] = [from + counts.findIndex((count) => count > 0), from + counts.length];
  const hasDays = counts.length > 0;
  return [
    hasDays && span.reads.has(before) ? before : Math.max(from, span.first - 1),
    hasDays && span.reads.has(last) ? last : Math.min(to, span.last),
  ];
}

/** Adds readings of a day or less up into billing periods. A period with a day missing is a fault, not a lower bill. */
export class DailyTotals {
  private readonly cycles = new Map<string, Cycle>();
  private readonly spans = new Map<string, Cycle['span']>();
  /** The reads before and after a day of service. */
  private readonly readsAround = memoized((day: number): readonly [number, number] => {
    const { reads } = this;
    const monthEnd = (months: number): number => dayNumber(firstOfMonth(dayFromNumber(day), months)) - 1;
    if (!reads) return [monthEnd(0), monthEnd(1)];
    return [reads.findLast((read) => read < day) ?? -Infinity, reads.find((read) => read >= day) ?? Infinity];
  });
  private readonly carried: (readonly [name: string, place: number])[];
  private readonly summed: (readonly [name: string, place: number])[];
  private readonly reads: readonly number[] | undefined;

  constructor(
    private readonly table: OpenTable<string>,
    private readonly layout: Layout,
    private readonly quantities: Quantities,
    { reads }: UsageSettings,
    private readonly peakDay: string | undefined,
  ) {
    const places = [...table.places].sort((a, b) => a[1] - b[1]);
    // A download's daily cost leaves the fixed charges out, so it is no bill.
    this.summed = places.filter(
      ([name, place]) => ADDS_UP.includes(name) && (name !== 'billed' || titleKey(table.titles[place] ?? '') === name),
    );
    this.carried = places.filter(
      ([name]) => CARRIED.includes(name) || !(name in USAGE_COLUMNS || ADDS_UP.includes(name) || name === peakDay),
    );
    this.reads = reads?.map(dayNumber).sort((a, b) => a - b);
  }

  async read(all: AsyncIterable<Periods>): Promise<TotalsTable> {
    for await (const periods of all)
      for (let row = 0; row < periods.rows.count; row++) if (periods.states[row] !== SKIPPED) this.add(periods, row);
    const cycles = [...this.cycles.values()];
    const records = cycles.map((cycle) => this.toRecord(cycle));
    const outputTitle = ([name, place]: readonly [string, number]): string =>
      name.includes(' ') ? (this.table.titles[place] ?? name) : name;
    const titles = [
      ...this.carried.map(outputTitle),
      'from',
      'to',
      UNITS[this.quantities.unit].field,
      ...this.summed.map(outputTitle),
    ];
    if (this.peakDay !== undefined) titles.push(this.peakDay);
    const names = Object.fromEntries(this.carried.map((column) => [outputTitle(column), column[0]]));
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
    const carried = this.carried.map(([, place]) => rows.text(row, place));

    const ofMeter = getOrCreate(this.spans, name, newSpan);
    if (!isReading) ofMeter.reads.add(from).add(to);
    const cycle = getOrCreate(this.cycles, key, (): Cycle => {
      const own = isReading ? { span: ofMeter, counts: [] } : { span: newSpan() };
      return { ...own, line, from: first, to: last, carried, sums: [], days: [], fault: periods.faults.get(row) };
    });
    if (this.cycles.size > MAX_CYCLES) {
      const reason = `the readings make more than ${MAX_CYCLES} bills, the limit. Split the file by account.`;
      throw fileFault('too-large', this.table.name, line, reason);
    }
    const { span, counts } = cycle;
    span.first = Math.min(span.first, isReading ? day : first + 1);
    span.last = Math.max(span.last, isReading ? day : last);
    const nth = day - first - 1;
    const isInCycle = counts && Number.isFinite(first + last);
    if (isInCycle) counts[nth] = (counts[nth] ?? 0) + 1;
    else if (counts) cycle.fault ??= say`these readings are outside the dates of ${mention('reads')}.`;
    carried.forEach((text, at) => {
      const known = (cycle.carried[at] ||= text);
      if (text !== '' && text !== known)
        cycle.fault ??= `line ${line}: ${this.carried[at]?.[0] ?? ''} changes within the period.`;
    });
    const fault = attempt(() => {
      const usage = this.quantities.usageInBookUnit(rows, row);
      if (isInCycle && this.peakDay !== undefined) cycle.days[nth] = plus(cycle.days[nth], usage);
      [usage, ...this.summed.map(([, place]) => this.quantities.figure(rows, row, place))].forEach((amount, at) => {
        if (amount !== undefined) cycle.sums[at] = plus(cycle.sums[at], amount);
      });
    });
    if (fault instanceof RatebookError) cycle.fault ??= say`line ${line}: ${fault.wording}`;
  }

  /** A calendar month is cut to the days that the account has. Reads that the user gave are never moved. */
  private toRecord(cycle: Cycle): TextRow {
    const { counts, line, carried, sums, days } = cycle;
    const isCut = !(this.reads ?? this.peakDay) || !Number.isFinite(cycle.from + cycle.to) || !counts;
    const [from, to] = isCut ? cutToReadings(cycle) : [cycle.from, cycle.to];
    if (counts)
      cycle.fault ??= this.flawInDays(
        Array.from({ length: to - from }, (_, at) => counts[from - cycle.from + at] ?? 0),
        from + 1,
      );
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
