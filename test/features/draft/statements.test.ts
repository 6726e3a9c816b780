import { ratebook } from '../../support/cli';
import { ledgerWith, shippedLedger } from '../../support/ledger';
import { draftIn, pdfOf, ratesOn, recorded, wrapped } from './support';

const DAY = '2031-01-01';
const GIVEN = { book: 'birch-gas', filing: '31-1', issued: DAY, effective: DAY };
const CUSTOMER = 'RATE SCHEDULE 1\nCustomer Charge: $8.00 per month\n';
const EIGHT = { '1 customer': '8.00 per month' };

async function ratesOf(text: string | Uint8Array, on = DAY, given = {}) {
  const { ledger, draft } = await recorded(text, { ...GIVEN, ...given });
  expect(draft.problems).toEqual([]);
  return ratesOn(ledger, on);
}

test.each([
  ['Delivery Charge: 79.712 cents per therm', '0.79712 per therm'],
  ['Delivery Charge (per therm): 79.710¢', '0.79710 per therm'],
  ['Delivery Charge (cents per therm) 79.712', '0.79712 per therm'],
  ['Delivery Charge: $3.100 per 1,000 cubic feet', '3.100 per mcf'],
  ['Delivery Charge ...... $ .4120/Ccf (I)', '0.4120 per ccf'],
  ['Delivery Charge - $4.25 Per Dekatherm', '4.25 per dth'],
  ['DELIVERY CHARGE PER GJ $2.084', '2.084 per gj'],
  ['Delivery charge 11.52 ¢/m³', '0.1152 per m3'],
  ['Delivery Charge: $0.997 per Day', '0.997 per day'],
  ['Delivery Charge 45 c/therm', '0.45 per therm'],
  ['Delivery Charge: $2.50 per bill', '2.50 per month'],
  ['Delivery Charge: 1 dollar per therm', '1 per therm'],
  [
    'Delivery Charge\n0-50\n$0.61 per therm\n51-200\n$0.52 per therm\nOver 200\n$0.43 per therm',
    '0.61 to 50, 0.52 to 200, 0.43 per therm',
  ],
  ['Delivery Charge:\n$0.52 per therm', '0.52 per therm'],
  ['| Delivery Charge | $0.52 per therm |', '0.52 per therm'],
  ['The delivery charge shall be $0.5210 for each therm used.', '0.5210 per therm'],
  ['Delivery Charge: $0.207 per therm of billing demand per day', '0.207 per mddv-day'],
  [
    'Delivery Charge (per Ccf):\nFirst 50 Ccf $0.61\nNext 150 Ccf $0.52\nOver 200 Ccf $0.43',
    '0.61 to 50, 0.52 to 200, 0.43 per ccf',
  ],
  ['Delivery Charge\nFirst 300 Mcf @ $1.38 per Mcf\nAll over 300 Mcf @ $0.95 per Mcf', '1.38 to 300, 0.95 per mcf'],
  [
    'The delivery charge is $0.61 per therm for the first 50 therms and $0.43 per therm for all additional therms.',
    '0.61 to 50, 0.43 per therm',
  ],
  ['Per therm   First 80 therms   Over 80 therms\nDelivery Charge   $0.61   $0.43', '0.61 to 80, 0.43 per therm'],
])('%j is %s', async (line, rate) => {
  expect(await ratesOf(CUSTOMER + line)).toEqual({ ...EIGHT, '1 delivery': rate });
});

test.each([
  ['Small Firm Service - Rate No. 12', '12'],
  ['GAS SCHEDULE G-7 Sheet 1', 'G-7'],
  ['Service Classification No. 3', '3'],
  ['RATE RS - HOME SERVICE', 'RS'],
  ['LARGE USE SERVICE Available to all who ask.', 'large-use'],
  ['Birch Gas rates', 'general'],
])('the heading %j is class %s', async (heading, code) => {
  expect(await ratesOf(`${heading}\nCustomer Charge: $8.00`)).toEqual({ [`${code} customer`]: '8.00 per month' });
});

test.each([
  'Advice No. 31-1',
  'Advice No. 31-1 Issued December 1, 2030',
  'Docket 30-105',
  'Rate Sheet 1-5',
  'Telephone 555-1212',
  'Rates for 2030-2031',
  'Issued 2030-12-01',
])('%j above the prices is no block', async (line) => {
  const text = `RATE SCHEDULE 1\n${line}\nCustomer Charge: $8.00 per month\nDelivery Charge: 52 cents per therm`;
  expect(await ratesOf(text)).toEqual({ ...EIGHT, '1 delivery': '0.52 per therm' });
});

const BY_CLASS = {
  'residential customer': '9.00 per month',
  'residential volume': '0.8100 per therm',
  'commercial customer': '21.00 per month',
  'commercial volume': '0.7400 per therm',
};
const SENTENCES =
  'There is a customer charge of $9.00 per month for residential accounts and $21.00 per month for commercial accounts. ' +
  'The volume charge is $0.8100 per therm for residential customers and $0.7400 per therm for commercial customers.\n';
const COLUMNS = 'Residential Commercial\nCustomer Charge\n$9.00 $21.00\nVolume Charge / Therm\n$0.8100 $0.7400\n';

test.each([
  ['in sentences', () => SENTENCES],
  ['in wrapped sentences', () => wrapped(SENTENCES, 37)],
  ['in a PDF', () => pdfOf(wrapped(SENTENCES, 70))],
  ['in columns', () => COLUMNS],
  ['with a line a cell', () => COLUMNS.replace(/ (?=\$|Comm)/g, '\n')],
  ['twice', () => SENTENCES + COLUMNS],
  [
    'under headings',
    () =>
      'Residential:\nCustomer Charge $9.00\nVolume Charge $0.8100 per therm\nCommercial:\nCustomer Charge $21.00\nVolume Charge $0.7400 per therm',
  ],
  [
    'under charges',
    () =>
      'Customer Charge:\nResidential $9.00\nCommercial $21.00\nVolume Charge (per therm):\nResidential $0.8100\nCommercial $0.7400',
  ],
])('classes are read %s', async (_, make) => {
  expect(await ratesOf(await make())).toEqual(BY_CLASS);
});

test('rows that add up to a total are its components, and are billed once', async () => {
  const text = `${CUSTOMER}Per Therm\nFirst 40 therms  Over 40 therms\nProcurement Charge: $0.40000 $0.40000\nTransportation Charge: $0.90000 $1.30000\nHardship Discount ($0.26000) ($0.34000)\nTotal: $1.04000 $1.36000`;
  expect(await ratesOf(text)).toEqual({ ...EIGHT, '1 volumetric': '1.04000 to 40, 1.36000 per therm' });
  const { problems } = await draftIn(await ledgerWith(), text.replace('1.36', '1.37'), GIVEN);
  expect(problems).toContainEqual(
    expect.objectContaining({ line: 8, reason: expect.stringContaining('add up to 1.36000') }),
  );
});

test('a first block at one price is a monthly charge, and cubic feet are counted in the unit of the prices', async () => {
  const text =
    'First 2,000 cubic feet per month, $15.50 (minimum)\nNext 8,000 cubic feet per month, $7.10 per MCF.\nAll over 10,000 cubic feet per month, $6.20 per MCF.';
  const { ledger } = await recorded(text, { ...GIVEN, class: 'R' });
  // 15.50 + 8 × 7.10 + 2 × 6.20.
  expect((await ledger.bill({ class: 'R', from: DAY, to: '2031-01-31', mcf: 12 })).total).toBe('84.70');
});

test("blocks are in their own charge's unit, in a sheet and in the table that is written from it", async () => {
  const text = 'Gas Charge: $3.00 per Mcf\nDelivery Charge:\nFirst 1 Mcf $0.10 per Ccf\nOver 1 Mcf $0.20 per Ccf';
  const { ledger } = await recorded(text, GIVEN);
  const table = await ratebook(['rates', '--on', DAY, '--format', 'csv', '--ledger', ledger.path]);
  for (const each of [ledger, (await recorded(table.stdout)).ledger]) {
    // 15 × 3.00 + 10 × 0.10 + 140 × 0.20.
    const bill = await each.bill({ class: 'general', from: DAY, to: '2031-01-31', ccf: 150 });
    expect(bill).toMatchObject({ total: '74.00', unit: 'mcf' });
  }
});

test('a block may be an allowance a day, in a sheet and in the table that is written from it', async () => {
  const { ledger } = await recorded('First 2 Ccf per day $0.50 per Ccf\nOver 2 Ccf per day $1.00 per Ccf', {
    ...GIVEN,
    currency: 'CAD',
  });
  const table = await ratebook(['rates', '--on', DAY, '--format', 'csv', '--ledger', ledger.path]);
  for (const each of [ledger, (await recorded(table.stdout)).ledger]) {
    // 30 days allow 60 Ccf: 60 × 0.50 + 40 × 1.00.
    const bill = await each.bill({ class: 'general', from: DAY, to: '2031-01-31', ccf: 100 });
    expect(bill).toMatchObject({ total: '70.00', currency: 'CAD' });
  }
});

describe('seasons', () => {
  const SUMMER = 'For billing periods ending April through November\nCommodity Charge: $0.70 per therm\n';
  const WINTER = 'For billing periods ending December through March\nCommodity Charge: $0.50 per therm\n';

  test.each([
    SUMMER + WINTER,
    'Commodity Charge:\nApril 1 - November 30: $0.70 per therm\nDecember 1 - March 31: $0.50 per therm',
    'Summer Winter\nCommodity Charge per therm $0.70 $0.50\nSummer is April to November. Winter is December to March.',
  ])('are read from %j', async (text) => {
    const { ledger, draft } = await recorded(CUSTOMER + text, GIVEN);
    expect(draft.problems).toEqual([]);
    expect(await ratesOn(ledger, '2031-03-31')).toEqual({ ...EIGHT, '1 commodity': '0.50 per therm' });
    expect(await ratesOn(ledger, '2031-04-01')).toEqual({ ...EIGHT, '1 commodity': '0.70 per therm' });
  });

  test('of billing periods go by the closing read', async () => {
    const { ledger } = await recorded(CUSTOMER + SUMMER + WINTER, GIVEN);
    expect((await ledger.bill({ class: '1', from: '2031-11-15', to: '2031-12-15', therms: 100 })).total).toBe('58.00');
  });

  test('that leave months out make those unknown', async () => {
    const { ledger, draft } = await recorded(CUSTOMER + SUMMER, GIVEN);
    expect(draft.problems).toMatchObject([{ line: 4, reason: expect.stringContaining('Dec-Mar') }]);
    expect((await ratesOn(ledger, DAY))['1 commodity']).toBe('unknown per therm');
  });
});

test('a minimum is a rule, and a rider that is only named makes bills warn', async () => {
  const { ledger, draft } = await recorded(
    `${CUSTOMER}The minimum charge is $12.00 per month.\nGas Cost Charge: Rider "D"`,
    GIVEN,
  );
  expect(draft.problems).toEqual([]);
  const bill = await ledger.bill({ class: '1', from: DAY, to: '2031-01-31', therms: 0 });
  expect(bill.total).toBe('12.00');
  expect(bill.warnings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining('Gas Cost Charge') }),
  );
});

test('a price that the rates are said to include is not added to them', async () => {
  expect(await ratesOf(`${CUSTOMER}The rates above include a gas cost of $0.41 per therm.`)).toEqual(EIGHT);
});

const DOUBTFUL = [
  'Late Payment Charge: $5.00 per month',
  'Reconnection Fee: $35.00',
  'A fee of 1.5% is added to unpaid bills.',
  'Meter Charge: $3.00 per month for each additional meter',
  'Meter Charge for meters over 1,000 cfh: $30.00 per month',
  'Lamp Charge: $4.00 per month per lamp',
  'Delivery Charge: $0.52 per therm if paid within ten days',
  'Delivery Charge: $52.00 per 100 therms',
  'Delivery Charge: $0.52',
  'Delivery Charge: $0.5O1 per therm',
  'Delivery Charge: $0. 52 per therm',
  'Delivery Charge: $0.52 $0.57 per therm',
  'Delivery Charge: $0.52$0.57 per therm',
  'Delivery Charge: ~~$0.52~~ $0.57 per therm',
  'Delivery Charge: ~~$0.52 per therm~~',
  'Delivery Charge (per month): $0.52 per day',
  'Winter Delivery Charge: $0.52 per therm',
  'Delivery Charge, November 15 to March 15: $0.52 per therm',
  'Storage Charge S0.12 per therm',
  'Storm Credit: $0.02 per therm',
  'Del i very Cha rge for bi 11 ing - $.52906 per therm',
  'The delivery charge is fifty cents per therm.',
  'Storage is 3.1 mills per therm.',
  'Storage is 45 cts. per therm.',
  'A meter is 5 euros a month.',
  'All additional therms: $0.43 per therm',
  `${'Gas is sold as it comes. '.repeat(90)}It may cost $0.52 more. ${'Gas is sold as it comes. '.repeat(90)}`,
];
const TABLE = 'RATE SCHEDULE 1\nBase Rate\tCommodity\tTotal\nVolumetric Charge (per therm): $0.50 $0.40 $0.90\n';

test.each(DOUBTFUL.map((line) => [line.slice(0, 70), line]))(
  '%j is listed with its line, and never billed',
  async (_, line) => {
    for (const [start, known] of [
      [CUSTOMER, '8.00 per month'],
      [TABLE, '0.90 per therm'],
    ]) {
      const { ledger, draft } = await recorded(start + line, GIVEN);
      expect(draft.problems.map((problem) => problem.line)).toContain(start.split('\n').length);
      const priced = Object.values<string>(await ratesOn(ledger, DAY).catch(() => ({}))).filter(
        (rate) => !rate.startsWith('unknown'),
      );
      expect(priced.filter((rate) => rate !== known)).toEqual([]);
    }
  },
);

test.each([
  ['Customer Charge: $0.997 per Day', { '1 customer': '0.997 per day' }],
  ['Storm Charge: 1.250 cents per therm', { '1 storm': '0.01250 per therm' }],
])('beside a table of components, %j keeps its unit', async (line, rate) => {
  expect(await ratesOf(TABLE + line)).toEqual({ '1 volumetric': '0.90 per therm', ...rate });
});

test.each([
  ['For customers who own a generator\nBackup Charge: $0.05 per therm', 4],
  ['Delivery Charge: $0.50 per therm\nOf which:\nPipeline Charge: $0.10 per therm', 5],
  ['Telemetry Charge: $1.00 per month\nApplies only where it is fitted.', 4],
  ['Delivery Charge: $0.50 per therm\nThe above rates apply from April through November.', 4],
  ['Current Rate  Proposed Rate\nDelivery Charge per therm $0.50 $0.55', 4],
  ['Effective July 1, 2031\nEffective July 1, 2032\nDelivery Charge: $0.50 per therm', 5],
  ['Delivery Charge (per therm):\nMeter Charge: $3.00 per month', 3],
])('the words around a price are heeded: %j', async (text, line) => {
  expect((await draftIn(await ledgerWith(), CUSTOMER + text, GIVEN)).problems).toMatchObject([{ line }]);
});

test('a table of components under a season is not made all-year', async () => {
  const text = TABLE.replace('Base', 'For billing periods ending April through November\nBase');
  expect((await draftIn(await ledgerWith(), text, GIVEN)).problems).toMatchObject([{ line: 4 }]);
});

test('a text with a price is never refused: the command lists what it lacks, and exits with 1', async () => {
  const { path } = await shippedLedger();
  const run = (input: string) => ratebook(['draft', '-', '--ledger', path], { input });
  expect(await run('Dear customer,\nyou may save $5, or more.')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('line 2: '),
  });
  expect(await run('Gas costs $0.52 per therm.')).toMatchObject({ status: 1 });
  expect(await run('Customer Charge: $8.00')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Add --effective.'),
  });
  expect(await run('Dear customer,\nhello.')).toMatchObject({ status: 2, stderr: expect.stringContaining('no price') });
});

test("the answer has the source, the filing as data, and each figure's path and line", async () => {
  const ledger = await ledgerWith();
  const text = `${CUSTOMER}\nFirst 50 therms $0.61\nOver 50 therms $0.43\nMinimum Charge: $9.00`;
  const {
    source,
    filings: [{ data, figures }],
  } = await draftIn(ledger, text, GIVEN);
  expect(figures.map(({ figure, line }) => `${figure} ${line}`)).toEqual(['8.00 2', '0.61 4', '0.43 5', '9.00 6']);
  for (const { path, figure, line } of figures) {
    expect(path.reduce((inner, key) => inner[key], data)).toBe(figure);
    expect(source.find((it) => it.line === line).text).toContain(figure);
  }
  await ledger.record([{ name: 'mended.json', text: JSON.stringify(data).replaceAll('0.43', '0.44') }]);
  expect((await ratesOn(ledger, DAY))['1 volumetric']).toBe('0.61 to 50, 0.44 per therm');

  const inPdf = await draftIn(ledger, await pdfOf(`${text}\nDeposit: $50`, { linesAPage: 4 }), GIVEN);
  expect(inPdf.problems).toMatchObject([{ place: 'page 2', page: 2, line: 6 }]);
  expect(inPdf.source[5]).toEqual({ line: 6, page: 2, text: 'Deposit: $50' });
});
