// R pays $10.00 and $0.90 a therm from 2022-01-01.
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { cellsOf, lines, rebillRows, rebillText } from './support';

const JUNE = '2022-05-31,2022-06-30';
let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));

test('every row is written in order with its own columns, and a bad one stops no other', async () => {
  const { text, summary } = await rebillText(
    ledger,
    lines(
      'note,class,from,to,therms',
      `"first, of all",R,${JUNE},100`,
      `,X,${JUNE},1`,
      `,R,2022-06-30,2022-05-31,2`,
      `,R,2022-02-30,2022-03-31,3`,
      `,R,${JUNE},-4`,
      `,R,${JUNE},`,
      `,R,${JUNE},1,234`,
      `,R,2021-05-31,2021-06-30,5`,
      `,R,2022-01-01,2033-01-01,6`,
      `last,L,${JUNE},6000.5`,
    ),
  );
  expect(text.split('\n')).toEqual([
    'note,class,from,to,therms,total,certainty,warnings,error',
    `"first, of all",R,${JUNE},100,100.00,filed,,`,
    expect.stringMatching(/^,X,.*,1,,,,"test-gas has no class ""X""/),
    expect.stringMatching(/,2,,,,"the period must end after it starts/),
    expect.stringMatching(/,3,,,,"from: ""2022-02-30"" is not a date/),
    expect.stringMatching(/,-4,,,,"therms is ""-4"", and must be zero or more/),
    expect.stringMatching(/,,,,,therms: the usage is missing/),
    expect.stringMatching(/,,,,the row has 6 cells and the header has 5/),
    expect.stringMatching(/,5,,,,Class R has no rates on record for 2021-06-01/),
    expect.stringMatching(/,6,,,,"The period has 4018 days, and the limit is 3660/),
    `last,L,${JUNE},6000.5,1600.05,filed,,`,
    '',
  ]);
  expect(summary).toMatchObject({
    book: 'test-gas',
    rows: 10,
    errors: 8,
    therms: '6117.5',
    total: '1700.05',
    billed: null,
  });
  expect(cellsOf(summary.classes, 'class', 'rows', 'therms', 'total')).toEqual([
    'L 1 6000.5 1600.05',
    'R 1 100 100.00',
  ]);
  expect(summary.firstErrors.map(({ line }) => line)).toEqual([3, 4, 5, 6, 7, 8, 9, 10]);
});

test('the sums stay exact past what a double holds', async () => {
  const rows = [...Array(1000).fill(`R,${JUNE},9999999999.1`), `R,${JUNE},999999999999999.00000000000000000001`];
  const { summary } = await rebillRows(ledger, lines('class,from,to,therms', ...rows));
  // 1,000 × 9,000,000,009.19 and 900,000,000,000,009.10.
  expect([summary.therms, summary.total]).toEqual(['1009999999999099.00000000000000000001', '909000000009199.10']);
});

test('its own output is billed again to the same totals', async () => {
  const first = await rebillText(ledger, 'Start Date,End Date,CCF\n6/1/22,6/30/22,10\n7/1/22,7/31/22,20', {
    class: 'R',
    thermFactor: 1.1,
  });
  const { rows } = await rebillRows(ledger, first.text);
  expect(cellsOf(rows, 'from', 'input_total', 'total')).toEqual(['2022-05-31 19.90 19.90', '2022-06-30 29.80 29.80']);
});

describe('billed amounts', () => {
  test('are held against the total', async () => {
    const billed = ['100.00', '$101.50', '102', '99.99', '(5.00)', ''];
    const { rows, summary } = await rebillRows(
      ledger,
      lines('class,from,to,therms,billed', ...billed.map((each) => `R,${JUNE},100,${each}`)),
    );
    expect(cellsOf(rows, 'difference', 'verdict')).toEqual([
      '0.00 matches',
      '1.50 over-billed',
      '2.00 over-billed',
      '-0.01 under-billed',
      '-105.00 under-billed',
      '- -',
    ]);
    expect(summary.billed).toEqual({
      matching: 1,
      overBilled: { rows: 2, amount: '3.50' },
      underBilled: { rows: 2, amount: '-105.01' },
      unsure: { rows: 0, amount: '0.00' },
    });
  });

  const season = { 'first-read': '06-01', 'last-read': '07-31', coefficient: '0.1' };
  test.each([
    ['stale', set('commodity', '0.40', { due: '2022-03-31' }), { allowStale: true }],
    ['partial', set('commodity', '0.40'), { without: ['customer'] }],
    ['weather-not-applied', rule('weather', season), {}],
    ['credit-not-applied', rule('credit', { name: 'Credit', rate: '-0.01' }), {}],
  ])('are not called an error against a total that is %s', async (code, change, options) => {
    const own = await ledgerWith([RATE_CASE, filing('more', '2022-02-01', [change])]);
    const { rows, summary } = await rebillRows(own, `class,from,to,therms,billed\nR,${JUNE},100,150`, options);
    expect(cellsOf(rows, 'warnings', 'verdict')).toEqual([`${code} unsure`]);
    expect(summary).toMatchObject({
      billed: { overBilled: { rows: 0 }, unsure: { rows: 1 } },
      warnings: [{ code, rows: 1 }],
    });
  });
});

describe('all that bill can do', () => {
  const EXTRAS = filing('extras', '2022-01-01', [
    set('base', '2.00', { charge: 'peak', per: 'mddv', classes: ['L'], when: { pipeline: 'peak' } }),
    set('base', '3.00', { charge: 'standby', per: 'mhdv', when: { supply: 'winter' } }),
    rule('proration', { 'min-days': 26, 'max-days': 35, 'month-days': 30 }),
    rule('weather', { 'first-read': '12-01', 'last-read': '03-31', coefficient: '0.2' }),
    rule(
      'credit',
      { name: 'Credit', rate: '-0.10', 'capacity-release-percent': '50' },
      { effective: '2022-08-01', until: '2022-08-31' },
    ),
    rule('items', { items: { heater: { name: 'Heater', amount: '4.00' } } }),
    rule('facility', { factors: ['24', '12'], 'bonus-factors': ['6'] }),
    rule('combination', { second: ['L'], once: ['customer'] }, { classes: ['R'] }),
  ]);
  const AUGUST = '2022-07-31,2022-08-31';
  let extras;
  beforeAll(async () => (extras = await ledgerWith([RATE_CASE, EXTRAS])));

  // Each bill is of 100 therms, which is $100.00 for R and $430.00 for L.
  describe.each<[string, object, object, string]>([
    [`L,${JUNE}`, { pipeline: 'Peak', mddv: 7 }, { options: { pipeline: 'peak' }, mddv: 7 }, '444.00'],
    [
      `R,${JUNE}`,
      { supply: 'winter', mhdv: 2 },
      { options: { supply: 'winter', pipeline: 'peak' }, mhdv: 2 },
      '106.00',
    ],
    ['R,2022-06-15,2022-06-30', { bill_type: 'Opening' }, { billType: 'opening' }, '95.00'],
    [
      'R,2022-04-30,2022-06-30',
      { bill_type: 'multi period', month_end: 'yes' },
      { billType: 'multi-period', monthEnd: true },
      '110.00',
    ],
    [`R,${JUNE}`, { without: 'customer' }, { without: ['customer'] }, '90.00'],
    ['R,2022-01-15,2022-02-15', { hdd_normal: 650, hdd_actual: 600 }, { hddNormal: 650, hddActual: 600 }, '105.00'],
    [`R,${AUGUST}`, { earlier_therms: '30;50' }, { earlierTherms: [30, 50] }, '92.00'],
    [
      `R,${AUGUST}`,
      { earlier_therms: 80, capacity_release: 'TRUE' },
      { earlierTherms: 80, capacityRelease: true },
      '96.00',
    ],
    [`R,${JUNE}`, { items: 'heater=2' }, { items: ['heater=2'] }, '108.00'],
    [`R,${JUNE}`, { facility_cost: 1000, facility_year: 2 }, { facilityCost: 1000, facilityYear: 2 }, '110.00'],
    [
      `R,${JUNE}`,
      { facility_cost: 1000, facility_year: 1, bonus_depreciation: 'y' },
      { facilityCost: 1000, facilityYear: 1, bonusDepreciation: true },
      '105.00',
    ],
    [`R,${JUNE}`, { second_class: 'L', daily_volume: 2 }, { secondClass: 'L', dailyVolume: 2 }, '76.00'],
  ])('%s with %j', (bill, cells, options, total) => {
    const header = `class,from,to,therms,${Object.keys(cells)}`;

    test('in the row', async () => {
      const { rows } = await rebillRows(extras, lines(header, `${bill},100,${Object.values(cells)}`));
      expect(cellsOf(rows, 'total', 'error')).toEqual([`${total} -`]);
    });

    test('as options, for empty cells and missing columns', async () => {
      for (const titles of [header, 'class,from,to,therms'])
        expect(
          cellsOf((await rebillRows(extras, lines(titles, `${bill},100`), options)).rows, 'total', 'error'),
        ).toEqual([`${total} -`]);
    });
  });

  test('a cell comes before an option', async () => {
    const { rows } = await rebillRows(extras, lines('class,therms,mddv', ',100,', ',100,1', 'R,100,'), {
      ...{ class: 'L', from: '2022-05-31', to: '2022-06-30' },
      ...{ options: { pipeline: 'peak' }, mddv: 7 },
    });
    expect(cellsOf(rows, 'total')).toEqual(['444.00', '432.00', '100.00']);
  });

  test.each([
    { class: 'X' },
    { options: { suply: 'winter' } },
    { without: ['nothing'] },
    { billType: 'odd' },
    { mddv: 'many' },
    { format: 'pdf' },
  ])('the wrong option %j is refused once, not on every row', async (options) => {
    expect((await refusalOf(rebillText(extras, `class,from,to,therms\nR,${JUNE},1`, options))).message).toMatch(
      /X|suply|nothing|odd|many|pdf/,
    );
  });

  test("Schedule 195's example, at the rates that it uses", async () => {
    const own = await ledgerWith([
      RATE_CASE,
      filing('warm', '2022-01-01', [
        set('base', '8.00', { charge: 'customer' }),
        set('base', '0.57799'),
        set('commodity', '0.25621'),
        rule('weather', {
          'first-read': '12-01',
          'last-read': '05-15',
          coefficient: '0.16318',
          cap: '12.00',
          'cap-percent': '25',
        }),
      ]),
    ]);
    // 50 × 0.16318 × 0.57799 / 129 is 0.03656 a therm, which makes the rate 0.87076.
    const { rows } = await rebillRows(
      own,
      'class,from,to,therms,hdd_normal,hdd_actual\nR,2022-01-15,2022-02-15,129,650,600',
    );
    expect(rows[0].total).toBe('120.33');
  });

  test('strict refuses the rows that are not filed', async () => {
    const file = lines('class,from,to,therms', '02,2020-06-01,2020-07-01,100', '2.0,2021-07-01,2021-07-31,100');
    const { rows } = await rebillRows(await shippedLedger(), file, { strict: true });
    expect(cellsOf(rows, 'total', 'error')).toEqual([expect.stringContaining('- Refused under strict'), '98.73 -']);
  });
});

describe('two views', () => {
  const FILE = lines(
    'class,from,to,therms',
    'R,2022-04-30,2022-05-31,100',
    `R,${JUNE},300`,
    `L,${JUNE},100`,
    'R,2022-06-30,2022-07-31,100.00000000000000000001',
  );
  const cut = (rate, more = {}) => filing('cut', '2022-06-21', [set('commodity', rate)], more);
  // The rate falls by 0.10, on 10 of June's 30 days.
  const REFUNDS = ['100.00 100.00 0.00', '280.00 270.00 10.00', '430.00 430.00 0.00', '100.00 90.00 10.00'];

  async function expectRefunds(own, options) {
    const { rows, summary } = await rebillRows(own, FILE, options);
    expect(cellsOf(rows, 'total_before', 'total', 'refund')).toEqual(REFUNDS);
    expect(summary.before).toMatchObject({ total: '910.00', refund: '20.00', rowsChanged: 2, certainty: 'filed' });
    expect(cellsOf(summary.classes, 'class', 'refund')).toEqual(['L 0.00', 'R 20.00']);
  }

  test('before and after a correction', async () => {
    const own = await ledgerWith([RATE_CASE, cut('0.40')]);
    const { position } = await own.rates({ on: '2022-06-01' });
    await own.correct([asFile(cut('0.30'))], { reason: 'Mistyped' });
    await expectRefunds(own, { before: { at: position } });
  });

  test('before and after a late filing', async () => {
    await expectRefunds(await ledgerWith([RATE_CASE, cut('0.30', { issued: '2022-09-01' })]), {
      before: { knownOn: '2022-08-31' },
    });
  });

  test('without and with a proposal', async () => {
    const own = await ledgerWith([RATE_CASE, cut('0.30', { status: 'proposed' })]);
    await expectRefunds(own, { includeProposed: true, before: { includeProposed: false } });
  });

  test('a row that either view refuses has no refund', async () => {
    const { rows, summary } = await rebillRows(ledger, FILE, { before: { knownOn: '2021-01-01' } });
    expect(cellsOf(rows, 'total', 'refund', 'error')).toEqual(
      Array(4).fill(expect.stringMatching(/^- - In the earlier view: Class . has no rates/)),
    );
    expect(summary.before).toMatchObject({ refund: '0.00', certainty: null });
  });
});

test("the file's first class chooses among books", async () => {
  const other = filing('x', '2022-01-01', [set('base', '2', { per: 'therm', classes: ['Z'] })], {
    book: 'other',
    classes: { Z: { name: 'Z' } },
  });
  const { summary } = await rebillRows(await ledgerWith([RATE_CASE, other]), `class,from,to,therms\nZ,${JUNE},4`);
  expect(summary).toMatchObject({ book: 'other', total: '8.00' });
});
