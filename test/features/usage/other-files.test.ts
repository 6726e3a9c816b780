import { join } from 'node:path';
import { readActualTemperatures } from '../../../src/features/bills/temperature-file';
import { GivenFile } from '../../../src/platform/given-file';
import { refusalOf, shippedLedger } from '../../support/ledger';

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));

describe('weather', () => {
  const BILL = { class: '2', from: '2020-12-15', to: '2021-01-14', therms: 129, hddNormal: 600 };
  const bill = (name, more = {}) => ledger.bill({ ...BILL, weatherActual: join(__dirname, 'fixtures', name), ...more });
  const means = async (header, rows, settings = {}) => {
    const text = [header, ...rows.map((row, at) => (/\d/.test(row) ? `2021-01-0${at + 1},${row}` : row))].join('\n');
    return Object.values(await readActualTemperatures(new GivenFile(Buffer.from(text), 't.csv'), settings));
  };

  test('is read under ordinary titles', async () => {
    expect((await bill('weather-titles.csv')).weather.hddActual).toBe('557.5');
  });

  test('in tenths of a °C is refused until the unit is given', async () => {
    expect((await refusalOf(bill('celsius.csv'))).message).toMatch(/°C.*weatherUnit/);
    expect((await bill('celsius.csv', { weatherUnit: 'tenths-C' })).weather.hddActual).toBe('570.15');
  });

  test.each([
    ['Date/Time,Max Wind,Max Temp (°C),Min Temp (°C)', ['30,10,0'], undefined],
    ['time,temperature_2m_mean (°C)', ['5'], 'f'],
    ['date,tmax,tmin', [',°C,°C', '10,0'], undefined],
    ['date,tmax,tmin', ['10,0'], 'c'],
    ['date,tmax,tmin', ['100,0'], 'tenths-c'],
    ['date,High (F),Low (F)', ['50,32'], 'c'],
  ])('%s of %j, given %s, is 41 °F', async (header, rows, weatherUnit) => {
    expect(await means(header, rows, { weatherUnit })).toEqual(['41']);
  });

  test.each([
    ['whole °C in winter', ['7,1', '9,-1', '5,0']],
    ['a dry winter in °C', ['12,-8', '20,2', '9,-13']],
    ['a warm winter in °C', ['24,12', '22,11', '25,14']],
    ['mild days in tenths', ['56,22', '50,28', '61,33']],
  ])('with no unit, %s is refused', async (_, rows) => {
    expect((await refusalOf(means('date,tmax,tmin', rows))).message).toContain('°C');
  });

  test("a hard winter in NOAA's whole °F is not", async () => {
    expect(await means('DATE,STATION,TMAX,TMIN', ['A,12,-8', 'A,20,2', 'A,9,-13'])).toEqual(['2', '11', '-2']);
  });

  test('takes its unit from a column, and -99 for no reading', async () => {
    expect(await means('date,high,low,unit', ['10,0,C', '10,-99,C'])).toEqual(['41']);
  });
});

describe("commas in a model's list", () => {
  const amortize = (list) => ledger.amortize({ text: `balance: 10000\ninterest: 0\ntherms: ${list}` });

  // 10,000 / 293,850, and 10,000 / 600.
  test.each([
    ['[120,500, 98,250, 75,100]', '0.03403'],
    ['[100,200,300]', '16.66667'],
  ])('%s is three months', async (list, rate) => {
    expect((await amortize(list)).rate).toBe(rate);
  });

  test.each(['[100, 200,300, 400]', '[12,000]'])('%s is refused', async (list) => {
    expect((await refusalOf(amortize(list))).message).toContain('comma');
  });
});
