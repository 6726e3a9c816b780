import { grouped } from '../../../../events/values/text';
import type { Assurance } from '../../../../projections/timeline/evidence';
import type { AnswerTable } from '../../../tables/answer-table';
import { textColumns } from '../../../tables/encoder';
import { table } from './table';

/** A file is read without the warnings that were printed with it, so each row carries them. */
export function withAssurance({ columns, rows }: AnswerTable, { certainty, warnings }: Assurance): AnswerTable {
  const codes = [...new Set(warnings.map(({ code }) => code))].join(' ');
  return {
    columns: [...columns, ...textColumns('certainty', 'warnings')],
    rows: rows.map((row) => [...columns.map((_, at) => row[at]), certainty, codes]),
  };
}

/** The same table for people, with commas in its figures. */
export function showTable({ columns, rows }: AnswerTable): string {
  const isFigure = columns.map(({ type }) => type === 'figure');
  return table(
    columns.map(({ title }, at) => (isFigure[at] ? '>' : '') + title.replaceAll('_', ' ')),
    rows.map((row) => row.map((cell, at) => (typeof cell === 'string' && isFigure[at] ? grouped(cell) : cell))),
  );
}
