import { PDFDocument, PDFHexString, StandardFonts } from 'pdf-lib';
import { revisionsIn } from '../../../src/features/draft/sheets/citations';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { ADVICE, RATES, shippedClassSheet } from './alder-gas';
import { draftIn, pdfOf, ratesOn, recorded, wrapped } from './support';

const ALDER = { book: 'alder-gas' };
const CHOSEN = { pipeline: 'volumetric' };
const DAY = '2031-10-01';

describe('the sheets of a utility that the ledger does not know', () => {
  test('give the filing, its sheets, its columns and its options', async () => {
    const { ledger, draft } = await recorded(ADVICE, ALDER);
    expect(draft).toMatchObject({ filing: '31-04', issued: '2031-09-12', effective: DAY, problems: [] });
    expect(await ratesOn(ledger, DAY, CHOSEN)).toEqual(RATES);
    const { classes } = await ledger.rates({ on: DAY, options: CHOSEN, classes: ['7', '09IS', '40CS'] });
    const parts = classes.map(({ charges }) =>
      charges[1].blocks
        .at(-1)
        .components.map((it) => `${it.component} ${it.rate} ${it.sheet.number}/${it.sheet.revision}`),
    );
    expect(parts).toEqual([
      [
        'base 0.61000 7-1/21',
        'commodity 0.35000 7-1/21',
        'pipeline-capacity 0.09000 7-1/21',
        'schedule-91 -0.01250 90/unknown',
      ],
      ['base 0.42000 9-2/0', 'commodity 0.35000 9-2/0', 'storm-rider 0.00300 9-2/0'],
      ['base 0.05000 40-5/3', 'base-adjustment -0.00100 40-5/3', 'commodity 0.35000 40-5/3'],
    ]);
    const chosen = await ratesOn(ledger, DAY, { pipeline: 'peak', standby: 'yes' });
    expect(chosen).toMatchObject({ '40IS pipeline-peak': '1.35 per mddv', '09CS standby': '7.25 per mhdv' });
    expect(chosen).not.toHaveProperty(['40IS pipeline-volumetric']);
    expect(draft.text).toContain('base: 11.50 # line 18');
    expect(draft.text).toContain('{ class: 7, charge: volumetric, total: 1.03750 } # line 20');
  });

  test.each([
    ['wrapped at 30', () => wrapped(ADVICE, 30)],
    ['wrapped at 48', () => wrapped(ADVICE, 48)],
    ['with a line a cell', () => ADVICE.replace(/[ \t](?=\(?\\?\$|---)/g, '\n')],
    ['in UTF-16 with CRLF', () => Buffer.from(`\ufeff${ADVICE.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['as a PDF', () => pdfOf(ADVICE)],
    ['as a PDF of short pages', () => pdfOf(wrapped(ADVICE, 60), { font: StandardFonts.Courier, linesAPage: 7 })],
    ['as a PDF with a run a cell', () => pdfOf(ADVICE, { font: StandardFonts.TimesRoman, byCell: true })],
    ['as a PDF drawn by columns', () => pdfOf(ADVICE, { byCell: true, byColumn: true })],
  ])('read the same %s', async (_, make) => {
    const { ledger, draft } = await recorded(await make(), ALDER);
    expect(draft).toMatchObject({ filing: '31-04', issued: '2031-09-12', problems: [] });
    expect(await ratesOn(ledger, DAY, CHOSEN)).toEqual(RATES);
  });

  test('in a PDF, each figure has its page', async () => {
    const { draft } = await recorded(await pdfOf(ADVICE, { linesAPage: 25 }), ALDER);
    expect(draft.text).toContain('base: 24.00 # page 2');
  });

  test.each([
    ['a wrong total', '$0.50100', '$0.50200', ['40CS'], /block 2 add up to 0.50100, but the total is 0.50200/],
    ['a garbled figure', '$0.42000', '$0.42O00', ['09IS'], /"\$0.42O00" is not a figure/],
    ['a placeholder', '$24.00', '$xx.xx', ['09CS', '09IS'], /is not a figure/],
    ['a lost cell', '$0.50000 $0.00400', '$0.50400', ['09CS'], /has 3 figures/],
    ['a lost figure', ' $0.31000', '', ['40CS', '40IS'], /figure was not found/],
    ['a lost block', /Block 2: Next 15,000\n.*\n/, '', ['40CS'], /Block 2 is missing/],
    ['a lost last block', /Block 3.*\$0.39000\n/, '', ['40IS'], /No block follows/],
    ['a lost row', /Industrial.*\n/, '', ['09IS'], /no table was found/],
    ['a speck after a row', '$0.77300', '$0.77300 e', ['09IS'], /"e" may limit/],
    ['a figure broken in two', '$0.31000', '$0.31\n250', ['40CS', '40IS'], /run on/],
    ['another unit', '(per month): $24', '(per quarter): $24', ['09CS', '09IS'], /does not say what it is billed per/],
    ['a season', 'Firm Service Storage', 'Winter Storage', ['40CS', '40IS'], /for a season/],
  ])('%s is listed by class, and that class is not billed', async (_, right, wrong, classes, reason) => {
    const { ledger, draft } = await recorded(
      ADVICE.replace(right, () => wrong),
      ALDER,
    );
    const problems = draft.problems.filter((problem) => problem.class !== null);
    expect([...new Set(problems.map((problem) => problem.class))]).toEqual(classes);
    expect(problems[0].reason).toMatch(reason);
    const bill = ledger.bill({ class: classes[0], from: DAY, to: '2031-10-31', therms: 10, mddv: 1 });
    expect((await refusalOf(bill)).message).toContain('unread');
    for (const [name, rate] of Object.entries(await ratesOn(ledger, DAY, CHOSEN))) {
      if (!classes.includes(name.split(' ')[0]) || !rate.startsWith('unknown')) expect(rate).toBe(RATES[name]);
    }
  });

  test('a table whose heading is lost is reported', async () => {
    const { problems } = await draftIn(await ledgerWith(), ADVICE.replace('RATE SCHEDULE 7\n', ''), ALDER);
    expect(problems.map(({ place }) => place)).toEqual(['line 17', 'line 19', 'line 66']);
  });

  test('what the file does not say is asked for, and flags override what it does', async () => {
    const ledger = await ledgerWith();
    const bare = 'RATE SCHEDULE 1\nCustomer Charge: $9.00\n';
    expect((await refusalOf(draftIn(ledger, bare))).message).toContain('Add book and filing and issued and effective');
    const given = { ...ALDER, filing: 'A', title: 'New: #1', issued: '2031-01-02', effective: '2032-02-03' };
    expect((await recorded(ADVICE, given, ledger)).draft).toMatchObject(given);
    expect(await ratesOn(ledger, '2032-02-03', CHOSEN)).toEqual(RATES);
    expect(await refusalOf(draftIn(ledger, ADVICE, { issued: 'soon' }))).toMatchObject({ field: 'issued' });
  });
});

describe("next year's sheet for the shipped book", () => {
  test('replaces the rates, renews their lifetimes, and leaves no old alternative to bill from', async () => {
    const { ledger, draft } = await recorded(shippedClassSheet(), {}, await shippedLedger());
    expect(draft).toMatchObject({ book: 'nw-natural-or', problems: [] });
    const period = { class: '31CSF', from: '2021-11-30', to: '2021-12-31', therms: 3000 };
    // 330 + 2,500 × 0.68 + 500 × 0.67, and 3,000 × 0.11 or 100 × 1.60.
    expect(await ledger.bill(period)).toMatchObject({ total: '2695.00', certainty: 'filed' });
    expect((await ledger.bill({ ...period, mddv: 100, options: { pipeline: 'peak' } })).total).toBe('2525.00');
    for (const options of [{ commodity: 'winter' }, { 'prior-service': 'transportation' }]) {
      expect((await ratesOn(ledger, '2021-12-01', options, ['31CSF']))['31CSF volumetric']).toMatch(/^unknown/);
    }
    const certaintyOn = async (on: string) => (await ledger.rates({ on, classes: ['31CSF'] })).certainty;
    expect([await certaintyOn('2022-10-31'), await certaintyOn('2022-11-01')]).toEqual(['filed', 'stale']);
  });

  test("has the book's names in an empty ledger too, and misses a charge that the book has", async () => {
    const { ledger, draft } = await recorded(shippedClassSheet().replace(/Customer Charge.*\n/, ''));
    expect(draft.problems).toMatchObject([{ class: '31CSF', charge: 'customer' }]);
    expect(await ratesOn(ledger, '2021-11-01')).toEqual({
      '31CSF customer': 'unknown per month',
      '31CSF volumetric': '0.68000 to 2500, 0.67000 per therm',
      '31CSF pipeline-volumetric': '0.11000 per therm',
    });
  });
});

test('of a compilation, the latest advice is drafted unless another is named', async () => {
  const both = shippedClassSheet({ advice: '22-90', year: 2022, customer: '$340.00' }) + shippedClassSheet();
  const ledger = await ledgerWith();
  const latest = await draftIn(ledger, both, ALDER);
  expect(latest).toMatchObject({ filing: '22-90', issued: '2022-10-05', effective: '2022-11-01' });
  expect(latest.problems[0].reason).toContain('as filing 21-90');
  expect(latest.text).not.toContain('330.00');
  const earlier = await draftIn(ledger, both, { ...ALDER, filing: '21-90' });
  expect(earlier).toMatchObject({ effective: '2021-11-01', problems: [] });
  expect(earlier.text).toContain('base: 330.00');
});

test.each([
  ['Forty-Second Revision of Sheet 2-1', 42],
  ['Thirtieth Revised Sheet No. 2-1', 30],
  ['Twenty\nFirst Revision of\nSheet 2-1', 21],
  ['One Hundred Twelfth Revised Page 2-1', 112],
  ['14th Revision of Sheet 2-1 Cancels 13th Revision of Sheet 2-1', 14],
  ['Ninteenth Revision of Sheet 2-1', 'unknown'],
])('%j is revision %s', (text, revision) => {
  expect(revisionsIn(text)).toEqual([{ number: '2-1', revision }]);
});

describe('a file that cannot be read', () => {
  const pdfWith = async (change: (pdf: PDFDocument) => unknown) => {
    const pdf = await PDFDocument.create();
    pdf.addPage().drawRectangle({ width: 50, height: 50 });
    change(pdf);
    return pdf.save({ useObjectStreams: false });
  };
  const lock = ({ context }: PDFDocument) => {
    const [O, U, id] = ['ab', 'cd', 'ef'].map((byte) => PDFHexString.of(byte.repeat(32)));
    context.trailerInfo.Encrypt = context.register(context.obj({ Filter: 'Standard', V: 1, R: 2, P: -4, O, U }));
    context.trailerInfo.ID = context.obj([id, id]);
  };

  test.each([
    ['no-text', /scanned/, () => pdfWith(() => undefined)],
    ['encrypted', /password/, () => pdfWith(lock)],
    ['too-large', /1001 pages/, () => pdfWith((pdf) => Array.from({ length: 1000 }, () => pdf.addPage()))],
    ['too-large', /32 Mi?B/, () => Buffer.alloc(33 * 1024 ** 2)],
    ['too-large', /2000 sheets/, () => 'RATE SCHEDULE 1\n'.repeat(2001)],
    ['damaged-file', /damaged/, async () => (await pdfOf(ADVICE)).subarray(0, 300)],
    ['no-rates', /no rate could be read/, () => 'RATE SCHEDULE 1\nGas is sold to homes.'],
    ['empty-file', /empty/, () => ''],
  ])('is refused as %s: %s', async (code, message, make) => {
    const refusal = await refusalOf(draftIn(await ledgerWith(), await make(), ALDER));
    expect(refusal).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test("a figure that runs off the page's edge is not taken for a shorter one", async () => {
    const text = 'RATE SCHEDULE 1\nDaily Charge (per day): $1.00\nCustomer Charge (per month): $1234.5678901234';
    const given = { ...ALDER, filing: 'A', issued: DAY, effective: DAY };
    const { draft } = await recorded(await pdfOf(text, { width: 170 }), given);
    expect(draft.problems).toMatchObject([{ class: '1', charge: 'customer' }]);
  });
});

test('an ordinal with a dash for its hyphen is read whole', () => {
  expect(revisionsIn('Twenty–Third Revision of Sheet 2-1')).toEqual([{ number: '2-1', revision: 23 }]);
});

test.each([
  ['RATE SCHEDULE 27\nEffective: November 31, 2021\n', '27', 'which is no date'],
  ['RATE SCHEDULE 27\nFIRM SALES SERVICE CHARGES (03CSF)\n', '03CSF', "sheet's heading is lost"],
])('a sheet that starts %j is left out, not guessed at', async (start, code, reason) => {
  const text = `${start}Customer Charge (per month): $8.00\n`;
  const given = { filing: '21-99', issued: '2021-10-01', effective: '2021-11-01' };
  expect((await draftIn(await shippedLedger(), text, given)).problems).toContainEqual(
    expect.objectContaining({ class: code, charge: 'customer', reason: expect.stringContaining(reason) }),
  );
});
