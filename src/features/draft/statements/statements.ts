import type { Place } from '../reading';
import type { Line } from '../sheets/lines';
import { type Price, pricesIn } from '../sheets/prices';
import type { PriceUnit } from '../units';
import { unitAtStart } from './phrase';

export interface StatedPrice extends Price {
  readonly place: Place;
  /** The unit that follows it. */
  readonly unit?: PriceUnit;
}

/** One price, or several side by side, with the words before and after. */
export interface Clause {
  readonly label: string;
  readonly prices: readonly StatedPrice[];
  readonly tail: string;
}

/** A sentence, a row or a heading, however its lines were broken. */
export interface Statement {
  readonly text: string;
  readonly place: Place;
  readonly clauses: readonly Clause[];
}

const LONGEST = 2000;
const RUNS_ON = /(?:\b(?:of|is|are|be|per|the|a|an|and|or|for|at|to|plus|through|ending|first|next|over)|,|\([^()]*)$/;
const SENTENCE_END =
  /(?<!\b(?:[A-Za-z]|Nos?|Hr|Admin|Adj|Cal|Co|Inc|Ltd|Sch|Sec|[Cc]u|Jan|Feb|Mar|Apr|Aug|Sept?|Oct|Nov|Dec)|^\d\d?)\.\s(?=[A-Z])/g;

function continues(above: string, text: string): boolean {
  if (above.length > LONGEST) return false;
  const prices = pricesIn(text);
  if (prices[0]?.index !== 0)
    return (
      RUNS_ON.test(above) ||
      (/^[a-z](?![.)]\s)|^\((?:per|minimum)/.test(text) && !/^(?:first|next|over|all)\b/.test(text))
    );
  const last = pricesIn(above).at(-1);
  if (!last) return !above.endsWith('.');
  const isOnlyPrices = prices.map(({ printed }) => printed).join('') === text.replace(/\s/g, '');
  return RUNS_ON.test(above) || (isOnlyPrices && above.endsWith(last.printed));
}

/** Where the words between two prices stop being about the first. */
function splitBetween(text: string): number {
  const joint = /[;,]?\s(?:and|plus)\s(?!(?:after|over|above)\b)|;/.exec(text) ?? /,\s(?!\d)/.exec(text);
  return joint?.index ?? (/^\s*[A-Z]/.test(text) ? 0 : (/\s(?=[A-Z][\w ]*:)/.exec(text)?.index ?? text.length));
}

function clausesOf(text: string, placeAt: (index: number) => Place): Clause[] {
  const clauses: { label: string; prices: StatedPrice[]; tail: string }[] = [];
  let end = 0;
  const prices = pricesIn(text);
  for (const [at, price] of prices.entries()) {
    const between = text.slice(end, price.index);
    const after = price.index + price.printed.length;
    const { unit, length = 0 } = unitAtStart(text.slice(after, prices[at + 1]?.index)) ?? {};
    const stated = { ...price, unit, place: placeAt(price.index) };
    const open = clauses.at(-1);
    if (open && between.trim() === '') open.prices.push(stated);
    else {
      const cut = open ? splitBetween(between) : 0;
      if (open) open.tail = between.slice(0, cut);
      clauses.push({ label: between.slice(cut), prices: [stated], tail: '' });
    }
    end = after + length;
  }
  const last = clauses.at(-1);
  if (last) last.tail = text.slice(end);
  return clauses;
}

export function statementsIn(lines: readonly Line[]): Statement[] {
  const paragraphs: { text: string; starts: { at: number; place: Place }[] }[] = [];
  for (const { text, place } of lines) {
    const open = paragraphs.at(-1);
    if (open && continues(open.text, text)) {
      open.starts.push({ at: open.text.length + 1, place });
      open.text += ` ${text}`;
    } else paragraphs.push({ text, starts: [{ at: 0, place }] });
  }
  return paragraphs.flatMap(({ text, starts }) => {
    const placeAt = (index: number): Place => starts.findLast(({ at }) => at <= index)?.place as Place;
    const cuts = [0, ...[...text.matchAll(SENTENCE_END)].map(({ index }) => index + 2)];
    return cuts.map((start, at) => {
      const sentence = text
        .slice(start, cuts[at + 1])
        .replaceAll('\t', ' ')
        .trimEnd();
      return { text: sentence, place: placeAt(start), clauses: clausesOf(sentence, (index) => placeAt(start + index)) };
    });
  });
}
