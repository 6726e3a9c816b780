// The fixtures are billed on the shipped book. Inline files are billed on R, which pays $10.00 and $0.90 a therm.
import { join } from 'node:path';
import { addDays } from '../../../events/values/calendar';
import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { cellsOf, lines, rebillRows } from '../rebill/support';

let ledger, shipped;
beforeAll(async () => ([ledger, shipped] = [await ledgerWith([RATE_CASE]), await shippedLedger()]));
const fixture = (name) => join(__dirname, 'fixtures', name);
const read = (content, options = {}) => rebillRows(ledger, content, { class: 'R', ...options });
const bills = async (content, options = {}) => cellsOf((await read(content, options)).rows, 'from', 'to', 'total');
const declaredFields = ({ columns }) => Object.fromEntries(columns.map(({ title, field }) => [title, field]));
const JUNE = '2022-05-31,2022-06-30';
const JULY = '2022-06-30,2022-07-31';

test.each([
  ['hourly-feed.xml', { rows: 1, errors: 0, therms: '18', total: '24.33' }],
  ['day-interval.csv', { rows: 1, errors: 0, therms: '62', total: '64.25' }],
  ['unit-column.xlsx', { rows: 2, errors: 0, therms: '42', total: '54.11' }, { unit: 'therms' }],
  ['repeated-bill.csv', { overlaps: 2, gaps: 0 }],
  ['other-service.csv', { total: '26.15', leftOut: [{ kind: 'other-service', rows: 1, firstLine: 3 }] }],
  ['dual-fuel-total.csv', { total: '21.61', billed: { matching: 1 } }],
  ['period-ignored.csv', { rows: 2, errors: 0, therms: '46', total: '57.74' }],
  ['site-column.csv', { rows: 4, errors: 2, total: '61.37', gaps: 0 }],
  ['usage-summary.xml', { rows: 2, errors: 0, therms: '39', total: '51.38', billed: { matching: 1 } }],
  ['portfolio-manager.xlsx', { rows: 2, errors: 0, therms: '75', total: '84.05' }],
  ['period-cell.csv', { rows: 2, errors: 0, therms: '35', total: '47.76' }],
  ['column-titles.xlsx', { rows: 2, errors: 0, therms: '63', total: '73.16' }, { thermFactor: '1.05' }],
  ['bill-date.csv', { rows: 3, errors: 1, total: '36.87' }],
  ['month-rows.csv', { rows: 2, errors: 0, therms: '35', total: '47.76' }],
  ['energy-units.xml', { rows: 1, errors: 0, therms: '27', total: '32.50' }],
  ['footer-rows.csv', { rows: 2, errors: 0, therms: '35', total: '47.76', leftOut: [{ kind: 'totals', rows: 3 }] }],
  ['blank-cost.csv', { rows: 2, errors: 0, therms: '35', total: '47.76' }],
  ['marked-usage.csv', { rows: 2, errors: 0, therms: '35', total: '47.76' }],
])('%s', async (name, expected, ...[options]) => {
  const given = { class: '2', ...(typeof options === 'object' && options) };
  expect(await shipped.rebill(fixture(name), scratchPath('out.csv'), given)).toMatchObject(expected);
});

test('a payables sheet needs a map only for the label that two classes fit, and its cancel row nets', async () => {
  const ask = (...flags) =>
    ratebook(['rebill', fixture('payables.csv'), '--out', scratchPath('out.csv'), '--json', ...flags]);
  const { json: first } = await ask();
  expect(first.firstErrors[0].error).toMatch(/32CSF or 32ISF\? .*--class-map/);
  expect(Object.fromEntries(first.classLabels.map((it) => [it.label, it.class]))).toEqual({
    '3 Commercial': '03CSF',
    'Sch 3 Comm': '03CSF',
    '3C': '03CSF',
    '31 Commercial Firm Sales': '31CSF',
    C31SF: '31CSF',
    'Rate 32 Firm Sales': null,
  });
  const { json } = await ask('--class-map', 'rate 32 firm sales=32CSF');
  // The sheet's subtotals add up to 86,933.5, and the duplicate is in them.
  expect(json).toMatchObject({ rows: 39, errors: 0, therms: '86933.5', overlaps: 1, gaps: 0 });
  expect(declaredFields(json)).toMatchObject({ 'Acct #': 'account', 'Gas Charges': 'billed', 'Invoice Total': null });
  expect(json.notes.join()).toContain(
    '"Franchise Fee", "Public Purpose", "Late Fee", "Invoice Total" were not compared',
  );
});

describe('columns', () => {
  const FILE = lines('Opened,Closed,Qty,Therms,Paid,Amount', `${JUNE},10,99,19.00,5.00`);

  test('can be chosen by title or by number, and put out', async () => {
    expect((await refusalOf(read(FILE))).message).toMatch(/no column for "to".*columns/);
    const { rows, summary } = await read(FILE, { columns: ['from=opened,to=#2', 'therms=Qty', 'billed=Paid'] });
    expect(cellsOf(rows, 'total', 'verdict')).toEqual(['19.00 matches']);
    expect(summary.columns.slice(3)).toEqual([
      { title: 'Therms', field: null, holds: 'usage' },
      { title: 'Paid', field: 'billed', holds: null },
      { title: 'Amount', field: null, holds: 'money' },
    ]);
    const columns = { from: 'Opened', to: 'Closed', billed: 'none' };
    expect((await read(FILE, { columns })).summary.billed).toBeNull();
  });

  test.each([
    [{ biled: 'Paid' }, 'Did you mean'],
    [{ to: 'Closed', billed: 'Payed' }, 'no column for "Payed"'],
  ])('%j is refused', async (columns, reason) => {
    expect((await refusalOf(read(FILE, { columns }))).message).toContain(reason);
  });

  test.each([
    ['Svc Beg Dt,Svc Thru Dt,$/Therm,Net Gas Use (therms),Previous Read,Bill To', 'start end - therms - -'],
    ['Prior Reading Date,Curr Read Dt,BTU,Energy (kBtu),Therms/Day,Date', 'from to - usage - -'],
  ])('are known by their words: %s', async (header, fields) => {
    const { summary } = await read(lines(header, `${JUNE},1,2,3,4`, `${JULY},1,2,3,4`));
    expect(cellsOf(summary.columns, 'field').join(' ')).toBe(fields);
  });

  test('an account number comes before a site, and two meters of a site do not overlap', async () => {
    const file = lines('Site,Acct No,Meter Name,from,to,therms', `Depot,7,Gas 1,${JUNE},1`, `Depot,7,Gas 2,${JUNE},1`);
    const { summary } = await read(file);
    expect([declaredFields(summary)['Acct No'], summary.overlaps]).toEqual(['account', 0]);
  });

  test('a total beside electric charges is not the gas bill', async () => {
    const { summary } = await read(lines('from,to,therms,Electric Cost,Total Charges', `${JUNE},10,70.00,89.00`));
    expect([summary.billed, summary.notes.join()]).toEqual([null, expect.stringContaining('"Total Charges" were not')]);
  });
});

test.each([
  ['When,Date,Therms', '"Dec 14 - Jan 13, 2023",2023-01-20', '2022-12-14 2023-01-13'],
  ['Period,Therms', '2022-06-14-2022-07-13', '2022-06-14 2022-07-13'],
  ['Service Dates,Therms', '6/14/22 to 7/13/22', '2022-06-14 2022-07-13'],
  ['Period,Therms', '2022-06', '2022-05-31 2022-06-30'],
  ['Date,Therms', 'June 2022', '2022-05-31 2022-06-30'],
  ['Month,Therms', '6/1/2022', '2022-05-31 2022-06-30'],
  ['Year,Month,Therms', '2022,Jun', '2022-05-31 2022-06-30'],
  ['Year,Month,Therms', '2022,6', '2022-05-31 2022-06-30'],
])('%s with %s is one period', async (header, cells, period) => {
  expect(await bills(lines(header, `${cells},10`), { dates: 'read' })).toEqual([`${period} 19.00`]);
});

test.each([
  ['from,to', ' 00:00'],
  ['Start Date,End Date', ''],
  ['Interval Start,Interval End', ' 07:00'],
])('a day under %s, from one morning to the next, has the date of its start', async (header, time) => {
  const days = Array.from({ length: 30 }, (_, at) => [at, at + 1].map((it) => addDays('2022-06-01', it) + time));
  expect(await bills(lines(`${header},therms`, ...days.map((day) => `${day},1`)))).toEqual([
    '2022-05-31 2022-06-30 37.00',
  ]);
});

describe('units', () => {
  test.each([
    ['usage,Measured In', '1000,kBtu (thousand Btu)'],
    ['usage,uom', '0.001,MCF(million cubic feet)'],
    ['usage,uom', '1,MBtu/MMBtu (million Btu)'],
    ['Usage (cubic feet)', '1000'],
    ['usage', '1 Dth'],
    ['therms', '10 E'],
    ['therms', '10 therms*'],
    ['therms', '10 (est.)'],
  ])('%s of %s is ten therms, whatever the setting says', async (titles, cells) => {
    const file = lines(`from,to,${titles}`, `${JUNE},${cells}`);
    expect((await read(file, { unit: 'ccf', thermFactor: 1 })).summary).toMatchObject({ therms: '10', total: '19.00' });
  });

  test('a dollar amount does not settle what 42.000 is between semicolons', async () => {
    expect((await refusalOf(read('from;to;therms;cost\n2022-05-31;2022-06-30;42.000;$1.00'))).field).toBe('decimal');
  });

  test('a row of units settles it', async () => {
    expect((await read(lines('from,to,usage', ',,(Dth)', `${JUNE},1`))).summary.therms).toBe('10');
  });

  test.each([
    ['therms,unit', '10,therms', '10,CCF'],
    ['therms,unit', '10,therms', '500,kWh'],
    ['usage,unit', '10,therms', '500,gallons'],
    ['therms', '10', '10 CCF'],
  ])('under %s, %s is billed and %s is not', async (titles, good, bad) => {
    const { summary } = await read(lines(`from,to,${titles}`, `${JUNE},${good}`, `${JULY},${bad}`));
    expect(summary).toMatchObject({ total: '19.00', errors: 1 });
  });
});

describe('rows that are no gas bills', () => {
  const [HEADER, ...ROWS] = ['from,to,therms', `${JUNE},10`, `${JULY},20`];

  test.each([
    ['totals', [',,30']],
    ['totals', ['Average,,15']],
    ['text', ['* Estimated, since the gate was locked, twice, in July']],
    ['other-service', ['from,to,kWh', `${JUNE},500`]],
    ['other-service', ['Electricity', HEADER, `${JUNE},500`]],
  ])('are counted as %s: %j', async (kind, more) => {
    const { summary } = await read(lines(HEADER, ...ROWS, ...more));
    expect(summary).toMatchObject({ rows: 2, errors: 0, therms: '30', overlaps: 0 });
    expect(summary.leftOut.at(-1)).toMatchObject({ kind, rows: 1 });
  });

  test.each([[[',,31']], [['from,to,CCF', '2022-07-31,2022-08-31,5']]])('but %j is an error', async (more) => {
    expect((await read(lines(HEADER, ...ROWS, ...more))).summary).toMatchObject({ errors: 1, total: '47.00' });
  });

  test('a total is left out where it has dates, and in a file with none', async () => {
    const dated = lines(`account,${HEADER}`, ...ROWS.map((row) => `a,${row}`), 'a Total,2022-05-31,2022-07-31,30');
    expect((await read(dated)).summary.therms).toBe('30');
    const undated = lines('account,therms', 'a,10', 'Total,10');
    expect((await read(undated, { from: '2022-05-31', to: '2022-06-30' })).summary.therms).toBe('10');
  });

  test.each([
    ['after its bill', ['10,19.00,', '-10,,', '20,28.00,']],
    ['before its bill', ['-10,(19.00),', '10,19.00,', '20,28.00,']],
    ['with its usage unsigned', ['10,19.00,', '10,-19.00,Reversal', '20,28.00,']],
  ])('a cancel row nets %s', async (_, rows) => {
    const { summary } = await read(lines('from,to,therms,billed,note', ...rows.map((row) => `${JUNE},${row}`)));
    expect(summary).toMatchObject({ errors: 0, therms: '20', total: '28.00' });
  });
});

test('a label is known by its name only where one class fits', async () => {
  const labels = ['Residential', '3 Industrial', 'Sch. 3', 'Commercial', '31 non-firm', 'a, b'];
  const file = lines('class,from,to,therms', ...labels.map((label) => `"${label}",2021-07-01,2021-07-31,1`));
  const { summary } = await rebillRows(shipped, file, { classMap: 'a, b=2,commercial=3CSF' });
  expect(cellsOf(summary.classLabels, 'class')).toEqual(['-', '03ISF', '-', '03CSF', '-', '2']);
});

test('a file with one date a row is refused past its limit', async () => {
  const rows = Array.from({ length: 200_001 }, (_, at) => `${at >> 1},2022-0${5 + (at & 1)}-15,1`);
  expect((await refusalOf(read(`account,read date,therms\n${rows.join('\n')}`))).message).toContain('200000 rows');
});

describe('the order of day and month', () => {
  const SUMMER = ['2022-06-10 2022-07-09 19.00', '2022-07-09 2022-08-08 19.00'];

  test.each([
    ['from,to,therms', '06/10/2022,07/09/2022,10', '07/09/2022,08/08/2022,10'],
    ['from,to,therms', '10/06/2022,09/07/2022,10', '09/07/2022,08/08/2022,10'],
    ['read date,therms', '06/10/2022,10', '07/09/2022,10', '08/08/2022,10'],
  ])('is the one that makes valid periods: %s %s', async (...file) => {
    expect((await bills(lines(...file))).slice(-2)).toEqual(SUMMER);
  });

  test.each([
    ['from,to,therms', '01/01/2022,06/01/2022,10'],
    ['read date,therms', '08/08/2022,10', '07/09/2022,10', '06/10/2022,10'],
    ['month,therms', '2/3/2022,10', '3/4/2022,10'],
  ])('is asked for where both do: %s %s', async (...file) => {
    expect((await refusalOf(read(lines(...file)))).field).toBe('dateOrder');
  });
});

test.each(['Jun22', '2022M06', '6.2022'])('%s is a month', async (month) => {
  expect(await bills(lines('month,therms', `${month},10`))).toEqual(['2022-05-31 2022-06-30 19.00']);
});

test('"from" is a day of service where every row starts the day after the last', async () => {
  const file = lines(
    'from,to,therms',
    '2022-05-01,2022-05-31,10',
    '2022-06-01,2022-06-30,10',
    '2022-07-01,2022-07-31,10',
  );
  expect((await bills(file))[1]).toBe('2022-05-31 2022-06-30 19.00');
});

test('1.234 is in doubt between tabs, where the day comes first', async () => {
  expect((await refusalOf(read('from\tto\ttherms\n31.05.2022\t30.06.2022\t1.234'))).field).toBe('decimal');
});
