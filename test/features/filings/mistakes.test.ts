import { toWarning } from '../../../src/features/audit';
import { parseFilingFile, shippedTexts } from '../../../src/features/filings';
import { decideFilings } from '../../../src/features/filings/decide-filings';
import { decideProposal } from '../../../src/features/filings/decide-proposal';
import { filesOf, given } from '../../support/decider';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';

const PGA = { kind: 'pga-update', due: '2024-12-31' };

const account = (component) => rule('account', { name: 'Tax', component, balance: '5000' }, { id: 'tax' });
const renewed = (rate) => set('schedule-196', rate, { until: '2023-12-31' });

/** On top of RATE_CASE: a gas cost that falls due, a winter rate, a yearly credit and a part of it, and a bare total. */
const LATER = filing(
  'later',
  '2022-07-01',
  [
    set('commodity', '0.45000', { kind: 'pga-update', due: '2022-12-31' }),
    set('delivery', '0.05000', { months: [12, 1, 2] }),
    set('schedule-196', '-0.01000', { until: '2023-06-30' }),
    set('plant', '-0.00400', { within: 'schedule-196' }),
    set('commodity', '0.10000', { charge: 'supply', per: 'therm', classes: ['L'] }),
    set('commodity', '0.20000', { classes: ['L'], when: { pipeline: 'peak' } }),
    set('commodity', 'unknown', { when: { supply: 'winter' } }),
    rule('surcharge', { name: 'Fee', percent: '3' }, { id: 'city-fee' }),
    restate({ U: { unitemized: '0.80000' } }, { per: 'therm', basis: 'reported' }),
  ],
  { classes: { U: {} } },
);

const book = given(RATE_CASE, LATER);

const slipsOf = (changes, more = {}) =>
  book
    .when(decideFilings, { as: 'record', dryRun: true, files: filesOf(filing('new', '2023-01-01', changes, more)) })
    .result()
    .mistakes.map(toWarning);

test.each<[string, object[], string]>([
  ['misspelt-component', [set('comodity', '0.46000', PGA)], 'Did you mean commodity?'],
  ['misspelt-component', [set('Base', '0.51000')], 'adds to base'],
  ['misspelt-component', [set('schedule-169', '-0.01000')], 'Did you mean schedule-196?'],
  ['misspelt-component', [set('sched_196', '-0.01000')], 'Did you mean schedule-196?'],
  ['misspelt-component', [set('wacog', '0.46000', PGA)], 'adds to commodity'],
  ['misspelt-charge', [set('base', '11.00', { charge: 'custmer', per: 'month' })], 'Did you mean customer?'],
  ['misspelt-component', [set('base-rate', '0.51000')], 'Did you mean base?'],
  ['misspelt-component', [set('commod', '0.46000')], 'Did you mean commodity?'],
  ['misspelt-charge', [set('base', '11.00', { charge: 'customer-charge', per: 'month' })], 'Did you mean customer?'],
  ['wrong-charge', [set('commodity', '0.46', { charge: 'gas', per: 'therm' })], 'already billed under volumetric'],
  ['erased-charge', [set('commodity', '0.46000', { ...PGA, until: '2023-03-31' })], 'commodity of volumetric is gone'],
  [
    'erased-charge',
    [set('commodity', '0.5', { when: { supply: 'winter' }, until: '2023-01-31' })],
    'the unknown figure',
  ],
  ['stacked-on-total', [restate({ L: { unitemized: '0.6' } })], 'commodity (with pipeline=peak)'],
  ['slipped-decimal', [set('delivery', '0.60000', { months: [11, 12, 1, 2] })], 'from 0.05000 to 0.60000'],
  ['misspelt-charge', [rule('surcharge', { name: 'Tax', percent: '1', charges: ['custmer'] })], 'mean customer?'],
  ['misspelt-rule', [rule('surcharge', { name: 'Fee', percent: '4' }, { id: 'cityfee' })], 'beside city-fee'],
  ['slipped-decimal', [rule('surcharge', { name: 'Fee', percent: '0.04' }, { id: 'city-fee' })], 'from 3'],
  ['lost-sign', [rule('credit', { name: 'Credit', rate: '0.01' }, { until: '2023-01-31' })], 'adds to the bill'],
  ['missing-until', [rule('credit', { name: 'Credit', rate: '-0.01' })], 'every later bill'],
  ['dropped-gas-cost', [restate({ R: { base: '0.55000' } })], 'cancels commodity'],
  [
    'erased-charge',
    [set('base', '8.00', { charge: 'customer', until: '2023-03-31' })],
    'After 2023-03-31, base of customer',
  ],
  [
    'erased-charge',
    [restate({ R: { base: '8.00' } }, { charge: 'customer', until: '2023-03-31' })],
    'base of customer',
  ],
  ['missing-due', [set('commodity', '0.46000')], 'commodity had `due` in filing later'],
  ['missing-due', [restate({ R: { base: '0.55000', commodity: '0.46000' } })], 'commodity had `due`'],
  ['missing-until', [set('schedule-196', '-0.01100')], 'never ends'],
  ['missing-within', [set('plant', '-0.00500')], 'a second time, beside schedule-196'],
  ['season-overridden', [set('delivery', '0.03000')], 'the season [12, 1, 2]'],
  ['season-overridden', [set('peak', '0.03', { months: [7] }), set('peak', '0.01')], 'the season [7]'],
  ['season-partly-replaced', [set('delivery', '0.06000', { months: [11, 12, 1] })], '[2] keep the old rate'],
  ['stacked-on-total', [set('commodity', '0.40000', { classes: ['U'] })], 'on top of unitemized'],
  ['stacked-on-total', [set('gas-cost', '0.46000')], 'commodity would be billed on top of gas-cost'],
  ['slipped-decimal', [set('commodity', '4.6000', PGA)], 'from 0.45000 to 4.6000'],
  ['slipped-decimal', [set('commodity', '0.04600', PGA)], 'from 0.45000 to 0.04600'],
  ['slipped-decimal', [set('base', ['0.31', '2.1', '0.11'], { classes: ['L'] })], 'block 2'],
  ['slipped-decimal', [set('storm', '2.91')], 'over twice the whole rate'],
  ['lost-sign', [set('schedule-196', '0.01100', { until: '2023-12-31' })], 'from -0.01000 to 0.01100'],
  ['slipped-decimal', [renewed('-0.10000'), account('schedule-196')], 'from -0.01000 to -0.10000'],
  ['slipped-decimal', [renewed('-0.12300'), account('other')], 'from -0.01000 to -0.12300'],
  ['lost-sign', [set('commodity', '-0.10000', PGA)], 'Is a sign lost?'],
])('%s: %j', (code, changes, words) => {
  expect(slipsOf(changes)).toEqual([
    expect.objectContaining({ code, filing: 'new', message: expect.stringContaining(words) }),
  ]);
});

test.each<[string, object[], object?]>([
  ['a yearly gas cost', [set('commodity', '0.90000', PGA)]],
  ['a gas cost that ends when it is due', [set('commodity', '0.50000', { ...PGA, until: PGA.due })]],
  ['a renewed fee', [rule('surcharge', { name: 'Fee', percent: '4', charges: ['customer'] }, { id: 'city-fee' })]],
  ['a much larger balance', [renewed('-0.12300'), account('schedule-196')]],
  ['a balance that has changed sign', [renewed('0.01100'), account('schedule-196')]],
  ['the sum of an amortized part', [renewed('0.12300'), account('plant')]],
  [
    'a new charge beside a like one that the filing sets for later',
    [
      set('base', '11.00', { charge: 'customer', effective: '2023-06-01' }),
      set('base', '1.00', { charge: 'custom', per: 'month' }),
    ],
  ],
  ['a new rider', [set('schedule-197', '0.00300', { until: '2023-12-31' })]],
  ['a declared schedule', [set('schedule-169', '0.00300')], { components: { 'schedule-169': {} } }],
  ['a new gas cost beside the renewed one', [set('commodity', '0.46', PGA), set('storage', '0.02', PGA)]],
  ['a rate case', [restate({ R: { base: '0.55000' } }), set('commodity', '0.46000', PGA)]],
  ['a charge that is withdrawn', [restate({ R: {} })]],
  ['a total that is itemized', [restate({ U: { base: '0.5', commodity: '0.4' } })]],
  ['an item within a total', [set('commodity', '0.40000', { classes: ['U'], within: 'unitemized' })]],
  ['a renewed season', [set('delivery', '0.06000', { months: [1, 2, 12] })]],
  ['a longer season', [set('delivery', '0.06000', { months: [11, 12, 1, 2, 3] })]],
  ['a year with its season', [set('delivery', '0.02000'), set('delivery', '0.06000', { months: [12, 1, 2] })]],
  [
    'a holiday that is restored',
    [
      set('base', '8.00', { charge: 'customer', until: '2023-03-31' }),
      set('base', '10.00', { charge: 'customer', effective: '2023-04-01' }),
    ],
  ],
])('no warning for %s', (_, changes, more = {}) => {
  expect(slipsOf(changes, more)).toEqual([]);
});

test('a change that its own file cancels', () => {
  const slips = slipsOf([set('commodity', '0.46000', PGA), restate({ R: { base: '0.55000' } })]);
  expect(slips.map(({ code }) => code)).toEqual(['never-applies', 'dropped-gas-cost']);
});

test('a change that a filing issued later, with the same start, cancels', () => {
  const slips = slipsOf([set('commodity', '0.44000', PGA)], { issued: '2022-06-01', effective: '2022-07-01' });
  expect(slips).toMatchObject([{ code: 'never-applies', message: expect.stringContaining('filing later starts') }]);
});

test('one slip in many classes is told once, and a proposal is judged as if approved', () => {
  const changes = [set('base', '4000', { charge: 'custmer', per: 'month', classes: ['R', 'L'] })];
  expect(slipsOf(changes, { status: 'proposed' })).toMatchObject([
    { classes: ['R', 'L'], message: expect.stringMatching(/^new\.json:9: changes\[0\]: Classes R, L: /) },
  ]);
});

test('the shipped filings have no slip', () => {
  const files = shippedTexts().map(parseFilingFile) as never[];
  const { mistakes, filings } = given().when(decideFilings, { as: 'record', files }).result();
  expect([mistakes, filings.length]).toEqual([[], 10]);
});

test('a gas cost that is recorded after the late approval which undoes it', () => {
  const changes = [restate({ R: { base: '0.55000', commodity: '0.40000' } })];
  const proposal = filing('old', '2023-01-01', changes, { issued: '2022-06-01', status: 'proposed' });
  given(RATE_CASE, proposal, [
    decideProposal,
    { filing: 'old', decision: 'approve', date: '2023-04-01', effective: '2023-05-01' },
  ])
    .when(decideFilings, { as: 'record', files: filesOf(filing('pga', '2023-03-01', [set('commodity', '0.70000')])) })
    .thenRefuses('probable-mistake', 'commodity of the newer filing pga');
});
