import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { expectAccessible, field, inBrowser, open, press, serve, settled, readText, visit } from './browser';

inBrowser('signing in', () => {
  const sites = { readOnly: '', writable: '' };
  beforeAll(async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    sites.readOnly = await serve(ledger);
    sites.writable = await serve(ledger, [
      ['ana', 'of-ana'],
      ['ben', 'of-ben'],
    ]);
  });

  test('a read-only server offers none', async () => {
    const page = await open(`${sites.readOnly}/#token=of-ana`);
    expect(await readText(page.getByRole('banner'))).not.toMatch(/Sign/);
  });

  test("a link's token signs in, and is in no address", async () => {
    const asked: string[] = [];
    const page = await settled(
      await visit(`${sites.writable}/#token=of-ana`, async (tab) => tab.on('request', (it) => asked.push(it.url()))),
    );
    await page.getByRole('button', { name: 'Sign out' }).waitFor();
    await page.reload();
    expect(await readText(page.locator('.account'))).toBe('ana Sign out');
    const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
    expect([page.url(), ...links, ...asked.slice(1)].join()).not.toContain('of-ana');
    await expectAccessible(page);
    await press(page, 'Sign out');
    expect(await page.evaluate('sessionStorage.length')).toBe(0);
  });

  test('a named token signs in, and a wrong one is refused', async () => {
    const page = await open(`${sites.writable}/rates`);
    await press(page, 'Sign in');
    await field(page, 'Token').fill('of-bén');
    await press(page, 'Sign in');
    expect(await readText(page.getByRole('alert'))).toContain('does not know that token');
    await expectAccessible(page);
    await field(page, 'Token').fill('of-ben');
    await field(page, 'Token').press('Enter');
    expect(await readText(page.locator('.account'))).toBe('ben Sign out');
  });

  test('the public sees rates, and is asked for a token where it needs one', async () => {
    const page = await open(`${sites.writable}/rates?class=R&on=2022-06-01`);
    await page.evaluate('sessionStorage.clear()');
    await settled(await visit(page.url()));
    expect(await readText(page.getByRole('main'))).toContain('0.90000');
    for (const view of ['timeline', 'compare']) {
      await open(`${sites.writable}/${view}?class=R&on=2022-06-01`);
      expect(await readText(page.getByRole('main'))).not.toContain('This needs a token');
    }
    await open(`${sites.writable}/filings`);
    expect(await readText(page.getByRole('main'))).toContain('This needs a token');
    await expectAccessible(page);
    await page.getByRole('main').getByRole('button', { name: 'Sign in' }).click();
    await field(page, 'Token').fill('of-ana');
    await field(page, 'Token').press('Enter');
    await page.getByText('Filing case').waitFor();
    await press(page, 'Sign out');
    expect(await readText(page.getByRole('main'))).not.toContain('Filing case');
  });
});
