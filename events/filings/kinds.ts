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

export const PERS = ['month', 'day', 'therm', 'mddv', 'mhdv'] as const;
export type Per = (typeof PERS)[number];

export const ROLES = ['margin', 'gas-cost', 'adjustment'] as const;
export type Role = (typeof ROLES)[number];

export const FILING_FORMAT = 1;
