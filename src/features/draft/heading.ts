import { joinWords, mention, say } from '../../../events/values/wording';
import { checkInput } from '../../platform/operations/operation';
import { fileFault } from '../../platform/file-error';
import type { DraftProblem } from './answer';
import { DraftOptions } from './options';
import type { Given, Heading, Reading } from './reading';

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
function idOfDate(day: string, { filing, class: code, charge, component = charge }: Given): string {
  return `${(filing ?? ['rates', code, component].filter(Boolean).join('-')).slice(0, 53)}-${day}`;
}

/** What the file and the caller say of a filing, and a note of each key that neither gives. */
export function headingOf(
  reading: Reading,
  given: Given,
  title: string,
): { heading: Partial<Heading>; assumed: Key[] } {
  const { heading: own, isDated, isFiling } = reading;
  const stated = { ...checked(own), ...checked(given) };
  if (isDated) {
    const { effective = '', filing = idOfDate(effective, given) } = own;
    const issued = stated.issued ?? effective;
    return {
      heading: {
        title,
        ...stated,
        filing: given.filing === undefined ? filing : idOfDate(effective, given),
        issued,
        effective,
      },
      assumed: [],
    };
  }
  // A table or an excerpt need not be a filing's, so it is known by its date.
  const { effective } = stated;
  const usual = isFiling || effective === undefined ? {} : { filing: `rates-${effective}`, issued: effective };
  return {
    heading: { title, ...usual, ...stated },
    assumed: (['filing', 'issued'] as const).filter((key) => !stated[key] && key in usual),
  };
}

export function missingKeys(heading: Partial<Heading>, { isFiling }: Reading): Key[] {
  return (Object.keys(WANTED) as Key[]).filter(
    (key) => heading[key] === undefined && (isFiling === true || !['filing', 'issued'].includes(key)),
  );
}

export function refusalFor(missing: readonly Key[], name: string): Error {
  const fields = joinWords(
    missing.map((key) => mention(key)),
    ' and ',
  );
  const reason = say`the file does not give ${missing.map((key) => WANTED[key]).join(' or ')}. Add ${fields}.`;
  return fileFault('missing-heading', name, undefined, reason, missing[0]);
}

export function problemFor(field: Key): DraftProblem {
  return {
    class: null,
    charge: null,
    place: null,
    line: null,
    page: null,
    reason: `The file does not give ${WANTED[field]}.`,
    field,
  };
}

/** A note of each input that the file left no place for, since it says the thing itself. */
export function unusedInputs(readings: readonly Reading[], given: Given): string[] {
  const rows = readings.flatMap((reading) => reading.rows);
  const used = {
    class: rows.map(({ code }) => code),
    charge: rows.map(({ charge }) => charge),
    component: rows.flatMap(({ cells }) => cells.map(({ component }) => component)),
    per: rows.map(({ per }) => per),
    effective: readings.map(({ heading, isDated }) => (isDated ? heading.effective : given.effective)),
  };
  const keyOf = (text = ''): string => text.toLowerCase().replace(/^0+/, '');
  return (Object.keys(used) as (keyof typeof used)[])
    .filter(
      (key) => rows.length > 0 && given[key] !== undefined && !used[key].some((it) => keyOf(it) === keyOf(given[key])),
    )
    .map(
      (key) =>
        `The file gives its own ${key === 'effective' ? 'dates' : key === 'per' ? 'units' : key}, so ${given[key] ?? ''} is not used.`,
    );
}
