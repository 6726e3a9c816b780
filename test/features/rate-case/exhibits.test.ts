// Every expected figure here is printed in an exhibit of Advice 15-04 or 20-17.
import { exactSum } from '../../../events/values/figure';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { codesOf, shipped } from './support';

let bench;
beforeAll(async () => (bench = await shippedLedger()));

describe('Advice 20-17', () => {
  const determinants = shipped('determinants/20-17.csv');
  const days = { determinants, from: '2020-10-31', to: '2020-11-01' };

  test("Exhibit C's average bills", async () => {
    const impact = await bench.impact({
      ...days,
      without: ['pipeline-volumetric', 'distribution-capacity', 'storage'],
    });
    const printed = [
      ['2', '54.01', '56.23', '2.22', 4.1],
      ['03CSF', '198.28', '208.72', '10.44', 5.3],
      ['03ISF', '944.52', '946.85', '2.33', 0.2],
      ['27', '40.39', '42.48', '2.09', 5.2],
      ['31CSF', '1769.41', '1733.15', '-36.26', -2.0],
      ['31CTF', '1474.58', '1531.74', '57.16', 3.9],
      ['31ISF', '2736.37', '2762.79', '26.42', 1.0],
      ['31ITF', '2086.40', '2162.26', '75.86', 3.6],
      ['32CSF', '3540.04', '3581.27', '41.23', 1.2],
      ['32ISF', '8471.56', '8519.42', '47.86', 0.6],
      ['32CTF', '2975.59', '3102.44', '126.85', 4.3],
      ['32ITF', '6059.98', '6314.98', '255.00', 4.2],
      ['32CSI', '13843.13', '13870.63', '27.50', 0.2],
      ['32ISI', '14775.51', '14790.71', '15.20', 0.1],
      ['32CTI', '8267.28', '8532.11', '264.83', 3.2],
      ['32ITI', '10314.97', '10651.61', '336.64', 3.3],
      ['33TF', '38250.00', '38250.00', '0.00', 0],
      ['33TI', '38250.00', '38250.00', '0.00', 0],
    ] as const;
    expect(impact.classes.map((it) => [it.class, it.before, it.after, it.change])).toEqual(
      printed.map((row) => row.slice(0, 4)),
    );
    // The exhibit has one decimal, and we have two.
    printed.forEach((row, at) =>
      expect(
        exactSum([impact.classes[at].percent, String(-row[4])])
          .abs()
          .lte('0.05'),
      ).toBe(true),
    );
    expect(impact.certainty).toBe('reported');
    expect(codesOf(impact)).toContain('partial');
  });

  test('one refusal names all that the exhibit leaves out', async () => {
    expect(await refusalOf(bench.impact(days))).toMatchObject({
      code: 'unknown-rate',
      message: expect.stringContaining('without: "pipeline-volumetric,distribution-capacity,storage".'),
    });
  });

  test("Exhibit B's margin increase, in all 15 columns", async () => {
    const { classes } = await bench.revenue({
      determinants,
      on: '2020-11-01',
      components: ['schedule-167', 'schedule-196'],
    });
    const dollars = (codes) =>
      exactSum(classes.filter((it) => codes.split('/').includes(it.class)).map((it) => it.total)).toFixed(0);
    const printed = {
      2: '32772263',
      '03CSF': '13418314',
      '03ISF': '84739',
      27: '81241',
      '31CSF': '342775',
      '31CTF': '45042',
      '31ISF': '132382',
      '31ITF': '5403',
      '32CSF': '459687',
      '32ISF': '101681',
      '32CTF': '51332',
      '32ITF': '289274',
      '32CSI': '78749',
      '32ISI': '100604',
      '32CTI/32ITI': '286866',
    };
    expect(Object.fromEntries(Object.keys(printed).map((codes) => [codes, dollars(codes)]))).toEqual(printed);
  });

  test('the proof shows what is within a component, and never adds it again', async () => {
    const revenue = await bench.revenue({ determinants, on: '2020-11-01' });
    const [home] = revenue.classes;
    // 623,209 × 12 × 8.00, and 397,528,668 therms at the sheet's 0.90732. Each of 16 lines is rounded to a cent.
    expect(exactSum([home.total, '-59828064', '-360685711.04976']).abs().lt('0.08')).toBe(true);
    expect(home.components[0].includes).toMatchObject([
      { component: 'schedule-167', amount: '34823511.32' },
      { component: 'schedule-196-plant', amount: '-2846305.26' },
    ]);
    expect(exactSum(revenue.classes.map((it) => it.total)).eq(revenue.total)).toBe(true);
    expect(revenue.warnings).toContainEqual(
      expect.objectContaining({
        code: 'partial',
        message: expect.stringContaining('distribution-capacity, storage'),
      }),
    );
  });

  test('a year that an exhibit leaves incomplete has no total', async () => {
    const revenue = await bench.revenue({ determinants, on: '2020-10-31', classes: ['2', '31CSF'] });
    expect([...revenue.classes.map((it) => it.total), revenue.total]).toEqual(['403944780.17', 'unknown', 'unknown']);
    const terms = { determinants, on: '2020-10-31', amount: 1, revenueSensitive: 0, method: 'equal-margin' };
    expect((await refusalOf(bench.allocate(terms))).message).toContain('only as a total');
  });

  test('the EDIT and CAT accounts', async () => {
    const { accounts, certainty } = await bench.accounts({ determinants, on: '2021-10-31' });
    expect(certainty).toBe('filed');
    // Rates × Exhibit C's volumes, worked apart from ratebook.
    expect(accounts.slice(0, 3).map((it) => Math.round(it.collected))).toEqual([-3724595, -4229667, -1034583]);
    expect(accounts).toMatchObject([
      { account: 'edit-non-plant', balance: '-7920000.00', termMonths: 36, planned: '-5280000.00' },
      { account: 'edit-plant', balance: '-125100000.00', yearly: '-3000000.00', planned: '-122100000.00' },
      { account: 'edit-true-up', balance: 'unknown', termMonths: 12, remaining: 'unknown' },
      { account: 'cat-deferral', kind: 'cat-deferral', sheet: { number: '177-1' }, remaining: 'unknown' },
    ]);
    const later = await bench.accounts({ determinants, on: '2022-04-30', allowStale: true });
    expect(later.certainty).toBe('stale');
    expect(later.accounts[4]).toMatchObject({ from: '2021-11-01', planned: 'unknown', collected: 'unknown' });
  });
});

describe('Advice 15-04', () => {
  const terms = { determinants: shipped('determinants/15-04.csv'), on: '2014-01-01', revenueSensitive: '2.777%' };

  test("Schedule 185's 19 rates, by equal percent of margin", async () => {
    const classes = ['2', '3CSF', '3ISF', '31CSF', '31ISF', '32CSF', '32ISF'];
    const allocation = await bench.allocate({ ...terms, amount: '2,003,324', method: 'equal-margin', classes });
    expect(Math.round(allocation.grossedUp)).toBe(2060545);
    expect(allocation.rates.map((it) => it.rate).join(' ')).toBe(
      '0.00446 0.00307 0.00262 0.00236 0.00216 0.00167 0.00151 ' +
        '0.00143 0.00122 0.00086 0.00050 0.00029 0.00014 0.00103 0.00087 0.00062 0.00036 0.00021 0.00010',
    );
    expect(allocation.classes.map((it) => Math.round(it.share))).toEqual([
      1438725, 454111, 11052, 87472, 22412, 36518, 10255,
    ]);
  });

  test("Schedule 186's one rate, by equal cents", async () => {
    const { rates } = await bench.allocate({ ...terms, amount: '(7,661,779)', method: 'equal-cent' });
    expect(rates.map((it) => it.rate)).toEqual(Array(31).fill('-0.01260'));
  });

  test('equal percent of revenue needs the pipeline charges, or word to leave them out', async () => {
    const asked = { ...terms, amount: 1e6, method: 'equal-revenue' };
    expect((await refusalOf(bench.allocate(asked))).message).toContain('without: "pipeline-volumetric"');
    expect(codesOf(await bench.allocate({ ...asked, without: ['pipeline-volumetric'] }))).toContain('partial');
  });
});
