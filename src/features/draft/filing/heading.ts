import { basename } from 'node:path';
import type { Day } from '../../../../events/values/calendar';
import { joinWords, mention, say } from '../../../../events/values/wording';
import { checkInput } from '../../../platform/operations/operation';
import { DraftOptions, type Given, refuse } from '../options';
import type { Context, Heading } from '../reading';

const WANTED = {
  book: 'its book',
  filing: 'its advice number',
  issued: 'its issue date',
  effective: 'its effective date',
} as const;

export const sourceName = ({ name }: Given): string => basename(name).replace(/\p{Cc}/gu, ' ');

/** The date ends each id of a history. Its class and component are in the id, so that another table's ids differ. */
function datedId(day: Day, { filing, class: code, charge, component = charge }: Given): string {
  return `${(filing ?? ['rates', code, component].filter(Boolean).join('-')).slice(0, 53)}-${day}`;
}

/**
 * What the caller and the file say of a filing, with a note of what was assumed. What is missing is refused, but for a
 * loose text, in which it is a problem. A history gives the `day`.
 */
export function settleHeading(day: Day | undefined, context: Context): Partial<Heading> {
  const { kind, isFiling, given, precedent, problems, notes } = context;
  const own = checkInput(DraftOptions, context.heading(day));
  const effective = day ?? given.effective ?? own.effective;
  const heading = {
    book: precedent.tariff.book.id || own.book,
    filing: given.filing ?? own.filing,
    title: given.title ?? own.title ?? `Rates from ${sourceName(given)}`,
    issued: given.issued ?? own.issued,
    effective,
  };
  if (day) {
    if (given.filing ?? !own.filing) heading.filing = datedId(day, given);
    heading.issued ??= day;
  } else if (effective && !isFiling) {
    // A table or an excerpt need not be a filing's, so it is known by its date.
    if (!heading.filing) notes.push(`The file gives no advice number, so the draft calls it rates-${effective}.`);
    if (!heading.issued) notes.push('The file gives no issue date, so the draft takes the effective date for it.');
    heading.filing ??= `rates-${effective}`;
    heading.issued ??= effective;
  }
  const needed = isFiling ? (['book', 'filing', 'issued', 'effective'] as const) : (['book', 'effective'] as const);
  const missing = needed.filter((key) => !heading[key]);
  if (missing.length > 0 && (kind !== 'sheets' || isFiling)) {
    const [what, fields] = [missing.map((key) => WANTED[key]).join(' or '), missing.map((key) => mention(key))];
    const reason = say`the file does not give ${what}. Add ${joinWords(fields, ' and ')}.`;
    throw refuse(given, 'missing-heading', reason, missing[0]);
  }
  problems.push(...missing.map((field) => ({ field, reason: `The file does not give ${WANTED[field]}.` })));
  return heading;
}
