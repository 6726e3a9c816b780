import { isDay } from './calendar';
import { scalar } from './forms/scalars';

const INSTANT = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)$/i;

/** Milliseconds since 1970, of an instant or of a day's end in UTC. NaN for anything else. */
export function toMilliseconds(text: string): number {
  if (isDay(text)) return Date.parse(`${text}T23:59:59.999Z`);
  return isDay(INSTANT.exec(text)?.[1]) ? Date.parse(text) : NaN;
}

/** An instant must name its zone, so that no answer depends on the machine's. */
export const moment = scalar({
  wanted: 'a date as YYYY-MM-DD, or an instant with its zone, such as 2024-11-01T09:30:00Z',
  accepts: (value) => typeof value === 'string' && !Number.isNaN(toMilliseconds(value)),
  schema: { type: 'string' },
  placeholder: 'when',
  // A query turns an unescaped + into a space.
  read: (typed) => typed.replace(/(?<=:\d\d(\.\d+)?) (?=\d\d:?\d\d$)/, '+'),
});
