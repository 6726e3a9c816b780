import { type Figure, readFigure } from '../../../../events/values/figure';
import type { Unit } from '../../../../events/values/units';
import { RATE_UNIT, readGasUnit } from '../../../tables/cell-unit';
import type { Scope } from '../price';
import { readBlockLabel } from './blocks';
import { toId } from './names';
import { SEASON_NAME, seasonIn, type Seasons } from './seasons';
import { type PriceUnit, readUnit } from './units';

/** What some words say of a price, and the words that are left. */
export interface Label {
  readonly scope: Scope;
  readonly unit?: PriceUnit;
  readonly rest: string;
}

const MOST_WORDS = 14;
const CUSTOMERS =
  /\b(?:(?:(?:small|medium|large) )?(?:non-?residential|residential|commercial|industrial|business|domestic|institutional)(?: (?:non-?)?heating)?|(?:inside|within|outside)(?: of)?(?: the)? (?:city|town|corporate)(?: limits)?)\b/i;
const BLOCK_START =
  /\b(?:block|tier|step|first|1st|next|up to|over|above|in excess|all|additional|remain\w+|excess|balance|usage|therms)\b|(?<![\w,.])\d/gi;
const UNIT_START = new RegExp(
  String.raw`\b(?:per|cents|dollars|pence|usd|gbp|eur|cad)\b|\b[pc](?= per\b| ?/)|(?:\b(?:us|ca?) ?)?\$|[/¢£€%]|\b(?:${RATE_UNIT}|percent|pct)\)?\W*$|(?<=\()(?:monthly|daily)\)`,
  'gi',
);
/** The mark of a footnote, with its number. */
export const FOOTNOTE = /\[(\d\d?)\]|\((\d)\)/g;

/** A cell's figure as it is written, apart from its signs, its unit and the mark of a footnote. */
export function splitCell(cell: string): { figure: string; unit?: PriceUnit } {
  const text = cell.slice(0, 200).replace(FOOTNOTE, (mark, _, __, at) => (at === 0 ? mark : ''));
  const [, before = '', sign = '', figure, words = '', after = ''] =
    /^([-−(]*)([£€$]?) ?([-−(]?[\d.][\d., ']*?\)?) ?([%¢£€/]|[%¢£€/a-z][^()]*?)?(\)?)[ *†‡]*$/i.exec(text) ?? [];
  const unit = figure === undefined ? undefined : readUnit(`${sign} ${words}`);
  return figure !== undefined && (unit ?? words === '') ? { figure: before + figure + after, unit } : { figure: cell };
}

/** The longest run of words at the start of a text that can be read. */
function longest<T>(text: string, read: (words: string) => T | undefined): { value: T; length: number } | undefined {
  const ends = [...text.slice(0, 200).matchAll(/[\w+](?![\w+]|[,.]\d)|[$¢£€%]/g)].slice(0, MOST_WORDS);
  for (const { index } of ends.reverse()) {
    const value = read(text.slice(0, index + 1));
    if (value !== undefined) return { value, length: index + 1 };
  }
  return undefined;
}

function takeOut<T>(text: string, starts: RegExp, read: (words: string) => T | undefined): [T | undefined, string] {
  for (const { index } of text.matchAll(starts)) {
    const found = longest(text.slice(index), read);
    if (found) return [found.value, `${text.slice(0, index)} ${text.slice(index + found.length)}`];
  }
  return [undefined, text];
}

const wholeUnit = (words: string): PriceUnit | undefined =>
  /\b(?:per|a|of|each)$|[;:]|,\s(?!per\b)/i.test(words) ? undefined : readUnit(words);

/** The unit that follows a price: `per therm`, `/Day`, `a month`. */
export function unitAtStart(text: string): { unit: PriceUnit; length: number } | undefined {
  const [lead] = /^,?\s?(?:for (?=each)|\((?=per))?(?=\/|(?:per|a|each|monthly|daily)\b)/i.exec(text) ?? [];
  const found = lead === undefined ? undefined : longest(text.slice(lead.length), wholeUnit);
  return found && { unit: found.value, length: (lead?.length ?? 0) + found.length };
}

/** Takes the first season, block, kind of customer and unit out of a label, a title or a sentence. */
export function readLabel(typed: string, seasons: Seasons = new Map()): Label {
  const text = typed
    .slice(0, 2000)
    .normalize('NFKC')
    .replace(FOOTNOTE, ' ')
    .replace(/\bper (?:meter|customer)\b(?! per)|[*†‡]/gi, ' ')
    .replace(/[_\s]+/g, ' ');
  const season = seasonIn(text);
  const [name] = SEASON_NAME.exec(text) ?? [];
  const months = season ? (season.months ?? []) : name && (seasons.get(toId(name)) ?? []);
  // Beside its months, "peak" is only the season's name.
  const unnamed = season ? text.replace(/\b(?:(?:off|on|non)[- ]?)?peak\b/i, ' ') : text;
  const undated = unnamed.replace(season?.words ?? '', ' ').replace(SEASON_NAME, ' ');
  const [block, unblocked] = takeOut(undated, BLOCK_START, (words) =>
    /[\s+–-]/.test(words) || /^[a-z]+\W*$/i.test(undated.trim()) ? readBlockLabel(words) : undefined,
  );
  const [unit, bare] = takeOut(unblocked, UNIT_START, wholeUnit);
  const [kind] = CUSTOMERS.exec(bare) ?? [];
  const customers = kind && toId(kind.replace(/\b(?:of|the|limits)\b/gi, '').replace(/within/i, 'inside'));
  const rest = bare
    .replace(CUSTOMERS, ' ')
    .replace(/\(\s*(?:in\s*)?\)|\[\s*\]/g, ' ')
    .replace(unit ? /\bin\s*$/ : /^$/, '')
    .replace(/^[\s()]+$|^[\s,;–-]+|[\s,–-]+$/g, '')
    .replace(/\s+/g, ' ');
  return { scope: { ...(months && { months }), ...(block && { block }), ...(customers && { customers }) }, unit, rest };
}

const QUANTITY = new RegExp(String.raw`(?<![\w.$])(\d[\d,]*(?:\.\d+)?)[ -]?(${RATE_UNIT})\b`, 'gi');

/** The usage of a bill that is printed as an example, such as `Typical bill for 50 therms`, unless it is ignored. */
export function readExample(typed: string, ignored: readonly string[]): { usage: Figure; unit: Unit } | undefined {
  const text = typed.replaceAll('_', ' ').toLowerCase();
  const isBill =
    /\b(?:example|sample|typical|average)\b/.test(text) &&
    !/crease|change|differ|sav|more|less|tax|year|annual/.test(text);
  if (!isBill || ignored.some((words) => text.includes(words.toLowerCase()))) return undefined;
  const [[, amount = '', name = ''] = [], second] = text.matchAll(QUANTITY);
  const [usage, unit] = [readFigure(amount), readGasUnit(name)?.unit];
  return !second && usage && unit ? { usage, unit } : undefined;
}
