import type { Unit } from '../../../events/values/units';
import { measuresOf } from '../../../projections/catalog/measures';
import type { Part } from '../../../projections/timeline/charges';
import { BlockRates } from './block-rates';
import { type ChargeOfClass, type ChargeState, ChargeStates } from './charge-states';
import { BILLED, DECLINED, evidenceOf, ON_USAGE } from './marks';
import { TENS } from './scaled';
import { BY_USAGE, type Shape, shapeNumberOf, SHAPES } from './shape';
import { OPEN, Spans } from './spans';

// A run's record is its form and then each block's rate. The form is its shape's number, shifted, and its decimals.
export const SHAPE_SHIFT = 8;
export const DECIMALS = 255;
/** In place of the decimals of a run that is declined. */
const NO_DECIMALS = DECIMALS;
/** In place of a rate that is unknown, or needs more than 32 bits. */
export const ELSEWHERE = -(2 ** 31);

type Choose = (state: ChargeState) => readonly Part[];

/** A charge's runs, as they are found. A rate is NaN where it is unknown. */
interface Runs {
  readonly starts: number[];
  readonly width: number;
  readonly records: number[];
  readonly markStarts: number[];
  readonly marks: number[];
}

/** Whether the rates equal those of the last run in value. */
function goesOn({ records, width }: Runs, form: number, rates: readonly number[], blocks: number): boolean {
  const last = records.length - width;
  const before = records[last] as number;
  if (form >> SHAPE_SHIFT !== before >> SHAPE_SHIFT || (form & DECIMALS) === NO_DECIMALS) return false;
  if ((before & DECIMALS) === NO_DECIMALS) return false;
  const up = TENS[Math.max(0, form - before)] as number;
  const down = TENS[Math.max(0, before - form)] as number;
  let same = 0;
  for (let block = 0; block < blocks; block++)
    same += Number(Object.is((records[last + 1 + block] as number) * up, (rates[block] as number) * down));
  return same === blocks;
}

function add(runs: Runs, day: number, marks: number, form: number, rates: readonly number[], blocks: number): void {
  if (!goesOn(runs, form, rates, blocks)) {
    runs.starts.push(day);
    runs.records.push(form);
    for (let block = 0; block < runs.width - 1; block++)
      runs.records.push(block < blocks ? (rates[block] as number) : 0);
  }
  if (marks === runs.marks[runs.marks.length - 1]) return;
  runs.markStarts.push(day);
  runs.marks.push(marks);
}

function follow(runs: Runs, states: ChargeStates, rates: BlockRates, unit: Unit, choose: Choose | undefined): void {
  let shaped: ChargeState | undefined;
  let number = 0;
  for (let state = states.next(); state; state = states.next()) {
    if (state !== shaped) number = shapeNumberOf((shaped = state), unit);
    const parts = choose ? choose(state) : state.parts;
    const shape = parts.length > 0 ? SHAPES[number] : undefined;
    const blocks = shape ? shape.bounds.length : 0;
    let marks = evidenceOf(state, states.day) | (parts.length > 0 && !shape ? DECLINED : 0);
    if (shape) marks |= BILLED | (shape.measure === BY_USAGE ? ON_USAGE : 0) | rates.addUp(parts, blocks);
    const decimals = (marks & DECLINED) !== 0 ? NO_DECIMALS : shape ? rates.decimals : 2;
    add(runs, states.day, marks, (shape ? number << SHAPE_SHIFT : 0) | decimals, rates.digits, blocks);
  }
}

function runsOf(of: ChargeOfClass, choose: Choose | undefined): Runs {
  const { tariff, code, charge } = of;
  const lists = tariff.book.timeline.classes.get(code)?.charges.get(charge)?.blocks.all(tariff.counts) ?? [];
  const width = 2 + lists.reduce((most, it) => Math.max(most, it.change.blocks?.length ?? 0), 0);
  const runs = { starts: [], width, records: [2, ...Array<number>(width - 1).fill(0)], markStarts: [], marks: [0] };
  const states = new ChargeStates(of);
  follow(runs, states, new BlockRates(), measuresOf(tariff).unit, choose);
  if (states.day < OPEN) add(runs, states.day, DECLINED, NO_DECIMALS, [], 0);
  return runs;
}

/** A charge through all of time, in runs of days with the same blocks and rates. */
export class RateSpans extends Spans {
  /** The records, `width` numbers each. They are small, since a file's rows jump about and each trip to memory counts. */
  readonly cells: Int32Array;
  readonly width: number;
  /** Spans of days with the same marks, and those marks. */
  readonly marked: Spans;
  readonly marks: Int32Array;
  readonly of: ChargeOfClass;
  private readonly elsewhere: readonly number[] | undefined;

  /** With `choose`, the rates are those of some components alone. */
  constructor(of: ChargeOfClass, choose?: Choose) {
    const { starts, width, records, markStarts, marks } = runsOf(of, choose);
    super(starts);
    const cells = (this.cells = new Int32Array(records));
    for (let at = 0; at < cells.length; at++) if (cells[at] !== records[at]) cells[at] = ELSEWHERE;
    this.elsewhere = cells.includes(ELSEWHERE) ? records : undefined;
    this.width = width;
    this.marked = new Spans(markStarts);
    this.marks = new Int32Array(marks);
    this.of = of;
  }

  /** Undefined where it is not billed. */
  shapeAt(run: number): Shape | undefined {
    return SHAPES[(this.cells[run * this.width] as number) >> SHAPE_SHIFT];
  }

  /** Those of the run's rates. NaN if it is declined. */
  decimalsAt(run: number): number {
    const decimals = (this.cells[run * this.width] as number) & DECIMALS;
    return decimals === NO_DECIMALS ? NaN : decimals;
  }

  /** A block's rate in a run, to `decimals`. */
  rateAt(run: number, block: number, decimals: number): number {
    const place = run * this.width + 1 + block;
    const digits = this.cells[place] === ELSEWHERE ? this.elsewhere?.[place] : this.cells[place];
    return (digits as number) * (TENS[decimals - this.decimalsAt(run)] as number);
  }

  /** The most decimals that the rates have from one day to another. NaN if some of the days are declined. */
  mostDecimals(first: number, last: number): number {
    let most = 2;
    for (let run = this.at(first); ; run++) {
      most = Math.max(most, this.decimalsAt(run));
      if (this.lastAt(run) >= last) return most;
    }
  }
}
