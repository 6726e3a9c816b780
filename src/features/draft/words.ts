import type { Role } from '../../../events/filings/kinds';
import { capitalized } from '../../../events/values/text';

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

/** A pattern for the words that name a kind of customer. */
export const CUSTOMERS =
  '(?:(?:small|medium|large) )?(?:non-?residential|residential|commercial|industrial|business|domestic|institutional)(?: (?:non-?)?heating)?';

/** Whether a charge of this name is monthly wherever no unit is printed. */
export function isFixedCharge(name: string): boolean {
  return /^(monthly )?(customer|basic|basic service|service|transportation|meter|facilitie)( charge)?$/.test(
    wordsOf(name).join(' '),
  );
}

/** What a part of a rate pays for, as far as its name tells. */
export function roleOf(name: string): Role {
  const words = wordsOf(name).join(' ');
  if (
    /\b(?:gas? cost|cost of gas?|supply|commodity|purchased gas?|procurement|merchant function|gcr|pga|pgc|cga)\b/.test(
      words,
    )
  )
    return 'gas-cost';
  const isMargin = /\b(?:base|delivery|distribution|customer|service|standing|basic|monthly|fixed)\b/.test(words);
  return isMargin && !/\b(?:adjustment|surcharge|rider|credit|offset|program|tax)\b/.test(words)
    ? 'margin'
    : 'adjustment';
}

/** A title as a name in a filing. */
export function nameOf(title: string): string {
  const text = title
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, 200);
  return capitalized(text);
}
