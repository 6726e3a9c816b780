import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import { type Figure, toMoney } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, type Warning, weakest } from '../../../projections/timeline/evidence';
import { planBill, priceBill } from '../engine';
import { type BillLine, totalOf } from '../line';
import type { BillPlan, Usage } from '../plan';
import { termsOf } from '../request';

const DAYS_A_MONTH = 30;

export interface Sample {
  readonly code: string;
  readonly usage: Usage;
  readonly options?: Options;
  readonly without?: readonly string[];
  readonly strict?: boolean;
}

export interface SampleBill extends Assurance {
  readonly plan: BillPlan;
  readonly lines: readonly BillLine[];
  readonly total: Figure;
}

/** A whole month at the rates of one day, in normal weather, with no yearly credit and its usage not rounded. */
export function sampleBill(tariff: Tariff, day: Day, { code, usage, options, without, strict }: Sample): SampleBill {
  const oneDay = planBill(tariff, {
    ...termsOf(tariff, { class: code, from: addDays(day, -1), to: day, options, without, strict }),
    isSample: true,
  });
  const plan = {
    ...oneDay,
    lines: oneDay.lines.map((line) => ({ ...line, days: DAYS_A_MONTH })),
  };
  const { lines } = priceBill(plan, usage);
  return { plan, lines, total: toMoney(totalOf(lines)), certainty: plan.certainty, warnings: plan.warnings };
}

/** The weakest certainty of several answers, with their warnings. */
export function together(assurances: readonly Assurance[]): Assurance {
  const warnings = new Map<string, Warning>();
  for (const warning of assurances.flatMap((each) => each.warnings)) warnings.set(warning.message, warning);
  return { certainty: weakest(assurances.map(({ certainty }) => certainty)), warnings: [...warnings.values()] };
}
