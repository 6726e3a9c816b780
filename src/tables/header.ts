import { LIMITS } from './limits';
import type { Rows } from './rows';

/** A title, in which case and punctuation never count, or a test of one, such as `hasWords` gives. */
export type Spelling = string | ((title: string) => boolean);

export interface Columns<Name extends string> {
  /** Each column's other spellings, the best first. Its own name always counts. */
  readonly columns: Readonly<Record<Name, readonly Spelling[]>>;
  /** Columns that must be there. Of an inner list, any one will do. */
  readonly required?: readonly (NoInfer<Name> | readonly NoInfer<Name>[])[];
  /** The title that the user gave a column, or its number, as `#3`. */
  readonly chosen?: ReadonlyMap<NoInfer<Name>, string>;
}

export interface Header<Name extends string> {
  /** Its place among the rows. */
  readonly row: number;
  readonly titles: readonly string[];
  readonly places: ReadonlyMap<Name, number>;
  /** Names that are required, and titles that were chosen. */
  readonly missing: readonly string[];
  /** Greater for a row that looks more like the header. */
  readonly score: number;
}

/** A note on a title that doesn't change what the column means: `From (MM/DD/YYYY)`, `Billed (USD)`. */
const FORMAT_NOTE =
  /[([] *([mdy]{1,4}[-/. ][mdy]{1,4}[-/. ][mdy]{1,4}|date|us ?\$|usd|dollars|optional|required|pre-?filled) *[)\]]/g;

/** `Bill Type`, `bill_type` and `billType` have one key. */
export function titleKey(title: string): string {
  return title
    .normalize('NFKC')
    .toLowerCase()
    .replace(FORMAT_NOTE, '')
    .replace(/^[$¢] ?\//, 'per')
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The words of a title in lower case, without any note on the format. */
export function titleWords(title: string): string[] {
  const start = title.slice(0, 200).normalize('NFKC');
  const spaced = start.replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return spaced.replace(FORMAT_NOTE, '').match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The same words as one text, with a space between them. */
export const titleText = (title = ''): string => titleWords(title).join(' ');

/**
 * Fits a title that has a word from each `needed` list, in any order, and no other words but those of `beside`. So a
 * word that nobody has accounted for keeps the column from being read. A list is words parted by spaces.
 */
export function hasWords(needed: readonly string[], beside = ''): (title: string) => boolean {
  const lists = needed.map((list) => list.split(' '));
  const allowed = [...lists.flat(), ...beside.split(' ')].filter(Boolean).sort((a, b) => b.length - a.length);
  const nextWord = new RegExp(allowed.join('|'), 'gy');
  return (title) => {
    // Words may be run together, as in `gasbill`.
    const typed = titleWords(title);
    const words = typed.flatMap((word) => word.match(nextWord) ?? []);
    return words.join('') === typed.join('') && lists.every((list) => list.some((word) => words.includes(word)));
  };
}

/** Whether the user means this column by a title, or by a number such as `#3`. */
export function isTitled(titles: readonly string[], place: number, typed: string): boolean {
  return [`#${place + 1}`, titles[place]].includes(typed) || titleKey(titles[place] ?? '') === (titleKey(typed) || '#');
}

/** The row near the top that names the most columns. */
export function findHeader<Name extends string>(rows: Rows, wanted: Columns<Name>): Header<Name> | undefined {
  const spellings = Object.entries<readonly Spelling[]>(wanted.columns).map(
    ([name, others]) =>
      [name as Name, [name, ...others].map((it) => (typeof it === 'string' ? titleKey(it) : it))] as const,
  );
  const required = (wanted.required ?? []).map((names): readonly Name[] =>
    typeof names === 'string' ? [names] : names,
  );
  let best: Header<Name> | undefined;
  for (let row = 0; row < Math.min(rows.count, LIMITS.rowsAboveHeader + 1); row++) {
    const titles = rows.cells(row);
    const keys = titles.map(titleKey);
    // Once a header is found, rows of figures and dates need no look.
    if (best?.missing.length === 0 && 2 * keys.filter((key) => /^\d/.test(key)).length >= keys.filter(Boolean).length)
      continue;
    const places = placeColumns(titles, keys, spellings, wanted);
    const isMet = (name: Name): boolean => places.has(name) || wanted.chosen?.has(name) === true;
    const missing = [
      ...[...(wanted.chosen ?? [])].flatMap(([name, title]) => (places.has(name) ? [] : title)),
      ...required.flatMap((names) => (names.some(isMet) ? [] : names.slice(0, 1))),
    ];
    // Of rows that lack a column and know as many, the one with the most words is the likeliest header.
    const words = keys.filter((key) => /^\D/.test(key)).length;
    const score = places.size + (missing.length === 0 ? 1000 : words / (words + 1));
    if (!best || score > best.score) best = { row, titles, places, missing, score };
  }
  return best;
}

/** The user's choice comes first, then a column's own name, then its other spellings. */
function placeColumns<Name extends string>(
  titles: readonly string[],
  keys: readonly string[],
  spellings: readonly (readonly [Name, readonly Spelling[]])[],
  { chosen }: Columns<Name>,
): Map<Name, number> {
  const free = new Map(keys.map((key, place) => [key, place] as const).reverse());
  free.delete('');
  const places = new Map<Name, number>();
  for (const [name, title] of chosen ?? []) {
    const exact = titles.indexOf(title);
    const place = exact >= 0 ? exact : titles.findIndex((_, at) => isTitled(titles, at, title));
    if (place < 0) continue;
    places.set(name, place);
    free.delete(keys[place] ?? '');
  }
  const freeKey = (spelling: Spelling): string | undefined =>
    typeof spelling === 'string'
      ? [spelling].find((key) => free.has(key))
      : keys.find((key, place) => free.get(key) === place && spelling(titles[place] ?? ''));
  for (const depth of [1, Infinity]) {
    for (const [name, known] of spellings) {
      const key = places.has(name) || chosen?.has(name) ? undefined : known.slice(0, depth).map(freeKey).find(Boolean);
      if (key === undefined) continue;
      places.set(name, free.get(key) ?? -1);
      free.delete(key);
    }
  }
  return places;
}
