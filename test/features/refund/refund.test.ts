import { readFileSync } from 'node:fs';
import { GAS, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { filing, set } from '../../support/filings';
import { asFile, refusalOf } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { final, interimLedger } from './support';

const ASKED = { from: '2022-02-01', to: '2022-04-30', interest: '6' };
const TERMS = { filing: 'back', sheet: '9', issued: '2022-05-10', effective: '2022-06-01' };
const amounts = (rows) => rows.map(({ principal, interest, total }) => [principal, interest, total].join(' '));

async function ordered(changes?, more?) {
  const ledger = await interimLedger();
  await ledger.record([asFile(final(changes, more))], { accept: 'all' });
  return ledger;
}

describe('0.60 billed and 0.56 ordered', () => {
  let ledger;
  beforeAll(async () => (ledger = await ordered()));

  test('gives the principal, and interest on each opening balance, in every interface', async () => {
    const refund = await ledger.refund(ASKED);
    // 36,000 × 0.005, and then (36,000 + 28,000 + 180) × 0.005.
    expect(amounts(refund.months)).toEqual([
      '36000.00 0.00 36000.00',
      '28000.00 180.00 28180.00',
      '16000.00 320.90 16320.90',
    ]);
    expect(amounts([refund, ...refund.classes])).toEqual(Array(2).fill('80000.00 500.90 80500.90'));
    const query = 'from=2022-02-01&to=2022-04-30&interest=6';
    expect((await (await serve(ledger.path)).get(`${GAS}/refund?${query}`)).json).toEqual(refund);
    const out = scratchPath('back.yaml');
    const flags = `--from 2022-02-01 --to 2022-04-30 --interest 6 --sheet 9 --effective 2022-06-01`.split(' ');
    const { stdout } = await ratebook(['refund', ...flags, '--propose', out, '--ledger', ledger.path]);
    expect(stdout).toContain('Owed to customers: $80,500.90');
    expect(readFileSync(out, 'utf8')).toContain('rule: credit');
  });

  test('interest runs on after the order, and nothing was owed before it was known', async () => {
    // 80,500.90 × 0.005 in May.
    expect((await ledger.refund({ ...ASKED, to: '2022-05-31' })).interest).toBe('903.40');
    expect((await ledger.refund({ ...ASKED, knownOn: '2022-04-30' })).total).toBe('0.00');
  });

  test('a file of bills gives each account its own, and one bad row refuses it', async () => {
    const rows = ['A,R,2022-01-31,2022-02-28,100', 'A,R,2022-02-28,2022-03-31,50', 'B,R,2022-01-16,2022-02-15,200'];
    const bills = (...more) => ({
      name: 'bills.csv',
      text: ['account,class,from,to,therms', ...rows, ...more].join('\n'),
    });
    // Half of B's days are at the interim rate. A's bill of May was read after the order.
    const { accounts } = await ledger.refund({
      ...ASKED,
      to: '2022-05-31',
      interest: '0',
      bills: bills('A,R,2022-03-31,2022-05-02,80'),
    });
    expect(accounts.map(({ account, total }) => [account, total])).toEqual([
      ['A', '6.00'],
      ['B', '4.00'],
    ]);
    expect(
      (await refusalOf(ledger.refund({ ...ASKED, bills: bills('C,R,2022-02-28,2022-03-31,lots') }))).message,
    ).toMatch(/bills.csv.*5/);
    expect((await refusalOf(ledger.refund({ ...ASKED, bills: bills(rows[1]) }))).message).toMatch(/refunded twice/);
  });

  test('as a credit or as a rate, the proposal pays it back', async () => {
    const credit = await ledger.refund({ ...ASKED, proposal: TERMS });
    // 80,500.90 over 2,000,000 therms.
    expect(credit.rates).toMatchObject([{ class: 'R', rate: '-0.04025' }]);
    const determinants = { text: 'class,therms,customers\nR,4000000,1000' };
    const rate = await ledger.refund({ ...ASKED, interest: '0', determinants, proposal: { ...TERMS, as: 'rate' } });
    expect(rate.rates).toMatchObject([{ rate: '-0.02000', collected: '-80000.00' }]);
    await ledger.record([credit.proposal]);
    const asked = { class: 'R', on: '2022-06-15', earlierTherms: '200', includeProposed: true };
    expect(await ledger.credit(asked)).toMatchObject({
      total: '-8.05',
      credits: [{ usageFrom: '2022-02-01', usageTo: '2022-04-30' }],
    });
  });
});

test('each bill is priced as it was known on its own closing day', async () => {
  const ledger = await ordered();
  const fee = filing('fee', '2022-02-01', [set('fee', '0.01000')], { issued: '2022-03-10' });
  await ledger.record([asFile(fee)], { accept: 'all' });
  const text = 'account,class,from,to,therms\nA,R,2022-02-08,2022-03-09,100\nB,R,2022-02-08,2022-03-10,100';
  const { accounts } = await ledger.refund({ ...ASKED, interest: '0', bills: { text } });
  // Both owe 0.56 + 0.01. A was billed 0.60, the day before the fee was known, and B 0.60 + 0.01.
  expect(accounts.map(({ total }) => total)).toEqual(['3.00', '4.00']);
});

test('interim rates that are rejected are refunded whole, up to the day of the order', async () => {
  const ledger = await interimLedger();
  await ledger.decide({ filing: 'ask', decision: 'reject', date: '2022-04-16' });
  // 0.10 on 900,000, 700,000 and half of 400,000.
  expect((await ledger.refund(ASKED)).principal).toBe('180000.00');
});

test('what postings cannot say is refused, and never counted as nothing', async () => {
  const changes = [set('base', '0.56000'), set('base', '9.00', { charge: 'customer' })];
  const ledger = await ordered(changes, { issued: '2022-06-01' });
  expect((await refusalOf(ledger.refund(ASKED))).field).toBe('determinants');
  const determinants = { text: 'class,therms,customers\nR,4000000,1000' };
  expect((await ledger.refund({ ...ASKED, determinants })).principal).toBe('83000.00');
  expect((await refusalOf(ledger.refund({ ...ASKED, determinants, to: '2022-05-31' }))).message).toContain(
    'class R in 2022-05',
  );
});

test('each class and block gets back what it overpaid', async () => {
  const ledger = await ordered([
    set('base', '0.56000'),
    set('base', ['0.27000', '0.18000', '0.09000'], { classes: ['L'] }),
  ]);
  const text = [
    'month,class,block,therms',
    ...['02', '03', '04'].flatMap((it) => [1, 2, 3].map((block) => `2022-${it},L,${block},1000`)),
  ];
  await ledger.post([{ text: text.join('\n') }], { date: '2022-04-30' });
  const { rates } = await ledger.refund({ ...ASKED, interest: '0', proposal: TERMS });
  expect(rates.map((it) => `${it.class} ${it.rate}`).sort()).toEqual([
    'L -0.01000',
    'L -0.02000',
    'L -0.03000',
    'R -0.04000',
  ]);
});
