import { strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { readTable } from '../../src/tables/read-table';
import { fixedParts, worksheetPath } from '../../src/tables/xlsx/parts';

const FIXED_PARTS = fixedParts(['one']);
const shape = { columns: { day: [], amount: [] }, required: ['day', 'amount'] } as const;
const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;

function workbook(rows, parts = {}) {
  const sheet = `<worksheet><sheetData><row>${text('day')}${text('amount')}</row>${rows}</sheetData></worksheet>`;
  const all = Object.entries({ ...FIXED_PARTS, [worksheetPath(0)]: sheet, ...parts });
  return zipSync(Object.fromEntries(all.map(([path, content]) => [path, strToU8(content)])));
}

async function read(bytes, options = {}) {
  const { rows } = await readTable(bytes, { ...shape, ...options });
  return rows.map((row) => [row.line, row.day('day'), row.figure('amount')]);
}

test('reads the sheet that has the columns, from a workbook by another writer', async () => {
  const day = { value: new Date('2021-01-31'), type: Date, format: 'mm/dd/yyyy' };
  const bytes = await writeXlsxFile([
    { sheet: 'Notes', data: [['About this file']] },
    {
      sheet: 'Data',
      data: [['Title'], [], ['Day', null, 'Amount'], [day, null, 0.1 + 0.2], ['1 Feb 2021', null, '$5.10']],
    },
  ]).toBuffer();
  expect(await read(bytes)).toEqual([
    [4, '2021-01-31', '0.3'],
    [5, '2021-02-01', '5.10'],
  ]);
  await expect(read(bytes, { sheet: 'Other' })).rejects.toThrow('The sheets are "Notes", "Data"');
  expect(await read(zipSync(unzipSync(bytes), { level: 0 }))).toHaveLength(2);
});

test.each([
  ['0.87075999999999998', '0.87076'],
  ['-1.403E-2', '-0.01403'],
  ['1.234', '1.234'],
])('reads the number %s as %s, whatever the decimal mark', async (stored, figure) => {
  expect(await read(workbook(`<row><c r="B2"><v>${stored}</v></c></row>`), { decimal: 'comma' })).toEqual([
    [2, undefined, figure],
  ]);
});

test('reads dates counted from 1904', async () => {
  const book = FIXED_PARTS['xl/workbook.xml'].replace('<sheets>', '<workbookPr date1904="1"/><sheets>');
  const bytes = workbook('<row><c s="3"><v>366.5</v></c></row>', { 'xl/workbook.xml': book });
  expect(await read(bytes)).toEqual([[2, '1905-01-01', undefined]]);
});

test('a day number in General format counts from 1904 too', async () => {
  const book = FIXED_PARTS['xl/workbook.xml'].replace('<sheets>', '<workbookPr date1904="1"/><sheets>');
  const bytes = workbook('<row><c><v>42765</v></c></row>', { 'xl/workbook.xml': book });
  expect(await read(bytes)).toEqual([[2, '2021-01-31', undefined]]);
});

test('a changed digit or a changed name is damage', async () => {
  const stored = zipSync(unzipSync(workbook('<row><c r="B2"><v>12345</v></c></row>')), { level: 0 });
  for (const text of ['12345', 'xl/styles.xml']) {
    const bytes = Buffer.from(stored);
    bytes[bytes.lastIndexOf(text) + 3] ^= 1;
    await expect(read(bytes)).rejects.toThrow(/damaged/);
  }
});

test('a formula with no result is not an empty cell', async () => {
  await expect(read(workbook('<row><c r="B2"><f>1+1</f></c></row>'))).rejects.toThrow('#UNCALCULATED');
});

test('refuses a bomb, a workbook cut short and another kind of zip file', async () => {
  await expect(read(workbook(' '.repeat(20_000_000)))).rejects.toThrow(/unpacks to 19 MB/);
  await expect(read(workbook(' '.repeat(1_000_000)))).rejects.toThrow(/element is past the limit/);
  await expect(read(workbook('').subarray(0, 900))).rejects.toThrow(/damaged/);
  await expect(read(zipSync({ 'usage.csv': strToU8('a') }))).rejects.toThrow(/Unpack it/);
});

test('refuses a part that is larger than the directory says', async () => {
  const bytes = Buffer.from(workbook('<row/>'.repeat(1000)));
  bytes.writeUInt32LE(100, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(read(bytes)).rejects.toThrow(/damaged/);
});
