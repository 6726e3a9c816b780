import type { Day } from '../../../events/values/calendar';
import { type Figure, UNKNOWN } from '../../../events/values/figure';
import type { Source } from '../../../projections/timeline/source';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const UNITS: Readonly<Record<string, string>> = {
  mddv: 'per therm of MDDV',
  mhdv: 'per therm of MHDV',
  unknown: 'unit not on record',
  each: 'each',
};
const KINDS: Readonly<Record<string, string>> = {
  'pga-update': 'Purchased gas adjustment',
  'edit-amortization': 'EDIT amortization',
  'cat-deferral': 'CAT deferral',
};

export function monthName(month: number): string {
  return MONTHS[month - 1] ?? '';
}

/** `Nov 1, 2020`, in any time zone. It is never broken over two lines. */
export function date(day: Day): string {
  return `${monthName(Number(day.slice(5, 7)))}\u00a0${Number(day.slice(8, 10))},\u00a0${day.slice(0, 4)}`;
}

export function days(from: Day, to: Day | null | undefined): string {
  return to ? `${date(from)} – ${date(to)}` : `From ${date(from)}`;
}

/** Thousands are grouped in the text, so no digit passes through a float. */
export function quantity(figure: Figure): string {
  return figure.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')).replace('-', '−');
}

export function money(figure: Figure | null): string {
  if (figure === null) return '—';
  return figure === UNKNOWN ? figure : quantity(figure).replace(/^−?/, '$&$$');
}

export function signedMoney(figure: Figure): string {
  return (/^[0-9.]*[1-9]/.test(figure) ? '+' : '') + money(figure);
}

export function counted(count: number, noun: string): string {
  return `${quantity(String(count))} ${noun}${count === 1 ? '' : 's'}`;
}

/** `pipeline-peak` as `Pipeline peak`. */
export function titled(id: string): string {
  return id.charAt(0).toUpperCase() + id.slice(1).replaceAll('-', ' ');
}

export function kindName(kind: string): string {
  return KINDS[kind] ?? titled(kind);
}

export function unit(per: string): string {
  return UNITS[per] ?? `per ${per}`;
}

export function className({ class: code, name }: { class: string; name: string }): string {
  return name === code ? `Class ${code}` : `${code} · ${name}`;
}

export function sheetName({ number, revision }: NonNullable<Source['sheet']>): string {
  return `${number} ${revision === 0 ? 'original' : `rev.\u00a0${revision}`}`;
}

/** The usage that a block bills, in therms a month. */
export function blockName(blocks: readonly { upTo: Figure | null }[], index: number): string {
  const [above, upTo] = [blocks[index - 1]?.upTo, blocks[index]?.upTo];
  if (upTo) return `Up to ${quantity(upTo)}`;
  return above ? `Over ${quantity(above)}` : 'All usage';
}

/** `9` before `10`. */
export function compareNames(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}
