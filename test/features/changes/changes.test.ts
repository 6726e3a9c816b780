import { join } from 'node:path';
import Papa from 'papaparse';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';

const EDIT = { kind: 'edit-amortization' };
const PLANT = filing('plant', '2022-03-01', [set('plant', '-0.00716', { ...EDIT, within: 'base' })], {
  dockets: ['UG 1'],
});
const DEEPER = filing('deeper', '2022-06-01', [set('plant', '-0.00900', { ...EDIT, within: 'base' })]);
const WINTER = filing('winter', '2022-09-01', [
  set('commodity', '0.60000', { when: { supply: 'winter' }, until: '2022-12-31' }),
]);
const VOLUMES = { text: 'class,block,therms,customers\nR,,1000000,100\nL,1,5000,2\nL,2,3000,\nL,3,0,' };

test('an included part that moves alone shows in history, diff and the dry run, and moves no rate', async () => {
  const ledger = await ledgerWith([RATE_CASE, PLANT]);
  const included = [
    { component: 'plant', within: 'base', before: '-0.00716', after: '-0.00900', change: '-0.00184', filing: 'deeper' },
  ];
  const moved = { changes: [{ on: '2022-06-01', before: '0.90000', after: '0.90000', causes: [], included }] };
  expect(await ledger.record([asFile(DEEPER)], { dryRun: true })).toMatchObject(moved);
  await ledger.record([asFile(DEEPER)]);
  expect(await ledger.history({ class: 'R', from: '2022-04-01' })).toMatchObject(moved);
  expect(await ledger.diff({ class: 'R', from: '2022-05-31', to: '2022-06-01' })).toMatchObject(moved);
});

test('each alternative is listed once, with its condition', async () => {
  const { changes } = await (
    await ledgerWith([RATE_CASE, WINTER])
  ).changes({ component: 'commodity', to: '2023-01-01' });
  expect(changes.map((it) => [it.on, it.when, it.how, it.before, it.after])).toEqual([
    ['2022-01-01', null, 'set', null, '0.40000'],
    ['2022-09-01', { supply: 'winter' }, 'set', '0.40000', '0.60000'],
    ['2023-01-01', { supply: 'winter' }, 'expired', '0.60000', '0.40000'],
  ]);
});

test('the filters combine, and a name that the book lacks is refused', async () => {
  const ledger = await ledgerWith([RATE_CASE, PLANT, DEEPER, { ...WINTER, status: 'proposed' }]);
  const filings = async (question) => (await ledger.changes(question)).changes.map((it) => it.filing);
  expect(await filings(EDIT)).toEqual(['plant', 'deeper']);
  expect(await filings({ docket: 'ug-1' })).toEqual(['plant']);
  expect(await filings({ ...EDIT, from: '2022-03-02' })).toEqual(['deeper']);
  expect(await filings({ ...EDIT, classes: ['L'] })).toEqual([]);
  expect(await ledger.changes({ filing: 'winter' })).toMatchObject({
    changes: [],
    warnings: [{ code: 'not-counted' }],
  });
  for (const field of ['component', 'filing', 'docket']) {
    expect(await refusalOf(ledger.changes({ [field]: 'plan' }))).toMatchObject({ code: `unknown-${field}`, field });
  }
});

test('dollars are the change times the volumes, and an included part never counts twice', async () => {
  const both = filing('both', '2022-06-01', [
    set('base', '0.52000'),
    set('plant', '-0.00900', { ...EDIT, within: 'base' }),
    set('refund', ['-0.01000', '-0.02000', '-0.03000'], { ...EDIT, classes: ['L'] }),
    set('base', '11.00', { charge: 'customer' }),
  ]);
  const ledger = await ledgerWith([RATE_CASE, PLANT, both, WINTER]);
  const question = { determinants: VOLUMES, from: '2022-06-01', to: '2023-01-01' };
  const { changes, totals } = await ledger.changes(question);
  expect(changes.map(({ dollars }) => dollars)).toEqual([
    '-50.00',
    '-60.00',
    '0.00',
    '1200.00',
    '20000.00',
    '-1840.00',
    null,
    null,
  ]);
  expect(totals).toMatchObject([
    { ...EDIT, dollars: '-110.00', included: '-1840.00' },
    { kind: 'rate-sheet', dollars: '21200.00', included: '0.00' },
  ]);
  expect((await ledger.changes({ ...question, ...EDIT })).totals).toMatchObject([{ dollars: '-1950.00' }]);
  const winter = await ledger.changes({ ...question, filing: 'winter', options: { supply: 'winter' } });
  expect(winter.changes.map(({ dollars }) => dollars)).toEqual(['200000.00', '-200000.00']);
});

test('what cannot be priced is never priced as zero', async () => {
  const ledger = await ledgerWith([RATE_CASE, filing('blank', '2022-06-01', [set('storm', 'unknown')])]);
  const determinants = { text: 'class,therms,customers\nR,1000,1' };
  const { changes, totals, warnings } = await ledger.changes({ determinants });
  expect(new Set(changes.filter((it) => it.class === 'L').map(({ dollars }) => dollars))).toEqual(new Set([null]));
  expect(totals).toContainEqual(expect.objectContaining({ kind: 'rate-sheet', dollars: 'unknown' }));
  expect(warnings).toMatchObject([{ code: 'partial', message: expect.stringContaining('class L') }]);
});

test('across a printed sum, the margin and the cost of gas are one remainder, whatever the filter', async () => {
  const summed = filing('sum', '2022-03-01', [restate({ R: { unitemized: '0.95000' } })]);
  const itemized = filing('items', '2022-06-01', [
    restate({ R: { base: '0.60000', commodity: '0.39000' } }),
    set('refund', '-0.01000', EDIT),
    set('increase', '0.07000', { kind: 'general-rate-case', within: 'base' }),
  ]);
  const ledger = await ledgerWith([RATE_CASE, summed, itemized]);
  const question = { classes: ['R'], determinants: VOLUMES, from: '2022-06-01' };
  // The rate rises by 0.03000, of which 0.07000 and -0.01000 are known.
  const remainder = { dollars: '-30000.00', days: [{ on: '2022-06-01', dollars: '-30000.00' }] };
  const increase = { kind: 'general-rate-case', dollars: '70000.00' };
  expect(await ledger.changes(question)).toMatchObject({
    totals: [increase, { ...EDIT, dollars: '-10000.00' }],
    remainder,
    warnings: [{ code: 'partial', message: expect.stringMatching(/only as a sum.* 2022-06-01\.$/) }],
  });
  expect(await ledger.changes({ ...question, kind: 'general-rate-case' })).toMatchObject({
    totals: [increase],
    remainder,
  });
});

test('a change from a stale rate has dollars only as an estimate', async () => {
  const owed = filing('owed', '2022-02-01', [set('commodity', '0.45000', { due: '2022-02-28' })]);
  const ledger = await ledgerWith([RATE_CASE, owed, filing('late', '2022-06-01', [set('commodity', '0.50000')])]);
  const question = { filing: 'late', determinants: VOLUMES };
  expect((await ledger.changes(question)).totals).toMatchObject([{ dollars: 'unknown' }]);
  expect((await ledger.changes({ ...question, allowStale: true })).totals).toMatchObject([{ dollars: '50000.00' }]);
});

test("a proposal's rows say so, on the screen and in the file", async () => {
  const { path } = await ledgerWith([RATE_CASE, { ...PLANT, status: 'proposed' }]);
  const asked = ['changes', '--filing', 'plant', '--include-proposed', '--ledger', path];
  expect((await ratebook(asked)).stdout).toMatch(/plant \(in base\).*proposed/);
  const { stdout } = await ratebook([...asked, '--format', 'csv']);
  expect(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data).toMatchObject([{ status: 'proposed' }]);
});

test('a rule is listed when it starts, changes and ends, but not when it is only said again', async () => {
  const minimum = (id, on, amount, more = {}) => filing(id, on, [rule('minimum', { amount }, more)]);
  const ledger = await ledgerWith([
    RATE_CASE,
    minimum('first', '2022-02-01', '12.00'),
    minimum('again', '2022-03-01', '12.00'),
    minimum('higher', '2022-04-01', '15.00', { until: '2022-04-30' }),
  ]);
  const { changes } = await ledger.changes({ component: 'minimum', to: '2022-12-31' });
  expect(changes.map((it) => [it.on, it.class, it.filing, it.how])).toEqual([
    ['2022-02-01', null, 'first', 'set'],
    ['2022-04-01', null, 'higher', 'set'],
    ['2022-05-01', null, 'higher', 'expired'],
  ]);
});

test("the shipped book: the rate case's increase, the end of the EDIT credits, and February's bill credit", async () => {
  const ledger = await shippedLedger();
  const determinants = { text: 'class,therms,customers\n2,397528668,623209' };
  // Sheet 167-1 prints 0.08760 for class 2.
  const { totals } = await ledger.changes({ classes: ['2'], kind: 'general-rate-case', determinants });
  expect(totals).toMatchObject([{ dollars: '34823511.32' }]);
  const ended = await ledger.changes({ ...EDIT, from: '2024-11-01', to: '2024-11-01' });
  expect(ended.changes.filter(({ how, filing }) => how === 'restated' && filing === '24-20')).toHaveLength(48);
  expect((await ledger.changes({ classes: ['2'], filing: '20-20' })).changes).toMatchObject([
    { on: '2021-02-01', kind: 'bill-credit', component: 'schedule-186', before: null, after: '-0.01403' },
    { on: '2021-03-01', how: 'expired', before: '-0.01403', after: null },
  ]);
});

test("the shipped book: every cause of a class's history is listed, with the plant credit, in JSON and CSV", async () => {
  const ledger = await shippedLedger();
  const { changes } = await ledger.changes({ classes: ['32CSF'] });
  const listed = new Set(changes.map((it) => [it.on, it.charge, it.block, it.component, it.before, it.after].join()));
  const causes = (await ledger.history({ class: '32CSF', options: { pipeline: 'peak' } })).changes.flatMap((entry) =>
    entry.causes.map((it) => [entry.on, entry.charge, entry.block, it.component, it.before, it.after].join()),
  );
  expect([causes.length > 100, causes.filter((cause) => !listed.has(cause))]).toEqual([true, []]);

  const determinants = join(__dirname, '../../../tariffs/nw-natural-or/determinants/20-17.csv');
  const flags = '--component schedule-196-plant --to 2020-11-01 --format csv'.split(' ');
  const { stdout } = await ratebook([
    'changes',
    '2',
    ...flags,
    '--determinants',
    determinants,
    '--ledger',
    ledger.path,
  ]);
  expect(Papa.parse(stdout, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { on: '2020-11-01', within: 'base', before: '', after: '-0.00716', sheet: '196-3', filing: '20-17' },
  ]);
});

describe('with posted volumes', () => {
  /** From January 2022, R uses 100 therms a month in its first year and 200 after; L uses 30, 20 and 10 by block. */
  async function posted(filings, months: number, skip = '') {
    const ledger = await ledgerWith([RATE_CASE, ...filings]);
    const rows = Array.from({ length: months }, (_, at) => {
      const month = `${2022 + Math.floor(at / 12)}-${String((at % 12) + 1).padStart(2, '0')}`;
      return [`${month},R,,${at < 12 ? 100 : 200}`, ...[1, 2, 3].map((n) => `${month},L,${n},${40 - 10 * n}`)];
    });
    const text = ['month,class,block,therms', ...rows.flat().filter((row) => !skip || !row.startsWith(skip))].join(
      '\n',
    );
    await ledger.post([{ text }], { date: '2024-02-01' });
    return ledger;
  }
  const worth = ({ changes }) => changes.map(({ dollars, volume }) => [dollars, volume?.quantity, volume?.from]);
  const JULY = filing('july', '2022-07-01', [
    set('base', '0.52000'),
    set('refund', ['-0.01000', '-0.02000', '-0.03000'], { ...EDIT, classes: ['L'] }),
    set('base', '11.00', { charge: 'customer' }),
  ]);

  test('a change is priced on the twelve months that start nearest to it, and says which', async () => {
    const ledger = await posted([JULY, filing('late', '2023-10-01', [set('base', '0.53000')])], 24);
    const answer = await ledger.changes({ from: '2022-07-01' });
    expect(worth(answer)).toEqual([
      ['-3.60', '360', '2022-07'],
      ['-4.80', '240', '2022-07'],
      ['-3.60', '120', '2022-07'],
      [null, undefined, undefined],
      ['36.00', '1800', '2022-07'],
      ['24.00', '2400', '2023-01'],
    ]);
    expect(answer.changes[5].volume).toEqual({ source: 'posted', quantity: '2400', from: '2023-01', to: '2023-12' });
    expect(answer.totals).toMatchObject([{ dollars: '-12.00' }, { dollars: '60.00' }]);
    expect(answer.warnings).toMatchObject([
      { code: 'partial', message: expect.stringContaining('these charges: customer.') },
    ]);
    expect((await ledger.changes({ knownOn: '2024-01-31' })).totals).toBeNull();
    const given = await ledger.changes({ filing: 'late', determinants: VOLUMES });
    expect(given.changes).toMatchObject([{ dollars: '10000.00', volume: { source: 'determinants', from: null } }]);
  });

  test('less than a year is never scaled up, and a month that lacks a block is never counted', async () => {
    const answer = await (await posted([JULY], 10, '2022-08,L,3')).changes({ filing: 'july', component: ['refund'] });
    expect(worth(answer)[0]).toEqual(['-2.10', '210', '2022-01']);
    expect(answer.warnings).toMatchObject([
      { code: 'partial', message: expect.stringContaining('2022-01 to 2022-07') },
    ]);
  });

  test('a seasonal rate is priced on its own months, and other blocks are not priced', async () => {
    const winter = set('winter', '0.05000', { months: [12, 1, 2] });
    const moved = set('base', ['0.31000', '0.20000', '0.10000'], { blocks: ['2000', '5000'], classes: ['L'] });
    const ledger = await posted([filing('next', '2023-01-01', [winter, moved])], 12);
    expect(worth(await ledger.changes({ filing: 'next', to: '2023-03-01' }))).toEqual([
      // L's usage up to 1,000, and from there to 2,000.
      [null, undefined, undefined],
      [null, undefined, undefined],
      ['15.00', '300', '2022-01'],
      ['-15.00', '300', '2022-01'],
    ]);
    const yearly = await ledger.changes({ component: ['winter'], to: '2023-01-01', determinants: VOLUMES });
    expect(yearly).toMatchObject({ changes: [{ dollars: null }], warnings: [{ code: 'partial' }] });
  });
});
