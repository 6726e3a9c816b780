import { namesOtherUnit } from '../../tables/cell-unit';
import type { Header } from '../../tables/header';
import type { Rows } from '../../tables/rows';
import { QUANTITY_COLUMNS, START_COLUMNS } from './columns';

const AFTER =
  String.raw`( ?[-:(].*|( (billing|usage|use|service|bills?|meters?|charges|supply|delivery|consumption|` +
  String.raw`report|history|data|indoor|outdoor|water|grid|#?\d+))*)$`;
const GAS = new RegExp(String.raw`^((nat(ural|\.)? ?)?gas|ng|g)${AFTER}`, 'i');
const WATER = 'water|potable|irrigation|reclaimed|sewer|sewage';
const OTHERS = `${WATER}|elec|electric|electrical|electricity|power|solar|steam|propane|lpg|oil|diesel|kerosene|coal|wood|trash|refuse|waste`;
const OTHER = new RegExp(
  `^(district |chilled |hot |cold |domestic |city |municipal(ly supplied)? |potable |storm ?|waste ?|fuel |heating )*(${OTHERS})${AFTER}`,
  'i',
);
const ANY_WATER = new RegExp(WATER, 'i');
const MENTIONS_OTHER = new RegExp(String.raw`\b(${WATER}|electric|electricity|propane)\b(?! ?heat)`, 'i');
const SUMMARY = /summary|totals?$|pivot|chart|dashboard/i;

/** Water is never measured in these units. Beside them, "Water" is a department or a plant that burns gas. */
export const isInEnergy = (places: ReadonlyMap<string, number>): boolean =>
  ['therms', 'dth', 'gj'].some((field) => places.has(field));

/** The service that a cell such as "Electric billing" or "Natural Gas" names, if it names one. */
export function readService(text: string): 'gas' | 'other' | undefined {
  if (text.length > 80) return undefined;
  return GAS.test(text) ? 'gas' : OTHER.test(text) && !/\bgas\b/i.test(text) ? 'other' : undefined;
}

/** The same for a name that need not be a service's at all. */
export const serviceInName = (text: string, places: ReadonlyMap<string, number>): 'gas' | 'other' | undefined =>
  isInEnergy(places) && ANY_WATER.test(text) && !GAS.test(text) ? undefined : readService(text);

/** As "Portland Water Bureau" and "Utilities - Electric" do. */
export const mentionsOtherService = (text: string): boolean => MENTIONS_OTHER.test(text) && !/gas\b/i.test(text);

/** The service of the last line above the table that names one, or else of the worksheet. */
export function serviceAbove(
  worksheet: string,
  lines: readonly string[],
  places: ReadonlyMap<string, number>,
): 'gas' | 'other' | undefined {
  return lines.map(readService).findLast(Boolean) ?? serviceInName(worksheet, places);
}

/** How surely a worksheet holds gas bills, from its name and first rows: -1 if it does not. A summary comes second. */
export function rankWorksheet(name: string, top: Rows, { row, places }: Header<string>): number {
  const lines = Array.from({ length: Math.min(top.count, row + 200) }, (_, at) => top.cells(at));
  const named = serviceAbove(name, lines.slice(0, row).flat(), places);
  const isOther = (text: string): boolean => serviceInName(text, places) === 'other' || namesOtherUnit(text);
  if (named === 'other' || lines.length === row + 1) return -1;
  const isKwh = QUANTITY_COLUMNS.every((field) => field === 'kwh' || !places.has(field));
  const hasGas = named === 'gas' || (!isKwh && lines.slice(row + 1).some((cells) => !cells.some(isOther)));
  const isSummary = SUMMARY.test(name) && !START_COLUMNS.some((field) => places.has(field));
  return hasGas ? (isSummary ? 1 : 2) : 0;
}
