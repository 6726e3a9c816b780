import type { Month } from '../../../events/accounts/month';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import type { Answer } from '../../../projections/answer';
import type { Assurance } from '../../../projections/timeline/evidence';
import { type Blocks, facts, headline, paragraph, report, type Report, table } from '../../reports/report';
import type { Column } from '../../reports/table';
import { day, days, figure, money, month, percent, rateClass, text } from '../../reports/text';
import type { FilingText } from '../filings';
import type { AllocatedRate } from '../rate-case';

/** Positive where it is owed to customers. */
export interface Owed {
  readonly principal: Figure;
  readonly interest: Figure;
  readonly total: Figure;
}

export interface Refund extends Answer, Assurance, Owed {
  readonly from: Day;
  readonly to: Day;
  /** Percent a year. */
  readonly interestRate: Figure;
  /** Whether it is worked on the posted volumes, or on a file of bills. */
  readonly source: 'posted' | 'bills';
  /** By month, then class. */
  readonly months: readonly (Owed & { readonly month: Month; readonly class: string })[];
  readonly classes: readonly (Owed & { readonly class: string })[];
  /** Null with no file of bills. */
  readonly accounts: readonly (Owed & { readonly account: string })[] | null;
  /** This key and the next are null unless a proposal is asked for. */
  readonly rates: readonly AllocatedRate[] | null;
  readonly proposal: FilingText | null;
}

const AMOUNTS: Column<Owed>[] = [
  { title: 'Principal', key: 'principal', fold: 'labelled', cell: (it) => money(it.principal) },
  { title: 'Interest', key: 'interest', fold: 'labelled', cell: (it) => money(it.interest) },
  { title: 'Total', key: 'total', cell: (it) => money(it.total) },
];

function owedTable<Row extends Owed>(
  label: string,
  rows: readonly Row[],
  names: Column<NoInfer<Row>>[],
  most?: number,
): Blocks {
  return table<Row>({ heading: label, rows, most, long: 'shortened', columns: [...names, ...AMOUNTS] });
}

export function refundReport(answer: Refund): Report {
  const { from, to, interestRate, source, months, classes, accounts } = answer;
  const byClass: Column<{ class: string }> = { title: 'Class', key: 'class', cell: (it) => rateClass(it.class) };
  const byMonth: Column<{ month: Month }> = { title: 'Month', key: 'month', cell: (it) => month(it.month) };
  const isOwed = !answer.total.startsWith('-');
  return report(answer, [
    headline(
      text`${isOwed ? 'Owed to customers' : 'Billed too little'}: ${money(answer.total.replace('-', ''))}`,
      text`on the ${source === 'posted' ? 'volumes posted' : 'bills given'} for ${days(from, to)}`,
      answer,
    ),
    facts(
      ['Principal', money(answer.principal)],
      ['Interest', money(answer.interest), text`at ${percent(interestRate)} a year, through ${day(to)}`],
      ['Total', money(answer.total)],
    ),
    months.length === 0 && paragraph('The rates that were billed on those days are the rates that are now in force.'),
    accounts && owedTable('By account', accounts, [{ title: 'Account', key: 'account', cell: (it) => it.account }], 50),
    owedTable('By month', months, [byMonth, { ...byClass, fold: true }], 36),
    owedTable('By class', classes, [byClass]),
    table({
      heading: 'Proposed rates',
      rows: answer.rates ?? [],
      columns: [
        { title: 'Class', cell: (it) => rateClass(it.class) },
        { title: 'Block', cell: ({ block }) => block },
        { title: 'Usage', fold: 'labelled', cell: ({ therms }) => figure(therms) },
        { title: 'Rate', cell: ({ rate }) => money(rate) },
        { title: 'Comes to', fold: 'labelled', cell: ({ collected }) => money(collected) },
      ],
    }),
  ]);
}
