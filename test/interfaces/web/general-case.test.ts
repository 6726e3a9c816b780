import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, shippedLedger } from '../../support/ledger';
import { enter, expectAccessible, field, follow, inBrowser, mainText, open, PHONE, press } from './browser';
import { readParams, readRows, serve, settled, readText, readTiles } from './browser';
import { choose, download, openAsAna, SCREENS, write } from './working';

/** In each month of 2025, R uses 100,000 therms, and L 10,000, 20,000 and 10,000 in its blocks. */
async function postedLedger() {
  const ledger = await ledgerWith([RATE_CASE, filing('checked', '2025-01-01', [set('base', '0.50000')])]);
  const months = Array.from({ length: 12 }, (_, at) => `2025-${String(at + 1).padStart(2, '0')}`);
  const rows = months.flatMap((month) =>
    ['R,1,100000', 'L,1,10000', 'L,2,20000', 'L,3,10000'].map((it) => `${month},${it}`),
  );
  await ledger.post([{ text: ['month,class,block,therms', ...rows].join('\n') }], { date: '2025-12-31' });
  return ledger;
}

inBrowser('a general rate case on the page', () => {
  test.each(SCREENS)(
    '%s, it is designed, made interim, made final and refunded',
    async (_, screen) => {
      const ledger = await postedLedger();
      const page = await openAsAna(ledger, 'design?issued=2025-09-01&effective=2025-10-01&number=ask', screen);
      expect(await mainText(page)).toContain('the volumes are the year posted up to Dec 2025');
      await enter(page, 'Customers in R', '1,000');
      await enter(page, 'Customers in L', '10');
      await enter(page, 'Increase a year', '$86,400');
      await enter(page, 'Docket', 'G 1');
      await choose(page, 'Stage', 'filed');
      // The margins are 720,000 and 144,000, so each rises by 10%. R's 72,000 is 0.06 on 1,200,000 therms.
      expect((await readRows(page, 'Spread and design')).join()).toMatch(/\+\$72,000\.00.*\$0\.56000.*\$106\.00/);
      await enter(page, 'Customer charge of R', 'lots');
      expect(await readText(page.getByRole('alert'))).toContain("Customer charge of R: Must be the charge's new rate");
      expect(await field(page, 'Customer charge of R').getAttribute('aria-invalid')).toBe('true');
      await enter(page, 'Customer charge of R', '12.00');
      await enter(page, 'Percent for R', '12');
      // R takes all 86,400, and 24,000 of it is in the customer charge.
      expect((await readRows(page, 'Spread and design')).join()).toMatch(
        /\$0\.30000.*Residential.*\$0\.55200.*\$107\.20/,
      );
      // At 25 and 200 therms, the $2.00 and the 0.052 a therm add 3.30 and 12.40.
      expect((await readRows(page, 'Spread and design')).join()).toMatch(/\+\$3\.30 at 25%.*\+\$12\.40 at 200%/);
      expect(await readTiles(page)).toContain('The rounded rates collect $86,400.00');
      expect((await readRows(page, 'Bills'))[6]).toMatch(/\$55\.00.*\$59\.60/);
      await expectAccessible(page);
      expect(await write(page, 'Save as a proposal')).toBe('Saved ask as a proposal');

      await follow(page, 'Decide it');
      await enter(page, 'Decided on', '2025-09-20');
      await page.getByLabel(/interim/i).check();
      expect(await write(await settled(page), 'Approve')).toBe('Filing ask is approved as interim');
      await follow(page, 'Design the final rates');
      await enter(page, 'Issued', '2026-01-01');
      await enter(page, 'Effective', '2026-01-01');
      await enter(page, 'Increase a year', '36000');
      await choose(page, 'Stage', 'ordered');
      await enter(page, 'Amount for L', '0');
      expect(await write(page, 'Save as a proposal')).toBe('Saved case-1 as a proposal');
      await follow(page, 'Decide it');
      await enter(page, 'Decided on', '2026-01-01');
      expect(await write(page, 'Approve')).toBe('Filing case-1 is approved');

      await press(page, 'Make the exhibits');
      expect((await download(page, 'Workbook')).name).toBe('case-1-exhibits.xlsx');
      await follow(page, 'G 1');
      expect((await readRows(page, 'What moved the increase')).join()).toMatch(
        /As filed.*86,400.*−\$50,400.*As ordered.*36,000/,
      );
      await expectAccessible(page);
      await follow(page, 'ask');
      await follow(page, 'Work out the refund');
      await enter(page, 'Interest (%)', '0');
      // For three months R paid 0.552 for 0.53 on 100,000 therms, and $12 for $10 on 1,000 bills.
      expect(await mainText(page)).toContain('Owed to customers: $12,600.00');
      expect((await download(page, 'Download as CSV')).content.toString()).toContain('2025-11,R,4200.00');
      await enter(page, 'Effective', '2026-02-01');
      await expectAccessible(page);
      expect(await write(page, 'Save as a proposal')).toBe('Saved refund-1 as a proposal');
    },
    300_000,
  );

  test.each(SCREENS)('%s, an account is opened from Accounts', async (_, screen) => {
    const ledger = await ledgerWith([RATE_CASE, filing('storm', '2025-01-01', [set('storm', '0.01000')])]);
    const page = await openAsAna(ledger, 'accounts', screen);
    await follow(page, 'Open an account');
    await enter(page, 'Name', 'Storm costs');
    await choose(page, 'Component', 'storm');
    await enter(page, 'Balance', 'plenty');
    expect(await readText(page.getByRole('alert'))).toContain('Balance: ');
    await enter(page, 'Balance', '$12,000');
    await expectAccessible(page);
    expect(await write(page, 'Open the account')).toBe('Opened the account Storm costs');
    expect(await mainText(page)).toMatch(/Storm costs.*\$12,000/);
  });

  test('the loser of two decisions is told, and an address alone saves nothing', async () => {
    const ledger = await ledgerWith([
      RATE_CASE,
      filing('p', '2026-03-01', [set('base', '0.52000')], { status: 'proposed', issued: '2026-01-05' }),
    ]);
    const page = await openAsAna(ledger, 'decide?filing=p&decision=reject');
    await press(page, 'Reject…');
    await ledger.decide({ filing: 'p', decision: 'approve', date: '2026-01-14', by: 'ben' });
    expect(await readText(page.getByText('while you were here'))).toMatch(
      /^ben .* Approved on Jan 14, 2026. What you entered has not been recorded/,
    );
    expect(await page.getByRole('dialog').count()).toBe(0);
    await open(`${new URL(page.url()).origin}/pga?saved=99-99&number=99-99`);
    expect(await mainText(page)).not.toContain('Saved');
  });

  test('a book of reported rates opens on a day that they cover', async () => {
    const changes = [set('base', '0.50000', { per: 'therm', basis: 'reported', due: '2026-01-31' })];
    const ledger = await ledgerWith([]);
    await ledger.record([asFile(filing('table', '2026-01-01', changes, { classes: { R: {} } }))]);
    expect(readParams(await open(`${await serve(ledger)}/rates`)).on).toBe('2026-01-15');
  });

  describe('the shipped book', () => {
    let site;
    beforeAll(async () => (site = await serve(await shippedLedger())));

    test('opens on its rate case, and can be tried with no file on a server that says it is read-only', async () => {
      const page = await open(`${site}/docket`);
      expect((await readRows(page, 'Positions'))[0]).toMatch(/\$71,447,000.*\$45,847,253.*\$48,253,111/);
      await open(`${site}/design?increase=40000000`);
      await follow(page, 'Leave those charges out');
      await follow(page, /^Or try it from/);
      expect(await mainText(page)).toContain('+$40,000,000.00 a year from Dec 1, 2020');
      await open(`${site}/design?increase=40000000`);
      await follow(page, /^Or do that, and try it from/);
      expect(await mainText(page)).toContain('+$40,000,000.00 a year from Dec 1, 2020');
      await page.setViewportSize(PHONE);
      const grid = (await settled(page)).getByRole('group', { name: 'Spread and design' });
      expect(await grid.evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
      await open(`${site}/allocate?effective=2021-01-01&classes=2&revenueSensitive=0`);
      expect(await mainText(page)).toMatch(/This server is read-only.*the shipped forecast 20-17.csv/);
      // Exhibit B has 397,528,668 therms for class 2.
      await enter(page, 'Amount a year', '3975286.68');
      expect(await mainText(page)).toContain('$0.01000');
      expect(await mainText(await open(`${site}/accounts?open=true`))).toContain('This server is read-only');
    });

    test('Timeline draws an included part, and brings a tapped period into sight', async () => {
      const page = await open(`${site}/timeline?class=2&on=2020-11-01&component=schedule-180-plant`, PHONE);
      expect(await readText(page.locator('.readout'))).toContain('−$0.00114');
      await page.getByRole('table', { name: 'Periods' }).locator('th a').last().click();
      const { y } = await (await settled(page)).locator('.pair > :last-child').boundingBox();
      expect([y > -1, y < PHONE.height]).toEqual([true, true]);
      await open(`${site}/timeline?class=2&component=nothing`);
      expect(await mainText(page)).toContain('has no component “nothing”');
    });

    test('MDDV is asked only of a class that needs it, and a filing is found by a date as printed', async () => {
      const page = await open(`${site}/bill?class=32CSF&on=2020-12-01&usage=100&mddv=500`);
      expect(await field(page, 'MDDV').inputValue()).toBe('500');
      await choose(page, 'Class', '2');
      expect([await field(page, 'MDDV').count(), await page.getByRole('alert').count()]).toEqual([0, 0]);
      for (const search of ['October 23, 2020', '10/23/2020']) {
        await open(`${site}/filings?search=${search}`);
        expect(await readRows(page, 'Filings')).toEqual([expect.stringMatching(/^20-17/)]);
      }
    });
  });
});
