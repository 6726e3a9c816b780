import { addDays } from '../../../events/values/calendar';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { upload } from './books';
import {
  enter,
  expectAccessible,
  field,
  follow,
  inBrowser,
  mainText,
  open,
  press,
  readRows,
  serve,
  settled,
  show,
  readTiles,
  visit,
} from './browser';
import { choose, download, SCREENS } from './working';

const DROP = 'File of bills';

/** 100 therms of class R cost 10.00 + 100 × 0.90. */
const BILLS = [
  'Acct,Plan,from,to,therms,Gas money',
  'A,Homes,2022-01-31,2022-02-28,100,100.00',
  'A,Homes,2022-02-28,2022-03-31,100,105.00',
  '<b>B</b>,Homes,2022-01-31,2022-02-28,100,130.00',
  'C,Homes,2022-01-31,2022-02-28,100,100.00',
].join('\n');

const billsFile = (...rows: string[]) => upload(['class,from,to,therms,gas charges', ...rows].join('\n'));

inBrowser('reviewing bills on the page', () => {
  let site: string;
  beforeAll(async () => {
    site = await serve(await ledgerWith([RATE_CASE]));
  });

  test.each(SCREENS)('%s, a file is read as told, its accounts ranked, and its claims made', async (_, screen) => {
    const page = await settled(await visit(`${site}/review`, (tab) => tab.setViewportSize(screen)));
    const dataTransfer = await page.evaluateHandle(`(() => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([${JSON.stringify(BILLS)}], 'year.csv'));
      return dragged;
    })()`);
    await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
    await choose(page, 'Class, where a row names none', 'L');
    await enter(page, 'Columns to ignore', 'Gas money');
    await choose(page, 'Plan', 'class');
    await choose(page, '“Homes”', 'R');
    await choose(page, 'Gas money', 'billed');
    await enter(page, 'Tax percent', '0');
    expect(await mainText(page)).toContain('$35.00 to claim on 2 accounts');
    await expectAccessible(page);
    await press(page, 'That is right');
    expect(await field(page, 'Plan').isVisible()).toBe(false);
    expect((await readRows(page, 'Accounts')).map((row) => row.split(' ')[0])).toEqual(['<b>B</b>', 'A', 'C']);
    expect(await readRows(page, 'Bills that differ')).toEqual([
      expect.stringMatching(/Line 4.*\$130\.00.*\$100\.00.*\+\$30\.00$/),
      expect.stringMatching(/Line 3.*\+\$5\.00$/),
    ]);
    const { name, content } = await download(page, 'All 2 claims');
    expect([name, content.includes('A.docx')]).toEqual(['year-claims.zip', true]);
    expect(String((await download(page, 'Every row as CSV')).content)).toMatch(/^5,C,.*,100\.00,filed,0\.00,matches/m);
    await follow(page, 'A');
    expect(await readRows(page, 'Bills that differ')).toHaveLength(1);
    await expectAccessible(page);
  });

  test('a bill on a stale rate is not priced, and its estimate is one click away', async () => {
    const page = await open(`${site}/review`);
    await field(page, DROP).setInputFiles(billsFile('R,2026-01-31,2026-02-28,100,120.00'));
    expect(await mainText(page)).toContain('Nothing is priced on a stale rate');
    await follow(page, 'Show an estimate');
    expect(await mainText(page)).toMatch(/No bill could be judged.*may be far from this/s);
  });

  test("one meter's claim is its own, and its account's terms can be set", async () => {
    const page = await open(`${site}/review`);
    const rows = ['1', '2'].map((meter) => `A,${meter},R,2022-01-31,2022-02-28,100,450.00`);
    await field(page, DROP).setInputFiles(
      upload(['account,meter,class,from,to,therms,gas charges', ...rows].join('\n')),
    );
    await follow(page, 'A / 2');
    const { content } = await download(page, "This account's claim");
    expect([content.includes('claim-A-1.docx'), content.includes('claim-A-2.docx')]).toEqual([false, true]);
    await choose(page, "This account's class", 'L');
    // $350.00 on the first meter, and $20.00 over class L's $430.00 on the second.
    expect(await mainText(page)).toContain('$370.00 to claim');
    await expectAccessible(page);
  });

  test('with the weather, a bill that it adjusts is judged', async () => {
    const season = { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.2', 'set-point': '60' };
    const ledger = await ledgerWith([RATE_CASE, filing('weather', '2022-01-01', [rule('weather', season)])]);
    const page = await open(`${await serve(ledger)}/review`);
    // 28 days that are each two degrees warmer than normal add 56 × 0.2 × $0.50.
    await field(page, DROP).setInputFiles(billsFile('R,2022-01-31,2022-02-28,100,105.60'));
    expect(await mainText(page)).toContain('No bill could be judged');
    const daily = (degrees) =>
      upload(
        [
          'date,mean temperature (F)',
          ...Array.from({ length: 365 }, (_, at) => `${addDays('2022-01-01', at)},${degrees}`),
        ].join('\n'),
      );
    await field(page, 'Normal temperatures').setInputFiles(daily(40));
    await field(page, 'Actual temperatures').setInputFiles(daily(42));
    expect(await mainText(page)).toContain('Every bill matches the tariff');
    expect(String((await download(page, 'Every row as CSV')).content)).toContain(',105.60,105.60,filed,,matches');
  });

  test.each(SCREENS)('%s, a file that cannot be read is a grid, with a list above each column', async (_, screen) => {
    const page = await open(`${site}/review`, screen);
    await field(page, DROP).setInputFiles(
      upload('class,Von,Bis,Menge,Amount,Amount\nR,2022-01-31,2022-02-28,100,7.00,112.00'),
    );
    expect(await readRows(page, 'The first rows of the file')).toEqual([
      'R | 2022-01-31 | 2022-02-28 | 100 | 7.00 | 112.00',
    ]);
    await expectAccessible(page);
    const fields = { Von: 'from', Bis: 'to', Menge: 'therms', 'Amount (column 6)': 'billed' };
    for (const [title, name] of Object.entries(fields)) await choose(page, title, name);
    await enter(page, 'Tax percent', '0');
    expect(await mainText(page)).toContain('$12.00 to claim');
  });

  test('errors that cancel out are each shown', async () => {
    const page = await open(`${site}/review`);
    await field(page, DROP).setInputFiles(
      billsFile('R,2022-01-31,2022-02-28,100,120.00', 'R,2022-02-28,2022-03-31,100,80.00'),
    );
    expect(await readTiles(page)).toEqual(['Over-billed +$20.00 on 1 bill', 'Under-billed −$20.00 on 1 bill']);
    expect(await mainText(page)).not.toContain('$0.00');
  });

  test("a file's settings stay in sight, and do not reach the next file", async () => {
    const page = await open(`${site}/review`);
    const ambiguous = billsFile('R,01/02/2022,01/03/2022,100,101.00');
    await field(page, DROP).setInputFiles(ambiguous);
    expect(await mainText(page)).toContain('“Date order”');
    await expectAccessible(page);
    await choose(page, 'Date order', 'day-first');
    await show(page, 'bill');
    await show(page, 'review');
    expect(await mainText(page)).toContain('Feb 1, 2022 – Mar 1, 2022');
    expect(await field(page, 'Date order').inputValue()).toBe('day-first');
    await field(page, DROP).setInputFiles(ambiguous);
    expect(await mainText(page)).toContain('“Date order”');
    expect(await field(page, 'Date order').inputValue()).toBe('');
  });

  test('a dropped file follows a correction', async () => {
    const rise = (rate: string) => filing('rise', '2022-02-01', [set('base', rate)]);
    const ledger = await ledgerWith([RATE_CASE, rise('0.56000')]);
    const page = await open(`${await serve(ledger)}/review`);
    await field(page, DROP).setInputFiles(billsFile('R,2022-02-28,2022-03-31,100,115.00'));
    expect(await mainText(page)).toContain('$9.00 to claim');
    await ledger.correct([asFile(rise('0.65000'))], { reason: 'Two digits were swapped.' });
    await page.getByText('Every bill matches the tariff').waitFor();
    expect(String((await download(await settled(page), 'Every row as CSV')).content)).toContain(',115.00,filed,');
  });
});
