import type { Options } from '../../../events/filings/change';
import { addDays, type Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Tariff } from '../../../projections/tariff';
import { type Assurance, type Warning, weakest } from '../../../projections/timeline/evidence';
import type { BillLine } from '../line';
import type { BillPlan, Usage } from '../plan';
import { Pricer } from '../pricer';
import { billTerms } from '../request';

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
  const terms = billTerms(tariff, { class: code, from: addDays(day, -1), to: day, options, without, strict });
  const pricer = Pricer.of(tariff);
  const sample = { ...terms, isSample: true };
  const { lines, total, certainty, warnings } = pricer.bill(sample, usage);
  return { plan: pricer.plan(sample), lines, total, certainty, warnings };
}

/** The weakest certainty of several answers, with their warnings. */
export function together(assurances: readonly Assurance[]): Assurance {
  const warnings = new Map<string, Warning>();
  for (const warning of assurances.flatMap((each) => each.warnings)) warnings.set(warning.message, warning);
  return { certainty: weakest(assurances.map(({ certainty }) => certainty)), warnings: [...warnings.values()] };
}
