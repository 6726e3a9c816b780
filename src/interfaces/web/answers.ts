import type { Answers } from '../../features/operations';

// The parts of the operations' answers that the page has names for.

export type Books = Answers['books']['books'];
export type Catalog = Answers['catalog'];
export type NamedClass = Catalog['classes'][number];
export type ClassOverview = Answers['classes']['classes'][number];
export type BillNeeds = NonNullable<ClassOverview['bill']>;

export type ClassRates = Answers['rates']['classes'][number];
export type ChargeRates = ClassRates['charges'][number];
export type ComponentRate = ChargeRates['blocks'][number]['components'][number];
export type Warning = ClassRates['warnings'][number];
export type Source = Pick<ComponentRate, 'filing' | 'sheet'>;

export type DocumentPage = NonNullable<ComponentRate['source']>;
export type SourceDocument = Answers['documents']['documents'][number];

export type Timeline = Answers['timeline'];
export type Period = Timeline['periods'][number];
export type CitedCharge = Period['charges'][number];
export type CitedBlock = CitedCharge['blocks'][number];
export type CitedRate = CitedBlock['components'][number];

export type Diff = Answers['diff'];

export type Bill = Answers['bill'];
export type BillLine = Bill['lines'][number];

export type FilingSummary = Answers['filings']['filings'][number];
export type FilingStep = FilingSummary['history'][number];
export type Commit = Answers['commits']['commits'][number];
export type LoggedEvent = Answers['log']['events'][number];

export type Draft = Answers['draft'];
export type Review = Answers['review'];

export type Account = Answers['accounts']['accounts'][number];
