import { readFileSync } from 'node:fs';
import { GAS, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { linesOfDocx } from '../../support/docx';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { readWorkbook, recalculate, rowsOf } from '../exhibits/recalculate';
import { shipped } from '../rate-case/support';

// R's margin is 1,000 × 120 + 1,200,000 × 0.50 = 720,000. L's is 10 × 4,800 + 36,000 + 48,000 + 12,000 = 144,000.
const determinants = {
  name: 'd.csv',
  text: 'class,block,therms,customers\nR,1,1200000,1000\nL,1,120000,10\nL,2,240000,\nL,3,120000,',
};
const HEADING = { filing: 'ask', issued: '2022-03-01', effective: '2022-06-01' };
const input = (more) => ({ name: 'case.json', text: JSON.stringify({ ...HEADING, ...more }) });
const design = (ledger, more, request = {}) => ledger.rateCase(input(more), { determinants, ...request });
const margins = ({ rates }) => rates.map((it) => `${it.class} ${it.charge} ${it.after}`);
const rate = async (ledger, on, view = {}) =>
  (await ledger.rates({ classes: ['R'], on, ...view })).classes[0].charges.find((it) => it.charge === 'volumetric')
    .blocks[0].rate;

const DECOUPLED = filing('decoupled', '2022-01-01', [
  rule('decoupling', { baseline: '1200', coefficient: '0.2', margin: '0.50000' }, { classes: ['R'] }),
]);
const ASK = {
  increase: '86400',
  spread: [
    { classes: ['R'], percent: '10' },
    { classes: ['L'], rest: 'equal-margin' },
  ],
  design: { R: { customer: '12.00' } },
};

describe('an increase', () => {
  let ledger;
  beforeAll(async () => (ledger = await ledgerWith([RATE_CASE, DECOUPLED])));

  test('is spread, and solved for the margin on usage, in every interface', async () => {
    const answer = await design(ledger, ASK);
    expect(answer.classes.map(({ margin, target, collected }) => [margin, target, collected])).toEqual([
      ['720000.00', '72000.00', '72000.00'],
      ['144000.00', '14400.00', '14400.00'],
    ]);
    // R has 48,000 left after its customer charge. L's 14,400 is 15% of the 96,000 on its blocks.
    expect(margins(answer)).toEqual([
      'R customer 12.00',
      'R volumetric 0.54000',
      'L volumetric 0.34500',
      'L volumetric 0.23000',
      'L volumetric 0.11500',
    ]);
    expect(answer.renewed).toEqual([{ class: 'R', rule: 'decoupling', before: '0.50000', after: '0.54000' }]);
    expect(answer.bills).toContainEqual(
      expect.objectContaining({ class: 'R', therms: '50', before: '55.00', after: '59.00' }),
    );
    const { json } = await (await serve(ledger.path)).post(`${GAS}/rate-case`, { file: input(ASK), determinants });
    expect(json).toEqual(answer);
    const [file, table, out] = [
      scratchFile('c.json', input(ASK).text),
      scratchFile('d.csv', determinants.text),
      scratchPath('ask.yaml'),
    ];
    await ratebook(['rate-case', file, '--determinants', table, '--propose', out, '--ledger', ledger.path]);
    expect(readFileSync(out, 'utf8')).toBe(answer.proposal.text);
    expect(answer.proposal.text).not.toMatch(/until|due/);
  });

  test('leaves a charge out of the margins, as the input or the request says', async () => {
    const margin = async (...given) => (await design(ledger, ...given)).classes[0].margin;
    expect(await margin({ increase: '1000', without: ['customer'] })).toBe('600000.00');
    expect(await margin({ increase: '1000' }, { without: ['customer'] })).toBe('600000.00');
  });

  test('moves blocks by equal cents where the design says so', async () => {
    const answer = await design(ledger, {
      spread: [{ classes: ['L'], amount: '14400' }],
      design: { L: { blocks: 'equal-cent' } },
    });
    expect(margins(answer)).toEqual(['L volumetric 0.33000', 'L volumetric 0.23000', 'L volumetric 0.13000']);
  });

  test.each([
    [{ increase: '1000', spread: [{ classes: ['R'], amount: '900' }] }, 'add up to 900.00'],
    [
      {
        increase: '1000',
        spread: [
          { classes: ['R'], amount: '1' },
          { classes: ['R'], rest: 'equal-cent' },
        ],
      },
      'R twice',
    ],
    [{ increase: '1000', spread: [{ classes: ['R', 'L'], amount: '1' }, { rest: 'equal-cent' }] }, 'No class is left'],
    [{ increase: '1000', design: { R: { customer: '11' }, r: { customer: '12' } } }, 'names class R twice'],
    [{ increase: '1000', design: { R: { custmer: '12' } } }, 'Did you mean customer'],
    [{ increase: '1000', design: { R: { customer: '99' } } }, 'margin of class R would be -'],
    [{ increase: '1000', design: { R: { volumetric: '0.95' } } }, 'no charge left'],
    [{ increase: '1000', pga: scratchFile('pga.yaml', 'filing: pga') }, 'is not opened'],
    [{ docket: 'G 1' }, 'no docket'],
  ])('%j is refused', async (more, words) => expect((await refusalOf(design(ledger, more))).message).toContain(words));
});

test('final rates take the place of interim ones, with their rules, in classes that they leave alone too', async () => {
  const ledger = await ledgerWith([RATE_CASE, DECOUPLED]);
  await ledger.record([(await design(ledger, { ...ASK, docket: 'G 1', position: { stage: 'filed' } })).proposal]);
  await ledger.decide({ filing: 'ask', decision: 'approve', interim: true, date: '2022-05-01' });
  const [sheets] = (await ledger.exhibits({ filing: 'ask', determinants })).files;
  expect(linesOfDocx(Buffer.from(sheets.base64, 'base64')).join()).toContain('Interim rates, subject to refund');
  const settled = { docket: 'G 1', stage: 'settled', increase: '24000', spread: [{ classes: ['R'], amount: '24000' }] };
  await ledger.record([asFile(filing('deal', '2022-08-01', [], { positions: [settled] }))]);
  const later = { filing: 'final', issued: '2022-09-01', effective: '2022-10-01', docket: 'G 1' };
  expect((await design(ledger, later)).warnings.map(({ code }) => code)).toContain('interim-stands');

  const { proposal, replaces } = await design(ledger, { ...later, 'retroactive-to': '2022-06-01' });
  const { files, classes } = await ledger.exhibits({ file: proposal, determinants });
  // Customers pay the interim 12 + 100 × 0.94, and the spread is against the margin before the case.
  expect([replaces, classes[0].before, classes[0].after]).toEqual(['ask', '106.00', '102.00']);
  expect(rowsOf(readWorkbook(Buffer.from(files[2].base64, 'base64'))['Exhibit B'])[0]).toEqual(
    'R 720000.00 83.33 24000.00 744000.00 3.33'.split(' '),
  );
  expect(linesOfDocx(Buffer.from(files[3].base64, 'base64')).join()).toContain('also apply from June 1, 2022');

  await ledger.record([proposal]);
  await ledger.decide({ filing: 'final', decision: 'approve', date: '2022-09-20' });
  expect([await rate(ledger, '2022-07-01'), await rate(ledger, '2022-07-01', { knownOn: '2022-07-01' })]).toEqual([
    '0.92000',
    '0.94000',
  ]);
  const bill = (code) => ledger.bill({ class: code, from: '2022-09-30', to: '2022-10-31', therms: '100' });
  expect([await bill('R'), await bill('L')]).toMatchObject([
    { total: '102.00', warnings: [] },
    { total: '430.00', warnings: [] },
  ]);
  const periods = [{ customers: 1, baseline: 100, therms: 200 }];
  expect((await ledger.decoupling({ text: JSON.stringify({ class: 'R', on: '2022-10-01', periods }) })).deferral).toBe(
    '52.00',
  );
});

test('interim rates that are a component of their own end with the final ones', async () => {
  const added = set('interim', '0.05000', { kind: 'general-rate-case' });
  const header = { status: 'proposed', components: { interim: { role: 'margin' } } };
  const ledger = await ledgerWith([RATE_CASE, filing('early', '2022-02-01', [added], header)]);
  await ledger.decide({ filing: 'early', decision: 'approve', interim: true, date: '2022-02-01' });
  await ledger.record([(await design(ledger, { spread: [{ classes: ['R'], amount: '24000' }] })).proposal]);
  expect(await rate(ledger, '2022-06-01', { includeProposed: true })).toBe('0.92000');
});

test('with a PGA it is one filing, whose adjustments are spread on the new margins', async () => {
  const account = rule('account', { name: 'Storm', component: 'storm', balance: '0' }, { id: 'storm' });
  const ledger = await ledgerWith([
    RATE_CASE,
    filing('storm', '2022-01-01', [set('storm', '0.00100', { classes: ['R', 'L'] }), account]),
  ]);
  const amortize = [{ account: 'storm', balance: '10080', method: 'equal-margin' }];
  const pga = input({ dockets: ['G 2'], 'revenue-sensitive': '0', amortize });
  const foreign = input({ book: 'other-gas', 'revenue-sensitive': '0', amortize });
  expect((await refusalOf(design(ledger, { increase: '1' }, { pga: foreign }))).message).toContain('is for other-gas');
  const answer = await design(
    ledger,
    { docket: 'G 1', increase: '144000', spread: [{ classes: ['L'], rest: 'equal-margin' }] },
    { pga },
  );
  await ledger.record([answer.proposal], { accept: 'all' });
  // R has 720,000 of a new margin of 1,008,000, and so 7,200 over 1,200,000 therms.
  expect(await rate(ledger, '2022-06-01', { includeProposed: true })).toBe('0.90600');
  const changed = async (docket) => [
    ...new Set((await ledger.changes({ docket, includeProposed: true })).changes.map((it) => it.component)),
  ];
  expect([await changed('G 1'), await changed('G 2')]).toEqual([['base'], ['storm']]);
});

test('`net-of` takes an adjustment that no filing declares under `components`', async () => {
  const credit = filing('credit', '2022-06-01', [set('edit', '-0.01000')], { issued: '2022-02-01' });
  const ledger = await ledgerWith([RATE_CASE, credit]);
  const rise = { spread: [{ classes: ['R'], amount: '24000' }] };
  // 24,000 is 0.02 a therm, and the margin also makes up for the credit of 0.01.
  expect(margins(await design(ledger, { ...rise, 'net-of': ['edit'] }))).toEqual(['R volumetric 0.53000']);
  for (const name of ['base', 'edt'])
    expect((await refusalOf(design(ledger, { ...rise, 'net-of': [name] }))).message).toContain('is no adjustment');
});

describe('a base rate with a credit within it', () => {
  const CREDIT = filing('credit', '2022-01-01', [
    set('edit', '-0.01000', { within: 'base' }),
    rule('account', { name: 'EDIT', component: 'edit', balance: '-12000' }, { id: 'edit' }),
  ]);
  const RISE = { spread: [{ classes: ['R'], amount: '24000' }] };

  test('keeps what a PGA does to it before the case takes effect', async () => {
    const ledger = await ledgerWith([RATE_CASE, CREDIT]);
    await ledger.record([(await design(ledger, RISE)).proposal]);
    const heading = { filing: 'pga', issued: '2022-04-01', effective: '2022-05-01', 'revenue-sensitive': '0' };
    const pga = await ledger.pga(input({ ...heading, amortize: [{ account: 'edit', balance: '-60000' }] }), {
      determinants,
    });
    await ledger.record([pga.proposal]);
    for (const id of ['pga', 'ask']) await ledger.decide({ filing: id, decision: 'approve', date: '2022-04-20' });
    // The credit goes from 0.01 to 0.05 a therm, and the case adds 0.02.
    expect([await rate(ledger, '2022-05-31'), await rate(ledger, '2022-06-01')]).toEqual(['0.86000', '0.88000']);
  });

  test.each([
    ['pga', 'final'],
    ['final', 'pga'],
  ])('is not set back by final rates that did not know of a PGA, approving %s and then %s', async (first, second) => {
    const ledger = await ledgerWith([RATE_CASE, CREDIT]);
    await ledger.record([(await design(ledger, { ...RISE, docket: 'G 1', increase: '24000' })).proposal]);
    await ledger.decide({ filing: 'ask', decision: 'approve', date: '2022-04-20', interim: true });
    const heading = { filing: 'pga', issued: '2022-07-01', effective: '2022-09-01', 'revenue-sensitive': '0' };
    const amortize = [{ account: 'edit', balance: '-60000' }];
    await ledger.record([(await ledger.pga(input({ ...heading, amortize }), { determinants })).proposal]);
    const final = { filing: 'final', docket: 'G 1', issued: '2022-08-01', effective: '2022-10-01' };
    await ledger.record([(await design(ledger, { ...final, increase: '12000' })).proposal]);
    const approve = (id) => ledger.decide({ filing: id, decision: 'approve', date: '2022-08-20' });
    await approve(first);
    expect((await refusalOf(approve(second))).message).toContain('overrides base of filing pga, which was then still');
  });

  test('is not raised twice by a second ask', async () => {
    const ledger = await ledgerWith([RATE_CASE, CREDIT]);
    await ledger.record([(await design(ledger, RISE)).proposal]);
    await ledger.record([(await design(ledger, { ...RISE, filing: 'again', issued: '2022-04-01' })).proposal]);
    expect(await rate(ledger, '2022-06-01', { includeProposed: true })).toBe('0.92000');
  });
});

describe('a margin that `allocate` adds', () => {
  const asked = { determinants, classes: ['R'], amount: '24000', method: 'equal-cent', revenueSensitive: '0' };
  const terms = { ...HEADING, filing: 'more', component: 'more', sheet: '9', kind: 'general-rate-case' };
  const allocate = (ledger, more = {}) =>
    ledger.allocate({ ...asked, on: '2022-06-01', proposal: { ...terms, ...more } });

  test('moves the margin of decoupling for as long as it lasts', async () => {
    const ledger = await ledgerWith([RATE_CASE, DECOUPLED]);
    await ledger.record([(await allocate(ledger, { until: '2022-09-30' })).proposal]);
    const periods = [{ customers: 1, baseline: 100, therms: 200 }];
    const deferral = async (on) =>
      (await ledger.decoupling({ text: JSON.stringify({ class: 'R', on, periods }) }, { includeProposed: true }))
        .deferral;
    expect([await deferral('2022-09-30'), await deferral('2022-10-01')]).toEqual(['52.00', '50.00']);
  });

  test('is never stacked on interim rates', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    await ledger.record([(await design(ledger, ASK)).proposal]);
    await ledger.decide({ filing: 'ask', decision: 'approve', interim: true, date: '2022-05-01' });
    expect((await refusalOf(allocate(ledger))).message).toContain('added to the interim rates of ask');
  });
});

test("NW Natural's decoupling follows an interim margin, and its final rates do not stack on that", async () => {
  const ledger = await shippedLedger();
  const request = { determinants: shipped('determinants/20-17.csv'), without: ['distribution-capacity', 'storage'] };
  const approve = async (more, decision) => {
    await ledger.record([
      (await design(ledger, { issued: '2021-01-15', effective: '2021-05-01', ...more }, request)).proposal,
    ]);
    await ledger.decide({ filing: more.filing, decision: 'approve', date: '2021-04-20', ...decision });
  };
  // Class 2 has 289,595,659 of a margin of 427,895,914, so $30 million is 0.05107 a therm, and $20 million 0.03405.
  await approve({ filing: 'ask', increase: '30000000' }, { interim: true });
  const periods = [{ customers: 620000, therms: 389781190 }];
  // 6,088,810 therms under the baseline, at 0.57799 + 0.05107.
  const { toCollect } = await ledger.decoupling({ text: JSON.stringify({ class: '2', on: '2021-06-01', periods }) });
  await approve({ filing: 'final', increase: '20000000' });
  const [{ charges }] = (await ledger.rates({ classes: ['2'], on: '2021-06-01' })).classes;
  expect([toCollect, charges[1].blocks[0].rate]).toEqual(['3830226.82', '0.94137']);
});

describe('UG 388', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));
  const forecast = shipped('determinants/20-17.csv');

  test("Exhibit B's targets give Schedule 167's rates, once the EDIT credit is added back", async () => {
    const { rates, proposal } = await ledger.rateCase(shipped('inputs/rate-case.yaml'));
    expect([proposal, ...rates.map((it) => `${it.class} ${it.change} ${it.marginChange}`)]).toEqual([
      null,
      ...['2 0.08244 0.08760', '03CSF 0.07718 0.08234', '03ISF 0.01667 0.02315', '27 2.00 2.00', '27 0.02057 0.02573'],
    ]);
  });

  test('the classes with blocks give them too, on the margins that Schedule 167 implies for 2019', async () => {
    const { classes } = await ledger.rates({ on: '2020-11-01' });
    const blocked = classes.filter((it) => /^3[12]/.test(it.class));
    const volumetric = (it) => it.charges.find(({ charge }) => charge === 'volumetric');
    const figures = (it, name) =>
      volumetric(it).blocks.map(
        ({ components }) =>
          components.flatMap((each) => [each, ...(each.includes ?? [])]).find((each) => each.component === name).rate,
      );
    const changes = blocked.flatMap((it) => {
      const [base, added] = [figures(it, 'base'), figures(it, 'schedule-167')];
      const before = base.map((each, at) => (each - added[at]).toFixed(5));
      const blocks = volumetric(it).blocks.flatMap(({ upTo }) => upTo ?? []);
      return [
        restate({ [it.class]: { base: before } }, { per: 'therm', blocks }),
        set('edit', figures(it, 'schedule-196'), { classes: [it.class], effective: HEADING.effective }),
      ];
    });
    const header = {
      classes: Object.fromEntries(blocked.map((it) => [it.class, {}])),
      components: { base: { role: 'margin' }, edit: {} },
    };
    const earlier = await ledgerWith([filing('2019', '2022-01-01', changes, header)]);
    const { positions } = await ledger.docket({ docket: 'UG 388' });
    const spread = positions[2].spread
      .filter((it) => /^3/.test(it.classes[0]))
      .map(({ classes, amount }) => ({ classes, amount }));
    const text = readFileSync(forecast, 'utf8').replace(/^(2|0|33).*\n/gm, '');
    const { rates } = await design(earlier, { spread, 'net-of': ['edit'] }, { determinants: { text } });
    const printed = blocked.flatMap((it) =>
      figures(it, 'schedule-167').map((each, at) => [`${it.class} ${at + 1}`, each]),
    );
    const designed = new Map(rates.map((it) => [`${it.class} ${it.block}`, it.marginChange]));
    const misses = printed.map(([key, each]) => Math.abs(Math.round((designed.get(key) - each) * 1e5)));
    // The filing does not print the margins of 2019. On these, 29 of 56 rates are exact, and none is off by more than 0.00002.
    expect([misses.length, Math.max(...misses), misses.filter((miss) => miss === 0).length]).toEqual([56, 2, 29]);
  });

  test('the workbook has Exhibits A and B, with live formulas', async () => {
    const { files } = await ledger.exhibits({ filing: '20-17', determinants: forecast, classes: ['2'] });
    const book = readWorkbook(Buffer.from(files[2].base64, 'base64'));
    const line = (sheet, name) =>
      rowsOf(book[sheet])
        .find(([first]) => first === name)
        .slice(1);
    expect(line('Exhibit A', 'Rate of return, %')).toEqual(['7.298', '-0.333', '6.965', '0.000', '6.965']);
    expect(line('Exhibit A', 'Total operating revenues').at(-1)).toBe('674155000');
    expect(line('Exhibit B', '2')).toEqual(['254772129', '67.30', '32772263', '287544392', '12.86']);
    // The shares come to 48,250,352, and the printed increase is 48,253,111.
    expect([line('Exhibit B', 'Rounding'), line('Exhibit B', 'Increase in Exhibit A')]).toEqual([
      ['2759'],
      ['48253111'],
    ]);
    expect(book['Exhibit B'].get('E5').formula).toBe('B5+D5');
    expect(recalculate(book).wrong).toEqual([]);
  });
});

test('a case is designed on the rates that were known on a day', async () => {
  const later = filing('later', '2022-04-01', [set('base', '0.60000')]);
  const ledger = await ledgerWith([RATE_CASE, later]);
  const ask = { spread: [{ classes: ['R'], percent: '10' }] };
  // A tenth of 120,000 + 1,200,000 × the margin, over those therms.
  expect(margins(await design(ledger, ask))).toContain('R volumetric 0.67000');
  expect(margins(await design(ledger, ask, { knownOn: '2022-03-01' }))).toContain('R volumetric 0.56000');
  expect(await refusalOf(design(ledger, ask, { knownOn: '2022-02-28' }))).toMatchObject({ field: 'knownOn' });
});

test("a rider whose figure is still to come stops only its class's sample bills", async () => {
  const storm = filing('storm', '2022-06-01', [set('storm', 'unknown', { classes: ['L'] })], { issued: '2022-02-01' });
  const answer = await design(await ledgerWith([RATE_CASE, storm]), { increase: '86400' });
  expect(margins(answer)).toContain('R volumetric 0.56000');
  expect([...new Set(answer.bills.map((it) => it.class))]).toEqual(['R']);
  expect(answer.warnings).toContainEqual(
    expect.objectContaining({ code: 'not-compared', message: expect.stringContaining('Class L') }),
  );
});
