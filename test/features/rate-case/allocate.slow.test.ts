import fc from 'fast-check';
import { Exact, exactSum } from '../../../events/values/figure';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { benchWith, codesOf, csv, determinants } from './support';

const TERMS = { determinants, on: '2022-02-01', revenueSensitive: '0', method: 'equal-cent', amount: '1320' };
const PROPOSAL = { filing: 'p', component: 'storm', sheet: '9', effective: '2022-03-15' };
const ratesOf = ({ rates }) => rates.map(({ rate }) => rate).join(' ');

let bench;
beforeAll(async () => (bench = await benchWith()));

test.each([
  // 1,320 over 132,000 therms; then a tenth of the margin of 67,600, and of the revenue of 91,600.
  ['equal-cent', '1056', '0.01000 0.01000 0.01000 0.01000'],
  ['equal-margin', '5408', '0.07000 0.04800 0.03200 0.01600'],
  ['equal-revenue', '7328', '0.11000 0.04800 0.03200 0.01600'],
])('%s, grossed up by a fifth of revenue', async (method, amount, rates) => {
  const allocation = await bench.allocate({ ...TERMS, method, amount, revenueSensitive: 20 });
  expect([ratesOf(allocation), allocation.leftOver]).toEqual([rates, '0.00']);
});

test('what is left over is no more than the rounding of the rates', async () => {
  const therms = fc.array(fc.integer({ min: 1, max: 1e8 }), { minLength: 4, maxLength: 4 });
  const methods = fc.constantFrom('equal-cent', 'equal-margin', 'equal-revenue');
  const property = fc.asyncProperty(therms, methods, fc.integer(), async ([r, ...l], method, amount) => {
    const file = csv(`R,1,${r},70`, ...l.map((each, at) => `L,${at + 1},${each},3`));
    const result = await bench.allocate({ ...TERMS, determinants: file, method, amount, revenueSensitive: '2.777' });
    const collected = exactSum(result.rates.map((it) => new Exact(it.rate).times(it.therms)));
    const gap = new Exact(amount).div('0.97223').minus(collected);
    expect(gap.abs().lte(exactSum([r, ...l]).times('0.000005'))).toBe(true);
    expect(gap.minus(result.leftOver).abs().lte('0.025')).toBe(true);
  });
  await fc.assert(property, { seed: 9, numRuns: 60 });
});

test('a class with no therms gets no share, and the overall percentage', async () => {
  const result = await bench.allocate({
    ...TERMS,
    determinants: csv('R,1,60000,100', 'L,1,0,2'),
    method: 'equal-margin',
    amount: 4200,
  });
  expect([ratesOf(result), result.leftOver, ...codesOf(result)]).toEqual([
    '0.07000 0.03000 0.02000 0.01000',
    '0.00',
    'no-share',
  ]);
});

test('only equal cents can do with a total for a class that has blocks', async () => {
  const totals = { ...TERMS, determinants: csv('R,,60000,100', 'L,,72000,2') };
  expect(ratesOf(await bench.allocate(totals))).toBe('0.01000 0.01000 0.01000 0.01000');
  expect((await refusalOf(bench.allocate({ ...totals, method: 'equal-margin' }))).message).toContain(
    'class L needs its therms by',
  );
});

test('a book that names no margin says how to', async () => {
  const plain = await ledgerWith([{ ...RATE_CASE, components: {} }]);
  expect((await refusalOf(plain.allocate({ ...TERMS, method: 'equal-margin' }))).message).toContain('role: margin');
});

test.each([
  [{ revenueSensitive: 100 }, 'revenueSensitive'],
  [{ revenueSensitive: -1 }, 'revenueSensitive'],
  [{ method: 'equal' }, 'method'],
  [{ amount: '2m' }, 'amount'],
  [{ decimals: 21 }, 'decimals'],
  [{ proposal: { ...PROPOSAL, component: 'base' } }, 'component'],
  [{ proposal: { ...PROPOSAL, component: 'a: b' } }, 'component'],
  [{ proposal: { ...PROPOSAL, filing: 'case' } }, 'filing'],
  [{ proposal: { ...PROPOSAL, until: '2022-03-14' } }, 'until'],
])('%j is refused', async (more, field) =>
  expect((await refusalOf(bench.allocate({ ...TERMS, ...more }))).field).toBe(field),
);

describe('a proposal', () => {
  test('is recorded as written, lasts a year, and collects its amount', async () => {
    const elected = set('pipe', '0.1', { charge: 'pipeline', per: 'therm', when: { supply: 'annual' } });
    const ledger = await ledgerWith([
      RATE_CASE,
      filing('a', '2022-01-01', [{ ...elected, sheet: { number: '9', revision: 4 } }]),
    ]);
    const title = 'null: "#1" [storm]';
    const { proposal } = await ledger.allocate({
      ...TERMS,
      amount: 1056,
      revenueSensitive: 20,
      proposal: { ...PROPOSAL, title },
    });
    await ledger.record([proposal]);
    const storm = async (on, includeProposed = true) => {
      const { charges } = (await ledger.rates({ classes: ['R'], on, includeProposed })).classes[0];
      return charges
        .find((it) => it.charge === 'volumetric')
        .blocks[0].components.find((it) => it.component === 'storm');
    };
    expect(await storm('2023-03-14')).toMatchObject({
      rate: '0.01000',
      name: title,
      sheet: { number: '9', revision: 5 },
    });
    expect([await storm('2023-03-15'), await storm('2023-03-14', false)]).toEqual([undefined, undefined]);
    const { accounts } = await ledger.accounts({
      determinants,
      on: '2024-01-01',
      includeProposed: true,
      allowStale: true,
    });
    expect(accounts).toMatchObject([{ balance: '1056.00', collected: '1320.00', remaining: '0.00' }]);
  });

  test('for a general rate case is margin with no end', async () => {
    const { proposal } = await bench.allocate({ ...TERMS, proposal: { ...PROPOSAL, kind: 'general-rate-case' } });
    expect(proposal.text).toContain('role: margin');
    expect(proposal.text).not.toMatch(/until|account/);
  });

  test('says what it replaces, and cannot cross a change of blocks', async () => {
    const reblocked = restate({ L: { base: ['0.3', '0.2', '0.1'] } }, { blocks: ['1', '2'], effective: '2023-01-01' });
    const other = await benchWith(filing('a', '2022-01-01', [set('storm', '0.1'), reblocked]));
    expect(codesOf(await other.allocate({ ...TERMS, proposal: PROPOSAL }))).toEqual(['replaces']);
    expect(
      (await refusalOf(other.allocate({ ...TERMS, proposal: { ...PROPOSAL, effective: '2023-01-01' } }))).field,
    ).toBe('effective');
  });
});

describe('an account', () => {
  const account = (id, parameters, more = {}) =>
    rule('account', { name: 'Tax', component: 'tax', ...parameters }, { id, ...more });
  const OPENED = filing('a', '2022-01-01', [
    set('tax', '-0.02000'),
    account('one', { balance: '-2400', yearly: '-960', 'gross-up': '1.25' }),
  ]);
  const on = async (day, ...filings) =>
    (await benchWith(OPENED, ...filings)).accounts({ determinants, on: day, allowStale: true });

  test('runs down by month and day, through a change of rate', async () => {
    // Three months at 100, then half of April at 200; the plan is 80 a month.
    const { accounts } = await on('2022-04-15', filing('b', '2022-04-01', [set('tax', '-0.04000')]));
    expect(accounts).toMatchObject([
      { collectsYearly: '-1200.00', collected: '-400.00', remaining: '-2080.00', planned: '-2120.00' },
    ]);
  });

  test('collects what was billed, whatever a later order says was due', async () => {
    const order = filing('b', '2022-01-01', [set('tax', '-0.04000')], { issued: '2022-04-01' });
    // Three months at 100, and April at 200.
    expect((await on('2022-04-30', order)).accounts).toMatchObject([{ collected: '-500.00' }]);
  });

  test('counts a seasonal rate for its own months of the year', async () => {
    const winter = filing('b', '2022-01-01', [set('tax', '-0.08000', { months: [12, 1, 2] })]);
    // Three months at 400 and nine at 100.
    expect((await on('2022-12-31', winter)).accounts).toMatchObject([
      { collectsYearly: '-2100.00', collected: '-2100.00' },
    ]);
  });

  test('shows a rate that outlives its balance', async () => {
    expect((await on('2024-12-31')).accounts).toMatchObject([{ planned: '0.00', remaining: '480.00' }]);
  });

  test('stops collecting once a later one takes its component over', async () => {
    const { accounts } = await on('2022-12-31', filing('b', '2022-07-01', [account('two', { balance: '-600' })]));
    expect(accounts).toMatchObject([
      { collected: '-600.00' },
      { collected: '-600.00', remaining: '0.00', planned: 'unknown' },
    ]);
  });

  test('is unknown with its rate, and says what it had to assume', async () => {
    expect((await on('2022-12-31', filing('b', '2022-07-01', [set('tax', 'unknown')]))).accounts[0].remaining).toBe(
      'unknown',
    );
    const restated = await on('2022-12-31', filing('b', '2022-07-01', [restate({ R: { base: '1' } })]));
    expect(restated.warnings.map(({ message }) => message).join()).toContain('restated without tax');
    expect(
      codesOf(await (await benchWith(OPENED)).accounts({ determinants: csv('L,1,5,1'), on: '2022-02-01' })),
    ).toContain('partial');
    expect((await refusalOf(on('2021-12-31'))).message).toContain('opens on 2022-01-01');
  });
});
