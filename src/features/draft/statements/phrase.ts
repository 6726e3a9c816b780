import { type BlockLabel, readBlockLabel } from '../blocks';
import { seasonIn } from '../seasons';
import { DATE } from '../sheets/citations';
import { type PriceUnit, readUnit } from '../units';
import { CUSTOMERS, idOf } from '../words';

/** The months of the seasons that a sheet defines, such as `winter`. */
export type Seasons = ReadonlyMap<string, readonly number[]>;

/** Which of a charge's rates is meant. */
export interface Scope {
  readonly customers?: string;
  readonly block?: BlockLabel;
  /** None for a season whose months are not known. */
  readonly months?: readonly number[];
}

/** What some words say of a price, and the words that are left. */
export interface Phrase extends Scope {
  readonly unit?: PriceUnit;
  readonly rest: string;
}

const MOST_WORDS = 14;
const CLASS = new RegExp(
  String.raw`\b(?:${CUSTOMERS}|(?:inside|within|outside)(?: of)?(?: the)? (?:city|town|corporate)(?: limits)?)\b`,
  'i',
);
export const SEASON_NAME =
  /\b(?:winter|summer|(?:off|on|non)[- ]?(?:peak|season|heating)|peak|heating)(?= season| period| months)|\b(?:winter|summer)\b/i;
const BLOCK_START =
  /\b(?:block|tier|step|first|1st|next|up to|over|above|in excess|all|additional|remaining|excess|usage|therms)\b|(?<![\w,.])\d/gi;
const UNIT_START = /\b(?:per|cents|dollars|pence)\b|[/$¢]/gi;

/** The longest run of words at the start of a text that can be read. */
function longest<T>(text: string, read: (words: string) => T | undefined): { value: T; length: number } | undefined {
  const ends = [...text.slice(0, 200).matchAll(/[\w+¢](?![\w+]|[,.]\d)/g)]
    .slice(0, MOST_WORDS)
    .map(({ index }) => index + 1);
  for (const length of ends.reverse()) {
    const value = read(text.slice(0, length));
    if (value !== undefined) return { value, length };
  }
  return undefined;
}

const wholeUnit = (words: string): PriceUnit | undefined =>
  /\b(?:per|a|of|each)$|[;:]/i.test(words) ? undefined : readUnit(words);

/** The unit that follows a price: `per therm`, `/Day`, `a month`. */
export function unitAtStart(text: string): { unit: PriceUnit; length: number } | undefined {
  const [lead] = /^,?\s?(?:for (?=each)|\((?=per))?(?=\/|(?:per|a|each|monthly|daily)\b)/i.exec(text) ?? [];
  const found =
    lead === undefined
      ? undefined
      : longest(text.slice(lead.length), (words) =>
          /,\s/.test(words.replace(/, per\b/g, '')) ? undefined : wholeUnit(words),
        );
  return found && { unit: found.value, length: (lead?.length ?? 0) + found.length };
}

function find<T>(text: string, starts: RegExp, read: (words: string) => T | undefined): [T | undefined, string] {
  for (const { index } of text.matchAll(starts)) {
    const found = longest(text.slice(index), read);
    if (found) return [found.value, `${text.slice(0, index)} ${text.slice(index + found.length)}`];
  }
  return [undefined, text];
}

/** Takes the first season, block, kind of customer and unit out of a text. */
export function readPhrase(typed: string, seasons: Seasons): Phrase {
  const text = typed.replace(
    new RegExp(
      String.raw`\beffective:?\s${DATE}|\[\d\d?\]|\bper meter\b(?! per)|^\s*(?:\(\w{1,3}\)|\w{1,2}[.)]|[-•·])\s`,
      'gi',
    ),
    ' ',
  );
  const season = seasonIn(text);
  const [name] = SEASON_NAME.exec(text) ?? [];
  const months = season ? (season.months ?? []) : name === undefined ? undefined : (seasons.get(idOf(name)) ?? []);
  const undated = text.replace(season?.words ?? '', ' ').replace(SEASON_NAME, ' ');
  const [block, unblocked] = find(undated, BLOCK_START, (words) =>
    /[\s+–-]/.test(words) ? readBlockLabel(words) : undefined,
  );
  const [unit, bare] = find(unblocked, UNIT_START, wholeUnit);
  const [customers] = CLASS.exec(bare) ?? [];
  return {
    ...(months && { months }),
    ...(block && { block }),
    ...(unit && { unit }),
    ...(customers && {
      customers: idOf(customers.replace(/\b(?:of|the|limits)\b/gi, '').replace(/within/i, 'inside')),
    }),
    rest: bare.replace(CLASS, ' ').replace(/\s+/g, ' ').trim(),
  };
}
