import { Exact, type Figure } from '../../../events/values/figure';
import type { UnitField } from '../../../events/values/units';
import { titleKey } from '../../tables/header';
import { UNIT_FIELDS, USAGE_COLUMNS } from './columns';

/** A unit that a file names: one of ours, times ten to the power `shift`. */
export interface FileUnit {
  readonly unit: UnitField;
  readonly shift: number;
}

/** "MBtu" is not here, since it means a thousand to some and a million to others. */
const OTHER_NAMES: readonly (readonly [UnitField, number, ...string[]])[] = [
  ['therms', 0, 'thms', 'th'],
  ['therms', -2, 'kbtu', 'thousand btu'],
  ['therms', -5, 'btu'],
  ['dth', 0, 'dekatherm', 'decatherm', 'dths', 'dkt', 'million btu'],
  ['ccf', 0, 'hcf', 'hundred cubic feet', '100 cubic feet'],
  ['ccf', -2, 'cf', 'scf', 'ft3', 'cu ft', 'cubic feet'],
  ['gj', -3, 'mj', 'megajoules'],
  ['mcf', 0, 'kcf', 'thousand cubic feet'],
  ['mcf', 3, 'mmcf', 'million cubic feet'],
];

const NAMES = new Map<string, FileUnit>(
  [...UNIT_FIELDS.map((unit) => [unit, 0, unit, ...USAGE_COLUMNS[unit]] as const), ...OTHER_NAMES].flatMap(
    ([unit, shift, ...names]) => names.map((name) => [titleKey(name), { unit, shift }] as const),
  ),
);

const NOT_OF_GAS = /\b([km]wh|kw|k?gal|gallons?|[km]?lbs?)\b/i;

/** Words in brackets come first: ENERGY STAR's "MCF (million cubic feet)" is a thousand of the trade's Mcf. */
export function unitNamed(text: string): FileUnit | undefined {
  if (text.length > 80) return undefined;
  const [, before = text, inside = ''] = /^([^(]*)\((.*)\)$/.exec(text) ?? [];
  return NAMES.get(titleKey(inside.split('/')[0] ?? '')) ?? NAMES.get(titleKey(before));
}

/** Whether a title or a cell names a unit of electricity, water or steam. */
export function isOfOtherService(text: string): boolean {
  return NOT_OF_GAS.test(text.replaceAll('_', ' '));
}

export function isSameUnit(a: FileUnit, b: FileUnit): boolean {
  return a.unit === b.unit && a.shift === b.shift;
}

export function shifted(amount: Figure, shift: number): Figure {
  return shift === 0 ? amount : new Exact(`${amount}e${shift}`).toFixed();
}

const MARKED = /^[~*]? ?([-(]?\d[\d.,' ]*\)?)(\D.*)?$/;
const READ_TYPE = /\*|\(?\b(e|est|estimated?|a|act|actual)\b\.?\)?/gi;

/** Parts a cell such as `20 therms`, `20 E` or `20*` into its figure and its unit. */
export function splitMarked(text: string): { figure: string; unit: FileUnit | undefined } | undefined {
  const [, figure, mark = ''] = (text.length <= 80 && MARKED.exec(text.normalize('NFKC'))) || [];
  const name = mark.replace(READ_TYPE, '').trim();
  const unit = unitNamed(name);
  return figure !== undefined && (name === '' || unit) ? { figure: figure.trim(), unit } : undefined;
}
