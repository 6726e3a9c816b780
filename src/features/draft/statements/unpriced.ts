import { seasonIn } from '../seasons';
import { whyOccasional } from '../sheets/doubts';
import { isProse } from './context';
import { chargeHeadedBy } from './headings';
import type { Statement } from './statements';

// What a statement with no price still says of the bill.

const REFERENCE = /\b(?:rider|schedule|sheet|appendix|statement|see|set forth|determined|varies|published)\b/i;
const LABELLED = /^([^:]{3,80}\b(?:charge|fee|surcharge|rider|adjustment|cost|gas)\b[^:]{0,30}):\s?(.*)$/i;
const GAS_COST =
  /\b(?:purchased gas(?: cost)?(?: adjustment| charge)?|gas cost(?: adjustment| recovery)?|cost of gas)\b/i;

/** A charge that is named here and priced elsewhere, or whose figure is lost or garbled. */
export function unpricedIn(
  { text }: Statement,
  next: Statement | undefined,
): { name: string; isElsewhere: boolean } | undefined {
  const [, lead = '', value = ''] = LABELLED.exec(text) ?? [];
  const name = whyOccasional(lead) || /minimum/i.test(lead) ? undefined : chargeHeadedBy(lead);
  const explanation = value || (next?.clauses.length === 0 && next.text.endsWith('.') ? next.text : '');
  if (name && REFERENCE.test(explanation)) return { name: lead, isElsewhere: true };
  if (name && value !== '' && value.split(' ').length < 3 && !/^(?:none|n\/a)\b/i.test(value))
    return { name, isElsewhere: false };
  const [gas] = GAS_COST.exec(text) ?? [];
  return gas && REFERENCE.test(text) && !/\binclude/i.test(text) ? { name: gas, isElsewhere: true } : undefined;
}

/** Why a sentence may limit the prices around it. `isBesidePrice` once it stands among the rates. */
export function limitIn({ text }: Statement, isBesidePrice: boolean): string | undefined {
  if (!isProse(text)) return undefined;
  const isOfRates = /\b(?:these|above|foregoing) (?:rates|charges)|\brates (?:shall )?apply/i.test(text);
  if (isOfRates && seasonIn(text)) return 'This seems to limit rates to a season, and is not drafted.';
  const isOnly = /\bappl(?:y|ies|icable)\b[^.]*\bonly\b|\bonly appl|\b(?:does|do|shall) not apply\b|\bwaived\b/i.test(
    text,
  );
  return isOnly && isBesidePrice ? 'This seems to limit who pays a charge, and is not drafted.' : undefined;
}
