import { NWN, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';

describe('UG 388', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));

  test('has the positions of Exhibits A and B, and what moved between them', async () => {
    const { docket, positions, filings, orders } = await ledger.docket({ docket: 'ug388' });
    expect([docket, orders]).toEqual(['UG 388', ['20-364']]);
    expect(positions.map((it) => [it.stage, it.increase, it.rateBase, it.return, it.returnOnEquity])).toEqual([
      ['filed', '71447000', '1471695000', '7.298', '10.000'],
      ['settled', '45847253', '1450677000', '6.965', '9.400'],
      ['ordered', '48253111', '1443906000', '6.965', '9.400'],
    ]);
    // Columns 6 and 10 of Exhibit A.
    expect(positions.map(({ moved }) => moved?.rateBase)).toEqual([undefined, '-21018000', '-6771000']);
    expect(positions[1].moved.lines).toContainEqual({ part: 'expenses', name: 'Equity flotation', amount: '-3430000' });
    expect(filings).toMatchObject([{ filing: '20-17', status: 'approved' }]);
    expect((await ledger.audit({})).findings.filter(({ code }) => code === 'position-mismatch')).toEqual([]);
  });

  test('is as it was known on a day, or at a position', async () => {
    const stages = async (view) => (await ledger.docket({ docket: 'UG 388', ...view })).positions.map((it) => it.stage);
    expect(await stages({ knownOn: '2020-08-01' })).toEqual(['filed', 'settled']);
    expect(await stages({ atFiling: '17-03' })).toEqual([]);
    expect((await refusalOf(ledger.docket({ docket: 'UG 999' }))).code).toBe('unknown-docket');
  });

  test('is in the command line and the API', async () => {
    const { stdout } = await ratebook(['docket', 'UG 388', '--detail', '--ledger', ledger.path]);
    expect(stdout).toMatch(/^ +step +amount$/m);
    expect(stdout).toMatch(/Increase a year +71,447,000 +-25,599,747 +45,847,253 +\+2,405,858 +48,253,111/);
    const { json } = await (await serve(ledger.path)).get(`${NWN}/docket?docket=UG%20388`);
    expect(json).toEqual(await ledger.docket({ docket: 'UG 388' }));
  });

  test("a PGA's docket has its cost of gas, and none of the rate case's changes", async () => {
    const components = async (docket) => {
      const { changes } = await ledger.changes({ classes: ['2'], docket, from: '2020-11-01', to: '2020-11-01' });
      return changes.map(({ component }) => component);
    };
    expect((await components('UG 410')).sort()).toEqual(['commodity', 'pipeline-capacity']);
    expect(await components('UG 406')).toEqual(['schedule-190']);
    expect(await components('UG 388')).toEqual(expect.arrayContaining(['base', 'schedule-196']));
    expect(await components('UG 388')).not.toContain('schedule-172');
  });
});

test('the audit finds each sum of a position that rounding cannot explain', async () => {
  const line = (amount) => ({ name: `Line ${amount}`, amount });
  const asked = { docket: 'G 1', stage: 'filed', increase: '1000' };
  const settled = {
    ...{ docket: 'G 1', stage: 'settled', increase: '800', 'rate-base': '10000', return: '7.000' },
    ...{ equity: '50', 'cost-of-debt': '5.000', 'return-on-equity': '10.000', adjustments: [line('-150')] },
    spread: [{ classes: ['R'], amount: '799' }],
    results: {
      ...{ revenues: [line('2000'), line('100')], 'total-revenues': '2110' },
      ...{ expenses: [line('1300')], 'total-expenses': '1300', 'rate-base': [line('10000')] },
    },
  };
  const ledger = await ledgerWith([RATE_CASE]);
  await ledger.record([asFile(filing('case-2', '2022-06-01', [], { positions: [settled, asked] }))]);
  const { findings } = await ledger.audit({ on: '2022-06-01' });
  expect(findings.filter(({ code }) => code === 'position-mismatch').map(({ message }) => message)).toEqual([
    'In G 1 as settled, the last increase and the adjustments add up to 850, and 800 is stated.',
    'In G 1 as settled, the costs of debt and equity give a return of 7.500, and 7.000 is stated.',
    'In G 1 as settled, the revenues add up to 2,100, and 2,110 is stated.',
    'In G 1 as settled, the lines give a return of 8.000, and 7.000 is stated.',
  ]);
});
