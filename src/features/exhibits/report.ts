import type { Revision } from '../../../events/filings/change';
import type { CreditRule } from '../../../events/rules/credit';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { bullets, headline, report, type Report, table } from '../../reports/report';
import type { Column } from '../../reports/table';
import { counted, day, days, joined, money, percent, signed, text } from '../../reports/text';
import type { ClassImpact, Movement } from '../rate-case';

export const FILE_NAMES = ['sheets.docx', 'redline.docx', 'exhibits.xlsx', 'notice.docx'] as const;

export interface ExhibitFile {
  readonly name: (typeof FILE_NAMES)[number];
  readonly type: string;
  readonly bytes: number;
  /** Where it was written, if a folder was named. */
  readonly path?: string;
  /** Otherwise, its content. */
  readonly base64?: string;
}

/** A credit on earlier usage that the filing gives. No average bill counts it. */
export interface FiledCredit extends Pick<CreditRule, 'name' | 'blocks'> {
  /** Null for all. */
  readonly classes: readonly string[] | null;
  /** One for each block. */
  readonly rates: readonly Figure[];
  readonly usageFrom: Day | null;
  readonly usageTo: Day | null;
  /** The closing reads of the bills that it falls on, and their months if it recurs. */
  readonly from: Day;
  readonly until: Day | null;
  readonly months: readonly number[] | null;
}

/** What the papers are written from. */
export interface Findings extends Answer, Assurance {
  readonly filing: string;
  readonly from: Day;
  readonly to: Day;
  /** The average bills, as `impact` gives them. */
  readonly classes: readonly ClassImpact[];
  readonly credits: readonly FiledCredit[];
  readonly revenue: Movement;
  /** Those that are in `sheets.docx`. */
  readonly sheets: readonly { readonly number: string; readonly revision: Revision; readonly effective: Day }[];
}

export interface Exhibits extends Findings {
  readonly files: readonly ExhibitFile[];
}

export const CREDIT_COLUMNS: readonly Column<FiledCredit>[] = [
  { title: 'Credit', cell: ({ name }) => name },
  { title: 'Classes', cell: ({ classes }) => classes?.join(', ') ?? 'All' },
  { title: 'Rate', cell: ({ rates }) => joined(rates.map(money), ' / ') },
  { title: 'On the usage of', cell: (it) => it.usageFrom && days(it.usageFrom, it.usageTo) },
  { title: 'On the bills of', cell: ({ from, until }) => days(from, until) },
];

export function exhibitsReport(answer: Exhibits): Report {
  const { filing, from, to, sheets, files, classes, credits } = answer;
  return report(answer, [
    headline(text`Wrote the exhibits of ${filing}, with ${counted(sheets.length, 'sheet')}:`),
    bullets(files.map(({ path }) => path)),
    table({
      label: 'Average bills',
      rows: classes,
      columns: [
        { title: 'Class', cell: (it) => it.class },
        { title: text`Bill on ${day(from)}`, cell: ({ before }) => money(before) },
        { title: text`On ${day(to)}`, cell: ({ after }) => money(after) },
        { title: 'Change', cell: ({ change }) => signed(money(change)) },
        { title: '%', cell: (it) => signed(percent(it.percent)) },
      ],
    }),
    table({ label: 'Bill credits', rows: credits, columns: CREDIT_COLUMNS }),
  ]);
}
