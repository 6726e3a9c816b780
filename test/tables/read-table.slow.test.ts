import fc from 'fast-check';
import Papa from 'papaparse';
import { Readable } from 'node:stream';
import { decodeText } from '../../src/tables/decode-text';
import { readTable } from '../../src/tables/read-table';
import { Scanner } from '../../src/tables/scanner';

const shape = { columns: { name: ['customer'], day: ['read date'], amount: [] }, required: ['day', 'amount'] } as const;
const clean = 'name,day,amount\nCafé €,2021-01-31,1234.50\nB,2021-02-01,-7\n';
const expected = [
  ['Café €', '2021-01-31', '1234.50'],
  ['B', '2021-02-01', '-7'],
];

async function read(content, options = {}) {
  const { rows } = await readTable(typeof content === 'string' ? Buffer.from(content) : content, {
    ...shape,
    ...options,
  });
  return rows.map((row) => [row.text('name'), row.day('day'), row.figure('amount')]);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const encodings = {
  'UTF-8 with a mark': Buffer.from(`\uFEFF${clean}`),
  'UTF-16': utf16(`\uFEFF${clean}`),
  'UTF-16 with no mark': utf16(clean),
  'big-endian UTF-16': utf16(`\uFEFF${clean}`).swap16(),
  'big-endian UTF-16 with no mark': utf16(clean).swap16(),
  'Windows-1252': Buffer.from(clean.replace('€', '\x80'), 'latin1'),
};

test.each(Object.entries(encodings))('reads %s, whole or a byte at a time', async (_, bytes) => {
  expect(decodeText(bytes)).toBe(clean);
  expect(await read(bytes)).toEqual(expected);
  expect(await read(Readable.from([...bytes].map((byte) => Buffer.of(byte))))).toEqual(expected);
});

test.each(
  Object.entries({
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'no last line end': clean.trim(),
    tabs: clean.replaceAll(',', '\t'),
    'a sep line': `sep=;\n${clean.replaceAll(',', ';')}`,
    'title rows': `Usage, by day\nCustomer,Someone\n\n${clean}`,
    'blank rows': clean.replaceAll('\n', '\n \n,,\n"",""\n'),
    padding: clean.replaceAll(',', ' , '),
    'quotes after spaces': clean.replace(/[^,\n]+/g, ' "$&"'),
    'a trailing separator': clean.replaceAll('\n', ',\n'),
    'other titles': clean.replace('name,day,amount', 'CUSTOMER,Read_Date (YYYY-MM-DD),Amount ($)'),
    'a row of units': clean.replace('\n', '\n,(date),USD\n'),
    'a totals row': `${clean}Total,,1227.50\n`,
    'a repeated header': clean.replace('B,', 'name,day,amount\nB,'),
    'a code fence': `\`\`\`csv\n${clean}\`\`\`\n`,
    'a Markdown table': '|name|day|amount|\n|---|---|--:|\n|Café €|2021-01-31|1234.50|\n|B|2021-02-01|-7|',
    'US forms': 'name,day,amount\nCafé €,1/31/21,"$1,234.50"\nB,2/1/21 12:00 AM,($7)',
    'European forms': 'name;day;amount\nCafé €;31.01.2021;1.234,50\nB;01.02.2021;7-',
    'spaces in thousands': 'name;day;amount\nCafé €;31 Jan 2021;1\u00a0234,50\nB;Monday, February 1st, 2021;−7',
    'machine forms': 'name,day,amount\nCafé €,44227,１２３４.５０\nB,2021-02-01T23:30:00-08:00,-7e0',
  }),
)('reads a file with %s', async (_, text) => {
  expect(await read(text)).toEqual(expected);
});

test('counts lines through blank rows and breaks inside quotes', async () => {
  const { rows } = await readTable(Buffer.from('T\r\n\r\nname,day,amount\r\n"a\r\n""b""",,\r\n\r\nc\r\n'), shape);
  expect(rows.map((row) => [row.line, row.text('name'), row.figure('amount')])).toEqual([
    [4, 'a\r\n"b"', undefined],
    [7, 'c', undefined],
  ]);
});

test('a stray quote swallows no rows', async () => {
  expect((await read('name,day,amount\n"A,,1\nB,,2\n"C",,3\n')).map(([name]) => name)).toEqual(['"A', 'B', 'C']);
});

test('a flag settles what the file does not', async () => {
  const text = 'day;amount\n01/02/2021;1.234\n';
  await expect(read(text)).rejects.toThrow(/input:2: day: .*dateOrder/);
  await expect(read(text, { dateOrder: 'day-first' })).rejects.toThrow(/input:2: amount: .*decimal/);
  expect(await read(text, { dateOrder: 'day-first', decimal: 'comma' })).toEqual([['', '2021-02-01', '1234']]);
  expect(await read(text, { dateOrder: 'month-first', decimal: 'point' })).toEqual([['', '2021-01-02', '1.234']]);
});

test('another column can settle the decimal mark', async () => {
  expect(await read('day;amount;rate\n2021-01-01;1.234;0,5\n')).toEqual([['', '2021-01-01', '1234']]);
});

test.each([
  ['', /empty/],
  ['name,day\nA,2021-01-01', /no column for "amount"/],
  ['day,amount,Amount\n2021-02-03,1,2', /two columns/],
  ['day,amount\n2021-01-01,1,234', /input:2: the row has 3 cells/],
  ['day,amount\n2021-02-30,1', /not a date/],
  ['day,amount\n2021-02-03,0x10', /not a figure/],
  ['day,amount\n2021-02-03,1 2', /not a figure/],
  ['day,amount\n\n2021-02-03,"1\n2021-02-04,2\n', /input:3: a quotation mark/],
  [`day,amount\n${'x'.repeat(40_000)},1`, /field is longer/],
  [`day,amount\n${'x,'.repeat(400_000)}`, /line is longer/],
  ['%PDF-1.4', /a PDF/],
  ['<!DOCTYPE html><html>', /web page/],
])('refuses bad file %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('names a file that is not there', async () => {
  await expect(readTable('/no/such.csv', shape)).rejects.toThrow('Cannot read /no/such.csv: there is no such file');
});

test('the scanner reads what papaparse writes, wherever the chunks are cut', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1é,;"\n\r\t =-'), maxLength: 6 });
  const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 8 });
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quotes: fc.boolean(),
  });
  fc.assert(
    fc.property(table, dialect, fc.integer({ min: 1, max: 30 }), (cells, config, step) => {
      const bytes = Buffer.from(Papa.unparse(cells, config));
      const scanner = new Scanner(config.delimiter, 'file');
      const found = [];
      const keep = (rows) => found.push(...Array.from({ length: rows.count }, (_, row) => rows.cells(row)));
      for (let at = 0; at < bytes.length; at += step) keep(scanner.scan(bytes.subarray(at, at + step)));
      keep(scanner.scan());
      expect(found).toEqual(cells.map((row) => row.map((text) => text.trim())).filter((row) => row.some(Boolean)));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
