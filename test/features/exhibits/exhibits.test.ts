import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GAS, serve } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { linesOfDocx } from '../../support/docx';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { entries, OPENED, volumes } from '../accounts/support';
import { shipped } from '../rate-case/support';
import { final, interimLedger } from '../refund/support';
import { calculator, readWorkbook, recalculate, rowsOf } from './recalculate';

function opened({ files }) {
  const [sheets, redline, workbook, notice] = files.map(({ base64 }) => Buffer.from(base64, 'base64'));
  const lines = (bytes, changes?) => linesOfDocx(bytes, changes).map((line) => line.replaceAll('\u00a0', ' '));
  const [accepted, rejected] = [lines(redline), lines(redline, 'rejected')];
  return { sheets: lines(sheets), accepted, rejected, book: readWorkbook(workbook), notice: lines(notice).join('\n') };
}

describe('Advice 20-17', () => {
  const determinants = shipped('determinants/20-17.csv');
  let ledger, answer, papers;
  beforeAll(async () => {
    ledger = await shippedLedger();
    answer = await ledger.exhibits({ filing: '20-17', determinants });
    papers = opened(answer);
  });

  test("the workbook and the notice have Exhibit C's printed bills", () => {
    const printed = `2 54.01 56.23 +4.1, 03CSF 198.28 208.72 +5.3, 03ISF 944.52 946.85 +0.2, 27 40.39 42.48 +5.2,
      31CSF 1769.41 1733.15 −2.0, 31CTF 1474.58 1531.74 +3.9, 31ISF 2736.37 2762.79 +1.0, 31ITF 2086.40 2162.26 +3.6,
      32CSF 3540.04 3581.27 +1.2, 32ISF 8471.56 8519.42 +0.6, 32CTF 2975.59 3102.44 +4.3, 32ITF 6059.98 6314.98 +4.2,
      32CSI 13843.13 13870.63 +0.2, 32ISI 14775.51 14790.71 +0.1, 32CTI 8267.28 8532.11 +3.2,
      32ITI 10314.97 10651.61 +3.3, 33TF 38250.00 38250.00, 33TI 38250.00 38250.00`
      .split(/,\s+/)
      .map((row) => row.split(' '));
    expect(rowsOf(papers.book['Bill impact']).map((row) => [row[0], row[4], row[5]])).toEqual(
      printed.map((row) => row.slice(0, 3)),
    );
    expect([...papers.notice.matchAll(/\|([+−][\d.]+)%$/gm)].map(([, percent]) => percent)).toEqual(
      printed.flatMap((row) => row[3] ?? []),
    );
    expect(papers.notice).toContain('Residential sales will rise by $2.22, or 4.1%.');
    expect(papers.notice).toContain('32CSF and 32ISF leave out these charges: pipeline volumetric, distribution');
  });

  test('every formula gives its stored value, and the proof agrees with revenue', async () => {
    const { count, wrong } = recalculate(papers.book);
    expect([count > 1000, wrong]).toEqual([true, []]);
    const without = ['pipeline-volumetric', 'distribution-capacity', 'storage'];
    const { classes } = await ledger.revenue({ determinants, on: '2020-11-01', without });
    const totals = rowsOf(papers.book['Revenue proof']).filter((row) => row[1] === 'Total');
    expect(totals.map((row) => row[3])).toEqual(classes.map(({ total }) => total));
  });

  test('the sheets are as printed, with no mark where the earlier figure is not on record', () => {
    expect(papers.sheets).toEqual(
      expect.arrayContaining([
        'NW Natural|Eleventh Revision of Sheet 2-1',
        '|Cancels Tenth Revision of Sheet 2-1',
        'Advice No. 20-17|and after November 1, 2020',
        'Volumetric charge, per therm|$0.57799|$0.00000|$0.25644|$0.10027|($0.02738)|$0.90732|(I)',
        'Customer charge, per month|$9.39|$9.39',
        'Regulatory fee|100-3|$0.00033|$0.00033|$0.00033|$0.00033|$0.00033|$0.00033',
        'Total adjustments||$0.02238|$0.02289|$0.02372|$0.02457|$0.02519|$0.02514',
      ]),
    );
    expect(papers.accepted).toEqual(papers.sheets);
    expect(papers.rejected.filter((line) => line.includes('0.40228'))).toEqual(['   first 10,000||||||$0.40228 ']);
  });

  test('an amortization goes as far as its rates are on record, and says why it stops', () => {
    const rows = rowsOf(papers.book.Amortization).filter(([name]) => name.startsWith('Non-plant'));
    expect([rows[0].slice(1, 3), rows.at(-2)[1]]).toEqual([['November 2020', '-7920000.00'], 'March 2023']);
    expect(rows.at(-1).at(-1)).toContain('No figures from April 2023');
  });

  test('20-20 tells customers of its credit', async () => {
    const made = await ledger.exhibits({ filing: '20-20', determinants, classes: ['2'] });
    const { notice, book } = opened(made);
    expect(notice).toMatch(/^Notice of a credit on gas bills/);
    // Sheet 186-1, revision 11.
    expect(notice).toContain(
      'will get a credit of $0.01403 a therm on the gas billed from January 1, 2020 through October 31, 2020. It will be on bills read from February 1, 2021 through February 28, 2021.',
    );
    expect(made.credits).toMatchObject([{ rates: ['-0.01403'], classes: expect.arrayContaining(['2', '32ISI']) }]);
    expect(rowsOf(book['Bill credits'])[0]).toContain('-0.01403');
  });

  test('a sheet has no marks against a revision that it does not cancel', () => {
    // Revision 0 of sheet 4-1 has $10.25, and revision 1 is not on record.
    expect(papers.rejected.join('\n')).not.toContain('$10.25');
  });

  test('present rates that are stale are refused, on a bill or only on a sheet', async () => {
    const refusal = { code: 'stale-rate', field: 'allowStale' };
    for (const code of ['32CSF', '4']) {
      const one = { text: `class,therms,customers\n${code},0,1` };
      expect(await refusalOf(ledger.exhibits({ filing: '24-20', determinants: one }))).toMatchObject(refusal);
    }
  });

  test.each(['15-04', '17-03', '20-20', '24-20'])(
    '%s, which has less on record, still has sound papers',
    async (id) => {
      const { sheets, accepted, book } = opened(
        await ledger.exhibits({ filing: id, determinants, classes: ['2', '32CSF'], allowStale: true }),
      );
      expect([accepted, recalculate(book).wrong]).toEqual([sheets, []]);
      expect(sheets.join('\n')).not.toMatch(/undefined|NaN|\[object|unknown|nw-natural-or|schedule-\d/);
    },
  );
});

describe('a proposal', () => {
  const on = (number, revision) => ({ sheet: { number, revision } });
  const START = {
    ...RATE_CASE,
    changes: [
      ...RATE_CASE.changes.map((change) => ({ ...change, ...on(change.component === 'base' ? 'R-1' : 'G-1', 0) })),
      set('fee', '0.01000', { ...on('A-1', 0), until: '2022-03-31' }),
      rule('surcharge', { name: 'City fee', percent: '3' }, { id: 'city', classes: ['R'], ...on('A-1', 0) }),
    ],
  };
  const PGA = filing(
    'pga',
    '2022-04-01',
    [
      set('commodity', '0.45000', { kind: 'pga-update', ...on('G-1', 1) }),
      set('gas', '0.01000', on('A-1', 1)),
      set('refund', ['-0.02000', '-0.01000', '0'], { classes: ['L'], ...on('A-1', 1) }),
      rule(
        'account',
        { name: 'gas', component: 'gas', balance: 'carried', 'term-months': 12 },
        { id: 'gas', ...on('A-1', 1) },
      ),
    ],
    { status: 'proposed', title: '=1+1 <b>&', issued: '2022-03-01', classes: { L: { name: '=HYPERLINK("x")' } } },
  );
  const determinants = { text: 'class,block,therms,customers\nR,1,60000,100\nL,1,24000,2\nL,2,48000,\nL,3,0,' };
  let ledger, answer, papers;
  beforeAll(async () => {
    ledger = await ledgerWith([START, OPENED]);
    await ledger.post([volumes('2022-01,R,,10000'), entries('2022-01,gas,,5000,')], { date: '2022-02-05' });
    answer = await ledger.exhibits({ file: asFile(PGA), determinants, utility: 'Test Gas' });
    papers = opened(answer);
  });

  test('has each of the four marks, and its redline has the figures before', () => {
    expect(papers.sheets).toEqual(
      expect.arrayContaining([
        'R|Volumetric charge, per therm|$0.45000 (I)',
        'R|Volumetric charge, per therm|$0.01000 (R)',
        'R|Volumetric charge, per therm|(D)',
        'L|Volumetric charge, per therm|($0.02000) (N)|($0.01000) (N)|$0 (N)',
        // It was 0.50 + 0.40 + 0.01 + 0.02.
        'Volumetric charge, per therm|$0.50000|$0.45000|$0.01000|$0.96000|(I)',
        'Test Gas|First Revision of Sheet R-1',
      ]),
    );
    expect(papers.accepted).toEqual(papers.sheets);
    expect(papers.rejected).toContain('Volumetric charge, per therm|$0.50000|$0.40000 |$0.03000 |$0.93000 ');
    expect(answer.warnings).toContainEqual({ code: 'unlisted-sheet', message: expect.stringContaining('R-1.') });
  });

  test('its bills and accounts are live, and agree with sums by hand', () => {
    // (10 + 50 × 0.93) × 1.03, and the same at 0.96.
    expect(papers.notice).toContain(
      'would rise by $1.54, or 2.6%. For 50.0 therms a month, it is $58.20 now and would be $59.74.',
    );
    // 90% of 5,000 − 4,000 is deferred, 200 is collected, and 1,200 earns half a percent.
    expect(rowsOf(papers.book['Account roll-forward'])[0]).toEqual(
      'gas|January 2022|1200.00|900.00|200.00|6|6.00|1906.00'.split('|'),
    );
    expect(recalculate(papers.book).wrong).toEqual([]);
    // January's 10,000 therms leave 50,000 for eleven months, at 0.02 and from April at 0.01. The new terms have no interest.
    const amortized = rowsOf(papers.book.Amortization).map((row) => row.slice(1).join('|'));
    expect(amortized.slice(0, 3)).toEqual([
      'February 2022|1906.00|0.00|90.91|6|9.53|1824.62',
      'March 2022|1824.62|0.00|90.91|6|9.12|1742.83',
      'April 2022|1742.83|0.00|45.45|0|0.00|1697.38',
    ]);
    // 1,742.83 − 11 × 45.45 − 100.
    expect(amortized.at(-1)).toBe('Balance|1142.88|0.01000|1');
    papers.book.Determinants.get('D5').value = '120000';
    expect(calculator(papers.book)('Bill impact', 'F5')).toBeCloseTo((10 + 100 * 0.96) * 1.03, 6);
  });

  test("an account is in a tariff's words", () => {
    expect(papers.sheets).toEqual(
      expect.arrayContaining(['Opening balance|Brought forward|(C)', 'Amortized by|Gas', 'Term|12 months']),
    );
  });

  test("a user's text is never a formula", () => {
    expect(papers.book['Bill impact'].get('B6')).toEqual({ value: '=HYPERLINK("x")', isText: true });
    expect(papers.notice).toContain('Advice No. pga: =1+1 <b>&.');
  });

  test('the command writes four files, and the API gives them inline and takes no path', async () => {
    const [out, path, table] = [
      scratchPath('a/papers'),
      scratchFile('pga.json', asFile(PGA).text),
      scratchFile('d.csv', determinants.text),
    ];
    const run = (...args) => ratebook(['exhibits', ...args, '--determinants', table, '--ledger', ledger.path]);
    expect((await run(path, '--out', out, '--utility', 'Test Gas')).stdout).toMatch(/R +58\.20 +59\.74/);
    expect(readdirSync(out).sort()).toEqual(['exhibits.xlsx', 'notice.docx', 'redline.docx', 'sheets.docx']);
    expect(linesOfDocx(readFileSync(join(out, 'notice.docx'))).join('\n')).toBe(papers.notice);
    writeFileSync(join(out, 'notice.docx'), 'Edited.');
    expect(await run(path, '--out', out)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
    expect((await refusalOf(ledger.exhibits({ file: path, determinants, out }))).code).toBe('output-exists');
    expect(readFileSync(join(out, 'notice.docx'), 'utf8')).toBe('Edited.');
    expect((await run(path, '--out', out, '--force')).status).toBe(0);
    expect(linesOfDocx(readFileSync(join(out, 'notice.docx')))[1]).toContain('the Company filed');
    expect(await run(path)).toMatchObject({ status: 2, stderr: expect.stringContaining('--out is missing') });
    expect(await run(path, '--out', table)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Cannot write'),
    });
    const api = await serve(ledger.path);
    const body = { file: asFile(PGA), determinants, utility: 'Test Gas' };
    expect(opened((await api.post(`${GAS}/exhibits`, body)).json).sheets).toEqual(papers.sheets);
    expect((await api.post(`${GAS}/exhibits`, { ...body, out })).status).toBe(400);
    expect((await refusalOf(ledger.exhibits({ filing: 'pga', determinants }))).code).toBe('unknown-filing');
  });
});

test('the amortization shows the level rate, which pays off a balance with its interest', async () => {
  const terms = { name: 'Storm', component: 'storm', balance: '12000', 'term-months': 12, interest: '12' };
  // The annuity on 12,000 at 1% a month is 1,066.19, over 10,000 therms a month. An even rate would be 0.10000.
  const storm = filing('storm', '2022-04-01', [set('storm', '0.10662'), rule('account', terms, { id: 'storm' })]);
  const ledger = await ledgerWith([RATE_CASE]);
  const determinants = { text: 'class,therms,customers\nR,120000,100' };
  const { book } = opened(await ledger.exhibits({ file: asFile(storm), determinants }));
  const rows = rowsOf(book.Amortization);
  expect(rows[0].join('|')).toBe('Storm|April 2022|12000.00|0.00|1066.20|12|120.00|11053.80');
  const [, , left, rate] = rows.at(-1);
  expect([rows.length, Math.round(Math.abs(Number(left))), rate]).toEqual([13, 0, '0.10662']);
  expect(recalculate(book).wrong).toEqual([]);
});

test('a sheet has the terms of an account that replaces one of fewer classes, and not the old ones', async () => {
  const storm = (balance, more) =>
    rule('account', { name: 'Storm', component: 'storm', balance, portion: '60' }, { id: 'storm', ...more });
  const opened2022 = filing('old', '2022-02-01', [set('storm', '0.01000'), storm('1200', { classes: ['R'] })]);
  const ledger = await ledgerWith([RATE_CASE, opened2022]);
  const file = asFile(filing('new', '2022-04-01', [storm('5000', { sheet: { number: 'R-1', revision: 1 } })]));
  const { sheets } = opened(
    await ledger.exhibits({ file, determinants: { text: 'class,therms,customers\nR,1200,1' } }),
  );
  expect(sheets.filter((line) => line.startsWith('Opening balance'))).toEqual([expect.stringContaining('$5,000')]);
  expect(sheets).toContainEqual(expect.stringContaining("Its share of the component's revenue|60%"));
});

test('a season that ends as the filing starts does not hide its increase', async () => {
  const winter = filing('winter', '2022-01-01', [set('winter', '0.05000', { months: [12, 1, 2] })]);
  const ledger = await ledgerWith([RATE_CASE, winter]);
  const file = asFile(filing('rise', '2022-03-01', [set('base', '0.54000')]));
  const determinants = { text: 'class,therms,customers\nR,60000,100' };
  const { notice, book } = opened(await ledger.exhibits({ file, determinants }));
  // 10 + 50 × 0.90, and the same at 0.94. February's bill of 57.50 would make it a fall.
  expect(notice).toContain(
    'will rise by $2.00, or 3.6%. For 50.0 therms a month, it is $55.00 now and will be $57.00.',
  );
  expect(notice).toContain('both bills are for the season of March 1, 2022.');
  expect(recalculate(book).wrong).toEqual([]);
});

test('interim rates keep their own papers after final rates reach back over them', async () => {
  const ledger = await interimLedger();
  await ledger.record([asFile(final())]);
  const determinants = { text: 'class,therms,customers\nR,120000,100' };
  const [interim, settled] = await Promise.all(
    ['ask', 'final'].map(async (id) => opened(await ledger.exhibits({ filing: id, determinants }))),
  );
  // 10 + 100 × (0.40 + a margin of 0.60), where the final margin is 0.56.
  expect(interim.notice).toContain('it is $100.00 now and will be $110.00.');
  expect(interim.notice).toContain('The rates are interim.');
  expect(interim.sheets.join()).not.toContain('0.56000');
  expect(settled.notice).toContain('will be $106.00.');
});
