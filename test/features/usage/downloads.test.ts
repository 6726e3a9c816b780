// Each fixture has the shape of a real download, with invented figures. R pays $10.00 and $0.90 a therm.
import { addDays } from '../../../events/values/calendar';
import { cellsOf, lines, rebillRows } from '../rebill/support';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';

let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));
const read = (content, options = {}) => rebillRows(ledger, content, { class: 'R', ...options });
const bills = async (content, options = {}) =>
  cellsOf((await read(content, options)).rows, 'from', 'to', 'therms', 'billed', 'total', 'warnings');

describe('Opower', () => {
  test('has a preamble, short rows and two days of service', async () => {
    const file = lines(
      '\ufeff',
      'Name,A CUSTOMER',
      'Address,"2 SOME RD, A TOWN OR 00000"',
      'Account Number,111',
      '',
      'TYPE,START DATE,END DATE,USAGE (therms),COST,NOTES',
      'Natural gas billing,2022-03-04,2022-04-02,50.00,$55.00',
      'Natural gas billing,2022-04-03,2022-05-15,20.00,$30.10,* estimated',
    );
    expect(await bills(file)).toEqual([
      '2022-03-03 2022-04-02 50.00 55.00 55.00 -',
      '2022-04-02 2022-05-15 20.00 30.10 28.00 unusual-length',
    ]);
  });

  test('saved again in Excel has blank rows, short years, a unit column and here a missing bill', async () => {
    const rows = [
      'Name,A CUSTOMER,,,,,',
      ',,,,,,',
      'TYPE,START DATE,END DATE,USAGE,UNITS,COST,NOTES',
      'Natural gas billing,1/5/22,2/3/22,100,therms,$100.00 ,',
      'Natural gas billing,2/4/22,3/4/22,1200,therms,"$1,090.00 ",',
      'Natural gas billing,4/6/22,5/5/22,10,therms,$19.00 ,',
    ];
    const { rows: found, summary } = await read(rows.join('\r\r\n'));
    expect(cellsOf(found, 'from', 'to', 'billed', 'verdict', 'warnings')).toEqual([
      '2022-01-04 2022-02-03 100.00 matches -',
      '2022-02-03 2022-03-04 1090.00 matches -',
      '2022-04-05 2022-05-05 19.00 matches gap',
    ]);
    expect(summary.firstBreaks).toMatchObject([{ kind: 'gap', firstDay: '2022-03-05', lastDay: '2022-04-05' }]);
  });

  test('needs no flag for a single row', async () => {
    const file = lines('TYPE,START DATE,END DATE,USAGE,UNITS,COST,NOTES', 'Gas,1/5/22,2/3/22,10,therms,$19.00,');
    expect(await bills(file)).toEqual(['2022-01-04 2022-02-03 10 19.00 19.00 -']);
  });
});

describe('Eversource', () => {
  const READS = [
    'Read Date,Usage,Number of Days,Usage per day,Charge,Average Temperature',
    '3/4/2022,60.00,30,2.00,$64.00,41.0',
    '2/2/2022,93.00,31,3.00,$93.70,33.0',
  ].join('\r');

  test('gives a read date and a day count, newest first', async () => {
    expect(await bills(READS, { unit: 'therms' })).toEqual([
      '2022-02-02 2022-03-04 60.00 64.00 64.00 -',
      '2022-01-02 2022-02-02 93.00 93.70 93.70 -',
    ]);
  });

  test('leaves its unit to the flags', async () => {
    expect((await refusalOf(read(READS))).message).toContain('Give unit');
    expect((await refusalOf(read(READS, { unit: 'ccf' }))).message).toContain('Give thermFactor');
    expect((await read(READS, { unit: 'ccf', thermFactor: '1.05' })).summary.therms).toBe('160.65');
  });

  test('in UTF-16 has both units, and the therms count', async () => {
    const text = [
      '\ufeffEnd Date\tDays In Bill\tMeter Read\tRead Type\tUsage (CCF)\tUsage (Therms)\tUsage (Cost)',
      '"3/4/2022"\t"30"\t"812"\t"ACTUAL"\t"97"\t"100"\t"$101.00"',
    ].join('\r\n');
    expect(await bills(Buffer.from(text, 'utf16le'))).toEqual(['2022-02-02 2022-03-04 100 101.00 100.00 -']);
  });
});

describe('NW Natural', () => {
  const HEADER = 'Date,Month,Total bill,Therms';
  const ROWS = [
    '04/05/2022,April,"$1,090.00","1,200.0"',
    '03/04/2022,March,$55.00,50.0',
    '02/03/2022,February,$64.00,60.0',
  ];

  test.each([
    ['newest', (all) => all],
    ['oldest', (all) => all.toReversed()],
  ])('has no start dates, so the oldest row has no period: %s first', async (_, inOrder) => {
    const { rows, summary } = await read(lines(HEADER, ...inOrder(ROWS)));
    expect(cellsOf(inOrder(rows), 'from', 'to', 'therms', 'total', 'error')).toEqual([
      '2022-03-04 2022-04-05 1200.0 1090.00 -',
      '2022-02-03 2022-03-04 50.0 55.00 -',
      '- 2022-02-03 60.0 - the file has no earlier read, so the start of this period is unknown.',
    ]);
    expect(summary).toMatchObject({ rows: 3, errors: 1, therms: '1310', gaps: 0, overlaps: 0 });
  });
});

describe('Green Button', () => {
  const seconds = (time) => Date.parse(time) / 1000;
  const reading = (start, days, value, cost = undefined) =>
    `<IntervalReading>${cost ? `<cost>${cost}</cost>` : ''}<timePeriod><duration>${Math.round(86_400 * days)}</duration>` +
    `<start>${seconds(start)}</start></timePeriod><value>${value}</value></IntervalReading>`;
  const entry = (self, content, related = '') =>
    `<entry><link rel="self" href="${self}"/><link rel="related" href="${related}"/><content>${content}</content></entry>`;
  const meter = (id, kind, type, readings) => [
    entry(`/Point/${id}`, `<UsagePoint><ServiceCategory><kind>${kind}</kind></ServiceCategory></UsagePoint>`),
    entry(`/Point/${id}/Meter/1`, '<MeterReading/>', `/Type/${id}`),
    entry(`/Type/${id}`, `<ReadingType>${type}</ReadingType>`),
    entry(`/Point/${id}/Meter/1/Block/1`, `<IntervalBlock>${readings.join('')}</IntervalBlock>`),
  ];
  // All on one line, as a server sends it.
  const feed = (...meters) =>
    `<?xml version="1.0"?><feed xmlns="http://www.w3.org/2005/Atom">${meters.flat().join('')}</feed>`;
  const THERMS = '<powerOfTenMultiplier>-3</powerOfTenMultiplier><uom>169</uom>';

  test.each(['T00:00Z', 'T00:00-08:00'])('starts at %s, and may be an hour out', async (midnight) => {
    const readings = [
      reading(`2022-02-20${midnight}`, 30 - 1 / 24, 50_000, 5_500_000),
      reading(`2022-03-22${midnight}`, 29 + 1 / 24, 10_500, 1_950_000),
    ];
    expect(await bills(feed(meter(1, 1, THERMS, readings)))).toEqual([
      '2022-02-19 2022-03-21 50 55.00 55.00 -',
      '2022-03-21 2022-04-19 10.5 19.50 19.45 -',
    ]);
  });

  test.each([
    ['119', '10000'],
    ['42', '283.16846592'],
  ])('turns the volume with uom %s into therms, and leaves electricity out', async (uom, value) => {
    const month = (amount) => [reading('2022-02-01T00:00Z', 28, amount)];
    const file = feed(meter(1, 0, '<uom>72</uom>', month(900)), meter(2, 1, `<uom>${uom}</uom>`, month(value)));
    expect(await bills(file, { thermFactor: '1.1' })).toEqual(['2022-01-31 2022-02-28 110 - 109.00 -']);
  });

  test("adds days up, and one month's missing day spoils no other month", async () => {
    const all = Array.from({ length: 59 }, (_, at) =>
      reading(new Date(Date.UTC(2022, 0, 1 + at)).toISOString(), 1, 2000, 9),
    );
    const { rows } = await read(feed(meter(1, 1, THERMS, all.toSpliced(40, 1))));
    expect(cellsOf(rows, 'to', 'billed', 'total', 'error')).toEqual([
      '2022-01-31 - 65.80 -',
      '2022-02-28 - - there is no reading for 2022-02-10.',
    ]);
  });

  const series = (id, type, readings) => [
    entry(`/Point/1/Meter/${id}`, '<MeterReading/>', `/Type/${id}`),
    entry(`/Type/${id}`, `<ReadingType>${type}</ReadingType>`),
    entry(`/Point/1/Meter/${id}/Block/1`, `<IntervalBlock>${readings.join('')}</IntervalBlock>`),
  ];
  const days = (first, count, valueOn) =>
    Array.from({ length: count }, (_, at) => reading(addDays(first, at), 1, valueOn(at)));
  const FEBRUARY = [reading('2022-02-01', 28, 100_000)];

  test.each([
    ['a demand', `<kind>8</kind>${THERMS}`, [reading('2022-01-01', 90, 7000)]],
    ['a highest day', `<dataQualifier>8</dataQualifier>${THERMS}`, [reading('2022-02-01', 28, 7000)]],
    ['the same month as a volume', '<uom>119</uom>', [reading('2022-02-01', 28, 9700)]],
    ['the same month again', THERMS, FEBRUARY],
    ['its days', THERMS, days('2022-02-01', 28, () => 3000)],
    ['a register', `<accumulationBehaviour>1</accumulationBehaviour>${THERMS}`, days('2022-03-01', 9, (at) => at)],
  ])('bills a month once beside %s', async (_, type, readings) => {
    const { rows, summary } = await read(feed(series(2, type, readings), meter(1, 1, THERMS, FEBRUARY)));
    expect(cellsOf(rows, 'from', 'to', 'total')).toEqual(['2022-01-31 2022-02-28 100.00']);
    expect(summary.notes.join()).toContain('left out');
  });

  test('keeps the days that no bill covers', async () => {
    const months = [reading('2022-01-10', 30, 50_000), reading('2022-03-11', 30, 60_000)];
    const file = feed(
      meter(1, 1, THERMS, months),
      series(
        2,
        THERMS,
        days('2022-01-10', 95, () => 1000),
      ),
    );
    const { rows, summary } = await read(file);
    expect(cellsOf(rows, 'to', 'therms')).toEqual([
      '2022-02-08 50',
      '2022-02-28 20',
      '2022-03-10 10',
      '2022-04-09 60',
      '2022-04-14 5',
    ]);
    expect(summary).toMatchObject({ errors: 0, gaps: 0, overlaps: 0 });
  });

  test('reads joules', async () => {
    const file = feed(meter(1, 1, '<uom>31</uom>', [reading('2022-02-01', 28, '10550558526.2')]));
    expect((await read(file)).summary.therms).toBe('100');
  });

  test('dates hours by the local clock, whose offset must be a real one', async () => {
    const hours = Array.from({ length: 48 }, (_, at) =>
      reading(new Date(Date.UTC(2022, 0, 31, 8 + at)).toISOString(), 1 / 24, 1000),
    );
    const inZone = (offset) =>
      feed(meter(1, 1, THERMS, hours), [
        entry('/Zone', `<LocalTimeParameters><tzOffset>${offset}</tzOffset></LocalTimeParameters>`),
      ]);
    expect(cellsOf((await read(inZone(-28_800))).rows, 'to', 'therms')).toEqual(['2022-01-31 24', '2022-02-01 24']);
    for (const offset of ['PST', '1e30']) expect((await refusalOf(read(inZone(offset)))).code).toBe('bad-feed');
  });

  test("refuses a register's totals, but not usage that is only marked as those", async () => {
    const marked = (valueOn) =>
      feed(meter(1, 1, `<accumulationBehaviour>1</accumulationBehaviour>${THERMS}`, days('2022-02-01', 6, valueOn)));
    expect((await refusalOf(read(marked((at) => 5000 + at)))).message).toContain('running totals');
    expect((await read(marked((at) => 1000 * (at % 2)))).summary.therms).toBe('3');
  });

  test.each([
    ['<uom>166</uom>', '283.16846592'],
    ['<uom>72</uom>', '2930710.70172222222'],
  ])('reads %s', async (type, value) => {
    const file = feed(meter(1, 1, type, [reading('2022-02-01', 28, value)]));
    expect((await read(file, { thermFactor: 1 })).summary.total).toBe('100.00');
  });

  test.each(['13', '14', '10'])('refuses accumulation %s', async (code) => {
    const file = feed(meter(1, 1, `<accumulationBehaviour>${code}</accumulationBehaviour>${THERMS}`, FEBRUARY));
    expect((await refusalOf(read(file))).code).toBe('bad-feed');
  });

  test.each(['<uom>72</uom>', '<commodity>9</commodity><uom>119</uom>'])(
    'with no service, %s is no gas',
    async (type) => {
      expect((await refusalOf(read(feed(meter(1, '', type, FEBRUARY))))).message).toContain('no gas readings');
    },
  );

  test('leaves a forecast out', async () => {
    const forecast = reading('2022-03-01', 31, 90_000).replace(
      '<value>',
      '<ReadingQuality><quality>12</quality></ReadingQuality><value>',
    );
    const { summary } = await read(feed(meter(1, 1, THERMS, [...FEBRUARY, forecast])));
    expect([summary.therms, summary.notes.join()]).toEqual(['100', expect.stringContaining('forecasts')]);
  });

  test('compares no cost in another currency', async () => {
    const file = feed(
      meter(1, 1, `<currency>124</currency>${THERMS}`, [reading('2022-02-01', 28, 100_000, 13_000_000)]),
    );
    const { summary } = await read(file);
    expect([summary.billed, summary.notes.join()]).toEqual([null, expect.stringContaining('in CAD')]);
  });

  test('dates readings by their block and intervalLength', async () => {
    const block = `<interval><duration>259200</duration><start>${seconds('2022-02-01')}</start></interval>`;
    const values = [1000, 3000, 2000].map((value) => `<IntervalReading><value>${value}</value></IntervalReading>`);
    const { rows } = await read(
      feed(meter(1, 1, `<intervalLength>86400</intervalLength>${THERMS}`, [block, ...values])),
    );
    expect(cellsOf(rows, 'from', 'to', 'therms')).toEqual(['2022-01-31 2022-02-03 6']);
  });

  test.each(['', '<tzOffset>-21600</tzOffset>'])('gives a gas day the date of its start: %s', async (zone) => {
    const all = Array.from({ length: 28 }, (_, at) => reading(`${addDays('2022-02-01', at)}T09:00-06:00`, 1, 1000));
    const clock = zone ? [entry('/Zone', `<LocalTimeParameters>${zone}</LocalTimeParameters>`)] : [];
    expect(cellsOf((await read(feed(meter(1, 1, THERMS, all), clock))).rows, 'from', 'to')).toEqual([
      '2022-01-31 2022-02-28',
    ]);
  });

  test('is refused with its reasons when it is malformed', async () => {
    const same = [1, 2, 3].map((value) => reading('2022-02-01T00:00Z', 28, value));
    const { code, message } = await refusalOf(read(feed(meter(1, '', '', same))));
    expect(code).toBe('bad-feed');
    expect(message).toMatch(/reading type is empty[^]*all 3 readings have the same start/);
    expect((await refusalOf(read(feed(meter(1, 1, THERMS, same)).slice(0, -30)))).code).toBe('bad-xml');
    expect((await refusalOf(read('<html><body>Please sign in</body></html>'))).message).toContain('no Green Button');
  });
});
