import type { Precedent } from '../precedent';
import { FILLERS, idOf, keyOf, wordsOf } from '../words';

export interface SheetColumn {
  readonly component: string;
  /** The title of a column that the book doesn't know. */
  readonly name?: string;
}

/** A title ends with one of these, so what follows is another column's. */
const LAST_WORDS = new Set(['adjustment', 'rider', 'surcharge', 'credit', 'fee', 'factor', 'tax']);
const LONGEST_TITLE = 8;

function columnOf(title: string, precedent: Precedent): SheetColumn {
  const known = precedent.columns.get(keyOf(title));
  return known === undefined ? { component: idOf(keyOf(title)), name: title } : { component: known };
}

/** Extraction runs a header's cells together and wraps them anywhere, so the titles are found by their words. */
function byWords(header: string, precedent: Precedent): SheetColumn[] {
  const words: { typed: string; key: string; startsCell: boolean; followsFiller: boolean }[] = [];
  let gap = { startsCell: true, followsFiller: false };
  for (const typed of header.match(/\t|[A-Za-z0-9]+/g) ?? []) {
    const [key = ''] = wordsOf(typed);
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
      if (isOneCell && precedent.columns.has(run.map(({ key }) => key).join(' '))) return length;
    }
    return 0;
  };

  const columns: SheetColumn[] = [];
  for (let start = 0; start < words.length;) {
    const known = knownAt(start);
    let end = start + (known || 1);
    for (
      let word = words[end];
      word && !word.startsCell && !LAST_WORDS.has(words[end - 1]?.key ?? '');
      word = words[++end]
    ) {
      if (!LAST_WORDS.has(word.key) && (known > 0 || word.followsFiller || knownAt(end) > 0)) break;
    }
    columns.push(
      columnOf(
        words
          .slice(start, end)
          .map(({ typed }) => typed)
          .join(' '),
        precedent,
      ),
    );
    start = end;
  }
  return columns;
}

/** The columns that the lines of a header name, but for the total. `wanted` is how many the row has. */
export function columnsIn(lines: readonly string[], wanted: number, precedent: Precedent): SheetColumn[] {
  const cells = lines.flatMap((line) => line.split('\t')).filter((title) => keyOf(title) !== '');
  const isOneLine = lines.filter((line) => keyOf(line) !== '').length === 1;
  if (isOneLine && cells.length === wanted && wanted > 1) return cells.map((title) => columnOf(title, precedent));
  return byWords(lines.join(' '), precedent);
}
