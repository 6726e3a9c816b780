import { filing, RATE_CASE, restate, set } from '../support/filings';
import { asFile, ledgerWith, refusalOf } from '../support/ledger';

const given = (...filings) => ledgerWith([RATE_CASE, ...filings]);
const classOn = async (ledger, on, more = {}) => (await ledger.rates({ classes: ['R'], on, ...more })).classes[0];
const rateOn = async (ledger, on, more = {}) =>
  (await classOn(ledger, on, more)).charges
    .find(({ charge }) => charge === 'volumetric')
    ?.blocks.map(({ rate }) => rate)
    .join(' ');

describe('which change applies', () => {
  test('the order is start, basis, issue date, filing id and place', async () => {
    const day = '2023-01-01';
    const steps = [
      filing('z', day, [set('commodity', '0.1', { basis: 'reported' })], { issued: '2024-01-01' }),
      filing('y', day, [set('commodity', '0.2')], { issued: '2022-06-01' }),
      filing('10', day, [set('commodity', '0.3')], { issued: '2022-07-01' }),
      filing('9', day, [set('commodity', '0.35'), set('commodity', '0.45')], { issued: '2022-07-01' }),
    ];
    const rates = [];
    for (let count = 1; count <= steps.length; count += 1)
      rates.push(await rateOn(await given(...steps.slice(0, count)), day));
    expect(rates).toEqual(['0.60000', '0.70000', '0.80000', '0.95000']);
  });

  test('a change cancels the earlier ones for good', async () => {
    const ledger = await given(filing('a', '2023-01-01', [set('commodity', '0.7', { until: '2023-01-31' })]));
    expect([await rateOn(ledger, '2023-01-31'), await rateOn(ledger, '2023-02-01')]).toEqual(['1.20000', '0.50000']);
  });

  test("a new annual gas cost never overwrites the winter election's", async () => {
    const ledger = await given(
      filing('a', '2022-02-01', [set('commodity', '0.7', { when: { supply: 'winter' }, months: ['12', '1'] })]),
      filing('b', '2022-11-01', [restate({ R: { base: '0.5', commodity: '0.1' } })]),
    );
    const winter = { options: { supply: 'winter' } };
    expect([
      await rateOn(ledger, '2022-12-01'),
      await rateOn(ledger, '2022-12-01', winter),
      await rateOn(ledger, '2023-02-01', winter),
    ]).toEqual(['0.6', '1.2', '0.6']);
  });

  test('restates cancels the earlier components, and blocks outlive their change', async () => {
    const ledger = await given(
      filing('a', '2023-01-01', [restate({ R: { all: ['2', '1'] } }, { blocks: ['50'], until: '2023-01-31' })]),
      filing('b', '2023-03-01', [set('base', ['4', '3'])]),
    );
    expect([
      await rateOn(ledger, '2023-01-01'),
      await rateOn(ledger, '2023-02-01'),
      await rateOn(ledger, '2023-03-01'),
    ]).toEqual(['2 1', undefined, '4 3']);
  });

  test('a class whose charges are all unknown has no rates', async () => {
    const ledger = await given(
      filing('a', '2023-01-01', [
        set('base', 'unknown'),
        set('base', 'unknown', { charge: 'customer', effective: '2023-02-01' }),
      ]),
    );
    expect(await rateOn(ledger, '2023-01-31')).toBe('unknown');
    expect((await refusalOf(classOn(ledger, '2023-02-01'))).message).toContain('up to 2023-01-31');
  });

  test("an option's default changes with the filing that changes it", async () => {
    const classes = { R: { options: { supply: ['winter'] } } };
    const ledger = await given(filing('a', '2023-01-01', [], { classes }));
    expect((await classOn(ledger, '2022-12-31')).options).toEqual({ city: 'none', supply: 'annual' });
    expect((await classOn(ledger, '2023-01-01')).options).toEqual({ city: 'none', supply: 'winter' });
  });
});

describe('certainty', () => {
  test('a change that has ended and is overdue keeps the answer stale until it is replaced', async () => {
    const rider = { charge: 'rider', per: 'therm' };
    const ledger = await given(
      filing('a', '2023-01-01', [set('tax', '0.1', { ...rider, until: '2023-06-30', due: '2023-09-30' })]),
      filing('b', '2024-01-01', [set('tax', '0.2', rider)]),
    );
    const days = ['2023-09-30', '2023-10-01', '2024-01-01'];
    expect(await Promise.all(days.map(async (day) => (await classOn(ledger, day)).certainty))).toEqual([
      'filed',
      'stale',
      'filed',
    ]);
    expect((await refusalOf(classOn(ledger, '2023-10-01', { strict: true }))).code).toBe('strict');
  });

  test('a due date vouches for a sheet whose next revisions are missing', async () => {
    const ledger = await given(
      filing('a', '2023-01-01', [
        set('commodity', '0.1', { sheet: { number: 'G', revision: '1' }, due: '2023-10-31' }),
      ]),
      filing('b', '2025-01-01', [set('commodity', '0.2', { sheet: { number: 'G', revision: '3' } })]),
    );
    expect((await classOn(ledger, '2023-06-01', { strict: true })).warnings).toEqual([]);
  });

  test("a list that doesn't fit the blocks of some view is unknown there, never misread", async () => {
    const ledger = await given(
      filing('late', '2023-01-01', [restate({ R: { base: ['2', '1'] } }, { blocks: ['50'] })], {
        issued: '2023-06-01',
      }),
      filing('early', '2023-02-01', [set('tax', ['0.2', '0.1'])]),
    );
    expect([await rateOn(ledger, '2023-03-01'), await rateOn(ledger, '2023-03-01', { knownOn: '2023-05-01' })]).toEqual(
      ['2.2 1.1', 'unknown'],
    );
  });
});

describe('positions', () => {
  test('count whole filings, and one past the head is an error', async () => {
    const ledger = await given();
    await ledger.record([asFile(filing('a', '2023-01-01', [set('commodity', '0.1')]))]);
    expect(await ledger.rates({ on: '2023-01-01', at: 9 })).toMatchObject({ position: 7 });
    expect([await rateOn(ledger, '2023-01-01', { at: 9 }), await rateOn(ledger, '2023-01-01', { at: 10 })]).toEqual([
      '0.90000',
      '0.60000',
    ]);
    expect((await refusalOf(ledger.rates({ at: 11 }))).message).toContain('only 10 events');
  });
});

describe('history', () => {
  test('names the cause of each change', async () => {
    const ledger = await given(
      filing('a', '2023-01-01', [
        set('tax', '0.01', { kind: 'cat-deferral', until: '2023-01-31' }),
        set('cold', '0.05', { months: ['3'], until: '2023-12-31' }),
      ]),
      filing('b', '2023-06-01', [restate({ R: { base: '0.55' } })]),
    );
    const { changes } = await ledger.history({ class: 'R', from: '2023-01-01' });
    expect(
      changes.flatMap(({ on, causes }) =>
        causes.map((it) => `${on} ${it.component} ${it.before} ${it.after} ${it.how} ${it.kind} ${it.filing}`),
      ),
    ).toEqual([
      '2023-01-01 tax null 0.01 set cat-deferral a',
      '2023-02-01 tax 0.01 null expired cat-deferral a',
      '2023-03-01 cold null 0.05 set rate-sheet a',
      '2023-04-01 cold 0.05 null season rate-sheet a',
      '2023-06-01 base 0.50000 0.55 set general-rate-case b',
      '2023-06-01 commodity 0.40000 null restated pga-update b',
    ]);
  });

  test('shows a bound that moves and a block that ends', async () => {
    const ledger = await given(
      filing('a', '2023-01-01', [restate({ L: { base: ['0.3', '0.2'] } }, { blocks: ['2000'] })]),
    );
    expect((await ledger.diff({ class: 'L', from: '2022-06-01', to: '2023-01-01' })).changes).toMatchObject([
      { block: 1, upTo: { before: '1000', after: '2000' }, causes: [] },
      { block: 2, upTo: { before: '5000', after: null } },
      { block: 3, before: '0.10000', after: null, causes: [{ filing: 'a' }] },
    ]);
  });
});
