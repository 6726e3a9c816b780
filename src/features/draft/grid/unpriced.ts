// The rows of a table that have no figure: headings, footnotes, and charges that are priced elsewhere.
import { quoted } from '../../../../events/values/error';
import { guessRole, plainWords } from '../labels/names';
import { ELSEWHERE, mayLimit, readRemark, type Remark } from '../labels/remarks';
import { isKnownWord, SERVICE_WORDS } from '../labels/vocabulary';
import { doubted, type Given } from '../price';
import type { RowLabel } from './rows';

/** Whether a row's words may head the rows below it: a class, a season, or the name of a charge. */
export function isHeading({ name, doubt }: RowLabel): boolean {
  return !doubt && plainWords(name).every((word) => isKnownWord(word) && !SERVICE_WORDS.has(word));
}

/** `isLast` if no figure follows the row. */
export function readBareRow(text: string, label: RowLabel, isLast: boolean, given: Given, notes: string[]): Remark[] {
  const remarks = readRemark(text, true, given);
  const isNamed = /\b(?:charge|rider|surcharge|tax|fee|adjustment)/i.test(text) && ELSEWHERE.test(text);
  if (remarks.length > 0) return remarks;
  if (isNamed || guessRole(text) === 'gas-cost') return [{ name: text, isElsewhere: true }];
  if (isLast) notes.push(`The row ${quoted(text)} has no figure, and is not read.`);
  return isLast || isHeading(label) ? [] : mayLimit(text, given);
}

/** Gives a function that adds to each row's label what its headings say. It takes the rows in order. */
export function headingReader(headings: readonly RowLabel[]): (label: RowLabel) => RowLabel {
  const scoped = headings.filter(({ customers, months }) => customers ?? months);
  const namesAbove = new Set<string>();
  return (label) => {
    const isAbove = ({ place }: RowLabel): boolean => place.line < label.place.line;
    const [nearest, scopes] = [headings.findLast(isAbove), scoped.filter(isAbove)];
    if (!nearest) return label;
    const classAt = scopes.findLastIndex(({ customers }) => customers);
    const { months } = scopes.slice(Math.max(0, classAt)).findLast((it) => it.months) ?? {};
    const name = label.name || nearest.name;
    const headed = {
      ...label,
      name,
      customers: label.customers ?? scopes[classAt]?.customers,
      months: label.months ?? months,
    };
    if (scopes.length < scoped.length) namesAbove.add(name);
    const isAlone =
      scoped.length > 0 && scopes.length === scoped.length && !namesAbove.has(name) && (scoped.length > 1 || !!months);
    return doubted(headed, isAlone && 'It stands under the last heading only, and may be for the others too.');
  };
}
