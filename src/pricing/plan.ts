import type { Options } from '../../events/filings/change';
import type { Per } from '../../events/filings/kinds';
import type { Day } from '../../events/values/calendar';
import type { Exact, Figure } from '../../events/values/figure';
import type { Unit } from '../../events/values/units';
import type { Words } from '../../events/values/wording';
import type { Charge } from '../../projections/timeline/charges';
import type { Assurance } from '../../projections/timeline/evidence';
import type { LineSource } from '../../projections/timeline/source';
import type { Share } from './calculation';
import type { BillLine } from './line';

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
export interface Usage {
  /** In the book's unit, as demand is. */
  readonly therms: Figure;
  readonly mddv?: Figure;
  readonly mhdv?: Figure;
}

/** One charge, run and block of a bill, before any usage is known. */
export interface PlannedLine {
  readonly code: string;
  readonly charge: string;
  readonly per: Per;
  readonly block: number;
  readonly firstDay: Day;
  readonly lastDay: Day;
  readonly days: number;
  readonly rate: Figure;
  /** Set where the rate is unknown: why a bill that reaches the block is refused. */
  readonly refusal?: Words;
  /** The charge on each stretch of the run. Its components may change while its rate stays. */
  readonly states: readonly { readonly charge: Charge; readonly days: number }[];
  /** The book's unit, which the usage comes in. */
  readonly unit: Unit;
  /** The block's bounds for a whole month, or for a day. */
  readonly above: Figure;
  readonly upTo: Figure | null;
  readonly blocksPer: 'month' | 'day';
  /** The run's share of the usage. */
  readonly usageShare: Share;
  /** Set where that share is rounded. `before` has the days of each earlier part of the period. */
  readonly split?: { readonly decimals: number; readonly before: readonly number[] };
  /** The run's share of a month: it scales monthly and demand charges, and the bounds of usage blocks. */
  readonly monthShare: Share;
  readonly sources: readonly LineSource[];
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

/** A bill's lines and weather effects, which each step adds to. */
export interface BillContents {
  readonly lines: readonly BillLine[];
  readonly weather?: readonly RuleEffect[];
}

/** What a mechanism does once usage is known. */
export interface Step {
  readonly rule: string;
  price(contents: BillContents, usage: Usage, plan: BillPlan): BillContents;
}

export interface Outline {
  readonly days: number;
  /** As asked for, except that a regular bill that cannot be a single month is `multi-period`. */
  readonly billType: BillType;
  /** The first and last days of service. */
  readonly firstDay: Day;
  readonly lastDay: Day;
  /** Set where the usage is rounded before it is billed. */
  readonly usageDecimals?: number;
  readonly lines: readonly PlannedLine[];
  /** The whole period's share of a month. */
  readonly monthShare: Share;
  /** Set where the days count against a standard month, or against calendar months. */
  readonly prorated?: 'standard' | 'calendar';
  /** Set by a mechanism that works something out from the period's own dates, so that no other can share the plan. */
  readonly isTiedToPeriod?: boolean;
  /** Applied in order, after the lines are priced. */
  readonly steps: readonly Step[];
  /** The second service of a combination. */
  readonly second?: Service;
  /** The usage that a line's class bills, where two classes share the bill. */
  readonly usageOf?: (code: string, usage: Usage) => Usage;
}

export interface BillPlan extends Outline, Assurance {
  readonly terms: BillTerms;
  readonly totalLabel: string;
  /** Every option of the class, defaults included. */
  readonly options: Options;
}

/** An exact quantity, `scaled` / `over`: multiplied first and divided last. */
export interface Quantity {
  readonly scaled: Exact;
  readonly over: number;
}
