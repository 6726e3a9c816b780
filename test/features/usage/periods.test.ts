import { addDays } from '../../../events/values/calendar';
import { ACCOUNTS_KEPT, LastPeriods, ROWS_AHEAD } from '../../../src/features/usage/last-periods';
import { Scanner } from '../../../src/tables/scanner';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { cellsOf, lines, rebillRows } from '../rebill/support';

let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));
const read = (content, options = {}) => rebillRows(ledger, content, { class: 'R', ...options });

describe('gaps and overlaps', () => {
  const ROWS = [
    'a,2022-01-01,2022-01-31,1',
    'b,2022-01-05,2022-02-04,1',
    'a,2022-02-02,2022-03-04,1',
    'b,2022-02-01,2022-03-04,1',
    'a,2022-03-04,2022-04-03,1',
    ',2022-06-01,2022-07-01,1',
    ',2022-06-01,2022-07-01,1',
  ];

  test.each([
    ['oldest', ROWS, '- - gap overlap - - -'],
    ['newest', ROWS.toReversed(), '- - - - - overlap gap'],
  ])("are found between an account's rows, %s first, and the rows are still billed", async (_, all, marks) => {
    const { rows, summary } = await read(lines('account,from,to,therms', ...all));
    expect(cellsOf(rows, 'warnings').join(' ')).toBe(marks);
    expect(summary).toMatchObject({ gaps: 1, overlaps: 1, errors: 0 });
    expect(cellsOf(summary.firstBreaks, 'account', 'kind', 'firstDay', 'lastDay').sort()).toEqual([
      'a gap 2022-02-01 2022-02-02',
      'b overlap 2022-02-02 2022-02-04',
    ]);
  });

  test('a bill that is there twice is an overlap', async () => {
    expect((await read(lines('account,from,to,therms', ROWS[0], ROWS[0]))).summary.overlaps).toBe(1);
  });

  test('every account is remembered, up to the limit', () => {
    const last = new LastPeriods([0]);
    const swapAll = (first, count, from) => {
      const names = Array.from({ length: count }, (_, at) => `${first + at}\n`);
      const rows = new Scanner(',', '').scan(Buffer.from(names.join('')));
      return names.filter((_, row) => {
        if (row % ROWS_AHEAD === 0) last.lookAhead(rows, row, Math.min(count, row + ROWS_AHEAD));
        return last.add(row % ROWS_AHEAD, from + row, from + row + 1) && last.to === from + row;
      }).length;
    };
    expect([swapAll(1, ACCOUNTS_KEPT, 0), swapAll(1, 50_000, 1), last.hasForgotten]).toEqual([0, 50_000, false]);
    expect([swapAll(0, 1, 0), swapAll(0, 1, 1), last.hasForgotten]).toEqual([0, 1, true]);
  });
});

describe('daily readings', () => {
  const DAYS = Array.from({ length: 50 }, (_, at) => addDays('2022-01-10', at));
  const daily = (header, row, days = DAYS) => lines(header, ...days.flatMap(row));
  const ONE_DATE = daily('date,therms', (day) => `${day},0.1`);
  const bills = async (content, options = {}) =>
    cellsOf((await read(content, options)).rows, 'from', 'to', 'therms', 'total', 'error');
  const hours = (row) => (day) => [0, 6, 12, 18].map((hour) => row(day, hour));

  test.each([
    ['one date', ONE_DATE],
    ['newest first', daily('date,therms', (day) => `${day},0.1`, DAYS.toReversed())],
    ['read dates', daily('from,to,therms', (day) => `${addDays(day, -1)},${day},0.1`)],
    ['service dates', daily('start date,end date,therms', (day) => `${day},${day},0.1`)],
    ['a day count', daily('read date,days,therms', (day) => `${day},1,0.1`)],
    [
      "Opower's layout",
      daily(
        'TYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST,NOTES',
        (day) => `Gas,${day},00:00,23:59,0.1,therms,$0.09,`,
      ),
    ],
    [
      'hours',
      daily(
        'date,start time,therms',
        hours((day, hour) => `${day},${hour}:00,0.025`),
      ),
    ],
    [
      'timestamps',
      daily(
        'timestamp,therms',
        hours((day, hour) => `${day} ${hour}:00,0.025`),
      ),
    ],
    [
      'hours with a start and an end',
      daily(
        'start date,end date,therms',
        hours((day, hour) => `${day} ${hour}:00,${hour < 18 ? day : addDays(day, 1)} ${(hour + 6) % 24}:00,0.025`),
      ),
    ],
  ])('with %s are added up by calendar month', async (_, content) => {
    expect((await bills(content)).sort()).toEqual([
      '2022-01-09 2022-01-31 2.2 11.98 -',
      '2022-01-31 2022-02-28 2.8 12.52 -',
    ]);
  });

  test('are cut at the reads that are given', async () => {
    expect(await bills(ONE_DATE, { reads: ['2022-01-14', '2022-02-13'] })).toEqual([
      '2022-01-09 2022-01-14 0.5 - these readings are outside the dates of reads.',
      '2022-01-14 2022-02-13 3 12.70 -',
      '2022-02-13 2022-02-28 1.5 - these readings are outside the dates of reads.',
    ]);
    expect((await refusalOf(read('from,to,therms\n2022-01-01,2022-02-01,1', { reads: DAYS }))).field).toBe('reads');
  });

  test('are kept apart by account, with their class', async () => {
    const file = daily('account,class,date,therms', (day) => [`a,R,${day},1`, `b,L,${day},100`], DAYS.slice(22));
    // L: $400.00, 1,000 at 0.30 and 1,800 at 0.20.
    expect(cellsOf((await read(file)).rows, 'account', 'therms', 'total')).toEqual(['a 28 35.20', 'b 2800 1060.00']);
  });

  test.each([
    ['missing', '', 'there is no reading for 2022-02-10.'],
    ['repeated', '2022-02-10,0.1\n2022-02-10,0.1\n', '2022-02-10 has 2 readings, not 1.'],
    ['unreadable', '2022-02-10,n/a\n', 'line 33: therms: "n/a" is not a figure.'],
  ])('a day that is %s is an error, not a lower bill', async (_, instead, error) => {
    const { rows } = await read(ONE_DATE.replace('2022-02-10,0.1\n', instead));
    expect(cellsOf(rows, 'total', 'error')).toEqual(['11.98 -', `- ${error}`]);
  });

  test.each([
    ['2022-03-13', null],
    ['2022-03-14', '2022-03-14 has 23 readings, not 24.'],
  ])('may lack an hour only when the clocks change: %s', async (short, error) => {
    const hoursOf = (day) => Array.from({ length: day === short ? 23 : 24 }, (_, hour) => `${day},${hour}:00,1`);
    const { rows } = await read(daily('date,start time,therms', hoursOf, ['2022-03-12', '2022-03-13', '2022-03-14']));
    expect(rows).toMatchObject([{ therms: '71', error }]);
  });

  test('among bills are not billed one by one', async () => {
    const months = Array.from(
      { length: 8 },
      (_, at) => `${addDays('2022-01-01', 30 * at)},${addDays('2022-01-31', 30 * at)},1`,
    );
    const days = ['2022-08-29,2022-08-30,1', '2022-08-30,2022-08-31,1', '2022-08-31,2022-09-01,1'];
    const { rows } = await read(lines('from,to,therms', ...months, ...days));
    expect(rows.slice(9).map(({ error }) => error)).toEqual(
      Array(2).fill(expect.stringContaining('a daily reading among bills')),
    );
  });
});

describe('from and to that look like days of service', () => {
  const ROWS = ['2022-02-01,2022-02-28,28,10', '2022-03-01,2022-03-31,31,10'];

  test('are refused where the day counts say so', async () => {
    expect((await refusalOf(read(lines('from,to,days,therms', ...ROWS)))).message).toContain('dates: "service"');
  });

  test('are reads with a gap, where only two rows suggest it', async () => {
    const { summary } = await read(lines('from,to,row,therms', ...ROWS));
    expect([summary.errors, summary.gaps]).toEqual([0, 1]);
  });
});

test.each([
  ['L', '403.00'],
  ['Schedule L', '403.00'],
  ['$0.90', '19.00'],
])('a Rate column of %s is the class unless it is a price', async (rate, total) => {
  const { rows } = await read(lines('Rate,from,to,therms', `${rate},2022-02-01,2022-03-01,10`));
  expect(cellsOf(rows, 'total')).toEqual([total]);
});

test('a billed amount of n/a is none, and a Total column that is not compared is noted', async () => {
  const row = '2022-02-01,2022-03-01,10,n/a';
  expect(cellsOf((await read(lines('from,to,therms,billed', row))).rows, 'total')).toEqual(['19.00']);
  expect((await read(lines('from,to,therms,Total', row))).summary.notes.join()).toContain('"Total" was not compared');
});
