import type { ClassShare, NamedAmount, Stage } from '../../../events/filings/milestone';
import type { Day } from '../../../events/values/calendar';
import { addFigures, type Figure, isZero, subtractFigures } from '../../../events/values/figure';
import { capitalized } from '../../../events/values/text';
import type { Answer } from '../../../projections/answer';
import type { Status } from '../../../projections/register/filing-register';
import {
  type Blocks,
  facts,
  headline,
  paragraph,
  report,
  type Report,
  section,
  slotBlock,
  smallPrint,
  table,
} from '../../reports/report';
import { badge, counted, day, figure, link, money, percent, signed, slot, text, type Text } from '../../reports/text';
import type { WaterfallRow } from '../rates/diff-report';

export interface CaseLine extends NamedAmount {
  readonly part: 'revenues' | 'expenses' | 'rate-base';
}

/** Amounts are a year's, and returns are percentages. What the position does not state is null. */
export interface CaseFigures {
  readonly increase: Figure;
  readonly rateBase: Figure | null;
  /** The percent of capital. */
  readonly equity: Figure | null;
  readonly debt: Figure | null;
  readonly costOfDebt: Figure | null;
  readonly returnOnEquity: Figure | null;
  readonly return: Figure | null;
  readonly lines: readonly CaseLine[];
}

export interface CaseMilestone extends CaseFigures {
  readonly stage: Stage;
  readonly date: Day;
  readonly filing: string;
  readonly order: string | null;
  readonly reason: string | null;
  readonly spread: readonly ClassShare[];
  /** This position less the one before it, and null for the first. Only the lines that differ are listed. */
  readonly moved: (CaseFigures & { readonly adjustments: readonly NamedAmount[] }) | null;
}

export interface DocketFiling {
  readonly filing: string;
  readonly title: string;
  readonly status: Status;
  readonly interim: boolean;
  readonly issued: Day;
  readonly effective: Day;
  /** How many of its changes belong to the docket. */
  readonly changes: number;
}

export interface Docket extends Answer {
  readonly docket: string;
  readonly positions: readonly CaseMilestone[];
  readonly filings: readonly DocketFiling[];
  readonly orders: readonly string[];
}

const FIGURES = [
  ['Increase a year', 'increase', money],
  ['Rate base', 'rateBase', money],
  ['Equity, % of capital', 'equity', percent],
  ['Debt, % of capital', 'debt', percent],
  ['Cost of debt, %', 'costOfDebt', percent],
  ['Return on equity, %', 'returnOnEquity', percent],
  ['Rate of return, %', 'return', percent],
] as const;

const PARTS = { revenues: 'Revenues', expenses: 'Expenses', 'rate-base': 'Rate base' };

interface Row {
  readonly part?: string;
  readonly name: string;
  readonly read: (figures: CaseFigures) => Figure | null;
  readonly show: typeof figure;
}

/** A column for each position, and after the first, one for what moved. */
function sideBySide(label: string, rows: readonly Row[], milestones: readonly CaseMilestone[]): Blocks {
  const columns = milestones.flatMap((milestone) => {
    const { stage, date, moved } = milestone;
    const change = (row: Row): Text => moved && row.read(moved) !== null && signed(row.show(row.read(moved)));
    return [
      moved && { title: 'Moved', key: `moved_by_${stage}_${date}`, fold: 'labelled' as const, cell: change },
      {
        title: text`${capitalized(stage)} ${day(date)}`,
        key: `${stage}_${date}`,
        fold: 'labelled' as const,
        cell: (row: Row) => row.show(row.read(milestone)),
      },
    ];
  });
  return table<Row>({
    label,
    heading: label,
    rows: rows.filter(({ read }) => milestones.some((milestone) => read(milestone) !== null)),
    columns: [
      { title: 'Line', key: 'line', cell: ({ name }) => name },
      rows.some(({ part }) => part) && { title: 'Of', key: 'part', under: 'Line', cell: ({ part }) => part },
      ...columns,
    ],
  });
}

function lineRows(milestones: readonly CaseMilestone[]): Row[] {
  return Object.entries(PARTS).flatMap(([part, title]) => {
    const own = ({ lines }: CaseFigures): CaseLine[] => lines.filter((line) => line.part === part);
    return [...new Set(milestones.flatMap(own).map(({ name }) => name))].map((name) => ({
      part: title,
      name,
      read: (figures: CaseFigures) => own(figures).find((line) => line.name === name)?.amount ?? null,
      show: money,
    }));
  });
}

/** From each position's increase to the next one's, an adjustment at a time. */
function whatMoved(milestones: readonly CaseMilestone[]): Blocks {
  const steps = milestones.flatMap(({ stage, increase, moved }): WaterfallRow[] => {
    const named = moved?.adjustments ?? [];
    const rest = subtractFigures(moved?.increase ?? '0', addFigures(['0', ...named.map(({ amount }) => amount)]));
    const parts = isZero(rest) ? named : [...named, { name: 'Not itemized', amount: rest }];
    return [...parts.map((part) => ({ ...part, part })), { name: `As ${stage}`, amount: increase }];
  });
  const moves = table<WaterfallRow>({
    label: 'What moved the increase',
    rows: steps,
    rowStyle: ({ part }) => !part && 'total',
    columns: [
      { title: 'Step', cell: ({ name }) => name },
      { title: 'Step by step', only: 'page', picture: true, fold: true, cell: (step) => slot('bar', { steps, step }) },
      { title: 'Amount', cell: ({ amount, part }) => (part ? signed(money(amount)) : money(amount)) },
    ],
  });
  return section('What moved the increase', [moves, slotBlock('scale', steps)]);
}

export function docketReport(answer: Docket, { detail }: { detail?: boolean } = {}): Report {
  const { docket, positions: milestones, filings, orders } = answer;
  const figures = FIGURES.map(([name, key, show]): Row => ({ name, show, read: (it) => it[key] }));
  const last = milestones.at(-1);
  return report(answer, [
    headline(
      `Docket ${docket}`,
      last ? text`${money(last.increase)} a year as ${last.stage}` : counted(filings.length, 'filing'),
    ),
    last ? sideBySide('Positions', figures, milestones) : paragraph('No position of a rate case is on record in it.'),
    milestones.length > 1 && whatMoved(milestones),
    detail && sideBySide('Revenues, expenses and rate base', lineRows(milestones), milestones),
    table({
      heading: 'Filings',
      rows: filings,
      columns: [
        { title: 'Filing', cell: ({ filing }) => link('filings', { filing }, filing) },
        { title: 'Status', cell: ({ status, interim }) => badge(interim ? 'interim' : status) },
        { title: 'Issued', fold: 'labelled', cell: ({ issued }) => day(issued) },
        { title: 'Effective', fold: 'labelled', cell: ({ effective }) => day(effective) },
        { title: 'Changes', fold: 'labelled', cell: ({ changes }) => changes },
        { title: 'Title', fold: true, cell: ({ title }) => title },
      ],
    }),
    orders.length > 0 && facts(['Orders', orders.join(', ')]),
    milestones.map(({ stage, reason }) => reason && smallPrint(`As ${stage}: ${reason}`)),
  ]);
}
