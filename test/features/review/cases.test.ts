import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { readTable } from '../../../src/tables/read-table';
import { NWN, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { linesOfDocx } from '../../support/docx';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { rebillText } from '../rebill/support';
import { doubtsOf, findingsOf } from './support';

// The files of 2020-21 are priced from the filing's text, with errors planted in them. Later amounts are made up.
const fixture = (name: string) => join(__dirname, 'fixtures', `${name}.csv`);
let ledger;
beforeAll(async () => (ledger = await shippedLedger()));
const firstLine = async (...args) =>
  (await ratebook(['review', ...args, '--ledger', ledger.path])).stdout.split('\n')[0];

test.each([
  ['taxed-portfolio', ['54 over-billed 212.40', '105 duplicate 194.23']],
  ['peak-site', ['98 over-billed 1200.00', '105 duplicate 194.23']],
  ['one-month-off-peak', ['11 over-billed 1847.58']],
  ['shifted-duplicate', ['14 duplicate 1681.81']],
  ['billed-again', ['14 duplicate 1706.36']],
  ['total-above-parts', ['8 over-billed 400.00']],
  ['steady-excess', []],
  ['three-bad-rows', []],
  ['two-sites-one-account', []],
])('%s has just the findings that were planted', async (name, findings) => {
  expect((await ledger.review(fixture(name))).accounts.flatMap(findingsOf)).toEqual(findings);
});

test.each(['schedule-4-in-2026', 'stale-saving'])(
  '%s has no claim and no saving, even as an estimate',
  async (name) => {
    for (const allowStale of [false, true]) {
      expect((await ledger.review(fixture(name), { allowStale })).totals).toMatchObject({ claims: 0, saving: '0.00' });
    }
  },
);

test('the headline names an inferred markup, and says that every bill matches only if all were checked', async () => {
  expect(await firstLine(fixture('two-sites-one-account'))).toMatch(
    /^Every bill matches the tariff, if a markup of 5\.00% is tax, 24 bills of 2 accounts/,
  );
  expect(await firstLine(fixture('two-sites-one-account'), '--tax-percent', '5')).toMatch(
    /^Every bill matches the tariff, 24/,
  );
  expect(await firstLine(fixture('steady-excess'))).toMatch(
    /^No error in the bills that could be judged, if a markup of 7\.00%/,
  );
  const untotalled = readFileSync(fixture('total-above-parts'), 'utf8').replace(/,[^,\n]*$/gm, '');
  expect(await firstLine(scratchFile('bills.csv', untotalled))).toMatch(/^The amounts that were compared match/);
});

test("a steady excess is not judged until the account's tax is given", async () => {
  const hotel = async (options) =>
    (await ledger.review(fixture('steady-excess'), options)).accounts.find(({ site }) => site === 'Eugene Hotel');
  expect(doubtsOf(await hotel({}))).toEqual(['markup-too-large 2,3,4,5,6,7,8,9,10,11,12,13']);
  // Its twelve bills come to $26,463.24 with a tax of 5%, and 12% of that is $3,175.59.
  const { findings, owed } = await hotel({ accountTerms: { '5520990-7:tax': '5' } });
  expect([findings.length, Math.round(owed)]).toEqual([12, 3176]);
});

test('an option that is given for an account comes before the one that its bills show', async () => {
  const { accounts } = await ledger.review(fixture('one-month-off-peak'), {
    accountTerms: ['7700114-8:pipeline=volumetric', '7700114-8:tax=2.5'],
  });
  expect(accounts[0].findings.map(({ code }) => code)).toEqual(Array(10).fill('under-billed'));
  expect(doubtsOf(accounts[0])).toEqual(['credit-not-applied 7']);
  for (const typed of ['7700114-9:tax=2', '7700114-8:tax=lots', '7700114-8:pipe=peak', '7700114-8:class=99', 'tax=2']) {
    await refusalOf(ledger.review(fixture('one-month-off-peak'), { accountTerms: [typed] }));
  }
});

test('each bad row has its own reason', async () => {
  expect((await ledger.review(fixture('three-bad-rows'))).accounts[0].unjudged).toMatchObject([
    { lines: [4], reason: expect.stringContaining('02/30/2021') },
    { lines: [7], reason: expect.stringMatching(/therms/i) },
    { lines: [10], reason: expect.stringContaining('12..5') },
  ]);
});

test("the table of every row is the review's own, and rebill accuses no taxed bill", async () => {
  const [rows, text] = [scratchPath('rows.csv'), readFileSync(fixture('taxed-portfolio'), 'utf8')];
  await ratebook(['review', fixture('taxed-portfolio'), '--rows', rows, '--ledger', ledger.path]);
  const table = await readTable(rows, { columns: { line: [], verdict: [], difference: [] } });
  const saying = (verdict) => table.rows.filter((row) => row.text('verdict') === verdict);
  expect(['matches', 'not-judged', 'duplicate', 'over-billed'].map((it) => saying(it).length)).toEqual([113, 30, 1, 1]);
  expect(['line', 'difference'].map((column) => saying('over-billed')[0].text(column))).toEqual(['54', '212.40']);
  const api = await serve(ledger.path);
  expect(String((await api.post(`${NWN}/review?format=rows`, text)).bytes)).toBe(readFileSync(rows, 'utf8'));
  expect((await rebillText(ledger, text)).summary.billed).toMatchObject({
    overBilled: { rows: 0 },
    unsure: { rows: 145 },
  });
});

test.each([
  ['total-above-parts', /refund or credit \$400\.00.*\$2,081\.81\|\$1,681\.81\|\$400\.00.*its parts come to 1681\.81/s],
  ['billed-again', /Invoice NW-881828 is for 2,108 therms over Apr 30, 2021.*second bill, \$1,706\.36/s],
])('the claim for %s says what is wrong', async (name, words) => {
  const claims = scratchPath('claims.zip');
  await ledger.review(fixture(name), { claims });
  expect(linesOfDocx(Object.values(unzipSync(readFileSync(claims)))[0]).join('\n')).toMatch(words);
});
