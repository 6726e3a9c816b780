import { join } from 'node:path';
import { ratebook } from '../../support/cli';
import { ledgerWith } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { draftIn, loaded, ratesOn } from './support';

const GIVEN = { book: 'birch-gas', class: 'R', per: 'ccf' };
const MARCH = 'month,price\n2031-01,0.410\n2031-02,0.450\n2031-03,0.390\n';
const APRIL = `${MARCH}2031-04,0.380\n`;

test('a table that has grown adds only its new date, under another name and with fewer flags', async () => {
  const { ledger } = await loaded(MARCH, { ...GIVEN, component: 'commodity', name: 'march.csv' });
  await loaded('month,delivery per ccf\n2031-01,0.2\n2031-07,0.2', GIVEN, ledger);
  const { draft } = await loaded(APRIL, { name: 'april.csv' }, ledger);
  expect(draft).toMatchObject({ filings: [{ effective: '2031-04-01' }], corrections: [], problems: [] });
  expect(draft.onRecord).toEqual(['01', '02', '03'].map((month) => `rates-R-commodity-2031-${month}-01`));
  expect(await ratesOn(ledger, '2031-04-01')).toEqual({ 'R volumetric': '0.580 per ccf' });
  expect(await draftIn(ledger, APRIL)).toMatchObject({ filings: [], corrections: [], problems: [] });
});

test('a changed figure is offered as a correction, apart from what record takes', async () => {
  const { ledger } = await loaded(MARCH, GIVEN);
  const out = scratchPath('drafts');
  const run = (...args: string[]) =>
    ratebook([...args, '--ledger', ledger.path], { input: APRIL.replace('0.450', '0.460') });
  const { status, stdout, stderr } = await run('draft', '-', '--out', out);
  expect(stdout).toContain('1 filing and 1 correction written to');
  expect([status, stderr]).toEqual([1, expect.stringContaining('R volumetric base is 0.46, not 0.45')]);
  expect((await run('record', out)).status).toBe(0);
  expect((await run('correct', join(out, 'corrections'), '--reason', 'Restated')).status).toBe(0);
  expect((await ledger.filings()).filings).toHaveLength(4);
  expect(await ratesOn(ledger, '2031-02-01')).toEqual({ 'R volumetric': '0.460 per ccf' });
});

test('a typical month is billed for each class and option', async () => {
  const table =
    'class,charge,per,when,rate\nR,customer,month,,10\nR,usage,therm,,0.5\nR,usage,therm,supply=own,0.3\nC,usage,therm,,unknown';
  const ledger = await ledgerWith();
  const given = ['--book', 'g', '--effective', '2031-01-01', '--usage', '50', '--ledger', ledger.path];
  const { stderr } = await ratebook(['draft', '-', ...given], { input: table });
  expect(stderr).toMatch(/A month of 50 therms.*\n {2}R.*standard: \$35.00\n {2}R.*own: \$25.00\n {2}C: .*no rates/);
});

test.each([
  'rate,unit,Jan 2031\nDelivery,per ccf,0.5\nStorm rider (coastal),per ccf,0.1',
  'rate,unit,Jan 2031\nDelivery,per ccf,0.5\nAnnual safety surcharge,per month,12',
  'rate,unit,Jan 2031\nDelivery,per ccf,0.5\nStorm rider,,0.1',
  'month,delivery per ccf,index per ccf\n2031-01,0.4,0.3',
  'Effective January 1, 2031\nCustomer Charge: $8.00 per month\nStorm Rider: $0.52',
])('what %j left unknown is still asked about once it is recorded', async (text) => {
  const given = { book: 'birch-gas', class: 'R' };
  const { ledger, draft } = await loaded(text, given);
  const { problems, bills } = await draftIn(ledger, text.replace('2031', '2032'), given);
  expect(problems.map(({ reason }) => reason)).toEqual([draft.problems[0].reason]);
  expect(bills).toMatchObject([{ total: null }]);
});
