import { UNITS } from '../../../events/values/units';
import { type Block, type Report, table } from '../../reports/report';
import { asFigures, asText, type Column, keyedColumns } from '../../reports/table';
import { day, figure, options, type Text } from '../../reports/text';
import type { AccountReview, RankedChoice, Review, RowVerdict } from './answer';
import { unjudgedCount } from './report';

/** The columns that need more room than their keys do. */
const CHARACTERS: Readonly<Record<string, number>> = {
  ...{ account: 16, site: 20, code: 22, item: 22, lines: 24, claim: 26, options: 52 },
  ...{ notes: 80, message: 80, not_priced: 80, reason: 100, value: 140 },
};

function worksheet<Row>(label: string, rows: readonly Row[], cells: Record<string, (row: Row) => Text>): Block {
  const sized = (column: Column<Row>): Column<Row> => ({ ...column, characters: CHARACTERS[column.key ?? ''] });
  return table({ label, rows, columns: keyedColumns(cells).map(sized), main: label === 'Findings' });
}

type Tried = Pick<RankedChoice, 'class' | 'options'> & Partial<RankedChoice> & { readonly reason?: string };

/** A workbook has every table. CSV and JSON Lines have the findings. */
export function reviewDownload(review: Review): Report {
  const { accounts } = review;
  const ofEach = <Row>(rows: (account: AccountReview) => readonly Row[]): (Row & Whose)[] =>
    accounts.flatMap((it) => rows(it).map((row) => ({ ...row, account: it.account, meter: it.meter, site: it.site })));
  type Whose = Pick<AccountReview, 'account' | 'meter' | 'site'>;
  const whose = asText('account', 'meter', 'site');
  const findings = ofEach((it) => it.findings.map((finding) => ({ ...finding, ...finding.row })));
  const choices = ofEach<Tried>(({ cheapest }) => (cheapest ? [...cheapest.ranking, ...cheapest.notPriced] : []));
  const unjudged = ofEach((it) => it.unjudged);
  const about: [string, Text][] = [
    ['book', review.book],
    ['position', review.position],
    ['certainty', review.certainty],
    ['compared', review.compared],
    ...review.columns.map(({ title, field }): [string, Text] => [
      'column',
      `${title}: ${field === null ? 'not used' : `read as ${field}`}`,
    ]),
    ...review.warnings.map(({ code, message }): [string, Text] => [code, message]),
    ...review.notes.map((note): [string, Text] => ['note', note]),
  ];
  const blocks = [
    worksheet<AccountReview>('Accounts', accounts, {
      ...whose,
      ...asText('class'),
      at_stake: ({ atStake }) => figure(atStake),
      ...asFigures('owed'),
      saving: ({ cheapest }) => figure(cheapest?.saving),
      ...asText('bills'),
      unjudged: unjudgedCount,
      ...asFigures('billed', 'total'),
      markup_percent: ({ markupPercent }) => figure(markupPercent),
      cheapest: ({ cheapest }) => cheapest?.class,
      deadline: ({ cheapest }) => day(cheapest?.deadline?.date),
      ...asText('claim'),
      notes: ({ notes }) => notes.join(' '),
    }),
    worksheet<(typeof findings)[number]>('Findings', findings, {
      ...whose,
      ...asText('code'),
      ...asFigures('amount'),
      ...asText('line', 'invoice', 'class'),
      from: ({ from }) => day(from),
      to: ({ to }) => day(to),
      [UNITS[review.unit].field]: ({ therms }) => figure(therms),
      ...asFigures('billed', 'total'),
      ...asText('message'),
    }),
    worksheet<Tried & Whose>('Schedules', choices, {
      ...whose,
      ...asText('class'),
      options: (choice) => options(choice.options),
      present: ({ isPresent }) => isPresent && 'yes',
      ...asFigures('total', 'saving'),
      break_even: ({ breakEven }) => figure(breakEven?.therms),
      break_even_per_mddv: ({ breakEven }) => figure(breakEven?.perMddv),
      cheaper: ({ breakEven }) => breakEven?.cheaper,
      not_priced: ({ reason }) => reason,
    }),
    worksheet<(typeof unjudged)[number]>('Not judged', unjudged, {
      ...whose,
      ...asText('code'),
      bills: ({ lines }) => lines.length,
      lines: ({ lines }) => lines.join(' '),
      ...asText('reason'),
    }),
    worksheet('About', about, { item: ([item]) => item, value: ([, value]) => value }),
  ];
  return { blocks };
}

export function rowsDownload({ unit }: Review, rows: readonly RowVerdict[]): Report {
  const bills = worksheet<RowVerdict>('Bills', rows, {
    ...asText('line', 'account', 'meter', 'site', 'invoice', 'class'),
    options: (row) => options(row.options),
    from: ({ from }) => day(from),
    to: ({ to }) => day(to),
    [UNITS[unit].field]: ({ therms }) => figure(therms),
    ...asFigures('billed', 'total'),
    ...asText('certainty'),
    markup_percent: ({ markupPercent }) => figure(markupPercent),
    ...asText('verdict'),
    ...asFigures('difference'),
    ...asText('reason'),
  });
  return { blocks: [bills] };
}
