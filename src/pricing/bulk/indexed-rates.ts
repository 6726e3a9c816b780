import { countDecimals, type Figure, toUnits } from '../../../events/values/figure';
import {
  blockRateFor,
  type Charge,
  isBilled,
  type Part,
  partRateFor,
  toPart,
} from '../../../projections/timeline/charges';
import { NO_BOUND } from '../formula/formula';
import { type RatesKey, sameFigures } from '../runs';
import type { ChargeFrom, ChargeHistory } from './charge-history';
import { Spans } from './spans';

/** In the table, in place of a rate. */
export const UNKNOWN_RATE = -(2 ** 31);
/** Whole numbers that add up to less than this do so exactly. */
const EXACT_UNITS = 1e15;

const powerOfTen = (power: number): number => Number(`1e${power}`);

/** A class's exact rates, where the charge may be that of another class with the same timeline. */
function classRates({ code, derived }: RatesKey, charge: Charge): readonly Figure[] {
  if (!derived) return isBilled(charge) ? charge.blocks.map((_, block) => blockRateFor(code, charge, block)) : [];
  const own = (parts: readonly Part[]): Part[] => parts.map((part) => toPart(part.dated, code, part.component));
  return derived.rates(
    code === charge.code ? charge : { ...charge, parts: own(charge.parts), inner: own(charge.inner) },
  );
}

/** Writes down a class's runs. It adds whole numbers where it can, since it goes through every month of every class. */
class RunWriter {
  readonly starts: number[] = [];
  /** For each run: its layout, and each block's rate times ten to the history's `decimals`, or NaN if it has none. */
  readonly cells: Float64Array;
  largest = 0;
  private last: Charge | undefined = undefined;

  constructor(
    private readonly key: RatesKey,
    private readonly history: ChargeHistory,
    private readonly width: number,
  ) {
    this.cells = new Float64Array(width * (history.states.length + 1)).fill(NaN).fill(0, 0, 1);
    history.states.forEach((state) => this.add(state));
  }

  private add({ day, charge, layout }: ChargeFrom): void {
    const { key, cells, width, last } = this;
    const start = width * (this.starts.length + 1);
    cells[start] = key.derived ? 0 : layout;
    let isSame = cells[start] === cells[start - width];
    for (let block = 0, at = start + 1; block < width - 1; block++, at++) {
      const units = (cells[at] = this.blockUnits(charge, block));
      if (Math.abs(units) > this.largest) this.largest = Math.abs(units);
      isSame &&= Object.is(units, cells[at - width]);
    }
    // Long figures may differ though their doubles are the same.
    if (isSame && last && this.largest >= EXACT_UNITS)
      isSame = sameFigures(classRates(key, charge), classRates(key, last));
    if (!isSame) this.starts.push(day);
    this.last = charge;
  }

  private blockUnits(charge: Charge, block: number): number {
    const { key, history } = this;
    const { parts, blocks, per } = charge;
    if (!key.derived) {
      if (!per || parts.length === 0 || block >= blocks.length) return NaN;
      let sum = 0;
      let size = 0;
      for (let at = 0; at < parts.length; at++) {
        const units = toUnits(partRateFor(key.code, charge, parts[at] as Part, block), history.decimals);
        sum += units;
        size += Math.abs(units);
      }
      if (size < EXACT_UNITS) return sum;
    }
    return Number(`${classRates(key, charge)[block] ?? ''}e${history.decimals}`) + 0;
  }
}

/** A charge's rates through all of time, in runs of days with the same blocks and rates, as a program reads them. */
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

  constructor(key: RatesKey, history: ChargeHistory) {
    const blocks = 1 + Math.max(...history.layouts.map(({ bounds }) => bounds.length));
    const width = (this.width = blocks + 1);
    const { starts, cells, largest } = new RunWriter(key, history, width);
    this.denominator = powerOfTen(history.decimals);
    this.unit = 1 / this.denominator;
    this.spans = Spans.from(starts);
    // A file's rows jump about in the index, so it is quicker the smaller it is.
    this.runs = new (largest < 2 ** 31 ? Int32Array : Float64Array)(width * (starts.length + 1));
    for (let at = 0; at < this.runs.length; at++) {
      const cell = cells[at] as number;
      this.runs[at] = at % width === 0 ? cell * (blocks + 3) : Number.isNaN(cell) ? UNKNOWN_RATE : cell;
    }
    this.layouts = Float64Array.from(
      history.layouts.flatMap(({ basis, bounds }) => [
        ...[basis, powerOfTen(Math.max(0, ...bounds.map(countDecimals))), 0],
        ...Array.from({ length: blocks }, (_, at) => Number(bounds[at] ?? NO_BOUND)),
      ]),
    );
  }
}
