import type { Operation } from '../platform/operations/operation';

const QUESTIONS = {
  rates: () => import('./rates/rates'),
  history: () => import('./rates/history'),
  changes: () => import('./changes/changes'),
  terms: () => import('./rates/terms'),
  diff: () => import('./rates/diff'),
  catalog: () => import('./overview/catalog'),
  classes: () => import('./overview/classes'),
  timeline: () => import('./overview/timeline'),
  bill: () => import('./bills/bill'),
  credit: () => import('./bills/credit'),
  mddv: () => import('./mddv/mddv'),
  rebill: () => import('./rebill/rebill'),
};

const ANALYSES = {
  review: () => import('./review/review'),
  columns: () => import('./review/columns'),
  audit: () => import('./audit/audit'),
  sheets: () => import('./audit/sheets'),
  accounts: () => import('./accounts/accounts'),
  docket: () => import('./dockets/docket'),
  rateCase: () => import('./rate-design/rate-case'),
  refund: () => import('./refund/refund'),
  forecast: () => import('./forecast/forecast'),
  impact: () => import('./rate-case/impact'),
  revenue: () => import('./rate-case/revenue'),
  allocate: () => import('./rate-case/allocate'),
  pga: () => import('./rate-case/pga/pga'),
  revenueRequirement: () => import('./rate-case/models/revenue-requirement'),
  decoupling: () => import('./rate-case/models/decoupling'),
  amortize: () => import('./rate-case/models/amortization'),
  costOfService: () => import('./rate-case/models/cost-of-service'),
  exhibits: () => import('./exhibits/exhibits'),
};

const RECORDING = {
  record: () => import('./filings/record'),
  correct: () => import('./filings/correct'),
  decide: () => import('./filings/decide'),
  post: () => import('./accounts/post'),
  filings: () => import('./filings/filings'),
  filing: () => import('./filings/filing'),
  attach: () => import('./documents/attach'),
  documents: () => import('./documents/documents'),
  document: () => import('./documents/document'),
  draft: () => import('./draft/draft'),
};

const UPKEEP = {
  books: () => import('./log/books'),
  log: () => import('./log/log'),
  commits: () => import('./log/commits'),
  replay: () => import('./log/replay'),
  watch: () => import('./log/watch'),
  verify: () => import('./log/verify'),
  backup: () => import('./log/backup'),
  restore: () => import('./log/restore'),
  export: () => import('./log/export'),
};

/** The operations under the headings of the help and the reference. */
export const OPERATION_GROUPS = {
  Ask: QUESTIONS,
  'Audit and work a rate case': ANALYSES,
  Record: RECORDING,
  'Keep the ledger': UPKEEP,
};

/** Everything that a user can ask or do. Each is loaded when it is first needed. */
export const OPERATIONS = { ...QUESTIONS, ...ANALYSES, ...RECORDING, ...UPKEEP };

export type OperationName = keyof typeof OPERATIONS;

type Declared<Name extends OperationName> = Awaited<ReturnType<(typeof OPERATIONS)[Name]>>['default'];

export type InputOf<Name extends OperationName> = InstanceType<Declared<Name>['input']>;
export type AnswerOf<Name extends OperationName> = Awaited<ReturnType<Declared<Name>['run']>>;

export async function loadOperation(name: OperationName): Promise<Operation> {
  return (await OPERATIONS[name]()).default;
}

/** The build makes the answers' schemas from this. */
export type Answers = { [Name in OperationName]: AnswerOf<Name> };
