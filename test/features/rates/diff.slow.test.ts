import fc from 'fast-check';
import { exactSum } from '../../../events/values/figure';
import { libraryNames } from '../../../events/values/wording';
import { diffReport } from '../../../src/features/rates/diff-report';
import { terminalText } from '../../../src/reports/terminal';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';

const brief = (parts) => parts.map((it) => [it.component, it.change, it.unsplit].filter(Boolean).join(' '));
const DAYS = { from: '2022-01-01', to: '2022-06-01' };
const after = async (changes, question) =>
  (await ledgerWith([RATE_CASE, filing('next', '2022-06-01', changes)])).diff({ class: 'R', ...DAYS, ...question });

test('a bill is explained by component, with the rounding apart', async () => {
  const changes = [
    set('commodity', '0.41237', { kind: 'pga-update' }),
    set('tax', '0.00444', { kind: 'cat-deferral' }),
  ];
  const { bill } = await after(changes, { therms: '10' });
  // 10 × 0.90000 = 9.00, and 10 × 0.91681 = 9.17; the parts are 0.1237 and 0.0444.
  expect(bill).toMatchObject({ before: '19.00', after: '19.17', change: '0.17' });
  expect(brief(bill.parts)).toEqual(['commodity 0.12', 'tax 0.04', '0.01 rounding']);
  expect(bill.parts[0]).toMatchObject({ charge: 'volumetric', kind: 'pga-update', filing: 'next' });
});

test('new blocks, a daily charge and a surcharge each get their part', async () => {
  const changes = [
    restate({ L: { base: ['0.30000', '0.20000', '0.10000'] } }, { blocks: ['2000', '5000'] }),
    set('base', '1.00', { charge: 'meter', per: 'day', classes: ['L'] }),
    rule('surcharge', { name: 'Tax', percent: '10' }, { id: 'tax' }),
  ];
  const { bill } = await after(changes, { class: 'L', therms: '3000' });
  // Before: 400 + 300 + 400. After: (400 + 30 + 600 + 200) × 1.1.
  expect(bill).toMatchObject({ before: '1100.00', after: '1353.00' });
  expect(bill.parts.map((it) => `${it.charge} ${it.change} ${it.filing}`).sort()).toEqual([
    'meter 30.00 next',
    'tax 123.00 next',
    'volumetric 100.00 next',
  ]);
});

test('the command shows blocks that merge by the usage that they bill', async () => {
  const merged = set('base', ['0.30000', '0.05000'], { classes: ['L'], blocks: ['1000'] });
  const diff = terminalText(diffReport(await after([merged], { class: 'L' })), libraryNames);
  expect(diff).toMatch(/The blocks differ.*volumetric, over 5,000 therms +0\.10000 +0\.05000 +-0\.05000/s);
});

test('an unknown is shown as such, and a bill that needs it is refused', async () => {
  const changes = [set('commodity', '0.45000'), set('storm', 'unknown')];
  expect(brief((await after(changes, {})).changes[0].parts)).toEqual(['commodity 0.05000', 'storm unknown unknown']);
  expect((await refusalOf(after(changes, { therms: 1 }))).code).toBe('unknown-rate');
  expect((await refusalOf(after(changes, { mddv: 1 }))).field).toBe('therms');
});

test('the approved tariff is compared with one proposal, or with all', async () => {
  const proposal = (id, day, change) => filing(id, day, [change], { status: 'proposed', issued: '2022-02-01' });
  const ledger = await ledgerWith([
    RATE_CASE,
    proposal('p1', '2022-06-01', set('commodity', '0.45000')),
    proposal('p2', '2022-07-01', set('storm', '0.02000')),
  ]);
  const one = await ledger.diff({ class: 'R', proposal: 'p2', therms: 100, includeProposed: true });
  expect(one).toMatchObject({ from: '2022-07-01', to: '2022-07-01', proposals: ['p2'], bill: { change: '2.00' } });
  expect(one.warnings.map(({ code }) => code)).toEqual(['proposed']);
  const all = await ledger.diff({ class: 'R', allProposals: true, from: '2022-03-01' });
  expect(all).toMatchObject({ from: '2022-03-01', to: '2022-07-01', proposals: ['p1', 'p2'] });
  expect(brief(all.changes[0].parts)).toEqual(['commodity 0.05000', 'storm 0.02000']);
  for (const id of ['case', 'p9'])
    expect((await refusalOf(ledger.diff({ class: 'R', proposal: id }))).code).toBe('no-proposal');
  expect((await refusalOf(ledger.diff({ class: 'R', to: '2022-07-01' }))).field).toBe('from');
});

describe("a proposal's effect is with it against without it", () => {
  const WINTER = filing('winter', '2022-01-01', [set('winter', '0.05000', { months: [11, 12, 1, 2, 3] })]);
  const GAS = filing('gas', '2022-02-01', [
    set('commodity', '0.41000', { due: '2022-10-31' }),
    set('temporary', '-0.01000', { until: '2022-10-31', due: '2022-10-31' }),
  ]);
  const other = (day) => filing('other', day, [set('tax', '0.00300')]);
  const STORM = set('storm', '0.02000');
  const PGA = set('commodity', '0.45000');
  const determinants = { text: 'class,therms,customers\nR,1200,1' };

  test('but where nothing would be left without it, it is compared with what was paid', async () => {
    const ending = filing('end', '2022-02-01', [restate({ R: { old: '0.80000' } }, { until: '2022-03-31' })]);
    const ledger = await ledgerWith([RATE_CASE, ending, filing('p', '2022-04-01', [PGA], { status: 'proposed' })]);
    expect(await ledger.diff({ class: 'R', proposal: 'p' })).toMatchObject({
      from: '2022-03-31',
      changes: [{ before: '0.80000', after: '0.45000' }],
    });
  });

  // A bill of 100 therms is $10.00 and 100 times the rate.
  test.each([
    ['a season ends', [WINTER, other('2022-04-01')], '2022-04-01', STORM, '2022-04-01', '100.30', '102.30'],
    [
      'a rider ends',
      [filing('r', '2022-01-01', [set('r', '0.05000', { until: '2022-03-31' })])],
      '2022-04-01',
      STORM,
      '2022-04-01',
      '100.00',
      '102.00',
    ],
    [
      'another class changes',
      [WINTER, filing('l', '2022-04-01', [set('x', '0.1', { classes: ['L'] })])],
      '2022-04-01',
      STORM,
      '2022-04-01',
      '100.00',
      '102.00',
    ],
    ['rates that it leaves alone lapse', [GAS], '2022-11-01', STORM, '2022-11-01', '101.00', '103.00'],
    ['it renews rates that lapse', [GAS], '2022-11-01', PGA, '2022-10-31', '100.00', '105.00'],
    [
      'it renews them as a season and a tax start',
      [GAS, WINTER, other('2022-11-01')],
      '2022-11-01',
      PGA,
      '2022-10-31',
      '105.30',
      '110.30',
    ],
  ])('when, on its first day, %s', async (_, approved, day, change, from, before, after) => {
    const ledger = await ledgerWith([RATE_CASE, ...approved]);
    const whatIf = asFile(filing('p', day, [change], { status: 'proposed' }));
    const impact = await ledger.impact({ whatIf, determinants, allowStale: true });
    expect(impact).toMatchObject({ from, classes: [{ before, after }] });
    await ledger.record([whatIf]);
    const diff = await ledger.diff({ class: 'R', proposal: 'p', therms: 100, allowStale: true });
    expect(diff).toMatchObject({ from, to: day, bill: { before, after } });
    expect(diff.changes[0].causes.filter((it) => it.filing !== 'p' && it.component !== 'temporary')).toEqual([]);
    expect(diff.warnings.some(({ code }) => code === 'assumed')).toBe(approved.length === 3);
  });
});

describe('in the shipped book', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));

  test("Exhibit C's total cannot be split against the items", async () => {
    const { changes } = await ledger.diff({ class: '2', from: '2020-10-31', to: '2020-11-01' });
    expect(changes).toMatchObject([{ before: '0.86564', after: '0.90732' }]);
    expect(changes[0].parts).toMatchObject([{ change: '0.04168', unsplit: 'unitemized', kind: null, filing: '20-17' }]);
    expect(changes[0].parts[0].covers).toContain('schedule-177');
  });

  test('the temporary sum of 2024 is netted against the adjustments alone', async () => {
    const { changes } = await ledger.diff({ class: '32CSF', from: '2020-11-01', to: '2024-11-01' });
    const { parts } = changes.find((it) => it.charge === 'volumetric' && it.block === 6);
    // The sheets print 0.25644 and 0.43366 for gas, and 0.02514 and 0.02531 for the temporary adjustment.
    expect(brief(parts).slice(-2)).toEqual(['commodity 0.17722', 'temporary 0.00017 unitemized']);
  });

  test('the parts always add up to the whole', async () => {
    const days = fc.constantFrom('2020-06-01', '2020-11-01', '2021-11-01', '2023-04-01', '2024-11-01', '2025-11-01');
    const classes = fc.constantFrom('2', '03ISF', '31CSF', '32ISF', '32CTF', '32ITI', '33TF');
    const without = ['pipeline-volumetric', 'distribution-capacity', 'storage'];
    const property = fc.asyncProperty(classes, days, days, fc.nat(9_000_000), async (code, a, b, tenths) => {
      const [from, to] = [a, b].sort();
      const { changes, bill } = await ledger.diff({
        class: code,
        from,
        to,
        therms: tenths / 10,
        without,
        allowStale: true,
      });
      for (const { change, parts } of [...changes.filter((it) => it.change !== 'unknown'), bill]) {
        expect(exactSum(parts.map((part) => part.change)).eq(change)).toBe(true);
      }
      expect(Math.abs(bill.parts.find((it) => it.unsplit === 'rounding')?.change ?? 0)).toBeLessThan(0.11);
    });
    await fc.assert(property, { seed: 6, numRuns: 80 });
  });
});
