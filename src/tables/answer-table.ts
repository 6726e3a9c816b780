import type { Column } from './encoder';
import type { Cell } from './write-table';

/** An answer as one flat table, for a file. */
export interface AnswerTable {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

/** A title that starts with `>` heads figures. */
export function answerTable(titles: readonly string[], rows: AnswerTable['rows']): AnswerTable {
  const columnOf = (title: string): Column =>
    title.startsWith('>') ? { title: title.slice(1), type: 'figure' } : { title };
  return { columns: titles.map(columnOf), rows };
}
