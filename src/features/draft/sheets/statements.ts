import { unitAtStart } from '../labels/label';
import type { PriceUnit } from '../labels/units';
import type { Place } from '../price';
import { type PrintedAmount, amountsIn } from './amounts';
import type { Line } from './lines';

export interface Cell extends PrintedAmount {
  readonly place: Place;
  /** The unit that follows it. */
  readonly unit?: PriceUnit;
  /** How many cells to its left are empty, and marked by dashes. */
  readonly skipped: number;
}

/** One price, or several side by side, with the words before and after. */
export interface Clause {
  readonly label: string;
  readonly cells: [Cell, ...Cell[]];
  tail: string;
}

/** A sentence, a row or a heading, however its lines were broken. */
export interface Statement extends Line {
  readonly clauses: readonly Clause[];
}

const LONGEST = 2000;
const RUNS_ON =
  /(?:\b(?:of|is|are|be|per|the|a|an|and|or|for|at|to|plus|through|ending|[Ff]irst|[Nn]ext|[Oo]ver)|,|[a-z] -|\([^()]*)$/;
/** The start of a line that cannot be the start of a row or a sentence. */
const RUNS_BACK =
  /^(?!(?:first|next|over|all)\b)[a-z](?![.)]\s)|^\((?:per|minimum|select|choose|\d+ ?[A-Z])|^- [\w ]+ option/;
const SENTENCE_END =
  /(?<!\b(?:[A-Za-z]|Nos?|Hr|Admin|Adj|Cal|Co|Inc|Ltd|Sch|Sec|[Cc]u|Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec)|^\d\d?)\.\s(?=[A-Z])/g;
const DASHES = /(?<!\S)(?:\$?[-–—]+|n\/a)(?!\S)/gi;

function continues(above: string, text: string): boolean {
  if (above.length > LONGEST) return false;
  const [cells, last] = [text.replace(DASHES, '').trim(), amountsIn(above).at(-1)];
  const amounts = amountsIn(cells);
  const isOpen = !last && !above.endsWith('.');
  if (RUNS_ON.test(above)) return true;
  if (amounts[0]?.index !== 0 && (cells !== '' || text.length > 20))
    return RUNS_BACK.test(text) || (isOpen && /^(?:charges?|options?)\b/i.test(text) && /[a-z]$/i.test(above));
  const isOnlyCells = amounts.map(({ printed }) => printed).join('') === cells.replace(/\s/g, '');
  return last ? isOnlyCells && above.replace(DASHES, '').trim().endsWith(last.printed) : isOpen;
}

/** Where the words between two prices stop being about the first. */
function splitBetween(text: string): number {
  const joint = /[;,]?\s(?:and|plus)\s(?!(?:after|over|above)\b)|;/.exec(text) ?? /,\s(?!\d)/.exec(text);
  return joint?.index ?? (/^\s*[A-Z(]/.test(text) ? 0 : (/\s(?=[A-Z][\w ]*:)/.exec(text)?.index ?? text.length));
}

function splitIntoClauses(text: string, placeAt: (index: number) => Place): Clause[] {
  const clauses: Clause[] = [];
  const amounts = amountsIn(text);
  let end = 0;
  for (const [at, amount] of amounts.entries()) {
    const between = text.slice(end, amount.index);
    const after = amount.index + amount.printed.length;
    const { unit, length = 0 } = unitAtStart(text.slice(after, amounts[at + 1]?.index)) ?? {};
    const open = clauses.at(-1);
    const isBeside = open && between.replace(DASHES, '').trim() === '';
    const skipped = between.match(isBeside ? DASHES : /--+/g)?.length ?? 0;
    const cell = { ...amount, unit, skipped, place: placeAt(amount.index) };
    if (isBeside) open.cells.push(cell);
    else {
      const cut = open ? splitBetween(between) : 0;
      if (open) open.tail = between.slice(0, cut);
      clauses.push({ label: between.slice(cut), cells: [cell], tail: '' });
    }
    end = after + length;
  }
  const last = clauses.at(-1);
  if (last) last.tail = text.slice(end);
  return clauses;
}

export function splitIntoStatements(lines: readonly Line[]): Statement[] {
  const paragraphs: { text: string; starts: (Line & { at: number })[] }[] = [];
  for (const line of lines) {
    const open = paragraphs.at(-1);
    if (open && continues(open.text, line.text)) {
      open.starts.push({ ...line, at: open.text.length + 1 });
      open.text += ` ${line.text}`;
    } else paragraphs.push({ text: line.text, starts: [{ ...line, at: 0 }] });
  }
  return paragraphs.flatMap(({ text, starts }) => {
    const placeAt = (index: number): Place => starts.findLast(({ at }) => at <= index)?.place as Place;
    const cuts = [0, ...[...text.matchAll(SENTENCE_END)].map(({ index }) => index + 2)];
    const isStruck = starts.some((line) => line.isStruck);
    return cuts.map((start, at) => {
      const sentence = text.slice(start, cuts[at + 1]).trimEnd();
      const clauses = splitIntoClauses(sentence.replaceAll('\t', ' '), (index) => placeAt(start + index));
      return { text: sentence, place: placeAt(start), isStruck, clauses };
    });
  });
}
