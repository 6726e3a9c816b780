import { readFileSync } from 'node:fs';
import { ratebook } from '../../support/cli';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { draftIn, loaded } from '../draft/support';

const GIVEN = { book: 'g', class: 'R', effective: '2025-01-01' };
const schedule = (...periods: number[]) => periods.map((period) => Array(24).fill(period));
const SEASONS = schedule(1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1, 1);
const ITEM = {
  name: 'Homes',
  fixedchargefirstmeter: 120,
  fixedchargeunits: '$/year',
  energyratestructure: [
    [{ rate: 0.04 }],
    [
      { max: 1000, rate: 0.06, adj: 0.01, unit: 'kWh' },
      { max: 1e38, rate: 0.05 },
    ],
  ],
  energyweekdayschedule: SEASONS,
  energyweekendschedule: SEASONS,
};
const JANUARY = { class: 'R', from: '2024-12-31', to: '2025-01-31', kwh: 3000, mhdv: 10 };
const JUNE = { ...JANUARY, from: '2025-05-31', to: '2025-06-30' };

test.each([
  // 10 + 1,000 × 0.07 + 2,000 × 0.05, and 10 + 3,000 × 0.04
  [{}, '180.00', '130.00'],
  [{ mincharge: 150 }, '180.00', '150.00'],
  [{ fueladjustmentsmonthly: [0.01, ...Array(11).fill(0)] }, '210.00', '130.00'],
  [{ flatdemandstructure: [[{ rate: 2 }]], flatdemandmonths: Array(12).fill(0) }, '200.00', '150.00'],
  // 31 days allow 310 kWh, and 30 days 300.
  [{ energyratestructure: Array(2).fill([{ max: 10, rate: 0.1, unit: 'kWh daily' }, { rate: 0 }]) }, '41.00', '40.00'],
])('a URDB tariff with %j is billed', async (more, january, june) => {
  const { ledger, draft } = await loaded(JSON.stringify({ items: [{ ...ITEM, ...more }] }), GIVEN);
  expect(draft.problems).toEqual([]);
  expect([(await ledger.bill(JANUARY)).total, (await ledger.bill(JUNE)).total]).toEqual([january, june]);
});

test.each([
  [{ energyweekendschedule: schedule(...Array(12).fill(0)) }, /by the hour or the weekday/],
  [{ fixedmonthlycharge: 4 }, /fixedmonthlycharge differ/],
  [{ demandratestructure: [[{ rate: 3 }]] }, /demandratestructure may hold a price/],
  [{ energyratestructure: Array(2).fill([{ rate: 0.1, unit: 'kWh/kW' }]) }, /could not be understood/],
])('with %j its bills are refused', async (more, reason) => {
  const { ledger } = await loaded(JSON.stringify({ ...ITEM, ...more }), GIVEN);
  expect((await refusalOf(ledger.bill(JANUARY))).message).toMatch(reason);
});

test.each([{ servicetype: 'Energy' }, { energycomments: 'Rates do not include the purchased gas adjustment.' }])(
  'with %j a bill says what it leaves out',
  async (more) => {
    const { ledger } = await loaded(JSON.stringify({ ...ITEM, ...more }), GIVEN);
    expect(await ledger.bill(JUNE)).toMatchObject({ total: '130.00', totalLabel: expect.stringContaining('before') });
  },
);

test('other JSON is refused by its format', async () => {
  expect((await refusalOf(draftIn(await ledgerWith(), '{"format": 1}', GIVEN))).message).toContain('URDB');
});

async function exported(ledger, question) {
  const out = scratchPath('urdb.json');
  return { ...(await ledger.export(out, { format: 'urdb', ...question })), text: readFileSync(out, 'utf8') };
}

test.each(['2', '32CTI'])("class %s's year bills the same after a round trip", async (code) => {
  const shipped = await shippedLedger();
  const { text, notHeld } = await exported(shipped, { class: code, from: '2020-11-01' });
  const { ledger, draft } = await loaded(text, { book: 'g', class: code });
  expect([notHeld, draft.problems]).toEqual([[], []]);
  for (const therms of [0, 1, 57, 125, 10000, 30001, 900000]) {
    const period = { class: code, from: '2021-06-30', to: '2021-07-31', therms };
    expect((await ledger.bill(period)).total).toBe((await shipped.bill(period)).total);
  }
});

test('a history in Ccf needs a therm factor, and each month keeps its rate', async () => {
  const months = Array.from({ length: 12 }, (_, at) => `2025-${at + 1},10,0.${50 + at}`);
  const { ledger } = await loaded(['month,customer charge,gas per ccf', ...months].join('\n'), {
    book: 'g',
    class: 'R',
  });
  expect(await refusalOf(exported(ledger, {}))).toMatchObject({ field: 'thermFactor' });
  const copy = await loaded((await exported(ledger, { thermFactor: '1.04' })).text, { book: 'g', class: 'R' });
  // 100 Ccf are 104 therms.
  expect((await copy.ledger.bill({ ...JUNE, kwh: undefined, therms: 104 })).total).toBe('65.00');
});

test('a cost of gas that is only named is still named after a round trip', async () => {
  const { ledger } = await loaded('charge,per,rate\nDelivery,therm,0.5\nCost of gas is billed in addition,,', GIVEN);
  const copy = await loaded((await exported(ledger, {})).text, GIVEN);
  expect(copy.draft.bills).toMatchObject([{ label: expect.stringMatching(/before cost of gas/i) }]);
});

test('what the format cannot hold is named, and is not forgotten when the file is read again', async () => {
  const { path } = await shippedLedger();
  const run = (...more: string[]) =>
    ratebook(['export', '--format', 'urdb', '--class', '32CSF', '--ledger', path, ...more]);
  const { status, stdout, stderr } = await run('--from', '2020-11-01');
  expect([status, stderr]).toEqual([1, expect.stringContaining('The storage charge')]);
  expect((await draftIn(await ledgerWith(), stdout, GIVEN)).bills).toMatchObject([{ total: null }]);
  expect(await run('--year', '2022')).toMatchObject({ status: 2, stdout: '' });
});
