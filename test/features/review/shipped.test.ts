import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { addDays } from '../../../events/values/calendar';
import { readTable } from '../../../src/tables/read-table';
import { NWN, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { shippedLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { lines } from '../rebill/support';
import { doubtsOf, findingsOf, money, taxed } from './support';

let ledger;
beforeAll(async () => (ledger = await shippedLedger()));
const PAYABLES = join(__dirname, '../usage/fixtures/payables.csv');
const MAP = 'Rate 32 Firm Sales=32CSF';
const textOf = (docx) =>
  strFromU8(unzipSync(docx)['word/document.xml'])
    .replace(/<\/w:p>/g, ' ')
    .replace(/<[^>]*>/g, '');

/** A year from November 2020, billed by `bill` on `terms`, whatever the sheet says of them. */
async function year(
  code,
  usage,
  {
    terms = {},
    change = (cents) => cents,
    title = 'Gas Charges',
    mddv = '',
    start = '2020-10-31',
    allowStale = false,
  } = {},
) {
  const rows = [];
  for (const [at, therms] of usage.entries()) {
    const [from, to] = [at, at + 1].map((it) => addDays(start, 30 * it));
    const { total } = await ledger.bill({ class: code, from, to, therms, ...terms, allowStale: true });
    rows.push(`a,${code},${from},${to},${therms},${mddv},${money(change(Math.round(100 * total), at))}`);
  }
  return (
    await ledger.review(Buffer.from(lines(`account,class,from,to,therms,mddv,${title}`, ...rows)), { allowStale })
  ).accounts[0];
}
const HEATING = [2100, 3150, 4200, 3360, 2520, 1680, 900, 500, 400, 450, 700, 1400];
const plant = (place, extra) => (cents, at) => cents + (at === place ? extra : 0);

test('a payables sheet is reviewed unedited, with a workbook and a claim', async () => {
  const [out, claims] = [scratchPath('review.xlsx'), scratchPath('claims')];
  const flags = ['--class-map', MAP, '--out', out, '--claims', claims, '--ledger', ledger.path];
  const { json, status } = await ratebook(['review', PAYABLES, ...flags, '--json']);
  expect([status, json.compared, json.totals]).toMatchObject([
    1,
    'gas-charges',
    { accounts: 9, bills: 37, cancelled: 1, unjudged: 0 },
  ]);
  const store = json.accounts.find(({ site }) => site === 'Store 100');
  expect(store.findings).toMatchObject([
    { code: 'duplicate', line: 7, otherLine: 6, amount: '150.80', row: { invoice: 'INV20' } },
  ]);
  expect(textOf(readFileSync(join(claims, 'claim-1234500-0.docx')))).toMatch(
    /refund or credit \$150\.80.*INV20.*at position \d+/,
  );
  expect(readdirSync(claims)).toHaveLength(json.totals.claims);
  const { rows } = await readTable(out, { sheet: 'Findings', columns: { code: [], amount: [] } });
  expect(rows.map((row) => `${row.text('code')} ${row.figure('amount')}`)).toContain('duplicate 150.80');
});

test("over HTTP the body is the file, and an account's claim shows its working and its sheets", async () => {
  const api = await serve(ledger.path);
  const body =
    'account,class,from,to,therms,Gas Charges\n../<a>,2,2021-07-01,2021-07-31,20,36.15\nb,2,2021-07-01,2021-07-31,20,46.15\n';
  const { json } = await api.post(`${NWN}/review?on=2022-01-01`, body);
  expect(json).toEqual(await ledger.review({ name: 'body', text: body }, { on: '2022-01-01' }));
  const claims = unzipSync(
    (await api.post(`${NWN}/review?format=zip&account=${encodeURIComponent('../<a>')}`, body)).bytes,
  );
  expect(Object.keys(claims)).toEqual(['claim-a.docx']);
  expect(textOf(claims['claim-a.docx'])).toMatch(/\$10\.00.*0\.90732.*\$18\.15.*\$26\.15.*\$36\.15.*Sheet 2-1/);
  const { bytes } = await api.post(`${NWN}/review?format=xlsx`, body);
  expect((await readTable(bytes, { columns: { owed: [] } })).rows.map((row) => row.figure('owed'))).toEqual([
    '20.00',
    '10.00',
  ]);
  const late = body.replaceAll('2021', '2025');
  expect((await api.post(`${NWN}/review`, late)).json.totals).toMatchObject({ total: '0.00', unjudged: 2, claims: 0 });
  expect((await api.post(`${NWN}/review?allowStale=true`, late)).json).toMatchObject({
    certainty: 'stale',
    totals: { claims: 0 },
  });
  expect((await api.post(`${NWN}/review?claims=/tmp/x`, body)).status).toBe(400);
});

describe('the choices', () => {
  test('are like for like, on an MDDV from the ratchet', async () => {
    const { cheapest } = await year('03ISF', HEATING);
    expect([...new Set(cheapest.ranking.map((it) => it.class))].sort()).toEqual(['03ISF', '31ISF', '32ISF']);
    expect([cheapest.ranking.length, cheapest.mddvDerived]).toEqual([5, true]);
    // January's 4,200 therms over 30 days and 0.7 are 200, all year.
    const onPeak = await year('32ISF', HEATING, { terms: { mddv: 200, options: { pipeline: 'peak' } } });
    expect(cheapest.ranking.find((it) => it.class === '32ISF' && it.options.pipeline === 'peak').total).toBe(
      onPeak.billed,
    );
    expect((await year('32CSI', HEATING, { terms: { mddv: 200 } })).cheapest.ranking).toHaveLength(1);
  });

  test("Schedule 32's pipeline options break even at 14.76 therms for each of MDDV", async () => {
    const { cheapest } = await year('32CSF', [30_000, 31_000], {
      terms: { mddv: 1500 },
      mddv: '1500',
      start: '2021-06-30',
    });
    expect(cheapest).toMatchObject({ class: '32CSF', options: { pipeline: 'peak' } });
    // 1.48 / 0.10027, and 61,000 × 0.10027 less 2 × 1,500 × 1.48.
    expect([cheapest.breakEven, cheapest.saving]).toEqual([
      { therms: '22140', perMddv: '14.76', cheaper: 'above' },
      '1676.47',
    ]);
  });

  test('that need an MDDV are not priced on a summer alone', async () => {
    const { cheapest } = await year('31CSF', [3000, 2500], { start: '2021-06-30' });
    expect([cheapest.ranking.length, cheapest.notPriced.length]).toEqual([2, 3]);
  });

  test('are never ranked on stale rates, even as an estimate', async () => {
    const asked = { terms: { mddv: 30 }, mddv: '30', start: '2025-06-30', allowStale: true };
    // Only Schedule 32 has rates for the summer of 2025, and no class has any for 2026.
    expect((await year('32CSF', [500, 400], asked)).cheapest.ranking.map((it) => it.class)).toEqual(['32CSF', '32CSF']);
    expect((await year('32CSF', [500, 400], { ...asked, start: '2026-06-30' })).cheapest).toBeNull();
  });
});

describe('nobody is accused on a doubt', () => {
  const WARM = { hddNormal: 600, hddActual: 590 };
  const PEAK = { mddv: 260, options: { pipeline: 'peak' } };

  test('of stale rates, which price nothing unless an estimate is asked for', async () => {
    const asked = { change: plant(1, 50_000), start: '2022-06-30' };
    const refused = await year('03ISF', [100, 200], asked);
    expect([refused.total, refused.unjudged.flatMap(({ lines }) => lines)]).toEqual(['0.00', [2, 3]]);
    expect(refused.unjudged[0]).toMatchObject({ code: 'stale', reason: expect.stringContaining('allowStale') });
    const estimated = await year('03ISF', [100, 200], { ...asked, allowStale: true });
    expect([estimated.findings, estimated.claim, doubtsOf(estimated)]).toEqual([[], null, ['stale 3']]);
    expect(estimated.total).toBe(money(Math.round(100 * estimated.billed) - 50_000));
  });

  test('of the weather, but for what is past its cap of $35', async () => {
    const found = await year('03CSF', HEATING.slice(0, 4), { terms: WARM, change: plant(2, 10_000) });
    expect(doubtsOf(found)).toEqual(['weather-not-applied 3,5']);
    expect(found.findings).toMatchObject([{ line: 4, message: expect.stringContaining('35.00 is allowed') }]);
    const unadjusted = await year('03CSF', HEATING, { change: plant(2, 1000) });
    expect(findingsOf(unadjusted)).toEqual(['4 over-billed 10.00']);
  });

  test('of an option that the sheet leaves out', async () => {
    const change = (cents, at) => taxed(cents, 4) + (at === 7 ? 5000 : 0);
    const found = await year('31CSF', HEATING, { terms: PEAK, mddv: '260', title: 'Total', change });
    expect([found.markupPercent, ...findingsOf(found)]).toEqual(['4.00', '9 over-billed 50.00']);
    const apart = await year('31CSF', HEATING, { terms: PEAK, mddv: '260', change: plant(0, 5000) });
    expect([...findingsOf(apart), apart.notes.join()]).toEqual([
      '2 over-billed 50.00',
      expect.stringContaining('pipeline=peak'),
    ]);
    expect(apart.cheapest.ranking.find(({ isPresent }) => isPresent).options.pipeline).toBe('peak');
  });

  test.each([
    ['31CSF', PEAK, 'no-mddv'],
    ['32CSF', { mddv: 260 }, 'mddv-derived'],
  ])('of an MDDV that the sheet of %s leaves out', async (code, terms, doubt) => {
    const { findings, unjudged } = await year(code, HEATING, { terms });
    expect([findings, unjudged.map((it) => it.code)]).toEqual([[], expect.arrayContaining([doubt])]);
  });

  test('of a short bill that may be an opening one', async () => {
    const bill = { class: '03ISF', from: '2021-07-01', to: '2021-07-11', therms: 10, billType: 'opening' };
    const row = `a,03ISF,${bill.from},${bill.to},10,${(await ledger.bill(bill)).total}`;
    const { totals } = await ledger.review(Buffer.from(lines('account,class,from,to,therms,Gas Charges', row)));
    expect([totals.unjudged, totals.findings.map(({ count }) => count)]).toEqual([0, [0, 0, 0, 0, 0]]);
  });
});
