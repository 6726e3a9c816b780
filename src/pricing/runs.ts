import type { Options } from '../../events/filings/change';
import { type Per, PERS } from '../../events/filings/kinds';
import { type Day, dayNumber } from '../../events/values/calendar';
import type { RatebookError } from '../../events/values/error';
import { type Figure, sameFigure } from '../../events/values/figure';
import { type Charge, isBilled } from '../../projections/timeline/charges';
import type { Stretch } from '../../projections/timeline/history';

/** Days on which a class's charges stay as they are, and the day whose record gives them. */
export interface BilledStretch extends Stretch {
  readonly asOf: Day;
}

/** Days on which a charge's blocks and rates stay the same: those past the day number `after`, up to `last`. */
export interface Run {
  readonly after: number;
  last: number;
  readonly firstDay: Day;
  lastDay: Day;
  readonly basis: number;
  /** Where each block but the last ends. */
  readonly bounds: readonly Figure[];
  readonly rates: readonly Figure[];
  /** The charge on each stretch of the run. Its components may change while its rates stay. */
  readonly states: Charge[];
}

/** Rates that follow from a charge's components, such as its margin. Equal names must give equal rates. */
export interface Derived {
  readonly name: string;
  rates(charge: Pick<Charge, 'parts' | 'inner' | 'blocks'>): readonly Figure[];
}

/** A charge's rates by day, or rates that are derived from it. `options` are those that were given. */
export interface RatesKey {
  readonly code: string;
  readonly options: Options;
  readonly charge: string;
  readonly derived?: Derived;
}

export interface Rates extends RatesKey {
  /** Those of one bill's period, with no day left out. */
  readonly runs: readonly Run[];
  unknown(run: Run, block: number): RatebookError;
}

/** The basis of a run on which the charge is not billed, and of derived rates. */
export const NO_BASIS = -1;

/** Numbers what a charge is billed on: its `per`, and whether its blocks are an allowance a day. */
export function billingBasis({ per = 'month', blocksFrom }: Pick<Charge, 'per' | 'blocksFrom'>): number {
  return 2 * PERS.indexOf(per) + Number(blocksFrom?.change['blocks-per'] === 'day');
}

export const readBasis = (basis: number): { per: Per; hasDailyBlocks: boolean } => ({
  per: PERS[basis >> 1] as Per,
  hasDailyBlocks: basis % 2 === 1,
});

const sameFigures = (a: readonly Figure[], b: readonly Figure[]): boolean =>
  a.length === b.length && a.every((figure, at) => sameFigure(figure, b[at] ?? null));

/** `start` is the day number before the first stretch. */
export function splitIntoRuns(
  stretches: readonly BilledStretch[],
  start: number,
  { charge: name, derived }: RatesKey,
): Run[] {
  const runs: Run[] = [];
  for (const { from: firstDay, to: lastDay, charges } of stretches) {
    const charge = charges.find((it) => it.charge === name) as Charge;
    const blocks = !derived && isBilled(charge) ? charge.blocks : [];
    const basis = blocks.length > 0 ? billingBasis(charge) : NO_BASIS;
    const [bounds, rates] = [
      blocks.flatMap(({ upTo }) => upTo ?? []),
      derived?.rates(charge) ?? blocks.map(({ rate }) => rate),
    ];
    const [before, last] = [runs.at(-1), dayNumber(lastDay)];
    if (before?.basis === basis && sameFigures(before.bounds, bounds) && sameFigures(before.rates, rates)) {
      Object.assign(before, { last, lastDay }).states.push(charge);
    } else runs.push({ after: before?.last ?? start, last, firstDay, lastDay, basis, bounds, rates, states: [charge] });
  }
  return runs;
}
