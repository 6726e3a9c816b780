import { joinWords, mention, say } from '../../../events/values/wording';
import { checkInput } from '../../platform/operations/operation';
import { fileFault } from '../../platform/file-error';
import { DraftOptions } from './options';
import type { Given, Heading, Price, Problem, Reading, Remarks } from './price';

const WANTED = {
  book: 'its book',
  filing: 'its advice number',
  title: 'its title',
  issued: 'its issue date',
  effective: 'its effective date',
} as const;

type Key = keyof typeof WANTED;

/** Those of the heading's keys that have a value, each checked as `record` will. */
function checked({ book, filing, title, issued, effective }: Partial<Heading>): Partial<Heading> {
  return checkInput(DraftOptions, { book, filing, title, issued, effective });
}

/** The date ends each id of a history. Its class and component are in the id, so that another table's ids differ. */
function datedId(day: string, { filing, class: code, charge, component = charge }: Given): string {
  return `${(filing ?? ['rates', code, component].filter(Boolean).join('-')).slice(0, 53)}-${day}`;
}

/** What the file and the caller say of a filing, with a note of what was assumed and a problem for what is missing. */
export function settleHeading(
  reading: Reading,
  day: string | undefined,
  given: Given,
  title: string,
): Remarks & { heading: Partial<Heading>; missing: Key[] } {
  const own = checked(reading.heading(day));
  const stated = { title, ...own, ...checked(given) };
  const { effective = day } = day === undefined ? stated : {};
  // A table or an excerpt need not be a filing's, so it is known by its date.
  const usual = reading.isFiling || !effective ? {} : { filing: `rates-${effective}`, issued: effective };
  const filing = day && given.filing === undefined ? (own.filing ?? datedId(day, given)) : day && datedId(day, given);
  const heading: Partial<Heading> = { ...usual, ...stated, ...(day && { filing, effective }) };
  const missing = (Object.keys(WANTED) as Key[]).filter(
    (key) => heading[key] === undefined && (reading.isFiling === true || !['filing', 'issued'].includes(key)),
  );
  const notes = [
    !stated.filing && `The file gives no advice number, so the draft calls it ${heading.filing ?? ''}.`,
    !stated.issued && 'The file gives no issue date, so the draft takes the effective date for it.',
  ].flatMap((note) => (day === undefined && usual.filing && note) || []);
  const problems = missing.map((field): Problem => ({ field, reason: `The file does not give ${WANTED[field]}.` }));
  return { heading, missing, notes, problems };
}

export function missingHeading(missing: readonly Key[], name: string): Error {
  const fields = joinWords(
    missing.map((key) => mention(key)),
    ' and ',
  );
  const reason = say`the file does not give ${missing.map((key) => WANTED[key]).join(' or ')}. Add ${fields}.`;
  return fileFault('missing-heading', name, undefined, reason, missing[0]);
}

/** A note of each input that the file left no place for, since it says the thing itself. */
export function unusedInputs(prices: readonly Price[], isHistory: boolean, given: Given): string[] {
  const keys = { class: 'code', charge: 'charge', component: 'component', per: 'per', effective: 'day' } as const;
  const loose = (text = ''): string => text.toLowerCase().replace(/^0+/, '');
  return (Object.keys(keys) as (keyof typeof keys)[])
    .filter((key) => prices.length > 0 && given[key] !== undefined && (isHistory || key !== 'effective'))
    .filter((key) => !prices.some((price) => loose(price[keys[key]]) === loose(given[key])))
    .map(
      (key) =>
        `The file gives its own ${{ effective: 'dates', per: 'units' }[key as string] ?? key}, so ${given[key] ?? ''} is not used.`,
    );
}
