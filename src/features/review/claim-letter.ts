import { describeSheet } from '../../../events/filings/change-summary';
import { DEMANDS, isDemand } from '../../../events/filings/kinds';
import { type Day, dayFromNumber } from '../../../events/values/calendar';
import type { Figure } from '../../../events/values/figure';
import { shownQuantity, UNITS } from '../../../events/values/units';
import { worded } from '../../../events/values/wording';
import type { Answer } from '../../../projections/answer';
import type { Bill } from '../../pricing/bill';
import type { BillLine } from '../../pricing/line';
import { chargeNamer } from '../../reports/charges';
import type { Paper } from '../../reports/docx/paper';
import { type Blocks, bullets, facts, headline, paragraph, section, smallPrint, table } from '../../reports/report';
import { counted, day, days, figure, money, options, strong, type Text, text, trimmed } from '../../reports/text';
import { working } from '../../reports/working';
import { type FileBill, type Finding, fromCents } from './file-bill';
import type { ReviewedAccount } from './review-account';

export interface Letterhead extends Answer {
  readonly today: Day;
  readonly claimant: string | undefined;
  readonly utility: string | undefined;
  readonly knownOn: Day | undefined;
  /** The hash of the ledger at the position. */
  readonly head: string;
}

const ERRORS: Readonly<Record<string, string>> = {
  'over-billed': 'Overcharge',
  'under-billed': 'Undercharge',
  duplicate: 'Billed twice',
};

const cents = (amount: number): Text => money(fromCents(amount));
const usage = ({ therms }: FileBill): Text => figure(shownQuantity(therms) || null);
const reads = ({ from, to }: FileBill): Text => days(dayFromNumber(from), dayFromNumber(to));

/** The amount that a finding is about. Of a duplicate, nothing was due. */
const billedAmount = ({ bill, amount, adjustments, isOfTotal }: Finding): number =>
  (isOfTotal ? bill.invoiceTotal : adjustments && bill.billed) ?? amount;

function summaryTable(findings: readonly Finding[], owed: Figure, unit: string): Blocks {
  return table({
    label: 'Errors',
    rows: findings,
    columns: [
      { title: 'No.', share: 0.5, cell: (it) => String(findings.indexOf(it) + 1), total: '' },
      { title: 'Invoice', share: 1.3, cell: ({ bill }) => bill.invoice, total: 'Total' },
      { title: 'Meter reads', share: 2.6, cell: ({ bill }) => reads(bill) },
      { title: `Usage (${unit})`, cell: ({ bill }) => usage(bill) },
      { title: 'Error', share: 1.3, cell: ({ code }) => ERRORS[code] },
      { title: 'Billed', share: 1.2, cell: (it) => cents(billedAmount(it)) },
      { title: 'Due', share: 1.2, cell: (it) => cents(billedAmount(it) - it.amount) },
      { title: 'Claimed', share: 1.2, cell: ({ amount }) => cents(amount), total: money(owed) },
    ],
  });
}

function workingTable({ lines, total }: Bill, { code, adjustments = [], bill, amount }: Finding): Blocks {
  type Row = { readonly line?: BillLine; readonly label?: string; readonly amount: Figure; readonly isTotal?: boolean };
  const chargeName = chargeNamer<BillLine>(lines);
  const sheets = ({ sources }: BillLine): string =>
    [...new Set(sources.flatMap(({ sheet }) => sheet?.number ?? []))].join(', ');
  return table<Row>({
    label: 'Working',
    rows: [
      ...lines.map((line) => ({ line, amount: line.amount })),
      { label: 'Total by the tariff', amount: total, isTotal: true },
      ...adjustments.flatMap(([label, each]) => (each === 0 ? [] : { label, amount: fromCents(each) })),
      { label: 'Billed', amount: fromCents(bill.billed ?? 0) },
      { label: `${ERRORS[code] ?? code}d`, amount: fromCents(Math.abs(amount)), isTotal: true },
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

function whyBilledTwice({ bill, amount }: Finding, first: FileBill, unit: string): Text {
  const isNamed = first.invoice !== '' && first.invoice !== bill.invoice;
  const which = isNamed ? `Invoice ${first.invoice} is for` : 'Our records have another bill for';
  const isCopy = first.from === bill.from && first.to === bill.to && Number(first.therms) === Number(bill.therms);
  const what = isCopy
    ? 'the same period and the same usage, which is due only once'
    : text`${usage(first)} ${unit} over ${reads(first)}, and that period is due only once`;
  const { billed = amount } = bill;
  const taxes = amount !== billed && text` That is its gas charges of ${cents(billed)} with their taxes and fees.`;
  return text`${which} ${what}. We claim the whole of the second bill, ${cents(amount)}.${taxes}`;
}

function whatWasDue(finding: Finding, priced: Bill, unit: string): Blocks {
  const chosen = options(priced.options);
  const mddv = priced.lines.some(({ per }) => isDemand(per) && DEMANDS[per] === 'mddv') && finding.bill.priced?.mddv;
  return [
    paragraph(
      text`${figure(priced.therms)} ${unit} over ${counted(priced.days, 'day')}${mddv && text`, with an MDDV of ${figure(mddv)}`}, on class ${priced.class}${chosen && text` (${chosen})`}.`,
    ),
    workingTable(priced, finding),
    priced.warnings.map(({ code, message }) =>
      code === 'credit-not-applied'
        ? smallPrint('A credit falls on this bill and is not counted, so more may be owed.')
        : ['reported', 'assumed'].includes(code) && smallPrint(message),
    ),
  ];
}

/** `priced` is left out where the claim does not rest on the tariff, as a duplicate's does not. */
function billSection(finding: Finding, priced: Bill | undefined, number: number, unit: string): Blocks {
  const { code, bill, other, message } = finding;
  const title = text`${number}. ${ERRORS[code]}: ${bill.invoice && `invoice ${bill.invoice}, `}${reads(bill)}`;
  if (priced) return section(title, whatWasDue(finding, priced, unit));
  return section(title, paragraph(other ? whyBilledTwice(finding, other, unit) : worded(message)));
}

/** A letter that asks for one account's money back, with the working of each bill behind it. */
export function claimLetter({ review, findings }: ReviewedAccount, letterhead: Letterhead): Paper {
  const claimed = findings.filter(({ amount }) => amount !== 0).sort((a, b) => a.bill.from - b.bill.from);
  const bills = claimed.map(
    ({ bill, adjustments }) => adjustments && bill.priced?.pricedOn.bill(bill, bill.priced.mddv),
  );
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
    .flatMap((priced) => priced?.lines.flatMap(({ sources }) => sources) ?? [])
    .map(({ filing, sheet }) =>
      sheet ? `Sheet ${describeSheet(sheet)}, filing ${filing}` : `As quoted in filing ${filing}`,
    );
  const blocks = [
    headline('Claim for a refund of billing errors'),
    facts(...Object.entries(about).filter(([, value]) => value)),
    paragraph(
      text`We have checked the gas bills of ${whose} against your tariff, and find the ${bills.length === 1 ? 'error' : `${bills.length} errors`} below. Please refund or credit ${strong(money(review.owed))}, with any further tax or interest that is due on it, or tell us where your records differ.`,
    ),
    summaryTable(claimed, review.owed, unit),
    review.isMarkupInferred &&
      claimed.some(({ other }) => !other) &&
      paragraph(`Taxes and fees are taken at ${review.markupPercent ?? ''}%, as the account's other bills carry them.`),
    claimed.map((finding, at) => billSection(finding, bills[at], at + 1, unit)),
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
