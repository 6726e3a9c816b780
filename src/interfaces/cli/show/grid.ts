import { grouped } from '../../../../events/values/text';
import type { Assurance } from '../../../../projections/timeline/evidence';
import type { Column } from '../../../platform/tables/encoder';
import { type Row, table } from './table';

/** An answer as one flat table, for a file. As in `table`, a title that starts with `>` heads figures. */
export interface Grid {
  readonly titles: readonly string[];
  readonly rows: readonly Row[];
}

/** A file is read without the warnings that were printed with it, so each row carries them. */
export function withAssurance({ titles, rows }: Grid, { certainty, warnings }: Assurance): Grid {
  const codes = [...new Set(warnings.map(({ code }) => code))].join(' ');
  return {
    titles: [...titles, 'certainty', 'warnings'],
    rows: rows.map((row) => [...titles.map((_, at) => row[at]), certainty, codes]),
  };
}

export function columnsOf({ titles }: Grid): Column[] {
  return titles.map((title) => ({ title: title.replace(/^>/, ''), type: title.startsWith('>') ? 'figure' : 'text' }));
}

/** The same table for people, with commas in its figures. */
export function showGrid({ titles, rows }: Grid): string {
  const shown = rows.map((row) =>
    row.map((cell, at) => (typeof cell === 'string' && titles[at]?.startsWith('>') ? grouped(cell) : cell)),
  );
  return table(
    titles.map((title) => title.replaceAll('_', ' ')),
    shown,
  );
}
