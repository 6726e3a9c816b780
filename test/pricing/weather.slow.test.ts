import Decimal from 'decimal.js';
import fc from 'fast-check';
import { readActualTemperatures, readNormalTemperatures } from '../../src/features/bills/temperature-file';
import { filing, RATE_CASE, rule, set } from '../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../support/ledger';
import { GivenFile } from '../../src/platform/given-file';

let shipped;
beforeAll(async () => (shipped = await shippedLedger()));

const JANUARY = { from: '2020-12-15', to: '2021-01-14' };

// Sheet 195-4: degree days, then equivalent therms and dollars for class 2 and for 03CSF.
const EFFECTS = `
  1 0.1632 0.09 0.6748 0.32      5 0.8159 0.47 3.3739 1.58      10 1.6318 0.94 6.7477 3.16
  15 2.4477 1.41 10.1216 4.74    20 3.2636 1.89 13.4954 6.32    25 4.0795 2.36 16.8693 7.89
  30 4.8954 2.83 20.2431 9.47    35 5.7113 3.30 23.6170 11.05   40 6.5272 3.77 26.9908 12.63
  45 7.3431 4.24 30.3647 14.21   50 8.1590 4.72 33.7385 15.79`
  .trim()
  .split(/\s{2,}/)
  .map((row) => row.split(' '));

test.each(EFFECTS)('the effects table at %s degree days', async (hdd, ...printed) => {
  const effect = async (code) =>
    (await shipped.bill({ class: code, ...JANUARY, therms: 500, hddNormal: hdd, hddActual: 0 })).weather;
  const [home, shop] = [await effect('2'), await effect('03CSF')];
  expect([home.equivalentTherms, home.adjustment, shop.equivalentTherms, shop.adjustment]).toEqual(printed);
});

test('the adjustment stays within its caps, and what is held back is deferred', async () => {
  const hdd = fc.integer({ min: 0, max: 1200 });
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 0, max: 9000 }), hdd, hdd, async (tenths, hddNormal, hddActual) => {
      const therms = new Decimal(tenths).div(10);
      const { weather } = await shipped.bill({
        class: '2',
        ...JANUARY,
        therms: therms.toFixed(),
        hddNormal,
        hddActual,
      });
      const limit = Decimal.min(12, therms.times('0.90732').div(4));
      const raw = new Decimal(hddNormal - hddActual).times('0.16318').times('0.57799');
      expect(therms.times(weather.perTherm).abs().lte(limit)).toBe(true);
      expect(weather.deferred).toBe(raw.minus(raw.clamp(limit.neg(), limit)).toDecimalPlaces(2).toFixed(2));
    }),
    { seed: 195, numRuns: 300 },
  );
});

describe('a margin change inside the period', () => {
  const weather = { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.2', cap: '12', 'cap-percent': '25' };
  const bill = async (change, hddNormal) => {
    const ledger = await ledgerWith([
      RATE_CASE,
      filing('warm', '2022-01-01', [rule('weather', weather, { classes: ['R'] })]),
      filing('new', '2023-01-01', [change]),
    ]);
    return ledger.bill({ class: 'R', from: '2022-12-25', to: '2023-01-24', therms: 100, hddNormal, hddActual: 0 });
  };

  test('splits the equivalent therms by days', async () => {
    // 10 therms: 2 at 0.50 and 8 at 0.60 make 5.80. Then 20 × 0.958 + 80 × 1.058 + 10.
    expect(await bill(set('base', '0.60000'), 50)).toMatchObject({ total: '113.80', weather: { perTherm: '0.05800' } });
  });

  test('limits each part', async () => {
    // 50 therms: 10 × 0.50 = 5.00 is cut to 25% of 20 × 0.90 = 4.50, and 40 × 0.10 = 4.00 stands.
    expect((await bill(set('base', '0.10000'), 250)).weather).toMatchObject({ adjustment: '8.50', deferred: '0.50' });
  });

  test('limits the whole', async () => {
    // The parts are cut to 4.50 and 12.00.
    expect((await bill(set('base', '0.60000'), 500)).weather.adjustment).toBe('12.00');
  });

  test('is not caused by a gas cost change', async () => {
    expect((await bill(set('commodity', '0.90000'), 50)).weather.adjustment).toBe('5.00');
  });
});

describe('temperature files', () => {
  const given = (name, text) => new GivenFile(Buffer.from(text), name);
  const noaa = (rows) =>
    given(
      'daily.csv',
      ['"STATION","NAME","DATE","PRCP","TMAX","TMIN"', ...rows.map((row) => `"X1","TOWN, OR US",${row}`)].join('\n'),
    );
  const request = { class: '2', from: '2021-01-01', to: '2021-01-04', therms: 100, hddNormal: 60 };

  test('count the service days below the set point', async () => {
    const actualTemperatures = await readActualTemperatures(
      noaa(['2021-01-01,0,10,0', '2021-01-02,0,45,34', '2021-01-03,,70,60', '2021-01-04,0.2,50,40']),
    );
    // 59 − 39.5, nothing, and 59 − 45; the base of 03CSF is a degree lower.
    expect((await shipped.bill({ ...request, actualTemperatures })).weather.hddActual).toBe('33.5');
    expect((await shipped.bill({ ...request, class: '03CSF', actualTemperatures })).weather.hddActual).toBe('31.5');
  });

  test('name a day that is absent or blank', async () => {
    const actualTemperatures = await readActualTemperatures(noaa(['2021-01-02,0,45,34', '2021-01-04,0,-9999,40']));
    expect((await refusalOf(shipped.bill({ ...request, actualTemperatures }))).message).toContain(
      '2021-01-03, 2021-01-04',
    );
  });

  test('give normals as published, or averaged over the years', async () => {
    expect(await readNormalTemperatures(given('n.csv', 'DATE,DLY-TAVG-NORMAL\n01-02,40.1\n01-03,40.2\n'))).toEqual({
      '01-02': '40.10',
      '01-03': '40.20',
    });
    expect(await readNormalTemperatures(noaa(['2019-01-02,0,50,40', '2020-01-02,0,45,34']))).toEqual({
      '01-02': '42.25',
    });
  });

  test.each([
    ['two stations', 'STATION,DATE,TMAX,TMIN\nA,2021-01-02,45,34\nB,2021-01-02,44,33\n', '2 stations'],
    ['degrees Celsius', 'DATE,TMAX,TMIN\n2021-07-02,28.3,14.4\n', '°C'],
    ['degrees Celsius in winter', 'DATE,TMAX,TMIN\n2021-01-02,7.2,1.1\n2021-01-03,8.9,-0.6\n', '°C'],
    ['tenths of a degree', 'DATE,TMAX,TMIN\n2021-07-02,283,144\n', 'tenths of a °C'],
  ])('refuse %s', async (_, text, reason) => {
    expect((await refusalOf(readActualTemperatures(given('t.csv', text)))).message).toContain(reason);
  });
});
