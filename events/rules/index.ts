import { shape } from '../values/forms/shape';
import { AccountRule } from './account';
import { BillingRule, CombinationRule, MonthEndRule, prorationForm } from './billing';
import { creditForm } from './credit';
import { eligibilityForm } from './eligibility';
import { FacilityRule, ItemsRule } from './equipment';
import { MddvNameplateRule, ratchetForm } from './mddv';
import { termForm } from './term';
import { AssumptionRule, minimumForm, SurchargeRule } from './totals';
import { DecouplingRule, WeatherRule } from './weather';

export const RULE_FORMS = {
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

export type RuleName = keyof typeof RULE_FORMS;

/** Each mechanism's parameters: what `with` holds for its `rule`. */
export type RuleParameters = { [Name in RuleName]: InstanceType<(typeof RULE_FORMS)[Name]['type']> };

export const RULE_NAMES = Object.keys(RULE_FORMS) as RuleName[];
