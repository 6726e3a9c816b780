import { MONTH_NAMES } from './calendar';

/** The singular or the plural of a noun, as the count requires: `class` or `classes`. */
export function nounFor(count: number, one: string, many = `${one}${one.endsWith('s') ? 'es' : 's'}`): string {
  return count === 1 ? one : many;
}

/** `1 class`, or `3 classes`. */
export function plural(count: number, one: string, many?: string): string {
  return `${count} ${nounFor(count, one, many)}`;
}

/** Puts commas in the number that a text starts with: `1234.5` as `1,234.5`. */
export function grouped(text: string): string {
  if (!/^-?\d{4}/.test(text)) return text;
  return text.replace(/^-?\d+/, (whole) => whole.replace(/(?<=\d)(?=(\d{3})+$)/g, ','));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Each name once, with commas between. */
export function joinDistinct(names: Iterable<string>): string {
  return [...new Set(names)].join(', ');
}

/** The first few names, and a count of the rest. */
export function firstFew(names: readonly string[], most = 5): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

/** `pipeline-peak` as `Pipeline peak`. */
export function titled(id: string): string {
  return capitalized(id).replaceAll('-', ' ');
}

/** `knownOn` as `Known on`. */
export function spelledOut(name: string): string {
  return capitalized(name.replace(/(?<!^)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

export function monthName(month: number): string {
  return MONTH_NAMES[month - 1]?.slice(0, 3) ?? '';
}

/** `2020-11-01` as `Nov 1, 2020`, and `2020-11` as `Nov 2020`, in any time zone. */
export function dateInWords(date: string): string {
  const [year, month, day] = date.split('-');
  return `${monthName(Number(month))} ${day === undefined ? '' : `${Number(day)}, `}${year ?? ''}`;
}
