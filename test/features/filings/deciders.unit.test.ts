import { decidePosting } from '../../../src/features/accounts/plan-posting';
import { decideAttachments, readDocument } from '../../../src/features/documents';
import { decideFilings } from '../../../src/features/filings/decide-filings';
import { decideProposal } from '../../../src/features/filings/decide-proposal';
import { versionName } from '../../../src/features/filings/versions';
import { GivenFile } from '../../../src/platform/given-file';
import { filesOf, given } from '../../support/decider';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';

const record = (what, more = {}) => ({ as: 'record' as const, files: filesOf(what), ...more });
const correct = (what, more = {}) => ({ as: 'correction' as const, reason: 'Misread', files: filesOf(what), ...more });
const pair = (commodity, storm, more = {}) =>
  filing('pair', '2023-01-01', [set('commodity', commodity), set('storm', storm)], more);
const versionIn = ({ book }) => versionName(book.filings.standing('pair', { position: book.head.position }).version);
const textFile = (text) => readDocument(new GivenFile(Buffer.from(text), 'sheet.txt'));
const SLIP = [{ code: 'slipped-decimal', message: expect.stringContaining('from 0.40000 to 4.1000') }];

describe('a correction', () => {
  const opened = given(RATE_CASE, pair('0.41', '0.01'));
  const corrected = given(RATE_CASE, pair('0.41', '0.01'), [decideFilings, correct(pair('0.42', '0.01'))]);

  test('of a version that no longer stands is refused, whatever it edits', () => {
    const mends = [versionIn(opened)];
    opened.when(decideFilings, correct(pair('0.41', '0.02'), { mends })).thenAppends({ type: 'CorrectionOpened' });
    corrected
      .when(decideFilings, correct(pair('0.43', '0.01'), { mends }))
      .thenRefuses('stale-version', versionIn(corrected));
    corrected.when(decideFilings, correct(pair('0.42', '0.01'), { mends })).thenAppends();
  });

  test('that names no version cannot undo an earlier one, not even by accepting all', () => {
    corrected
      .when(decideFilings, correct(pair('0.41', '0.02'), { accept: ['all'] }))
      .thenRefuses('undoes-correction', 'goes back from 0.42 to 0.41');
    corrected.when(decideFilings, correct(pair('0.42', '0.02'))).thenAppends({ type: 'CorrectionOpened' });
    const mends = [versionIn(corrected)];
    corrected.when(decideFilings, correct(pair('0.41', '0.01'), { mends })).thenAppends({ type: 'CorrectionOpened' });
  });

  test.each([
    ['a title', pair('0.41', '0.01', { title: 'Mended' })],
    ['an added change', { ...pair('0.41', '0.01'), changes: [...pair('0.41', '0.01').changes, set('tax', '0.03')] }],
    ['a removed change', { ...pair('0.41', '0.01'), changes: [set('storm', '0.01')] }],
  ])('cannot undo %s, even two corrections later', (_, first) => {
    const second = { ...first, dockets: ['UG 1'] };
    const earlier = [first, second].map((it) => [decideFilings, correct(it, { accept: ['all'] })]);
    given(RATE_CASE, pair('0.41', '0.01'), ...earlier)
      .when(decideFilings, correct(pair('0.41', '0.02', { dockets: ['UG 1'] })))
      .thenRefuses('undoes-correction');
  });

  test('names a charge once where its component has the same name', () => {
    const rider = (...changes) => filing('rider', '2023-01-01', changes);
    const storm = (rate) => set('storm', rate, { charge: 'storm', per: 'therm' });
    const book = given(RATE_CASE, rider(storm('0.01')));
    expect(book.when(decideFilings, correct(rider(storm('0.02')))).result().edits).toMatchObject([
      { field: 'storm: rate' },
    ]);
    book.when(decideFilings, correct(rider())).thenRefuses('probable-mistake', '1 change: storm. ');
  });

  const both = (changes) => filing('both', '2023-01-01', changes);
  const shared = set('storm', '0.01', { classes: ['R', 'L'] });
  const whole = [restate({ R: { base: '0.5', commodity: '0.4', tax: '0.1' } }), shared];

  test.each([
    ['a change', [shared]],
    ['a class', [whole[0], set('storm', '0.01')]],
    ['a component', [restate({ R: { base: '0.5', commodity: '0.4' } }), shared]],
  ])('that drops %s must be accepted', (_, changes) => {
    const book = given(RATE_CASE, both(whole));
    book.when(decideFilings, correct(both(changes))).thenRefuses('probable-mistake', "1 of the filing's 2 changes");
    book
      .when(decideFilings, correct(both(changes), { accept: ['removes-changes'] }))
      .thenAppends({ data: { accepted: [{ code: 'removes-changes' }] } });
  });

  test('that drops a class from a rule must be accepted', () => {
    const fee = (classes) => both([rule('surcharge', { name: 'Fee', percent: '3' }, { classes })]);
    given(RATE_CASE, fee(['R', 'L']))
      .when(decideFilings, correct(fee(['R'])))
      .thenRefuses('probable-mistake', 'removes-changes');
  });

  test.each([
    ['mends a name', [whole[0], { ...shared, component: 'hurricane' }]],
    ['splits a change', [whole[0], set('storm', '0.01'), set('storm', '0.02', { classes: ['L'] })]],
  ])('that only %s removes nothing', (_, changes) => {
    given(RATE_CASE, both(whole))
      .when(decideFilings, correct(both(changes)))
      .thenAppends({ type: 'CorrectionOpened' });
  });
});

describe('a probable mistake', () => {
  const slipped = pair('4.1000', '0.01');

  test('is refused until its own code is accepted, and the acceptance is in the event', () => {
    const book = given(RATE_CASE);
    book.when(decideFilings, record(slipped)).thenRefuses('probable-mistake', 'accept: "slipped-decimal"');
    book.when(decideFilings, record(slipped, { accept: ['lost-sign'] })).thenRefuses('probable-mistake');
    book
      .when(decideFilings, record(slipped, { accept: ['slipped-decimal'] }))
      .thenAppends({ data: { accepted: SLIP } });
  });

  test('is refused in a proposal and in a correction', () => {
    given(RATE_CASE)
      .when(decideFilings, record({ ...slipped, status: 'proposed' }))
      .thenRefuses('probable-mistake');
    given(RATE_CASE, pair('0.41', '0.01')).when(decideFilings, correct(slipped)).thenRefuses('probable-mistake');
  });

  test('stays accepted through a correction and an approval, but only at the same figure', () => {
    const book = given(RATE_CASE, { ...slipped, status: 'proposed' });
    const proposed = (...figures) => correct(pair(figures[0], figures[1], { status: 'proposed' }));
    book.when(decideFilings, proposed('4.1000', '0.02')).thenAppends({ data: { accepted: SLIP } });
    book.when(decideFilings, proposed('4.2000', '0.01')).thenRefuses('probable-mistake');
    book
      .when(decideProposal, { filing: 'pair', decision: 'approve', date: '2023-01-02' })
      .thenAppends({ type: 'FilingApproved' });
  });

  test('that an approval brings about refuses the approval', () => {
    const old = filing('old', '2023-01-01', [set('commodity', '0.45')], { status: 'proposed' });
    const book = given(RATE_CASE, old, filing('new', '2023-03-01', [set('commodity', '0.70')]));
    const late = { filing: 'old', decision: 'approve', date: '2023-04-01', effective: '2023-05-01' } as const;
    book.when(decideProposal, late).thenRefuses('probable-mistake', 'overrides-newer');
    book
      .when(decideProposal, { ...late, accept: ['all'] })
      .thenAppends({ data: { accepted: [{ code: 'overrides-newer' }] } });
  });

  test.each([[{ effective: '2203-01-01' }], [{ issued: '2032-01-01' }], [{ effective: '2013-01-01' }]])(
    'is a year that is mistyped, as in %j',
    (dates) => {
      given(RATE_CASE)
        .when(decideFilings, record(pair('0.41', '0.01', dates)))
        .thenRefuses('probable-mistake', 'mistyped-year');
    },
  );

  test("is a decision's mistyped year, but not a history that is entered years later", () => {
    const book = given(RATE_CASE, pair('0.41', '0.01', { status: 'proposed' }));
    const approval = { filing: 'pair', decision: 'approve', date: '2023-01-02' } as const;
    for (const slip of [{ date: '2032-01-02' }, { effective: '2032-01-02' }])
      book.when(decideProposal, { ...approval, ...slip }).thenRefuses('probable-mistake', 'mistyped-year');
    const history = filing('old', '2023-01-01', [set('storm', '0.01', { basis: 'reported' })], {
      issued: '2033-01-01',
    });
    book.when(decideFilings, record(history)).thenAppends({ type: 'FilingOpened' });
  });

  test("is no adjustment's change of sign that the filing's printed total proves", () => {
    const year = (id, rate, more = {}) => filing(id, `${id}-01-01`, [set('storm', rate)], more);
    const book = given(RATE_CASE, year('2023', '0.00870'));
    book.when(decideFilings, record(year('2024', '-0.01'))).thenRefuses('probable-mistake', 'lost-sign');
    const printed = [{ class: 'R', charge: 'volumetric', total: '0.89' }];
    book.when(decideFilings, record(year('2024', '-0.01', { printed }))).thenAppends({ type: 'FilingOpened' });
  });

  // The first five are monthly figures of real adjustments, each a charge of its own beside 0.90 a therm.
  test.each([
    ['-0.0001', '0.0053', undefined],
    ['-0.0019', '0.0018', undefined],
    ['-0.000385', '-0.003497', undefined],
    ['0.00006', '0.00365', undefined],
    ['-0.022486', '0.021269', undefined],
    ['0.10', '0.65', undefined],
    ['0.0053', '0.61', 'slipped-decimal'],
    ['0.010', '-0.010', undefined],
    ['0.00531', '0.0531', 'slipped-decimal'],
    ['-0.0225', '0.0225', 'lost-sign'],
  ])('in a reported history, from %s to %s is %s', (was, is, code) => {
    const month = (day, rate) =>
      filing(day, day, [set('rider', rate, { charge: 'rider', per: 'therm', basis: 'reported' })]);
    const next = record(month('2023-02-01', is), { dryRun: true });
    const { mistakes } = given(RATE_CASE, month('2023-01-01', was)).when(decideFilings, next).result();
    expect(mistakes.map((it) => it.code)).toEqual(code ? [code] : []);
  });
});

describe('a new book', () => {
  const starting = (book) =>
    given().when(decideFilings, record({ ...RATE_CASE, book }, { otherBooks: ['nw-natural-or'] }));

  test.each([
    'nw-natural-ro',
    'nw-natual-or',
    'nwnatural-or',
    'nw-natural',
    'nwn',
    'or-nw-natural',
    'nw-natural-oregon',
  ])('called %s is taken for a mistyped one', (book) =>
    starting(book).thenRefuses('probable-mistake', 'Did you mean nw-natural-or?'),
  );

  test('is named as the cause where a later filing lacks its classes', () => {
    const later = record({ ...pair('0.41', '0.01'), book: 'test-gsa' }, { otherBooks: ['test-gas'] });
    given().when(decideFilings, later).thenRefuses('invalid-filing', 'Did you mean test-gas?');
  });

  test.each(['valley-gas', 'national-fuel', 'nw-utl'])('called %s is made', (book) =>
    starting(book).thenAppends({ type: 'FilingOpened' }),
  );
});

describe('a source document', () => {
  test('must print every figure that is recorded with it, or corrected after it', async () => {
    const source = await textFile('Gas $0.41 a therm. Storm recovery $0.01 a therm.');
    const book = given(RATE_CASE);
    book.when(decideFilings, record(pair('0.44', '0.01'), { source })).thenRefuses('probable-mistake', 'not-in-source');
    const right = record(pair('0.41', '0.01'), { source });
    book.when(decideFilings, right).thenAppends({ type: 'FilingOpened' }, { type: 'DocumentAttached' });
    given(RATE_CASE, [decideFilings, right])
      .when(decideFilings, correct(pair('0.44', '0.01')))
      .thenRefuses('probable-mistake', 'nowhere in sheet.txt');
  });

  test('that lacks a figure names a charge once where its component has the same name', async () => {
    const rider = filing('rider', '2023-01-01', [set('storm', '0.01', { charge: 'storm', per: 'therm' })]);
    given(RATE_CASE)
      .when(decideFilings, record(rider, { source: await textFile('Storm recovery $0.02 a therm.') }))
      .thenRefuses('probable-mistake', '0.01 (storm, class R) is nowhere');
  });

  test('that prints no figure of the filing is taken for the wrong file', async () => {
    const command = { filings: ['pair'], source: await textFile('Salaries: $91,000') };
    const book = given(RATE_CASE, pair('0.41', '0.01'));
    book.when(decideAttachments, command).thenRefuses('probable-mistake', 'wrong-document');
    book
      .when(decideAttachments, { ...command, accept: ['all'] })
      .thenAppends({ data: { accepted: [{ code: 'wrong-document' }] } });
  });
});

test('a posted figure is replaced only for a reason', () => {
  const post = (figure, reason?) => {
    const row = { file: 'a.csv', line: 2, month: '2022-01', class: 'R', figure };
    return { tables: [{ rows: [row], faults: [], warnings: [] }], date: '2022-03-01', reason } as never;
  };
  const book = given(RATE_CASE, [decidePosting, post('900')]);
  book.when(decidePosting, post('900')).thenAppends();
  book.when(decidePosting, post('950')).thenRefuses('already-posted', '900 is posted');
  book.when(decidePosting, post('950', 'A late read')).thenAppends({ type: 'FiguresRestated' });
});
