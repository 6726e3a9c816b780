import { Exact, type Figure, isFigure, sameFigure, UNKNOWN } from '../../../../events/values/figure';
import type { PaperRow, Span } from '../../../platform/docx/paper';

/** A figure or words on each side of a filing. Null where there is none, and `unknown` where it is not on record. */
export interface Pair {
  readonly before: Figure | null;
  readonly after: Figure | null;
}

export type Mark = 'I' | 'R' | 'N' | 'D' | 'C';

export const LEGEND =
  '(I) is an increase, (R) a reduction, (N) new, (D) discontinued and (C) another change. A rate in parentheses is a ' +
  'credit, so a larger credit is a reduction. A figure has no mark if it is unchanged, or if the one before it is not on record.';

export function markOf({ before, after }: Pair): Mark | undefined {
  if (before === after || before === UNKNOWN) return undefined;
  if (before === null || after === null) return before === null ? 'N' : 'D';
  if (!isFigure(before) || !isFigure(after)) return 'C';
  if (sameFigure(before, after)) return undefined;
  return new Exact(after).gt(before) ? 'I' : 'R';
}

/** Writes a clean sheet, or the same one with its changes tracked. */
export class Pen {
  constructor(private readonly tracks: boolean) {}

  /** A figure whose predecessor is not on record is tracked as inserted. */
  value(pair: Pair, show: (value: string) => string = (it) => it): Span[] {
    const { before, after } = pair;
    const current = after === null ? '' : show(after);
    if (!this.tracks || before === after || (before !== UNKNOWN && !markOf(pair))) return [{ text: current }];
    const old = before === null || before === UNKNOWN ? '' : `${show(before)} `;
    return [
      { text: after === null ? old.trim() : old, tracked: 'deleted' },
      { text: current, tracked: 'inserted' },
    ];
  }

  mark(mark: Mark | undefined): Span[] {
    return mark ? [{ text: `(${mark})`, ...(this.tracks && { tracked: 'inserted' }) }] : [];
  }

  /** The value with its mark after it. */
  marked(pair: Pair, show?: (value: string) => string): Span[] {
    const mark = this.mark(markOf(pair)).map((span) =>
      pair.after === null ? span : { ...span, text: `\u00a0${span.text}` },
    );
    return [...this.value(pair, show), ...mark];
  }

  /** A row that is wholly new is tracked as one. One that is gone stays, to carry its mark. */
  row(cells: PaperRow['cells'], pairs: readonly Pair[]): PaperRow {
    return { cells, ...(this.tracks && pairs.every(({ before }) => before === null) && { tracked: 'inserted' }) };
  }
}
