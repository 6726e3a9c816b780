import type { Options } from '../../events/filings/change';
import { type Per, PERS } from '../../events/filings/kinds';
import { addDays, type Day, dayNumber } from '../../events/values/calendar';
import type { RatebookError } from '../../events/values/error';
import { type Figure, sameFigure } from '../../events/values/figure';
import { chooseOptions, classOn } from '../../projections/catalog/classes';
import type { Tariff } from '../../projections/tariff';
import { type Charge, isBilled } from '../../projections/timeline/charges';
import type { Stretch } from '../../projections/timeline/history';
import { isDatedRate } from '../../projections/timeline/series';

/** Days on which a class's charges stay as they are, and the day whose record gives them. */
export interface BilledStretch extends Stretch {
  readonly asOf: Day;
}

export interface RunRates {
  readonly basis: number;
  /** Where each block but the last ends. */
  readonly bounds: readonly Figure[];
  readonly rates: readonly Figure[];
}

/** Days on which a charge's blocks and rates stay the same: those past the day number `after`, up to `last`. */
export interface Run extends RunRates {
  readonly after: number;
  last: number;
  readonly firstDay: Day;
  lastDay: Day;
  /** The charge on each stretch of the run. Its components may change while its rates stay. */
  readonly states: Charge[];
}

/** Rates that follow from a charge's components, such as its margin. Equal names must give equal rates. */
export interface Derived {
  readonly name: string;
  rates(charge: Charge): readonly Figure[];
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

/** A basis numbers what a charge is billed on: its `per`, and whether its blocks are an allowance a day. */
export const readBasis = (basis: number): { per: Per; hasDailyBlocks: boolean } => ({
  per: PERS[basis >> 1] as Per,
  hasDailyBlocks: basis % 2 === 1,
});

export const NOT_BILLED: RunRates = { basis: NO_BASIS, bounds: [], rates: [] };

export function runRates(charge: Charge, derived: Derived | undefined): RunRates {
  if (derived || !isBilled(charge)) return { ...NOT_BILLED, rates: derived?.rates(charge) ?? [] };
  const { per = 'month', blocks, blocksFrom } = charge;
  const basis = 2 * PERS.indexOf(per) + Number(blocksFrom?.change['blocks-per'] === 'day');
  return { basis, bounds: blocksFrom?.change.blocks ?? [], rates: blocks.map(({ rate }) => rate) };
}

export const sameFigures = (a: readonly Figure[], b: readonly Figure[]): boolean =>
  a.length === b.length && a.every((figure, at) => sameFigure(figure, b[at] ?? null));

const isSameRun = (a: RunRates, b: RunRates): boolean =>
  a.basis === b.basis && sameFigures(a.rates, b.rates) && sameFigures(a.bounds, b.bounds);

/** `start` is the day number before the first stretch. */
export function splitIntoRuns(
  stretches: readonly BilledStretch[],
  start: number,
  { charge: name, derived }: RatesKey,
): Run[] {
  const runs: Run[] = [];
  for (const { from: firstDay, to: lastDay, charges } of stretches) {
    const charge = charges.find((it) => it.charge === name) as Charge;
    const [rates, before, last] = [runRates(charge, derived), runs.at(-1), dayNumber(lastDay)];
    if (before && isSameRun(rates, before)) Object.assign(before, { last, lastDay }).states.push(charge);
    else runs.push({ after: before?.last ?? start, last, firstDay, lastDay, states: [charge], ...rates });
  }
  return runs;
}

/** The days on which a filing changes the default of one of the class's options, in order. */
export function definitionDays(tariff: Tariff, code: string): readonly number[] {
  const defaultsOn = (day: Day): string => JSON.stringify(chooseOptions(classOn(tariff, code, day)));
  return tariff.remember(`definition days ${code}`, () => {
    const days = tariff
      .definitions(tariff.book.catalog.classes.get(code))
      .filter(({ value, effective }) => value.options && defaultsOn(effective) !== defaultsOn(addDays(effective, -1)))
      .map(({ effective }) => dayNumber(effective));
    return [...new Set(days)].sort((a, b) => a - b);
  });
}

/** Those of the options that some rate of the class depends on. Customers of many cities then share their rates. */
export function ratedOptions(tariff: Tariff, code: string, options: Options): Options {
  const rated = tariff.remember(`rated options ${code}`, () => {
    const changes = tariff.book.timeline.classes.get(code)?.changes.filter((it) => it.change.when && isDatedRate(it));
    return new Set(changes?.flatMap(({ change }) => Object.keys(change.when ?? {})));
  });
  return Object.fromEntries(Object.entries(options).filter(([name]) => rated.has(name)));
}
