/** What a user has come to do. The masthead lists them in this order. */
export const JOBS = ['Tariff', 'History', 'Bills', 'Rate case', 'Record'] as const;

export interface ViewEntry {
  readonly job: (typeof JOBS)[number];
  readonly title: string;
  readonly about: string;
  /** Its address must have a class and a date. */
  readonly needs?: 'class';
  /** Its `on` is not the service date that the other views share. */
  readonly ownDate?: true;
  /** It ends in saving a proposal. */
  readonly proposes?: true;
}

// prettier-ignore
const ENTRIES = {
  rates: { job: 'Tariff', title: 'Rates', needs: 'class', about: 'What applied on a day, and on whose authority.' },
  timeline: { job: 'Tariff', title: 'Timeline', needs: 'class', about: 'A rate through the years, and how surely it is known.' },
  compare: { job: 'Tariff', title: 'Compare', needs: 'class', about: 'What changed a rate and a bill, cause by cause.' },
  changes: { job: 'History', title: 'Changes', about: 'Every change to a rate, with its cause and its source.' },
  filings: { job: 'History', title: 'Filings', about: 'Every filing on record, with its status and what it sets.' },
  replay: { job: 'History', title: 'Replay', ownDate: true, about: 'The filings one by one, and how each moved the rates.' },
  audit: { job: 'History', title: 'Audit', ownDate: true, about: "What doesn't add up, what is missing, and whether the record is intact." },
  bill: { job: 'Bills', title: 'Bill', needs: 'class', about: 'Work out a bill line by line.' },
  review: { job: 'Bills', title: 'Review a file', about: 'Errors, claims and the cheapest schedule, account by account.' },
  docket: { job: 'Rate case', title: 'Docket', ownDate: true, about: "A case's positions side by side, and what moved between them." },
  design: { job: 'Rate case', title: 'Spread and design', ownDate: true, proposes: true, about: 'An increase shared among the classes, and solved for their rates.' },
  refund: { job: 'Rate case', title: 'Refund', ownDate: true, proposes: true, about: 'What interim rates billed beyond the final ones, with interest.' },
  pga: { job: 'Rate case', title: 'Gas cost (PGA)', ownDate: true, proposes: true, about: "The year's costs and balances as one proposal." },
  allocate: { job: 'Rate case', title: 'Allocation', ownDate: true, proposes: true, about: 'An amount shared among the classes, as a proposal.' },
  accounts: { job: 'Rate case', title: 'Accounts', ownDate: true, about: 'Each deferred balance through time, against its plan.' },
  add: { job: 'Record', title: 'Add a filing', about: 'Draft it from its source, check it, and record it.' },
  decide: { job: 'Record', title: 'Decide', about: 'Record what the commission made of a proposal.' },
  correct: { job: 'Record', title: 'Correct', about: 'Mend a filing that was typed in wrongly.' },
  attach: { job: 'Record', title: 'Attach', about: "Store a filing's source document, and check its figures there." },
  post: { job: 'Record', title: 'Post', about: 'Record what was billed and deferred, month by month.' },
} satisfies Record<string, ViewEntry>;

export type ViewName = keyof typeof ENTRIES;

/** A view's name is its address, and `views/NAME.tsx` exports it by default. The server reads this table too. */
export const VIEWS: Readonly<Record<ViewName, ViewEntry>> = ENTRIES;
export const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];
