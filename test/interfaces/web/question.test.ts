import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith, shippedLedger } from '../../support/ledger';
import { upload } from './books';
import {
  enter,
  field,
  follow,
  inBrowser,
  mainText,
  open,
  readParams,
  PHONE,
  press,
  readRows,
  serve,
  settled,
  show,
  readText,
  readTiles,
  visit,
} from './browser';

const WINTER_BILL = 'bill?from=2020-12-15&to=2021-01-14&usage=129&hddNormal=600&hddActual=650';

inBrowser('the question stays as it was asked', () => {
  let site: string;
  beforeAll(async () => {
    site = await serve(await shippedLedger());
  });

  test('the address has the book, class and date, and only the reader moves them', async () => {
    const page = await open(site);
    const asked = { book: 'nw-natural-or', class: '2', on: '2020-11-01' };
    expect(readParams(page)).toEqual(asked);
    await enter(page, 'Known on (optional)', '2020-10-22');
    expect(readParams(page)).toEqual({ ...asked, knownOn: '2020-10-22' });
    await follow(page, 'Show all that is on record');
    await field(page, 'Class').selectOption('32CSF');
    for (const view of ['timeline', 'audit', 'rates'] as const) await show(page, view);
    expect(readParams(page)).toEqual({ ...asked, class: '32CSF' });
  });

  test('a date that does not exist is kept as typed, and answered with no figure', async () => {
    const page = await open(site);
    await field(page, 'Date').fill('');
    await field(page, 'Date').pressSequentially('04/31/2021\n');
    expect(await readText(page.getByRole('alert'))).toBe('04/31/2021 is not a date.');
    expect(await mainText(page)).not.toContain('$');
    await field(page, 'Date').blur();
    expect([await field(page, 'Date').inputValue(), readParams(page).on]).toEqual(['04/31/2021', '2020-11-01']);
    await enter(page, 'Date', '4/30/21');
    expect([await field(page, 'Date').inputValue(), readParams(page).on]).toEqual(['4/30/21', '2021-04-30']);
    expect(await readTiles(page)).toContain('Volumetric $0.90732 per therm');
  });

  test('a bill is never shown without the degree days of its link', async () => {
    const page = await visit(`${site}/${WINTER_BILL}`, (tab) => tab.route(/classes.*on=/, (it) => it.abort()));
    expect(await mainText(page)).toMatch(/^[^$]*could not be reached[^$]*$/);
    await page.unrouteAll();
    await press(page, 'Try again');
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$120\.33$/);
  });

  test('a server that hangs under figures already shown says so, and can be tried again', async () => {
    const page = await open(site);
    await page.route(/v1.*rates/, () => undefined, { times: 1 });
    await field(page, 'Class').selectOption('03CSF');
    await page.locator('.waiting').getByRole('button', { name: 'Try again' }).click();
    expect(await readTiles(page)).toContain('Volumetric $0.80219 per therm');
  });

  test('the bill form outlasts other tabs and views, and its button asks again', async () => {
    const page = await open(`${site}/${WINTER_BILL}`);
    await show(page, 'rates');
    await show(page, 'bill');
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$120\.33$/);
    await Promise.all([page.waitForRequest(/bills$/), press(page, 'Work out the bill')]);
  });

  test('the bill takes daily temperatures, and names its own fields in a refusal', async () => {
    const page = await open(`${site}/bill?from=2020-12-15&to=2021-01-09&usage=lots`);
    expect(await readText(page.getByRole('alert'))).toContain('“Usage”');
    await enter(page, 'Usage', '129');
    await enter(page, 'Normal degree days', '600');
    await page.getByText('Use daily temperatures instead').click();
    // 25 days at 33 °F, under a set point of 59 °F, are the 650 degree days of Schedule 195's example.
    const days = Array.from({ length: 25 }, (_, at) =>
      new Date(Date.UTC(2020, 11, 16 + at)).toISOString().slice(0, 10),
    );
    await field(page, 'Actual temperatures').setInputFiles(
      upload(['date,mean', ...days.map((day) => `${day},33`)].join('\n')),
    );
    expect(await mainText(page)).toMatch(/may be in °C.*“Weather unit”/);
    await field(page, 'Weather unit').selectOption('f');
    expect((await readTiles(page))[0]).toMatch(/^Total before.* \$120\.33$/);
  });

  test('the bill takes a count of items, a capacity release and another unit, and can refuse what is not filed', async () => {
    const rules = [
      rule('items', { items: { heater: { name: 'Heater', amount: '5.00' } } }),
      rule('credit', { name: 'Refund', rate: '-0.01', 'capacity-release-percent': '50' }, { id: 'refund' }),
      set('commodity', '0.40000', { due: '2022-03-31' }),
    ];
    const address = await serve(await ledgerWith([RATE_CASE, filing('rules', '2022-02-01', rules)]));
    const page = await open(
      `${address}/bill?class=R&from=2022-05-01&to=2022-05-31&usage=10&unit=dth&earlierTherms=1000&items=heater&allowStale=true`,
    );
    await field(page, 'The customer released capacity').check();
    await page.getByText('Rentals and services').click();
    await enter(page, 'How many: Heater', '3');
    // 10.00 + 100 × 0.90 + 3 × 5.00 − 1,000 × 0.01 × 50%
    expect((await readTiles(page))[0]).toMatch(/^Estimated total.* \$110\.00$/);
    await field(page, 'Refuse what is not filed').check();
    expect(await mainText(page)).toContain('Refused under “Refuse what is not filed”');
  });

  test('Back returns to where the page was scrolled', async () => {
    const page = await open(`${site}/rates?class=32CSF`);
    const citation = page.locator('a.citation').last();
    await citation.scrollIntoViewIfNeeded();
    const top = await page.evaluate('scrollY');
    await citation.click();
    expect(await (await settled(page)).evaluate('scrollY')).toBe(0);
    await page.goBack();
    expect(await (await settled(page)).evaluate('scrollY')).toBe(top);
    expect(top).toBeGreaterThan(500);
  });

  test('a file that is dropped outside a box is not opened by the browser', async () => {
    const page = await open(site);
    const taken = await page.evaluate(`['dragover', 'drop'].map((type) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['x'], 'x.csv'));
      return document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    })`);
    expect(taken).toEqual([false, false]);
  });

  test('no link is a dead end', async () => {
    const page = await open(`${site}/rates/?class=2&on=2020-11-01&knownOn=2014-01-01`);
    await follow(page, 'Go to the latest rates on record');
    expect(await readTiles(page)).toContain('Volumetric $0.90732 per therm');
    await show(page, 'audit');
    await follow(page, /^Missing revisions/);
    while (await page.getByText('Show more of').count()) await page.getByText('Show more of').click();
    await follow(page, /^20-17, sheet v /);
    expect(await mainText(page)).toContain('The filing issues sheet v rev. 8, “Tariff index”');
  });

  test('on a phone, a tapped bar shows its figure, and every tab is large enough to hit', async () => {
    const page = await open(`${site}/timeline`, PHONE);
    await page.locator('.step.reported').first().click();
    expect(await readText(page.locator('.readout'))).toBe('$0.99317 Nov 1, 2013 – Oct 31, 2014 Reported');
    await show(page, 'audit');
    const sides = await page
      .locator('header nav a, .tabs a')
      .evaluateAll((all) => all.flatMap((tab) => [tab.offsetWidth, tab.offsetHeight]));
    expect(Math.min(...sides)).toBeGreaterThanOrEqual(44);
  });

  test("a filing's parts are named, and never read as more rates", async () => {
    const page = await open(`${site}/filings?filing=20-17&sheet=177-2`);
    const [whole, ...parts] = await readRows(page, 'What it sets');
    expect(whole).toMatch(
      /^Corporate Activity Tax .* 2 · Residential sales \$0\.00291 per therm .* Up to 2,000 \$0\.00190 Over 2,000 \$0\.00174 /,
    );
    expect(parts).toEqual(
      Array(2).fill(expect.stringContaining('Part of Corporate Activity Tax (CAT), and not added to it')),
    );
  });

  test('the page follows the ledger: a correction, and a new book in its own unit and currency', async () => {
    const ledger = await ledgerWith([RATE_CASE, filing('pga', '2023-01-01', [set('commodity', '0.54000')])]);
    const address = await serve(ledger);
    const page = await open(`${address}/bill?class=R&from=2023-05-01&to=2023-05-31&usage=100`);
    expect(await readTiles(page)).toContain('Total $114.00');
    // With the page's timers stopped, only the feed can bring the news.
    await page.evaluate('for (let timer = setInterval(() => {}); timer > 0; timer--) clearInterval(timer)');
    await ledger.correct([asFile(filing('pga', '2023-01-01', [set('commodity', '0.45000')]))], { reason: 'A slip.' });
    await page.locator('.tiles').getByText('$105.00').waitFor();

    await page.reload();
    const changes = [set('base', '0.25', { classes: ['D'], per: 'm3' })];
    await ledger.record([
      asFile(filing('1', '2023-01-01', changes, { book: 'valley', currency: 'CAD', classes: { D: {} } })),
    ]);
    await field(page, 'Book').getByText('valley').waitFor({ state: 'attached' });
    await page.goto(`${address}/bill?class=D&usage=10`);
    expect(await readTiles(page)).toEqual(['Total CA$2.50', 'Usage 10 m³', 'Period 30 days']);
    expect(readParams(page).book).toBe('valley');
  });
});
