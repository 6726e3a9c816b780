import { shippedLedger } from '../../support/ledger';
import {
  enter,
  field,
  follow,
  inBrowser,
  mainText,
  open,
  readRows,
  serve,
  settled,
  readText,
  readTiles,
} from './browser';

// The figures are those that Advice 15-04, 20-17 and 24-20 print, or are worked out from them beside the test.

inBrowser('the views of the shipped book', () => {
  let ledger;
  let site: string;
  beforeAll(async () => {
    ledger = await shippedLedger();
    site = await serve(ledger);
  });

  test('Rates opens on filed rates, and each component leads to its sheet', async () => {
    const page = await open(site);
    expect(await mainText(page)).toContain('2 · Residential sales on Nov 1, 2020 Filed');
    expect(await readTiles(page)).toEqual(['Customer $8.00 per month', 'Volumetric $0.90732 per therm']);
    expect(await readRows(page, 'Components of the volumetric charge')).toEqual(
      expect.arrayContaining([
        'Base rate base | $0.57799 | 20-17, sheet 2-1 rev. 11 | From Nov 1, 2020',
        'Decoupling schedule-190 | −$0.02523 | 20-17, sheet 190-1 rev. 10 | Nov 1, 2020 – Oct 31, 2021',
        'Total | $0.90732',
      ]),
    );
    expect(await readText(page.locator('.legend'))).toContain('Adjustments −$0.02738');
    const layerWidth = async (title: string) =>
      Number(await page.locator('.layer', { hasText: title }).locator('rect').getAttribute('width'));
    expect((await layerWidth('Base rate:')) / (await layerWidth('Cost of gas:'))).toBeCloseTo(0.57799 / 0.25644);

    await follow(page, /^20-17, sheet 2-1 /);
    expect(await page.title()).toBe('20-17 · Filings · nw-natural-or · ratebook');
    expect((await readRows(page, 'What it sets')).join()).toContain(
      '2 · Residential sales: Base rate $0.57799 per therm',
    );
  });

  test('Rates follows the class, its options and the dates, and so do reload and Back', async () => {
    const page = await open(`${site}/rates`);
    const total = async () => (await readRows(page, 'Components of the volumetric charge')).at(-1);
    await field(page, 'Class').selectOption('32CSF');
    await enter(page, 'Date', '2024-11-01');
    expect(await total()).toMatch(/^Total \| \$0\.65293 \| \$0\.62396 /);
    await enter(page, 'Date', '2020-12-01');
    const annual = 'Total | $0.40807 | $0.38844 | $0.35581 | $0.32309 | $0.29959 | $0.28810';
    expect(await total()).toBe(annual);
    await field(page, 'Pipeline').selectOption('peak');
    expect(await readTiles(page)).toContain('Pipeline peak $1.48 per therm of MDDV');
    await enter(page, 'Known on (optional)', '2020-10-22');
    expect(await mainText(page)).toMatch(/as it was known on Oct 22, 2020.*No rates on record/);

    await page.goBack();
    await page.reload();
    expect(await readTiles(page)).toContain('Pipeline peak $1.48 per therm of MDDV');
    await page.goBack();
    expect(await total()).toBe(annual);
    expect(await field(page, 'Pipeline').inputValue()).toBe('volumetric');
    expect(await field(page, 'Date').inputValue()).toBe('2020-12-01');
  });

  test('a day with no rates shows no figure, and leads to days that have some', async () => {
    const page = await open(`${site}/rates?on=2016-01-01`);
    expect(await readText(page.getByRole('alert'))).toContain('up to Oct 31, 2014 and from Nov 1, 2019');
    expect(await mainText(page)).not.toContain('$');
    await follow(page, /^Reported Nov.1,.2013/);
    expect(await readTiles(page)).toContain('Volumetric $0.99317 per therm');
  });

  test('a stale rate leads with what was last filed', async () => {
    const page = await open(`${site}/rates?class=32ISF&on=2022-06-01`);
    expect((await readTiles(page))[1]).toMatch(/^Volumetric, as last filed \$0\.39859 .* until Oct 31, 2021\.$/);
    expect(await mainText(page)).not.toContain('0.37226');
    await follow(page, 'Show an estimate');
    expect((await readTiles(page))[1]).toMatch(/^Volumetric, as last filed \$0\.39859 .* \$0\.37226\.$/);
    expect(await readText(page.getByRole('alert'))).toContain('for “Cost of gas”');
  });

  test('what is not on record is never a zero', async () => {
    const page = await open(`${site}/rates?class=32CSF&on=2020-01-01`);
    expect(await readTiles(page)).toContain('Storage unknown per therm of MDDV');
  });

  test.each([
    'rates?on=2022-01-01',
    'timeline',
    'compare?from=2021-10-31&to=2021-11-01&allowStale=true',
    'bill?from=2022-06-01&to=2022-07-01&usage=50&allowStale=true',
  ])('%s says STALE before any figure', async (path) => {
    const page = await open(`${site}/${path}`);
    const [text, alert] = [await mainText(page), await readText(page.getByRole('alert'))];
    expect(alert).toMatch(/^STALE .* may be far from/);
    expect(text.indexOf('$')).toBeGreaterThan(text.indexOf(alert));
  });

  test('a stale bill is refused, and its estimate is one click away', async () => {
    const page = await open(`${site}/bill?class=2&from=2026-01-05&to=2026-02-04&usage=100`);
    expect(await mainText(page)).not.toContain('101.47');
    await follow(page, 'Show an estimate');
    expect((await readTiles(page))[0]).toMatch(/^Estimated total before city .*, in normal weather \$101\.47$/);
  });

  test.each([
    ['class=31CSF&from=2020-11-01&to=2021-10-31&usage=24000', '$18,506.53'],
    ['class=4&from=2026-01-05&to=2026-02-04&usage=1', 'The book has been kept to Nov 1, 2024'],
    ['class=2&from=2021-06-01&to=2021-07-01&usage=1&unit=ccf&thermFactor=4', 'No piped gas'],
    ['class=2&from=2020-12-15&to=2021-01-14&usage=1&strict=true', 'Refused under'],
  ])('bill?%s shows %s', async (query, shown) => {
    expect(await mainText(await open(`${site}/bill?${query}`))).toContain(shown);
  });

  test('Timeline tells filed, reported, stale and missing years apart, and marks the filings', async () => {
    const page = await open(`${site}/timeline`);
    expect((await readRows(page, 'Periods'))[4]).toContain('STALE | unknown');
    await follow(page, 'Show an estimate');
    expect((await readRows(page, 'Periods')).slice(0, 5)).toEqual([
      'Nov 1, 2013 – Oct 31, 2014 | Reported | $0.99317',
      'Nov 1, 2014 – Oct 31, 2019 | Missing | —',
      'Nov 1, 2019 – Oct 31, 2020 | Reported | $0.86564',
      'Nov 1, 2020 – Oct 31, 2021 | Filed | $0.90732 | +$0.04168',
      // 0.57799 + 0.25644 + 0.10027 − 0.00516
      'Nov 1, 2021 – Mar 31, 2023 | STALE | $0.92954 | +$0.02222',
    ]);
    const dashes = await page.evaluate(`['filed', 'reported', 'stale'].map((it) =>
      getComputedStyle(document.querySelector('.step.' + it + ' .rate')).strokeDasharray)`);
    expect(new Set(dashes as string[]).size).toBe(3);
    expect(await page.locator('.step.missing .rate').count()).toBe(0);
    expect(await page.locator('.mark.cited text').allTextContents()).toEqual(['15-04', '20-17']);

    await page.locator('.step.reported').first().click();
    expect(await readRows(page, 'Components in the chosen period')).toContain('Base rate base | $0.43055 | 15-04');
    await field(page, 'Component').selectOption('base');
    expect((await readRows(page, 'Periods'))[3]).toContain('$0.57799');
  });

  test('Compare splits the change in a rate and in a bill by cause', async () => {
    const page = await open(`${site}/compare?class=32CSF`);
    const causes = await readRows(page, "Causes of the rate's change");
    expect([causes[0], causes.at(-1)]).toEqual(['On Oct 31, 2021 | $0.40807', 'On Nov 1, 2024 | $0.65293']);
    // 0.43366 − 0.25644
    expect(causes).toContainEqual(
      expect.stringMatching(/^Cost of gas Purchased gas adjustment · 24-20.* \+\$0\.17722$/),
    );
    await follow(page, 'Volumetric charge, block 2');
    expect((await readRows(page, "Causes of the rate's change")).at(-1)).toContain('$0.62396');

    expect(await readText(page.getByRole('alert'))).toContain('A demand figure is needed');
    await enter(page, 'MDDV', '500');
    await enter(page, 'Therms a month', '12,000');
    // 675 + 10,000 × 0.40807 + 2,000 × 0.38844 + 12,000 × 0.10027 + 500 × (0.15748 + 0.20415), and so for 2024
    expect(await readTiles(page)).toEqual([
      'On Oct 31, 2021 $6,916.64',
      'On Nov 1, 2024 $9,865.92',
      expect.stringContaining('Change +$2,949.28 for a month of 12,000 therms. Total before city'),
    ]);
    expect((await readRows(page, "Causes of the bill's change")).join()).toContain('+$2,126.64');
  });

  test("Bill gives Schedule 195's example, and asks for degree days only in their season", async () => {
    const page = await open(`${site}/bill`);
    expect(await mainText(page)).toContain('Enter the usage');
    expect(await page.getByLabel(/degree days|MDDV/).count()).toBe(0);
    await enter(page, 'Opening read', '2020-12-15');
    await enter(page, 'Usage', '129');
    await enter(page, 'Normal degree days', '600');
    expect(await field(page, 'Actual degree days').getAttribute('aria-invalid')).toBe('true');
    await enter(page, 'Actual degree days', '650');
    expect((await readRows(page, 'Lines of the bill')).slice(1)).toEqual([
      expect.stringMatching(/rate \$0\.90732 − 0\.03656 for weather .* \| 129 \| \$0\.87076 per therm \| \$112\.33$/),
      expect.stringMatching(/^Total before city .* \| \$120\.33$/),
    ]);
    // 125.04 without it, and 120.33 with it.
    expect((await readRows(page, 'Weather adjustment')).at(-1)).toMatch(/rounded \| −\$4\.71$/);
    await enter(page, 'Opening read', '2021-06-01');
    // 8.00 + 129 × 0.90732, with the hidden degree days left out
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$125\.04$/);
    expect(await mainText(page)).not.toMatch(/weather/i);
  });

  test('Bill asks for a demand where a charge needs one, and can leave out what is not on record', async () => {
    const page = await open(`${site}/bill?class=03CSF&from=2021-06-01&to=2021-07-01&usage=100`);
    expect(await field(page, 'MHDV').count()).toBe(0);
    await field(page, 'Standby').selectOption('yes');
    await enter(page, 'MHDV', '5');
    // 15 + 5 × 10.00 + 100 × 0.80219
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$145\.22$/);

    await enter(page, 'Closing read', '2020-07-01');
    await enter(page, 'Opening read', '2020-06-01');
    expect(await readText(page.getByRole('alert'))).toContain('Standby');
    await field(page, 'Standby (not on record)').check();
    // 15 + 100 × 0.75895
    expect(await mainText(page)).toMatch(/Partial Standby is left out.* Total before .*, without standby \$90\.90/);
  });

  test('Bill gives the February credit that is on record, once the one that is not is left out', async () => {
    const page = await open(`${site}/bill?from=2021-01-20&usage=100`);
    await enter(page, 'Earlier usage', '250 350');
    await field(page, 'Schedule 185 (not on record)').check();
    // 8.00 + 100 × 0.90732 − 600 × 0.01403
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$90\.31$/);
  });

  test('Replay does not count a rate that only ceases to be stale as one that moved', async () => {
    // Advice 24-20 sets the rates of Schedule 32 alone.
    const rows = await readRows(await open(`${site}/replay`), 'The rate table');
    expect(rows.filter((row) => !row.startsWith('32'))).toEqual([]);
    expect(rows).toContainEqual(expect.stringMatching(/^32CSF .* \| unknown STALE \| \$0\.65293 /));
  });

  test('Filings lists every filing, and pages through its changes', async () => {
    const page = await open(`${site}/filings`);
    const rows = await readRows(page, 'Filings');
    expect(rows).toHaveLength(10);
    expect(rows).toContainEqual(expect.stringMatching(/^20-17 \| .* \| Approved \| Oct 23, 2020 \| Nov 1, 2020 /));
    await follow(page, '20-17');
    expect((await readRows(page, 'What it sets'))[0]).toMatch(/^Customer charge, set afresh/);
    await follow(page, 'Next');
    expect(await readText(page.locator('.pager').first())).toMatch(/^51–100 of /);
  });

  test("Audit shows the findings and the chain's head", async () => {
    const page = await open(`${site}/audit`);
    const { head, events } = await ledger.verify();
    expect(await mainText(page)).toContain(`Intact ${events} events verified Head ${head}`);
    await follow(page, 'Unexplained (7)');
    expect((await readRows(page, 'Unexplained'))[0]).toMatch(
      /^20-17, sheet 32-12 .* \| 32CSF Volumetric block 6: .* 0\.00033 /,
    );
    expect(await (await settled(page)).getByRole('table').count()).toBe(1);
  });
});
