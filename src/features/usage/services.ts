import { namesOtherUnit } from '../../tables/cell-unit';
import type { Header } from '../../tables/header';
import type { Rows } from '../../tables/rows';
import { QUANTITY_COLUMNS } from './columns';

const AFTER =
  String.raw`( ?[-:(].*|( (billing|usage|use|service|bills?|meters?|charges|supply|delivery|consumption|` +
  String.raw`report|history|data|indoor|outdoor|water|grid|#?\d+))*)$`;
const GAS = new RegExp(String.raw`^((nat(ural|\.)? ?)?gas|ng|g)${AFTER}`, 'i');
const OTHER = new RegExp(
  String.raw`^(district |chilled |hot |cold |domestic |city |municipal(ly supplied)? |potable |storm ?|waste ?|fuel |heating )*` +
    String.raw`(elec|electric|electrical|electricity|power|solar|water|potable|irrigation|reclaimed|sewer|sewage|steam|` +
    String.raw`propane|lpg|oil|diesel|kerosene|coal|wood|trash|refuse|waste)${AFTER}`,
  'i',
);

/** The service that a cell such as "Electric billing" or "Natural Gas" names, if it names one. */
export function readService(text: string): 'gas' | 'other' | undefined {
  if (text.length > 80) return undefined;
  return GAS.test(text) ? 'gas' : OTHER.test(text) && !/\bgas\b/i.test(text) ? 'other' : undefined;
}

/** The service of the last line or worksheet name that names one. */
export function serviceAbove(texts: readonly string[]): 'gas' | 'other' | undefined {
  return texts.map(readService).findLast(Boolean);
}

/** How surely a worksheet holds gas, from its name and first rows: 2 if it does, 1 if it may, and 0 if it does not. */
export function rankWorksheet(name: string, top: Rows, { row, places }: Header<string>): number {
  const lines = Array.from({ length: Math.min(top.count, row + 200) }, (_, at) => top.cells(at));
  const named = serviceAbove([name, ...lines.slice(0, row).flat()]);
  const isOther = (text: string): boolean => readService(text) === 'other' || namesOtherUnit(text);
  if (named === 'other' || lines.length === row + 1) return 0;
  const isKwh = QUANTITY_COLUMNS.every((field) => field === 'kwh' || !places.has(field));
  return named === 'gas' || (!isKwh && lines.slice(row + 1).some((cells) => !cells.some(isOther))) ? 2 : 1;
}
