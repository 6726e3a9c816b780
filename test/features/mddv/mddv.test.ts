import { join } from 'node:path';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));

const file = (...lines) => scratchFile('usage.csv', lines.join('\n'));
const billed = ({ months }) => months.map(({ mddv }) => mddv);
const WINTER = [
  'month,therms,mddv',
  '2020-10,1,2000',
  '2020-11,1,900',
  '2020-12,1,1000',
  '2021-01,1,1100',
  '2021-02,1,950',
  '2021-03,1,1150',
  '2021-04,1,3000',
];

test('a nameplate rating sets the initial value, which falls after the peak', async () => {
  const answer = await ledger.mddv({ class: '32ISF', nameplate: 100, monthEnd: true, usage: file(...WINTER) });
  expect(answer.initial).toBe('1200');
  expect(billed(answer)).toEqual(['1200', '1200', '1200', '1200', '1200', '1100', '1100']);
});

test('March is a peak month for an account that is not billed at month end', async () => {
  const usage = file(...WINTER);
  expect(billed(await ledger.mddv({ class: '32ISF', initial: 950, usage }))).toEqual([
    '950',
    '950',
    '1000',
    '1100',
    '1100',
    '1150',
    '1150',
  ]);
  expect((await ledger.mddv({ class: '32ITF', initial: 950, usage })).monthEnd).toBe(true);
});

test("an existing customer's last winter sets it", async () => {
  const answer = await ledger.mddv({ class: '32ISF', on: '2021-04-01', usage: file(...WINTER) });
  expect(answer).toMatchObject({ initial: '1100', initialFrom: 'usage' });
  expect(billed(answer)).toEqual([null, null, null, null, null, null, '1100']);
});

test('monthly usage is divided by its days and the load factor', async () => {
  const usage = file('from,to,therms', '2020-10-31,2020-11-30,"21,000"');
  expect((await ledger.mddv({ class: '32ISF', initial: 0, usage })).months[0]).toMatchObject({
    actual: '1000',
    method: 'calculated',
    mddv: '1000',
  });
});

test('daily usage gives its highest day', async () => {
  const days = Array.from({ length: 30 }, (_, day) => `11/${day + 1}/2020,${day === 9 ? 812.5 : 100}`);
  const ask = (...rows) => ledger.mddv({ class: '32ISF', initial: 0, usage: file('Date,Therms', ...rows) });
  expect((await ask(...days)).months).toMatchObject([{ month: '2020-11', therms: '3712.5', actual: '812.5' }]);
  expect((await refusalOf(ask(...days.slice(1)))).message).toContain('2020-11-01 has no reading');
});

test.each([
  ['a missing month', { class: '32ISF', initial: 1 }, WINTER.toSpliced(3, 1), 'no bill for 2020-12'],
  ['too short a history', { class: '32ISF' }, WINTER.slice(0, 4), 'whole winter'],
  ['a class with no rule', { class: '31CSF', initial: 1 }, WINTER, 'no mddv-ratchet rule'],
])('%s is refused', async (_, question, lines, reason) => {
  expect((await refusalOf(ledger.mddv({ ...question, usage: file(...lines) }))).message).toContain(reason);
});

test.each([
  ['2020-12-30 2021-01-29 2021-03-01 2021-03-30', '2021-01 2021-02 2021-03'],
  ['2021-01-29 2021-03-01 2021-03-30 2021-04-29', '2021-02 2021-03 2021-04'],
  ['2021-05-03 2021-06-02 2021-07-01 2021-07-31 2021-09-01', '2021-06 2021-07 2021-08 2021-09'],
  ['2021-05-02 2021-06-01 2021-07-01 2021-07-31 2021-08-30', '2021-06 2021-07 2021-07 2021-08'],
])('the reads %s are the bills of %s', async (reads, months) => {
  const usage = file('read date,therms', ...reads.split(' ').map((day) => `${day},100`));
  const answer = await ledger.mddv({ class: '32ISF', initial: 0, usage });
  expect(answer.months.map(({ month }) => month).join(' ')).toBe(months);
  expect(answer.file.notes.join()).toContain('Line 2 was left out');
});

test('a download is read as rebill reads it', async () => {
  const usage = join(__dirname, '../usage/fixtures/mddv-layout.csv');
  const { months } = await ledger.mddv({ class: '32CSF', initial: 1500, monthEnd: true, usage });
  expect(months.map(({ actual }) => actual)).toEqual(['2000', '1429']);
});

test('one account is chosen from several, and its cancel row nets', async () => {
  const question = { class: '32CSF', initial: 0, usage: join(__dirname, '../usage/fixtures/payables.csv') };
  expect((await refusalOf(ledger.mddv(question))).field).toBe('account');
  const { months } = await ledger.mddv({ ...question, account: '1234501-1' });
  expect(months.map(({ therms }) => therms)).toEqual(['275.7', '184.5', '145.8', '163.1']);
});
