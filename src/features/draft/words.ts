import type { Per, Role } from '../../../events/filings/kinds';

/** Lower-case and singular, so that `Temporary Adjustments` has the words of `temporary-adjustment`. */
export function wordsOf(text: string): string[] {
  return (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).map((word) => word.replace(/(?<=\w{2}[^sau])s$/, ''));
}

/** A name for a filing file: `Storm Rider` as `storm-rider`. Empty if the text has no letter or digit. */
export function idOf(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const id = words.join('-').slice(0, 64);
  return id in {} ? `${id}-1` : id;
}

/** The words of a column's title that don't tell it from another. */
export const FILLERS: ReadonlySet<string> = new Set('rate component charge total billing in of per therm'.split(' '));

export function keyOf(title: string): string {
  return wordsOf(title)
    .filter((word) => !FILLERS.has(word))
    .join(' ');
}

/** The parts that gas tariffs commonly print: id, role, name, and other titles. */
export const USUAL_COMPONENTS: readonly (readonly [string, Role, string, ...string[]])[] = [
  ['base', 'margin', 'Base rate'],
  ['base-adjustment', 'margin', 'Base rate adjustment', 'Base adj'],
  ['delivery', 'margin', 'Delivery'],
  ['distribution', 'margin', 'Distribution'],
  ['margin', 'margin', 'Margin'],
  ['pipeline-capacity', 'gas-cost', 'Pipeline capacity'],
  ['commodity', 'gas-cost', 'Commodity'],
  ['gas-cost', 'gas-cost', 'Gas cost', 'Cost of gas'],
  ['gas-supply', 'gas-cost', 'Gas supply'],
  ['temporary', 'adjustment', 'Temporary adjustments', 'Temporary adj'],
];

const UNITS: readonly (readonly [Per, RegExp])[] = [
  ['mddv', /^(therm (of )?)?mddv( month)?$/],
  ['mhdv', /^(therm (of )?)?mhdv( month)?$|^therm (hr|hour)$/],
  ['therm', /^(therm|thm)( delivered| used| month)?$/],
  ['day', /^((meter|customer|account) )?(day|daily)$/],
  ['month', /^((meter|customer|account) )?(month|monthly|mo|bill|billing month)$/],
];

/** Reads `per therm of MDDV per month`, `$/therm` or `monthly`. Cents, dekatherms and cubic feet are not read. */
export function readUnit(text: string): Per | undefined {
  const words = wordsOf(text.replace('¢', ' cent ')).filter((word) => !['per', 'a', 'usd', 'dollar'].includes(word));
  return UNITS.find(([, pattern]) => pattern.test(words.join(' ')))?.[0];
}
