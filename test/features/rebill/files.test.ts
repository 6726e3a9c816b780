import { existsSync, linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { strToU8, unzipSync, zipSync } from 'fflate';
import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { LIMITS } from '../../../src/tables/limits';
import { encoderFor } from '../../../src/tables/write-table';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { lines, rebillText } from './support';

const HEADER = 'class,from,to,therms';
const ROW = 'R,2022-05-31,2022-06-30,100';
let ledger, service;
beforeAll(async () => (service = ledger = await ledgerWith([RATE_CASE])));

describe('the output', () => {
  const FILE = lines(`account,${HEADER},billed`, `007,${ROW},99.50`);

  test('is CSV, JSON Lines or a workbook, as its name ends', async () => {
    const [csv, jsonl, xlsx] = ['a.csv', 'a.jsonl', 'a.XLSX'].map((name) => scratchPath(name));
    for (const path of [csv, jsonl, xlsx]) await service.rebill(Buffer.from(FILE), path);
    const titles = `account,${HEADER},billed,total,certainty,warnings,error,difference,verdict`;
    expect(readFileSync(csv, 'utf8')).toBe(lines(titles, `007,${ROW},99.50,100.00,filed,,,-0.50,under-billed`));
    expect(JSON.parse(readFileSync(jsonl, 'utf8'))).toMatchObject({
      account: '007',
      total: '100.00',
      error: null,
      difference: '-0.50',
    });
    expect(JSON.parse(JSON.stringify(await readSheet(xlsx)))).toEqual([
      titles.split(','),
      [
        '007',
        'R',
        '2022-05-31T00:00:00.000Z',
        '2022-06-30T00:00:00.000Z',
        100,
        99.5,
        100,
        'filed',
        null,
        null,
        -0.5,
        'under-billed',
      ],
    ]);
  });

  test('of many rows is a workbook that both readers find whole', async () => {
    const xlsx = scratchPath('a.xlsx');
    await service.rebill(
      Buffer.from(lines(`account,${HEADER}`, ...Array.from({ length: 3000 }, (_, at) => `é${at},${ROW}`))),
      xlsx,
    );
    expect((await readSheet(xlsx)).at(-1).slice(0, 2)).toEqual(['é2999', 'R']);
    expect(await service.rebill(xlsx, scratchPath('a.csv'))).toMatchObject({ rows: 3000, total: '300000.00' });
  });

  const FORMULAS = ['=1+1', '+1', '-1+2', '@SUM(A1)', '＝1+1', '\u00a0=1', '=HYPERLINK("a","b")', '-2,-3+4'];
  const withFormulas = Papa.unparse([
    ['=title', ...HEADER.split(','), 'credit'],
    ...FORMULAS.map((text) => [text, ...ROW.split(','), '-12.50']),
    ['a', '=A1', '@from', '2022-06-30', '+x', '-12.50'],
  ]);

  test('keeps formulas as text in CSV, and negative amounts as numbers', async () => {
    const [titles, ...rows] = Papa.parse<string[]>((await rebillText(ledger, withFormulas)).text.trim()).data;
    expect(titles[0]).toBe("'=title");
    expect(rows.map((row) => [row[0], row[5]])).toEqual([
      ...FORMULAS.map((text) => [`'${text}`, '-12.50']),
      ['a', '-12.50'],
    ]);
    expect(rows.at(-1).slice(1, 5)).toEqual(["'=A1", "'@from", '2022-06-30', "'+x"]);
  });

  test('has no formula in a workbook', async () => {
    const xlsx = scratchPath('a.xlsx');
    await service.rebill(Buffer.from(withFormulas), xlsx);
    expect(Buffer.from(unzipSync(readFileSync(xlsx))['xl/worksheets/sheet1.xml']).toString()).not.toMatch(/<f[ >]/);
    expect((await readSheet(xlsx))[1]).toEqual(expect.arrayContaining(['=1+1', -12.5]));
  });

  test.each(['csv', 'xlsx'])('as %s is not touched by a run that fails part of the way', async (format) => {
    const out = scratchFile(`out.${format}`, 'earlier work');
    const file = lines(HEADER, ...Array(20_000).fill(ROW), 'R,"never closed');
    expect(await refusalOf(service.rebill(Buffer.from(file), out))).toMatchObject({
      code: 'unclosed-quote',
      faults: [{ line: 20_002 }],
    });
    expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([[`out.${format}`], 'earlier work']);
  });

  test('never replaces the input, by any of its names', async () => {
    const [input, link, twin] = [scratchFile('in.csv', FILE), scratchPath('link.csv'), scratchPath('twin.csv')];
    symlinkSync(input, link);
    linkSync(input, twin);
    for (const out of [input, link, twin])
      expect((await refusalOf(service.rebill(input, out))).message).toContain('would replace the input');
    expect(readFileSync(input, 'utf8')).toBe(FILE);
  });
});

test('rows are written, and progress is told, while the input is still coming', async () => {
  const [input, output, told] = [new PassThrough(), new PassThrough(), []];
  const done = service.rebill(input, output, { onProgress: ({ rows }) => told.push(rows) });
  input.write(lines(HEADER, ...Array(10_000).fill(ROW)));
  await new Promise((resolve) => output.once('data', resolve));
  input.end(ROW);
  expect(await done).toMatchObject({ rows: 10_001, total: '1000100.00' });
  expect([told.length > 1, told.at(-1)]).toEqual([true, 10_001]);
});

describe('limits', () => {
  /** A stream that never ends, so that a test passes only if the refusal comes early. */
  function endless(start, repeated) {
    return Readable.from(
      (function* () {
        yield start;
        for (;;) yield repeated.repeat(10_000);
      })(),
    );
  }

  test.each([
    ['a line', `${HEADER}\n`, 'x,', 'the line is longer than the limit of 256 KB'],
    ['a first line', '', 'x', 'the line is longer than the limit of 256 KB'],
    ['a field', `${HEADER}\n${'R'.repeat(33_000)},`, `${ROW}\n`, 'a field is longer than the limit of 32 KB'],
    ['a quoted field', `${HEADER}\n"`, `${ROW}\n`, 'a quotation mark opens here and never closes'],
    ['an XML element', '<feed><entry>', 'xx', 'an XML element is past the limit'],
    ['a workbook', 'PK\x03\x04', 'x'.repeat(100), 'the workbook is past the limit of 64 MB'],
    [
      'a file with no start dates',
      'class,date,therms\n',
      'R,2022-01-31,1\nR,2022-03-31,1\n',
      'past the limit of 200000 rows',
    ],
  ])('%s that is too long is refused before its end', async (_, start, repeated, reason) => {
    const out = scratchPath('out.csv');
    expect((await refusalOf(service.rebill(endless(start, repeated), out))).message).toContain(reason);
    expect(readdirSync(dirname(out))).toEqual([]);
  });

  test('a workbook that unpacks too far is refused', async () => {
    const bomb = zipSync(
      { 'xl/workbook.xml': strToU8('<workbook/>'), 'xl/worksheets/sheet1.xml': new Uint8Array(17 << 20) },
      { level: 1 },
    );
    expect((await refusalOf(rebillText(ledger, bomb))).message).toContain('the workbook unpacks to 17 MB');
  });

  test("a file past Excel's last row is refused before a row is billed", async () => {
    const [out, onProgress] = [scratchPath('out.xlsx'), jest.fn()];
    const file = Buffer.from(`${HEADER}\n${`${ROW}\n`.repeat(1_048_576)}`);
    expect((await refusalOf(service.rebill(file, out, { onProgress }))).message).toContain('at most 1,048,576 rows');
    expect([existsSync(out), onProgress.mock.calls]).toEqual([false, []]);
  });

  test('and so is a stream, at that row', async () => {
    const encoder = await encoderFor('xlsx', [{ title: 'a' }]);
    for (let row = 1; row < LIMITS.worksheetRows; row++) encoder.endRow();
    expect(() => encoder.endRow()).toThrow('at most 1,048,576 rows');
  });
});
