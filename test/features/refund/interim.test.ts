import { ratebook } from '../../support/cli';
import { filing, rule, set } from '../../support/filings';
import { asFile, refusalOf } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';
import { final, interimLedger } from './support';

const BILL = { class: 'R', from: '2022-02-28', to: '2022-03-31', therms: '100' };
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test('every answer that uses interim rates says so, until final rates replace them', async () => {
  const ledger = await interimLedger();
  const answers = () =>
    Promise.all([
      ledger.bill(BILL),
      ledger.rates({ classes: ['R'], on: '2022-03-01' }).then(({ classes }) => classes[0]),
      ledger.history({ class: 'R' }),
    ]);
  expect((await answers()).map(codes)).toEqual([['interim'], ['interim'], ['interim']]);
  expect((await ledger.bill(BILL)).total).toBe('110.00');
  expect((await refusalOf(ledger.bill({ ...BILL, strict: true }))).code).toBe('strict');
  const usage = scratchFile('usage.csv', 'class,from,to,therms\nR,2022-02-28,2022-03-31,100');
  expect((await ratebook(['rebill', usage, '--ledger', ledger.path])).stdout).toMatch(/110\.00.*interim/);
  expect((await ratebook(['filings', '--ledger', ledger.path])).stdout).toMatch(/ask .*interim/);

  await ledger.record([asFile(final(undefined, { effective: '2022-06-01', status: 'proposed' }))]);
  expect(codes(await ledger.bill(BILL))).toEqual(['interim']);
  await ledger.decide({ filing: 'final', decision: 'approve', date: '2022-05-10' });
  expect(await ledger.bill(BILL)).toMatchObject({ total: '110.00', warnings: [] });
  expect(codes(await ledger.bill({ ...BILL, knownOn: '2022-05-09' }))).toEqual(['interim']);
});

test('interim rates are made final or rejected by a second decision', async () => {
  const ledger = await interimLedger();
  const decide = (decision, more = {}) => ledger.decide({ filing: 'ask', decision, date: '2022-05-01', ...more });
  expect((await refusalOf(decide('suspend'))).message).toContain('already in force as interim');
  expect((await refusalOf(decide('reject', { interim: true }))).field).toBe('interim');
  await decide('approve');
  expect(await ledger.bill(BILL)).toMatchObject({ total: '110.00', warnings: [] });
  expect((await refusalOf(decide('reject'))).code).toBe('invalid-decision');
});

test('a retroactive order leaves a posted balance and the billed rates as they were', async () => {
  const account = rule('account', { name: 'Storm', component: 'storm', balance: '100000' }, { id: 'storm' });
  const ledger = await interimLedger(filing('storm', '2022-01-01', [set('storm', '0.02000'), account]));
  const closing = async () => (await ledger.accounts({ monthly: true, on: '2022-05-31' })).accounts[0].outlook.closing;
  expect(await closing()).toBe('50000.00');
  await ledger.record([asFile(final([set('base', '0.56000'), set('storm', '0.01000')], { issued: '2022-04-16' }))]);
  // Only the half of April that was billed after the order collects 0.01 less.
  expect(await closing()).toBe('52000.00');
  expect((await ledger.history({ class: 'R' })).billed).toEqual([
    {
      ...{ from: '2022-02-01', to: '2022-04-15', charge: 'volumetric', block: 1 },
      ...{ billed: '1.02000', due: '0.97000', filings: ['ask', 'storm'] },
    },
  ]);
  expect((await ratebook(['history', 'R', '--ledger', ledger.path])).stdout).toMatch(/2022-04-15 .*1.02000 +0.97000/);
});

test('a refund of nothing says that the rates are still interim', async () => {
  const ledger = await interimLedger();
  const asked = { from: '2022-02-01', to: '2022-04-30', interest: '0' };
  const pending = await ledger.refund(asked);
  expect([pending.total, codes(pending)]).toEqual(['0.00', ['interim']]);
  await ledger.decide({ filing: 'ask', decision: 'approve', date: '2022-05-01' });
  expect(await ledger.refund(asked)).toMatchObject({ total: '0.00', warnings: [] });
});
