import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readDeterminants } from '../../src/features/rate-case/determinants';
import { GivenFile } from '../../src/platform/given-file';
import { judgeColumn } from '../../src/tables/column-content';
import writeXlsxFile from 'write-excel-file/node';

const read = (content) => readDeterminants(new GivenFile(Buffer.from(content), 'd.csv'));

test.each([
  ['Average Temperature', '61.5', null],
  ['Number of Meters', '2', null],
  ['Portfolio Manager ID', '71', null],
  ['Heating Degree Days', '412', null],
  ['Clerk', 'Al', null],
  ['Weather Adjustment Charge', '3.10', 'money'],
  ['elecbill', '60.00', 'money'],
  ['kWh', '900', 'usage'],
  ['Paid On', '7/1/2021', 'dates'],
  ['Temperature Factor', '1.01', 'figures'],
  ['Meter K', '10', 'figures'],
])('%s with %s holds %s', (title, cell, content) => expect(judgeColumn(title, [cell])).toBe(content));

describe('determinants', () => {
  const data = [
    ['class', 'therms'],
    ['R', 100],
  ];

  test.each([
    ['class,therms,Normalization\nR,100,1.04', '"Normalization" holds figures'],
    ['Sales in thousands of therms\nclass,volume\nR,100', 'may scale'],
  ])('%j are refused', (text, reason) => expect(read(text)).rejects.toThrow(reason));

  test('may have a line number and revenue', async () => {
    expect((await read('Line No,class,therms,Revenue\n1,R,100,90.00')).rows).toHaveLength(1);
  });

  test('are refused on two worksheets, or with a hidden row', async () => {
    const two = await writeXlsxFile(['2020', '2021'].map((sheet) => ({ sheet, data }))).toBuffer();
    await expect(read(two)).rejects.toThrow('"2021" has these columns too');
    const parts = unzipSync(await writeXlsxFile(data).toBuffer());
    const path = 'xl/worksheets/sheet1.xml';
    parts[path] = strToU8(strFromU8(parts[path]).replace('<row r="2"', '<row r="2" hidden="1"'));
    await expect(read(zipSync(parts))).rejects.toThrow('hidden rows');
  });
});
