import type { Route } from 'playwright-core';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { upload } from './books';
import {
  enter,
  expectAccessible,
  field,
  inBrowser,
  mainText,
  open,
  press,
  serve,
  settled,
  show,
  readText,
} from './browser';
import { accept, choose, openAsAna, SCREENS, write } from './working';

const DROP = 'Sheet, rate table or history';

const SHEET = `ALDER GAS
Original Sheet 7-1
Issued September 12, 2025   Effective with service on
Advice No. 25-04   and after October 1, 2025
RATE SCHEDULE 7
HOME SERVICE
Customer Charge: $11.50 per month
Volumetric Charge: $0.61000 per therm
Reconnection costs $45.00 after hours.
`;

const HISTORY = 'month,gas cost per therm\n2023-01,0.41000\n2023-02,0.43000\n2023-03,0.39000\n';
const PROPOSAL = filing('more', '2026-03-01', [set('base', '0.56000')], { issued: '2026-01-05', status: 'proposed' });

async function billTotal(ledger, code: string, from: string, to: string) {
  return (await ledger.bill({ class: code, from, to, therms: '100' })).total;
}

inBrowser('recording from the page', () => {
  describe.each(SCREENS)('%s', (_, screen) => {
    test('an empty ledger takes a sheet, mended beside its source', async () => {
      const ledger = await ledgerWith();
      const page = await openAsAna(ledger, '', screen);
      expect(await readText(page.locator('h1'))).toBe('Add a filing');
      await expectAccessible(page);
      await field(page, DROP).setInputFiles(upload(SHEET, 'alder.txt'));
      await enter(page, 'Book', 'alder-gas');
      expect(await readText(page.getByRole('list', { name: 'Not read' }))).toContain('Line 9');

      const rate = page.getByLabel(/^Volumetric charge.*, 7 /);
      await rate.fill('0.6l');
      expect(await readText(page.locator('.source .chosen'))).toContain('Volumetric Charge: $0.61000');
      await rate.blur();
      expect(await mainText(page)).toMatch(/1 fault to mend.*Volumetric charge.*a figure/);
      expect(await rate.getAttribute('aria-invalid')).toBe('true');
      await expectAccessible(page);
      await rate.fill('$0.62');
      await rate.blur();
      expect(await mainText(page)).toMatch(/Dry run.*\$0\.62/);
      await expectAccessible(page);
      expect(await ledger.books()).toEqual([]);

      await accept(page, 'Not in source');
      expect(await write(page, 'Record')).toBe('Recorded filing 25-04');
      // 11.50 + 100 × 0.62
      expect(await billTotal(ledger, '7', '2025-10-01', '2025-10-31')).toBe('73.50');
      expect(await ledger.documents()).toMatchObject({ book: 'alder-gas', documents: [{ name: 'alder.txt' }] });
      expect(await mainText(page)).toMatch(/25-04.*Approved.*ana/);
    });

    test('a history is recorded whole, once the page is told its class', async () => {
      const ledger = await ledgerWith([RATE_CASE]);
      const page = await openAsAna(ledger, 'add', screen);
      await field(page, DROP).setInputFiles(upload(HISTORY));
      expect(await mainText(page)).toContain('“Class”');
      await expectAccessible(page);
      await enter(page, 'Class', 'R');
      await enter(page, 'Charge', 'volumetric');
      await enter(page, 'Component', 'commodity');
      await choose(page, 'Filing to look at', '1');
      await page.getByLabel(/^Commodity · Volumetric charge, R/).fill('0.44000');
      await page.keyboard.press('Enter');
      await expectAccessible(page);
      expect(await write(page, 'Record')).toBe('Recorded 3 filings');
      // 10.00 + 100 × (0.50 + 0.44), and then + 0.39
      expect(await billTotal(ledger, 'R', '2023-01-31', '2023-02-28')).toBe('104.00');
      expect(await billTotal(ledger, 'R', '2023-02-28', '2023-03-31')).toBe('99.00');
    });

    test("next month's table adds its new date, and offers a changed figure as a correction", async () => {
      const ledger = await ledgerWith([RATE_CASE]);
      const { filings } = await ledger.draft({ text: HISTORY }, { class: 'R', component: 'commodity' });
      await ledger.record(filings.map(({ name, text }) => ({ name, text })));
      const page = await openAsAna(ledger, 'add', screen);
      await field(page, DROP).setInputFiles(upload(`${HISTORY.replace('0.43000', '0.44000')}2023-04,0.38000\n`));
      await enter(page, 'Class', 'R');
      expect(await mainText(page)).toMatch(/2 dates already on record[^]*Typical bills[^]*\$98\.00/);
      await expectAccessible(page);
      await press(page, 'Correct…');
      await press(page, 'Correct');
      expect(await billTotal(ledger, 'R', '2023-01-31', '2023-02-28')).toBe('104.00');
    });

    test('a filing file is recorded, decided, corrected and given its source', async () => {
      const ledger = await ledgerWith([RATE_CASE]);
      const page = await openAsAna(ledger, 'add', screen);
      await field(page, DROP).setInputFiles(upload(JSON.stringify(PROPOSAL), 'more.json'));
      expect(await write(page, 'Record')).toBe('Recorded filing more');

      await show(page, 'decide');
      await choose(page, 'Filing', 'more');
      await enter(page, 'New effective date', '2026-04-01');
      expect(await mainText(page)).toMatch(/Dry run.*Apr 1, 2026.*\+\$0\.06000/);
      await expectAccessible(page);
      await press(page, 'Approve…');
      await press(page, 'Cancel');
      expect((await ledger.filing({ filing: 'more' })).status).toBe('proposed');
      expect(await write(page, 'Approve')).toBe('Filing more is approved');

      await show(page, 'correct');
      await choose(page, 'Filing', 'more');
      await enter(page, 'Base · Volumetric charge, R · Residential', '0.65000');
      expect(await mainText(page)).toMatch(/Dry run.*0\.56000.*0\.65000/);
      expect(await page.getByRole('button', { name: 'Correct…' }).isDisabled()).toBe(true);
      await enter(page, 'What was wrong', 'Two digits were swapped.');
      await expectAccessible(page);
      expect(await write(page, 'Correct')).toBe('Corrected filing more');
      // 10.00 + 100 × (0.65 + 0.40), and the old 0.50 until the date that the approval set
      expect(await billTotal(ledger, 'R', '2026-03-31', '2026-04-30')).toBe('115.00');
      expect(await billTotal(ledger, 'R', '2026-02-28', '2026-03-31')).toBe('100.00');

      await show(page, 'attach');
      await choose(page, 'Filing', 'more');
      await field(page, 'Source document').setInputFiles(upload('Base rate: $0.65000 a therm', 'more.txt'));
      expect(await mainText(page)).toContain("Figures found 1 of the filing's 1");
      await expectAccessible(page);
      expect(await write(page, 'Attach')).toBe('Attached more.txt to filing more');
    });

    test('volumes are posted, and restated only for a reason', async () => {
      const page = await openAsAna(await ledgerWith([RATE_CASE]), 'post', screen);
      const drop = (...rows: string[]) =>
        field(page, 'Tables to post').setInputFiles(
          rows.map((row, at) => upload(`month,class,therms\n${row}`, `${at}.csv`)),
        );
      await drop('2022-01,R,1000', '2022-02,R,900');
      expect(await write(page, 'Post')).toBe('Posted 2 figures');
      await drop('2022-02,R,950');
      expect(await mainText(page)).toContain('“Reason to restate”');
      await enter(page, 'Reason to restate', 'A late read.');
      expect(await mainText(page)).toMatch(/Restated 1.*900.*950/);
      await expectAccessible(page);
      expect(await write(page, 'Post')).toBe('Posted 1 figure');
    });
  });

  test("a general ledger's credit is posted as owed to customers, and an unread column of money is refused", async () => {
    const account = rule('account', { name: 'Gas', component: 'commodity', balance: '0' }, { id: 'gas' });
    const ledger = await ledgerWith([RATE_CASE, filing('account', '2022-01-01', [account])]);
    const page = await openAsAna(ledger, 'post');
    const drop = (text: string) => field(page, 'Tables to post').setInputFiles(upload(text, 'gl.csv'));
    await drop('month,account,amount,interest\n2022-01,gas,5000.00,12.50');
    expect(await mainText(page)).toContain('holds money');
    await drop('month,account,amount,DR/CR\n2022-01,gas,5000.00,CR');
    expect(await write(page, 'Post')).toBe('Posted 1 figure');
    expect((await ledger.log()).events.at(-1).data).toMatchObject({ entries: [{ figures: ['-5000.00'] }] });
  });

  test("a correction changes one class of a shared figure, a change's terms, and adds a rate", async () => {
    const rider = filing('rider', '2022-06-01', [set('storm', '0.01000', { classes: ['R', 'L'] })]);
    const ledger = await ledgerWith([RATE_CASE, rider]);
    const page = await openAsAna(ledger, 'correct?filing=rider');
    await enter(page, 'Storm · Volumetric charge, R · Residential', '0.02000');
    await press(page, 'Terms of Storm · Volumetric charge');
    await page.getByText('When it applies').click();
    await enter(page, 'Last day', '2022-08-31');
    await expectAccessible(page);
    await press(page, 'Done');
    await press(page, 'Add a rate…');
    for (const [label, value] of Object.entries({ Class: 'R', Charge: 'customer', Component: 'meter', Rate: '1.25' }))
      await enter(page, label, value);
    await press(page, 'Done');
    await enter(page, 'What was wrong', 'Three slips.');
    await write(page, 'Correct');
    // R: 11.25 + 100 × 0.92, and 0.90 once the rider ends. L: 400.00 + 100 × 0.31
    expect(await billTotal(ledger, 'R', '2022-06-30', '2022-07-31')).toBe('103.25');
    expect(await billTotal(ledger, 'R', '2022-09-30', '2022-10-31')).toBe('101.25');
    expect(await billTotal(ledger, 'L', '2022-06-30', '2022-07-31')).toBe('431.00');
  });

  test('a charge that could not be read is typed in by block', async () => {
    const ledger = await ledgerWith();
    const page = await openAsAna(ledger, 'add');
    const sheet = SHEET.replace(
      '$0.61000 per therm',
      '\nFirst 50 therms $0.70 per therm\nOver 20 therms $0.30 per therm',
    );
    await field(page, DROP).setInputFiles(upload(sheet, 'alder.txt'));
    expect(await mainText(page)).toContain('1 unknown');
    await press(page, 'Terms of Volumetric charge, set afresh');
    await enter(page, 'Tops of the blocks', '50');
    await press(page, 'Done');
    await press(page, 'Set by block');
    await page.getByLabel(/, Up to 50$/).fill('0.70');
    await page.keyboard.press('Tab');
    await page.keyboard.type('0.40\n');
    await settled(page);
    await accept(page, 'Not in source');
    await write(page, 'Record');
    // 11.50 + 50 × 0.70 + 50 × 0.40
    expect(await billTotal(ledger, '7', '2025-10-01', '2025-10-31')).toBe('66.50');
    expect(JSON.stringify(await ledger.log())).not.toMatch(/unread|Left out/);
  });

  test('a read-only server drafts a rate table, and says how to record it', async () => {
    const page = await open(`${await serve(await ledgerWith([RATE_CASE]))}/add`);
    await field(page, DROP).setInputFiles(upload('class,charge,per,effective,base\nR,customer,month,2024-01-01,12.00'));
    expect(await mainText(page)).toMatch(/This server is read-only.*1 figure read/);
    expect(await readText(page.locator('.source'))).toMatch(/^class charge per effective base .*12\.00/);
    expect(await page.getByRole('button', { name: 'Record…' }).count()).toBe(0);
  });
});

inBrowser('safe defaults in the page', () => {
  const pair = (commodity, storm) => filing('pair', '2023-01-01', [set('commodity', commodity), set('storm', storm)]);

  test('a probable mistake waits for its box, and then shows in the audit', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    const page = await openAsAna(ledger, 'add');
    await field(page, DROP).setInputFiles(upload(JSON.stringify(pair('4.1000', '0.01')), 'pair.json'));
    expect(await mainText(page)).toContain('Has the decimal point slipped?');
    expect(await page.getByRole('button', { name: 'Record…' }).isDisabled()).toBe(true);
    await expectAccessible(page);
    await accept(page, 'Slipped decimal');
    expect(await write(page, 'Record')).toBe('Recorded filing pair');
    await show(page, 'audit');
    expect(await mainText(page)).toContain('ana accepted a probable mistake (slipped-decimal)');
  });

  test('a draft cannot be recorded while its file is being read again', async () => {
    const page = await openAsAna(await ledgerWith(), 'add');
    await field(page, DROP).setInputFiles(upload(SHEET, 'alder.txt'));
    const record = (await settled(page)).getByRole('button', { name: 'Record…' });
    expect(await record.isDisabled()).toBe(false);
    const held = new Promise<Route>((resolve) => void page.route(/\/draft\?/, resolve));
    await page.getByText('What the file leaves unsaid').click();
    await field(page, 'Filing number').first().fill('25-05');
    await page.keyboard.press('Enter');
    const reading = await held;
    expect(await record.isDisabled()).toBe(true);
    await reading.continue();
    expect(await write(await settled(page), 'Record')).toBe('Recorded filing 25-05');
  });

  test('a mistyped book waits for its box', async () => {
    const page = await openAsAna(await ledgerWith([RATE_CASE]), 'add');
    await field(page, DROP).setInputFiles(upload(JSON.stringify({ ...RATE_CASE, book: 'test-gsa' }), 'case.json'));
    expect(await mainText(page)).toContain('Did you mean test-gas?');
    expect(await page.getByRole('button', { name: 'Record…' }).isDisabled()).toBe(true);
  });

  test('a correction that takes a change out waits for its box, and loses to one that came first', async () => {
    const ledger = await ledgerWith([RATE_CASE, pair('0.41', '0.01')]);
    const page = await openAsAna(ledger, 'correct?filing=pair');
    await press(page, 'Terms of Storm · Volumetric charge');
    await press(page, 'Take it out');
    await enter(page, 'What was wrong', 'There was no storm.');
    expect(await page.getByRole('button', { name: 'Correct…' }).isDisabled()).toBe(true);
    await accept(page, 'Removes changes');
    await press(page, 'Correct…');
    // The other correction is stored after the page has sent its own, so only the server can tell.
    await page.route(/corrections\?(?!.*dryRun)/, async (route) => {
      await ledger.correct([asFile(pair('0.42', '0.01'))], { reason: 'Misread', by: 'ben' });
      await route.continue();
    });
    await press(page, 'Correct');
    await page.getByText('after the correction by ben').first().waitFor();
    expect((await ledger.filing({ filing: 'pair' })).history).toMatchObject([{ step: 'record' }, { by: 'ben' }]);
  });
});

inBrowser('a slip in a decision', () => {
  test.each(SCREENS)('%s, is mended from what is on record', async (_, screen) => {
    const ledger = await ledgerWith([RATE_CASE, PROPOSAL]);
    await ledger.decide({
      filing: 'more',
      decision: 'approve',
      date: '2026-02-01',
      order: '26-1',
      effective: '2026-04-01',
    });
    const page = await openAsAna(ledger, 'decide?filing=more', screen);
    await enter(page, 'New effective date', '2026-05-01');
    await enter(page, 'What was wrong in its last decision', 'The order says May.');
    expect(await mainText(page)).toMatch(/Effective (Was: )?Apr 1, 2026 (Is: )?May 1, 2026/);
    await expectAccessible(page);
    await write(page, 'Approve');
    expect((await ledger.filing({ filing: 'more' })).history.at(-1)).toMatchObject({
      order: '26-1',
      effective: '2026-05-01',
    });
  });
});
