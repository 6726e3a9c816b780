import { addFigures, countDecimals, Exact, type Figure } from '../../../events/values/figure';
import { getOrCreate } from '../../../projections/ordering/sorted-list';
import type { Tariff } from '../../../projections/tariff';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { NO_BOUND } from '../formula/formula';
import { type Derived, NO_BASIS, type RatesKey, type RunRates, runRates } from '../runs';
import { type ChargeState, ChargeStates } from './charge-states';
import { ChargeMarks } from './conditions';
import { type Days, Spans } from './spans';

/** Figures with no more digits than this are equal only if their doubles are. */
const EXACT_DIGITS = 15;
const TENS = Float64Array.from({ length: 41 }, (_, power) => Number(`1e${power}`));

/** In the table, in place of a rate. */
export const UNKNOWN_RATE = -(2 ** 31);

/** One day's rates as doubles. An unknown one is NaN. */
class DayRates {
  readonly values: Float64Array;
  count = 0;
  decimals = 0;
  /** The rates that have too many digits to be told apart as doubles. */
  long = '';

  constructor(blocks: number) {
    this.values = new Float64Array(blocks).fill(NaN);
  }

  read(figures: readonly Figure[]): this {
    this.count = figures.length;
    this.decimals = 0;
    this.long = '';
    for (let at = 0; at < figures.length; at++) {
      const figure = figures[at] as Figure;
      this.values[at] = Number(figure) + 0;
      this.decimals = Math.max(this.decimals, countDecimals(figure));
      if (figure.length > EXACT_DIGITS && new Exact(figure).sd() > EXACT_DIGITS)
        this.long += ` ${at} ${new Exact(figure).toFixed()}`;
    }
    return this;
  }
}

function blockRates(part: Part, blocks: number): Figure[] {
  const rates: Figure[] = [];
  for (let block = 0; block < blocks; block++) rates.push(rateOfPart(part, block, blocks));
  return rates;
}

/** Adds up a charge's parts, day after day. Mostly one part is new, and only that one is read. */
class PartSums {
  private readonly parts: Part[] = [];
  private readonly rates: DayRates[] = [];

  addUp(parts: readonly Part[], blocks: number, sums: DayRates): void {
    let decimals = 0;
    for (let at = 0; at < parts.length; at++) {
      if (at === this.rates.length) this.rates.push(new DayRates(sums.values.length));
      const rates = this.rates[at] as DayRates;
      if (rates.count !== blocks || this.parts[at] !== parts[at])
        rates.read(blockRates((this.parts[at] = parts[at] as Part), blocks));
      decimals = Math.max(decimals, rates.decimals);
    }
    const scale = TENS[decimals] as number;
    let size = 0;
    for (let block = 0; block < blocks; block++) {
      let sum = 0;
      for (let at = 0; at < parts.length; at++) {
        const units = Math.round(((this.rates[at] as DayRates).values[block] as number) * scale);
        sum += units;
        size += Math.abs(units) || 0;
      }
      sums.values[block] = sum / scale;
    }
    sums.count = blocks;
    sums.decimals = decimals;
    sums.long = '';
    if (size >= 1e14) sums.read(addExactly(parts, blocks));
  }
}

const addExactly = (parts: readonly Part[], blocks: number): Figure[] =>
  Array.from({ length: blocks }, (_, block) => addFigures(parts.map((part) => rateOfPart(part, block, blocks))));

/** Follows a charge through its days, and writes down its runs and layouts as `IndexedRates` keeps them. */
class RunWriter {
  readonly starts: number[] = [];
  readonly runs: number[] = [];
  readonly layouts: number[] = [];
  /** The most that any rate has. */
  decimals = 0;
  largest = 0;
  readonly marks = new ChargeMarks();
  private readonly places = new Map<string, number>();
  private readonly sums = new PartSums();
  private readonly rates: DayRates;
  private laidOut: ChargeState | undefined = undefined;
  private layout = 0;
  private long = '';

  constructor(
    private readonly blocks: number,
    private readonly derived: Derived | undefined,
  ) {
    this.rates = new DayRates(blocks);
    this.findLayout({ basis: NO_BASIS, bounds: [] });
    this.addRun();
  }

  add(day: number, state: ChargeState): void {
    const { rates, derived } = this;
    const isBilled = !derived && state.parts.length > 0;
    if (state !== this.laidOut) this.layout = this.findLayout(runRates((this.laidOut = state), derived));
    if (isBilled) this.sums.addUp(state.parts, state.blocks.length, rates);
    else rates.read(derived?.rates(state) ?? []);
    this.marks.watch(day, state, this.layout, rates.values, rates.count);
    if (this.goesOn()) return;
    this.starts.push(day);
    this.addRun();
  }

  private findLayout({ basis, bounds }: Pick<RunRates, 'basis' | 'bounds'>): number {
    return getOrCreate(this.places, `${basis} ${bounds.map((bound) => new Exact(bound).toFixed()).join()}`, () => {
      const ends = Array.from({ length: this.blocks }, (_, at) => Number(bounds[at] ?? NO_BOUND));
      const denominator = TENS[Math.max(0, ...bounds.map(countDecimals))] as number;
      return this.layouts.push(basis, denominator, 0, ...ends) - this.blocks - 3;
    });
  }

  private goesOn(): boolean {
    const { runs, rates, blocks } = this;
    const last = runs.length - blocks - 1;
    let same = 0;
    while (same < blocks && Object.is(runs[last + 1 + same], same < rates.count ? rates.values[same] : NaN)) same++;
    return same === blocks && runs[last] === this.layout && rates.long === this.long;
  }

  private addRun(): void {
    const { runs, rates } = this;
    this.long = rates.long;
    this.decimals = Math.max(this.decimals, rates.decimals);
    runs.push(this.layout);
    for (let block = 0; block < this.blocks; block++) {
      const rate = block < rates.count ? (rates.values[block] as number) : NaN;
      if (Math.abs(rate) > this.largest) this.largest = Math.abs(rate);
      runs.push(rate);
    }
  }
}

/** A charge's rates over some days, in runs of days with the same blocks and rates, as a program reads them. */
export class IndexedRates {
  readonly spans: Spans;
  /** `width` numbers for each run: where its layout starts, and each block's rate as a count of `unit`. */
  readonly runs: Int32Array | Float64Array;
  readonly width: number;
  readonly unit: number;
  /** Of every rate. */
  readonly denominator: number;
  /** For each layout: its basis, its bounds' denominator, and where each block starts. */
  readonly layouts: Float64Array;
  readonly marks: ChargeMarks;
  /** The first day that is past the index. */
  readonly end: number;

  constructor(tariff: Tariff, key: RatesKey, days: Days) {
    const lists = tariff.book.timeline.classes.get(key.code)?.charges.get(key.charge)?.blocks.all(tariff.counts) ?? [];
    const blocks = 1 + Math.max(0, ...lists.map(({ change }) => change.blocks?.length ?? 0));
    const [states, written] = [new ChargeStates(tariff, key, days), new RunWriter(blocks, key.derived)];
    for (let state = states.next(); state; state = states.next()) written.add(states.day, state);
    const [width, denominator] = [(this.width = blocks + 1), (this.denominator = TENS[written.decimals] as number)];
    // A file's rows jump about in the index, so it is quicker the smaller it is.
    const isSmall = written.largest * denominator < 2 ** 31 - 1;
    const cells = written.runs.map((cell, at) =>
      Number.isNaN(cell) ? UNKNOWN_RATE : isSmall && at % width > 0 ? Math.round(cell * denominator) : cell,
    );
    [this.runs, this.unit] = isSmall ? [new Int32Array(cells), 1 / denominator] : [new Float64Array(cells), 1];
    [this.spans, this.layouts] = [Spans.from(written.starts), new Float64Array(written.layouts)];
    [this.marks, this.end] = [written.marks, states.day];
  }
}
