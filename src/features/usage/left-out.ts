const NOTES = {
  totals: 'Rows of totals, units or repeated titles were left out',
  text: 'Headings and footnotes were left out',
  'other-service': 'Rows of a service other than gas were left out',
} as const;

/** Rows that are no gas bills, and were passed over. */
export interface LeftOut {
  readonly kind: keyof typeof NOTES;
  rows: number;
  readonly firstLine: number;
}

export const leftOutNotes = (all: readonly LeftOut[]): string[] =>
  all.map(({ kind, rows }) => `${NOTES[kind]}: ${rows}.`);
