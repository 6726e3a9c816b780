import { proposalsLedger } from './books';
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
  readText,
  readTiles,
} from './browser';

inBrowser('proposals', () => {
  let site: string;
  beforeAll(async () => {
    site = await serve(await proposalsLedger());
  });

  test("a proposal is compared on its own day, and not against today's season", async () => {
    const page = await open(`${site}/filings?filing=april&class=L`);
    await follow(page, 'See what it would change');
    expect(readParams(page)).toMatchObject({ class: 'R', to: '2026-04-01' });
    expect(await readRows(page, 'Rates that differ')).toEqual(['Volumetric charge | $0.90000 | $0.92000 | +$0.02000']);
    expect(await readTiles(page)).toContain('Change +$2.00 for a month of 100 therms');
    await enter(page, 'To', '2026-12-01');
    expect(await readRows(page, 'Rates that differ')).toEqual(['Volumetric charge | $0.95000 | $0.97000 | +$0.02000']);
  });

  test('on a phone, a later date is still compared with and without the proposal', async () => {
    const page = await open(`${site}/compare?proposal=april`, PHONE);
    await enter(page, 'To', '2026-12-01');
    expect((await readRows(page, 'Rates that differ')).join()).toMatch(/\$0\.95000.*\$0\.97000.*\+\$0\.02000/);
    expect(await field(page, 'From').inputValue()).toBe('2026-12-01');
    await expectAccessible(page);
  });

  test('a surcharge for one summer is compared in that summer', async () => {
    const page = await open(`${site}/compare?proposal=summer`);
    expect(await readRows(page, 'Rates that differ')).toEqual(['Volumetric charge | $0.90000 | $0.95000 | +$0.05000']);
    expect(await field(page, 'To').inputValue()).toBe('2022-06-01');
  });

  test('blocks that merge are compared by the usage that they bill', async () => {
    const page = await open(`${site}/compare?proposal=merge`);
    expect(await readRows(page, 'Rates that differ')).toEqual([
      'Volumetric charge, up to 1,000 therms | $0.30000 | $0.30000 | $0.00000',
      'Volumetric charge, 1,000 to 5,000 therms | $0.20000 | $0.05000 | −$0.15000',
      'Volumetric charge, over 5,000 therms | $0.10000 | $0.05000 | −$0.05000',
    ]);
    await expectAccessible(page);
  });

  test('the classes that it touches are listed, and a new one shows its rates', async () => {
    const page = await open(`${site}/compare?proposal=april`);
    await field(page, 'Proposal').selectOption('new');
    expect(await readTiles(page)).toEqual(['Volumetric $0.70000 per therm']);
    expect(await readText(page.getByRole('navigation', { name: 'Classes that it touches' }))).toContain(
      'N · Night storage (new)',
    );
  });

  test('a rejected proposal says that it was rejected', async () => {
    const text = await mainText(await open(`${site}/compare?proposal=refused`));
    expect(text).toMatch(/Rejected Filing refused was rejected.*\+\$0\.49000/);
    expect(text).not.toContain('Proposed');
  });

  test('proposed days never wear the badge of filed ones', async () => {
    const page = await open(`${site}/timeline?class=L&includeProposed=true`);
    expect((await readRows(page, 'Periods')).map((row) => row.split(' | ')[1])).toEqual(['Filed', 'Proposed']);
    await follow(page, 'Rates');
    expect(await readText(page.locator('.subject'))).toMatch(/Proposed$/);
    expect(await readText(page.locator('.coverage'))).toBe(
      'Filed Jan 1, 2022 – Dec 31, 2022 Proposed From Jan 1, 2023',
    );
  });
});
