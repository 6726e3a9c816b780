import { Posting, summarizePosting } from '../accounts/posting';
import { Attachment } from '../documents/attachment';
import { type Change, changeForm } from '../filings/change';
import { summarizeChange } from '../filings/change-summary';
import { Closing, decisionForm, Opening, RecordedDecision } from '../filings/filing';
import { EVENT_TYPE_OF_DECISION, EVENT_TYPE_OF_KIND } from '../filings/kinds';
import type { Day } from '../values/calendar';
import { describePath, type Form } from '../values/forms/form';
import { shape } from '../values/forms/shape';
import { worded } from '../values/wording';

interface Definition<Data, Type> {
  /** For the catalogue in the reference. */
  readonly about: string;
  readonly typeOf: (data: Data) => Type;
  readonly form: Form;
  /** The day on which the event's commit became known. Only an event that starts a commit has one. */
  readonly knownOn?: (data: Data) => Day;
  /** The filing that the commit is about, if any. */
  readonly filing?: (data: Data) => string;
  readonly summary: (data: Data) => string;
}

/** The data of each family of events. The first three make up a filing; any other is a commit by itself. */
export interface EventData {
  opening: Opening;
  change: Change;
  closing: Closing;
  decision: RecordedDecision;
  attachment: Attachment;
  posting: Posting;
}

export type Family = keyof EventData;

/** The types under which the stores keep each family. */
const TYPES = {
  opening: ['FilingOpened', 'CorrectionOpened'],
  change: Object.values(EVENT_TYPE_OF_KIND),
  closing: ['FilingClosed'],
  decision: Object.values(EVENT_TYPE_OF_DECISION),
  attachment: ['DocumentAttached'],
  posting: ['FiguresPosted', 'FiguresRestated'],
} as const satisfies Record<Family, readonly string[]>;

export type EventType<F extends Family = Family> = (typeof TYPES)[F][number];

export type LedgerEvent<F extends Family = Family> = {
  [Each in F]: {
    readonly family: Each;
    readonly type: string;
    readonly data: EventData[Each];
    /** Who recorded it. It is stored as a key of the data of a commit's first event, from version 2 on. */
    readonly by?: string;
  };
}[F];

/** Every event that a ledger can hold. */
const EVENTS: { readonly [F in Family]: Definition<EventData[F], EventType<F>> } = {
  opening: {
    about: 'Starts a filing, or a correction that supersedes every earlier version of it.',
    typeOf: ({ reason }) => (reason === undefined ? 'FilingOpened' : 'CorrectionOpened'),
    form: shape(Opening),
    knownOn: ({ issued }) => issued,
    filing: ({ filing }) => filing,
    summary: ({ reason, title }) => reason ?? title,
  },
  change: {
    about: 'One change of the filing that was opened. Its type follows from its `kind`.',
    typeOf: ({ kind }) => EVENT_TYPE_OF_KIND[kind],
    form: changeForm,
    summary: summarizeChange,
  },
  closing: {
    about: 'Ends the filing or correction.',
    typeOf: () => 'FilingClosed',
    form: shape(Closing),
    summary: () => '',
  },
  decision: {
    about: 'What the commission or the utility decided about a proposal.',
    typeOf: ({ decision }) => EVENT_TYPE_OF_DECISION[decision],
    form: decisionForm,
    knownOn: ({ date }) => date,
    filing: ({ filing }) => filing,
    summary: ({ date, reason }) =>
      `on ${date}${reason === undefined ? '' : `, correcting the last decision: ${reason}`}`,
  },
  attachment: {
    about: "A filing's source document. Its bytes are kept apart from the book.",
    typeOf: () => 'DocumentAttached',
    form: shape(Attachment),
    knownOn: ({ issued }) => issued,
    filing: ({ filing }) => filing,
    summary: ({ name, document }) => `${name} (${document.slice(0, 12)})`,
  },
  posting: {
    about: 'Billed volumes and entries to accounts, or their restatement.',
    typeOf: ({ reason }) => (reason === undefined ? 'FiguresPosted' : 'FiguresRestated'),
    form: shape(Posting),
    knownOn: ({ date }) => date,
    summary: summarizePosting,
  },
};

export const FAMILY_OF_TYPE: ReadonlyMap<string, Family> = new Map(
  Object.entries(TYPES).flatMap(([family, types]) => types.map((type): [string, Family] => [type, family as Family])),
);

/** Each family's types, meaning and keys. */
export function eventCatalogue(): { types: readonly string[]; about: string; form: Form }[] {
  return Object.entries(EVENTS).map(([family, { about, form }]) => ({ types: TYPES[family as Family], about, form }));
}

export function newEvent<F extends Family>(family: F, data: EventData[F]): LedgerEvent<F> {
  return { family, type: EVENTS[family].typeOf(data), data };
}

export function knownFrom<F extends Family>({ family, data }: LedgerEvent<F>): Day | undefined {
  return EVENTS[family].knownOn?.(data);
}

export function eventFiling<F extends Family>({ family, data }: LedgerEvent<F>): string | undefined {
  return EVENTS[family].filing?.(data);
}

export function summarizeEvent<F extends Family>({ family, data }: LedgerEvent<F>): string {
  return EVENTS[family].summary(data);
}

/** Why an event is not valid, if it is not. */
export function faultInEvent<F extends Family>({ family, type, data }: LedgerEvent<F>): string | undefined {
  const [first] = EVENTS[family].form.faults(data);
  if (first) return `it is not a valid ${type} (${describePath(first.path)}: ${worded(first.reason)})`;
  return EVENTS[family].typeOf(data) === type ? undefined : `its data is not that of a ${type}`;
}
