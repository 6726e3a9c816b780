// The fixtures are billed on the shipped book. Inline files are billed on R, which pays $10.00 and $0.90 a therm.
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { addDays } from '../../../events/values/calendar';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { cellsOf, lines, rebillRows } from '../rebill/support';

let ledger, shipped;
beforeAll(async () => ([ledger, shipped] = [await ledgerWith([RATE_CASE]), await shippedLedger()]));
const fixture = (name) => join(__dirname, 'fixtures', name);
const read = (content, options = {}) => rebillRows(ledger, content, { class: 'R', ...options });
const summary = async (content, options = {}) => (await read(content, options)).summary;
const JUNE = '2022-05-31,2022-06-30';
const JULY = '2022-06-30,2022-07-31';

test.each([
  ['pressure-factor.csv', { therms: '189', total: '179.48' }],
  ['gas-on-later-sheet.xlsx', { rows: 2, total: '61.37' }],
  ['annotated-titles.csv', { total: '61.37', overlaps: 0 }],
  ['gas-bill-column.csv', { total: '26.15', billed: { matching: 1 } }],
  ['split-date.csv', { rows: 2, total: '47.76' }],
  ['repeated-title.csv', { total: '26.15', billed: { matching: 1 } }],
  ['potable-rows.csv', { rows: 1, total: '26.15', leftOut: [{ kind: 'other-service', rows: 1 }] }],
  ['meter-id.csv', { rows: 4, overlaps: 0, billed: { matching: 4 } }],
])('%s', async (name, expected) => {
  const found = await shipped.rebill(fixture(name), scratchPath('out.csv'), { class: '2' });
  expect(found).toMatchObject({ errors: 0, ...expected });
});

test('meters that differ only by id are not accused of duplicates', async () => {
  const { accounts } = await shipped.review(fixture('meter-id.csv'), { class: '2' });
  expect(accounts.map(({ findings }) => findings)).toEqual([[], []]);
});

describe('a running total', () => {
  const series = (title, step, values) =>
    lines(`date,${title}`, ...values.map((value, at) => `${addDays('2022-01-15', at * step)},${value}`));

  test('is refused by the file that was billed at $113,415.74', async () => {
    const asked = shipped.rebill(fixture('running-total.csv'), scratchPath('out.csv'), { class: '2' });
    expect((await refusalOf(asked)).field).toBe('notCumulative');
  });

  test.each([
    [30, [4002, 4100, 4180, 4210]],
    [-30, [4210, 4180, 4100, 4002]],
    [1, [2, 5, 7, 11, 12, 15, 19]],
    [30, [150, 280, 370, 430, 460, 480, 495, 510, 530, 580, 690, 840, 140, 270]],
  ])('is refused at %d days a row: %j', async (step, values) => {
    expect((await refusalOf(read(series('therms', step, values)))).field).toBe('notCumulative');
  });

  const withElectricity = (gas, electricity) =>
    lines(
      'account,type,date,usage,unit',
      ...gas.flatMap((therms, at) => {
        const date = addDays('2022-01-15', at * 30);
        return [`a,Gas,${date},${therms},therms`, `a,Electric,${date},${electricity[at]},kWh`];
      }),
    );

  test('is judged by the rows of gas alone', async () => {
    const [register, usage] = [
      [4002, 4100, 4180, 4210],
      [90, 60, 75, 20],
    ];
    expect((await refusalOf(read(withElectricity(register, usage)))).field).toBe('notCumulative');
    expect((await summary(withElectricity(usage, register))).therms).toBe('245');
  });

  test('is not an autumn, or what the user says is usage', async () => {
    expect((await summary(series('total therms', 30, [15, 18, 25, 60, 110, 150]))).rows).toBe(6);
    expect((await summary(series('therms', 1, [100, 101, 102, 103]), { notCumulative: true })).therms).toBe('406');
  });
});

describe('a column that may qualify the usage', () => {
  const FACTOR = { thermFactor: 1 };

  test.each([
    ['ccf,Multiplier', '10,10'],
    ['ccf,Meter Constant', '10,x10'],
    ['ccf,Dial K', '10,100'],
    ['Billed CCF,Pressure Factor', '10,1.13'],
    ['therms,Pressure Factor', '10,1.13'],
    ['therms,Tenant %', '10,40%'],
    ['therms,Adjustment (therms)', '10,-4'],
    ['therms,', '10,7'],
    ['therms,Unbilled Therms', '10,4'],
    ['therms,Total Therms', '10,14'],
    ['Usage (CCF),Gas Usage (CCF)', '4,10'],
  ])('is a question: %s', async (titles, cells) => {
    const refusal = await refusalOf(read(lines(`from,to,${titles}`, `${JUNE},${cells}`), FACTOR));
    expect(refusal).toMatchObject({ code: 'unread-column', field: 'ignore' });
  });

  test('is applied or passed over as the user answers', async () => {
    const file = lines('from,to,therms,Mult', `${JUNE},10,10`, `${JULY},10,`);
    expect(await summary(file, { columns: { multiplier: 'Mult' } })).toMatchObject({ therms: '110', total: '119.00' });
    expect(await summary(file, { ignore: 'mult' })).toMatchObject({ therms: '20', total: '38.00' });
  });

  test.each([
    ['Prior Read,Present Read,Multiplier,CCF', '4100,4101,10,10'],
    ['Prior Read,Present Read,Pressure Factor,CCF', '4100,4105,2,10'],
    ['CCF,Multiplier,Pressure Factor,BTU Factor,Therms', '1,10,0.9,1.1,10'],
    ['therms,Multiplier,Average Temp,Invoice No,Late Fee', '10,1,55.5,8841,2.50'],
    ['Fund,Dept,Cost Ctr,Vendor,Check,therms', '100,4210,77,100234,10231,10'],
    ['therms,Therms Last Year,% Change,CO2e (kg),Year Built', '10,12,-17%,53,1978'],
    ['Therms,Billed Therms', '9,10'],
    ['Firm Therms,Interruptible Therms,Total Therms,Therm Rate', '4,6,10,0.9'],
    ['CCF,Corrected CCF,Pressure Factor', '9,10,1.11'],
    ['Water Usage (CCF),Gas Usage (CCF)', '4,10'],
    ['CCF,Therm Multiplier', '8,1.25'],
  ])('is none where the file accounts for it: %s', async (titles, cells) => {
    expect((await summary(lines(`from,to,${titles}`, `${JUNE},${cells}`), FACTOR)).therms).toBe('10');
  });

  test('stops its own row, where the first rows gave no sign', async () => {
    const rows = Array.from({ length: 150 }, (_, at) => `a${at},${JUNE},10,${at === 140 ? 10 : 1}`);
    expect(await summary(lines('account,from,to,therms,K', ...rows))).toMatchObject({
      errors: 1,
      firstErrors: [{ line: 142 }],
    });
  });

  test.each(['Meter multiplier,10', 'Usage in hundreds'])('may be a line above the table: %s', async (line) => {
    expect((await refusalOf(read(lines(line, 'from,to,therms', `${JUNE},10`)))).message).toContain('may scale');
  });

  test('never changes a bill in silence, whatever its title, figures and place', async () => {
    const files = [
      ['from,to,therms', `${JUNE},10`, `${JULY},20`],
      ['account,start date,end date,usage,unit,cost', `a,${JUNE},10,CCF,19.00`, `a,${JULY},5,CCF,14.50`],
      ['read date,days,therms', '6/30/2022,30,10', '7/31/2022,31,7'],
      ['date,therms', '2022-06-01,3', '2022-06-02,1', '2022-06-03,2'],
      ['month,year,dth', '6,2022,1', '7,2022,2'],
    ];
    const bills = async (rows) => cellsOf((await read(lines(...rows), FACTOR)).rows, 'from', 'to', 'therms', 'total');
    const expected = await Promise.all(files.map(bills));
    const unknown = fc.stringMatching(/^[zqx][aeiou][zqxvk]{2,5}$/);
    const known = fc.constantFrom(
      '',
      'usage',
      'therms',
      'gas',
      'meter',
      'total',
      'date',
      'factor',
      'billed',
      'days',
      'to',
    );
    const figure = fc.oneof(
      fc.nat(50_000),
      fc.nat(3000).map((it) => (it / 1000).toFixed(3)),
    );
    const column = fc.record({
      word: unknown,
      beside: known,
      first: fc.boolean(),
      place: fc.nat(6),
      cells: fc.array(figure, { minLength: 3, maxLength: 3 }),
    });
    let asked = 0;
    await fc.assert(
      fc.asyncProperty(fc.nat(files.length - 1), column, async (which, { word, beside, first, place, cells }) => {
        const title = (first ? `${word} ${beside}` : `${beside} ${word}`).trim();
        const widened = files[which].map((row, at) =>
          row
            .split(',')
            .toSpliced(place, 0, at === 0 ? title : String(cells[at - 1]))
            .join(),
        );
        const outcome = await bills(widened).catch((error) => error);
        if (Array.isArray(outcome)) return void expect(outcome).toEqual(expected[which]);
        expect(outcome.message).toContain(`"${title}"`);
        asked++;
      }),
      { seed: 25, numRuns: 150 },
    );
    expect(asked).toBeGreaterThan(30);
  });
});

test.each(['Service Point Ref', 'Sub Acct Ref', 'SA ID', 'MPRN', 'Site'])(
  '%s tells two meters of an account apart',
  async (title) => {
    const file = lines(`account,${title},from,to,therms`, `a,71,${JUNE},10`, `a,72,${JUNE},10`, `a,72,${JUNE},10`);
    expect((await summary(file)).overlaps).toBe(1);
  },
);

describe('water', () => {
  test.each([
    ['Commodity', 'Gas', 'Irrigation'],
    ['Meter Type', 'Natural Gas', 'Potable: Mixed Indoor/Outdoor'],
    ['Meter Name', 'Water heater', 'Water Meter 2'],
  ])('is left out by its %s', async (title, gas, water) => {
    const file = lines(`${title},from,to,ccf`, `${gas},${JUNE},10`, `${water},${JUNE},40`);
    expect(await summary(file, { thermFactor: 1 })).toMatchObject({
      total: '19.00',
      errors: 0,
      leftOut: [{ rows: 1 }],
    });
  });

  test('or any service that is not known is never billed as gas', async () => {
    const file = lines('service,from,to,ccf', `Gas,${JUNE},10`, `Fire line,${JUNE},40`);
    expect(await summary(file, { thermFactor: 1 })).toMatchObject({ total: '19.00', errors: 1 });
  });

  test.each(['Vendor', 'GL Description'])('in CCF is not billed where only its %s mentions it', async (title) => {
    const file = lines(`${title},from,to,ccf`, `City Gas & Water,${JUNE},10`, `City Water Bureau,${JULY},40`);
    expect(await summary(file, { thermFactor: 1 })).toMatchObject({ total: '19.00', errors: 1 });
  });

  test.each(['Department', 'Site'])('may be a %s that burns therms', async (title) => {
    const file = lines(`${title},from,to,therms`, `Water,${JUNE},10`, `Sewer,${JULY},20`);
    expect(await summary(file)).toMatchObject({ total: '47.00', leftOut: [] });
  });

  test('alone is refused, unless the user says that it is gas', async () => {
    const file = lines('Service,Water', 'Account,1', 'from,to,ccf', `${JUNE},10`);
    expect((await refusalOf(read(file, { thermFactor: 1 }))).code).toBe('no-gas');
    expect((await summary(file, { thermFactor: 1, columns: { service: 'none' } })).total).toBe('19.00');
  });
});

test.each([
  ['Status', 'Paid', 'Void'],
  ['Basis', 'Actual', 'Forecast'],
  ['Currency', 'USD', 'CAD'],
  ['Currency', 'US Dollars', 'Canadian Dollar'],
  ['Status', 'Paid', 'VOID - reissued'],
  ['Quality', 'Good', 'Missing'],
  ['Entry Type', 'Invoice', 'Accrual'],
  ['Is Cancelled', 'N', 'Y'],
])('a row whose %s is not %s but %s is not billed', async (title, plain, mark) => {
  const file = `from,to,therms,amount,${title}\n${JUNE},10,19.00,${plain}\n${JULY},20,28.00,${mark}\n`;
  expect(await summary(file)).toMatchObject({
    total: '19.00',
    firstErrors: [{ error: expect.stringContaining(mark) }],
  });
  expect(await summary(file, { ignore: [title] })).toMatchObject({ total: '47.00', errors: 0 });
});

test('a cancelled payment plan voids no bill, and a dash for an amount reverses none', async () => {
  const file = lines('from,to,therms,amount,Autopay,Status', `${JUNE},10,-,Cancelled,Paid`, `${JULY},20,28.00,On,Void`);
  expect(await summary(file)).toMatchObject({ total: '19.00', firstErrors: [{ line: 3 }] });
});

test.each([
  ['Customer Charge,Gas Charge,Total', '10.00,9.00,19.00', 'Total'],
  ['Gas Cost,Delivery Charge,Bill Amt', '4.00,15.00,19.00', 'Bill Amt'],
  ['Customer Charge,Supply Charge,Gas Charges,Total', '10.00,9.00,19.00,20.00', 'Gas Charges'],
  ['Cost,Total Amount', '0.9000,19.00', 'Total Amount'],
  ['Customer Charge,Gas Charge', '10.00,9.00', undefined],
])('of %s, only the whole gas bill is compared', async (titles, cells, whole) => {
  const { columns } = await summary(lines(`from,to,therms,${titles}`, `${JUNE},10,${cells}`));
  expect(columns.find(({ field }) => field === 'billed')?.title).toBe(whole);
});

test.each([
  [`Commodity,from,to,therms\nNatural Gas,${JUNE},20\nWater,${JUNE},40\n`, '26.15'],
  [`Account,Asset Tag,from,to,therms\nA,North,${JUNE},20\nA,South,${JUNE},20\n`, '52.30'],
  ['Yr,Mo,Day,Days,therms\n2021,7,30,30,20\n', '26.15'],
])('%j is read with no setting', async (text, total) => {
  const { summary } = await rebillRows(shipped, text.replaceAll('2022', '2021'), { class: '2' });
  expect(summary).toMatchObject({ total, errors: 0, overlaps: 0 });
});

describe('a workbook', () => {
  const worksheet = (sheet, title, ...used) => ({
    sheet,
    data: [['from', 'to', title], ...used.map((amount, at) => [...[JUNE, JULY][at].split(','), amount])],
  });
  const edited = (bytes, path, edit) => {
    const parts = unzipSync(bytes);
    return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
  };

  test('with gas on two worksheets is refused until one is chosen', async () => {
    const bytes = await writeXlsxFile([worksheet('North', 'therms', 10), worksheet('South', 'therms', 20)]).toBuffer();
    expect(await refusalOf(read(bytes))).toMatchObject({
      field: 'sheet',
      message: expect.stringContaining('"North", "South"'),
    });
    expect((await summary(bytes, { sheet: 'South' })).total).toBe('28.00');
  });

  test.each([
    ['Water', 'CCF', [40]],
    ['Sheet1', 'kWh', [900]],
    ['Template', 'therms', []],
  ])('has its gas read after %s in %s', async (name, title, used) => {
    const bytes = await writeXlsxFile([worksheet(name, title, ...used), worksheet('Meter', 'therms', 10)]).toBuffer();
    expect((await summary(bytes)).total).toBe('19.00');
  });

  test('has its bills read, and not their summary', async () => {
    const totals = {
      sheet: 'Summary',
      data: [
        ['month', 'therms'],
        ['2022-06', 99],
      ],
    };
    expect((await summary(await writeXlsxFile([totals, worksheet('Bills', 'therms', 10)]).toBuffer())).total).toBe(
      '19.00',
    );
  });

  test.each([
    ['no-gas', 'Sewer', 'CCF'],
    ['ambiguous', 'Library', 'therms'],
  ])('is refused as %s with Water beside %s in %s', async (code, other, title) => {
    const bytes = await writeXlsxFile([worksheet('Water', title, 10), worksheet(other, title, 20)]).toBuffer();
    expect((await refusalOf(read(bytes, { thermFactor: 1 }))).code).toBe(code);
  });

  test('may list an old macro module, and says that it has hidden rows', async () => {
    const plain = await writeXlsxFile([worksheet('Gas', 'therms', 10, 20)]).toBuffer();
    const macro = '<sheet name="Module1" sheetId="9" state="veryHidden" r:id=""/></sheets>';
    const listed = edited(plain, 'xl/workbook.xml', (xml) => xml.replace('</sheets>', macro));
    const hidden = edited(listed, 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace('<row r="3"', '<row r="3" hidden="1"'),
    );
    expect(await summary(hidden)).toMatchObject({ therms: '30', notes: [expect.stringMatching(/hides.*: 1\./)] });
  });
});

test.each([
  ['Prior Read,Current Read,therms', '5/31/2022,6/30/2022,10'],
  ['Year,Month,Day,Days,therms', '2022,June,30,30,10'],
  ['Day,Month,Year,Days,therms', '30,6,22,30,10'],
  ['from,to,therms,Therms', `${JUNE},10,10.0`],
])('%s is June', async (...file) => {
  expect(cellsOf((await read(lines(...file))).rows, 'from', 'to', 'total')).toEqual(['2022-05-31 2022-06-30 19.00']);
});

test('a known download that was saved with the day first is not taken for daily readings', async () => {
  const file = lines(
    'Start Date,End Date,Usage/Quantity,Usage Units',
    '01/06/2022,01/07/2022,10,therms',
    '01/07/2022,01/08/2022,20,therms',
  );
  expect((await refusalOf(read(file))).field).toBe('dateOrder');
});

test.each([
  ['Flow Date,Hour Ending', (day, hour) => `${day},${hour + 1}`],
  ['Interval Start', (day, hour) => `${day} ${hour}:00`],
  ['Start Time,End Time', (day, hour) => `${day} ${hour}:00,${day} ${hour}:59`],
])('hours under %s are added up', async (titles, cells) => {
  const hours = Array.from(
    { length: 720 },
    (_, at) => `${cells(addDays('2022-06-01', Math.floor(at / 24)), at % 24)},1`,
  );
  expect(cellsOf((await read(lines(`${titles},therms`, ...hours))).rows, 'from', 'to', 'total')).toEqual([
    '2022-05-31 2022-06-30 658.00',
  ]);
});

test('a repeated title is refused at the row where its columns differ', async () => {
  const refusal = await refusalOf(read(lines('from,to,therms,therms', `${JUNE},10,10`, `${JULY},10,12`)));
  expect(refusal).toMatchObject({ code: 'repeated-column', faults: [{ line: 3 }] });
});

test.each([
  ['from,to', (day) => `${day}T15:00:00Z,${addDays(day, 1)}T15:00:00Z`],
  ['start,end', (day) => `${day} 9:00 AM,${addDays(day, 1)} 9:00 AM`],
  ['end date', (day) => `${addDays(day, 1)} 09:00`],
])('a gas day under %s has the date of its start', async (titles, cells) => {
  const days = Array.from({ length: 30 }, (_, at) => `${cells(addDays('2022-06-01', at))},1`);
  expect(cellsOf((await read(lines(`${titles},therms`, ...days))).rows, 'from', 'to')).toEqual([
    '2022-05-31 2022-06-30',
  ]);
});
