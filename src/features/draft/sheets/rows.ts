import type { Place } from '../reading';
import { DATE } from './citations';
import type { Line } from './lines';

/** A run of figures, with all the text since the run before it. */
export interface PrintedRow {
  readonly text: string;
  /** Each as printed. An empty cell that is marked by dashes is `''`. */
  readonly cells: string[];
  readonly place: Place;
  /** That of each cell that has a figure. */
  readonly places: Place[];
  /** Digits stand alone on the next line, so the last figure may be broken in two. */
  isBroken?: boolean;
  /** The unit that follows the figures. */
  unit?: string;
}

const BLANK = /^(?:\$?[-–—]+|n\/a)$/i;
/** Loose on purpose: a garbled figure must be found, and then refused. */
const FIGURE = /^[-−–(]*\$|¢\)?$|^[-−–(]?[\d,]*\.\d+[)…]?$/;
const AFTER_FIGURES = new RegExp(
  String.raw`(?:\sEffective:?(?:\s${DATE}|\s[A-Z][a-z]+(?:\s\d\d?,?)?)?|\s?\[\d\d?\])+$|(?<=[\d¢])\s?((?:[Pp]er\s|/\s?)[A-Za-z\d][A-Za-z\d, /]{1,40})$`,
);
const ROW_WITH_SPECK = /(?::|\d\)?|therms?|month)\s\(?\$\(?[\d,]*\.\d+\)?\s\S{1,12}$/;
const LINES_KEPT = 60;

/** A line's label, the cells at its end, and any unit after them. */
function split(text: string): { label: string; cells: string[]; unit?: string } {
  const [after = '', unit] = AFTER_FIGURES.exec(text) ?? [];
  const words = text
    .slice(0, text.length - after.length)
    .replace(/:(?=\(?\$)/, ': ')
    .split(/(?<=\s)/);
  const isText = (word: string): boolean => !BLANK.test(word.trim()) && !FIGURE.test(word.trim());
  // One stray word after a row's figures must not hide the row.
  const hasSpeck = unit === undefined && ROW_WITH_SPECK.test(words.join(''));
  const start = words.slice(0, hasSpeck ? -1 : undefined).findLastIndex(isText) + 1;
  const cells = words.slice(start).map((word) => word.trim().replace(BLANK, ''));
  const label = words.slice(0, start).join('').trim();
  return {
    label,
    cells,
    unit: cells.length > 0 ? unit?.replace(/^\/\s?/, 'per ') : undefined,
  };
}

/** A sentence that happens to wrap after an amount. */
function isProse(label: string, cells: readonly string[]): boolean {
  if (cells.length > 1) return false;
  if (/\.$/.test(cells[0] ?? '')) return true;
  const hasSentenceWords =
    /\b(?:the|shall|will|may|is|are|be|than|a|an)\s[a-z]|\b(?:of|to|is|be|than|and|or|a|the)$/.test(label);
  return !label.endsWith(':') && (hasSentenceWords || /\b(?:ORS|OAR|Sheet|Section|Rule|No\.)$/.test(label));
}

/** The rows of a sheet, and the text after the last. A row may wrap anywhere, or have a line for each cell. */
export function rowsIn(lines: readonly Line[]): { rows: PrintedRow[]; rest: string } {
  const rows: PrintedRow[] = [];
  let above: string[] = [];
  for (const [index, { text, place }] of lines.entries()) {
    const { label, cells, unit } = split(text);
    const open = above.length === 0 ? rows.at(-1) : undefined;
    if (open && /^[\d.,]*\d\)?(?:\s|$)/.test(text) && !/[a-z]/i.test(text) && !FIGURE.test(text.split(/\s/)[0] ?? '')) {
      const isPageNumber = lines[index + 1]?.place.number !== place.number && place.unit === 'page';
      open.isBroken = !isPageNumber && index < lines.length - 1;
    }
    const places = cells.filter(Boolean).map(() => place);
    if (label === '' && open) {
      open.cells.push(...cells);
      open.places.push(...places);
      open.unit ??= unit;
    } else if (cells.some(Boolean) && !isProse(label, cells)) {
      rows.push({ text: [...above.slice(-LINES_KEPT), label].join('\n').trim(), cells, place, places, unit });
      above = [];
    } else if (label !== '' || cells.length === 0) above.push(text);
  }
  for (const { cells } of rows) cells.length = cells.findLastIndex(Boolean) + 1;
  return { rows, rest: above.slice(0, LINES_KEPT).join('\n') };
}
