import { Unreadable } from '../reading';
import { seasonIn } from '../seasons';
import { idOf } from '../words';
import { chargeNameIn } from './charge-name';
import { readPhrase, type Scope, SEASON_NAME, type Seasons } from './phrase';
import type { Statement } from './statements';

// What the lines that have no price say of those that follow.

/** The seasons that a sheet spells out, as in `Winter is November through March`. */
export function seasonsIn(statements: readonly Statement[]): Seasons {
  const seasons = new Map<string, readonly number[]>();
  for (const { text } of statements) {
    const names = [...text.matchAll(new RegExp(SEASON_NAME, 'gi'))];
    for (const [at, { 0: name, index }] of names.entries()) {
      const { months } = seasonIn(text.slice(index, Math.min(names[at + 1]?.index ?? Infinity, index + 100))) ?? {};
      // An ambiguous name is not used.
      if (months) seasons.set(idOf(name), (seasons.get(idOf(name)) ?? months).join() === months.join() ? months : []);
    }
  }
  return seasons;
}

const TITLE_FILLER =
  /\b(?:charges?|type|description|item|rates?|service|customers?|season|class|usage|monthly)\b|[^\p{L}\d]/giu;
const CODES = /\b(?:[Rr]ate|RATE|[Ss]chedule|SCHEDULE) ((?:[A-Z]{1,4}-?)?\d{1,3}[A-Z]{0,2}|[A-Z]{1,4})\b/g;

/** The columns of a header that has one for each class, block or season. */
export function columnsOf(text: string, seasons: Seasons): Scope[] | undefined {
  if (text.length > 300 || /\b(?:the|is|are|shall)\b/.test(text)) return undefined;
  if (/\bbaseline\s+excess$/i.test(text)) return [{ block: { number: 1 } }, { block: { number: 2, upTo: null } }];
  const codes = [...text.matchAll(CODES)].map(([, customers]) => ({ customers }));
  if (codes.length > 1 && text.replace(CODES, '').replace(TITLE_FILLER, '') === '') return codes;
  const columns: Scope[] = [];
  let rest = text;
  for (let found = true; found;) {
    const { rest: left, unit, ...scope } = readPhrase(rest, seasons);
    found = left !== rest.trim() && (unit !== undefined || Object.keys(scope).length > 0);
    if (Object.keys(scope).length > 0) columns.push(scope);
    rest = left;
  }
  const kinds = new Set(columns.flatMap((scope) => Object.keys(scope)));
  return columns.length > 1 && kinds.size === 1 && rest.replace(TITLE_FILLER, '') === '' ? columns : undefined;
}

/** `LARGE GENERAL SERVICE`, as the code `large-general`. */
export function serviceIn(text: string): string | undefined {
  const [, capitals, name = capitals] =
    /^((?:[A-Z][A-Z-]+ ){1,6})SERVICE\b(?! (?:CHARGE|FEE))|^((?:[A-Z][a-z-]+ ){1,5})Service:?$/.exec(text) ?? [];
  return name === undefined || /\b(?:of|for|and|customer)\b/i.test(name) ? undefined : idOf(name);
}

/** The name in a heading such as `Delivery Charge:`. */
export function chargeHeadedBy(text: string): string | undefined {
  if (!/\b(?:charges?|fee|surcharge|rider|adjustment|rates?|cost|gas|delivery|distribution|minimum)\b/i.test(text))
    return undefined;
  try {
    return chargeNameIn(text);
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}
