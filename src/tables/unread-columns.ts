import { quoted } from '../../events/values/error';
import { mention, say } from '../../events/values/wording';
import { fileFault } from '../platform/file-error';
import { isBlank } from './cell-blank';
import { type Content, judgeColumn } from './column-content';
import { isTitled } from './header';
import type { Table } from './read-table';
/** As in "in thousands" and "$000s", but not "thousand cubic feet", which is a unit. */
const SCALE =
  /\bin (?:hundred|thousand|million)s\b|\b(?:hundred|thousand|million)s(?: of\b|\s*\)|$)|[$('’] ?000\b|(?<![\d,.])000'?s\b|\bx ?10+\b/i;

/** Refuses a line above or below the header that scales the figures, such as "in thousands" or "Multiplier: 10". */
export function checkUnscaled(file: string, lines: readonly (readonly string[])[]): void {
  const scales = (text: string): boolean =>
    SCALE.test(text) ||
    /(multiplier|(pressure|correction) factor|meter constant)\W+(?!1(\.0*)?(?![\d.,]))\d/i.test(text);
  const line = lines.map((cells) => cells.filter(Boolean).join(' ')).find(scales);
  if (line === undefined) return;
  const reason = `the line ${quoted(line)} may scale the figures. Write them out in full, and remove that line.`;
  throw fileFault('ambiguous', file, undefined, reason);
}

interface UnreadRules {
  /** Places that the caller read, beside those of the table's own columns. */
  readonly read?: readonly number[];
  /** What a column may not hold unless it is read. */
  readonly refused: readonly Content[];
  /** The titles that the user said to pass over, where there is such a setting. */
  readonly ignore?: readonly string[];
}

/** Refuses a table of which a part that matters would go unread. It gives the titles of the harmless columns. */
export function checkAllRead(table: Table<string>, { read = [], refused, ignore }: UnreadRules): string[] {
  const { name, header, places, rows, otherWorksheets, hiddenRows } = table;
  const refuse = (reason: string): Error => fileFault('ambiguous', name, undefined, reason);
  if (otherWorksheets.length > 0)
    throw refuse(`the worksheet ${quoted(otherWorksheets[0])} has these columns too. Save each as a file of its own.`);
  if (hiddenRows > 0) throw refuse('the worksheet has hidden rows. Show them if they count, and delete them if not.');
  checkUnscaled(name, [...table.preamble, ...table.units]);
  const taken = [...places.values(), ...read].map((place) => header[place] ?? '');
  return header.flatMap((title, place) => {
    if (title === '' ? read.includes(place) : taken.includes(title)) return [];
    if (ignore?.some((typed) => isTitled(header, place, typed))) return [];
    const cells = rows.map((row) => row.text(place));
    const content = cells.every(isBlank) ? null : judgeColumn(title, cells);
    if (!refused.includes(content)) return title || [];
    const advice = ignore ? say`remove it, or give ${mention('ignore', 'TITLE')}` : 'remove it';
    const reason = say`the column ${quoted(title || `#${place + 1}`)} holds ${content ?? ''} that would not be read. If it has no bearing on the rest, ${advice}.`;
    throw fileFault('unread-column', name, undefined, reason, ignore && 'ignore');
  });
}
