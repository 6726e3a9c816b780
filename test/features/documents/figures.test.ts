import { zipSync } from 'fflate';
import { PDFDocument } from 'pdf-lib';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { pdfOf } from '../draft/support';
import { sha, SHEETS, sheets, sourcesOf } from './support';

const ON = { on: '2022-06-01' };
const later = (...changes) => filing('later', '2022-03-01', changes);
const missing = async (ledger, question = {}) =>
  (await ledger.audit({ ...ON, ...question })).findings.filter(({ code }) => code === 'not-in-source');

async function isFound(figure: string, printed: string) {
  const ledger = await ledgerWith([RATE_CASE, later(set('fee', figure))]);
  return (await ledger.attach('later', sheets(printed), { dryRun: true })).findings.length === 0;
}

test.each([
  ['0.47123', '$.47123'],
  ['0.47123', 'Delivery........$0.47123(I)'],
  ['0.47123', '47.123¢'],
  ['0.47123', '47.123 cents'],
  ['0.47123', 'Rates in cents per therm\nDelivery 47.123'],
  ['0.47123', '0.47123¹'],
  ['0.47120', '0.4712'],
  ['0.47120', `${'Rates for gas. '.repeat(10)}Delivery\0 0.4712`],
  ['0.47123', 'Delivery - $0.47123'],
  ['-0.00420', '($0.00420)'],
  ['-0.00420', '$ ( 0.00420 )'],
  ['-0.00420', '(\\$.0042)'],
  ['-0.00420', '−0.00420'],
  ['-0.00420', '-$0.00420'],
  ['-0.00420', '0.00420 CR'],
  ['-0.00420', '(0.420¢)'],
  ['-0.00420', '(0.420)¢'],
  ['-0.00420', 'a credit of $0.00420 a therm'],
  ['1300.00', '$1,300'],
  ['35.00', 'at most thirty-five dollars ($35.00)'],
  ['-2600000', 'a credit of $7.92\nmillion, or $2.6 million a year'],
  ['-7920000', 'a credit of $7.92\nmillion, or $2.6 million a year'],
  ['125100000', '$125.1 million'],
])('%s is found as %j', async (figure, printed) => expect(await isFound(figure, printed)).toBe(true));

test.each([
  ['0.47123', '0.47132'],
  ['0.4712', '0.47123'],
  ['0.47123', '10.47123'],
  ['0.47123', '47.123'],
  ['0.47123', '$47.123, or 5 cents'],
  ['0.00420', '($0.00420)'],
  ['0.00420', '-0.00420'],
  ['-0.00420', '$0.00420'],
  ['-0.00420', 'Credit $0.001\nFee $0.00420'],
  ['-12', 'Sheet 32-12'],
  ['9.00', 'Schedule 9'],
  ['300.00', '$1,300.00'],
])('%s is not found in %j', async (figure, printed) => expect(await isFound(figure, printed)).toBe(false));

test.each([
  ['text', async () => Buffer.from(SHEETS)],
  ['UTF-16 text', async () => Buffer.from(`\uFEFF${SHEETS.replaceAll('\n', '\r\n')}\f`, 'utf16le')],
  ['Windows text', async () => Buffer.from(SHEETS, 'latin1')],
  ['a PDF', () => pdfOf(SHEETS.replace('\f', '\n'.repeat(5)).replace('\f', '\n\n'), { linesAPage: 5 })],
])('each component cites its page of %s', async (_, make) => {
  const bytes = await make();
  const ledger = await ledgerWith([RATE_CASE]);
  const { position } = await ledger.rates(ON);
  expect(await ledger.attach('case', bytes)).toMatchObject({ pages: 3, figures: 9, found: 9, findings: [] });
  const page = (number) => ({ document: sha(bytes), page: number });
  expect(sourcesOf(await ledger.rates(ON))).toEqual({
    'R customer base': page(2),
    'R volumetric base': page(2),
    'R volumetric commodity': page(2),
    'L customer base': page(3),
    'L volumetric base': page(3),
  });
  expect(new Set(Object.values(sourcesOf(await ledger.rates({ ...ON, at: position }))))).toEqual(new Set([null]));
});

test("a bill's lines cite their pages, those of rules too", async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    later(rule('surcharge', { name: 'Fee', percent: '3.25' }, { id: 'fee' })),
  ]);
  const sources = async () =>
    (await ledger.bill({ class: 'R', from: '2022-05-01', to: '2022-06-01', therms: 10 })).lines.map((line) =>
      line.sources.map(({ source }) => source),
    );
  expect(await sources()).toEqual([[null], [null], [null]]);
  const fee = 'Letter\f\fA fee of 3.25%';
  await ledger.attach('case', sheets());
  await ledger.attach('later', sheets(fee));
  const rates = [{ document: sha(SHEETS), page: 2 }];
  expect(await sources()).toEqual([rates, rates, [{ document: sha(fee), page: 3 }]]);
});

test("another schedule's page is never cited, though it prints the same digits", async () => {
  const on = (number, rate) => set(`on-${number}`, rate, { sheet: { number, revision: 0 }, reason: 'Derived.' });
  const ledger = await ledgerWith([RATE_CASE, later(on('7-1', '0.01'), on('8-1', '0.02'), on('9-1', '0.03'))]);
  const pages = ['Cover letter: 0.01', 'Original Sheet 7-1 0.03', 'Original Sheet 8-1 0.01', 'Continued: 0.02'];
  const { citations } = await ledger.attach('later', sheets(pages.join('\f')));
  expect(citations.map(({ source }) => source.page)).toEqual([2, 4, null]);
});

test('a sheet that only the page before it names is not taken for another sheet of its schedule', async () => {
  const on = (number) => set(`on-${number}`, '0.01', { sheet: { number, revision: 0 } });
  const ledger = await ledgerWith([RATE_CASE, later(on('7-1'), on('7-2'), on('7-3'))]);
  const ends = ['(continue to Sheet 7-2)', '(continue to Sheet 7-3)\nOriginal Sheet 7-3', ''];
  const { citations } = await ledger.attach('later', sheets(ends.map((end) => `SCHEDULE 7\n$0.01\n${end}`).join('\f')));
  expect(citations.map(({ source }) => source.page)).toEqual([1, 2, 3]);
});

test("the page with most figures is cited; then the sheet's own; and a change's page key wins", async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    later(
      set('most', ['0.01', '0.02', '0.03'], { classes: ['L'] }),
      set('tied', '0.01', { sheet: { number: '7-A', revision: 2 } }),
      set('own', '0.01', { page: 4 }),
      set('beyond', '0.01', { page: 9 }),
    ),
  ]);
  const pages = ['Cancels First Revision of Sheet 7-A 0.01', '0.01 0.02', 'Second Revised Sheet No. 7-A 0.01', '0.03'];
  const { citations, findings, warnings } = await ledger.attach('later', sheets(pages.join('\f')));
  expect(citations.map(({ source }) => source.page)).toEqual([2, 3, 4, 9]);
  expect([findings, warnings.map(({ code }) => code)]).toEqual([[], ['no-such-page']]);
});

test('a slip is a finding until it is corrected, and one that a correction brings is found too', async () => {
  const typed = (rate, more = {}) => asFile(later(set('commodity', rate, more)));
  const ledger = await ledgerWith([RATE_CASE]);
  await ledger.record([typed('0.41253')], { source: sheets('Cover\fGas $0.41235', 'pga.txt'), accept: ['all'] });
  expect(await missing(ledger)).toMatchObject([
    { filing: 'later', class: 'R', charge: 'volumetric', component: 'commodity', amount: '0.41253' },
  ]);
  await ledger.correct([typed('0.41235')], { reason: 'Two digits were swapped.' });
  expect(await missing(ledger)).toEqual([]);
  expect(sourcesOf(await ledger.rates(ON))['R volumetric commodity'].page).toBe(2);
  const { changes } = await ledger.changes({ filing: 'later' });
  expect(changes).toMatchObject([{ component: 'commodity', source: { page: 2 } }]);
  const { findings } = await ledger.correct([typed('-0.41235')], { reason: 'Wrongly.', dryRun: true });
  expect(findings[0].message).toContain('Page 2 has 0.41235, with the other sign');
  await ledger.correct([typed('0.41300', { reason: 'The sum of two lines.' })], { reason: 'Derived.' });
  expect(await missing(ledger)).toEqual([]);
});

test("a rule's figures and a block's bounds are looked up, in any of the filing's documents", async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    later(rule('surcharge', { name: '7', percent: '2.5' }), set('base', '0.3', { classes: ['L'], blocks: ['900'] })),
  ]);
  await ledger.attach('later', sheets('$0.30'));
  expect((await missing(ledger)).map(({ component, amount }) => [component, amount])).toEqual([
    ['surcharge', '2.5'],
    ['base', '900'],
  ]);
  await ledger.attach('later', sheets('A fee of 2.5% on the first 900 therms', 'fee.txt'));
  expect(await missing(ledger)).toEqual([]);
});

test('a dry run with a source reports its figures first, and writes nothing', async () => {
  const ledger = await ledgerWith();
  const source = sheets(SHEETS.replace('0.20000', '0.21000'));
  const { findings, documents } = await ledger.record([asFile(RATE_CASE)], { source, dryRun: true });
  expect(findings[0]).toMatchObject({ code: 'not-in-source', class: 'L', block: 2, amount: '0.20000' });
  expect([documents[0].outcome, await ledger.books()]).toEqual(['attached', []]);
});

test('a document with very many figures keeps a small index, and is searched again after a correction', async () => {
  const table = sheets(Array.from({ length: 30_000 }, (_, n) => `0.${50_000 + n}`).join('\n'));
  const ledger = await ledgerWith([RATE_CASE, later(set('fee', '0.51234'))]);
  await ledger.attach('later', table);
  expect(JSON.stringify((await ledger.log()).events.at(-1)).length).toBeLessThan(1000);
  await ledger.correct([asFile(later(set('fee', '0.51243')))], { reason: 'A slip.', accept: ['not-in-source'] });
  expect((await missing(ledger))[0].message).toContain('Attach it again');
  expect(await ledger.attach('later', table)).toMatchObject({ outcome: 'attached', findings: [] });
  expect(await ledger.attach('later', table)).toMatchObject({ outcome: 'unchanged' });
});

test('a scan is stored, with a warning and no findings', async () => {
  const scan = await PDFDocument.create();
  scan.addPage();
  const attached = await (await ledgerWith([RATE_CASE])).attach('case', await scan.save());
  expect(attached).toMatchObject({ outcome: 'attached', found: 0, findings: [], warnings: [{ code: 'no-text' }] });
});

test.each([
  ['unknown-format', Buffer.from(zipSync({ 'word/document.xml': Buffer.from('<w:document/>') }))],
  ['damaged-file', Buffer.from('%PDF-1.7 and no more')],
  ['empty-file', Buffer.from(' \n')],
  ['too-large', Buffer.alloc(32 * 1024 * 1024 + 1, 'a')],
  ['too-large', Buffer.from('page\f'.repeat(1001))],
])('%s is refused, and records nothing', async (code, source) => {
  const ledger = await ledgerWith();
  expect((await refusalOf(ledger.record([asFile(RATE_CASE)], { source }))).code).toBe(code);
  expect(await ledger.books()).toEqual([]);
});
