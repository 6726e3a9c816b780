import { canonicalJson } from '../values/canonical-json';
import { sha256 } from './chain';
import type { Change } from '../filings/change';
import type { Closing, Decision, Filing, Opening } from '../filings/filing';
import { EVENT_TYPE_OF_DECISION, EVENT_TYPE_OF_KIND, type Kind, type Verdict } from '../filings/kinds';

export interface OpeningEvent {
  readonly type: 'FilingOpened' | 'CorrectionOpened';
  readonly data: Opening;
}

export interface ChangeEvent {
  readonly type: (typeof EVENT_TYPE_OF_KIND)[Kind];
  readonly data: Change;
}

export interface ClosingEvent {
  readonly type: 'FilingClosed';
  readonly data: Closing;
}

export interface DecisionEvent {
  readonly type: (typeof EVENT_TYPE_OF_DECISION)[Verdict];
  readonly data: Decision;
}

export type LedgerEvent = OpeningEvent | ChangeEvent | ClosingEvent | DecisionEvent;

const CHANGE_TYPES = new Set<string>(Object.values(EVENT_TYPE_OF_KIND));
const DECISION_TYPES = new Set<string>(Object.values(EVENT_TYPE_OF_DECISION));

export function isOpening(event: { readonly type: string }): event is OpeningEvent {
  return event.type === 'FilingOpened' || event.type === 'CorrectionOpened';
}

export function isChange(event: { readonly type: string }): event is ChangeEvent {
  return CHANGE_TYPES.has(event.type);
}

export function isDecision(event: { readonly type: string }): event is DecisionEvent {
  return DECISION_TYPES.has(event.type);
}

export function isClosing(event: { readonly type: string }): event is ClosingEvent {
  return event.type === 'FilingClosed';
}

/** Two files with the same digest have the same content, however they were typed. */
export function digestOf(filing: Filing): string {
  return sha256(canonicalJson(filing));
}

/** A filing as it is appended. With a `reason`, it is a correction. */
export function eventsOfFiling(filing: Filing, note: Pick<Opening, 'origin' | 'reason'> = {}): LedgerEvent[] {
  const { changes, ...header } = filing;
  return [
    {
      type: note.reason === undefined ? 'FilingOpened' : 'CorrectionOpened',
      data: { ...header, ...note, changeCount: changes.length, digest: digestOf(filing) },
    },
    ...changes.map((data) => ({ type: EVENT_TYPE_OF_KIND[data.kind], data })),
    { type: 'FilingClosed', data: { filing: filing.filing } },
  ];
}

/** The filing that `eventsOfFiling` was given. */
export function filingOf(opening: Opening, changes: readonly Change[]): Filing {
  const { changeCount, digest, origin, reason, ...header } = opening;
  return { ...header, changes };
}

export function eventOfDecision(decision: Decision): DecisionEvent {
  return { type: EVENT_TYPE_OF_DECISION[decision.decision], data: decision };
}
