import type { Options } from '../../../events/filings/change';
import { UNITS } from '../../../events/values/units';
import type { Pace } from '../../platform/pace';
import { type Column, dayColumns, figureColumns, type TableFormat } from '../../tables/encoder';
import { type Destination, writeWhole } from '../../platform/output';
import { type Cell, encoderFor } from '../../tables/write-table';
import { XlsxEncoder } from '../../tables/xlsx/xlsx-encoder';
import type { AccountReview, Review } from './answer';

interface Sheet {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly rows: Iterable<readonly Cell[]>;
}

const text = (title: string, width?: number): Column => ({ title, width });
const optionsOf = (options: Options = {}): string =>
  Object.entries(options)
    .map((it) => it.join('='))
    .join(' ');

function sheetsOf(review: Review): Sheet[] {
  const usage = UNITS[review.unit].field;
  const sheet = (name: string, columns: Column[], rowsOf: (account: AccountReview) => readonly Cell[][]): Sheet => {
    function* rows(): Generator<Cell[]> {
      for (const it of review.accounts) for (const row of rowsOf(it)) yield [it.account, it.meter, it.site, ...row];
    }
    return { name, columns: [text('account', 16), text('meter', 8), text('site', 20), ...columns], rows: rows() };
  };
  const about = [
    ['book', review.book],
    ['position', review.position],
    ['certainty', review.certainty],
    ['compared', review.compared],
    ...review.columns.map(({ title, field }) => [
      'column',
      `${title}: ${field === null ? 'not used' : `read as ${field}`}`,
    ]),
    ...review.warnings.map(({ code, message }) => [code, message]),
    ...review.notes.map((note) => ['note', note]),
  ];
  return [
    sheet(
      'Accounts',
      [
        text('class'),
        ...figureColumns('at_stake', 'owed', 'saving', 'bills', 'unjudged', 'billed', 'total', 'markup_percent'),
        text('cheapest'),
        ...dayColumns('deadline'),
        text('claim', 26),
        text('notes', 80),
      ],
      (it) => {
        const unjudged = it.unjudged.reduce((count, { lines }) => count + lines.length, 0);
        const { class: cheapest, saving, deadline } = it.cheapest ?? {};
        return [
          [
            it.class,
            it.atStake,
            it.owed,
            saving,
            it.bills,
            unjudged,
            it.billed,
            it.total,
            it.markupPercent,
            cheapest,
            deadline?.date,
            it.claim,
            it.notes.join(' '),
          ],
        ];
      },
    ),
    sheet(
      'Findings',
      [
        text('code'),
        ...figureColumns('amount', 'line'),
        text('invoice'),
        text('class'),
        ...dayColumns('from', 'to'),
        ...figureColumns(usage, 'billed', 'total'),
        text('message', 80),
      ],
      ({ findings }) =>
        findings.map(({ code, amount, line, message, row }) => [
          code,
          amount,
          line,
          row.invoice,
          row.class,
          row.from,
          row.to,
          row.therms,
          row.billed,
          row.total,
          message,
        ]),
    ),
    sheet(
      'Schedules',
      [
        text('class'),
        text('options', 52),
        text('present'),
        ...figureColumns('total', 'saving', 'break_even', 'break_even_per_mddv'),
        text('cheaper'),
        text('not_priced', 80),
      ],
      ({ cheapest }) => [
        ...(cheapest?.ranking ?? []).map(({ breakEven: even, ...it }) => [
          it.class,
          optionsOf(it.options),
          it.isPresent ? 'yes' : '',
          it.total,
          it.saving,
          even?.therms,
          even?.perMddv,
          even?.cheaper,
        ]),
        ...(cheapest?.notPriced ?? []).map((it) => [
          it.class,
          optionsOf(it.options),
          ...Array<Cell>(6).fill(''),
          it.reason,
        ]),
      ],
    ),
    sheet(
      'Not judged',
      [text('code', 22), ...figureColumns('bills'), text('lines', 24), text('reason', 100)],
      ({ unjudged }) => unjudged.map(({ code, lines, reason }) => [code, lines.length, lines.join(' '), reason]),
    ),
    { name: 'About', columns: [text('item', 22), text('value', 140)], rows: about },
  ];
}

/** A workbook has every sheet. CSV and JSON Lines have the findings. */
export async function writeReview(review: Review, out: Destination, format: TableFormat, pace: Pace): Promise<void> {
  const sheets = sheetsOf(review).filter(({ name }) => format === 'xlsx' || name === 'Findings');
  const first = sheets[0]?.columns ?? [];
  const workbook =
    format === 'xlsx'
      ? new XlsxEncoder(
          first,
          sheets.map(({ name }) => name),
        )
      : undefined;
  const encoder = workbook ?? (await encoderFor(format, first));
  await writeWhole(out, async (write) => {
    for (const { columns, rows } of sheets) {
      if (columns !== first) workbook?.nextSheet(columns);
      for (const row of rows) {
        columns.forEach((_, place) => encoder.text(String(row[place] ?? '')));
        encoder.endRow();
        if (!pace.isDue) continue;
        await write(encoder.take());
        await pace.rest();
      }
    }
    await write(encoder.finish());
  });
}
