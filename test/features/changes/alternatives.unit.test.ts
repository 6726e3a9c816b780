import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

const gasCost = (id, day, rate) => filing(id, day, [set('commodity', rate)]);
const withCities = (...city) => ({ classes: { R: { options: { city } } } });
const asFile = (value) => ({ name: 'filing.json', text: JSON.stringify(value) });
const steps = ({ changes }) => changes.map((it) => [it.on, it.options.city, it.before, it.after]);

test("a new city's fee moves its rate when it starts and ends, and not whenever the cost of gas does", async () => {
  const ledger = await ledgerWith([RATE_CASE, gasCost('march', '2022-03-01', '0.45000')]);
  const fee = set('fee', '0.01000', { when: { city: 'dover' }, until: '2022-04-30' });
  const file = asFile(filing('dover', '2022-02-01', [fee], withCities('none', 'dover')));
  expect(steps(await ledger.record([file], { dryRun: true }))).toEqual([
    ['2022-02-01', 'dover', '0.90000', '0.91000'],
    ['2022-05-01', 'dover', '0.96000', '0.95000'],
  ]);
});

test('a new default moves the rate on its own day, though no rate changes then', async () => {
  const fee = filing(
    'fee',
    '2022-02-01',
    [set('fee', '0.01000', { when: { city: 'avon' } })],
    withCities('none', 'avon'),
  );
  const ledger = await ledgerWith([RATE_CASE, fee, filing('default', '2022-03-15', [], withCities('avon', 'none'))]);
  const { changes } = await ledger.history({ class: 'R', from: '2022-02-01', to: '2022-12-31' });
  expect(changes.map(({ on, before, after }) => [on, before, after])).toEqual([['2022-03-15', '0.90000', '0.91000']]);
});

test('a change that the default option overrides is listed for the others', async () => {
  const own = set('commodity', '0.30000', { when: { city: 'avon' } });
  const fee = set('fee', '0.01000', { when: { city: 'dover' } });
  const cities = filing('cities', '2022-02-01', [own, fee], withCities('avon', 'dover'));
  const ledger = await ledgerWith([RATE_CASE, cities, gasCost('march', '2022-03-01', '0.45000')]);
  const { changes } = await ledger.changes({ from: '2022-03-01' });
  expect(changes.map((it) => [it.on, it.component, it.before, it.after])).toEqual([
    ['2022-03-01', 'commodity', '0.40000', '0.45000'],
  ]);
});
