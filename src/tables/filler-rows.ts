import { titleKey } from './header';

const RULE = /^(```\w*|:?[-=_]{2,}:?)$/;
const UNIT =
  /^[([].*[)\]]$|^(-|\$|%|usd|dollars|therms?|ccf|mcf|dth|kbtu|mmbtu|days?|date|text|units?|°[cf]|\$ ?\/ ?[a-z]+|[mdy]+[-/.][mdy]+[-/.][mdy]+)$/i;

/** A row that holds no data: a ruled line, a code fence, a row of units, or the header again where files were joined. */
export function isFiller(cells: readonly string[], titles: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '');
  if (filled.every((cell) => RULE.test(cell) || (UNIT.test(cell) && !/\d/.test(cell)))) return true;
  return titles.every((title, place) => title === '' || titleKey(cells[place] ?? '') === titleKey(title));
}

export function isTotalsRow(cells: readonly string[]): boolean {
  return /^((grand|sub)[ -]?)?(totals?|sum):?$/i.test(cells.find((cell) => cell !== '') ?? '');
}

/** Such as "Total", "Store 100 Total" or "Subtotal for the depot". */
export function isTotalsLabel(text: string): boolean {
  return /(^|\s)(sub-?)?totals?:?$|^(grand |sub[ -]?)?totals?\b/i.test(text);
}
