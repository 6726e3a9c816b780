import { lacksShipped } from '../../../src/features/filings/default-ledger';
import * as shipped from '../../../src/features/filings/shipped';
import { Ledger } from '../../../src/platform/ledger/ledger';
import { filing, RATE_CASE, restate, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';

const proposal = (id, changes, more = {}) =>
  filing(id, '2023-01-01', changes, { issued: '2022-10-01', status: 'proposed', ...more });
const PROPOSAL = proposal('p', [set('commodity', '0.60000'), set('tax', '0.01000', { effective: '2023-02-01' })]);
const rateOn = async (ledger, on, more = {}) =>
  (await ledger.rates({ classes: ['R'], on, ...more })).classes[0].charges[1].blocks[0].rate;
const decide = (ledger, decision, date, more = {}) => ledger.decide({ filing: 'p', decision, date, ...more });

describe('a proposal', () => {
  test('counts only when asked for, with a warning, and not under --strict', async () => {
    const ledger = await ledgerWith([RATE_CASE, PROPOSAL]);
    const asked = { classes: ['R'], on: '2023-01-01', includeProposed: true };
    expect([await rateOn(ledger, '2023-01-01'), await rateOn(ledger, '2023-01-01', asked)]).toEqual([
      '0.90000',
      '1.10000',
    ]);
    expect((await ledger.rates(asked)).classes[0].warnings).toMatchObject([{ code: 'proposed' }]);
    expect((await refusalOf(ledger.rates({ ...asked, strict: true }))).code).toBe('strict');
  });

  test("counts from its approval's date, which moves only the changes that start with the filing", async () => {
    const ledger = await ledgerWith([RATE_CASE, PROPOSAL]);
    const { position } = await decide(ledger, 'suspend', '2022-11-01');
    await decide(ledger, 'approve', '2023-02-15', { order: '23-1', effective: '2023-03-01' });
    expect([
      await rateOn(ledger, '2023-01-15'),
      await rateOn(ledger, '2023-02-01'),
      await rateOn(ledger, '2023-03-01'),
    ]).toEqual(['0.90000', '0.91000', '1.11000']);
    expect(await rateOn(ledger, '2023-03-01', { knownOn: '2023-02-14' })).toBe('0.90000');
    expect(await rateOn(ledger, '2023-03-01', { at: position })).toBe('0.90000');
    expect(await rateOn(ledger, '2023-01-15', { knownOn: '2023-02-14', includeProposed: true })).toBe('1.10000');
    expect((await ledger.filings()).filings[1]).toMatchObject({
      status: 'approved',
      effective: '2023-03-01',
      history: [{ step: 'record' }, { step: 'suspend' }, { step: 'approve', order: '23-1' }],
    });
  });

  test.each(['withdraw', 'reject'])('never counts from the day of a %s, which is final', async (decision) => {
    const ledger = await ledgerWith([RATE_CASE, PROPOSAL]);
    await decide(ledger, decision, '2022-12-01');
    const asked = (knownOn) => rateOn(ledger, '2023-01-01', { includeProposed: true, knownOn });
    expect([await asked('2022-11-30'), await asked('2022-12-01')]).toEqual(['1.10000', '0.90000']);
    expect((await refusalOf(decide(ledger, 'approve', '2022-12-02'))).message).toContain('only a proposal');
  });

  test.each([
    ['an approved filing', { filing: 'case' }, 'it is approved'],
    ['an unknown filing', { filing: 'cas' }, 'Did you mean case?'],
    ['a date before its issue', { date: '2022-09-30' }, 'before it was issued'],
    ['a date before its last decision', { date: '2022-10-31' }, 'before its last decision'],
    ['a start after one of its changes ends', { effective: '2023-07-01' }, 'ends on 2023-06-30'],
    ['an effective date with a rejection', { decision: 'reject', effective: '2023-02-01' }, 'only with an approval'],
    ['a misspelt decision', { decision: 'aprove' }, 'Did you mean approve?'],
  ])('deciding %s is refused', async (_, more, reason) => {
    const ledger = await ledgerWith([RATE_CASE, proposal('p', [set('tax', '0.1', { until: '2023-06-30' })])]);
    await decide(ledger, 'suspend', '2022-11-01');
    expect((await refusalOf(decide(ledger, 'approve', '2022-12-01', more))).message).toContain(reason);
  });
});

describe('a later filing keeps its footing', () => {
  const newClass = proposal('p', [set('base', '1', { classes: ['N'], per: 'therm' })], { classes: { N: {} } });
  const newBlocks = [restate({ L: { base: ['2', '1'] } }, { blocks: ['10'] })];
  const onNewBlocks = [set('tax', ['0.2', '0.1'], { classes: ['L'], effective: '2023-02-01' })];

  test("an approved filing cannot stand on a proposal's class", async () => {
    const ledger = await ledgerWith([RATE_CASE, newClass]);
    const file = asFile(filing('q', '2023-02-01', [set('tax', '1', { classes: ['N'] })]));
    expect((await refusalOf(ledger.record([file]))).message).toContain('not defined by any filing that is approved');
  });

  test.each([
    ['class', newClass, [set('tax', '1', { classes: ['N'] })]],
    ['blocks', proposal('p', newBlocks), onNewBlocks],
  ])("a proposal on another's %s is approved after it, and withdrawn before it", async (_, first, changes) => {
    const ledger = await ledgerWith([RATE_CASE, first, proposal('q', changes)]);
    expect((await refusalOf(decide(ledger, 'withdraw', '2022-12-01'))).message).toContain('Filing q');
    expect((await refusalOf(decide(ledger, 'approve', '2022-12-01', { filing: 'q' }))).message).toContain('Filing q');
    expect((await decide(ledger, 'approve', '2022-12-01')).status).toBe('approved');
    expect((await decide(ledger, 'approve', '2022-12-01', { filing: 'q' })).status).toBe('approved');
  });

  test('an approval cannot move blocks past a filing that needs them', async () => {
    const ledger = await ledgerWith([RATE_CASE, proposal('p', newBlocks), proposal('q', onNewBlocks)]);
    expect((await refusalOf(decide(ledger, 'approve', '2022-12-01', { effective: '2023-03-01' }))).message).toContain(
      'Filing q',
    );
  });

  test('rival proposals coexist, and the loser cannot then be approved', async () => {
    const rival = proposal('q', [set('tax', ['3', '2', '1'], { classes: ['L'], effective: '2023-02-01' })]);
    const ledger = await ledgerWith([RATE_CASE, proposal('p', newBlocks), rival]);
    await decide(ledger, 'approve', '2022-12-01');
    expect((await refusalOf(decide(ledger, 'approve', '2022-12-02', { filing: 'q' }))).message).toContain('list of 3');
    expect((await decide(ledger, 'reject', '2022-12-02', { filing: 'q' })).status).toBe('rejected');
  });

  test('a correction cannot take a class away', async () => {
    const ledger = await ledgerWith([RATE_CASE, filing('q', '2023-01-01', [set('tax', '1', { classes: ['L'] })])]);
    const without = { ...RATE_CASE, classes: { R: {} }, changes: RATE_CASE.changes.slice(0, 3) };
    expect((await refusalOf(ledger.correct([asFile(without)], { reason: 'x' }))).message).toContain('Filing q');
  });
});

describe('a correction', () => {
  const pga = (rate, more = {}) => asFile(filing('pga', '2023-01-01', [set('commodity', rate)], more));

  test('holds for every knowledge date, and only --at sees behind it', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    const { position } = await ledger.record([pga('0.65000')]);
    await ledger.correct([pga('0.56000')], { reason: 'Swapped digits' });
    expect([
      await rateOn(ledger, '2023-01-01', { knownOn: '2023-01-01' }),
      await rateOn(ledger, '2023-01-01', { at: position }),
    ]).toEqual(['1.06000', '1.15000']);
    const { version } = await ledger.filing({ filing: 'pga' });
    expect((await ledger.correct([pga('0.56000')], { reason: 'Again' })).filings[0].outcome).toBe('unchanged');
    expect((await ledger.record([pga('0.65000')])).filings[0].outcome).toBe('superseded');
    expect(
      (await ledger.correct([pga('0.65000')], { reason: 'Right after all', mends: [version] })).filings[0].outcome,
    ).toBe('corrected');
  });

  test('keeps the decisions, and their moved date', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    await ledger.record([pga('0.65000', { status: 'proposed' })]);
    await decide(ledger, 'approve', '2023-01-15', { filing: 'pga', effective: '2023-02-01' });
    expect((await refusalOf(ledger.correct([pga('0.56000')], { reason: 'x' }))).message).toContain('status proposed');
    await ledger.correct([pga('0.56000', { status: 'proposed' })], { reason: 'x' });
    expect([await rateOn(ledger, '2023-01-31'), await rateOn(ledger, '2023-02-01')]).toEqual(['0.90000', '1.06000']);
  });

  test('needs a filing to correct', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    expect((await refusalOf(ledger.correct([pga('1')], { reason: 'x' }))).message).toContain('no filing pga');
  });
});

describe('init on an existing ledger', () => {
  const pga = (id, rate) => filing(id, '2023-01-01', [set(id, rate)]);
  const ship = (...filings) => jest.spyOn(shipped, 'shippedTexts').mockReturnValue([RATE_CASE, ...filings].map(asFile));
  const outcomes = ({ filings }) => filings.map((each) => `${each.filing} ${each.outcome}`);
  afterEach(() => jest.restoreAllMocks());

  test("adds and corrects shipped filings, and keeps the user's own correction", async () => {
    const ledger = await ledgerWith();
    const lacks = () => lacksShipped(ledger.context.get(Ledger), ledger.path);
    jest.spyOn(shipped, 'shippedBooks').mockReturnValue(['test-gas']);
    ship(pga('a', '0.1'), pga('b', '0.01'));
    await ledger.init();
    await ledger.correct([asFile(pga('b', '0.03'))], { reason: 'Mine' });
    expect(await lacks()).toBe(false);

    ship(pga('a', '0.2'), pga('b', '0.02'), pga('c', '0.001'));
    expect(await lacks()).toBe(true);
    expect(outcomes(await ledger.init())).toEqual(['case unchanged', 'a corrected', 'b kept', 'c recorded']);
    expect([await rateOn(ledger, '2023-01-01'), await lacks()]).toEqual(['1.13100', false]);

    ship(pga('a', '0.1'));
    expect(outcomes(await ledger.init())).toEqual(['case unchanged', 'a superseded']);
  });
});

describe('a slip in a decision', () => {
  const approval = { order: '23-1', effective: '2023-03-01' };
  async function approved() {
    const ledger = await ledgerWith([RATE_CASE, proposal('p', [set('commodity', '0.60000')])]);
    const { position } = await decide(ledger, 'approve', '2023-02-15', approval);
    const mend = (more, decision = 'approve') =>
      decide(ledger, decision, '2023-02-15', { correct: 'Misread', ...more });
    return { ledger, position, mend };
  }

  test('is mended for every knowledge date, and only an earlier position sees it', async () => {
    const { ledger, position, mend } = await approved();
    const { edits } = await mend({ ...approval, effective: '2023-04-01', date: '2023-02-20' });
    expect(edits.map(({ field, after }) => `${field} ${after}`)).toEqual(['date 2023-02-20', 'effective 2023-04-01']);
    expect([
      await rateOn(ledger, '2023-03-15'),
      await rateOn(ledger, '2023-04-01'),
      await rateOn(ledger, '2023-04-01', { knownOn: '2023-02-16' }),
      await rateOn(ledger, '2023-03-15', { at: position }),
    ]).toEqual(['0.90000', '1.10000', '0.90000', '1.10000']);
    expect((await refusalOf(mend(approval))).message).toContain('undoes an earlier correction');
    await mend({ ...approval, accept: ['restores-decision'] });
    expect([await rateOn(ledger, '2023-03-15'), (await ledger.verify()).ok]).toEqual(['1.10000', true]);
    expect((await ledger.changes({ filing: 'p' })).changes).toHaveLength(1);
    expect((await ledger.filing({ filing: 'p' })).history.map(({ reason }) => reason)).toEqual([
      null,
      null,
      'Misread',
      'Misread',
    ]);
  });

  test('may be the approval itself, whose rates are then taken away', async () => {
    const { ledger, mend } = await approved();
    expect((await mend({ dryRun: true }, 'suspend')).changes).toMatchObject([
      { otherwise: '1.10000', after: '0.90000' },
    ]);
    await mend({}, 'suspend');
    expect(await ledger.filing({ filing: 'p' })).toMatchObject({ status: 'suspended', effective: '2023-01-01' });
    expect(await rateOn(ledger, '2023-03-15')).toBe('0.90000');
  });

  test('is not mended by half, by itself, or by correcting the filing', async () => {
    const { ledger, mend } = await approved();
    const moved = asFile(proposal('p', [set('commodity', '0.60000')], { effective: '2023-04-01' }));
    for (const [attempt, words] of [
      [() => mend({ order: '23-2' }), 'had effective: "2023-03-01", and this has none'],
      [() => mend(approval), 'nothing to correct'],
      [() => mend({ filing: 'case' }), 'no decision to correct'],
      [() => decide(ledger, 'approve', '2023-02-16'), 'give correct with the reason'],
      [() => ledger.correct([moved], { reason: 'The date' }), 'would have no effect'],
    ] as const) {
      expect((await refusalOf(attempt())).message).toContain(words);
    }
  });
});
