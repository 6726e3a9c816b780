import { ALL_MONTHS, type Day, firstOfMonth } from '../../../../events/values/calendar';
import { readMonths } from '../../rates';
import { toId } from './names';

const NAMES =
  'jan(?:uary)? feb(?:ruary)? mar(?:ch)? apr(?:il)? may june? july? aug(?:ust)? sep(?:t|tember)? oct(?:ober)? nov(?:ember)? dec(?:ember)?';
export const MONTH = String.raw`(?:${NAMES.replaceAll(' ', '|')})\b\.?`;
const DAY = String.raw`(?:${MONTH}(?: \d\d?(?:st|th)?\b)?|\d\d?/\d\d?\b)`;
const RANGE = new RegExp(
  String.raw`\b(${DAY}) ?(?:[-–—]|to|through|thru) ?(${DAY})(?!,? ?\d{4}|/)(?:,? inclusive)?`,
  'i',
);
const LIST = new RegExp(String.raw`\b${MONTH}(?:(?:, | and |, and )${MONTH})+(?!,? ?\d)`, 'i');
const SHORTEST_MONTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const SEASON_NAME =
  /\b(?:winter|summer|(?:off|on|non)[- ]?(?:peak|season|heating)|peak|heating)(?= season| period| months)|\b(?:winter|summer)\b/i;

/** The months of the seasons that a sheet defines, such as `winter`. */
export type Seasons = ReadonlyMap<string, readonly number[]>;

/** The day itself, and the first days of the next eleven months. */
export const dayOfEachMonth = (day: Day): Day[] =>
  ALL_MONTHS.map((month) => (month === 1 ? day : firstOfMonth(day, month - 1)));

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

/** The seasons that sentences spell out, as in `Winter is November through March`. One that has two meanings has none. */
export function seasonsDefinedIn(sentences: readonly string[]): Seasons {
  const seasons = new Map<string, readonly number[]>();
  for (const text of sentences) {
    const names = [...text.matchAll(new RegExp(SEASON_NAME, 'gi'))];
    for (const [at, { 0: name, index }] of names.entries()) {
      const { months } = seasonIn(text.slice(index, Math.min(names[at + 1]?.index ?? Infinity, index + 100))) ?? {};
      if (months) seasons.set(toId(name), (seasons.get(toId(name)) ?? months).join() === months.join() ? months : []);
    }
  }
  return seasons;
}
