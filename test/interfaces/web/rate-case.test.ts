import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { upload } from './books';
import { enter, expectAccessible, field, inBrowser, mainText, press, readText } from './browser';
import { choose, download, openAsAna, SCREENS, write } from './working';

/** R's 100 customers use 100 therms a month each, and L's 10 use 500. */
const FORECAST = upload('class,block,therms,customers\nR,1,120000,100\nL,1,60000,10\nL,2,0,\nL,3,0,\n');

const LAST_YEAR = filing('last', '2025-03-01', [
  set('commodity', '0.40000', { kind: 'pga-update', due: '2026-02-28' }),
  set('storm', '0.01000', { until: '2026-02-28' }),
  set('refund', '-0.02000', { until: '2026-02-28' }),
  rule('account', { name: 'Gas costs', component: 'refund', balance: '-2400', 'term-months': 12 }, { id: 'gas' }),
]);

inBrowser('a rate case on the page', () => {
  describe.each(SCREENS)('%s', (_, screen) => {
    test('an allocation shows its impact, is saved as a proposal, and gives its exhibits', async () => {
      const ledger = await ledgerWith([RATE_CASE, filing('checked', '2026-01-01', [set('base', '0.50000')])]);
      const page = await openAsAna(ledger, 'allocate?effective=2026-03-01', screen);
      await field(page, 'Forecast').setInputFiles(FORECAST);
      await enter(page, 'Amount a year', '$8,820');
      await enter(page, 'Revenue-sensitive (%)', '2');
      await enter(page, 'Filing number', '26-01');
      expect([await field(page, 'Kind').isVisible(), await field(page, 'Last day').isVisible()]).toEqual([true, true]);
      // 8,820 / 0.98 = 9,000, over 180,000 therms, is 0.05 a therm.
      expect(await mainText(page)).toMatch(
        /by \+\$9,000\.00 a year.*Residential.*\$100\.00.*\$105\.00.*Large volume.*\$550\.00.*\$575\.00.*\$0\.05000/,
      );
      await expectAccessible(page);
      expect(await write(page, 'Save as a proposal')).toBe('Saved 26-01 as a proposal');
      expect(await ledger.filing({ filing: '26-01' })).toMatchObject({
        status: 'proposed',
        effective: '2026-03-01',
        by: 'ana',
      });
      await press(page, 'Make the exhibits');
      await expectAccessible(page);
      const { name, content } = await download(page, 'Workbook');
      expect([name, content.includes('xl/workbook.xml')]).toEqual(['26-01-exhibits.xlsx', true]);
    });

    test('an allocation on stale rates is refused, and its estimate is one click away', async () => {
      const address = 'allocate?effective=2026-03-01&amount=9000&revenueSensitive=0&method=equal-revenue';
      const page = await openAsAna(await ledgerWith([RATE_CASE, LAST_YEAR]), address, screen);
      await field(page, 'Forecast').setInputFiles(FORECAST);
      expect(await mainText(page)).toContain('Newer rates were due');
      await page.getByRole('link', { name: 'Show an estimate' }).click();
      expect(await mainText(page)).toMatch(/STALE.*Estimated total.*The new rates/);
    });

    test('a PGA asks about all that runs out, and is saved', async () => {
      const ledger = await ledgerWith([RATE_CASE, LAST_YEAR]);
      const page = await openAsAna(ledger, 'pga', screen);
      await field(page, 'Forecast').setInputFiles(FORECAST);
      await enter(page, 'Effective', '2026-03-01');
      expect(await mainText(page)).toContain('3 items still to settle');
      await enter(page, 'Revenue-sensitive (%)', '0');
      await choose(page, 'Add a cost', 'commodity');
      await enter(page, 'Amount a year', 'lots');
      expect(await readText(page.getByRole('alert'))).toMatch(/Commodity, Amount a year: .*a figure/);
      await enter(page, 'Amount a year', '');
      await page.getByText('Purchases, winter').click();
      await enter(page, 'Or the purchases', '2026-03\t60,000\t0.40\n2026-04\t60,000\t0.50');
      await choose(page, 'Add a balance', 'gas');
      await enter(page, 'Balance', '3600');
      await expectAccessible(page);
      await choose(page, 'Storm', 'end');
      // 54,000 and 3,600 over R's 120,000 therms are 0.45 and 0.03: 10 + 100 × 0.89 becomes 10 + 100 × 0.98.
      expect(await mainText(page)).toMatch(
        /Residential.*\$99\.00.*\$108\.00.*Commodity.*\$0\.45000.*Refund.*\$0\.03000/,
      );
      await expectAccessible(page);
      await press(page, 'Make the exhibits');
      expect((await download(page, 'Customer notice')).content.includes('word/document.xml')).toBe(true);
      expect(await write(page, 'Save as a proposal')).toBe('Saved pga-1 as a proposal');
      const bill = { class: 'R', from: '2026-03-31', to: '2026-04-30', therms: '100', includeProposed: true };
      expect((await ledger.bill(bill)).total).toBe('108.00');
    });
  });
});
