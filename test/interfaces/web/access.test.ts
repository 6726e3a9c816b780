import type { Page } from 'playwright-core';
import { shippedLedger } from '../../support/ledger';
import { inventedLedger } from './books';
import {
  expectAccessible,
  field,
  inBrowser,
  open,
  PHONE,
  readRows,
  serve,
  settled,
  readText,
  readTiles,
} from './browser';

const SHIPPED = [
  'rates',
  'rates?class=32CSF&on=2020-01-01',
  'rates?on=2016-01-01',
  'timeline?class=32CSF',
  'compare?class=32CSF&mddv=500',
  'bill',
  'bill?from=2020-12-15&usage=129&hddNormal=600&hddActual=650&billType=opening',
  'filings?filing=20-17&sheet=2-1',
  'audit',
  'changes?class=2',
  'replay',
  'accounts?on=2021-06-30',
  'docket?includeProposed=true',
];
const INVENTED = ['filings', 'rates?book=very-exact-gas', 'compare?class=R&proposal=26%2F1+%23a'];

/** Presses Tab until the focus is on something with this label or text. */
async function tabTo(page: Page, name: string) {
  const focused = `(({ labels, innerText }) => (labels?.[0]?.innerText ?? innerText ?? '').trim())(document.activeElement)`;
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press('Tab');
    if ((await page.evaluate(focused)) === name) return;
  }
  throw new Error(`Tab never reaches ${name}.`);
}

inBrowser('the page by keyboard, screen reader and phone', () => {
  const sites = { shipped: '', invented: '' };
  beforeAll(async () => {
    sites.shipped = await serve(await shippedLedger());
    sites.invented = await serve(await inventedLedger());
  });

  test.each([...SHIPPED.map((path) => ['shipped', path]), ...INVENTED.map((path) => ['invented', path])])(
    '%s %s passes axe and fits the screen, on a desk and on a phone',
    async (site, path) => {
      const page = await open(`${sites[site]}/${path}`);
      await expectAccessible(page);
    },
  );

  test('a phone shows the figures of one block at a time', async () => {
    const page = await open(`${sites.shipped}/rates?class=32CSF&on=2020-11-01`);
    await page.setViewportSize(PHONE);
    await field(page, 'Block').selectOption({ label: 'Over 750,000 therms' });
    expect((await readRows(page, 'Components of the volumetric charge')).at(-1)).toBe('Total | $0.28810');
  });

  test('a bill can be worked out with the keyboard alone', async () => {
    const page = await open(sites.shipped);
    await tabTo(page, 'Bills');
    expect(await page.evaluate('getComputedStyle(document.activeElement).outlineStyle')).toBe('solid');
    await page.keyboard.press('Enter');
    expect(await readText((await settled(page)).locator('h1:focus'))).toBe('Bill');
    await tabTo(page, 'Class');
    await page.keyboard.press('ArrowDown');
    await tabTo(await settled(page), 'Usage');
    await page.keyboard.type('1500\n');
    // Class 03CSF: 15 + 1,500 × 0.80219 = 1,218.285, which a float rounds down.
    expect((await readTiles(page))[0]).toMatch(/^Total.* \$1,218\.29$/);
    expect(await field(page, 'Usage').and(page.locator(':focus')).count()).toBe(1);
  });

  test('a date can be typed, and one Back undoes it', async () => {
    const page = await open(sites.shipped);
    await tabTo(page, 'Skip to the content');
    await page.keyboard.press('Enter');
    await tabTo(page, 'Date');
    await page.keyboard.type('03/15/2014\n');
    expect(await readTiles(page)).toContain('Volumetric $0.99317 per therm');
    await page.goBack();
    expect(await readTiles(page)).toContain('Volumetric $0.90732 per therm');
    expect(await field(page, 'Date').inputValue()).toBe('2020-11-01');
  });

  test("the chart's periods are links, and keep the focus once chosen", async () => {
    const page = await open(`${sites.shipped}/timeline`);
    await tabTo(page, 'Component');
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    const chosen = (await settled(page)).locator('.step[aria-current]:focus');
    expect(await chosen.locator('title').textContent()).toMatch(/2013 .* reported, \$0\.99317$/);
  });
});
