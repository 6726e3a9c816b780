import type { ComponentChildren, VNode } from 'preact';
import { useIsPhone } from '../use-size';

export interface Column<T> {
  readonly title: string;
  readonly cell: (row: T) => ComponentChildren;
  readonly kind?: 'figure' | 'picture' | 'brief';
  /** On a phone it goes under the row's first cell, and with `labelled` after its title. */
  readonly fold?: true | 'labelled';
}

interface TableProps<T> {
  readonly label: string;
  /** The first heads its row. */
  readonly columns: readonly (Column<T> | false)[];
  readonly rows: readonly T[];
  readonly classOf?: (row: T) => string | false | undefined;
}

export function Table<T>({ label, columns, rows, classOf }: TableProps<T>): VNode {
  const isPhone = useIsPhone();
  const all = columns.filter((column) => column !== false);
  const folded = all.filter(({ fold }) => isPhone && fold);
  const [first, ...rest] = all.filter((column) => !folded.includes(column));
  const under = (row: T): ComponentChildren =>
    folded.map(({ title, cell, fold, kind }) => {
      const content = cell(row);
      return (
        content && (
          <div key={title} class={kind === 'picture' ? kind : undefined}>
            {fold === 'labelled' && `${title}: `}
            {kind === 'figure' ? <span class="figure">{content}</span> : content}
          </div>
        )
      );
    });
  return (
    // A table that is wider than the screen scrolls by itself, so the keyboard must be able to reach it.
    <div class="scroller" role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {[first, ...rest].map((column, at) => (
              <th key={at} scope="col" class={column?.kind}>
                {column?.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index} class={classOf?.(row) || undefined}>
              <th scope="row" class={isPhone ? undefined : first?.kind}>
                {first?.cell(row)}
                {folded.length > 0 && <div class="folded">{under(row)}</div>}
              </th>
              {rest.map(({ cell, kind }, at) => (
                <td key={at} class={kind}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
