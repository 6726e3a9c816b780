import { columnKey, FILLERS, plainWords } from '../labels/names';

/** The keys of the titles that the book knows. */
type Known = ReadonlyMap<string, string>;

/** A title ends with one of these, so what follows is another column's. */
const LAST_WORDS = new Set<string | undefined>(['adjustment', 'rider', 'surcharge', 'credit', 'fee', 'factor', 'tax']);
const LONGEST_TITLE = 8;

/** Extraction runs a header's cells together and wraps them anywhere, so the titles in a cell are found by their words. */
function splitTitles(cell: string, known: Known): string[] {
  const all = (cell.match(/[A-Za-z0-9]+/g) ?? []).map((typed) => ({ typed, key: plainWords(typed).join() }));
  const words = all.flatMap((word, at) => {
    const before = all.findLast(({ key }, index) => index < at && key !== 'of');
    return FILLERS.has(word.key) ? [] : { ...word, followsFiller: FILLERS.has(before?.key ?? '') };
  });
  const keys = words.map(({ key }) => key);
  const knownLength = (start: number): number =>
    keys.slice(start, start + LONGEST_TITLE).findLastIndex((_, at, run) => known.has(run.slice(0, at + 1).join(' '))) +
    1;

  const titles: string[] = [];
  for (let start = 0, end: number; start < words.length; start = end) {
    const length = knownLength(start);
    const startsNext = (at: number): boolean => length > 0 || words[at]?.followsFiller === true || knownLength(at) > 0;
    end = start + (length || 1);
    while (keys[end] && !LAST_WORDS.has(keys[end - 1]) && (LAST_WORDS.has(keys[end]) || !startsNext(end))) end += 1;
    const title = words.slice(start, end).map(({ typed }) => typed);
    titles.push(title.join(' '));
  }
  return titles;
}

/** The columns that the lines of a header name, but for the total. `wanted` is how many the row has. */
export function componentTitles(lines: readonly string[], wanted: number, known: Known): string[] {
  const cells = lines.flatMap((line) => line.split('\t')).filter((title) => columnKey(title) !== '');
  const isOneLine = lines.filter((line) => columnKey(line) !== '').length === 1;
  if (isOneLine && cells.length === wanted && wanted > 1) return cells;
  const joined = lines.join(' ').split('\t');
  return joined.flatMap((cell) => splitTitles(cell, known));
}
