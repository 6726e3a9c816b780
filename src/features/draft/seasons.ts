import { ALL_MONTHS } from '../../../events/values/calendar';
import { readMonths } from '../rates';

const NAMES =
  'jan(?:uary)? feb(?:ruary)? mar(?:ch)? apr(?:il)? may june? july? aug(?:ust)? sep(?:t|tember)? oct(?:ober)? nov(?:ember)? dec(?:ember)?';
const MONTH = String.raw`(?:${NAMES.replaceAll(' ', '|')})\b\.?`;
const DAY = String.raw`(?:${MONTH}(?: \d\d?(?:st|th)?\b)?|\d\d?/\d\d?\b)`;
const RANGE = new RegExp(
  String.raw`\b(${DAY}) ?(?:[-–—]|to|through|thru) ?(${DAY})(?!,? ?\d{4}|/)(?:,? inclusive)?`,
  'i',
);
const LIST = new RegExp(String.raw`\b${MONTH}(?:(?:, | and |, and )${MONTH})+(?!,? ?\d)`, 'i');
const SHORTEST_MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Words that limit a rate to a part of the year. `May` is left out, as it is more often the verb. */
export const SEASON_WORDS = new RegExp(
  String.raw`\b(?:winter|summer|season\w*|(?:${NAMES.replace('may ', '').replaceAll(' ', '|')})\b(?!\.?,? ?(?:\d\d?(?:st|nd|rd|th)?,? )?\d{4}))`,
  'i',
);

function monthAndDay(text: string): { month: number; day?: number } {
  const [name = '', day] = text.split(/\.? |[/.]/);
  return { month: readMonths(name)?.[0] ?? 0, day: day ? parseInt(day, 10) : undefined };
}

/** The months that a text names as a range or a list. A season that starts or ends inside a month has none. */
export function seasonIn(text: string): { words: string; months?: readonly number[] } | undefined {
  const [words, from = '', to = ''] = RANGE.exec(text) ?? [];
  if (words === undefined) {
    const [list] = LIST.exec(text) ?? [];
    return list === undefined ? undefined : { words: list, months: readMonths(list.replace(/\band\b|\./gi, ' ')) };
  }
  const [first, last] = [monthAndDay(from), monthAndDay(to)];
  const isWhole = (first.day ?? 1) === 1 && (last.day ?? 31) >= (SHORTEST_MONTHS[last.month - 1] ?? 0);
  return { words, months: isWhole ? readMonths(`${first.month}-${last.month}`) : undefined };
}

/** Reads a cell such as `Nov-Mar`, `11/01 - 04/30` or `Winter (November to March)`. */
export function readSeason(text: string): readonly number[] | undefined {
  return readMonths(text) ?? seasonIn(text)?.months;
}

export function otherMonths(months: readonly number[]): number[] {
  return ALL_MONTHS.filter((month) => !months.includes(month));
}
