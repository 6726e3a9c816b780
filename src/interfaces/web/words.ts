import { describeSheet } from '../../../events/filings/change-summary';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { dateInWords, grouped, monthName, nounFor, titled } from '../../../events/values/text';
import { UNITS } from '../../../events/values/units';
import { blockUsage } from '../../reports/charges';
import { IN_WORDS, kindName, perInWords, plainText, wordFigure, wordOptions } from '../../reports/wording';
import type { Source } from './answers';
import { book, findClass } from './book';

export { kindName, monthName, titled, wordOptions };

export const usageUnit = (): string => UNITS[book.value.unit].many;
export const unit = (per: string): string => perInWords(per, book.value.unit);
export const counted = (count: number, noun: string): string => `${grouped(String(count))} ${nounFor(count, noun)}`;
export const sheetName = (sheet: NonNullable<Source['sheet']>): string => describeSheet(sheet).replace('. ', '.\u00a0');

/** `Nov 1, 2020`, never broken over two lines. */
export const date = (day: Day): string => dateInWords(day.slice(0, 10)).replaceAll(' ', '\u00a0');

export function days(from: Day, to: Day | null | undefined): string {
  return to ? `${date(from)} – ${date(to)}` : `From ${date(from)}`;
}

export function money(figure: Figure | null): string {
  return wordFigure({ figure, as: 'money' }, { currency: book.value.currency, isTyped: false });
}

export function className(code: string, name = findClass(code).name): string {
  return name === code ? `Class ${code}` : `${code} · ${name}`;
}

export function componentName(id: string): string {
  const name = book.value.components.find(({ component }) => component === id)?.name ?? id;
  return name === id ? titled(id) : name;
}

/** By the usage that it bills, or by its number where the blocks' tops are not known. */
export function blockName(tops: readonly (Figure | null)[] | undefined, index: number): string {
  const blocks = tops?.map((upTo) => ({ upTo }));
  return blocks ? plainText(blockUsage(blocks, index), IN_WORDS) : `Block ${index + 1}`;
}

/** What a list offers. */
export type Choices = readonly (readonly [value: string, text: string])[];

export const choices = (ids: readonly string[], name = titled): Choices => ids.map((id) => [id, name(id)]);
export const classChoices = (): Choices => book.value.classes.map((it) => [it.class, className(it.class)]);

export function componentChoices(components = book.value.components): Choices {
  return components.map(({ component }) => [component, componentName(component)]);
}

/** `9` before `10`. */
export const compareNames = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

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

/** An id made from a name: `city-tax`. */
export const slug = (name = ''): string => (name.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, 64);

/** The parts that are there, with `between` between them. */
export const phrase = (parts: readonly unknown[], between = ' · '): string => parts.filter(Boolean).join(between);
