import { Exact, type Figure } from '../../events/values/figure';
import type { Unit } from '../../events/values/units';
import { titleKey, titleWords } from './header';

/** A unit that a file names: one of ours, times ten to the power `shift`. Cubic feet are `ccf` with a shift of -2. */
export interface GasUnit {
  readonly unit: Unit;
  readonly shift: number;
}

const FEET = '(?:cubic f(?:ee|oo)t|cu ft\\.?|s?cf|ft3)';

/**
 * Every name of a unit of gas. A space stands for any spaces, points or hyphens, or for none. "MBtu" and "MDth" are not
 * here, since their M means a thousand to some and a million to others.
 */
const VOCABULARY: readonly (readonly [Unit, shift: number, names: string])[] = [
  ['mcf', 3, `mmcf|million ${FEET}`],
  ['mcf', 0, `mcfs?|kcf|(?:1,?000|(?:one )?thousand) ${FEET}`],
  ['ccf', 0, `ccfs?|hcf|(?:100|(?:one )?hundred) ${FEET}`],
  ['ccf', -2, FEET],
  ['dth', 0, 'dths?|dkt|de[ck]atherms?|mmbtus?|million btus?|dt'],
  ['therm', 0, 'therms?|thms?|th'],
  ['therm', -2, 'kbtus?|thousand btus?'],
  ['therm', -5, 'btus?'],
  ['m3', 0, 'm[3³]|cubic met(?:er|re)s?'],
  ['gj', 0, 'gjs?|gigajoules?'],
  ['gj', -3, 'mj|megajoules?'],
  ['kwh', 0, 'kwhs?|kilowatt hours?'],
];

const UNITS_BY_NAME = VOCABULARY.map(([unit, shift, names]) => {
  const pattern = names.replaceAll(' ', '[-. ]*');
  return { gasUnit: { unit, shift }, pattern, whole: new RegExp(`^(?:${pattern})$`) };
});

const alternation = (units: typeof UNITS_BY_NAME): string => `(?:${units.map(({ pattern }) => pattern).join('|')})`;

/** The source of a pattern for any unit of gas, in lower case. It has no groups and no word boundaries. */
export const QUANTITY_UNIT = alternation(UNITS_BY_NAME);
/** The same, for the units that need no shift, which are those that a rate can be per. */
export const RATE_UNIT = alternation(UNITS_BY_NAME.filter(({ gasUnit }) => gasUnit.shift === 0));

/** The unit that a whole text names. Words in brackets come first: ENERGY STAR's "MCF (million cubic feet)" is 1,000 Mcf. */
export function readGasUnit(text: string): GasUnit | undefined {
  if (text.length > 80) return undefined;
  const named = (name: string): GasUnit | undefined => {
    const key = titleKey(name);
    return UNITS_BY_NAME.find(({ whole }) => whole.test(key))?.gasUnit;
  };
  const [, before = text, inside = ''] = /^([^(]*)\((.*)\)$/.exec(text) ?? [];
  return named(inside.split('/')[0] ?? '') ?? named(before);
}

/** The words that a title of usage may have beside its unit. One of `main` makes it usage even with no unit. */
export const USAGE_WORDS = {
  main: 'usage use used consumption consumed quantity qty volume volumes',
  beside: 'gas natural units unit total billed in energy metered actual net monthly delivered',
};

/** The unit of a title such as "Units Consumed (CCF)", if it has no other words but those of usage and of `more`. */
export function unitInTitle(title: string, more = ''): GasUnit | undefined {
  const others = `${USAGE_WORDS.main} ${USAGE_WORDS.beside} ${more}`.split(' ');
  const words = [...new Set(titleWords(title))];
  const name = words.filter((word) => !others.includes(word)).join(' ');
  const runTogether = name.replace(/^(usage|total|billed|gas)|(usage|used|billed)$/g, '');
  // Alone, these are more often a heat content, a correction factor, a count or a date.
  const isDoubtful =
    name === 'dt' || (/^(btu|cf|th)$/.test(name) && !words.some((it) => USAGE_WORDS.main.split(' ').includes(it)));
  return isDoubtful || /[$%]/.test(title) ? undefined : readGasUnit(runTogether);
}

/** Whether a text names a unit of electricity, water or steam. */
export function namesOtherUnit(text: string): boolean {
  return /\b([km]wh|kw|k?gal|gallons?|[km]?lbs?)\b/i.test(text.replaceAll('_', ' '));
}

export function isSameUnit(a: GasUnit, b: GasUnit): boolean {
  return a.unit === b.unit && a.shift === b.shift;
}

export function shifted(amount: Figure, shift: number): Figure {
  return shift === 0 ? amount : new Exact(`${amount}e${shift}`).toFixed();
}
