import { basename } from 'node:path';
import { joinWords, mention, say } from '../../../events/values/wording';
import { checkInput } from '../../platform/operations/operation';
import type { Assembly } from './assemble/assembly';
import { DraftOptions } from './options';
import { definedOnly, type Given, type Heading, refuse, type Feedback } from './price';

const WANTED = {
  book: 'its book',
  filing: 'its advice number',
  title: 'its title',
  issued: 'its issue date',
  effective: 'its effective date',
} as const;
const KEYS = Object.keys(WANTED) as (keyof typeof WANTED)[];

export const sourceName = ({ name }: Given): string => basename(name).replace(/\p{Cc}/gu, ' ');

/** The date ends each id of a history. Its class and component are in the id, so that another table's ids differ. */
function datedId(day: string, { filing, class: code, charge, component = charge }: Given): string {
  return `${(filing ?? ['rates', code, component].filter(Boolean).join('-')).slice(0, 53)}-${day}`;
}

/**
 * What the file and the caller say of a filing, with a note of what was assumed. What is missing is refused, but for a
 * loose text, in which it is a problem. A history gives the `day`.
 */
export function settleHeading(
  day: string | undefined,
  { parsed, given, precedent }: Assembly,
): Feedback & { heading: Partial<Heading> } {
  const own = checkInput(DraftOptions, parsed.heading(day));
  const asked = {
    ...Object.fromEntries(KEYS.map((key) => [key, given[key]])),
    book: precedent.tariff.book.id || undefined,
  };
  const stated: Partial<Heading> = {
    title: `Rates from ${sourceName(given)}`,
    ...definedOnly(own),
    ...definedOnly(asked),
  };
  const effective = day ?? stated.effective;
  // A table or an excerpt need not be a filing's, so it is known by its date.
  const usual = parsed.isFiling || !effective ? {} : { filing: `rates-${effective}`, issued: effective };
  const dated = day && { effective, filing: (given.filing === undefined && own.filing) || datedId(day, given) };
  const heading = { ...usual, ...stated, ...dated };
  const notes = [
    !stated.filing && `The file gives no advice number, so the draft calls it ${heading.filing ?? ''}.`,
    !stated.issued && 'The file gives no issue date, so the draft takes the effective date for it.',
  ].flatMap((note) => (day === undefined && usual.filing && note) || []);
  const missing = KEYS.filter(
    (key) => !heading[key] && (parsed.isFiling === true || !['filing', 'issued'].includes(key)),
  );
  if (missing.length > 0 && (parsed.kind !== 'sheets' || parsed.isFiling)) {
    const [what, fields] = [missing.map((key) => WANTED[key]).join(' or '), missing.map((key) => mention(key))];
    const reason = say`the file does not give ${what}. Add ${joinWords(fields, ' and ')}.`;
    throw refuse(given, 'missing-heading', reason, missing[0]);
  }
  return {
    heading,
    notes,
    problems: missing.map((field) => ({ field, reason: `The file does not give ${WANTED[field]}.` })),
  };
}
