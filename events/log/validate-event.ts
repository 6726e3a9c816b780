import { changeForm } from '../filings/change';
import { closingForm, decisionForm, openingForm } from '../filings/filing';
import { describePath, type Form } from '../values/forms/form';
import { EVENT_TYPE_OF_DECISION, EVENT_TYPE_OF_KIND } from '../filings/kinds';
import { isChange, isDecision, isOpening, type LedgerEvent } from './ledger-event';

function formOf(event: LedgerEvent): Form {
  if (isChange(event)) return changeForm;
  if (isDecision(event)) return decisionForm;
  return isOpening(event) ? openingForm : closingForm;
}

function typeOfData(event: LedgerEvent): string {
  if (isChange(event)) return EVENT_TYPE_OF_KIND[event.data.kind];
  if (isDecision(event)) return EVENT_TYPE_OF_DECISION[event.data.decision];
  if (isOpening(event)) return event.data.reason === undefined ? 'FilingOpened' : 'CorrectionOpened';
  return event.type;
}

/** Why an event is not valid, if it is not. */
export function flawInEvent(event: LedgerEvent): string | undefined {
  const [first] = formOf(event).faults(event.data);
  if (first) return `it is not a valid ${event.type} (${describePath(first.path)}: ${first.reason})`;
  return typeOfData(event) === event.type ? undefined : `its data is not that of a ${event.type}`;
}
