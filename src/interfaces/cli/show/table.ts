export type Row = readonly (string | number | null | undefined)[];

/** A column whose title starts with `>` is aligned right, as figures are. */
export function table(titles: readonly string[], rows: readonly Row[]): string {
  const head = titles.map((title) => title.replace(/^>/, ''));
  const cells = [head, ...rows].map((row) => head.map((_, at) => printable(String(row[at] ?? ''))));
  const widths = head.map((_, at) => cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number): string =>
    titles[at]?.startsWith('>') ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  const [first = '', ...rest] = cells.map((row) => row.map(pad).join('  ').trimEnd());
  return [first, widths.map((width) => '-'.repeat(width)).join('  '), ...rest].join('\n');
}

/** Joins the parts that have anything to say, with a blank line between. */
export function paragraphs(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

/** Text from a file must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}
