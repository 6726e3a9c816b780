import Papa from 'papaparse';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';

const rows = ({ changes }) => changes.map((it) => [it.block, it.usage.above, it.usage.upTo, it.change, it.dollars]);
const determinants = { text: 'class,block,therms,customers\nR,1,1000,1\nR,2,3000,' };

test('a redesign of blocks compares the same usage', async () => {
  const bounds = RATE_CASE.changes.find((it) => it.blocks).blocks;
  const changes = [
    set('base', ['0.30000', '0.05000'], { classes: ['L'], blocks: [bounds[1]] }),
    set('base', ['0.60000', '0.45000'], { blocks: ['100'] }),
  ];
  const ledger = await ledgerWith([RATE_CASE, filing('merge', '2023-01-01', changes)]);
  const asked = { from: '2023-01-01', determinants };
  // L's second block goes from 0.20 to 0.30, and its third from 0.10 to 0.05.
  expect(rows(await ledger.changes({ from: '2023-01-01', classes: ['L'] }))).toEqual([
    [1, bounds[0], bounds[1], '0.10000', undefined],
    [2, bounds[1], null, '-0.05000', undefined],
  ]);
  expect(rows(await ledger.changes({ ...asked, classes: ['R'] }))).toEqual([
    [1, null, '100', '0.10000', '100.00'],
    [2, '100', null, '-0.05000', '-150.00'],
  ]);
});

test('an included part that ran out is not put down to a later restatement', async () => {
  const { changes } = await (await shippedLedger()).diff({ class: '32CSF', from: '2020-11-01', to: '2024-11-01' });
  const plant = changes.flatMap(({ included = [] }) => included).find((it) => it.component === 'schedule-180-plant');
  expect(plant).toMatchObject({ how: 'expired', filing: '20-17' });
});

test('an included part with no end of its own ends with what holds it', async () => {
  const parts = [set('storm', '0.02000', { until: '2022-06-30' }), set('wind', '0.01000', { within: 'storm' })];
  const ledger = await ledgerWith([RATE_CASE, filing('storm', '2022-02-01', parts)]);
  const { changes } = await ledger.diff({ class: 'R', from: '2022-02-01', to: '2023-01-01' });
  expect(changes[0].included).toMatchObject([{ component: 'wind', how: 'expired', filing: 'storm' }]);
});

test("a proposed redesign says so in history's file and in the timeline, and diff explains it by usage", async () => {
  const redesign = filing('split', '2023-01-01', [set('base', ['0.60000', '0.45000'], { blocks: ['100'] })]);
  const { path } = await ledgerWith([RATE_CASE, { ...redesign, status: 'proposed' }]);
  const printed = async (...args) => (await ratebook([...args, '--ledger', path])).stdout;
  const file = await printed('history', 'R', '--include-proposed', '--format', 'csv');
  const statuses = Papa.parse<Record<string, string>>(file.trim(), { header: true }).data.map(
    ({ on, status }) => `${on} ${status}`,
  );
  expect([...new Set(statuses)]).toEqual([`${RATE_CASE.effective} approved`, '2023-01-01 proposed']);
  expect(await printed('timeline', 'R', '--include-proposed')).toMatch(/not approved[^]*^2023-01-01 .* proposed /m);
  const causes = (await printed('diff', 'R', '--proposal', 'split')).split('Every cause')[1];
  expect(causes).toMatch(/over 100 therms .*\n +base +0\.50000 +0\.45000 +-0\.05000/);
});

test('terms and diff lead with the answer, and keep the rest for --detail', async () => {
  const { path } = await shippedLedger();
  const printed = async (...args) => (await ratebook([...args, '--ledger', path])).stdout;
  const diff = ['diff', '32ISF', '--from', '2020-11-01', '--to', '2024-11-01'];
  expect(await printed(...diff)).toMatch(/^Class 32ISF.*\n\nRates that differ[^]*add --detail/);
  expect(await printed(...diff)).not.toContain('Every cause');
  expect(await printed(...diff, '--detail')).toContain('schedule-180-plant (in schedule-180)');
  const terms = ['terms', '--on', '2020-12-01'];
  expect(await printed(...terms)).not.toContain('Degree-day set point');
  for (const more of ['--detail', '2']) expect(await printed(...terms, more)).toContain('Degree-day set point: 59');
});
