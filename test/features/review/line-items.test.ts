import { ledgerWith } from '../../support/ledger';
import { lines } from '../rebill/support';
import { BOOK, doubtsOf, findingsOf, period } from './support';

let ledger;
beforeAll(async () => (ledger = await ledgerWith(BOOK)));

/** R pays $10.00 and $0.90 a therm, so 100 therms cost $100.00. */
async function verdicts(header: string, ...rows: string[]) {
  const dated = rows.map((row) => row.replace('@', period(0)));
  const { accounts } = await ledger.review(Buffer.from(lines(header, ...dated)), { class: 'R' });
  return accounts.flatMap((account) => [...findingsOf(account), ...doubtsOf(account)]);
}

test.each([
  ['a row for each charge', ['A,,10.00', 'A,100,90.00'], []],
  ['the usage on each charge', ['A,100,60.00', 'A,100,40.00'], []],
  ['two equal shares', ['A,100,50.00', 'A,100,50.00'], []],
  ['shares of the usage too', ['A,50,50.00', 'A,50,50.00'], []],
  ['shares with no invoice number', [',80,80.00', ',20,20.00'], []],
  ['shares of a wrong bill', ['A,100,70.00', 'A,100,42.00'], ['2 over-billed 12.00']],
  ['a line that may be a fee', ['A,100,100.00', 'A,,12.00'], ['split-bill 2']],
  ['two meters', ['A,100,100.00', 'A,90,91.00'], ['3 overlap 0.00', 'same-period 3']],
  ['a true copy', ['A,100,100.00', 'A,100,100.00'], ['3 duplicate 100.00']],
])('an invoice on two rows: %s', async (_, rows, expected) => {
  expect(await verdicts('from,to,invoice,therms,Gas Charges', ...rows.map((row) => `@,${row}`))).toEqual(expected);
});

test("an invoice's amount on each of its meters is no overcharge", async () => {
  const rows = ['a,1,A,@,60,100.00', 'a,2,A,@,40,100.00'];
  expect(await verdicts('account,meter,invoice,from,to,therms,Gas Charges', ...rows)).toEqual([
    'split-bill 2',
    'split-bill 3',
  ]);
});

test('accounts that only headings name are not duplicates', async () => {
  const rows = ['Account: 111', '@,100,100.00', 'Account: 222', '@,100,100.00'];
  expect(await verdicts('from,to,therms,Gas Charges', ...rows)).toEqual([]);
});

test('an account number that lost its zeros is the same account', async () => {
  const rows = ['0042,@,100,100.00', '42,@,100,100.00'];
  expect(await verdicts('account,from,to,therms,Gas Charges', ...rows)).toEqual(['3 duplicate 100.00']);
});

test.each([
  ['Void', 'cancelled 2'],
  ['Accrual', 'bad-row 2'],
])('a bill is no duplicate of a row that is marked %s', async (mark, doubt) => {
  expect(await verdicts('from,to,therms,Gas Charges,Status', `@,100,100.00,${mark}`, '@,100,100.00,Paid')).toEqual([
    doubt,
  ]);
});

test("another service's charges in a total are no tax", async () => {
  expect(await verdicts('from,to,therms,Gas Charges,Electric Charges,Total', '@,100,100.00,80.00,180.00')).toEqual([]);
});

test('an amount beside its tax and their total is before tax', async () => {
  expect(await verdicts('from,to,therms,Amount,Sales Tax,Total', '@,100,110.00,5.50,115.50')).toEqual([
    '2 over-billed 10.00',
  ]);
});
