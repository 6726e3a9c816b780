import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parse } from 'yaml';
import { exactSum } from '../../../events/values/figure';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { shipped } from './support';

const file = (inputs) => ({ name: 'inputs.json', text: JSON.stringify(inputs, null, 1) });
const changed = (name, changes) =>
  file({ ...parse(readFileSync(shipped(`inputs/${name}.yaml`), 'utf8'), { schema: 'failsafe' }), ...changes });

let models;
beforeAll(async () => (models = await shippedLedger()));

describe('revenue requirement', () => {
  test("gives Exhibit A's lines", async () => {
    expect(await models.revenueRequirement(shipped('inputs/revenue-requirement.yaml'))).toMatchObject({
      presentReturn: '4.724',
      requiredNetRevenue: '101040',
      deficiency: '32516',
      incomeTax: '12029',
      revenueSensitiveCosts: '1302',
      increase: '45847',
      adjustments: [{ revenue: '-742' }, { revenue: '3147' }],
      finalRateBase: '1443906',
      rateOfReturn: '6.965',
    });
  });

  test('gives a decrease where the return is too high', async () => {
    const inputs = {
      'rate-base': '$1,000',
      return: '8%',
      'net-revenue': 140,
      'state-tax': 0,
      'federal-tax': 25,
      'revenue-sensitive': 20,
    };
    expect(await models.revenueRequirement(file(inputs))).toMatchObject({ increase: '-100.00', incomeTax: '-20.00' });
  });
});

describe('cost of service', () => {
  test("gives Advice 17-03's rates and yearly costs", async () => {
    const { monthly, paybacks, years } = await models.costOfService(shipped('inputs/cost-of-service.yaml'));
    expect(monthly).toBe('10.25');
    expect(paybacks.map((it) => it.monthly)).toEqual(['13.86', '11.44', '10.25', '9.60', '9.22']);
    expect(years.map((it) => Math.round(it.rateBase)).join(' ')).toBe(
      '768 723 678 633 589 544 499 454 410 365 320 275 231 186 141 107 83 59 36 12',
    );
    expect([0, 1, 9, 19].map((at) => Math.round(years[at].total))).toEqual([156, 151, 113, 77]);
  });

  test("gives the 2020 sheet's rate with that case's return and tax", async () => {
    const inputs = changed('cost-of-service', { 'debt-cost': '4.53', 'equity-cost': '9.4', 'federal-tax': '21' });
    expect((await models.costOfService(inputs)).monthly).toBe('9.39');
  });
});

describe('amortization', () => {
  test('of a level amount is an annuity', async () => {
    // 1,000 × 0.01 / (1 - 1.01^-3) is 340.0221.
    const { monthly, months } = await models.amortize(file({ balance: 1000, interest: 12, months: 3 }));
    expect(monthly).toBe('340.02');
    expect(months.map((it) => `${it.interest} ${it.amortized} ${it.closing}`)).toEqual([
      '10.00 340.02 669.98',
      '6.70 340.02 336.66',
      '3.37 340.03 0.00',
    ]);
    expect((await models.amortize(shipped('inputs/amortization.yaml'))).monthly).toBe('-220000.00');
  });

  test('over volumes is one rate a therm', async () => {
    // On the mean balance: 1,005 + (1,005 - 505) × 1% leaves nothing after 1,010.
    const inputs = { balance: -1005, interest: 12, 'interest-on': 'average', therms: [10100] };
    expect(await models.amortize(file(inputs))).toMatchObject({
      rate: '-0.10000',
      interest: '-5.00',
      leftOver: '0.00',
    });
  });

  test('always pays the balance and its interest, and no more', async () => {
    const inputs = fc.record({
      balance: fc.integer().map((cents) => (cents / 100).toFixed(2)),
      interest: fc.nat(20),
      months: fc.integer({ min: 1, max: 60 }),
      'interest-on': fc.constantFrom('opening', 'average'),
    });
    const property = fc.asyncProperty(inputs, async (each) => {
      const { interest, amortized, months, monthly } = await models.amortize(file(each));
      expect(exactSum([each.balance, interest]).eq(amortized)).toBe(true);
      expect(Math.abs(months.at(-1).amortized - monthly)).toBeLessThan(0.02 * each.months);
    });
    await fc.assert(property, { seed: 4, numRuns: 50 });
  });
});

describe('decoupling', () => {
  const deferralOf = (periods, code = '2') => models.decoupling(file({ class: code, on: '2020-11-01', periods }));

  test("sets a year against Schedule 190's baseline", async () => {
    // 8,500 therms short, at 0.57799.
    expect(await deferralOf([{ customers: 1000, therms: 630000 }])).toMatchObject({
      deferral: '-4912.92',
      owedTo: 'company',
      toCollect: '4912.92',
      rule: { sheet: { number: '190-2' } },
    });
    expect((await models.decoupling(shipped('inputs/decoupling.yaml'))).periods[0].difference).toBe('-390278.5');
  });

  test('normalizes by degree days, or by the adjustment that was billed', async () => {
    const month = { customers: 1000, therms: 100000, baseline: 100 };
    const answer = await deferralOf([
      { ...month, 'hdd-normal': 600, 'hdd-actual': 500 },
      { ...month, 'weather-therms': -1000 },
    ]);
    // 100 × 0.16318 × 1,000 therms, and then -1,000, at 0.57799.
    expect(answer).toMatchObject({ periods: [{ deferral: '9431.64' }, { deferral: '-577.99' }], owedTo: 'customers' });
  });

  test("never sets a month against a year's baseline, or a class against none", async () => {
    const month = { customers: 1, therms: 50 };
    expect((await refusalOf(deferralOf([month, month]))).faults[0].field).toBe('periods[0].baseline');
    expect((await refusalOf(deferralOf([month], '27'))).code).toBe('no-rule');
  });
});

test.each([
  [
    'costOfService',
    changed('cost-of-service', { 'federal-tax': '100' }),
    'federal-tax: Must be a percentage below 100',
  ],
  ['costOfService', changed('cost-of-service', { inflatoin: '1' }), 'Did you mean inflation?'],
  [
    'revenueRequirement',
    changed('revenue-requirement', { 'rate-base': '0' }),
    'rate-base: "0" is not a figure above zero',
  ],
  [
    'revenueRequirement',
    changed('revenue-requirement', { adjustments: [{ name: 'x' }] }),
    'Needs `revenue` or `expense`',
  ],
  ['amortize', file({ balance: 1, interest: 1 }), 'Needs `months` or `therms`'],
  ['amortize', file({ balance: 1, interest: 1, therms: [0, 0] }), 'inputs.json:4: therms: Has no volume'],
  ['amortize', file({ balance: 1, interest: 1, months: 3, therms: [1] }), 'Has 1 figures for 3 months'],
  ['amortize', { name: 'a.csv', text: 'balance,interest\n1,2' }, 'Must be a mapping'],
])('%s names a fault in its inputs (%#)', async (model, inputs, message) => {
  expect((await refusalOf(models[model](inputs))).message).toContain(message);
});
