import type { Unit } from '../../../events/values/units';
import { measuresOf } from '../../../projections/catalog/measures';
import type { Part } from '../../../projections/timeline/charges';
import { BlockRates } from './block-rates';
import { type ChargeOfClass, type ChargeState, ChargeStates } from './charge-states';
import { BILLED, DECLINED, evidenceOf, ON_USAGE } from './marks';
import { TENS } from './scaled';
import { BY_USAGE, shapeNumberOf, SHAPES } from './shape';
import { OPEN } from './spans';

// A run's record is its form and then each block's rate. The form is its shape's number, shifted, and its decimals.
export const SHAPE_SHIFT = 8;
export const DECIMALS = 255;
/** In place of the decimals of a run that is declined. */
export const NO_DECIMALS = DECIMALS;

type Choose = (state: ChargeState) => readonly Part[];

/** A charge's runs of days with the same blocks and rates, as plain data. A rate is NaN where it is unknown. */
export interface Runs {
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

/** With `choose`, the rates are those of some components alone. */
export function runsOf(of: ChargeOfClass, choose?: Choose): Runs {
  const { tariff, code, charge } = of;
  const lists = tariff.book.timeline.classes.get(code)?.charges.get(charge)?.blocks.all(tariff.counts) ?? [];
  const width = 2 + lists.reduce((most, it) => Math.max(most, it.change.blocks?.length ?? 0), 0);
  const runs = { starts: [], width, records: [2, ...Array<number>(width - 1).fill(0)], markStarts: [], marks: [0] };
  const states = new ChargeStates(of);
  follow(runs, states, new BlockRates(), measuresOf(tariff).unit, choose);
  if (states.day < OPEN) add(runs, states.day, DECLINED, NO_DECIMALS, [], 0);
  return runs;
}
