import { filing, RATE_CASE, restate, rule, set } from '../support/filings';
import { asFile, ledgerWith, refusalOf } from '../support/ledger';

const WINTER = { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.1' };
const RULES = filing('rules', '2022-01-01', [
  rule('weather', WINTER),
  rule('surcharge', { name: 'Fee', percent: '1' }),
]);
const APRIL = { class: 'R', from: '2023-03-31', to: '2023-04-30', therms: 100, hddNormal: 400, hddActual: 300 };

const proposing = (change) =>
  ledgerWith([RATE_CASE, RULES, filing('p', '2023-01-01', [change], { status: 'proposed' })]);

test.each([
  ['withdraws a charge', restate({ R: {} }, { charge: 'customer' })],
  ['ends a component', set('commodity', '0.1', { until: '2023-01-31' })],
  ['moves a component within another', set('commodity', '0.4', { within: 'base' })],
  ['shortens a season', rule('weather', { ...WINTER, 'last-read': '03-31' })],
  ['ends a rule', rule('surcharge', { name: 'Fee', percent: '1' }, { until: '2023-01-31' })],
])('a bill uses a proposal that only %s', async (_, change) => {
  const ledger = await proposing(change);
  const [approved, proposed] = [await ledger.bill(APRIL), await ledger.bill({ ...APRIL, includeProposed: true })];
  expect(proposed.total).not.toBe(approved.total);
  expect(proposed.warnings.map(({ code }) => code)).toContain('proposed');
  expect((await refusalOf(ledger.bill({ ...APRIL, includeProposed: true, strict: true }))).code).toBe('strict');
});

test('a bill does not use a proposed rider that has come and gone', async () => {
  const ledger = await proposing(set('rider', '0.1', { until: '2023-01-31' }));
  expect(await ledger.bill({ ...APRIL, includeProposed: true, strict: true })).toEqual(await ledger.bill(APRIL));
});

test("a later filing's word on a role leaves an earlier weather adjustment as it was", async () => {
  const ledger = await ledgerWith([RATE_CASE, RULES]);
  await ledger.record([asFile(filing('role', '2024-01-01', [], { components: { commodity: { role: 'margin' } } }))]);
  // 100 degree days × 0.1 × the base rate of 0.50.
  expect((await ledger.bill(APRIL)).weather.adjustment).toBe('5.00');
});

test('of two rules that price one rental, the later does', async () => {
  const meter = (amount, id) => rule('items', { items: { meter: { name: 'Meter', amount } } }, { id });
  const [old, renewed] = [
    filing('a', '2022-01-01', [meter('2.00', 'z')]),
    filing('b', '2023-01-01', [meter('3.00', 'a')]),
  ];
  const { lines } = await (await ledgerWith([RATE_CASE, old, renewed])).bill({ ...APRIL, items: ['meter'] });
  expect(lines.at(-1)).toMatchObject({ charge: 'meter', amount: '3.00' });
});

test('a temperature that cannot be real is refused', async () => {
  const request = { ...APRIL, hddActual: undefined, actualTemperatures: { '2023-04-01': '400' } };
  expect((await refusalOf((await ledgerWith([RATE_CASE])).bill(request))).message).toContain('no daily mean in °F');
});
