import type { Sheet } from '../../../../events/filings/change';
import type { Day } from '../../../../events/values/calendar';
import { readCellDay } from '../../../tables/cell-day';

// How a tariff names a sheet's revision, an advice and its dates.

const ORDINALS = (
  'original first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth ' +
  'fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth'
).split(' ');
const TENS = 'twent thirt fort fift sixt sevent eight ninet'.split(' ');
const ONES = 'one two three four five six seven eight nine'.split(' ');

const NUMBER_WORDS = new Map<string, number>([
  ...ORDINALS.map((word, index) => [word, index] as const),
  ...TENS.flatMap((stem, index) => [`${stem}y`, `${stem}ieth`].map((word) => [word, 20 + 10 * index] as const)),
]);

const HUNDREDS = String.raw`(?:${ONES.join('|')})[\s-]+hundred`;
const ORDINAL = String.raw`\d{1,4}\s?(?:st|nd|rd|th)|${HUNDREDS}th|(?:${HUNDREDS}\s(?:and\s)?)?(?:(?:${TENS.join('|')})y[\s–—-]{0,3})?[a-z]+(?:st|nd|rd|th)`;

/** `Twenty-First` and `21st` as 21. */
function readRevision(ordinal: string): Sheet['revision'] {
  if (/^\d/.test(ordinal)) return parseInt(ordinal, 10);
  const [, hundreds, rest = ''] =
    /^(?:(\w+)[\s-]+hundred(?:th)?\s?(?:and\s)?)?(.*)$/s.exec(ordinal.toLowerCase()) ?? [];
  const words = rest.replace(/ty(?=[a-z])/, 'ty ').match(/[a-z]+/g) ?? ([] as string[]);
  const revision = words.reduce(
    (sum, it) => sum + (NUMBER_WORDS.get(it) ?? NaN),
    100 * (ONES.indexOf(hundreds ?? '') + 1),
  );
  return Number.isNaN(revision) ? 'unknown' : revision;
}

const SHEET_NUMBER = String.raw`[a-z0-9]{1,8}(?:[-.][a-z0-9]{1,4}){0,3}\b`;
const SHEET = String.raw`(?:sheet|page|leaf)\s(?:no\.?\s?)?`;
const REVISION = new RegExp(
  String.raw`(?<old>\b(?:cancel|supersed|replac)[a-z]*:?\s)?\b(?:original|(?<ordinal>${ORDINAL})\s(?:revision|revised))\s(?:of\s)?${SHEET}(?<number>${SHEET_NUMBER})`,
  'gi',
);
/** A row of a table of revisions that has the number first. */
const LISTED = new RegExp(
  String.raw`^(?<number>\w+-\d[\w.]*)\s(?:original\ssheet|(?<ordinal>${ORDINAL})\srevision)`,
  'gim',
);
const CONTINUED = new RegExp(String.raw`\(continued?\s(?:to|on)\s${SHEET}(${SHEET_NUMBER})\)`, 'i');

/** The revisions that a text names, but for those that it cancels. */
export function revisionsIn(text: string): Sheet[] {
  return [...text.matchAll(LISTED), ...text.matchAll(REVISION)].flatMap(
    ({ groups: { old, ordinal, number = '' } = {} }) =>
      old === undefined ? { number, revision: ordinal === undefined ? 0 : readRevision(ordinal) } : [],
  );
}

export function continuedTo(text: string): string | undefined {
  return CONTINUED.exec(text)?.[1];
}

export const DATE = String.raw`(?:[A-Za-z]{3,9}\.?\s\d\d?(?:st|nd|rd|th)?,?\s\d{4}|\d\d?\s[A-Za-z]{3,9},?\s\d{4}|\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d)\b`;

const datesAfter = (lead: string, text: string): string[] => text.match(new RegExp(`(?<=${lead})${DATE}`, 'gim')) ?? [];
/** A tariff in therms and dollars puts the month first. */
const toDay = (date: string): Day | undefined =>
  [readCellDay(date, 'month-first')].find((day) => typeof day === 'string');
const dayAfter =
  (lead: string) =>
  (text: string): Day | undefined =>
    datesAfter(lead, text).map(toDay).find(Boolean);

export const issuedIn = dayAfter(String.raw`\b(?:issued?(?:\s(?:date|on))?|date\s(?:of\sissue|issued|filed)):?\s`);
export const effectiveIn = dayAfter(
  String.raw`(?<!previously\s)\beffective(?:\s(?:date|on|as\sof|from|beginning|starting))?:?\s`,
);
/** An effective date that is printed, and is no day of the calendar. */
export function impossibleDateIn(text: string): string | undefined {
  return datesAfter(String.raw`\beffective:\s`, text).find((date) => !toDay(date));
}

export const inServiceIn = dayAfter(String.raw`\band\safter:?\s`);
export const letterDateIn = dayAfter('^');

export const ADVICE = /\bAdvice\s(?:Letter\s)?(?:No\.?|Number|#)?:?\s?([A-Z]{0,4}-?\d[\w./-]{0,30}(?<=\w))/i;
