import { addFigures, Exact, type Figure, toFigure } from '../../../../events/values/figure';
import { capitalized } from '../../../../events/values/text';
import { docketsIn } from '../../../../projections/dockets/dockets';
import { type Calculated, calculated, difference, given, sum } from '../../../reports/formula';
import type { Table } from '../../../reports/table';
import { day, text } from '../../../reports/text';
import { type CaseLine, type CasePosition, casePositions } from '../../dockets';
import type { Subject } from '../subject';

interface Row {
  readonly name: string;
  /** One for each position. */
  readonly cells: readonly (Calculated | undefined)[];
  readonly isTotal?: boolean;
}

/** A part's lines, and then their sum. */
function partRows(positions: readonly CasePosition[], part: CaseLine['part'], total: string): Row[] {
  const lines = positions.map((position) => position.lines.filter((line) => line.part === part));
  const rows = [...new Set(lines.flat().map(({ name }) => name))].map((name) => ({
    name,
    cells: lines.map((own) => (own.length > 0 ? sumOfLines(own.filter((line) => line.name === name)) : undefined)),
  }));
  const cells = lines.map((own, at) =>
    own.length > 0
      ? sum(
          rows.flatMap((row) => row.cells[at] ?? []),
          '0',
        )
      : undefined,
  );
  return [...rows, { name: total, cells, isTotal: true }];
}

const sumOfLines = (lines: readonly CaseLine[]): Calculated =>
  given(addFigures(['0', ...lines.map(({ amount }) => amount)]));

function requirementRows(positions: readonly CasePosition[]): Row[] {
  const revenues = partRows(positions, 'revenues', 'Total operating revenues');
  const expenses = partRows(positions, 'expenses', 'Total operating expenses');
  const parts = partRows(positions, 'rate-base', 'Total average rate base');
  const total = (rows: readonly Row[], at: number): Calculated | undefined => rows.at(-1)?.cells[at];
  const stated = (figure: Figure | null): Calculated | undefined => (figure === null ? undefined : given(figure));
  const base = positions.map(({ rateBase }, at) => total(parts, at) ?? stated(rateBase));
  const net = positions.map((_, at) => {
    const [income, costs] = [total(revenues, at), total(expenses, at)];
    return income && costs && difference(income, costs);
  });
  const returns = positions.map((position, at) => {
    const [earned, invested] = [net[at], base[at]];
    if (!earned || !invested || new Exact(invested.figure).isZero()) return stated(position.return);
    return calculated(
      toFigure(new Exact(earned.figure).times(100).div(invested.figure), 3),
    )`ROUND(100*${earned}/${invested},3)`;
  });
  const rows: Row[] = [
    ...revenues,
    ...expenses,
    { name: 'Net operating revenues', cells: net, isTotal: true },
    ...parts.slice(0, -1),
    { name: 'Total average rate base', cells: base, isTotal: true },
    { name: 'Rate of return, %', cells: returns },
    { name: 'Equity, % of capital', cells: positions.map(({ equity }) => stated(equity)) },
    { name: 'Cost of debt, %', cells: positions.map(({ costOfDebt }) => stated(costOfDebt)) },
    { name: 'Return on equity, %', cells: positions.map(({ returnOnEquity }) => stated(returnOnEquity)) },
    { name: 'Increase in revenue a year', cells: positions.map(({ increase }) => given(increase)), isTotal: true },
  ];
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** The positions that the filing's rate case had taken when it was issued. */
export function positionsAtIssue({ tariff, standing, header }: Subject): CasePosition[] {
  const known = tariff.seenAs({ knownOn: [header.issued, tariff.view.knownOn ?? header.issued].sort()[0] });
  return (
    docketsIn(standing.version)
      .map((docket) => casePositions(known, docket))
      .find((found) => found.length > 0) ?? []
  );
}

/** Exhibit A. */
export function requirementTable(positions: readonly CasePosition[]): Table<Row> {
  const columns = positions.flatMap(({ stage, date }, at) => [
    at > 0 && {
      title: 'Adjustments',
      characters: 17,
      cell: ({ cells }: Row) => {
        const [before, after] = cells.slice(at - 1);
        return before && after && difference(after, before);
      },
    },
    { title: text`${capitalized(stage)}, ${day(date)}`, characters: 18, cell: ({ cells }: Row) => cells[at] },
  ]);
  return {
    label: 'Exhibit A',
    note: "The revenue requirement: the test year's results at the rates of each position in the case.",
    rows: requirementRows(positions),
    rowStyle: ({ isTotal }) => isTotal && 'total',
    columns: [{ title: 'Line', characters: 40, cell: ({ name }) => name }, ...columns],
  };
}
