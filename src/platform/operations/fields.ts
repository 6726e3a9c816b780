import { type Day, isDay } from '../../../events/values/calendar';
import type { Options } from '../../../events/filings/change';
import { quoted, RatebookError } from '../../../events/values/error';
import { type Figure, MAX_DECIMALS, MAX_WHOLE_DIGITS, readFigure } from '../../../events/values/figure';
import type { Form } from '../../../events/values/forms/form';
import { didYouMean } from '../../../events/values/suggest';

// The checks that every caller's request gets. They load no library, so that the command line starts quickly.

/** A figure, best given as text. A number is read as it prints. */
export type Amount = string | number;

export function badField(field: string, message: string): RatebookError {
  return new RatebookError('bad-input', message, { field });
}

/** `knownOn` as a person reads it: `known-on`. */
export function spoken(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function wrong(field: string, value: unknown, wanted: string): RatebookError {
  const found = value === undefined ? 'is missing' : `is ${quoted(value)}`;
  return badField(field, `${spoken(field)} ${found}, and must be ${wanted}.`);
}

export function dayField(field: string, value: unknown): Day {
  if (isDay(value)) return value;
  throw wrong(field, value, 'a date from 1900 to 2999, as YYYY-MM-DD');
}

export function textField(field: string, value: unknown): string {
  if (typeof value === 'string' && value.trim() !== '') return value;
  throw wrong(field, value, 'text');
}

export function figureField(field: string, value: unknown): Figure {
  const figure = typeof value === 'string' || typeof value === 'number' ? readFigure(String(value)) : undefined;
  if (figure !== undefined) return figure;
  throw wrong(
    field,
    value,
    `a figure such as 1234.5, of up to ${MAX_WHOLE_DIGITS} digits and ${MAX_DECIMALS} decimals`,
  );
}

export function quantityField(field: string, value: unknown): Figure {
  const figure = figureField(field, value);
  if (figure.startsWith('-')) throw wrong(field, value, 'zero or more');
  return figure;
}

export function countField(field: string, value: unknown, least = 0): number {
  const count = typeof value === 'string' && /^\d{1,15}$/.test(value) ? Number(value) : value;
  if (typeof count === 'number' && Number.isSafeInteger(count) && count >= least) return count;
  throw wrong(field, value, `a whole number of ${least} or more`);
}

export function choiceField<T extends string>(field: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw badField(field, `${spoken(field)} cannot be ${quoted(value)}.${didYouMean(String(value), choices)}`);
}

/** Checks a value as a filing file's would be, and gives it as it would be stored. */
export function formField(field: string, form: Form, value: unknown): string {
  const tidied = form.tidy(value);
  const [first] = form.faults(tidied);
  if (first) throw badField(field, `${field}: ${first.reason}`);
  return tidied as string;
}

export function listField(field: string, value: unknown): string[] {
  return [value ?? []].flat().map((each) => textField(field, each));
}

export function optionsField(value: unknown): Options {
  if (value === undefined) return {};
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw badField('options', 'options must map each option to its value.');
  }
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, textField('options', each)]));
}

/** Checks a field only if it is given. */
export function optional<T>(read: (field: string, value: unknown) => T, field: string, value: unknown): T | undefined {
  return value === undefined ? undefined : read(field, value);
}

export function checkOrder(from: Day, to: Day): void {
  if (to < from) throw badField('to', `to (${to}) is before from (${from}).`);
}
