const BLANK =
  /^(?:(?<empty>)|(?<nil>\$? ?[-–—]+|none|nil)|(?<unknown>#?n\/?a|n\.a\.|null|nan|not (?:available|applicable)))$/i;

/**
 * How a cell holds nothing. `nil` is a dash or "none", which an accountant writes for zero. `unknown` is "n/a" and its
 * like, which never mean zero.
 */
type Blank = 'empty' | 'nil' | 'unknown';

export function readBlank(text: string): Blank | undefined {
  const groups = BLANK.exec(text.trim())?.groups;
  return groups && (['empty', 'nil', 'unknown'] as const).find((kind) => groups[kind] !== undefined);
}

export function isBlank(text: string): boolean {
  return text === '' || BLANK.test(text.trim());
}
