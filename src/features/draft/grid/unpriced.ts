// The rows of a table that have no figure: headings, footnotes, and charges that are priced elsewhere.
import { quoted } from '../../../../events/values/error';
import { guessRole, plainWords } from '../labels/names';
import { ELSEWHERE, mayLimit, readRemark, type Remark } from '../labels/remarks';
import { isKnownWord, SERVICE_WORDS } from '../labels/vocabulary';
import type { Given } from '../options';
import { addDoubt, type LabelledPrice } from '../price';

/** Whether a row's words may head the rows below it: a class, a season, or the name of a charge. */
export function isHeading({ name, doubt }: LabelledPrice): boolean {
  return !doubt && plainWords(name).every((word) => isKnownWord(word) && !SERVICE_WORDS.has(word));
}

/** `isLast` if no figure follows the row. */
export function readBareRow(text: string, heads: boolean, isLast: boolean, given: Given, notes: string[]): Remark[] {
  const remarks = readRemark(text, true, given);
  const isNamed = /\b(?:charge|rider|surcharge|tax|fee|adjustment)/i.test(text) && ELSEWHERE.test(text);
  if (remarks.length > 0) return remarks;
  if (isNamed || guessRole(text) === 'gas-cost') return [{ name: text, isElsewhere: true }];
  if (isLast) notes.push(`The row ${quoted(text)} has no figure, and is not read.`);
  return isLast || heads ? [] : mayLimit(text, given);
}

/** Adds to each row's label what the headings above it say. */
export function applyHeadings(labels: readonly LabelledPrice[], headings: readonly LabelledPrice[]): void {
  const scoped = headings.filter(({ customers, months }) => customers ?? months);
  const namesAbove = new Set<string>();
  for (const label of labels) {
    const isAbove = ({ place }: LabelledPrice): boolean => place.line < label.place.line;
    const [nearest, scopes] = [headings.findLast(isAbove), scoped.filter(isAbove)];
    if (!nearest) continue;
    const classAt = scopes.findLastIndex(({ customers }) => customers);
    const { months } = scopes.slice(Math.max(0, classAt)).findLast((it) => it.months) ?? {};
    label.name ||= nearest.name;
    label.customers ??= scopes[classAt]?.customers;
    label.months ??= months;
    if (scopes.length < scoped.length) namesAbove.add(label.name);
    else if (!namesAbove.has(label.name) && (scoped.length > 1 || months))
      addDoubt(label, 'It stands under the last heading only, and may be for the others too.');
  }
}
