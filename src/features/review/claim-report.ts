import { describeSheet } from '../../../events/filings/change-summary';
import type { Day } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { UNITS } from '../../../events/values/units';
import type { Answer } from '../../../projections/answer';
import type { Bill } from '../../pricing/bill';
import type { BillLine } from '../../pricing/line';
import { chargeNamer } from '../../reports/charges';
import type { Paper } from '../../reports/docx/paper';
import { type Blocks, bullets, facts, headline, paragraph, section, smallPrint, table } from '../../reports/report';
import { counted, day, days, figure, money, options, strong, type Text, text, trimmed } from '../../reports/text';
import { working } from '../../reports/working';
import type { AccountReview, BillFinding } from './answer';

export interface Letterhead extends Answer {
  readonly today: Day;
  readonly claimant: string | undefined;
  readonly utility: string | undefined;
  readonly knownOn: Day | undefined;
  /** The hash of the ledger at the position. */
  readonly head: string;
}

/** A finding, with the figures that lead to its amount. */
export interface ClaimedBill extends Pick<BillFinding, 'code' | 'amount' | 'row' | 'message'> {
  readonly billed: Figure;
  readonly due: Figure;
  /** The bill that a duplicate repeats. */
  readonly repeats: BillFinding['row'] | undefined;
  /** Left out where the claim does not rest on the tariff, as a duplicate's does not. */
  readonly priced: Bill | undefined;
  readonly mddv: Figure | undefined;
  /** What lies between the tariff's total and the amount billed. */
  readonly adjustments: readonly (readonly [label: string, amount: Figure])[];
}

const ERRORS: Readonly<Record<string, string>> = {
  'over-billed': 'Overcharge',
  'under-billed': 'Undercharge',
  duplicate: 'Billed twice',
};

function summaryTable(bills: readonly ClaimedBill[], owed: Figure, unit: string): Blocks {
  return table({
    label: 'Errors',
    rows: bills,
    columns: [
      { title: 'No.', share: 0.5, cell: (bill) => String(bills.indexOf(bill) + 1), total: '' },
      { title: 'Invoice', share: 1.3, cell: ({ row }) => row.invoice, total: 'Total' },
      { title: 'Meter reads', share: 2.6, cell: ({ row }) => days(row.from, row.to) },
      { title: `Usage (${unit})`, cell: ({ row }) => figure(row.therms) },
      { title: 'Error', share: 1.3, cell: ({ code }) => ERRORS[code] },
      { title: 'Billed', share: 1.2, cell: ({ billed }) => money(billed) },
      { title: 'Due', share: 1.2, cell: ({ due }) => money(due) },
      { title: 'Claimed', share: 1.2, cell: ({ amount }) => money(amount), total: money(owed) },
    ],
  });
}

function workingTable({ lines, total }: Bill, { code, adjustments, billed, amount }: ClaimedBill): Blocks {
  type Row = { readonly line?: BillLine; readonly label?: string; readonly amount: Figure; readonly isTotal?: boolean };
  const chargeName = chargeNamer<BillLine>(lines);
  const sheets = ({ sources }: BillLine): string =>
    [...new Set(sources.flatMap(({ sheet }) => sheet?.number ?? []))].join(', ');
  return table<Row>({
    label: 'Working',
    rows: [
      ...lines.map((line) => ({ line, amount: line.amount })),
      { label: 'Total by the tariff', amount: total, isTotal: true },
      ...adjustments.map(([label, each]) => ({ label, amount: each })),
      { label: 'Billed', amount: billed },
      { label: `${ERRORS[code] ?? code}d`, amount: amount.replace('-', ''), isTotal: true },
    ],
    rowStyle: ({ isTotal }) => isTotal && 'total',
    columns: [
      { title: 'Charge', share: 1.8, cell: ({ line }) => line && chargeName(line) },
      { title: 'Sheets', share: 2.1, cell: ({ line }) => line && sheets(line) },
      { title: 'Working', share: 3.2, cell: ({ line, label }) => (line ? working(line.calculation) : label) },
      { title: 'Quantity', cell: ({ line }) => line && trimmed(line.quantity) },
      { title: 'Rate', share: 0.9, cell: ({ line }) => line && figure(line.rate) },
      { title: 'Amount', share: 1.2, cell: (row) => money(row.amount) },
    ],
  });
}

function whyBilledTwice({ row, amount }: ClaimedBill, first: NonNullable<ClaimedBill['repeats']>, unit: string): Text {
  const which =
    first.invoice && first.invoice !== row.invoice
      ? `Invoice ${first.invoice} is for`
      : 'Our records have another bill for';
  const isCopy = first.from === row.from && first.to === row.to && Number(first.therms) === Number(row.therms);
  const what = isCopy
    ? 'the same period and the same usage, which is due only once'
    : text`${figure(first.therms)} ${unit} over ${days(first.from, first.to)}, and that period is due only once`;
  const taxes =
    amount !== row.billed && text` That is its gas charges of ${money(row.billed)} with their taxes and fees.`;
  return text`${which} ${what}. We claim the whole of the second bill, ${money(amount)}.${taxes}`;
}

function billSection(claimed: ClaimedBill, number: number, unit: string): Blocks {
  const { code, row, priced, mddv, repeats } = claimed;
  const chosen = options(priced?.options);
  const title = text`${number}. ${ERRORS[code]}: ${row.invoice && `invoice ${row.invoice}, `}${days(row.from, row.to)}`;
  return section(title, [
    paragraph(repeats ? whyBilledTwice(claimed, repeats, unit) : !priced && claimed.message),
    priced && [
      paragraph(
        text`${figure(priced.therms)} ${unit} over ${counted(priced.days, 'day')}${mddv && text`, with an MDDV of ${figure(mddv)}`}, on class ${priced.class}${chosen && text` (${chosen})`}.`,
      ),
      workingTable(priced, claimed),
      priced.warnings.map(({ code: warned, message }) =>
        warned === 'credit-not-applied'
          ? smallPrint('A credit falls on this bill and is not counted, so more may be owed.')
          : ['reported', 'assumed'].includes(warned) && smallPrint(message),
      ),
    ],
  ]);
}

/** A letter that asks for one account's money back, with the working of each bill behind it. */
export function claimLetter(review: AccountReview, bills: readonly ClaimedBill[], letterhead: Letterhead): Paper {
  const { book, position, head, knownOn, today, claimant, utility, currency } = letterhead;
  const unit = UNITS[letterhead.unit].many;
  const whose = review.account === null ? 'our account' : `account ${review.account}`;
  const about = {
    Date: day(today),
    To: utility,
    From: claimant,
    Account: review.account,
    Meter: review.meter,
    Site: review.site,
    'Rate class': review.class,
  };
  const sheets = bills
    .flatMap(({ priced }) => priced?.lines.flatMap(({ sources }) => sources) ?? [])
    .map(({ filing, sheet }) =>
      sheet ? `Sheet ${describeSheet(sheet)}, filing ${filing}` : `As quoted in filing ${filing}`,
    );
  const blocks = [
    headline('Claim for a refund of billing errors'),
    facts(...Object.entries(about).filter(([, value]) => value)),
    paragraph(
      text`We have checked the gas bills of ${whose} against your tariff, and find the ${bills.length === 1 ? 'error' : `${bills.length} errors`} below. Please refund or credit ${strong(money(review.owed))}, with any further tax or interest that is due on it, or tell us where your records differ.`,
    ),
    summaryTable(bills, review.owed, unit),
    review.isMarkupInferred &&
      bills.some(({ repeats }) => !repeats) &&
      paragraph(`Taxes and fees are taken at ${review.markupPercent ?? ''}%, as the account's other bills carry them.`),
    bills.map((bill, at) => billSection(bill, at + 1, unit)),
    section('Sources', [
      bullets([...new Set(sheets)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))),
      smallPrint(
        text`The bills were priced from the ratebook ledger ${book} at position ${position} (hash ${head})${knownOn && text`, as known on ${day(knownOn)}`}. Each line is rounded to the cent. A period runs from the day after its first read to its second.`,
      ),
    ]),
  ];
  const title = `Claim for ${whose}`;
  const parts = [{ footer: [[title, day(today)] as const], blocks }];
  return { title, author: claimant ?? 'ratebook', currency, unit: letterhead.unit, parts };
}
