import { stringify } from 'yaml';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

const HEAD =
  'format: 1\nbook: test-gas\nfiling: 20-17\ntitle: Gas cost\nissued: 2022-10-01\neffective: 2022-11-01\nchanges:\n';
const change = (body) =>
  `  - kind: pga-update\n    sheet: { number: 2-1, revision: 1 }\n    charge: volumetric\n${body.map((line) => `    ${line}\n`).join('')}`;
const PGA = HEAD + change(['component: commodity', 'classes: [R]', 'rate: 0.10']);

let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));
const faultsOf = async (...files) => (await refusalOf(ledger.record(files))).faults;
const later = (changes, more = {}) => asFile(filing('new', '2023-01-01', changes, more));

test('every fault comes with its file and line, in one run', async () => {
  const text =
    HEAD.replace('2022-10-01', '2022-02-30') +
    change(['componnet: commodity', 'rates: { R: 1e3 }']) +
    change(['component: commodity', 'rates:', '  R: 0.1', '  LL: 0.1']);
  const faults = await faultsOf({ name: 'a.yaml', text });
  expect(faults.map(({ file, line, field }) => `${file}:${line} ${field}`)).toEqual([
    'a.yaml:5 issued',
    'a.yaml:8 changes[0].component',
    'a.yaml:11 changes[0].componnet',
    'a.yaml:12 changes[0].rates.R',
    'a.yaml:19 changes[1].rates.LL',
  ]);
  expect([faults[2].reason, faults[4].reason]).toEqual([
    expect.stringContaining('Did you mean component?'),
    expect.stringContaining('Did you mean L?'),
  ]);
});

test("a wrong key in the heading does not hide a change's unknown class", async () => {
  const faults = await faultsOf(later([set('tax', '1', { classes: ['X'] })], { currency: 'dollars' }));
  expect(faults.map(({ field }) => field)).toEqual(['changes[0].classes[0]', 'currency']);
});

test.each<[string, object[], string, object?]>([
  [
    'a list that does not match the blocks',
    [set('tax', ['1', '2'], { classes: ['L'] })],
    'list of 2, but L volumetric has 3 blocks',
  ],
  [
    'new blocks under an old list',
    [set('tax', ['1', '2'], { classes: ['L'], blocks: ['9'] })],
    'Filing case (changes[4].rate) would no longer stand',
  ],
  ['block widths for bounds', [restate({ L: { base: '1' } }, { blocks: ['20', '20'] })], 'must rise'],
  ['blocks on a monthly charge', [set('base', '1', { charge: 'customer', blocks: ['9'] })], 'cannot have blocks'],
  ['a new charge with no unit', [set('base', '1', { charge: 'storage' })], 'needs `per`'],
  ['a second unit', [set('tax', '1', { per: 'month' })], 'A new unit needs `restates`'],
  ['a within that names nothing', [set('part', '1', { within: 'bsae' })], 'Did you mean base?'],
  ['parts within each other', [set('a', '1', { within: 'b' }), set('b', '1', { within: 'a' })], 'b is no component'],
  ['an unknown option', [set('tax', '1', { when: { town: 'avon' } })], 'no option "town"'],
  ['an unknown option value', [set('tax', '1', { when: { city: 'bath' } })], 'Choose from: none, avon'],
  ['an end before the start', [set('tax', '1', { until: '2022-12-31' })], 'before the change starts'],
  ['no sheet', [set('tax', '1', { sheet: undefined })], 'basis: reported'],
  ['a sheet with no revision', [set('tax', '1', { sheet: { number: '1' } })], 'Is missing'],
  ['months beside restates', [restate({ R: { base: '1' } }, { months: ['1'] })], 'Cannot stand beside'],
  ['a 13th month', [set('tax', '1', { months: ['13'] })], 'from 1 to 12'],
  ['an unknown kind', [set('tax', '1', { kind: 'pga-updat' })], 'Did you mean pga-update?'],
  ['a list for a change', [[]], 'Must be a mapping'],
  ['an unknown rule', [rule('wether', {})], 'Did you mean weather?'],
  ["a rule's unknown parameter", [rule('minimum', { amount: '1', amout: '2' })], 'Did you mean amount?'],
  ['a term of the wrong type', [rule('term', { name: 'Deposit', type: 'money', value: 'twenty' })], 'not a figure'],
  ['a control code', [], 'control codes', { title: 'Clear\u001b[2J' }],
  ['a newer format', [], 'from a newer ratebook', { format: 2 }],
  ['a class named like a built-in', [], 'class code', { classes: { constructor: {} } }],
  [
    'a printed total that differs',
    [],
    'add up to 0.90000, a difference of 0.00001',
    { printed: [{ class: 'R', charge: 'volumetric', total: '0.90001' }] },
  ],
  [
    'a printed total of no charge',
    [],
    'no storage charge',
    { printed: [{ class: 'R', charge: 'storage', total: '1' }] },
  ],
])('%s is refused', async (_, changes, reason, more = {}) => {
  expect((await faultsOf(later(changes, more))).map((fault) => fault.reason).join()).toContain(reason);
});

test('a change needs a `when` where other filings set the component only with one', async () => {
  const peak = { charge: 'pipeline', per: 'mddv', classes: ['L'] };
  const own = await ledgerWith([
    RATE_CASE,
    filing('a', '2022-06-01', [set('capacity', '1', { ...peak, when: { pipeline: 'peak' } })]),
  ]);
  expect((await refusalOf(own.record([later([set('capacity', '2', peak)])]))).message).toContain(
    '{ pipeline: peak } in a',
  );
});

test('a printed total is checked as known on the issue date', async () => {
  const printed = [{ class: 'R', charge: 'volumetric', total: '1.00000' }];
  const own = await ledgerWith([
    RATE_CASE,
    filing('after', '2022-12-01', [set('tax', '0.5')], { issued: '2023-02-01' }),
  ]);
  expect((await own.record([later([set('commodity', '0.5')], { printed })])).filings).toMatchObject([
    { outcome: 'recorded' },
  ]);
});

test('files are checked together, in any order, and none is recorded unless all pass', async () => {
  const own = await ledgerWith();
  const [pga, rateCase] = [{ name: 'pga.yaml', text: PGA }, asFile(RATE_CASE)];
  await refusalOf(own.record([pga, rateCase, later([set('tax', '1', { classes: ['X'] })])]));
  await own.record([pga, rateCase], { dryRun: true });
  expect(await own.books()).toEqual([]);
  expect((await own.record([pga, rateCase, pga])).filings.map((each) => each.filing)).toEqual(['case', '20-17']);
});

describe('the same content is a no-op, however it was saved', () => {
  let own;
  beforeAll(async () => {
    own = await ledgerWith([RATE_CASE]);
    await own.record([{ name: 'pga.yaml', text: PGA }]);
  });
  const json =
    '{\n\t"changes": [{"kind":"pga-update","sheet":{"number":"2-1","revision":1},"charge":"volumetric","component":"commodity","classes":["R"],"rate":0.10,"until":null}],\n\t"$schema":"x","format":1,"book":"test-gas","filing":"20-17","title":"Gas cost","issued":"2022-10-01","effective":"2022-11-01"}';

  test.each([
    ['CRLF with a byte-order mark', `\uFEFF${PGA.replaceAll('\n', '\r\n')}`],
    ['bare CR', PGA.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\uFEFF${PGA}`, 'utf16le')],
    ['document marks and comments', `---\n# note\n${PGA}...\n`],
    ['a trailing separator', `${PGA}---\n`],
    ['a dollar sign, quotes and stated defaults', `${PGA.replace('0.10', '"$0.10"')}status: approved\ndockets: []\n`],
    ['no-break spaces from a web page', PGA.replaceAll(' ', '\u00A0')],
    ['tabs for indentation', PGA.replace(/^ +/gm, (spaces) => '\t'.repeat(spaces.length / 2))],
    ['a Markdown fence', `\`\`\`yaml\n${PGA}\`\`\`\n`],
    [
      'a keyword in capitals, and a whole number with a point',
      PGA.replace('pga-', 'PGA-').replace('format: 1', 'format: 1.0'),
    ],
    ['a date as the advice letter has it', PGA.replace('2022-11-01', 'November 1, 2022')],
    [
      'a date with slashes, and one with a time',
      PGA.replace('2022-11-01', '2022/11/01').replace('2022-10-01', '2022-10-01T00:00:00Z'),
    ],
    ['JSON with tabs and a bare number', json],
  ])('%s', async (_, content) => {
    expect((await own.record([scratchFile('pga.txt', content)])).filings).toMatchObject([{ outcome: 'unchanged' }]);
  });

  test('but other content is refused', async () => {
    expect((await refusalOf(own.record([{ name: 'x', text: PGA.replace('0.10', '0.11') }]))).message).toContain(
      'ratebook correct',
    );
  });
});

test('ids stay the text that was typed, and figures keep twenty decimals', async () => {
  const own = await ledgerWith();
  const body = ['per: therm', 'component: base', 'rates: { 03: 0.12345678901234567891, 2.10: ($1.50) }'];
  await own.record([{ name: 'a', text: `classes: { 03: {}, 2.10: {} }\n${HEAD}${change(body)}` }]);
  const { classes } = await own.rates({ on: '2023-01-01' });
  expect(classes.map((each) => [each.class, each.charges[0].blocks[0].rate])).toEqual([
    ['2.10', '-1.50'],
    ['03', '0.12345678901234567891'],
  ]);
});

const bomb = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`).join('\n');

test.each([
  ['an empty file', '', 'empty'],
  ['a key given twice', `${PGA}title: Again\n`, 'a.yaml:14: The key "title" is given twice'],
  ['two documents', `${PGA}---\n${PGA}`, 'second document'],
  ['a colon in plain text', PGA.replace('Gas cost', 'Gas: cost'), 'needs quotes'],
  ['tabs beside spaces', PGA.replace('    charge', '\tcharge'), 'mixes tabs and spaces'],
  ['a mapping of too many keys', Array.from({ length: 1001 }, (_, n) => `k${n}: 1`).join('\n'), 'over 1000 keys'],
  ['a date that reads both ways', PGA.replace('2022-11-01', '11/01/2022'), 'may be 2022-11-01 or 2022-01-11'],
  ['a date with a two-digit year', PGA.replace('2022-11-01', '22-11-30'), 'YYYY-MM-DD'],
  ['a prototype key', `${PGA}__proto__: { a: 1 }\n`, 'Unknown key'],
  ['an alias bomb', `a0: &a0 x\n${bomb}`, 'values, which is the limit'],
  ['an alias inside its anchor', 'a: &a [*a]', 'nested more than'],
  ['deep nesting', '['.repeat(500_000), 'nested more than'],
  ['too many values', `[${'1,'.repeat(400_000)}]`, 'values, which is the limit'],
  ['too many bytes', ' '.repeat(1024 * 1024 + 1), 'larger than 1 MiB'],
  [
    'too many bytes as events',
    stringify(
      filing(
        'big',
        '2023-01-01',
        Array.from({ length: 2500 }, () => set('tax', '1')),
      ),
    ),
    'limit is 900 KiB',
  ],
])('%s is refused', async (_, text, reason) => {
  expect((await refusalOf(ledger.record([{ name: 'a.yaml', text }]))).message).toContain(reason);
});

test('a missing file is named', async () => {
  expect((await refusalOf(ledger.record([scratchPath('gone.yaml')]))).message).toMatch(
    /gone\.yaml: there is no such file/,
  );
});

test('a new class that is only another spelling of one on record is refused', async () => {
  const twin = filing('twin', '2023-01-01', [], { classes: { r: {} } });
  const { message } = await refusalOf(ledger.record([{ name: 'a', text: JSON.stringify(twin) }]));
  expect(message).toContain('The book has this class as R');
});
