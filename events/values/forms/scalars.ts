import { isIn, isInt, isNotEmpty, isString, matches, max, maxLength, min } from 'class-validator';
import { type Day, isDay } from '../calendar';
import { quoted } from '../error';
import { Exact, isFigure, MAX_DECIMALS, readFigure, UNKNOWN } from '../figure';
import { didYouMean } from '../suggest';
import { dayMeanings } from '../written-day';
import { type Form, isList, isRecord, type JsonSchema, fault } from './form';

function scalar(
  wanted: string | ((value: unknown) => string),
  accepts: (value: unknown) => boolean,
  schema: JsonSchema,
  read: (text: string) => unknown = (text) => text,
): Form {
  return {
    tidy: (value) => (isString(value) ? (read(value.trim()) ?? value) : value),
    faults(value) {
      if (accepts(value)) return [];
      const found = isList(value) ? 'A list' : isRecord(value) ? 'A mapping' : quoted(value);
      return [fault(`${found} is not ${isString(wanted) ? `${wanted}.` : wanted(value)}`)];
    },
    schema: () => schema,
  };
}

/** An editor reads `2` or `20.1` as a number, where ratebook keeps the text. */
const TEXT_TYPES = ['string', 'number', 'boolean'];

function name(wanted: string, pattern: RegExp): Form {
  const accepts = (value: unknown): boolean => isString(value) && matches(value, pattern) && !(value in {});
  return scalar(wanted, accepts, { type: TEXT_TYPES, pattern: pattern.source });
}

export const bookId = name('a book id: up to 64 lower-case letters, digits and hyphens', /^[a-z0-9][a-z0-9-]{0,63}$/);
export const id = name('a name of up to 64 letters, digits and - _ .', /^[A-Za-z0-9][\w.-]{0,63}$/);
export const classCode = name('a class code of up to 64 letters, digits and - _ . /', /^[A-Za-z0-9][\w./-]{0,63}$/);
export const label = name('a label of up to 64 letters, digits, spaces and - _ . / #', /^[A-Za-z0-9][\w ./#-]{0,63}$/);
export const digest = name('a SHA-256 hash', /^[0-9a-f]{64}$/);

const MAX_TEXT = 2000;

export const text = scalar(
  `text of 1 to ${MAX_TEXT} characters, with no control codes`,
  (value) => isString(value) && isNotEmpty(value) && maxLength(value, MAX_TEXT) && !/[^\P{Cc}\n\t]|\p{Cs}/u.test(value),
  { type: TEXT_TYPES, minLength: 1, maxLength: MAX_TEXT },
);

/** The days that a date with a four-digit year can mean. A filing has no other rows to say whether the month is first. */
function meaningsOf(typed: unknown): Day[] {
  if (isDay(typed)) return [typed];
  if (!isString(typed) || !/(?<!\d)(\d{4}|\d{8})(?!\d)/.test(typed)) return [];
  return [...new Set(Object.values(dayMeanings(typed)))].filter(isDay);
}

export const day = scalar(
  (value) => {
    const [one, other] = meaningsOf(value);
    return `a date as YYYY-MM-DD.${other === undefined ? '' : ` It may be ${one} or ${other}.`}`;
  },
  isDay,
  { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d$' },
  (typed) => (meaningsOf(typed).length === 1 ? meaningsOf(typed)[0] : undefined),
);

export const dayOfYear = scalar('a month and day as MM-DD', (value) => isString(value) && isDay(`2000-${value}`), {
  type: 'string',
  pattern: '^\\d\\d-\\d\\d$',
});

const FIGURE = `a figure such as 8.00, $8.00 or ($0.02738), with at most ${MAX_DECIMALS} decimals`;
const FIGURE_SCHEMA = { type: ['number', 'string'], pattern: '^[-−–+$( ]*[0-9,]*\\.?[0-9]+ *\\)?$' };

export const figure = scalar(FIGURE, isFigure, FIGURE_SCHEMA, readFigure);

export const amount = scalar(
  'a figure of zero or more',
  (value) => isFigure(value) && !value.startsWith('-'),
  { ...FIGURE_SCHEMA, minimum: 0 },
  readFigure,
);

export const positive = scalar(
  'a figure above zero',
  (value) => isFigure(value) && new Exact(value).gt(0),
  { ...FIGURE_SCHEMA, exclusiveMinimum: 0 },
  readFigure,
);

export function count(least: number, most: number): Form {
  return scalar(
    `a whole number from ${least} to ${most}`,
    (value) => isInt(value) && min(value, least) && max(value, most),
    { type: ['integer', 'string'], minimum: least, maximum: most, pattern: '^\\d+$' },
    (typed) => (/^\d{1,9}(\.0+)?$/.test(typed) ? Number(typed) : undefined),
  );
}

export function oneOf(what: string, values: readonly string[]): Form {
  return scalar(
    (value) => `${what}.${didYouMean(String(value), values)}`,
    (value) => isIn(value, values),
    { enum: values },
    (typed) => values.find((value) => value === typed.toLowerCase()),
  );
}

export function orUnknown(form: Form): Form {
  return {
    tidy: (value) => (isString(value) && value.trim().toLowerCase() === UNKNOWN ? UNKNOWN : form.tidy(value)),
    faults: (value) => (value === UNKNOWN ? [] : form.faults(value)),
    schema: () => ({ anyOf: [form.schema(), { const: UNKNOWN }] }),
  };
}
