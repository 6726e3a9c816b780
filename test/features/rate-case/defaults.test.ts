import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { GAS, serve, WRITER } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { filing, rule, set } from '../../support/filings';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { benchWith, codesOf, csv, determinants } from './support';

const due = '2022-05-31';
const on = '2022-07-01';
const table = determinants.toString();
const json = (inputs) => ({ name: 'input.json', text: JSON.stringify(inputs) });
const flags = (fields) =>
  Object.entries(fields).flatMap(([name, value]) => [
    `--${name.replace(/[A-Z]/, (it) => `-${it.toLowerCase()}`)}`,
    `${value}`,
  ]);

const ACCOUNT = rule('account', { name: 'Gas', component: 'gas', balance: '1320' }, { id: 'gas', effective: on });
const PGA = { filing: 'p', issued: on, effective: on, amortize: [{ account: 'gas', method: 'equal-revenue' }] };
const ALLOCATION = { on, amount: '1320', method: 'equal-revenue', revenueSensitive: '0' };
const PROPOSAL = { filing: 'p', component: 'storm', sheet: '9' };

describe('a stale rate', () => {
  let ledger, api;
  beforeAll(async () => {
    const decoupling = rule(
      'decoupling',
      { baseline: '600', coefficient: '0.1', margin: '0.5' },
      { classes: ['R'], due },
    );
    ledger = await benchWith(filing('gas', '2022-02-01', [set('commodity', '0.40000', { due }), decoupling, ACCOUNT]));
    api = await serve(ledger.path);
  });

  test.each([
    ['impact', { from: due, to: on }, undefined],
    ['revenue', { on }, undefined],
    ['allocate', ALLOCATION, undefined],
    ['pga', {}, { ...PGA, keep: ['commodity', 'decoupling'] }],
    ['decoupling', {}, { class: 'R', on, periods: [{ customers: 1, therms: 500 }] }],
  ])('is refused by %s in each interface, until an estimate is asked for', async (name, fields, input) => {
    const volumes = name === 'decoupling' ? {} : { determinants };
    const library = (more) =>
      input ? ledger[name](json(input), { ...volumes, ...more }) : ledger[name]({ ...fields, ...volumes, ...more });
    expect(await refusalOf(library({}))).toMatchObject({ code: 'stale-rate', field: 'allowStale' });
    expect((await library({ allowStale: true })).certainty).toBe('stale');

    const line = [name, ...flags(fields), '--ledger', ledger.path];
    if (input) line.push(scratchFile('input.json', json(input).text));
    if (volumes.determinants) line.push('--determinants', scratchFile('volumes.csv', table));
    const refused = await ratebook(line);
    expect([refused.status, refused.stdout]).toEqual([2, '']);
    expect(refused.stderr).toMatch(/due after 2022-05-31.*--allow-stale/);
    expect(await ratebook([...line, '--allow-stale'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('STALE'),
    });

    const post = (allowStale) =>
      volumes.determinants
        ? api.post(`${GAS}/${name}`, { ...fields, file: input && json(input), determinants: table, allowStale }, WRITER)
        : api.post(`${GAS}/${name}?allowStale=${allowStale}`, json(input).text, WRITER);
    expect((await post(false)).json.code).toBe('stale-rate');
    expect((await post(true)).json.certainty).toBe('stale');
  });

  test("gives a revenue proof no earlier day to compare with, and an estimate's label says what it is", async () => {
    const renewed = await benchWith(
      filing('gas', '2022-02-01', [set('commodity', '0.40000', { due })]),
      filing('late', on, [set('commodity', '0.50000')]),
    );
    const revenue = (more = {}) => renewed.revenue({ on, determinants, ...more });
    expect(await revenue()).toMatchObject({ total: '97600.00', before: 'unknown', fromCertainty: 'stale' });
    expect((await revenue({ allowStale: true })).before).toBe('91600.00');
    expect((await refusalOf(revenue({ from: '2022-06-15' }))).code).toBe('stale-rate');
    expect((await ledger.revenue({ on, determinants, allowStale: true })).totalLabel).toBe('Estimated total');
  });
});

describe('a charge that the determinants cannot price', () => {
  let ledger;
  const onDemand = (component, charge) => set(component, '2.00', { charge, per: 'mddv', classes: ['L'] });
  beforeAll(async () => {
    const rules = [rule('surcharge', { name: 'City tax', percent: '2' }, { classes: ['R'] }), ACCOUNT];
    ledger = await benchWith(
      filing('a', '2022-02-01', [onDemand('base', 'storage'), onDemand('commodity', 'pipe'), ...rules]),
    );
  });

  test('stops a proposal, unless it is named as no part of the weights', async () => {
    const allocate = (more) => ledger.allocate({ ...ALLOCATION, determinants, ...more });
    expect(codesOf(await allocate({}))).toEqual(['partial']);
    expect((await refusalOf(allocate({ strict: true }))).code).toBe('strict');
    expect((await refusalOf(allocate({ proposal: PROPOSAL }))).message).toMatch(/partial weights.*"pipe,storage"/);
    expect((await refusalOf(ledger.pga(json(PGA), { determinants }))).code).toBe('needs-demand');
    // A cost of gas is no part of the margin, so only storage is missed.
    const { proposal } = await allocate({ proposal: PROPOSAL, method: 'equal-margin', without: ['storage'] });
    expect(proposal.text).toContain('without storage');
    expect((await ledger.pga(json({ ...PGA, without: ['pipe', 'storage'] }), { determinants })).filing).toBe('p');

    const out = scratchPath('p.yaml');
    const given = {
      ...ALLOCATION,
      ...PROPOSAL,
      propose: out,
      determinants: scratchFile('v.csv', table),
      ledger: ledger.path,
    };
    expect([(await ratebook(['allocate', ...flags(given)])).status, existsSync(out)]).toEqual([2, false]);
    const body = { ...ALLOCATION, proposal: PROPOSAL, determinants: table };
    expect((await (await serve(ledger.path)).post(`${GAS}/allocate`, body, WRITER)).json.code).toBe('needs-demand');
  });

  test('is named in the label of each total that lacks it', async () => {
    expect(await ledger.revenue({ on, determinants })).toMatchObject({
      totalLabel: 'Total before surcharges, without pipe and storage',
      classes: [{ totalLabel: 'Total before surcharges' }, { totalLabel: 'Total without pipe and storage' }],
    });
    const given = {
      from: on,
      to: on,
      without: 'pipe,storage',
      determinants: scratchFile('v.csv', table),
      ledger: ledger.path,
    };
    expect((await ratebook(['impact', ...flags(given)])).stdout).toMatch(
      /Average monthly bill without pipe and storage[^]*Total before surcharges, without pipe and storage: \$91,600.00/,
    );
  });
});

test.each(['allocate', 'pga'])('%s --propose replaces a file only with --force', async (name) => {
  const ledger = await benchWith(filing('a', '2022-02-01', [ACCOUNT]));
  const out = scratchPath('p.yaml');
  const own = name === 'pga' ? [scratchFile('pga.json', json(PGA).text)] : flags({ ...ALLOCATION, ...PROPOSAL });
  const line = [
    name,
    ...own,
    ...flags({ propose: out, determinants: scratchFile('v.csv', table), ledger: ledger.path }),
  ];
  expect([(await ratebook(line)).status, (await ratebook(line)).status]).toEqual([0, 0]);
  const written = readFileSync(out, 'utf8');
  writeFileSync(out, 'edited');
  expect([(await ratebook(line)).stderr, readFileSync(out, 'utf8')]).toEqual([
    expect.stringContaining('--force'),
    'edited',
  ]);
  expect([(await ratebook([...line, '--force'])).status, readFileSync(out, 'utf8')]).toEqual([0, written]);
});

describe('an input that would give a wrong rate is refused', () => {
  let ledger;
  const pga = (cost) =>
    ledger.pga(json({ ...PGA, amortize: [], 'revenue-sensitive': 0, costs: [cost] }), { determinants });
  beforeAll(async () => {
    const decoupling = rule('decoupling', { baseline: '600', coefficient: '0.1', margin: '0.5' }, { classes: ['R'] });
    ledger = await benchWith(filing('a', '2022-02-01', [set('commodity', '0.30000', { classes: ['L'] }), decoupling]));
  });

  test('a revenue-sensitive rate that is a fraction', async () => {
    const refusal = await refusalOf(ledger.allocate({ ...ALLOCATION, determinants, revenueSensitive: '0.02784' }));
    expect(refusal.field).toBe('revenueSensitive');
    const input = json({ ...PGA, 'revenue-sensitive': '0.02784' });
    expect((await refusalOf(ledger.pga(input, { determinants }))).message).toContain('it is 2.784');
  });

  test('one cost for classes that pay different rates, unless they are named', async () => {
    const cost = { component: 'commodity', amount: '66000' };
    expect((await refusalOf(pga(cost))).message).toContain('take the place of 0.40000, 0.30000');
    expect((await pga({ ...cost, classes: ['R', 'L'] })).derivations[0].rate).toBe('0.50000');
  });

  test("purchases that are not the year's", async () => {
    const purchases = [{ month: '2022-08', therms: '5000', price: '0.4' }];
    expect((await refusalOf(pga({ component: 'commodity', classes: ['R'], purchases }))).message).toContain(
      'use 60000',
    );
  });

  test("one month against the year's baseline", async () => {
    const input = json({ class: 'R', on, periods: [{ customers: 10, therms: 1000 }] });
    expect((await refusalOf(ledger.decoupling(input))).message).toContain('for a whole year');
  });
});

describe('the shipped book', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));

  test("Schedule 4's impact is the filing's, and is not taken across the missing revision", async () => {
    const impact = (from, more = {}) =>
      ledger.impact({ from, to: '2020-11-01', determinants: csv('4,,0,100'), ...more });
    // Advice 20-17 prints ($0.17) and (1.8%).
    expect(await impact('2020-10-31')).toMatchObject({
      certainty: 'reported',
      classes: [{ change: '-0.17', percent: '-1.78' }],
    });
    expect((await refusalOf(impact('2020-06-01'))).code).toBe('stale-rate');
    expect(await impact('2020-06-01', { allowStale: true })).toMatchObject({
      certainty: 'stale',
      classes: [{ change: '-0.86' }],
    });
  });

  test('decoupling normalizes only as sheet 190-2 says', async () => {
    const deferral = (code, period) =>
      ledger.decoupling(
        json({
          class: code,
          on: '2021-04-01',
          periods: [{ customers: 676, therms: 1800000, baseline: 2700, ...period }],
        }),
      );
    const degreeDays = { 'hdd-normal': 300, 'hdd-actual': 200 };
    expect((await refusalOf(deferral('31CSF', { month: '2021-04', ...degreeDays }))).message).toContain(
      '`hdd-normal` in April',
    );
    expect((await refusalOf(deferral('31CSF', { name: 'May', 'weather-therms': 5 }))).message).toContain(
      'Leave it out',
    );
    expect((await refusalOf(deferral('2', { name: 'Nov 2020', ...degreeDays }))).message).toContain(
      'Give `weather-therms`',
    );
    // (1,800,000 - 676 × 2,700) × 0.24922, and then with 100 × 6.98693 × 676 therms more.
    expect((await deferral('31CSF', { month: '2021-04' })).deferral).toBe('-6280.34');
    expect((await deferral('31CSF', { month: '2021-03', ...degreeDays })).deferral).toBe('111430.37');
  });

  test("a bill says that it leaves out Coos County's adjustment", async () => {
    const { warnings } = await ledger.bill({ class: '2', from: '2021-06-01', to: '2021-07-01', therms: 20 });
    expect(warnings.map(({ message }) => message).join()).toContain("Coos County's adjustment (Schedule 160)");
  });
});
