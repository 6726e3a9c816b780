import { filing, RATE_CASE, restate, rule, set } from '../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../support/ledger';

const JUNE = { class: 'R', from: '2022-05-31', to: '2022-06-30', therms: '100' };
const withChanges = (...changes) => ledgerWith([RATE_CASE, filing('more', '2022-01-01', changes)]);
const amounts = (bill) => bill.lines.map(({ charge, amount }) => `${charge} ${amount}`);

describe('lines', () => {
  test('bill each unit', async () => {
    const ledger = await withChanges(
      set('base', '0.25', { charge: 'daily', per: 'day' }),
      set('base', '1.50', { charge: 'demand', per: 'mddv' }),
      set('base', ['4', '2'], { charge: 'hourly', per: 'mhdv', blocks: ['5'] }),
    );
    expect(amounts(await ledger.bill({ ...JUNE, mddv: 10, mhdv: 7 }))).toEqual([
      'customer 10.00',
      'daily 7.50',
      'volumetric 90.00',
      'demand 15.00',
      'hourly 20.00',
      'hourly 4.00',
    ]);
  });

  test('follow a season, and any number of changes', async () => {
    const ledger = await withChanges(
      set('summer', '0.10', { months: ['7'] }),
      set('commodity', '0.50', { effective: '2022-06-21' }),
      set('commodity', '0.60', { effective: '2022-07-11' }),
    );
    const { lines } = await ledger.bill({ ...JUNE, from: '2022-06-15', to: '2022-07-15', therms: 300 });
    expect(lines.slice(1).map(({ firstDay, lastDay, quantity, rate }) => [firstDay, lastDay, quantity, rate])).toEqual([
      ['2022-06-16', '2022-06-20', '50.000000', '0.90000'],
      ['2022-06-21', '2022-06-30', '100.000000', '1.00000'],
      ['2022-07-01', '2022-07-10', '100.000000', '1.10000'],
      ['2022-07-11', '2022-07-15', '50.000000', '1.20000'],
    ]);
  });

  test('scale the blocks of each run', async () => {
    const ledger = await withChanges(
      restate({ L: { base: ['0.40', '0.10'] } }, { blocks: ['3000'], effective: '2022-06-11' }),
    );
    // 10 days: 2,000 therms through 333⅓ and 1,666⅔. 20 days: 4,000 through 2,000.
    const { lines } = await ledger.bill({ ...JUNE, class: 'L', therms: 6000 });
    expect(lines.map(({ amount }) => amount)).toEqual(['400.00', '100.00', '266.67', '33.33', '800.00', '200.00']);
  });

  test('round a half cent away from zero, though the share is no finite decimal', async () => {
    const ledger = await withChanges(
      set('base', '0.015', { charge: 'fee', per: 'month', effective: '2022-06-21' }),
      set('base', '-0.015', { charge: 'rebate', per: 'month', effective: '2022-06-21' }),
    );
    expect(amounts(await ledger.bill(JUNE))).toEqual(expect.arrayContaining(['fee 0.01', 'rebate -0.01']));
  });
});

describe('surcharges and minimums', () => {
  const fee = rule(
    'surcharge',
    { name: 'Avon fee', percent: '5', charges: ['volumetric'] },
    { id: 'franchise', when: { city: 'avon' } },
  );

  test('a surcharge falls on chosen charges, by option', async () => {
    const ledger = await withChanges(fee, rule('surcharge', { name: 'Tax', percent: '2.5' }, { id: 'tax' }));
    expect(amounts(await ledger.bill(JUNE)).slice(2)).toEqual(['tax 2.50']);
    expect(amounts(await ledger.bill({ ...JUNE, options: { city: 'Avon' } })).slice(2)).toEqual([
      'franchise 4.50',
      'tax 2.50',
    ]);
  });

  test('a minimum tops the bill up, before surcharges', async () => {
    const ledger = await withChanges(
      rule('minimum', { amount: '25.00' }),
      rule('surcharge', { name: 'Tax', percent: '10' }),
    );
    expect(amounts(await ledger.bill({ ...JUNE, therms: 10 })).slice(2)).toEqual(['minimum 6.00', 'surcharge 2.50']);
    expect((await ledger.bill(JUNE)).total).toBe('110.00');
  });

  test('a minimum of charges holds against a negative rate', async () => {
    const ledger = await withChanges(rule('minimum', { charges: ['customer'] }), set('refund', '-1.00'));
    expect((await ledger.bill(JUNE)).total).toBe('10.00');
  });

  test("a class's own rule comes before the book's, and an overdue one makes the bill stale", async () => {
    const own = rule('minimum', { amount: '200' }, { classes: ['R'], until: '2022-06-30', due: '2022-06-30' });
    const ledger = await withChanges(own, rule('minimum', { amount: '150' }));
    expect(await ledger.bill(JUNE)).toMatchObject({ total: '200.00', certainty: 'filed' });
    expect(await ledger.bill({ ...JUNE, from: '2022-06-30', to: '2022-07-30', allowStale: true })).toMatchObject({
      total: '150.00',
      certainty: 'stale',
    });
  });
});

describe('the shipped credits and terms', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));
  const rates = ({ credits }) => credits.map(({ credit, blocks }) => `${credit} ${blocks[0].rate}`);

  test('February 2021 depends on the knowledge date', async () => {
    const asked = { class: '2', on: '2021-02-15', earlierTherms: 500 };
    expect(rates(await ledger.credit({ ...asked, knownOn: '2020-11-15' }))).toEqual([
      'schedule-185 unknown',
      'schedule-186 unknown',
    ]);
    const later = await ledger.credit({ ...asked, knownOn: '2021-01-15' });
    expect(rates(later)).toEqual(['schedule-185 unknown', 'schedule-186 -0.01403']);
    expect([...later.credits.map(({ amount }) => amount), later.total]).toEqual(['unknown', '-7.02', 'unknown']);
  });

  test("June 2015 gives Advice 15-04's average, but for the cent that needs its unrounded rate", async () => {
    const { credits } = await ledger.credit({ class: '03CSF', on: '2015-06-15', earlierTherms: '2716.7' });
    expect(credits.map(({ amount }) => amount)).toEqual(['-8.34', '-34.23']);
  });

  test('blocks are monthly, and a capacity release halves the credit once', async () => {
    const asked = { class: '31CSF', on: '2015-06-15', earlierTherms: [3000, 1000] };
    // 3,000 × 0.00236 and 1,000 × 0.00216; 4,000 × 0.0126.
    expect((await ledger.credit(asked)).credits.flatMap(({ lines }) => lines.map(({ amount }) => amount))).toEqual([
      '-7.08',
      '-2.16',
      '-50.40',
    ]);
    expect((await ledger.credit({ ...asked, capacityRelease: true })).total).toBe('-29.82');
  });

  test('a day with no credit names the cycles that have one', async () => {
    expect((await refusalOf(ledger.credit({ class: '2', on: '2021-03-01' }))).message).toContain(
      '2021-02-01 to 2021-02-28',
    );
  });

  test.each([
    ['service-election-deadline', '32CSF', '2023-02-28', undefined, '07-31'],
    ['service-election-deadline', '32CSF', '2023-03-01', undefined, '06-30'],
    ['winter-election-deadline', '32CSF', '2023-03-01', '2023-01-23', '09-15'],
    ['schedule-186-share', '2', '2015-06-01', undefined, '67'],
    ['schedule-186-share', '2', '2020-11-01', undefined, '90'],
    ['deposit', '4', '2017-07-12', undefined, '20.00'],
    ['deposit', '4', '2017-07-11', undefined, undefined],
    ['builder-incentive', '4', '2018-01-01', undefined, '750.00'],
  ])('%s of %s on %s as known on %s is %s', async (id, code, on, knownOn, value) => {
    const { terms } = await ledger.terms({ classes: [code], on, knownOn });
    expect(terms.find((term) => term.id === id)?.value).toBe(value);
  });

  test('each rule in force cites its sheet', async () => {
    const { rules } = await ledger.terms({ classes: ['2'], on: '2020-12-01' });
    expect(rules.find((each) => each.rule === 'weather')).toMatchObject({
      classes: ['2'],
      filing: '20-17',
      sheet: { number: '195-1', revision: 6 },
      with: { coefficient: '0.16318', cap: '12.00' },
    });
  });
});
