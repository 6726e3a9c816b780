import type { Place } from '../price';

/** A line that has something on it. Cells are parted by a tab, and words by a space. */
export interface Line {
  readonly text: string;
  readonly place: Place;
  /** A figure on it is struck out. */
  readonly isStruck?: boolean;
}

/** No row or heading is longer. A paragraph is cut into pieces, at the end of a sentence if it can be. */
const PIECE = /[^]{1,1000}$|[^]{1,1000}\.\s|[^]{1,1000}\s|[^]{1,1000}/g;
const STRUCK = /~~[^~]*\d[^~]*~~|<(?:del|s|strike)>[^<]*\d|\[-[^\]]*\d[^\]]*-\]|\d[\u0335\u0336]/;

/** What a printer or a browser adds to each page. */
const PAGE_FURNITURE = [
  /^(?:-\s)?page\s\d+(?:\s(?:of|\/)\s\d+)?(?:\s-)?$|^\d+\s?(?:of|\/)\s?\d+$|^-\s\d+\s-$/i,
  /^(?:https?:|file:|about:)\S+(?:\s\d+\/\d+)?$/,
  /^\d\d?\/\d\d?\/\d{2,4},?\s\d\d?:\d\d\b/,
];

/** Takes out what extraction and Markdown add, and the change marks, which drift from their rows. */
function tidy(raw: string): string {
  return raw
    .replace(/(?!(?<=\bm)³)[⁰¹²³⁴-⁹]+/g, '')
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\ufeff]|\u0335|\u0336/g, '')
    .replace(/[‐‑]/g, '-')
    .replace(/~~[^~\d]*~~|\*+|^\s*#+ /g, '')
    .replace(/~~|<\/?(?:del|s|strike|ins|u)>/g, ' ')
    .replace(/(?<=\d\)?) ?(?:cents\b|¢)/gi, '¢')
    .replace(/\\(?=[$()[\]])/g, '')
    .replace(/<br ?\/?>|(?<!\S)(?:\([CDIKMNRT]\))+(?!\S)|(?<=\d\)?)\([CDIKMNRT]\)/g, ' ')
    .replace(/\.{4,}|\|/g, '\t')
    .replace(/[\s\p{Cc}]+/gu, (gap) => (gap.length > 1 || gap === '\t' ? '\t' : ' '))
    .replace(/(?<=\$\(?|\()\s(?=[$(]?[\d.])|(?<=\d)\s(?=\))/g, '')
    .trim();
}

export function tidyLines(raw: readonly Line[]): Line[] {
  const lines = raw.flatMap(({ text, place }) => {
    const pieces = text.replace(/\s{3,}|\.{5,}/g, '\t').match(PIECE) ?? [];
    return pieces.map((piece) => ({ text: tidy(piece), place, isStruck: STRUCK.test(piece) }));
  });
  return lines.filter(({ text }) => text !== '' && !PAGE_FURNITURE.some((pattern) => pattern.test(text)));
}

const BROKEN_WORDS =
  /\b[a-z]+ (?:1|11|[b-hj-z]) [a-z]+\b|\b[a-z]+[015]+[a-z]{2,}\b|\b[B-HJ-Z] [a-z]{2,} [a-z]\b|\ufffd/g;

/** Why no price in a text can be trusted: a figure is struck out, or words are broken up as after a poor scan. */
export function whyDamaged({ text, isStruck }: Pick<Line, 'text' | 'isStruck'>): string | undefined {
  if (isStruck) return 'The line has a figure that is struck out, as in a redline. Draft from a clean sheet.';
  const isScanned = (text.match(BROKEN_WORDS) ?? []).length > 1;
  return isScanned ? 'The text seems damaged by scanning, so its prices are not trusted.' : undefined;
}

export function toText(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}
