import { type Unit, UNIT_NAMES } from '../values/units';

/** Each kind of change is an event type of its own, so that the log reads as the tariff's history. */
export const EVENT_TYPE_OF_KIND = {
  'general-rate-case': 'GeneralRatesSet',
  'pga-update': 'GasCostUpdated',
  'edit-amortization': 'EditAmortized',
  'cat-deferral': 'CatDeferralAmortized',
  'deferral-amortization': 'DeferralAmortized',
  decoupling: 'DecouplingAdjusted',
  rider: 'RiderSet',
  'rate-sheet': 'RateSheetRevised',
  'bill-credit': 'BillCreditSet',
  rule: 'RuleSet',
} as const;

export type Kind = keyof typeof EVENT_TYPE_OF_KIND;
export const KINDS = Object.keys(EVENT_TYPE_OF_KIND) as Kind[];

export const EVENT_TYPE_OF_DECISION = {
  approve: 'FilingApproved',
  suspend: 'FilingSuspended',
  withdraw: 'FilingWithdrawn',
  reject: 'FilingRejected',
} as const;

export type Verdict = keyof typeof EVENT_TYPE_OF_DECISION;
export const VERDICTS = Object.keys(EVENT_TYPE_OF_DECISION) as Verdict[];

/** The demand figure that each kind of demand charge is billed on. */
export const DEMANDS = { mddv: 'mddv', 'mddv-day': 'mddv', mhdv: 'mhdv' } as const;
export type DemandPer = keyof typeof DEMANDS;

export const PERS = ['month', 'day', ...UNIT_NAMES, ...(Object.keys(DEMANDS) as DemandPer[])] as const;
export type Per = 'month' | 'day' | Unit | DemandPer;

export function isDemand(per: string | undefined): per is DemandPer {
  return per !== undefined && Object.hasOwn(DEMANDS, per);
}

export const ROLES = ['margin', 'gas-cost', 'adjustment'] as const;
export type Role = (typeof ROLES)[number];

export const FILING_FORMAT = 1;
