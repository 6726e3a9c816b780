import { GAS, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';
import { cellsOf, lines, rebillRows } from './support';

// The cost of gas needs a successor after June, and L's rates have no such day but go stale with the book.
const BOOK = [RATE_CASE, filing('pga', '2022-02-01', [set('commodity', '0.45000', { due: '2022-06-30' })])];
const FILE = lines(
  'class,from,to,therms',
  ...['R,2022-05-31,2022-06-30', 'R,2022-06-01,2022-07-01', 'R,2022-04-30,2022-05-30'].map((row) => `${row},100`),
  ...['L,2022-06-01,2022-07-01', 'L,2026-06-01,2026-07-01'].map((row) => `${row},100`),
);
let ledger;
beforeAll(async () => (ledger = await ledgerWith(BOOK)));

test.each([
  ['in whole numbers', {}],
  ['in decimal.js', { monthly: true }],
  ['beside an earlier view', { beforeAt: 10 }],
])('a row on a stale rate is refused, or with allowStale estimated, %s', async (_, options) => {
  const { rows } = await rebillRows(ledger, FILE, options);
  expect(cellsOf(rows, 'total')).toEqual(['105.00', '-', '105.00', '430.00', '-']);
  expect(rows[1].error).toMatch(/due after 2022-06-30.*allowStale/);
  const estimate = await rebillRows(ledger, FILE, { ...options, allowStale: true });
  expect(cellsOf(estimate.rows, 'total', 'certainty')).toEqual([
    ...['105.00 filed', '105.00 stale', '105.00 filed', '430.00 filed', '430.00 stale'],
  ]);
});

test('the command and the route do the same', async () => {
  const command = ['rebill', scratchFile('bills.csv', FILE), '--ledger', ledger.path];
  expect(await ratebook(command)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/2 errors.*--allow-stale/s),
  });
  expect(await ratebook([...command, '--allow-stale'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^STALE: 2 bills.*0 errors/s),
  });
  const api = await serve(ledger.path);
  const estimates = async (query) =>
    String((await api.post(`${GAS}/rebill${query}`, FILE)).bytes).match(/,stale,stale,/g);
  expect([await estimates(''), await estimates('?allowStale=true')]).toEqual([null, Array(2).fill(',stale,stale,')]);
  const { json } = await api.post(`${GAS}/rebill?monthly&summary=only`, FILE);
  expect([json.errors, json.postings]).toEqual([2, undefined]);
});
