import { type Day, isDay } from '../calendar';
import { quoted } from '../error';
import { Exact, isFigure, MAX_DECIMALS, readFigure, UNKNOWN } from '../figure';
import { didYouMean } from '../suggest';
import { dayMeanings } from '../written-day';
import { fault, type Form, isList, isRecord, type JsonSchema } from './form';

interface Scalar {
  readonly wanted: string;
  readonly accepts: (value: unknown) => boolean;
  readonly schema: JsonSchema;
  readonly placeholder?: string;
  readonly read?: (text: string) => unknown;
  /** What ends the sentence "… is not", where `wanted` would help less. */
  readonly explain?: (value: unknown) => string;
}

const isString = (value: unknown): value is string => typeof value === 'string';

export function scalar({ wanted, accepts, schema, placeholder = 'text', read = (it) => it, explain }: Scalar): Form {
  return {
    wanted,
    typing: { placeholder },
    // A JavaScript number is read from its decimal text.
    tidy: (value) => (isString(value) || Number.isFinite(value) ? (read(String(value).trim()) ?? value) : value),
    faults(value) {
      if (accepts(value)) return [];
      if (value === '') return [fault(`Is empty, and must be ${wanted}.`)];
      const found = isList(value) ? 'A list' : isRecord(value) ? 'A mapping' : quoted(value);
      return [fault(`${found} is not ${explain?.(value) ?? `${wanted}.`}`)];
    },
    schema: () => schema,
  };
}

/** An editor reads `2` or `20.1` as a number, where ratebook keeps the text. */
const TEXT_TYPES = ['string', 'number', 'boolean'];

function name(wanted: string, pattern: RegExp): Form {
  const accepts = (value: unknown): boolean => isString(value) && pattern.test(value) && !(value in {});
  return scalar({ wanted, accepts, placeholder: 'id', schema: { type: TEXT_TYPES, pattern: pattern.source } });
}

export const bookId = name('a book id: up to 64 lower-case letters, digits and hyphens', /^[a-z0-9][a-z0-9-]{0,63}$/);
export const id = name('a name of up to 64 letters, digits and - _ . with no spaces', /^[A-Za-z0-9][\w.-]{0,63}$/);
export const classCode = name('a class code of up to 64 letters, digits and - _ . /', /^[A-Za-z0-9][\w./-]{0,63}$/);
export const label = name('a label of up to 64 letters, digits, spaces and - _ . / #', /^[A-Za-z0-9][\w ./#-]{0,63}$/);
export const digest = name('a SHA-256 hash', /^[0-9a-f]{64}$/);

const MAX_TEXT = 2000;

export const text = scalar({
  wanted: `text of 1 to ${MAX_TEXT} characters, with no control codes`,
  accepts: (value) =>
    isString(value) &&
    value !== '' &&
    (value.length <= MAX_TEXT || [...value].length <= MAX_TEXT) &&
    !/[^\P{Cc}\n\t]|\p{Cs}/u.test(value),
  schema: { type: TEXT_TYPES, minLength: 1, maxLength: MAX_TEXT },
});

export const recorder = scalar({
  wanted: 'a name of up to 100 characters, on one line',
  accepts: (value) => isString(value) && /^[^\p{Cc}\p{Cs}]{1,100}$/u.test(value),
  schema: { type: 'string', maxLength: 100 },
  placeholder: 'name',
});

/**
 * The days that a date with a four-digit year can mean. Unlike a table, a filing has no other dates that could show
 * whether the month or the day comes first.
 */
function possibleDays(typed: unknown): Day[] {
  if (isDay(typed)) return [typed];
  if (!isString(typed) || !/(?<!\d)(\d{4}|\d{8})(?!\d)/.test(typed)) return [];
  return [...new Set(Object.values(dayMeanings(typed)))].filter(isDay);
}

const DAY = { wanted: 'a date from 1900 to 2999, as YYYY-MM-DD', accepts: isDay, placeholder: 'date' };

export const isoDay = scalar({ ...DAY, schema: { type: 'string', format: 'date' } });

/** A date as a filing may print it, where that has one meaning. */
export const day = scalar({
  ...DAY,
  schema: { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d$' },
  read: (typed) => (possibleDays(typed).length === 1 ? possibleDays(typed)[0] : undefined),
  explain(value) {
    const [one, other] = possibleDays(value);
    return `a date as YYYY-MM-DD.${other === undefined ? '' : ` It may be ${one} or ${other}.`}`;
  },
});

export const dayOfYear = scalar({
  wanted: 'a month and day as MM-DD',
  accepts: (value) => isString(value) && isDay(`2000-${value}`),
  schema: { type: 'string', pattern: '^\\d\\d-\\d\\d$' },
});

const FIGURE = {
  schema: { type: ['number', 'string'], pattern: '^[-−–+$( ]*[0-9,]*\\.?[0-9]+ *\\)?$' },
  placeholder: 'n',
  read: readFigure,
};

export const figure = scalar({
  ...FIGURE,
  wanted: `a figure such as 8.00, $8.00 or ($0.02738), with at most ${MAX_DECIMALS} decimals`,
  accepts: isFigure,
});

export const amount: Form = {
  ...scalar({
    ...FIGURE,
    wanted: 'a figure of zero or more',
    accepts: (value) => isFigure(value) && !value.startsWith('-'),
    schema: { ...FIGURE.schema, minimum: 0 },
  }),
  wantedFor: (value) => (isFigure(value) ? 'zero or more' : undefined),
};

export const positive = scalar({
  ...FIGURE,
  wanted: 'a figure above zero',
  accepts: (value) => isFigure(value) && new Exact(value).gt(0),
  schema: { ...FIGURE.schema, exclusiveMinimum: 0 },
});

export function count(least: number, most?: number): Form {
  return scalar({
    wanted: most === undefined ? `a whole number of ${least} or more` : `a whole number from ${least} to ${most}`,
    accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least && Number(value) <= (most ?? Infinity),
    schema: { type: ['integer', 'string'], minimum: least, maximum: most, pattern: '^\\d+$' },
    placeholder: 'n',
    read: (typed) => (/^\d{1,15}(\.0+)?$/.test(typed) ? Number(typed) : undefined),
  });
}

export function oneOf(what: string, values: readonly string[]): Form {
  return scalar({
    wanted: `one of ${values.join(', ')}`,
    accepts: (value) => values.includes(value as string),
    schema: { enum: values },
    placeholder: what.split(' ').at(-1),
    read: (typed) => values.find((value) => value === typed.toLowerCase()),
    explain: (value) => `${what}.${didYouMean(String(value), values)}`,
  });
}

/** The same form, or one word in its place. */
export function orWord(word: string, form: Form): Form {
  return {
    tidy: (value) => (isString(value) && value.trim().toLowerCase() === word ? word : form.tidy(value)),
    faults: (value) => (value === word ? [] : form.faults(value)),
    schema: () => ({ anyOf: [form.schema(), { const: word }] }),
    typing: form.typing,
  };
}

export const orUnknown = (form: Form): Form => orWord(UNKNOWN, form);

/** A hash or the start of one, in either case. The pattern's first group is what is kept of it. */
export function hexadecimal(placeholder: string, wanted: string, pattern: RegExp): Form {
  const read = (typed: string): string | undefined => pattern.exec(typed.toLowerCase())?.[1];
  const accepts = (value: unknown): boolean => isString(value) && read(value) === value;
  return scalar({ wanted, placeholder, accepts, read, schema: { type: 'string' } });
}
