import type { Place } from '../reading';

/** A line that has something on it. Cells are parted by a tab, and words by a space. */
export interface Line {
  readonly text: string;
  readonly place: Place;
}

/** No row or heading is longer, and the middle of a paragraph says nothing of rates. */
const LONGEST_LINE = 600;

/** What a printer or a browser adds to each page. */
const PAGE_FURNITURE = [
  /^(?:-\s)?page\s\d+(?:\s(?:of|\/)\s\d+)?(?:\s-)?$|^\d+\s?(?:of|\/)\s?\d+$|^-\s\d+\s-$/i,
  /^(?:https?:|file:|about:)\S+(?:\s\d+\/\d+)?$/,
  /^\d\d?\/\d\d?\/\d{2,4},?\s\d\d?:\d\d\b/,
];

/** Takes out what extraction and Markdown add, and the change marks, which drift from their rows. */
function tidy(raw: string): string {
  const text = (raw.length > 4 * LONGEST_LINE ? `${raw.slice(0, LONGEST_LINE)} … ${raw.slice(-LONGEST_LINE)}` : raw)
    .replace(/[⁰¹²³⁴-⁹]+/g, '')
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\ufeff]/g, '')
    .replace(/[‐‑]/g, '-')
    .replace(/~~[^~]*~~|\*+|^\s*#+ /g, '')
    .replace(/\\(?=[$()[\]])/g, '')
    .replace(/<br ?\/?>|(?<!\S)(?:\([CDIKMNRT]\))+(?!\S)|(?<=\d\)?)\([CDIKMNRT]\)/g, ' ')
    .replace(/\.{4,}|\|/g, '\t')
    .replace(/[\s\p{Cc}]+/gu, (gap) => (gap.length > 1 || gap === '\t' ? '\t' : ' '))
    .replace(/(?<=\$\(?|\()\s(?=[$(]?[\d.])|(?<=\d)\s(?=\))/g, '')
    .trim();
  return text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE / 2)} … ${text.slice(-LONGEST_LINE / 2)}` : text;
}

export function linesOf(raw: readonly Line[]): Line[] {
  return raw
    .map(({ text, place }) => ({ text: tidy(text), place }))
    .filter(({ text }) => text !== '' && !PAGE_FURNITURE.some((pattern) => pattern.test(text)));
}

export function linesOfText(text: string): Line[] {
  return linesOf(
    text.split(/\r\n|\r|\n/).map((each, index) => ({ text: each, place: { unit: 'line', number: index + 1 } })),
  );
}

export function joined(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}
