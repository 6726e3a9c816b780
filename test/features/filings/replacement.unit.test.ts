import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';

const proposal = (id, issued, changes, more = {}) =>
  filing(id, '2022-11-01', changes, { issued, status: 'proposed', ...more });
const FIRST = proposal('21-10', '2022-08-01', [set('commodity', '0.45000'), set('storm', '0.01000')]);
const SECOND = proposal('21-10A', '2022-09-15', [set('commodity', '0.47000')], { replaces: '21-10' });

const rateIn = async (ledger, view) =>
  (await ledger.rates({ classes: ['R'], on: '2022-11-01', includeProposed: true, ...view })).classes[0].charges[1]
    .blocks[0].rate;

test('a replacement ends a proposal from its own issue date, items that it drops included', async () => {
  const ledger = await ledgerWith([RATE_CASE, FIRST, SECOND]);
  expect(await rateIn(ledger, { knownOn: '2022-09-14' })).toBe('0.96000');
  expect(await rateIn(ledger, { knownOn: '2022-09-15' })).toBe('0.97000');
  expect(await ledger.filing({ filing: '21-10' })).toMatchObject({ status: 'replaced', replacedBy: '21-10A' });

  const decide = (decision, date) => ledger.decide({ filing: '21-10', decision, date });
  expect((await refusalOf(decide('approve', '2022-10-01'))).message).toContain('21-10A replaced it on 2022-09-15');
  await decide('suspend', '2022-08-20');
  await ledger.decide({ filing: '21-10A', decision: 'withdraw', date: '2022-10-01' });
  expect(await rateIn(ledger, {})).toBe('0.90000');
});

test('a correction that drops the key brings the proposal back', async () => {
  const ledger = await ledgerWith([RATE_CASE, FIRST, SECOND]);
  await ledger.correct([asFile({ ...SECOND, replaces: undefined })], { reason: 'It only adds to 21-10' });
  expect(await rateIn(ledger, {})).toBe('0.98000');
  expect(await rateIn(ledger, { atFiling: '21-10A' })).toBe('0.97000');
});

test.each([
  [{ replaces: '21-11' }, 'Did you mean 21-10?'],
  [{ replaces: 'case' }, 'only a proposal or interim rates can be replaced'],
  [{ replaces: '21-10A' }, 'cannot replace itself'],
  [{ issued: '2022-07-01' }, 'issued later than this one'],
])('%j is refused', async (change, reason) => {
  const ledger = await ledgerWith([RATE_CASE, FIRST]);
  const { faults } = await refusalOf(ledger.record([asFile({ ...SECOND, ...change })]));
  expect(faults).toMatchObject([{ field: 'replaces', reason: expect.stringContaining(reason) }]);
});
