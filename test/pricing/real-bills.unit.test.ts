// Other utilities' bills, each from a filing that states its rates as printed.
import { join } from 'node:path';
import { lines, rebillRows } from '../features/rebill/support';
import { ledgerWith, refusalOf } from '../support/ledger';

async function bookOf(name: string) {
  const ledger = await ledgerWith();
  await ledger.record([join(__dirname, 'real-bills', `${name}.yaml`)]);
  return ledger;
}

const G1 = { class: 'G-1', from: '2025-10-16', to: '2025-11-17' };

test.each([
  ['pse', { class: '23', from: '2015-05-20', to: '2015-06-19', ccf: '64.4', thermFactor: '1.056' }, '81.25', '68', []],
  ['pge-g1', { ...G1, ccf: '21', thermFactor: '1.059974' }, '64.74', '22', ['18.54', '9.00', '30.84', '3.15', '3.21']],
  ['pge-gnr1', { class: 'G-NR1', from: '2022-10-28', to: '2022-11-30', therms: '354' }, '745.49', '354', []],
  [
    'pgw',
    { class: 'GS', from: '2023-10-20', to: '2023-11-21', ccf: '3690', thermFactor: '1.0351' },
    '4467.85',
    '3690',
    ['195.02', '41.37', '289.58'],
  ],
  [
    'nicor',
    { class: '4', from: '2017-12-19', to: '2018-01-19', therms: '3967.03' },
    '1835.43',
    '3967.03',
    ['15.75', '19.84', '85.74', '1.66', '83.24'],
  ],
  ['intermountain', { class: 'RS-1', from: '1980-11-15', to: '1980-12-15', therms: '100' }, '60.41', '100', ['7.50']],
  ['atco', { class: 'HIGH', from: '2025-12-31', to: '2026-01-31', gj: '0', mddv: '100' }, '2249.58', '0', []],
  [
    'atmos',
    { class: 'G-1', from: '2024-01-10', to: '2024-02-09', ccf: '100', hddNormal: '600', hddActual: '450' },
    '45.83',
    '100',
    [],
  ],
])('%s', async (name, request, total, usage, amounts) => {
  const ledger = await bookOf(name);
  const bill = await ledger.bill(request);
  expect([bill.total, bill.therms]).toEqual([total, usage]);
  expect(bill.lines.map(({ amount }) => amount)).toEqual(expect.arrayContaining(amounts));

  const { summary } = await rebillRows(ledger, lines(Object.keys(request).join(), Object.values(request).join()));
  expect(summary).toMatchObject({ errors: 0, total, therms: usage, unit: bill.unit, currency: bill.currency });
});

test("Nicor's usage is split to two decimals, with 13 days in December", async () => {
  const bill = await (
    await bookOf('nicor')
  ).bill({ class: '4', from: '2017-12-19', to: '2018-01-19', therms: '3967.03' });
  expect(bill.lines.filter(({ charge }) => charge === 'gas')).toMatchObject([
    { firstDay: '2017-12-19', lastDay: '2017-12-31', quantity: '1663.590000' },
    { firstDay: '2018-01-01', lastDay: '2018-01-18', quantity: '2303.440000' },
  ]);
});

test("a bill that reaches PG&E's unknown block is refused, in a file too", async () => {
  const ledger = await bookOf('pge-g1');
  // November's 17 days allow 25.16 therms, which are 17/32 of 47.36.
  expect((await ledger.bill({ ...G1, therms: 47 })).lines).toHaveLength(5);
  const { code, message } = await refusalOf(ledger.bill({ ...G1, therms: 48 }));
  expect([code, message]).toEqual(['unknown-rate', expect.stringContaining('block 2')]);
  const { rows } = await rebillRows(ledger, lines('therms', '48'), G1);
  expect(rows[0].error).toBe(message);
});
