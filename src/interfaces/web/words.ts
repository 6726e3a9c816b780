import type { Day } from '../../../events/values/calendar';
import { DEFAULT_CURRENCY } from '../../../events/values/currency';
import type { Figure } from '../../../events/values/figure';
import { dateInWords, grouped, monthName, titled } from '../../../events/values/text';
import { type Unit, UNITS } from '../../../events/values/units';
import { standing } from '../../reports/report';
import { kindName, perInWords, wordFigure, wordOptions } from '../../reports/wording';
import type { Catalog, Cause, Source } from './answers';

export { kindName, monthName, wordOptions as optionWords, standing as standingOf, titled };

export const ENDINGS: Record<Cause['how'], string> = {
  set: '',
  expired: 'Expired',
  season: 'Out of season',
  restated: 'Dropped',
};

type Measures = Pick<Catalog, 'currency' | 'unit'>;

/** The page shows one book at a time, and every figure is in that book's currency and unit. */
let measures: Measures = { currency: DEFAULT_CURRENCY, unit: 'therm' };

export function setMeasures(ofBook: Measures): void {
  measures = ofBook;
}

export function currentMeasures(): Measures {
  return measures;
}

export function bookUnit(): Unit {
  return measures.unit;
}

export function usageUnit(): string {
  return UNITS[bookUnit()].many;
}

/** `Nov 1, 2020`, never broken over two lines. */
export function date(day: Day): string {
  return dateInWords(day.slice(0, 10)).replaceAll(' ', '\u00a0');
}

export function monthAndYear(month: string): string {
  return date(month.slice(0, 7));
}

export function days(from: Day, to: Day | null | undefined): string {
  return to ? `${date(from)} – ${date(to)}` : `From ${date(from)}`;
}

/** Thousands are grouped in the text, so no digit passes through a float. */
export function quantity(figure: Figure): string {
  return figure.replace(/\d+/, grouped).replace('-', '−');
}

export function money(figure: Figure | null): string {
  return wordFigure({ figure, as: 'money' }, { ...measures, isTyped: false });
}

export function signedMoney(figure: Figure): string {
  return (/^[0-9.]*[1-9]/.test(figure) ? '+' : '') + money(figure);
}

export function counted(count: number, noun: string): string {
  return `${quantity(String(count))} ${noun}${count === 1 ? '' : 's'}`;
}

export function unit(per: string): string {
  return perInWords(per, bookUnit());
}

export function className({ class: code, name }: { class: string; name: string }): string {
  return name === code ? `Class ${code}` : `${code} · ${name}`;
}

export function sheetName({ number, revision }: NonNullable<Source['sheet']>): string {
  return `${number} ${revision === 0 ? 'original' : `rev.\u00a0${revision}`}`;
}

/** The usage that a block bills. */
export function blockName(blocks: readonly { upTo: Figure | null }[], index: number): string {
  const [above, upTo] = [blocks[index - 1]?.upTo, blocks[index]?.upTo];
  if (upTo) return `Up to ${quantity(upTo)}`;
  return above ? `Over ${quantity(above)}` : 'All usage';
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

export function rangeName(above: Figure | null, upTo: Figure | null): string {
  if (above === null) return upTo === null ? 'all' : `up to ${quantity(upTo)}`;
  return upTo === null ? `over ${quantity(above)}` : `${quantity(above)} to ${quantity(upTo)}`;
}

export function isPending(status: string): boolean {
  return status === 'proposed' || status === 'suspended';
}
