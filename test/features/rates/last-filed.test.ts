import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';

test('a stale block says what was last filed, and a filed one does not', async () => {
  const ledger = await shippedLedger();
  const blockOn = async (on, allowStale = false) =>
    (await ledger.rates({ classes: ['32ISF'], on, allowStale })).classes[0].charges.find(
      ({ charge }) => charge === 'volumetric',
    ).blocks[0];
  // Advice 20-17 prints 0.39859 for the first block.
  expect(await blockOn('2022-06-01')).toMatchObject({
    rate: 'unknown',
    lastFiled: { rate: '0.39859', until: '2021-10-31' },
  });
  expect(await blockOn('2022-06-01', true)).toMatchObject({ rate: '0.37226', lastFiled: { rate: '0.39859' } });
  expect(await blockOn('2021-10-31')).not.toHaveProperty('lastFiled');
});

test('it follows a newer filing, though another part is still overdue', async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    filing('a', '2022-02-01', [
      set('fee', '0.01000', { due: '2022-03-31' }),
      set('tax', '0.02000', { due: '2022-06-30' }),
    ]),
    filing('b', '2022-09-01', [set('fee', '0.05000')]),
  ]);
  const [block] = (await ledger.rates({ classes: ['R'], on: '2022-10-01' })).classes[0].charges[1].blocks;
  expect([block.rate, block.lastFiled]).toEqual(['unknown', { rate: '0.97000', until: '2023-08-31' }]);
});
