import { readFileSync } from 'node:fs';
import { PDFDocument } from 'pdf-lib';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { upload } from './books';
import {
  enter,
  expectAccessible,
  field,
  follow,
  inBrowser,
  mainText,
  open,
  readParams,
  PHONE,
  readRows,
  serve,
  settled,
  show,
  readText,
  readTiles,
} from './browser';

const account = { name: 'Storm costs', component: 'storm', balance: '1200', 'term-months': 12 };
const STORM = filing(
  'storm',
  '2023-01-01',
  [
    set('storm', '0.02000', { kind: 'deferral-amortization' }),
    rule('account', account, { id: 'storm', classes: ['R'] }),
  ],
  { components: { storm: { name: 'Storm recovery' } } },
);
const pga = (rate: string) =>
  filing('pga', '2023-10-01', [set('commodity', rate, { kind: 'pga-update' })], {
    issued: '2023-09-01',
    status: 'proposed',
  });

/** R's rate is 0.90, then 0.92 with the storm, then 1.06 with a gas cost of 0.54 that is corrected to 0.45. */
async function storyLedger() {
  const ledger = await ledgerWith([RATE_CASE, STORM, pga('0.54000')]);
  await ledger.decide({ filing: 'pga', decision: 'approve', date: '2023-10-20', effective: '2023-11-01' });
  await ledger.correct([asFile(pga('0.45000'))], { reason: 'Two digits were swapped.', by: 'ana' });
  await ledger.attach('storm', {
    name: 'storm.txt',
    text: 'Cover letter\f<script>window.injected = 1</script> Storm $0.02000',
  });
  const pdf = await PDFDocument.create();
  for (const text of ['Cover letter', 'Index', 'Cost of gas $0.45000']) pdf.addPage().drawText(text);
  await ledger.attach('pga', { name: 'pga.pdf', base64: await pdf.saveAsBase64() });
  await ledger.post([{ name: 'billed.csv', text: 'month,class,therms\n2023-01,R,10000\n2023-02,R,7500' }]);
  return ledger;
}

inBrowser('following a change to its source', () => {
  let site: string;
  beforeAll(async () => {
    site = await serve(await storyLedger());
  });

  test.each([
    ['desk', undefined],
    ['phone', PHONE],
  ])('Changes are filtered by name, priced and downloaded, on a %s', async (_, screen) => {
    const page = await open(`${site}/filings`, screen);
    await show(page, 'changes');
    await field(page, 'Component').selectOption({ label: 'Storm recovery' });
    // (10,000 + 7,500) × 0.02
    expect((await readRows(page, 'Changes')).join()).toMatch(/\+\$350\.00.* 17,500 therms in Jan 2023 – Feb 2023/);
    expect(await mainText(page)).toMatch(/less than a year.* at the volumes posted in the ledger/);
    await expectAccessible(page);
    await page.getByText('Add what each change is worth').click();
    await field(page, 'Volumes').setInputFiles(upload('class,therms,customers\nR,50000,100'));
    // 50,000 × 0.02
    expect(await readRows(page, 'Changes')).toEqual([
      expect.stringMatching(/^Jan 1, 2023.*R · Residential.*Storm recovery Deferral amortization.*\+\$1,000\.00/),
    ]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download as CSV').click()]);
    const lines = readFileSync(await download.path(), 'utf8')
      .trim()
      .split(/\r?\n/);
    expect(lines.slice(1)).toEqual([expect.stringMatching(/^2023-01-01,R,.*,0\.02000,1000\.00,storm,/)]);
    if (screen) await expectAccessible(page);
  });

  test('Changes are filtered by kind, class, filing and dates, and come as a workbook', async () => {
    const page = await open(`${site}/changes`);
    const count = async () => (await readRows(page, 'Changes')).length;
    await field(page, 'Class').selectOption('R');
    await enter(page, 'From (optional)', '2023-01-01');
    expect(await count()).toBe(3);
    await field(page, 'Kind').selectOption({ label: 'Purchased gas adjustment' });
    expect(await readRows(page, 'Changes')).toEqual([expect.stringContaining('$0.40000 | $0.45000 | +$0.05000')]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download for Excel').click()]);
    expect(readFileSync(await download.path(), 'latin1')).toMatch(/^PK.*sheet1\.xml/s);
    await field(page, 'Filing').selectOption('storm');
    expect(await mainText(page)).toContain('No changes');
  });

  test.each([
    ['desk', undefined],
    ['phone', PHONE],
  ])('Replay moves the rate table, and a step opens other views and compares with now, on a %s', async (_, screen) => {
    const page = await open(`${site}/replay?class=R`, screen);
    const moved = async () => (await readRows(page, 'The rate table')).join().match(/[+−]?\$[\d.]+/g);
    expect(await mainText(page)).toMatch(
      /Step 8 of 8.*Posted: 2 volumes .* position 21\..* No rate moved on Nov 1, 2023/,
    );
    if (screen) await expectAccessible(page);
    await follow(page, 'Back');
    expect(await readText(page.locator('.subject'))).toMatch(/^Attached to pga: pga\.pdf Recorded .* position 20\./);
    await follow(page, 'Back');
    await follow(page, 'Back');
    expect(await readText(page.locator('.subject'))).toMatch(/^Corrected: pga .* positions 16 to 18\. Two digits/);
    expect(await moved()).toEqual(['$1.06000', '$0.97000', '−$0.09000']);
    await follow(page, 'First');
    expect(await mainText(page)).toContain('6 rates moved on Jan 1, 2022');
    await follow(page, 'Forward');
    expect(await moved()).toEqual(['$0.90000', '$0.92000', '+$0.02000']);
    await follow(page, 'Forward');
    expect(await mainText(page)).toMatch(/Filed: pga .*Proposed.* 1 rate moved on Oct 1, 2023/);
    await follow(page, 'Forward');
    expect(await mainText(page)).toMatch(/Approved: pga .* 1 rate moved on Nov 1, 2023/);
    if (screen) await expectAccessible(page);

    await follow(page, 'Rates');
    expect(await readTiles(page)).toContain('Volumetric $1.06000 per therm');
    await page.goBack();
    await follow(page, 'Compare with now');
    expect((await readRows(page, 'Rates that differ')).join()).toMatch(/\$1\.06000.*\$0\.97000.*−\$0\.09000/);
    if (screen) await expectAccessible(page);
  });

  test('Replay opens the accounts as they stood before a posting, and says when it leaves steps out', async () => {
    const page = await open(`${site}/replay?at=20`);
    await page.getByRole('navigation', { name: 'Open at this position' }).getByText('Accounts').click();
    expect(await mainText(page)).toMatch(/at position 20.*Storm costs/);
    expect(await mainText(page)).not.toContain('$850.00');
    const early = await open(`${site}/replay?knownOn=2023-01-01`);
    expect(await mainText(early)).toMatch(/not yet known on Jan 1, 2023 are left out/);
  });

  test('a citation opens a text at its page, as text', async () => {
    const page = await open(`${site}/rates?class=R&on=2024-01-01`);
    await follow(page, /sheet 1 .*page.2$/);
    expect(await mainText(page)).toMatch(/storm\.txt .* Page 2 of 2 .*<script>window.* Storm \$0\.02000/);
    expect(await page.evaluate('window.injected')).toBeUndefined();
    expect(await readText(page.locator('mark'))).toBe('0.02000');
    await expectAccessible(page);
    await follow(page, 'Previous');
    expect(await readText(page.locator('pre'))).toBe('Cover letter');
  });

  test.each(['rates?class=R&on=2024-01-01', 'changes?filing=pga', 'filings?filing=pga'])(
    'a citation in %s leads to the page of a PDF',
    async (path) => {
      const page = await open(`${site}/${path}`);
      const href = await page.getByRole('link', { name: /page.3$/ }).getAttribute('href');
      expect(href).toMatch(/#page=3$/);
      expect((await fetch(`${site}/${href}`)).headers.get('content-type')).toBe('application/pdf');
    },
  );

  test('a correction shows who made it, what it changed, and the date that the approval had moved', async () => {
    const page = await open(`${site}/filings?filing=pga`);
    expect((await readRows(page, 'History')).at(-1)).toMatch(/^Corrected .* ana .* swapped\. · Effective Nov 1, 2023/);
    expect(await mainText(page)).toMatch(/What the correction .* Nov 1, 2023 \S+ \$0\.97000 \S+ \$1\.06000/);
    await expectAccessible(page);
    await follow(page, 'Show what it set before this correction');
    expect(await mainText(page)).toMatch(/Superseded .* R · Residential \$0\.54000 per therm/);
  });

  test('a filing is found by a search, and its account is in words', async () => {
    const page = await open(`${site}/filings`);
    await field(page, 'Search').pressSequentially('STOR');
    expect(await readRows(page, 'Filings')).toHaveLength(1);
    await follow(page, 'storm');
    await enter(page, 'Search', 'opening balance');
    expect(await readRows(page, 'What it sets')).toEqual([
      expect.stringMatching(
        /^Deferral account: Storm costs .*Opening balance \$1,200 Amortized by Storm recovery Term 12 months/,
      ),
    ]);
  });

  test.each([
    ['desk', undefined],
    ['phone', PHONE],
  ])('Accounts draws a balance against its plan, with its months, on a %s', async (_, screen) => {
    const page = await open(`${site}/rates`, screen);
    await show(page, 'accounts');
    expect(readParams(page).on).toBe('2026-01-15');
    // 1,200 − 10,000 × 0.02 − 7,500 × 0.02, where the plan leaves ten twelfths
    expect((await readTiles(page)).slice(0, 2)).toEqual([
      'Balance $850.00 end of Feb 2023',
      'Against the plan −$150.00 over-collected',
    ]);
    expect((await readRows(page, 'Month by month')).at(-1)).toMatch(/^Feb 2023.*\$1,000\.00.*\$150\.00.*\$850\.00/);
    const heights = async (line: string) =>
      (await (await settled(page)).locator(`path.${line}`).getAttribute('d'))
        .split('L')
        .map((it) => Number(it.split(' ')[1]));
    const [balance, plan] = [await heights('balance'), await heights('plan')];
    expect([balance.length, plan.length]).toEqual([3, 13]);
    expect((balance[2] - balance[0]) / (plan[2] - plan[0])).toBeCloseTo(350 / 200);
    if (screen) await expectAccessible(page);
  });
});
