import { UNITS } from '../../../events/values/units';
import { type Names, worded } from '../../../events/values/wording';
import { groupBy } from '../../../projections/ordering/sorted-list';
import { type Block, type Report, table } from '../../reports/report';
import { asDays, asFigures, asText, type Column, keyedColumns } from '../../reports/table';
import { day, figure, options, type Text } from '../../reports/text';
import { NO_DAY } from '../usage';
import type { AccountName, AccountReview, RankedChoice, Review } from './answer';
import { fromCents, sum } from './file-bill';
import { hasAmount, unjudgedCount } from './report';
import { describeRow, type ReviewedAccount } from './review-account';

/** The columns that need more room than their keys do. */
const CHARACTERS: Readonly<Record<string, number>> = {
  ...{ account: 16, site: 20, code: 22, item: 22, lines: 24, claim: 26, options: 52 },
  ...{ notes: 80, message: 80, not_priced: 80, reason: 100, value: 140 },
};

type Whose = Omit<AccountName, 'name'>;
type Tried = Pick<RankedChoice, 'class' | 'options'> & Partial<RankedChoice> & { readonly reason?: string };

const WHOSE = asText('account', 'meter', 'site');

function worksheet<Row>(
  label: string,
  rows: readonly Row[],
  cells: Record<string, (row: NoInfer<Row>) => Text>,
): Block {
  const sized = (column: Column<Row>): Column<Row> => ({ ...column, characters: CHARACTERS[column.key ?? ''] });
  return table({ label, rows, columns: keyedColumns(cells).map(sized), main: label === 'Findings' });
}

/** A workbook has every table. CSV and JSON Lines have the findings. */
export function reviewDownload(review: Review): Report {
  const { accounts } = review;
  const ofEach = <Row>(rows: (account: AccountReview) => readonly Row[]): (Row & Whose)[] =>
    accounts.flatMap((it) => rows(it).map((row) => ({ ...row, account: it.account, meter: it.meter, site: it.site })));
  const findings = ofEach((it) => it.findings.map((finding) => ({ ...finding, ...finding.row })));
  const choices = ofEach<Tried>(({ cheapest }) => (cheapest ? [...cheapest.ranking, ...cheapest.notPriced] : []));
  const unjudged = ofEach((it) => it.unjudged);
  const about = [
    ...(['book', 'position', 'certainty', 'compared'] as const).map((item) => [item, review[item]]),
    ...review.columns.map(({ title, field }) => ['column', `${title}: ${field ? `read as ${field}` : 'not used'}`]),
    ...review.warnings.map(({ code, message }) => [code, message]),
    ...review.notes.map((note) => ['note', note]),
  ];
  const blocks = [
    worksheet('Accounts', accounts, {
      ...WHOSE,
      ...asText('class'),
      ...asFigures('atStake', 'owed'),
      saving: ({ cheapest }) => figure(cheapest?.saving),
      ...asText('bills'),
      unjudged: unjudgedCount,
      ...asFigures('billed', 'total', 'markupPercent'),
      cheapest: ({ cheapest }) => cheapest?.class,
      deadline: ({ cheapest }) => day(cheapest?.deadline?.date),
      ...asText('claim'),
      notes: ({ notes }) => notes.join(' '),
    }),
    worksheet('Findings', findings, {
      ...WHOSE,
      ...asText('code'),
      ...asFigures('amount'),
      ...asText('line', 'invoice', 'class'),
      ...asDays('from', 'to'),
      [UNITS[review.unit].field]: ({ therms }) => figure(therms),
      ...asFigures('billed', 'total'),
      ...asText('message'),
    }),
    worksheet('Schedules', choices, {
      ...WHOSE,
      ...asText('class'),
      options: (choice) => options(choice.options),
      present: ({ isPresent }) => isPresent && 'yes',
      ...asFigures('total', 'saving'),
      break_even: ({ breakEven }) => figure(breakEven?.therms),
      break_even_per_mddv: ({ breakEven }) => figure(breakEven?.perMddv),
      cheaper: ({ breakEven }) => breakEven?.cheaper,
      not_priced: ({ reason }) => reason,
    }),
    worksheet('Not judged', unjudged, {
      ...WHOSE,
      ...asText('code'),
      bills: ({ lines }) => lines.length,
      lines: ({ lines }) => lines.join(' '),
      ...asText('reason'),
    }),
    worksheet('About', about, { item: ([item]) => item, value: ([, value]) => value }),
  ];
  return { blocks };
}

/** What the review made of each row of the file. A row is in error only if the review has a finding for it. */
export function rowsDownload({ unit }: Review, reviewed: readonly ReviewedAccount[], names: Names): Report {
  const verdicts = reviewed.flatMap(({ review, rows, bills, findings }) => {
    const [byBill, standing] = [groupBy(findings, ({ bill }) => bill), new Set(bills)];
    return rows.map((bill) => {
      const { partOf, doubt } = bill;
      const found = byBill.get(bill) ?? [];
      const error = found.find(({ code }) => hasAmount(code));
      const [ifStanding, ifNot] = [doubt ? 'not-judged' : 'matches', partOf ? 'part' : 'cancelled'];
      const verdict = error?.code ?? (standing.has(bill) ? ifStanding : ifNot);
      const difference = error || verdict === 'matches' ? fromCents(sum(found, ({ amount }) => amount)) : null;
      const why = standing.has(bill) ? doubt?.reason : partOf && `It was added to line ${partOf.line}.`;
      const reasons = [...found.map(({ message }) => message), ...(why ? [why] : [])];
      return { ...describeRow(bill), bill, review, verdict, difference, reasons };
    });
  });
  verdicts.sort((a, b) => a.bill.line - b.bill.line);
  const bills = worksheet('Bills', verdicts, {
    line: ({ bill }) => bill.line,
    account: ({ review }) => review.account,
    meter: ({ review }) => review.meter,
    site: ({ bill, review }) => bill.site || review.site,
    ...asText('invoice', 'class'),
    options: ({ bill }) => options((bill.priced ?? bill).termSet?.terms.options),
    from: ({ bill, from }) => bill.from !== NO_DAY && day(from),
    to: ({ bill, to }) => bill.to !== NO_DAY && day(to),
    [UNITS[unit].field]: ({ therms }) => figure(therms),
    ...asFigures('billed', 'total'),
    certainty: ({ bill }) => bill.priced?.outcome.certainty,
    markup_percent: ({ review }) => figure(review.markupPercent),
    ...asText('verdict'),
    ...asFigures('difference'),
    reason: ({ reasons }) => reasons.map((words) => worded(words, names)).join(' '),
  });
  return { blocks: [bills] };
}
