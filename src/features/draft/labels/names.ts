import type { Role } from '../../../../events/filings/kinds';
import { capitalized } from '../../../../events/values/text';

/** The name of what could not be read: a component, or a charge where not even that is known. */
export const UNREAD = 'unread';

/** Lower-case and singular, so that `Temporary Adjustments` has the words of `temporary-adjustment`. */
export function plainWords(text = ''): string[] {
  const singular = text.toLowerCase().replace(/(?<=[a-z0-9]{2}[b-rtv-z0-9])s(?![a-z0-9])/g, '');
  return singular.match(/[a-z0-9]+/g) ?? [];
}

/** A name for a filing file: `Storm Rider` as `storm-rider`. Empty if the text has no letter or digit. */
export function toId(text: string): string {
  const letters = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const id = (letters.match(/[a-z0-9]+/g) ?? []).join('-').slice(0, 64);
  return id in {} ? `${id}-1` : id;
}

/** The id of a charge: `Storm Charge` as `storm`. */
export const chargeId = (name: string): string => toId(name.replace(/(?<=.) charges?\W*$/i, ''));

/** The words of a column's title that don't tell it from another. */
export const FILLERS: ReadonlySet<string> = new Set('rate component charge total billing in of per therm'.split(' '));

export function columnKey(title: string): string {
  const words = plainWords(title).filter((word) => !FILLERS.has(word));
  return words.join(' ');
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

const FIXED_KIND =
  '(?:customer|(?:customer |basic )?service|basic|transportation|meter|(?:service and )?facilit(?:y|ie))';
const FIXED_CHARGE = new RegExp(
  `^(?:(?:(?:monthly )?${FIXED_KIND}(?: monthly)?|(?:fixed )?monthly(?: fixed)?)(?: charge| fee)?|minimum.*)$`,
);
const GAS_COST =
  /\b(?:gas? cost|cost of gas?|supply|commodity|purchased gas?|procurement|merchant function|to compare|gcr|pga|pgc|cga)\b/;

/** Whether a charge of this name is monthly wherever no unit is printed. */
export const isFixedCharge = (title: string): boolean => FIXED_CHARGE.test(plainWords(title).join(' '));

/** What a part of a rate pays for, as far as its name tells. */
export function guessRole(name: string): Role {
  const words = plainWords(name).join(' ');
  if (GAS_COST.test(words)) return 'gas-cost';
  const isMargin =
    /\b(?:base|delivery|distribution|customer|service|standing|basic|monthly|fixed|volumetric|usage)\b/.test(words);
  const isAdjustment = /\b(?:adjustment|surcharge|rider|credit|offset|program|tax)\b/.test(words);
  return isMargin && !isAdjustment ? 'margin' : 'adjustment';
}

/** A title as a name in a filing. */
export function toName(title: string): string {
  const text = title.replace(/[\s\p{Cc}]+/gu, ' ');
  return capitalized(text.trim().slice(0, 200));
}
