import { DatabaseSync } from '@photostructure/sqlite';
import type { Route } from 'playwright-core';
import { firstOfMonth } from '../../../events/values/calendar';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { inventedLedger, MARKUP } from './books';
import {
  enter,
  field,
  follow,
  inBrowser,
  mainText,
  open,
  readRows,
  serve,
  show,
  readText,
  readTiles,
  visit,
} from './browser';

inBrowser('other books, and what can go wrong', () => {
  let site: string;
  beforeAll(async () => {
    site = await serve(await inventedLedger());
  });

  test('several books: the address names one, and every digit of a figure is shown', async () => {
    const page = await open(site);
    expect(page.url()).toBe(`${site}/rates?book=test-gas&class=L&on=2026-01-15`);
    expect(await mainText(page)).toContain('L · Large volume on Jan 15, 2026 Filed');
    await field(page, 'Book').selectOption('very-exact-gas');
    expect(await readTiles(page)).toEqual(['Volumetric $1,234,567.12345678901234567891 per day']);
    await show(page, 'compare');
    expect(await mainText(page)).toContain('No rate differs');
  });

  test('a proposal is split by cause, and counts elsewhere only when asked for', async () => {
    const page = await open(`${site}/compare?class=R`);
    await follow(page, 'A proposal');
    expect(await readRows(page, "Causes of the rate's change")).toEqual([
      expect.stringMatching(/^Approved, on .* \| \$0\.90000$/),
      expect.stringMatching(/\+\$0\.06000$/),
      expect.stringMatching(/^Commodity Purchased gas adjustment .* −\$0\.02500$/),
      'With 26/1 #a, on Mar 1, 2026 | $0.93500',
    ]);
    expect(await readTiles(page)).toContain('Change +$3.50 for a month of 100 therms');

    await follow(page, 'Rates');
    await enter(page, 'Date', '2026-03-01');
    expect(await readTiles(page)).toContain('Volumetric $0.90000 per therm');
    await field(page, 'Include proposals').check();
    expect(await mainText(page)).toMatch(/Proposed Uses filing 26\/1 #a, which is not approved.*\$0\.93500/);
  });

  test('a title that is a script tag shows as text, as does any other markup', async () => {
    const page = await open(`${site}/filings?class=R&includeProposed=true`);
    expect((await readRows(page, 'Filings'))[0]).toContain(`26/1 #a | ${MARKUP} | Suspended`);
    const showsAsText = async () => {
      expect(await mainText(page)).toContain(MARKUP.slice(0, 40));
      expect(await page.locator('main script, main img').count()).toBe(0);
      expect(await page.evaluate('window.injected')).toBeUndefined();
    };
    for (const link of ['26/1 #a', 'See what it would change', 'Timeline', 'Rates']) {
      await follow(page, link);
      await showsAsText();
    }
    for (const view of ['changes', 'replay'] as const) {
      await page.goto(`${site}/${view}?book=test-gas&includeProposed=true`);
      await showsAsText();
    }
    for (const path of ['filings?filing=', 'rates?class=']) {
      await page.goto(`${site}/${path}${encodeURIComponent(MARKUP)}`);
      await showsAsText();
    }
  });

  test('a filing shows its decisions and corrections', async () => {
    const page = await open(`${site}/filings?filing=${encodeURIComponent('26/1 #a')}`);
    expect((await readRows(page, 'History'))[1]).toMatch(/^Suspended \| Jan 10, 2026 \| .* Order 26-004$/);
    await page.goto(`${site}/filings?filing=case`);
    expect((await readRows(page, 'History'))[1]).toContain('The title was wrong.');
    expect(await mainText(page)).toContain('Title Mistyped Filing case');
    expect(await mainText(page)).toMatch(/What the correction of \w{3} \d+, \d{4} changed/);
  });

  test('an empty ledger says how to fill it; a later filing is noticed; a pinned link stays as it was', async () => {
    const ledger = await ledgerWith();
    const address = await serve(ledger);
    const page = await open(`${address}/timeline?class=R&on=2023-06-01`);
    expect(await mainText(page)).toContain('The ledger has no filings yet');
    await ledger.record([asFile(RATE_CASE)]);
    await page.getByText('From the book test-gas').waitFor();
    await follow(page, 'Rates');
    await follow(page, 'Link to this position');

    await ledger.record([asFile(filing('next', '2023-01-01', [set('commodity', '0.45000')]))]);
    while ((await (await fetch(`${address}/v1/books/test-gas/filings`)).json())['filings'].length < 2);
    await page.reload();
    expect(await readTiles(page)).toContain('Volumetric $0.90000 per therm');
    await follow(page, 'Show all that is on record');
    expect(await readTiles(page)).toContain('Volumetric $0.95000 per therm');
  });

  test('a list longer than a page of the API is read whole', async () => {
    const changes = Array.from({ length: 1001 }, (_, at) => set(`rider-${at}`, '0.00001'));
    const address = await serve(await ledgerWith([RATE_CASE, filing('long', '2023-01-01', changes)]));
    const page = await open(`${address}/filings?filing=long&page=21`);
    expect((await readRows(page, 'What it sets')).at(-1)).toContain('Rider 1000');

    // The link under a page's last row leads to the very next change, also where the API's page ends.
    await open(`${address}/changes?filing=long&page=20`);
    await page.getByRole('link', { name: 'Next' }).last().click();
    expect(await readRows(page, 'Changes')).toHaveLength(1);
    expect(await mainText(page)).toContain('1,001–1,001 of 1,001');
    await field(page, 'Filing').selectOption('case');
    expect(await mainText(page)).toMatch(/\d changes .*filing case/);
  });

  test('a long book opens on its latest changes, and that date gives way to any filter', async () => {
    const months = Array.from({ length: 26 }, (_, at) => firstOfMonth('2022-02-01', at));
    const filings = months.map((day, at) => filing(`m${at}`, day, [set('commodity', `0.4${10 + at}`)]));
    const page = await open(`${await serve(await ledgerWith([RATE_CASE, ...filings]))}/changes`);
    expect(await readRows(page, 'Changes')).toHaveLength(12);
    await field(page, 'Filing').selectOption('m0');
    expect(await readRows(page, 'Changes')).toEqual([expect.stringMatching(/^Feb 1, 2022/)]);
    await field(page, 'Filing').selectOption('');
    await enter(page, 'From (optional)', '');
    expect((await readRows(page, 'Changes'))[0]).toMatch(/^Jan 1, 2022/);
  });

  test('a book that was tampered with gives no rates, and the audit says where it breaks', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    const file = new DatabaseSync(ledger.path);
    file.exec("UPDATE events SET data = replace(data, '0.50000', '0.05000')");
    file.close();
    const page = await open(await serve(ledger));
    expect(await mainText(page)).toMatch(/^[^$]*No answer from the ledger[^$]*$/);
    await show(page, 'audit');
    expect(await mainText(page)).toMatch(/Broken .* Event 3 of test-gas is bad/);
  });

  test.each([
    ['rates?book=nowhere', 'No such book', 'Start again'],
    ['rates?knownOn=2020-02-30', 'must be a date', 'Start again'],
    ['timeline?at=9999', 'has only', 'Start again'],
    ['rates?class=Q', 'No such class', 'Go to the latest rates on record'],
    ['rates?on=soon&option=x', 'That cannot be answered', 'Go to the latest rates on record'],
    ['timeline?class=Q', 'No such class', 'Show all the years'],
    ['compare?from=2025-01-01&to=2024-01-01', 'is before “From”', 'Compare the latest change'],
    ['compare?proposal=none', 'No such proposal', 'See the filings'],
    ['bill?class=Q', 'No such class', 'Start a new bill'],
    ['changes?component=none', 'has no component', 'Show every change'],
    ['audit?on=1', 'must be a date', 'Audit the book as of today'],
    ['rates?knownOn=2000-01-01', 'No rate classes', 'Show all that is on record'],
    ['filings?filing=none', 'No such filing', '← All filings'],
  ])('%s says what is wrong, and offers a way out', async (path, complaint, wayOut) => {
    const page = await open(`${site}/${path}`);
    expect(await readText(page.locator('.state'))).toContain(complaint);
    await follow(page, wayOut);
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(await mainText(page)).not.toContain(complaint);
  });

  test('a slow answer says that it is loading, and is dropped once another is asked for', async () => {
    let hold;
    const held = new Promise<Route>((resolve) => (hold = resolve));
    const page = await visit(`${site}/rates`, (tab) => tab.route(/v1.*\/rates\?class=L/, hold));
    const slow = await held;
    expect(await readText(page.locator('.loading'))).toBe('Loading…');
    await field(page, 'Class').selectOption('R');
    expect(await readTiles(page)).toContain('Customer $10.00 per month');
    await slow.continue();
    expect(await slow.request().response()).toBeNull();
    expect(await readTiles(page)).toContain('Customer $10.00 per month');
  });

  test('a lost connection takes the old figures away, and can be tried again', async () => {
    const page = await open(`${site}/rates`);
    await page.context().setOffline(true);
    await field(page, 'Class').selectOption('R');
    expect(await mainText(page)).toMatch(/^[^$]*could not be reached[^$]*$/);
    await page.context().setOffline(false);
    await page.getByRole('button', { name: 'Try again' }).click();
    expect(await readTiles(page)).toContain('Customer $10.00 per month');
  });
});
