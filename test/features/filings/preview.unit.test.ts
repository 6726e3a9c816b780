import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';

const steps = ({ changes }) => changes.map((it) => [it.class, it.on, it.charge, it.before, it.after, it.otherwise]);
const rider = (more = {}, rate = '0.02000') => filing('rider', '2023-01-01', [set('storm', rate, more)]);

test('a dry run shows each rate that starts, changes or ends, and writes nothing', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const changes = [
    set('commodity', '0.45000'),
    set('base', '2.00', { charge: 'meter', per: 'month', until: '2023-06-30' }),
    set('commodity', '0.60000', { when: { supply: 'winter' }, effective: '2023-02-01' }),
  ];
  const answer = await ledger.record([asFile(filing('new', '2023-01-01', changes))], { dryRun: true });
  expect(steps(answer)).toEqual([
    ['R', '2023-01-01', 'meter', null, '2.00', null],
    ['R', '2023-01-01', 'volumetric', '0.90000', '0.95000', '0.90000'],
    ['R', '2023-07-01', 'meter', '2.00', null, null],
    ['R', '2023-02-01', 'volumetric', '0.95000', '1.10000', '0.90000'],
  ]);
  expect([answer.changes.at(-1).options, answer.findings]).toEqual([{ supply: 'winter' }, []]);
  expect((await ledger.verify()).events).toBe(7);
});

test('it lists the rules that are set', async () => {
  const fee = filing('fee', '2023-01-01', [rule('surcharge', { name: 'Fee', percent: '3' }, { id: 'fee' })]);
  expect((await (await ledgerWith([RATE_CASE])).record([asFile(fee)], { dryRun: true })).rules).toEqual([
    { rule: 'surcharge', id: 'fee', classes: null, from: '2023-01-01', until: null },
  ]);
});

test('it shows only the findings that are new', async () => {
  const ledger = await ledgerWith([RATE_CASE, rider({}, 'unknown')]);
  const late = filing('late', '2023-01-01', [set('base', '0.51000')], { issued: '2023-02-01' });
  expect((await ledger.record([asFile(late)], { dryRun: true })).findings).toMatchObject([{ code: 'retroactive' }]);
});

test('a correction shows the rate that it replaces, and a step that it takes away', async () => {
  const ledger = await ledgerWith([RATE_CASE, rider()]);
  const moved = asFile(rider({ effective: '2023-02-01' }, '0.03000'));
  expect(steps(await ledger.correct([moved], { reason: 'Misread', dryRun: true }))).toEqual([
    ['R', '2023-01-01', 'volumetric', '0.90000', '0.90000', '0.92000'],
    ['R', '2023-02-01', 'volumetric', '0.90000', '0.93000', '0.92000'],
  ]);
});

test('a proposal is shown as if approved, and an approval on its own date', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const proposal = asFile({ ...rider(), status: 'proposed' });
  const stepOn = (day) => [['R', day, 'volumetric', '0.90000', '0.92000', '0.90000']];
  expect(steps(await ledger.record([proposal], { dryRun: true }))).toEqual(stepOn('2023-01-01'));
  await ledger.record([proposal]);
  const decide = (more) => ledger.decide({ filing: 'rider', date: '2023-02-01', dryRun: true, ...more });
  expect(steps(await decide({ decision: 'approve', effective: '2023-03-01' }))).toEqual(stepOn('2023-03-01'));
  expect(steps(await decide({ decision: 'reject' }))).toEqual([]);
});
