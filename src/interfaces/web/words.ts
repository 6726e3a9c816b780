import { describeSheet } from '../../../events/filings/change-summary';
import type { Day } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import type { Figure } from '../../../events/values/figure';
import { dateInWords, grouped, monthName, nounFor, titled } from '../../../events/values/text';
import { type Unit, UNITS } from '../../../events/values/units';
import { blockUsage } from '../../reports/charges';
import { standing } from '../../reports/report';
import { IN_WORDS, kindName, perInWords, plainText, wordFigure, wordOptions } from '../../reports/wording';
import type { Catalog, Source } from './answers';

export { kindName, monthName, standing, titled, wordOptions };

type Measures = Pick<Catalog, 'currency' | 'unit'>;

/** The page shows one book at a time, and every figure is in that book's currency and unit. */
let measures: Measures = { currency: DEFAULT_CURRENCY, unit: 'therm' };

export function setMeasures(ofBook: Measures): void {
  measures = ofBook;
}

export const currentMeasures = (): Measures => measures;
export const bookUnit = (): Unit => measures.unit;
export const usageUnit = (): string => UNITS[bookUnit()].many;

/** `Nov 1, 2020`, never broken over two lines. */
export function date(day: Day): string {
  return dateInWords(day.slice(0, 10)).replaceAll(' ', '\u00a0');
}

export function days(from: Day, to: Day | null | undefined): string {
  return to ? `${date(from)} – ${date(to)}` : `From ${date(from)}`;
}

export function money(figure: Figure | null): string {
  return wordFigure({ figure, as: 'money' }, { ...measures, isTyped: false });
}

export function counted(count: number, noun: string): string {
  return `${grouped(String(count))} ${nounFor(count, noun)}`;
}

export function unit(per: string): string {
  return perInWords(per, bookUnit());
}

export function className({ class: code, name }: { class: string; name: string }): string {
  return name === code ? `Class ${code}` : `${code} · ${name}`;
}

export function sheetName(sheet: NonNullable<Source['sheet']>): string {
  return describeSheet(sheet).replace('. ', '.\u00a0');
}

export function blockName(blocks: readonly { upTo: Figure | null }[], index: number): string {
  return plainText(blockUsage(blocks, index), IN_WORDS);
}

/** `9` before `10`. */
export function compareNames(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

/** Whether the text has each word of the search. */
export function matches(text: string, search: string): boolean {
  const words = search.toLowerCase().replaceAll('−', '-').replaceAll('$', '').split(/\s+/);
  const plain = text.toLowerCase().replaceAll('−', '-');
  return words.every((word) => plain.includes(word));
}

/** `a, b` as a list. A comma between digits, as in 1,000, separates nothing unless `isCodes`. */
export function splitList(typed: string | undefined, isCodes = true): string[] | undefined {
  const items = (typed ?? '').split(isCodes ? /[,;]/ : /;|,?\s+|,(?!\d{3}\b)/).map((item) => item.trim());
  return items.some(Boolean) ? items.filter(Boolean) : undefined;
}

export const namedChoices = (ids: readonly string[], none = ''): [string, string][] =>
  ids.map((id) => [id, titled(id) || none]);

/** An id made from a name: `city-tax`. */
export function slug(name = ''): string {
  return (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, 64);
}

/** The parts that are there, with `between` between them. */
export function phrase(parts: readonly unknown[], between = ' · '): string {
  return parts.filter(Boolean).join(between);
}
