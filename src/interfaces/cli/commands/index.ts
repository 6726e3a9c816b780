import type { OperationName } from '../../../features/operations';
import type { AnyCommand } from '../command';

type Load = () => Promise<{ default: AnyCommand }>;

const ASK = 'Ask:';
const WORK = 'Audit and work a rate case:';
const RECORD = 'Record:';
const KEEP = 'Keep the ledger:';

/** Each command, under its heading in the help. An operation that has none does not compile. */
export const COMMANDS: Readonly<Record<OperationName | 'init' | 'serve', readonly [heading: string, load: Load]>> = {
  rates: [ASK, () => import('./rates')],
  history: [ASK, () => import('./history')],
  changes: [ASK, () => import('./changes')],
  terms: [ASK, () => import('./terms')],
  diff: [ASK, () => import('./diff')],
  catalog: [ASK, () => import('./catalog')],
  classes: [ASK, () => import('./classes')],
  timeline: [ASK, () => import('./timeline')],
  bill: [ASK, () => import('./bill')],
  credit: [ASK, () => import('./credit')],
  mddv: [ASK, () => import('./mddv')],
  rebill: [ASK, () => import('./rebill')],
  serve: [ASK, () => import('./serve')],
  review: [WORK, () => import('./review')],
  audit: [WORK, () => import('./audit')],
  sheets: [WORK, () => import('./sheets')],
  accounts: [WORK, () => import('./accounts')],
  impact: [WORK, () => import('./impact')],
  revenue: [WORK, () => import('./revenue')],
  allocate: [WORK, () => import('./allocate')],
  pga: [WORK, () => import('./pga')],
  revenueRequirement: [WORK, () => import('./revenue-requirement')],
  decoupling: [WORK, () => import('./decoupling')],
  amortize: [WORK, () => import('./amortize')],
  costOfService: [WORK, () => import('./cost-of-service')],
  exhibits: [WORK, () => import('./exhibits')],
  record: [RECORD, () => import('./record')],
  correct: [RECORD, () => import('./correct')],
  decide: [RECORD, () => import('./decide')],
  post: [RECORD, () => import('./post')],
  filings: [RECORD, () => import('./filings')],
  filing: [RECORD, () => import('./filing')],
  attach: [RECORD, () => import('./attach')],
  documents: [RECORD, () => import('./documents')],
  document: [RECORD, () => import('./document')],
  draft: [RECORD, () => import('./draft')],
  init: [KEEP, () => import('./init')],
  books: [KEEP, () => import('./books')],
  log: [KEEP, () => import('./log')],
  commits: [KEEP, () => import('./commits')],
  replay: [KEEP, () => import('./replay')],
  watch: [KEEP, () => import('./watch')],
  verify: [KEEP, () => import('./verify')],
  backup: [KEEP, () => import('./backup')],
  export: [KEEP, () => import('./export')],
};
