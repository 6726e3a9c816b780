import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { draftIn, ratesOn, recorded } from './support';

const DAY = '2024-01-01';
const GIVEN = { book: 'test-gas', effective: DAY };

const TABLE = `class,charge,per,up_to,delivery,gas,total
R,customer,month,,12.00,,12.00
R,usage,therm,1000,0.40,0.35,0.75
R,usage,therm,5000,0.30,0.35,0.65
R,usage,therm,,-0.05,0.35,0.30
`;
const RATES = { 'R customer': '12.00 per month', 'R usage': '0.75 to 1000, 0.65 to 5000, 0.30 per therm' };

const withBlocks = (title: string, ...labels: string[]) =>
  TABLE.replace('up_to', title).replace(/(?<=therm,)\d*/g, () => labels.shift());

test.each([
  ['as it is', TABLE],
  ['with semicolons and decimal commas', TABLE.replaceAll(',', ';').replaceAll('.', ',')],
  [
    'with a title, and headings in words',
    `Our rates\n\n${TABLE.replace(/.*/, 'Rate Class,Charge,Unit,Up To,Delivery ($/therm),Gas,Total Rate')}`,
  ],
  ['with dollars and brackets', TABLE.replace('-0.05', '($0.05)').replace('12.00,,', '$12.00,-,')],
  ['with no total', TABLE.replace(/,[^,]*$/gm, '')],
  ['with a total under another title', TABLE.replace('total', 'Total Billing Rate ($/therm)')],
  ['with a total that only its sums give away', TABLE.replace('total', 'You pay')],
  [
    'with dates that are not its own',
    TABLE.replace(/.$/gm, '$&,2030-01-01,2029-01-01').replace('2030-01-01,2029-01-01', 'until,due'),
  ],
  ['with page numbers', TABLE.replace(/.$/gm, '$&,12').replace('total,12', 'total,Page')],
  ['with the unit in the charge', TABLE.replace('customer,month', 'Customer Charge (per month),')],
  ['with merged cells', TABLE.replace(/R,usage,therm,(?!1000)/g, ',,,')],
  ['in another order', [0, 4, 2, 1, 3].map((at) => TABLE.split('\n')[at]).join('\n')],
  ['with worded blocks', withBlocks('block', '"First 1,000 therms"', 'Next 4000', 'All additional')],
  ['with ranges', withBlocks('block', '0-1000', '1001 - 5000', 'Over 5000')],
  ['with lower bounds', withBlocks('over', '0', '1000', '5000')],
  ["with a spreadsheet's noise in a total", TABLE.replace('0.65', '0.6499999999999999')],
])('a table reads the same %s', async (_, text) => {
  const { ledger, draft } = await recorded(text, GIVEN);
  expect(draft.problems).toEqual([]);
  expect(await ratesOn(ledger, DAY)).toEqual(RATES);
});

test.each([
  ['0.65', '0.66', 'line 4', /add up to 0.65, but the total is 0.66/],
  ['0.40', '0.4o', 'line 3', /"0.4o" is not a figure/],
  ['therm,,-', 'therm,9000,-', 'line 3', /No block follows/],
  ['5000', '1000', 'line 3', /twice/],
  ['therm,5000', 'litre,5000', 'line 4', /"litre" is not a unit/],
  ['0.30,0.35,0.65', ',,', 'line 4', /no figure/],
  ['0.30,0.35,0.65', '0.30,,', 'line 4', /block has no gas/],
])('with %s typed as %s, the charge is unknown and the rest is drafted', async (right, wrong, place, reason) => {
  const { ledger, draft } = await recorded(TABLE.replace(right, wrong), GIVEN);
  expect(draft.problems).toMatchObject([{ class: 'R', charge: 'usage', place, reason: expect.stringMatching(reason) }]);
  expect(await ratesOn(ledger, DAY)).toEqual({ ...RATES, 'R usage': 'unknown per therm' });
});

test('seasons and alternatives lie over the general rate, and a total shows what an empty cell means', async () => {
  const { ledger, draft } = await recorded(
    `Book: test-gas
Effective: 2024-01-01
class,charge,per,months,when,sheet,delivery,gas,total
R,usage,therm,,,1-1 rev. 4,0.40,0.35,0.75
R,usage,therm,Jun-Aug,,1-1 rev. 4,0.20,,0.55
R,usage,therm,,supply=own,1-2,0.45,,0.45
R,demand,mhdv,11-2,,1-1 rev. 4,3.00,,
`,
  );
  expect(draft.problems).toEqual([]);
  expect(await ratesOn(ledger, DAY)).toEqual({ 'R usage': '0.75 per therm', 'R demand': '3.00 per mhdv' });
  expect(await ratesOn(ledger, '2024-07-01')).toEqual({ 'R usage': '0.55 per therm' });
  expect(await ratesOn(ledger, '2024-07-01', { supply: 'own' })).toEqual({ 'R usage': '0.45 per therm' });
  expect((await ledger.rates({ on: DAY })).certainty).toBe('filed');
  expect(draft.text).toContain('on: 2024-06-01, total: 0.55');
});

test('seasons may have blocks of their own, and may not overlap', async () => {
  const text =
    'class,charge,per,months,up_to,rate\nR,usage,therm,Nov-Mar,50,0.9\nR,usage,therm,Nov-Mar,,0.7\nR,usage,therm,Apr-Oct,,0.5';
  const { ledger } = await recorded(text, GIVEN);
  expect(await ratesOn(ledger, DAY)).toEqual({ 'R usage': '0.9 to 50, 0.7 per therm' });
  expect(await ratesOn(ledger, '2024-04-01')).toEqual({ 'R usage': '0.5 per therm' });
  expect((await ledger.rates({ on: DAY })).certainty).toBe('reported');
  const { problems } = await draftIn(ledger, text.replace('Apr-', 'Mar-'), GIVEN);
  expect(problems[0].reason).toBe('Two of its seasons have Mar.');
});

describe('on top of a book', () => {
  const usageAfter = async (text: string) => {
    const { ledger } = await recorded(text, { effective: DAY }, await ledgerWith([RATE_CASE]));
    return (await ratesOn(ledger, DAY))['R volumetric'];
  };

  test.each([
    ['a new gas cost keeps the base rate', 'commodity\nR,volumetric,0.45', '0.95000'],
    ['a total makes the row the whole rate', 'commodity,total\nR,volumetric,0.45,0.45', '0.45'],
    ['a rate with no parts replaces the parts', 'rate\nr,Volumetric Charge,1.10', '1.10'],
    ['new names with no total are not guessed at', 'delivery,gas\nR,volumetric,0.6,0.5', 'unknown'],
  ])('%s', async (_, rest, rate) => {
    expect(await usageAfter(`class,charge,${rest}`)).toBe(`${rate} per therm`);
  });

  test("a gas cost takes the book's lifetime, and outdates the winter price", async () => {
    const text = 'class,charge,sheet,Cost of gas\n31 csf,volumetric,164-1 rev. 10,0.30644';
    const { ledger, draft } = await recorded(text, { effective: '2021-02-01' }, await shippedLedger());
    expect(draft.text).toContain('due: 2021-10-31');
    // 0.50653 and 0.48418, with five cents more.
    const usage = async (options) => (await ratesOn(ledger, '2021-02-01', options, ['31CSF']))['31CSF volumetric'];
    expect(await usage({})).toBe('0.55653 to 2000, 0.53418 per therm');
    expect(await usage({ commodity: 'winter' })).toMatch(/^unknown/);
  });
});

test.each([
  [TABLE, {}, /Add book and effective/],
  [TABLE.replace(/^(class|R),/gm, ''), GIVEN, /which class its rates are for/],
  ['class,charge,per\nR,usage,therm', GIVEN, /has no rates/],
  [TABLE + Array.from({ length: 1000 }, (_, at) => `C${at},usage,therm,,1`).join('\n'), GIVEN, /1000 classes/],
])('a table is refused with the cause (%#)', async (text, options, message) => {
  expect((await refusalOf(draftIn(await ledgerWith(), text, options))).message).toMatch(message);
});

test('the command prints the draft, lists its problems by class, and records nothing', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const input = TABLE.replace('0.65', '0.66');
  const run = await ratebook(['draft', '-', '--ledger', ledger.path, '--effective', DAY], { input });
  expect(run.status).toBe(1);
  expect(run.stdout).toContain('delivery: 12.00 # line 2');
  expect(run.stderr).toContain('Class R, left out:\n  usage, line 4: The parts of block 2 add up to 0.65');
  expect((await ledger.filings()).filings).toHaveLength(1);
});

test.each([
  ['gas (cents)', /add up to 0.4035/],
  ['Delivery rate', /given twice/],
  ['', /given twice/],
])('with the gas titled %j, the charge is unknown', async (title, reason) => {
  const { ledger, draft } = await recorded(TABLE.replace('gas', title), GIVEN);
  expect(draft.problems).toMatchObject([{ charge: 'usage', reason: expect.stringMatching(reason) }]);
  expect((await ratesOn(ledger, DAY))['R usage']).toBe('unknown per therm');
});

test('under a heading in cents, prices per therm are in cents and a monthly charge is in doubt', async () => {
  const { ledger } = await recorded(
    'Rates in cents per therm\nclass,charge,per,rate\nR,customer,month,12\nR,usage,therm,75.0',
    GIVEN,
  );
  expect(await ratesOn(ledger, DAY)).toEqual({ 'R customer': 'unknown per month', 'R usage': '0.750 per therm' });
});

test('a proposed rate stays a proposal', async () => {
  const { ledger } = await recorded(TABLE.replace(/.$/gm, '$&,proposed').replace(',proposed', ',status'), GIVEN);
  expect((await ledger.filings()).filings).toMatchObject([{ status: 'proposed' }]);
});

test('rates that start on the day that the last were due are due a year on', async () => {
  const table = 'class,charge,commodity\n2,volumetric,0.30000\n';
  expect((await draftIn(await shippedLedger(), table, { effective: '2021-10-31' })).text).toContain('due: 2022-10-31');
});

test('a column "charge" that holds the prices is not taken for their names', async () => {
  const table = 'class,site,charge,per\nR,12000053001,1.11781,therm\n';
  expect((await draftIn(await ledgerWith(), table, GIVEN)).problems).toMatchObject([{ field: 'ignore' }]);
  const { ledger } = await recorded(table, { ...GIVEN, ignore: ['site'] });
  expect(await ratesOn(ledger, DAY)).toEqual({ 'R volumetric': '1.11781 per therm' });
});
