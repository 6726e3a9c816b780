import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

const blocks = (rates: string[], bounds: string[]) =>
  filing('next', '2023-01-01', [set('base', rates, { classes: ['L'], blocks: bounds })]);
const question = { class: 'L', from: '2022-12-31', to: '2023-01-01' };

test('blocks that move are compared by the usage that they bill', async () => {
  // Before: 0.30 to 1,000, 0.20 to 5,000 and 0.10 beyond.
  const { ranges } = await (await ledgerWith([RATE_CASE, blocks(['0.30000', '0.05000'], ['2000'])])).diff(question);
  expect(
    ranges.map(({ above, upTo, before, after, change, parts }) => [above, upTo, before, after, change, parts.length]),
  ).toEqual([
    [null, '1000', '0.30000', '0.30000', '0.00000', 0],
    ['1000', '2000', '0.20000', '0.30000', '0.10000', 1],
    ['2000', '5000', '0.20000', '0.05000', '-0.15000', 1],
    ['5000', null, '0.10000', '0.05000', '-0.05000', 1],
  ]);
});

test('blocks that stay have no ranges', async () => {
  const ledger = await ledgerWith([RATE_CASE, blocks(['0.31000', '0.20000', '0.10000'], ['1000', '5000'])]);
  expect(await ledger.diff(question)).not.toHaveProperty('ranges');
});

test('a list of rates that stays as it is still moves the usage between the old bound and the new', async () => {
  // The base rate keeps its 0.30, 0.20 and 0.10, and a rider of nothing moves the first bound from 1,000 to 2,000.
  const rider = set('rider', '0.00000', { classes: ['L'], blocks: ['2000', '5000'] });
  const ledger = await ledgerWith([RATE_CASE, filing('next', '2023-01-01', [rider])]);
  const { ranges } = await ledger.diff(question);
  expect(ranges[1]).toMatchObject({ above: '1000', upTo: '2000', before: '0.20000', after: '0.30000' });
  expect(ranges[1].causes[0]).toMatchObject({ component: 'base', change: '0.10000', filing: 'next' });
  const { changes } = await ledger.changes({ component: 'base', from: '2023-01-01' });
  expect(changes).toMatchObject([{ class: 'L', usage: { above: '1000', upTo: '2000' }, change: '0.10000' }]);
});

test('a new charge is listed once, even where one option had it already with other blocks', async () => {
  const extra = { charge: 'extra', per: 'therm' };
  const fee = filing('fee', '2022-06-01', [
    set('fee', '0.01', { ...extra, when: { city: 'avon' }, until: '2022-12-31' }),
  ]);
  const all = filing('next', '2023-01-01', [set('base', ['0.20', '0.10'], { ...extra, blocks: ['100'] })]);
  const { changes } = await (
    await ledgerWith([RATE_CASE, fee, all])
  ).changes({ component: 'base', from: '2023-01-01' });
  expect(changes.map(({ block, after }) => [block, after])).toEqual([
    [1, '0.20'],
    [2, '0.10'],
  ]);
});
