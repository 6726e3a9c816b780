import { wordOfFigure, wordOfSchedule, wordOfSheet } from '../../../events/documents/index-words';
import { Exact } from '../../../events/values/figure';

const NUMBER = /(?<![\d.])(?:\d{1,3}(?:,\d{3}){1,4}(?!\d)|\d{1,15}(?!\d))(?:\.\d{1,20})?|(?<!\d)\.\d{1,20}/g;

/** The header of a sheet, and not a mention of another. */
const SHEET =
  /\b(?:(?:original|revised|revision of) sheet|^sheet|sheet(?= no\b)) (?:no\.? ?|number )?([\w][\w.-]{0,20})/gim;

const SCHEDULE = /^[ #]*(?:RATE )?SCHEDULE (?:NO\. ?)?([A-Z\d]{1,8})\b/gm;

/** How many characters on each side of a figure can bear on its meaning. */
const NEAR = 80;

const SCALES: readonly (readonly [RegExp, number])[] = [
  [/^\s{0,2}cents?\b|^ ?(?:¢|c ?(?:\/|per\b))/i, 0.01],
  [/^(?:\s{0,2}thousand| ?k)\b/i, 1e3],
  [/^(?:\s{0,2}million| ?mm?)\b/i, 1e6],
  [/^\s{0,2}billion\b/i, 1e9],
];

/** A heading that gives the unit of every figure below it. */
const IN_CENTS = /(?<!\d ?)(?:¢|\bcents\b)/i;
const IN_THOUSANDS = /\(\$ ?0{3}'?s?\)|\bin thousands\b|\bthousands of dollars\b/i;

const SPELLED = new Map([
  ...'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen'
    .split(' ')
    .map((word, at): [string, string] => [word, String(at)]),
  ...Object.entries({ eighteen: '18', twenty: '20', thirty: '30', sixty: '60', ninety: '90', half: '50' }),
]);

function plain(text: string): string {
  return text
    .replace(/[⁰¹²³⁴-⁹]+/g, ' ')
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\ufeff*]|\\(?=[$()])/g, '')
    .replace(/[‐‑−–—]/g, '-')
    .replace(/\r\n?/g, '\n')
    .replace(/\.{3,}/g, ' ')
    .replace(/[^\S\n]+/g, ' ');
}

/**
 * The signs that a printed figure can have. Dropping a sign is a common mistake, so both count only where the text is
 * ambiguous.
 */
function possibleSigns(before: string, after: string, isAmount: boolean): readonly number[] {
  const last = before.slice(-16);
  if (/\( ?\$? ?$/.test(last) && /^ ?(?:%|¢|cents?)? ?\)/.test(after)) {
    // As in "twelve dollars ($12.00)" and "thirty (30) days".
    const mayRepeat = !isAmount || /^ ?%/.test(after) || /\b(?:dollars?|cents?)\s+\([ $]*$/i.test(last);
    return mayRepeat ? [-1, 1] : [-1];
  }
  if (/(?<![\w)%-])-\$? ?$(?<!- )|\$ ?- ?$/.test(last) || /^(?: ?CR\b|-(?=\s|$))/.test(after)) return [-1];
  const line = `${before.slice(before.lastIndexOf('\n') + 1)} ${after.split('\n', 1).join()}`;
  const isCredit = /\b(?:credit|refund|discount)/i.test(line) || /\b(?:credit|refund)\s+of\b/i.test(before);
  return isAmount && (isCredit || /- \$? ?$/.test(last)) ? [1, -1] : [1];
}

/** A page that names more sheets or schedules than this is a list of them. */
const MOST_HEADINGS = 4;

/** The line that ends a sheet by naming the next. It is the last such line, and no amount follows it. */
const CONTINUATION =
  /\bcontinued? (?:to|on) sheet (?:no\.? ?)?(\w[\w.-]{0,20})(?![^]*?(?:\$|continued? (?:to|on) sheet))/i;

const sheetWord = (number: string): string => wordOfSheet(number.replace(/[.-]+$/, ''));
const nextSheet = (text: string): string[] => (CONTINUATION.exec(text)?.slice(1) ?? []).map(sheetWord);

function findHeadings(text: string): string[] {
  const isReplaced = (at: number): boolean =>
    /\b(?:cancel|supersed|replac)\w* (?:[\w-]+ )?$/i.test(text.slice(Math.max(0, at - 40), at));
  const sheets = [...text.matchAll(SHEET)]
    .filter(({ index }) => !isReplaced(index))
    .map(([, number = '']) => sheetWord(number));
  const schedules = [...text.matchAll(SCHEDULE)].map(([, number = '']) => wordOfSchedule(number));
  return [sheets, schedules].flatMap((words) => (new Set(words).size > MOST_HEADINGS ? [] : words));
}

/** Every figure that a page prints, in each way that it can be meant. */
function findFigures(text: string): Set<string> {
  const words = new Set<string>();
  const [inCents, inThousands] = [IN_CENTS.test(text), IN_THOUSANDS.test(text)];
  for (const { 0: digits, index } of text.matchAll(NUMBER)) {
    const end = index + digits.length;
    const [before, after] = [text.slice(Math.max(0, index - NEAR), index), text.slice(end, end + NEAR)];
    const hasDollar = /\$[ (-]*$/.test(before.slice(-6));
    const isAmount = digits.includes('.') || hasDollar || /^ ?(?:%|¢|(?:percent|dollars?|cents?)\b)/i.test(after);
    const own = SCALES.find(([unit]) => unit.test(after.replace(/^ ?\)/, '')))?.[1];
    const ofPage = [...(inCents && !hasDollar && digits.includes('.') ? [0.01] : []), ...(inThousands ? [1e3] : [])];
    const value = new Exact(digits.replaceAll(',', ''));
    for (const sign of possibleSigns(before, after, isAmount)) {
      for (const scale of [1, ...(own === undefined ? ofPage : [own])]) {
        words.add(wordOfFigure(value.times(sign * scale).toFixed(), isAmount || scale !== 1));
      }
    }
  }
  for (const [word] of text.toLowerCase().matchAll(/[a-z]+/g)) {
    const figure = SPELLED.get(word);
    if (figure !== undefined) words.add(figure);
  }
  return words;
}

/** The words of each page's index: its figures, and the number of the sheet that it is. */
export function indexPages(pages: readonly string[]): Set<string>[] {
  return pages.map(plain).map((text, at, all) => {
    // An extractor may put the next sheet's heading at the foot of this page.
    const [next] = nextSheet(text);
    const headings = findHeadings(text).filter((word) => word !== next);
    return new Set([...findFigures(text), ...headings, ...nextSheet(all[at - 1] ?? '')]);
  });
}
