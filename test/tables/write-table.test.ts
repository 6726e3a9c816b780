import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import Decimal from 'decimal.js';
import { readSheet } from 'read-excel-file/node';
import { CsvEncoder } from '../../src/tables/csv-encoder';
import { writeWhole } from '../../src/platform/output';
import { readTable } from '../../src/tables/read-table';
import { encoderFor } from '../../src/tables/write-table';
import { writeTable } from '../support/table';

const columns = [{ title: 'name' }, { title: 'day', type: 'day' }, { title: 'rate', type: 'figure' }] as const;
const rows = [
  ['=1+1', '2021-01-31', '-0.50'],
  ['a "b", <c>', null, 'unknown'],
  ['007', '2020-02-29', '0.12345678901234567890'],
];

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'tables-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test('CSV keeps formulas as text and negative amounts as numbers', async () => {
  await writeTable(join(folder, 'a.csv'), 'csv', columns, [...rows, ['-2+3', '@x', '+1;=2']]);
  expect(readFileSync(join(folder, 'a.csv'), 'utf8').split('\n')).toEqual([
    'name,day,rate',
    "'=1+1,2021-01-31,-0.50",
    '"a ""b"", <c>",,unknown',
    '007,2020-02-29,0.12345678901234567890',
    `'-2+3,'@x,"'+1;=2"`,
    '',
  ]);
});

test('another reader finds numbers, dates and text in a workbook, and ours finds the same figures', async () => {
  const path = join(folder, 'a.xlsx');
  await writeTable(path, 'xlsx', columns, rows);
  expect(JSON.parse(JSON.stringify(await readSheet(path)))).toEqual([
    ['name', 'day', 'rate'],
    ['=1+1', '2021-01-31T00:00:00.000Z', -0.5],
    ['a "b", <c>', null, 'unknown'],
    ['007', '2020-02-29T00:00:00.000Z', '0.12345678901234567890'],
  ]);
  const table = await readTable(path, { columns: { name: [] } });
  expect(table.rows.map((row) => [row.text(0), row.text(1) || null, row.text(2)])).toEqual(rows);
});

test.each([0, 5, -5, 99, 100, -1000, 123456, 2 ** 31, -(2 ** 53 - 1)])('writes %d cents', async (cents) => {
  const encoder = await encoderFor('jsonl', [{ title: 'a' }]);
  encoder.scaled(cents, 2);
  encoder.endRow();
  const { a } = JSON.parse(Buffer.from(encoder.finish()).toString());
  expect(a).toMatch(/^-?(0|[1-9]\d*)\.\d\d$/);
  expect(BigInt(a.replace('.', ''))).toBe(BigInt(cents));
});

test('writes a figure of any length and decimals', () => {
  const sizes = Array.from({ length: 12 }, (_, power) => [10 ** power - 1, 10 ** power, 7 * 10 ** power + 3]).flat();
  const figures = [...sizes, 2 ** 31 - 1, 2 ** 31]
    .flatMap((size) => [size, 0 - size])
    .flatMap((digits) => Array.from({ length: 12 }, (_, decimals) => [digits, decimals]));
  const encoder = new CsvEncoder([{ title: 'figure' }]);
  for (const [digits, decimals] of figures) {
    encoder.scaled(digits, decimals);
    encoder.endRow();
  }
  expect(Buffer.from(encoder.take()).toString().split('\n').slice(1, -1)).toEqual(
    figures.map(([digits, decimals]) => new Decimal(`${digits}e-${decimals}`).toFixed(decimals)),
  );
});

test('a failure leaves the old file, and nothing else', async () => {
  const path = join(folder, 'a.csv');
  writeFileSync(path, 'old');
  const failing = writeWhole(path, async (write) => {
    await write(Buffer.from('new'));
    throw new Error('stop');
  });
  await expect(failing).rejects.toThrow('stop');
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.csv'], 'old']);
});

test('says why it cannot write', async () => {
  await expect(writeTable(join(folder, 'no/a.csv'), 'csv', columns, rows)).rejects.toThrow(/no such file or folder/);
  await expect(writeTable(folder, 'csv', columns, rows)).rejects.toThrow(/is a folder/);
  const broken = new Writable({ write: (_chunk, _encoding, done) => done(new Error('EPIPE')) });
  await expect(writeTable(broken, 'csv', columns, rows)).rejects.toThrow(/closed before the end/);
});
