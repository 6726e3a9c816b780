import { entryOf } from '../../../projections/ordering/sorted-list';

const NOTES = {
  totals: 'Rows of totals, units or repeated titles were left out',
  text: 'Headings and footnotes were left out',
  'other-service': 'Rows of a service other than gas were left out',
} as const;

/** Rows that are no gas bills, and were passed over. */
export interface LeftOut {
  readonly kind: keyof typeof NOTES;
  readonly rows: number;
  readonly firstLine: number;
}

export class LeftOutRows {
  private readonly kinds = new Map<LeftOut['kind'], { kind: LeftOut['kind']; rows: number; firstLine: number }>();

  add(kind: LeftOut['kind'], firstLine: number, rows = 1): void {
    entryOf(this.kinds, kind, () => ({ kind, rows: 0, firstLine })).rows += rows;
  }

  get all(): LeftOut[] {
    return [...this.kinds.values()];
  }

  get notes(): string[] {
    return this.all.map(({ kind, rows }) => `${NOTES[kind]}: ${rows}.`);
  }
}
