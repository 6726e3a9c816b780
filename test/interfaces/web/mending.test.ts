import type { Page } from 'playwright-core';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { upload } from './books';
import {
  enter,
  expectAccessible,
  field,
  follow,
  inBrowser,
  mainText,
  press,
  readRows,
  settled,
  readText,
} from './browser';
import { show } from './browser';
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
`;

const NAMED = filing('named', '2022-06-01', [set('storm-2022', '0.01000', { due: '2022-12-31' })], {
  components: { 'storm-2022': { name: 'Ice storm recovery' } },
});

/** Types into the open dialog. */
async function fill(page: Page, values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) {
    const input = page.getByRole('dialog').getByLabel(label, { exact: true });
    await input.fill(value);
    await input.blur();
    await settled(page);
  }
}

const unfold = (page: Page, title: string) => page.getByText(title, { exact: true }).click();

inBrowser('mending with no filing file', () => {
  describe.each(SCREENS)('%s', (_, screen) => {
    test('a draft gains a class code, an option, a season and a rule, and keeps them over a reload', async () => {
      const ledger = await ledgerWith();
      const page = await openAsAna(ledger, 'add', screen);
      await field(page, DROP).setInputFiles(upload(SHEET, 'alder.txt'));
      await press(page, 'Classes…');
      await fill(page, { Class: 'H', Name: 'Homes' });
      await press(page, 'Add an option');
      await fill(page, { Option: 'zone', Values: 'town, hills' });
      await expectAccessible(page);
      await press(page, 'Done');

      await press(page, 'Add a rate…');
      await fill(page, { Charge: 'volumetric', Component: 'haul', Rate: '0.05' });
      await unfold(page, 'When it applies');
      for (const month of ['Dec', 'Jan']) await field(page, month).check();
      await press(page, 'Add an option');
      await fill(page, { Option: 'zone', Value: 'hils' });
      expect(await readText(page.getByRole('dialog'))).toContain('Choose from: town, hills');
      await expectAccessible(page);
      await enter(page, 'Value', 'hills');
      await press(page, 'Done');

      await press(page, 'Add a rule…');
      await fill(page, { Name: 'City tax', Percent: '10', Charges: 'customer' });
      expect(await field(page, 'Short name').inputValue()).toBe('city-tax');
      await expectAccessible(page);
      await press(page, 'Done');

      await follow(page, 'Post');
      await page.reload();
      await follow(page, 'Add a filing');
      expect(await mainText(page)).toMatch(/alder\.txt.*You have changed the draft.*Zone: hills · in Jan, Dec/);
      await accept(page, 'Not in source');
      await write(page, 'Record');
      const billTotal = async (from: string, to: string, zone: string) =>
        (await ledger.bill({ class: 'H', from, to, therms: '100', options: { zone } })).total;
      // 11.50 + 1.15 of tax + 100 × 0.61, and 100 × 0.05 more in the hills in winter
      expect(await billTotal('2025-11-30', '2025-12-31', 'hills')).toBe('78.65');
      expect(await billTotal('2025-11-30', '2025-12-31', 'town')).toBe('73.65');
      expect(await billTotal('2025-10-01', '2025-10-31', 'hills')).toBe('73.65');
      expect(await ledger.documents()).toMatchObject({ documents: [{ name: 'alder.txt', found: 2 }] });
      await show(page, 'add');
      await page.reload();
      expect(await mainText(page)).toContain('Drop a tariff sheet');
    });

    test('mends never pass to another file, and are not given up unasked', async () => {
      const page = await openAsAna(await ledgerWith(), 'add', screen);
      await field(page, DROP).setInputFiles(upload(SHEET, 'alder.txt'));
      await press(page, 'Terms of Customer charge, set afresh');
      await press(page, 'Take it out');
      await page.getByLabel(/^Volumetric charge.*, 7 /).focus();
      expect(await readText(page.locator('.source .chosen'))).toContain('Volumetric Charge');
      const dropAnother = () => field(page, DROP).setInputFiles(upload(SHEET.replace('11.50', '12.75'), 'alder.txt'));
      const customer = page.getByLabel(/^Customer charge.*, 7 /);
      await dropAnother();
      await expectAccessible(page);
      await press(page, 'Keep them');
      expect(await customer.count()).toBe(0);
      await dropAnother();
      await press(page, 'Give them up');
      await page.reload();
      expect(await customer.inputValue()).toBe('12.75');
    });

    test('a correction changes a rule, outlasts a reload, and is told in words', async () => {
      const least = rule('minimum', { amount: '20.00' }, { classes: ['R'] });
      const ledger = await ledgerWith([RATE_CASE, { ...NAMED, changes: [...NAMED.changes, least] }]);
      const page = await openAsAna(ledger, 'correct?filing=named', screen);
      await press(page, 'Terms of Minimum bill');
      await enter(page, 'Charges', 'customer');
      await press(page, 'Done');
      await press(page, 'Terms of Ice storm recovery · Volumetric charge');
      await fill(page, { 'Successor due after': '2023-03-31', Rate: '0.02000' });
      await press(page, 'Done');
      await enter(page, 'What was wrong', 'Three slips.');
      await page.reload();
      const edits = (await readRows(page, 'Entries that would change')).join('\n');
      expect(edits).toMatch(/Ice storm recovery · Volumetric charge, Successor due after.*Dec 31, 2022.*Mar 31, 2023/);
      expect(edits).toMatch(/Minimum bill, Charges.*Not there.*customer/);
      await write(page, 'Correct');
      // The minimum is now 20.00 and the customer charge of 10.00.
      expect((await ledger.bill({ class: 'R', from: '2022-06-30', to: '2022-07-31', therms: '1' })).total).toBe(
        '30.00',
      );
    });
  });

  test('messages give dates in words, components by name, and views in place of commands', async () => {
    const page = await openAsAna(await ledgerWith([RATE_CASE, NAMED]), 'rates?class=R&on=2023-02-01');
    expect(await mainText(page)).toContain('after Dec 31, 2022 for “Ice storm recovery”');
    await enter(page, 'Date', '2001-01-01');
    expect(await mainText(page)).toContain('no rates on record for Jan 1, 2001');
    await follow(page, 'History');
    await follow(page, 'Audit');
    expect(await mainText(page)).toContain(
      'A successor to “Ice storm recovery” for class R was due after Dec 31, 2022',
    );

    await follow(page, 'Record');
    await field(page, DROP).setInputFiles(upload(JSON.stringify({ ...NAMED, title: 'Other' }), 'named.json'));
    expect(await mainText(page)).toContain('To mend it, use “Correct”.');
    const renewal = filing('next', '2023-01-01', [set('storm-2022', '0.01100')]);
    await field(page, DROP).setInputFiles(upload(JSON.stringify(renewal), 'next.json'));
    expect(await mainText(page)).toContain('“Ice storm recovery” had “Successor due after” in filing named');
  });

  test('two entries cannot take one name', async () => {
    const page = await openAsAna(await ledgerWith([RATE_CASE, NAMED]), 'correct?filing=named');
    await press(page, 'Add a rule…');
    await choose(page, 'Rule', 'items');
    for (const name of ['meter', 'meter']) {
      await press(page, 'Add an item');
      await field(page, 'Item').last().fill(name);
      await page.keyboard.press('Tab');
    }
    expect(await readText((await settled(page)).getByRole('dialog'))).toContain('meter is here already');
    expect(await field(page, 'Amount').count()).toBe(2);
  });
});
