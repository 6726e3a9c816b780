/** The noun in the number that the count needs: `class` or `classes`. */
export function nounFor(count: number, one: string, many = `${one}${one.endsWith('s') ? 'es' : 's'}`): string {
  return count === 1 ? one : many;
}

/** `1 class`, or `3 classes`. */
export function plural(count: number, one: string, many?: string): string {
  return `${count} ${nounFor(count, one, many)}`;
}

/** Puts commas in the number that a text starts with: `1234.5` as `1,234.5`. */
export function grouped(text: string): string {
  return text.replace(/^-?\d+/, (whole) => whole.replace(/(?<=\d)(?=(\d{3})+$)/g, ','));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Each name once, with commas between. */
export function joinDistinct(names: Iterable<string>): string {
  return [...new Set(names)].join(', ');
}
