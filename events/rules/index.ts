import type { Form } from '../values/forms/form';
import { shape } from '../values/forms/shape';
import { AccountRule } from './account';
import { BillingRule } from './billing';
import { MonthEndRule, prorationForm, type ProrationRule } from './billing-cycle';
import { CombinationRule } from './combination';
import { creditForm, type CreditRule } from './credit';
import { eligibilityForm, type EligibilityRule } from './eligibility';
import { FacilityRule, ItemsRule } from './equipment';
import { MddvNameplateRule, MddvRatchetRule, ratchetForm } from './mddv';
import { termForm, type TermRule } from './term';
import { AssumptionRule, minimumForm, type MinimumRule, SurchargeRule } from './totals';
import { DecouplingRule, WeatherRule } from './weather';

/** Each mechanism's parameters: what `with` holds for its `rule`. */
export interface RuleParameters {
  billing: BillingRule;
  proration: ProrationRule;
  'month-end': MonthEndRule;
  combination: CombinationRule;
  weather: WeatherRule;
  minimum: MinimumRule;
  items: ItemsRule;
  facility: FacilityRule;
  credit: CreditRule;
  surcharge: SurchargeRule;
  assumption: AssumptionRule;
  'mddv-nameplate': MddvNameplateRule;
  'mddv-ratchet': MddvRatchetRule;
  eligibility: EligibilityRule;
  decoupling: DecouplingRule;
  account: AccountRule;
  term: TermRule;
}

export type RuleName = keyof RuleParameters;

export const RULE_FORMS: Readonly<Record<RuleName, Form>> = {
  billing: shape(BillingRule),
  proration: prorationForm,
  'month-end': shape(MonthEndRule),
  combination: shape(CombinationRule),
  weather: shape(WeatherRule),
  minimum: minimumForm,
  items: shape(ItemsRule),
  facility: shape(FacilityRule),
  credit: creditForm,
  surcharge: shape(SurchargeRule),
  assumption: shape(AssumptionRule),
  'mddv-nameplate': shape(MddvNameplateRule),
  'mddv-ratchet': ratchetForm,
  eligibility: eligibilityForm,
  decoupling: shape(DecouplingRule),
  account: shape(AccountRule),
  term: termForm,
};

export const RULE_NAMES = Object.keys(RULE_FORMS) as RuleName[];
