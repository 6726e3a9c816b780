import type { ComponentChildren, VNode } from 'preact';
import { type Column, columnKind, shownColumns, type Table, totalsRow } from '../../../reports/table';
import { isEmpty, joined, small, type Text } from '../../../reports/text';
import { isPhone, Paged, Shortened } from './layout';
import type { Writer } from './report-text';

const CLASSES = { figure: 'figure', day: 'brief', citation: 'brief', text: undefined };

function Grid({ table, rows, writer }: { table: Table; rows: readonly unknown[]; writer: Writer }): VNode {
  const { write, plain } = writer;
  const all = shownColumns(table, 'page');
  const beside = all.filter(({ under }) => under === undefined);
  const folded = beside.filter(({ fold }) => isPhone.value && fold);
  const columns = beside.filter((column) => !folded.includes(column));
  const classes = new Map(
    beside.map((column) => [column, column.picture ? 'picture' : CLASSES[columnKind(column, table.rows)]]),
  );
  const totals = rows.at(-1) === table.rows.at(-1) ? totalsRow(beside) : undefined;

  const content = (column: Column<unknown>, row: unknown): Text => {
    const beneath = all.filter(({ under }) => under !== undefined && under === column.title);
    const rest = beneath.map((each) => each.cell(row));
    return [column.cell(row), !isEmpty(rest) && ' ', small(joined(rest, ' · '))];
  };
  const fold = (column: Column<unknown>, cell: Text): ComponentChildren =>
    !isEmpty(cell) && (
      <div class={column.picture ? 'picture' : undefined}>
        {column.fold === 'labelled' && `${plain(column.title)}: `}
        {classes.get(column) === 'figure' ? <span class="figure">{write(cell)}</span> : write(cell)}
      </div>
    );
  const line = (cell: (column: Column<unknown>) => Text, style?: string | false): VNode => (
    <tr class={style || undefined}>
      {columns.map((column, at) =>
        at > 0 ? (
          <td class={classes.get(column)}>{write(cell(column))}</td>
        ) : (
          <th scope="row" class={isPhone.value ? undefined : classes.get(column)}>
            {write(cell(column))}
            {folded.length > 0 && <div class="folded">{folded.map((each) => fold(each, cell(each)))}</div>}
          </th>
        ),
      )}
    </tr>
  );
  return (
    // A table that is wider than the screen scrolls by itself, so the keyboard must be able to reach it.
    <div class="scroller" role="group" aria-label={table.label} tabIndex={0}>
      <table aria-label={table.label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th scope="col" class={classes.get(column)}>
                {write(column.title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => line((column) => content(column, row), table.rowStyle?.(row)))}
          {totals && line((column) => totals[beside.indexOf(column)], 'total')}
        </tbody>
      </table>
    </div>
  );
}

export function ReportTable({ table, writer }: { table: Table; writer: Writer }): VNode {
  const { rows, long, opensAt } = table;
  const grid = (shown: readonly unknown[]): VNode => <Grid {...{ table, writer }} rows={shown} />;
  if (long === 'paged') return <Paged {...{ rows, first: opensAt }}>{grid}</Paged>;
  return long === 'shortened' ? <Shortened rows={rows}>{grid}</Shortened> : grid(rows);
}
