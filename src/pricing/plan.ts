import type { Options } from '../../events/filings/change';
import type { RuleName } from '../../events/rules';
import type { Day } from '../../events/values/calendar';
import type { Figure } from '../../events/values/figure';
import type { Unit } from '../../events/values/units';
import type { Assurance } from '../../projections/timeline/evidence';
import { type Formula, type Quantities, sum } from './formula/formula';
import type { Fraction } from './formula/fraction';
import type { Measure, PlannedCharge } from './planned-charge';

export const BILL_TYPES = ['regular', 'opening', 'closing', 'multi-period'] as const;
export type BillType = (typeof BILL_TYPES)[number];

/** All of a bill that decides which lines it has. Bills with equal terms share one plan. */
export interface BillTerms {
  /** The book's own code. */
  readonly code: string;
  readonly from: Day;
  readonly to: Day;
  readonly options: Options;
  readonly billType: BillType;
  readonly without: readonly string[];
  readonly strict: boolean;
  /** Set where one day stands for a month. Weather, credits, counting days and rounding usage then play no part. */
  readonly isSample?: boolean;
  /** The value of each term that a mechanism declares, and `true` for each of its quantities, where they were given. */
  readonly given: object;
}

/** A class on the bill, with a value for each of its options. */
export interface Service {
  readonly code: string;
  readonly options: Options;
}

/** Daily mean temperatures in °F: actual ones by date, normal ones by `MM-DD`. */
export type Temperatures = Readonly<Record<string, Figure | undefined>>;

/** The quantities that a plan is priced with. Those that a mechanism declares come with them. */
export interface Usage extends Quantities {
  /** In the book's unit, as demand is. */
  readonly therms: Figure;
  readonly mddv?: Figure;
  readonly mhdv?: Figure;
}

export interface WeatherEffect {
  readonly hddNormal: Figure;
  readonly hddActual: Figure;
  readonly equivalentTherms: Figure;
  /** Before the caps, to five decimals. */
  readonly uncapped: Figure;
  /** Within the caps. */
  readonly adjustment: Figure;
  /** What the caps hold back, for a later rate to settle. */
  readonly deferred: Figure;
  readonly perTherm: Figure;
  /** The adjusted charge's unit, which `equivalentTherms` and `perTherm` are in. */
  readonly per: Unit;
  /** What the adjustment adds to the charge's lines once they are rounded. */
  readonly billed: Figure;
}

/** What one of a bill's weather rules does. */
export interface RuleEffect extends WeatherEffect {
  readonly rule: string;
  readonly charge: string;
}

/** An amount that a rule adds after the charges, in one line or several. */
export interface Addition {
  readonly rule: RuleName;
  readonly code: string;
  readonly charge: string;
  readonly amount: Formula;
}

/** What one weather rule does: `perUnit` goes on the charge's rates. */
export interface PlannedWeather {
  readonly perUnit: Formula;
  readonly deferred: Formula;
  describe(value: (formula: Formula) => Fraction): RuleEffect;
}

export interface Outline {
  readonly days: number;
  /** As asked for, except that a regular bill that cannot be a single month is `multi-period`. */
  readonly billType: BillType;
  /** The first and last days of service. */
  readonly firstDay: Day;
  readonly lastDay: Day;
  /** For the whole bill. Each charge has its own. */
  readonly measure: Measure;
  readonly charges: readonly PlannedCharge[];
  /** In order. Each may depend on those before it. */
  readonly additions: readonly Addition[];
  readonly weather: readonly PlannedWeather[];
  /** Set where the usage is rounded before it is billed. */
  readonly usageDecimals?: number;
  /** The second service of a combination. */
  readonly second?: Service & { readonly used: Formula };
}

/** How a tariff counts a period's days. */
export interface Counting {
  /** 1 where the opening read's day is a day of service, and the closing read's is not. */
  readonly lag: number;
  /** Whether every day has the rates of the closing read date. */
  readonly isRatedOnClosing: boolean;
}

export interface BillPlan extends Outline, Assurance {
  readonly counting: Counting;
  readonly terms: BillTerms;
  /** The days of service, as day numbers. */
  readonly period: { readonly after: number; readonly last: number };
  readonly total: Formula;
  readonly totalLabel: string;
  /** Every option of the class, defaults included. */
  readonly options: Options;
}

export function remeasure(outline: Outline, change: Partial<Measure>): Outline {
  return {
    ...outline,
    measure: { ...outline.measure, ...change },
    charges: outline.charges.map((it) => it.with(change)),
  };
}

export const withAddition = (outline: Outline, addition: Addition): Outline => ({
  ...outline,
  additions: [...outline.additions, addition],
});

/** All that the bill has so far, in the order of its lines. */
export const billedSoFar = ({ charges, additions }: Outline): (PlannedCharge | Addition)[] => [
  ...charges,
  ...additions,
];

export const sumBilled = (billed: readonly { readonly amount: Formula }[]): Formula =>
  sum(billed.map(({ amount }) => amount));
