import { columnKey, FILLERS, plainWords } from '../labels/names';

/** The keys of the titles that the book knows. */
type Known = ReadonlyMap<string, string>;

/** A title ends with one of these, so what follows is another column's. */
const LAST_WORDS = new Set(['adjustment', 'rider', 'surcharge', 'credit', 'fee', 'factor', 'tax']);
const LONGEST_TITLE = 8;

/** Extraction runs a header's cells together and wraps them anywhere, so the titles are found by their words. */
function byWords(header: string, known: Known): string[] {
  const words: { typed: string; key: string; startsCell: boolean; followsFiller: boolean }[] = [];
  let gap = { startsCell: true, followsFiller: false };
  for (const typed of header.match(/\t|[A-Za-z0-9]+/g) ?? []) {
    const [key = ''] = plainWords(typed);
    if (typed === '\t') gap.startsCell = true;
    else if (FILLERS.has(key)) gap.followsFiller ||= key !== 'of';
    else {
      words.push({ typed, key, ...gap });
      gap = { startsCell: false, followsFiller: false };
    }
  }
  const knownAt = (start: number): number => {
    for (let length = Math.min(LONGEST_TITLE, words.length - start); length > 0; length--) {
      const run = words.slice(start, start + length);
      const isOneCell = !run.slice(1).some(({ startsCell }) => startsCell);
      if (isOneCell && known.has(run.map(({ key }) => key).join(' '))) return length;
    }
    return 0;
  };

  const columns: string[] = [];
  for (let start = 0; start < words.length;) {
    const length = knownAt(start);
    let end = start + (length || 1);
    for (
      let word = words[end];
      word && !word.startsCell && !LAST_WORDS.has(words[end - 1]?.key ?? '');
      word = words[++end]
    ) {
      if (!LAST_WORDS.has(word.key) && (length > 0 || word.followsFiller || knownAt(end) > 0)) break;
    }
    const title = words.slice(start, end).map(({ typed }) => typed);
    columns.push(title.join(' '));
    start = end;
  }
  return columns;
}

/** The columns that the lines of a header name, but for the total. `wanted` is how many the row has. */
export function componentTitles(lines: readonly string[], wanted: number, known: Known): string[] {
  const cells = lines.flatMap((line) => line.split('\t')).filter((title) => columnKey(title) !== '');
  const isOneLine = lines.filter((line) => columnKey(line) !== '').length === 1;
  if (isOneLine && cells.length === wanted && wanted > 1) return cells;
  return byWords(lines.join(' '), known);
}
