import { isDay } from '../../../../events/values/calendar';
import { MAX_DECIMALS, MAX_WHOLE_DIGITS, readFigure } from '../../../../events/values/figure';
import { isRecord } from '../../../../events/values/forms/form';
import { LIMITS } from '../limits';
import type { Schema } from '../openapi/schema';

/** One kind of input: how it is read, checked and described. What a value means is for the services to check. */
export interface FieldType {
  readonly schema: Schema;
  /** Ends the sentence "… must be". */
  readonly wanted: string;
  /** Turns what was sent into what the services take. What it cannot turn, it leaves for `test` to refuse. */
  readonly convert?: (value: unknown) => unknown;
  readonly test: (value: unknown) => boolean;
}

export const TEXT: FieldType = {
  schema: { type: 'string', maxLength: LIMITS.textLength },
  wanted: `one text of up to ${LIMITS.textLength} characters`,
  test: (value) => typeof value === 'string' && value.trim() !== '' && value.length <= LIMITS.textLength,
};

export const DAY: FieldType = {
  schema: { type: 'string', format: 'date' },
  wanted: 'a date from 1900 to 2999, as YYYY-MM-DD',
  test: isDay,
};

export const AMOUNT: FieldType = {
  schema: { oneOf: [{ type: 'string' }, { type: 'number' }] },
  wanted: `a figure such as 1234.5, of up to ${MAX_WHOLE_DIGITS} digits and ${MAX_DECIMALS} decimals`,
  test: (value) => typeof value === 'string' && readFigure(value) !== undefined,
};

export const FLAG: FieldType = {
  schema: { type: 'boolean' },
  wanted: 'true or false',
  // A flag that stands alone in a query is set: `?dryRun` must never write.
  convert: (value) => (value === 'true' || value === '' ? true : value === 'false' ? false : value),
  test: (value) => typeof value === 'boolean',
};

export function count(least: number, most?: number): FieldType {
  return {
    schema: { type: 'integer', minimum: least, maximum: most },
    wanted: most === undefined ? `a whole number of ${least} or more` : `a whole number from ${least} to ${most}`,
    convert: (value) => (typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : value),
    test: (value) => typeof value === 'number' && value >= least && value <= (most ?? value),
  };
}

export function choice(choices: readonly string[]): FieldType {
  return {
    schema: { type: 'string', enum: choices },
    wanted: `one of ${choices.join(', ')}`,
    test: (value) => choices.includes(value as string),
  };
}

/** One value counts as a list of one. With `commas`, so does `a,b` as a list of two. */
export function list(item: FieldType, { commas = false } = {}): FieldType {
  const split = (each: unknown): unknown[] =>
    commas && typeof each === 'string' ? each.split(',').flatMap((part) => part.trim() || []) : [each];
  return {
    schema: { type: 'array', items: item.schema, maxItems: LIMITS.listLength },
    wanted: `at most ${LIMITS.listLength} values, each ${item.wanted}`,
    convert: (value) => [value].flat().flatMap(split),
    test: (value) => Array.isArray(value) && value.length <= LIMITS.listLength && value.every(item.test),
  };
}

export function map(item: FieldType): FieldType {
  return {
    schema: { type: 'object', additionalProperties: item.schema },
    wanted: `an object in which each value is ${item.wanted}`,
    test: (value) => isRecord(value) && Object.values(value).every(item.test),
  };
}

function pairsOf(value: unknown): unknown {
  const options = new Map<string, string>();
  for (const pair of [value].flat().flatMap((each) => String(each).split(','))) {
    const [name, chosen, extra] = pair.split('=').map((part) => part.trim());
    if (!name || !chosen || extra !== undefined || (options.get(name) ?? chosen) !== chosen) return value;
    options.set(name, chosen);
  }
  return Object.fromEntries(options);
}

/** `option=pipeline=peak&option=commodity=winter`. */
export const OPTION_PAIRS: FieldType = {
  schema: { type: 'array', items: { type: 'string' } },
  wanted: 'NAME=VALUE, with one value for each name',
  convert: pairsOf,
  test: map(TEXT).test,
};
