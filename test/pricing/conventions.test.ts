import { cellsOf, lines, rebillRows } from '../features/rebill/support';
import { filing, RATE_CASE, rule, set } from '../support/filings';
import { ledgerWith } from '../support/ledger';

const JUNE = { class: 'R', from: '2022-05-31', to: '2022-06-30' };

async function expectAmounts(changes: object[], therms: number, amounts: string[], total: string) {
  const ledger = await ledgerWith([RATE_CASE, filing('more', '2022-01-01', changes)]);
  expect((await ledger.bill({ ...JUNE, therms })).lines.map(({ amount }) => amount)).toEqual(amounts);
  const { rows } = await rebillRows(ledger, lines('class,from,to,therms', `R,${JUNE.from},${JUNE.to},${therms}`));
  expect(cellsOf(rows, 'total')).toEqual([total]);
}

test("split usage is rounded in the charge's own unit", () => {
  const rider = (rate, effective) => set('base', rate, { charge: 'rider', per: 'dth', effective });
  // 10 Dth × 10/30 is taken as 3, and the rest is 7. In therms, 33 and 67 would give 3.30 and 13.40.
  const changes = [rule('billing', { 'split-decimals': 0 }), rider('1.00', '2022-01-01'), rider('2.00', '2022-06-11')];
  return expectAmounts(changes, 100, ['10.00', '90.00', '3.00', '14.00'], '117.00');
});

test('a prorated surcharge follows the days of service, though the rates are those of the closing read', () => {
  const changes = [
    rule('billing', { 'rates-by': 'closing-read' }),
    set('base', '0.70000', { effective: '2022-06-16' }),
    rule('surcharge', { name: 'Fee', percent: '10', prorate: true }, { effective: '2022-06-21' }),
  ];
  // 100 × (0.70 + 0.40) for the whole month, and 10% of 120.00 × 10/30.
  return expectAmounts(changes, 100, ['10.00', '110.00', '4.00'], '124.00');
});

test('rows before and under interim rates share no warnings', async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    filing('ask', '2022-06-01', [set('base', '0.60000')], { status: 'proposed' }),
  ]);
  await ledger.decide({ filing: 'ask', decision: 'approve', interim: true, date: '2022-06-01', accept: 'all' });
  const file = lines('class,from,to,therms', 'R,2022-03-01,2022-03-31,10', 'R,2022-07-01,2022-07-31,10');
  expect(cellsOf((await rebillRows(ledger, file)).rows, 'total', 'warnings')).toEqual(['19.00 -', '20.00 interim']);
});
