import { UNKNOWN } from '../../../events/values/figure';
import { measuresOf } from '../../../projections/catalog/measures';
import { type Part, rateOfPart } from '../../../projections/timeline/charges';
import { type Lifetime, lifetimesOf } from '../lifetime';
import { type ChargeOfClass, type ChargeState, eachState } from './charge-states';
import { SAFE, scaledOf, TENS } from './scaled';
import { BY_USAGE, type Shape, shapeOf } from './shape';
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
/** The blocks and rates are those of the span before, so a bill has one run for both. */
const CONTINUES = 512;

function marksOf({ dated, staleFrom, gapFrom, isProposed }: Lifetime, day: number): number {
  const basis = dated.change.basis === 'reported' ? REPORTED : 0;
  return basis | (day >= staleFrom ? STALE : 0) | (day >= gapFrom ? GAP : 0) | (isProposed ? PROPOSED : 0);
}

/** A charge through all of time: for each span of days, its shape, its blocks' rates and its marks. */
export class RateSpans {
  readonly spans: Spans;
  readonly lasts: Int32Array;
  readonly marks: number[] = [0];
  /** Undefined where it is not billed. */
  readonly shapes: (Shape | undefined)[] = [undefined];
  /** Where each span's figures begin: the decimals of its rates, two or more, and then each block's digits. */
  readonly places: number[] = [0];
  readonly figures: Float64Array;

  /** With `choose`, the rates are those of some components alone. */
  constructor(
    readonly of: ChargeOfClass,
    choose = (state: ChargeState): readonly Part[] => state.parts,
  ) {
    const lifetime = lifetimesOf(of.tariff);
    const { unit } = measuresOf(of.tariff);
    const starts: number[] = [];
    const figures: number[] = [2];
    let shaped: ChargeState | undefined;
    let shape: Shape | undefined;
    const add = (day: number, marks: number, place: number): void => {
      starts.push(day);
      this.marks.push(marks);
      this.shapes.push(marks & BILLED ? shape : undefined);
      this.places.push(place);
    };
    const end = eachState(of, (day, state) => {
      const found = state === shaped ? shape : shapeOf((shaped = state), unit);
      if (found?.key !== shape?.key) shape = found;
      const [parts, place, last] = [choose(state), figures.length, starts.length];
      let marks = state.reshapedBy.length > 0 ? PROPOSED : 0;
      for (const { dated } of state.parts) marks |= marksOf(lifetime(dated), day);
      for (const { dated } of state.lapsed) marks |= marksOf(lifetime(dated), day);
      if (parts.length > 0)
        marks |= shape
          ? BILLED | (shape.measure === BY_USAGE ? ON_USAGE : 0) | addRates(figures, parts, shape)
          : DECLINED;
      const before = this.places[last] as number;
      const continues =
        marks & BILLED ? shape === this.shapes[last] && isSame(figures, before, place) : !this.shapes[last];
      if (continues) figures.length = place;
      if (!continues) add(day, marks, place);
      else if (marks !== ((this.marks[last] as number) & ~CONTINUES)) add(day, marks | CONTINUES, before);
    });
    if (end < OPEN) add(end, DECLINED, 0);
    this.spans = new Spans(starts);
    this.lasts = this.spans.lasts;
    this.figures = new Float64Array(figures);
  }

  /** The last span of the run that goes on from this one, in a period that ends on `last`. */
  endOfRun(first: number, last: number): number {
    let at = first;
    while ((this.lasts[at] as number) < last && ((this.marks[at + 1] as number) & CONTINUES) !== 0) at++;
    return at;
  }
}

/** Adds the decimals and each block's sum, which is NaN if it is unknown. Gives the marks that follow from them. */
function addRates(figures: number[], parts: readonly Part[], { bounds: { length } }: Shape): number {
  const place = figures.push(2) - 1;
  let marks = 0;
  for (let block = 0; block < length; block++) {
    const at = figures.push(0) - 1;
    let isKnown = true;
    for (const part of parts) {
      const rate = rateOfPart(part, block, length);
      const { digits, decimals } = scaledOf(rate, figures[place]);
      const more = decimals - (figures[place] as number);
      for (let each = place + 1; more > 0 && each <= at; each++) (figures[each] as number) *= TENS[more] as number;
      figures[place] = decimals;
      isKnown &&= rate !== UNKNOWN;
      if (Math.abs(figures[at] as number) > SAFE || (isKnown && Number.isNaN(digits))) marks |= DECLINED;
      (figures[at] as number) += digits;
    }
    marks |= isKnown ? HAS_RATE : block === 0 ? NOT_ON_RECORD : 0;
  }
  for (let at = place + 1; at < figures.length; at++) if (Math.abs(figures[at] as number) > SAFE) marks |= DECLINED;
  return marks;
}

/** Whether the last rates, which begin at `place`, equal those at `before` in value. */
function isSame(figures: readonly number[], before: number, place: number): boolean {
  const more = (figures[place] as number) - (figures[before] as number);
  for (let at = 1; place + at < figures.length; at++) {
    const old = (figures[before + at] as number) * (TENS[Math.max(0, more)] as number);
    if (!Object.is(old, (figures[place + at] as number) * (TENS[Math.max(0, -more)] as number))) return false;
  }
  return true;
}
