import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ratebook } from '../../support/cli';
import { filing, rule, set } from '../../support/filings';
import { refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';
import { benchWith, codesOf, csv, determinants, shipped } from './support';

const text = (inputs) => ({ name: 'pga.json', text: JSON.stringify(inputs) });

async function approve(ledger, { proposal }, date) {
  await ledger.record([proposal]);
  await ledger.decide({ filing: proposal.name.replace('.yaml', ''), decision: 'approve', date });
}

/** Each component's rate in each block of the class's charges, those within another too. */
async function ratesOf(ledger, code, on, options = {}) {
  const rates = {};
  const note = ({ component, rate, includes = [] }) => ((rates[component] ??= []).push(rate), includes.forEach(note));
  const { charges } = (await ledger.rates({ classes: [code], on, options })).classes[0];
  for (const { per, blocks } of charges)
    if (per !== 'month') for (const block of blocks) block.components.forEach(note);
  return rates;
}

describe('an invented utility', () => {
  const year = { until: '2022-10-31', due: '2022-10-31' };
  const LAST = filing('21-9', '2022-01-02', [
    set('commodity', '0.40000', { kind: 'pga-update', due: '2022-10-31', sheet: { number: '50', revision: 3 } }),
    set('gas', '0.01000', { ...year, classes: ['R', 'L'] }),
    set('gas', '0.00000', { ...year, when: { supply: 'winter' } }),
    set('fee', '0.00300', { until: '2022-10-31' }),
    set('tax', '0.05000', year),
    set('edit', '-0.02000', { ...year, within: 'tax' }),
    rule('account', { name: 'Gas', component: 'gas', balance: '2000', interest: '12' }, { id: 'gas' }),
    rule('account', { name: 'EDIT', component: 'edit', balance: '-9000', 'gross-up': '1.25' }, { id: 'edit' }),
  ]);
  const INPUTS = {
    ...{ filing: '22-9', issued: '2022-09-15', effective: '2022-11-01', 'revenue-sensitive': '4' },
    costs: [{ component: 'commodity', amount: '28800' }],
    amortize: [{ account: 'gas' }, { account: 'edit', years: 3 }],
    keep: ['fee'],
  };
  let ledger;
  const build = (more = {}, request = {}) => ledger.pga(text({ ...INPUTS, ...more }), { determinants, ...request });
  beforeEach(async () => {
    ledger = await benchWith(LAST);
    const rows = ['R,1,31000', 'L,1,0', 'L,2,0', 'L,3,0'].map((row) => `2022-01,${row}`);
    await ledger.post([
      { text: ['month,class,block,therms', ...rows].join('\n') },
      [{ month: '2022-01', account: 'gas', amount: '0' }],
    ]);
  });

  // January bills 30 of its 31 days at the rates. Gas: 2,000 - 300 + 20. EDIT: -9,000 + 600 / 1.25.
  // Each later month has an eleventh of the rest of the forecast: 29,000 therms of R's, and 72,000 of L's.
  test('gets every rate, keeps every condition, and carries its accounts on', async () => {
    await approve(ledger, await build(), '2022-10-20');
    expect(await ratesOf(ledger, 'R', '2023-10-31')).toEqual({
      ...{ base: ['0.50000'], commodity: ['0.50000'], fee: ['0.00300'] },
      gas: ['0.00854'], // 1,021.01 by November, levelled at 12% and grossed up by 4%
      edit: ['-0.05653'], // (-8,520 + 9 × 42.18) × 1.25 / 3 / 60,000
      tax: ['0.01347'], // 0.05 + 0.02 - 0.05653
    });
    expect((await ratesOf(ledger, 'R', '2022-11-01', { supply: 'winter' })).gas).toEqual(['0.00000']);
    expect((await ledger.rates({ on: '2023-10-31' })).certainty).toBe('filed');
    expect((await ledger.rates({ on: '2023-11-01' })).certainty).toBe('stale');
    expect((await ledger.accounts({ on: '2023-01-01' })).accounts).toMatchObject([
      { account: 'gas', balance: '2000.00', termMonths: 12, terms: [{}, { interest: '12', filing: '22-9' }] },
      { account: 'edit', balance: '-9000.00', termMonths: 36, grossUp: '1.25' },
    ]);
  });

  test('projects months of usage, but refuses to do without months of costs', async () => {
    expect(codesOf(await build())).toEqual(['projected']);
    const tracking = { name: 'Gas', component: 'gas', balance: 'carried', tracks: 'commodity' };
    await ledger.record([text(filing('t', '2022-02-01', [rule('account', tracking, { id: 'gas' })]))]);
    expect((await build({ issued: '2022-03-31' })).proofs).toHaveLength(2);
    expect((await refusalOf(build({ issued: '2022-04-01' }))).message).toContain('in 2022-02, nothing is posted');
  });

  test('ends what it is told to, and does not ask again the next year', async () => {
    await approve(ledger, await build({ amortize: [], keep: [], end: ['gas', 'fee', 'tax'] }), '2022-10-20');
    const { certainty, classes } = await ledger.rates({ classes: ['R'], on: '2022-11-01' });
    expect([certainty, classes[0].charges[1].blocks[0].rate]).toEqual(['filed', '1.00000']);
    const next = await build({ filing: '23-9', issued: '2023-09-15', effective: '2023-11-01', amortize: [], keep: [] });
    expect(next.rates).toMatchObject([{ component: 'commodity' }]);
    expect(next.proposal.text).toContain('sheet: {number: 50, revision: 5}');
  });

  test('keeps or ends a rule that falls due', async () => {
    const surcharge = (id) => rule('surcharge', { name: id, percent: '10' }, { id, classes: ['R'], due: '2022-10-31' });
    await ledger.record([text(filing('city', '2022-02-01', [surcharge('city'), surcharge('state')]))]);
    expect((await refusalOf(build())).faults).toMatchObject([{ field: 'city' }, { field: 'state' }]);
    await approve(ledger, await build({ keep: ['fee', 'city'], end: ['state'] }), '2022-10-20');
    const bill = await ledger.bill({ class: 'R', from: '2022-11-15', to: '2022-12-15', therms: 0 });
    expect([bill.total, bill.certainty]).toEqual(['11.00', 'filed']);
  });

  test.each([
    [{ keep: [] }, 'fee: expires on 2022-10-31'],
    [{ costs: [] }, 'commodity: falls due after 2022-10-31'],
    [{ keep: ['fee', 'fe'] }, 'Did you mean fee'],
    [{ end: ['fee'] }, 'another list'],
    [{ end: ['tax'] }, 'cannot go on'],
    [{ amortize: [{ account: 'gas' }, { account: 'gas' }] }, 'twice'],
    [{ costs: [{ component: 'commodity' }] }, 'exactly one'],
    [{ 'revenue-sensitive': undefined }, 'Write 0'],
    [{ filing: '21-9' }, 'already has'],
  ])('%j is refused', async (more, why) => expect((await refusalOf(build(more))).message).toContain(why));

  test('needs the therms of every class that pays, and a balance', async () => {
    expect((await refusalOf(build({}, { determinants: csv('R,1,5,1') }))).message).toContain('no row for class L');
    ledger = await benchWith(LAST);
    expect((await refusalOf(build())).message).toContain('gas has no posted balance');
  });

  test('opens the determinants beside a file, and never for an input that is given inline', async () => {
    const path = scratchFile('pga.json', JSON.stringify({ ...INPUTS, determinants: 'forecast.csv' }));
    const [forecast, out] = ['forecast.csv', '22-9.yaml'].map((name) => join(dirname(path), name));
    writeFileSync(forecast, determinants);
    const run = (...flags) => ratebook(['pga', path, '--ledger', ledger.path, ...flags]);
    expect((await run('--propose', out)).stdout).toMatch(/gas +1,720.00 +2022-01 +1,021.01/);
    expect(readFileSync(out, 'utf8')).toBe((await build()).proposal.text);
    expect((await run('--out', forecast)).stderr).toContain('would replace an input');
    expect((await refusalOf(ledger.pga(text({ ...INPUTS, determinants: forecast })))).field).toBe('determinants');
  });
});

describe('NW Natural', () => {
  const forecast = shipped('determinants/20-17.csv');
  const REST = [162, 168, 172, 173, 177, 178, 180, 181, 183, 188, 190, 195].map((it) => `schedule-${it}`);
  const DATES = { filing: '21-12', issued: '2021-09-15', effective: '2021-11-01' };
  const inputs = (costs, keep = []) =>
    text({
      ...DATES,
      'revenue-sensitive': '2.784',
      costs,
      keep: ['schedule-196', ...keep],
      end: [...REST, 'unexplained'],
    });
  const allocate = (ledger, component, more, terms = {}) =>
    ledger.allocate({
      ...{ determinants: forecast, on: '2021-11-01', method: 'equal-cent', revenueSensitive: 0, ...more },
      proposal: { ...DATES, component, sheet: '100-1', ...terms },
    });

  test("Schedule P's costs gross up to its printed rates, and no class or sheet is stale", async () => {
    const ledger = await shippedLedger();
    const interruptible = { classes: ['32CSI', '32ISI'], rate: '0.01160' };
    const costs = [
      { component: 'commodity', rate: '0.24930', winter: { rate: '0.26934' } },
      { component: 'pipeline-capacity', rate: '0.09748', interruptible, peak: { amount: '1728000', demand: '100000' } },
    ];
    await approve(ledger, await ledger.pga(inputs(costs), { determinants: forecast }), '2021-10-20');
    const on = '2021-12-01';
    expect(await ratesOf(ledger, '2', on)).toMatchObject({ commodity: ['0.25644'], 'pipeline-capacity': ['0.10027'] });
    expect(await ratesOf(ledger, '31CSF', on, { commodity: 'winter', pipeline: 'peak' })).toMatchObject({
      commodity: ['0.27705', '0.27705'],
      'pipeline-capacity': ['1.48'],
    });
    expect((await ratesOf(ledger, '32CSI', on))['pipeline-capacity']).toEqual(['0.01193']);
    expect((await ledger.rates({ on: '2022-10-31' })).certainty).toBe('filed');
    expect(codesOf(await ledger.sheets({ on }))).not.toContain('stale');
    const found = (await ledger.audit({ on })).findings.filter((it) => it.code === 'overdue' || it.filing === '21-12');
    expect(found.filter(({ code }) => code !== 'placeholder' && code !== 'missing-revisions')).toEqual([]);
  });

  // The sales classes use 721,128,645 therms. (400 million × 0.30 + 321,128,645 × 0.20) × 1.02 / that / 0.97216.
  test('purchases give the yearly and the winter cost, with lost gas capped', async () => {
    const purchases = [
      { month: '2022-01', therms: '400000000', price: '0.30' },
      { month: '2022-07', therms: '321128645', price: '0.20' },
    ];
    const costs = [{ component: 'commodity', purchases, 'lost-gas': '2.6' }];
    const pga = await (await shippedLedger()).pga(inputs(costs, ['pipeline-capacity']), { determinants: forecast });
    expect(pga.derivations).toMatchObject([{ rate: '0.26804' }, { of: 'winter', rate: '0.31476' }]);
    expect(codesOf(pga)).toEqual(['capped']);
  });

  test('two allocations of one component to different classes each have their own account', async () => {
    const ledger = await shippedLedger();
    for (const [code, amount] of [
      ['2', '397528.67'],
      ['03CSF', '173857.39'],
    ]) {
      await approve(
        ledger,
        await allocate(ledger, 'storm', { amount, classes: [code] }, { filing: code }),
        '2021-10-20',
      );
    }
    const { accounts } = await ledger.accounts({ determinants: forecast, on: '2022-10-31', allowStale: true });
    expect(accounts.filter((it) => it.component === 'storm').map((it) => it.remaining)).toEqual(['0.00', '0.00']);
  });

  test('a renewed Schedule 162 keeps its conditions, and Schedule 196 its account', async () => {
    const ledger = await shippedLedger();
    const gas = await allocate(ledger, 'schedule-162', { amount: '228397.29', classes: ['31CSF', '31CTF'] });
    await approve(ledger, gas, '2021-10-20');
    const rate = async (code, options) => (await ratesOf(ledger, code, '2021-11-01', options))['schedule-162']?.[0];
    expect([await rate('31CSF', {}), await rate('31CSF', { 'prior-service': 'transportation' })]).toEqual([
      '0.01000',
      '0.00000',
    ]);
    expect([await rate('31CTF', {}), await rate('31CTF', { 'prior-service': 'sales' })]).toEqual([
      undefined,
      '0.01000',
    ]);

    // The account has -5,280,000 left, which is -7,444,694 of revenue.
    for (const amount of ['-8000000', '1000000']) {
      const refusal = await refusalOf(
        allocate(ledger, 'schedule-196', { amount }, { filing: 'edit', until: '2023-10-31' }),
      );
      expect(refusal.message).toContain('which has -5,280,000.00 left');
    }
    await approve(
      ledger,
      await allocate(ledger, 'schedule-196', { amount: '-3722355' }, { filing: 'edit' }),
      '2021-10-20',
    );
    const { accounts } = await ledger.accounts({ determinants: forecast, on: '2022-10-31', allowStale: true });
    const [edit, second] = accounts.filter((it) => it.component === 'schedule-196');
    expect([edit.account, edit.planned, second]).toEqual(['edit-non-plant', '-2640000.00', undefined]);
    expect(Math.abs(edit.remaining - edit.planned)).toBeLessThan(10_000);
  });

  test('a proposal is compared with the bill that was paid', async () => {
    const ledger = await shippedLedger();
    const change = set('commodity', '0.35120', { kind: 'pga-update', classes: ['2'], due: '2022-10-31' });
    const whatIf = text(filing('21-12', '2021-11-01', [change], { book: 'nw-natural-or', status: 'proposed' }));
    const { classes } = await ledger.impact({ whatIf, determinants: forecast, classes: ['2'], allowStale: true });
    expect(classes).toMatchObject([{ before: '56.23', after: '62.45' }]);
    await ledger.record([whatIf]);
    const { from, bill } = await ledger.diff({ class: '2', proposal: '21-12', therms: '53.156147', allowStale: true });
    expect([from, bill.before, bill.after]).toEqual(['2021-10-31', '56.23', '62.45']);
  });
});

// R brings 66,000 and L 25,600; a tenth of a dollar more on R's 60,000 therms adds 6,000.
test('revenue gives shares, the change, the distance from a target, and what it leaves out', async () => {
  const rules = [
    rule('surcharge', { name: 'City tax', percent: '2' }),
    rule('minimum', { amount: '900' }, { classes: ['L'] }),
  ];
  const ledger = await benchWith(filing('b', '2022-06-01', [set('commodity', '0.50000'), ...rules]));
  expect(await ledger.revenue({ determinants, on: '2022-07-01', target: '100000' })).toMatchObject({
    ...{ total: '97600.00', from: '2022-05-31', change: '6000.00', percent: '6.55' },
    classes: [
      { share: '73.77', percent: '9.09' },
      { share: '26.23', percent: '0.00' },
    ],
    target: { difference: '-2400.00', percent: '-2.40' },
    leftOut: [
      { rule: 'surcharge', classes: ['R', 'L'] },
      { rule: 'minimum', classes: ['L'] },
    ],
  });
});
