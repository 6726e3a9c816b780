import { UNKNOWN } from '../../../events/values/figure';
import { measuresOf } from '../../../projections/catalog/measures';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { type ChargeOfClass, type ChargeState, ChargeStates } from './charge-states';
import type { IndexedChange } from './indexed-change';
import { SAFE, scaledOf, TENS } from './scaled';
import { BY_USAGE, type Shape, shapeNumberOf, SHAPES } from './shape';
import { OPEN, Spans } from './spans';

// A span's marks: all that a bill's steps, warnings and refusals can owe to the charge on those days.
export const BILLED = 1;
export const ON_USAGE = 2;
const STALE = 4;
const REPORTED = 8;
const PROPOSED = 16;
const GAP = 32;
export const EVIDENCE = STALE | REPORTED | PROPOSED | GAP;
/** Some block's rate is known. */
export const HAS_RATE = 64;
/** The first block's is not. */
export const NOT_ON_RECORD = 128;
/** Only the decimal.js path can price these days. */
export const DECLINED = 256;

function evidenceOf({ changes, reshapedBy }: ChargeState, day: number): number {
  let marks = reshapedBy.length > 0 ? PROPOSED : 0;
  for (let at = 0; at < changes.length; at++) {
    const { isReported, isProposed, staleFrom, gapFrom } = changes[at] as IndexedChange;
    marks |= (isReported ? REPORTED : 0) | (isProposed ? PROPOSED : 0);
    marks |= (day >= staleFrom ? STALE : 0) | (day >= gapFrom ? GAP : 0);
  }
  return marks;
}

/** A run's record: its last day, the number of its shape, the decimals of its rates (two or more), each block's digits. */
export const SHAPE = 1;
export const DECIMALS = 2;
export const RATES = 3;

type Choose = (state: ChargeState) => readonly Part[];

interface Indexed {
  readonly starts: number[];
  readonly width: number;
  readonly records: Float64Array;
  readonly marks: Spans;
}

function index(of: ChargeOfClass, choose: Choose | undefined): Indexed {
  const { tariff, code, charge } = of;
  const { unit } = measuresOf(tariff);
  const lists = tariff.book.timeline.classes.get(code)?.charges.get(charge)?.blocks.all(tariff.counts) ?? [];
  const width = RATES + 1 + lists.reduce((most, it) => Math.max(most, it.change.blocks?.length ?? 0), 0);
  const [starts, markStarts, marked]: [number[], number[], number[]] = [[], [], [0, 0]];
  let records = new Float64Array(32 * width);
  let shaped: ChargeState | undefined;
  let number = 0;

  const add = (day: number, parts: readonly Part[], evidence: number): void => {
    const place = (starts.length + 1) * width;
    if (place === records.length) {
      const old = records;
      (records = new Float64Array(4 * place)).set(old);
    }
    for (let at = place; at < place + width; at++) records[at] = 0;
    const shape = parts.length > 0 ? SHAPES[(records[place + SHAPE] = number)] : undefined;
    let marks = evidence | (parts.length > 0 && !shape ? DECLINED : 0);
    if (shape) marks |= BILLED | (shape.measure === BY_USAGE ? ON_USAGE : 0) | putRates(records, place, parts, shape);
    if ((marks & DECLINED) !== 0) records[place + DECIMALS] = NaN;
    if (!isSame(records, place, width)) starts.push(day);
    if (marks === marked[marked.length - 1]) return;
    markStarts.push(day);
    marked.push(0, marks);
  };
  const states = new ChargeStates(of);
  for (let state = states.next(); state; state = states.next()) {
    if (state !== shaped) number = shapeNumberOf((shaped = state), unit);
    add(states.day, choose ? choose(state) : state.parts, evidenceOf(state, states.day));
  }
  if (states.day < OPEN) add(states.day, [], DECLINED);
  const used = records.subarray(0, (starts.length + 1) * width);
  return { starts, width, records: used, marks: new Spans(markStarts, 2, marked) };
}

/** A charge through all of time, in runs of days with the same blocks and rates. */
export class RateSpans extends Spans {
  /** Spans of days with the same marks, which follow each one's last day. */
  readonly marks: Spans;
  readonly of: ChargeOfClass;

  /** With `choose`, the rates are those of some components alone. */
  constructor(of: ChargeOfClass, choose?: Choose) {
    const { starts, width, records, marks } = index(of, choose);
    super(starts, width, records);
    this.marks = marks;
    this.of = of;
  }

  /** Undefined where it is not billed. */
  shapeAt(run: number): Shape | undefined {
    return SHAPES[(this.cells[run + SHAPE] as number) | 0];
  }

  /** A block's rate in a run, to `decimals`. */
  rateAt(run: number, block: number, decimals: number): number {
    const { cells } = this;
    return (cells[run + RATES + block] as number) * (TENS[decimals - (cells[run + DECIMALS] as number)] as number);
  }

  /** The most decimals that the rates have from one day to another. NaN if some of the days are declined. */
  mostDecimals(first: number, last: number): number {
    let most = 2;
    for (let run = this.at(first); ; run += this.width) {
      most = Math.max(most, this.cells[run + DECIMALS] as number);
      if (this.lastAt(run) >= last) return most;
    }
  }
}

/** Writes the decimals and each block's sum, which is NaN if it is unknown. Gives the marks that follow from them. */
function putRates(figures: Float64Array, place: number, parts: readonly Part[], { bounds: { length } }: Shape): number {
  const first = place + RATES;
  let most = 2;
  let marks = 0;
  for (let block = 0; block < length; block++) {
    let isKnown = true;
    for (let each = 0; each < parts.length; each++) {
      const rate = rateOfPart(parts[each] as Part, block, length);
      const { digits, decimals } = scaledOf(rate, most);
      for (let at = first; decimals > most && at <= first + block; at++)
        (figures[at] as number) *= TENS[decimals - most] as number;
      most = decimals;
      isKnown &&= rate !== UNKNOWN;
      if (Math.abs(figures[first + block] as number) > SAFE || (isKnown && Number.isNaN(digits))) marks |= DECLINED;
      (figures[first + block] as number) += digits;
    }
    marks |= isKnown ? HAS_RATE : block === 0 ? NOT_ON_RECORD : 0;
  }
  for (let at = first; at < first + length; at++) if (Math.abs(figures[at] as number) > SAFE) marks |= DECLINED;
  figures[place + DECIMALS] = most;
  return marks;
}

/** Whether a run's figures equal those of the run before in value. */
function isSame(figures: Float64Array, place: number, width: number): boolean {
  const before = place - width;
  const more = (figures[place + DECIMALS] as number) - (figures[before + DECIMALS] as number);
  if (figures[place + SHAPE] !== figures[before + SHAPE] || Number.isNaN(more)) return false;
  for (let at = RATES; at < width; at++) {
    const old = (figures[before + at] as number) * (TENS[Math.max(0, more)] as number);
    if (!Object.is(old, (figures[place + at] as number) * (TENS[Math.max(0, -more)] as number))) return false;
  }
  return true;
}
