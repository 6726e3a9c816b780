import { readFileSync } from 'node:fs';
import readXlsx from 'read-excel-file/node';
import { libraryNames } from '../../events/values/wording';
import { chargeNamer } from '../../src/reports/charges';
import { writeDocx } from '../../src/reports/docx/write-docx';
import { writeDownload } from '../../src/reports/download';
import { aside, facts, headline, only, paragraph, report, table } from '../../src/reports/report';
import { asideLines, terminalText } from '../../src/reports/terminal';
import { day, money, signed } from '../../src/reports/text';
import { linesOfDocx } from '../support/docx';
import { scratchPath } from '../support/scratch';

const ROWS = [
  { on: '2022-01-01', charge: 'volumetric', block: 1, amount: '1234.50', memo: '=1+1' },
  { on: '2022-02-01', charge: 'volumetric', block: 2, amount: '-0.10', memo: 'two\nlines' },
  { on: '2022-03-01', charge: 'customer', block: 1, amount: 'unknown', memo: '' },
];

const WARNINGS = [
  { code: 'assumed', message: 'Read last.' },
  { code: 'stale', message: 'Read first.' },
];

const REPORT = report({ book: 'test-gas', position: 7, warnings: WARNINGS }, [
  headline('Charges'),
  facts(['Owed', money('1234.40')]),
  table({
    label: 'Charges',
    rows: ROWS,
    columns: [
      { title: 'On', key: 'on', cell: (row) => day(row.on) },
      { title: 'Charge', cell: chargeNamer(ROWS) },
      { title: 'Amount', key: 'amount', cell: (row) => signed(money(row.amount)) },
      { title: 'Memo', key: 'memo', cell: (row) => row.memo },
      { title: 'Empty', optional: true, cell: () => '' },
    ],
  }),
  only('page', paragraph('Click a row.')),
  aside('Three rows were read.'),
]);

test('the terminal puts cautions first, aligns figures, and keeps a cell on one line', () => {
  expect(terminalText(REPORT, libraryNames).split('\n').filter(Boolean)).toEqual([
    'STALE: Read first.',
    'Charges',
    'Owed: $1,234.40',
    'on          charge                  amount  memo',
    '----------  -------------------  ---------  ---------',
    '2022-01-01  volumetric, block 1  +1,234.50  =1+1',
    '2022-02-01  volumetric, block 2      -0.10  two lines',
    '2022-03-01  customer               unknown',
    'assumed: Read last.',
    'test-gas at position 7',
  ]);
  expect(asideLines(REPORT, libraryNames)).toEqual(['Three rows were read.']);
});

test('a CSV file has the keyed columns, with bare figures and no formula', async () => {
  const path = scratchPath('charges.csv');
  expect(await writeDownload(path, 'csv', REPORT)).toBe(3);
  expect(readFileSync(path, 'utf8').replaceAll('\r', '')).toBe(
    `on,amount,memo\n2022-01-01,1234.50,'=1+1\n2022-02-01,-0.10,"two\nlines"\n2022-03-01,unknown,\n`,
  );
});

test('a workbook stores days as dates, figures as numbers, and text as text', async () => {
  const path = scratchPath('charges.xlsx');
  await writeDownload(path, 'xlsx', REPORT);
  const [{ data }] = await readXlsx(path);
  expect([data[1], data[3][1]]).toEqual([[new Date('2022-01-01'), 1234.5, '=1+1'], 'unknown']);
});

test('a Word file has the same blocks in words, and none that is for a screen alone', async () => {
  const lines = linesOfDocx(await writeDocx({ title: 'Charges', author: 'Test Gas', parts: [REPORT] }));
  expect(lines).toEqual(expect.arrayContaining(['Read first.', 'Owed: $1,234.40', 'On|Charge|Amount|Memo']));
  expect(lines).toContainEqual(expect.stringMatching(/^Jan.* 1, 2022\|Volumetric, block 1\|\+\$1,234\.50\|=1\+1$/));
  expect(lines.join()).not.toMatch(/Click|position/);
});
