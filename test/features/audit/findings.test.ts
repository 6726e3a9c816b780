import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';

const sheet = (revision, number = '7') => ({ sheet: { number, revision } });
const findingsOf = async (ledger, question = {}) => (await ledger.audit({ on: '2023-01-01', ...question })).findings;
const audited = async (filings, question = {}) => findingsOf(await ledgerWith([RATE_CASE, ...filings]), question);
const rider = (id, day, revision, more = {}, header = {}) =>
  filing(id, day, [set('rider', '0.01000', { ...sheet(revision), ...more })], header);

describe('the shipped book', () => {
  let service, findings;
  beforeAll(async () => {
    service = await shippedLedger();
    findings = (await service.audit({ on: '2021-02-15' })).findings;
  });
  const withCode = (code) => findings.filter((each) => each.code === code);

  test('has seven Schedule 32 blocks whose items do not add up to the sheet', () => {
    expect(withCode('unexplained').map((it) => `${it.class} ${it.block} ${it.amount} ${it.sheet.number}`)).toEqual([
      '32CSF 6 -0.00033 32-12',
      '32ISF 6 -0.00027 32-12',
      '32CSI 6 -0.00017 32-13',
      '32ISI 6 -0.00018 32-13',
      '32CTF 5 -0.00009 32-14',
      '32CTF 6 -0.00009 32-14',
      '32CTI 6 -0.00002 32-14',
    ]);
    expect(findings.filter(({ severity }) => severity === 'error')).toHaveLength(7);
  });

  test('skips revisions of seven sheets', () => {
    const gaps = withCode('missing-revisions').map((it) => [it.sheet.number, /: (\d) revision/.exec(it.message)[1]]);
    expect(gaps.join(' ')).toBe('4-1,1 32-12,3 32-13,4 32-14,3 185-1,5 186-1,6 v,2');
  });

  test("leaves Schedule 185's credit blank, and Schedule 186's only until Advice 20-20", async () => {
    const credits = (found) =>
      found.filter((it) => it.code === 'placeholder' && it.from === '2021-02-01').map((it) => it.component);
    expect(credits(findings)).toEqual(['schedule-185']);
    expect(credits((await service.audit({ knownOn: '2020-12-21' })).findings)).toEqual([
      'schedule-185',
      'schedule-186',
    ]);
  });

  test('is overdue from the day after the PGA year', async () => {
    const late = async (on) => (await service.audit({ on })).findings.filter(({ code }) => code === 'overdue');
    expect(await late('2021-10-31')).toEqual([]);
    expect(new Set((await late('2021-11-01')).map((it) => it.component))).toEqual(
      new Set(['commodity', 'pipeline-capacity', 'schedule-177', 'schedule-196']),
    );
  });

  test('gives the revision of each sheet on a day', async () => {
    const revisions = async (on) =>
      Object.fromEntries((await service.sheets({ on })).sheets.map((it) => [it.number, [it.revision, it.doubt]]));
    expect(await revisions('2018-01-01')).toMatchObject({ '4-1': [0, 'missing-revisions'], '32-2': [3, null] });
    expect(await revisions('2021-01-31')).toMatchObject({ '4-1': [2, null], '186-1': [10, null], '2-1': [11, null] });
    expect(await revisions('2024-11-01')).toMatchObject({
      '186-1': [11, null],
      '2-1': [11, 'overdue'],
      '32-13': [15, null],
      '32-2': ['unknown', null],
    });
    expect((await refusalOf(service.sheets({ on: '2000-01-01' }))).message).toContain('2012-11-01');
    expect((await refusalOf(service.sheets({ on: '2024-11-01', strict: true }))).code).toBe('strict');
  });
});

test.each(['1990-01-01', '2022-06-01', '2040-01-01'])('a clean book has no findings on %s', async (on) => {
  const first = rider('a', '2022-02-01', 4, { due: '2022-02-28' });
  expect(await audited([first, rider('b', '2022-03-01', 5, {})], { on })).toEqual([]);
});

describe('revisions', () => {
  const codes = async (...filings) => (await audited(filings)).map((it) => `${it.code} ${it.filing}`);
  const first = rider('a', '2022-02-01', 1);

  test('used twice, out of order, or skipped', async () => {
    expect(await codes(first, rider('b', '2022-03-01', 1))).toEqual(['revision-reused b']);
    expect(await codes(first, rider('b', '2022-03-01', 0))).toEqual(['revision-out-of-order b']);
    expect(await codes(first, rider('b', '2022-03-01', 3))).toEqual(['missing-revisions b']);
  });

  test('an unnumbered revision may fill a gap of one, but not of two', async () => {
    const unnumbered = rider('b', '2022-03-01', 'unknown');
    expect(await codes(first, unnumbered, rider('c', '2022-04-01', 3))).toEqual([]);
    expect(await codes(first, unnumbered, rider('c', '2022-04-01', 4))).toEqual(['missing-revisions c']);
  });

  test('an exhibit that quotes a revision does not use it again', async () => {
    expect(await codes(first, rider('b', '2022-03-01', 1, { basis: 'reported', effective: '2022-02-01' }))).toEqual([]);
  });

  test('a withdrawn filing leaves no gap', async () => {
    const proposal = rider('b', '2022-03-01', 2, {}, { status: 'proposed' });
    const ledger = await ledgerWith([RATE_CASE, first, proposal, rider('c', '2022-04-01', 3)]);
    expect(await findingsOf(ledger)).toMatchObject([{ code: 'missing-revisions' }]);
    await ledger.decide({ filing: 'b', decision: 'withdraw', date: '2022-03-15' });
    expect(await findingsOf(ledger)).toEqual([]);
  });
});

test('a change that starts before its filing was issued', async () => {
  expect(await audited([rider('a', '2022-02-01', 0, {}, { issued: '2022-02-11' })])).toMatchObject([
    { code: 'retroactive', filing: 'a', class: 'R', from: '2022-02-01', message: expect.stringContaining('10 days') },
  ]);
});

test('a printed total that a filing recorded later has put out', async () => {
  const printed = [{ class: 'R', charge: 'volumetric', total: '0.91000' }];
  const ledger = await ledgerWith([RATE_CASE, rider('b', '2022-06-01', 0, {}, { printed })]);
  await ledger.record([asFile(filing('c', '2022-07-01', [set('commodity', '0.45000')]))]);
  expect(await findingsOf(ledger)).toEqual([]);
  await ledger.record([asFile(filing('a', '2022-03-01', [set('commodity', '0.42000')]))]);
  expect(await findingsOf(ledger)).toMatchObject([
    {
      code: 'printed-mismatch',
      severity: 'error',
      filing: 'b',
      class: 'R',
      message: expect.stringContaining('0.93000'),
    },
  ]);
});

test('a printed total that is put out in one block names that block', async () => {
  const printed = [{ class: 'R', charge: 'volumetric', total: ['0.91000', '0.91000'] }];
  const blocks = { blocks: ['100'] };
  const ledger = await ledgerWith([RATE_CASE, rider('b', '2022-06-01', 0, blocks, { printed })]);
  await ledger.record([asFile(filing('a', '2022-03-01', [set('commodity', ['0.40000', '0.42000'], blocks)]))]);
  expect(await findingsOf(ledger)).toMatchObject([{ code: 'printed-mismatch', filing: 'b', block: 2 }]);
});

test('a placeholder stands for the days that no filing fills in', async () => {
  const blank = filing('a', '2022-02-01', [set('storm', 'unknown', { months: [7, 8] })]);
  const fill = (day) => filing('b', day, [set('storm', '0.02000', { months: [7, 8] })]);
  expect(await audited([blank])).toMatchObject([{ code: 'placeholder', component: 'storm', class: 'R', until: null }]);
  expect(await audited([blank, fill('2022-07-10')])).toMatchObject([{ code: 'placeholder', until: '2022-07-09' }]);
  expect(await audited([blank, fill('2022-06-01')])).toEqual([]);
});

test('a rate under an option, and a rule, can be overdue', async () => {
  const changes = [
    set('commodity', '0.45000', { when: { supply: 'winter' }, due: '2022-12-31' }),
    rule('surcharge', { name: 'Tax', percent: '2' }, { id: 'tax', due: '2022-06-30' }),
  ];
  const late = async (on) => (await audited([filing('a', '2022-02-01', changes)], { on })).map((it) => it.component);
  expect(await late('2022-06-30')).toEqual([]);
  expect(await late('2023-01-01')).toEqual(['commodity', 'tax']);
});

test('days with no rates, between filings and after the last', async () => {
  const year = (id, from, until) =>
    filing(id, from, [restate({ X: { base: '0.1' } }, { per: 'therm', until })], { classes: { X: {} } });
  const filings = [year('a', '2022-01-01', '2022-03-31'), year('b', '2022-06-01', '2022-12-31')];
  const gap = { code: 'no-rates', class: 'X', filing: 'a', from: '2022-04-01', until: '2022-05-31' };
  expect(await audited(filings, { on: '2022-12-31' })).toMatchObject([gap]);
  expect(await audited(filings)).toMatchObject([gap, { filing: 'b', from: '2023-01-01', until: null }]);
});

test('a class that is served only in summer has no gaps', async () => {
  const summer = set('base', '0.1', { per: 'therm', classes: ['X'], months: [6, 7, 8] });
  expect(await audited([filing('a', '2022-01-01', [summer], { classes: { X: {} } })])).toEqual([]);
});

test('findings stay word for word when an unrelated filing is recorded', async () => {
  const ledger = await shippedLedger();
  const before = await findingsOf(ledger);
  const change = set('new-rider', '0.10', { ...sheet(0), charge: 'customer', classes: ['4'] });
  await ledger.record([asFile(filing('22-01', '2022-01-01', [change], { book: 'nw-natural-or' }))]);
  expect(await findingsOf(ledger)).toEqual(before);
});
