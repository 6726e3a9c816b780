import fc from 'fast-check';
import { filing, rule, set } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { lines } from '../rebill/support';
import { BOOK, centsOf, doubtsOf, findingsOf, money, period, taxed } from './support';

let ledger;
beforeAll(async () => (ledger = await ledgerWith(BOOK)));
const review = (text, options = {}, on = ledger) => on.review(Buffer.from(text), { class: 'R', ...options });
const USAGE = [100, 140, 260, 310, 220, 90, 40, 55];

/** One account of R, with each bill's amount from its tariff cents and its place. Line 2 is the first. */
async function account(amountOf, { title = 'Total', usage = USAGE, on = ledger, ...options } = {}) {
  const rows = usage.map((therms, at) => `a,${period(at)},${therms},${money(amountOf(centsOf('R', therms), at))}`);
  return (await review(lines(`account,from,to,therms,${title}`, ...rows), options, on)).accounts[0];
}

describe('taxes that are not on record', () => {
  test('are a steady markup, and a bill is judged by its excess over that', async () => {
    const found = await account((cents, at) => taxed(cents, 3, 3.5) + ([0, 0, 2500, 0, 0, -700][at] ?? 0));
    expect([found.markupPercent, found.owed, ...findingsOf(found)]).toEqual([
      '6.50',
      '18.00',
      '4 over-billed 25.00',
      '7 under-billed -7.00',
    ]);
  });

  test.each([
    ['too-few-bills 2,3', (cents) => taxed(cents, 5), [100, 140]],
    ['markup-too-large 2', (cents) => cents + 100_000, [100]],
    ['markup-too-large 2,3,4', (cents) => taxed(cents, 40), [100, 140, 260]],
    ['markup-negative 2,3,4', (cents) => taxed(cents, -10), [100, 140, 260]],
    ['no-steady-markup 2,3,4', (cents, at) => taxed(cents, 3 + at), [100, 140, 260]],
    ['no-steady-markup 2,3,4,5,6', (cents) => taxed(cents, 5) + 150, [100, 100, 101, 300, 500]],
    ['markup-changes 7,8,9', (cents, at) => taxed(cents, at < 5 ? 5 : 6), USAGE],
  ])('%s is said, and nobody is accused', async (doubt, amountOf, usage) => {
    const found = await account(amountOf, { usage });
    expect([findingsOf(found), doubtsOf(found)]).toEqual([[], [doubt]]);
  });

  test('can be stated, where the bills are too few', async () => {
    const found = await account((cents) => taxed(cents, 5) + 300, { usage: [100], taxPercent: '5%' });
    expect(findingsOf(found)).toEqual(['2 over-billed 3.00']);
  });

  test('cannot explain a thousand dollars beside a bill that has none', async () => {
    const found = await account((cents, at) => cents + 100_000 * at, { usage: [100, 140] });
    expect(findingsOf(found)).toEqual(['3 over-billed 1000.00']);
  });

  test('are not looked for in gas charges, or where the book has them', async () => {
    const apart = await account((cents) => taxed(cents, 5), { usage: [100], title: 'Gas Charges' });
    expect([apart.markupPercent, ...findingsOf(apart)]).toEqual([null, '2 over-billed 5.00']);
    const on = await ledgerWith([
      ...BOOK,
      filing('tax', '2022-01-01', [rule('surcharge', { name: 'Tax', percent: '2' }, { id: 'tax' })]),
    ]);
    const known = await account((cents) => taxed(cents, 5), { usage: [100, 100, 100], on });
    expect([known.total, known.owed, known.cheapest.total]).toEqual(['306.00', '9.00', '300.00']);
    expect(findingsOf(await account((cents) => cents, { title: 'Gas Charges', on }))).toEqual([]);
  });

  test.each(['Late Fee', 'Reconnect Fee', 'Adjustments ($)'])('%s in a total is no overcharge', async (title) => {
    const rows = USAGE.map((therms, at) => {
      const fee = at === 3 ? 1200 : 0;
      return `a,${period(at)},${therms},${fee ? money(fee) : ''},${money(taxed(centsOf('R', therms), 4) + fee)}`;
    });
    const [found] = (await review(lines(`account,from,to,therms,${title},Invoice Total`, ...rows))).accounts;
    expect([found.markupPercent, found.findings, found.unjudged]).toEqual(['4.00', [], []]);
  });
});

describe('the order of bills', () => {
  const HEADER = 'account,from,to,therms,Gas Charges,Invoice Total';
  const row = (at, therms = 100) =>
    `a,${period(at)},${therms},${money(centsOf('R', therms))},${money(taxed(centsOf('R', therms), 5))}`;
  const found = async (...rows) => findingsOf((await review(lines(HEADER, ...rows))).accounts[0]);

  test('a duplicate is claimed whole, wherever it is, and is no overlap', async () => {
    expect(await found(row(0), row(3), row(1), row(2), row(0))).toEqual(['6 duplicate 105.00']);
  });

  test('gaps and overlaps claim nothing', async () => {
    expect(await found(row(2), row(0), row(2, 50))).toEqual(['2 gap 0.00', '4 overlap 0.00']);
  });

  test('a cancelled bill is gone, however far off its cancel row is', async () => {
    const cancel = `a,${period(0)},-100,(150.00),`;
    const { accounts, totals } = await review(lines(HEADER, cancel, row(1), `a,${period(0)},100,150.00,`, row(0)));
    expect([accounts[0].findings, accounts[0].billed, totals.bills, totals.cancelled]).toEqual([[], '200.00', 2, 1]);
  });

  test('a row that cannot be read is counted apart, and leaves no gap', async () => {
    const rows = [row(0), `a,${period(1)},n/a,5.00,`, `a,${period(2)},100,pending,`, `a,${period(7)},-5,-14.50,`];
    const [only] = (await review(lines(HEADER, ...rows, row(3).slice(1), row(9).slice(1)))).accounts;
    expect([only.findings, doubtsOf(only)]).toEqual([[], ['bad-row 3', 'no-amount 4', 'cancelled 5']]);
  });

  test('bills from before the first rates share one reason', async () => {
    const reasons = async (...rows) => (await review(lines(HEADER, ...rows))).accounts[0].unjudged;
    const nearest = 'The nearest days with rates are from 2022-01-01.';
    expect(await reasons(row(-3), row(-2), row(-1), row(0))).toEqual([
      {
        code: 'not-priced',
        lines: [2, 3, 4],
        reason: `Class R has no rates on record for some or all of the days of these bills. ${nearest}`,
      },
    ]);
    expect(await reasons(row(-1), row(0))).toMatchObject([
      { lines: [2], reason: `Class R has no rates on record for 2021-12-12. ${nearest}` },
    ]);
  });

  test('an account that is named on its first row only is one account', async () => {
    const { accounts } = await review(lines(HEADER, row(0), row(1).slice(1), row(2).slice(1)));
    expect(accounts).toMatchObject([{ account: 'a', bills: 3, unjudged: [] }]);
  });

  test('a name that is typed in two ways is one account', async () => {
    const rows = ['Café 1', 'CAFE\u0301\u00a01'].map((name) => name + row(0).slice(1));
    expect(await found(...rows)).toEqual(['3 duplicate 105.00']);
  });

  test('a file with no bills is refused, and not called clean', async () => {
    expect((await refusalOf(review(lines(HEADER, 'Total,,,0,0,0')))).message).toContain('no gas bills');
  });

  test('an account past the limit is refused', async () => {
    expect((await refusalOf(review(lines(HEADER, ...Array(1001).fill(row(0)))))).message).toContain('1000 bills');
  });
});

describe("an account's terms", () => {
  const HEADER = 'account,site,class,from,to,therms,Amount';
  const year = (name, amount = (cents) => cents, site = '') =>
    USAGE.map((therms, at) => `${name},${site},R,${period(at)},${therms},${money(amount(centsOf('R', therms)))}`);
  const accountsOf = async (rows, options = {}) =>
    (await ledger.review(Buffer.from(lines(HEADER, ...rows)), options)).accounts.sort((a, b) =>
      a.name.localeCompare(b.name),
    );

  test.each([
    [
      [2, 3, 9],
      [null, null, 'markup-out-of-line'],
    ],
    [[12], ['markup-too-large']],
    [
      [11, 12, 13],
      [null, null, null],
    ],
    [[17, 17, 17], Array(3).fill('markup-too-large')],
  ])('markups of %j are held against each other, for one account too', async (percents, doubts) => {
    const rows = percents.flatMap((percent, at) => year(`a${at}`, (cents) => taxed(cents, percent)));
    expect((await accountsOf(rows)).map(({ unjudged }) => unjudged[0]?.code ?? null)).toEqual(doubts);
    expect((await accountsOf(rows, { account: `A${percents.length - 1}` }))[0].unjudged[0]?.code ?? null).toBe(
      doubts.at(-1),
    );
  });

  test('a row with no class, or a lone other one, is priced on the class of the rest', async () => {
    const rows = year('a');
    [rows[0], rows[3]] = [rows[0].replace(',R,', ',,'), rows[3].replace(',R,', ',L,')];
    rows[5] = `a,,L,${period(5)},90,${money(centsOf('L', 90))}`;
    const [found] = await accountsOf(rows);
    expect([findingsOf(found), doubtsOf(found)]).toEqual([[], ['class-differs 7']]);
  });

  test('a class can be given for each account, in a file that has none', async () => {
    const file = lines('account,from,to,therms,Gas Charges', `a,${period(0)},100,100.00`, `b,${period(0)},100,430.00`);
    const { totals } = await ledger.review(Buffer.from(file), { accountTerms: { 'a:class': 'R', 'b:class': 'L' } });
    expect(totals).toMatchObject({ total: '530.00', unjudged: 0, claims: 0 });
  });

  test('a site that is renamed stays one account, and meters that are not told apart are not duplicates', async () => {
    const renamed = year('a', undefined, 'Bakery').map((row, at) =>
      at < 4 ? row : row.replace('Bakery', 'The Bakery'),
    );
    expect(await accountsOf(renamed)).toMatchObject([{ name: 'a', bills: 8 }]);
    const second = USAGE.map((therms, at) => `a,,R,${period(at)},${therms + at},${money(centsOf('R', therms + at))}`);
    const [found] = await accountsOf([...year('a'), ...second]);
    expect([found.owed, ...new Set(found.unjudged.map(({ code }) => code))]).toEqual(['0.00', 'same-period']);
  });

  test('a run of bills on another option may have been elected, and is not accused', async () => {
    const fee = set('base', '3.10', { charge: 'city', per: 'month', when: { city: 'avon' } });
    const on = await ledgerWith([...BOOK, filing('fee', '2022-01-01', [fee])]);
    const found = await account((cents, at) => cents + (at > 4 ? 310 : 0), { title: 'Gas Charges', on });
    expect([findingsOf(found), doubtsOf(found)]).toEqual([[], ['option-changes 7,8,9']]);
  });

  test("an invoice's total is held against its gas charges", async () => {
    const found = async (title, cell, charges = 'Gas Charges') => {
      const rows = USAGE.map((therms, at) => {
        const gas = centsOf('R', therms);
        const total = taxed(gas, 5) + (at === 2 ? 40_000 : 0);
        return `a,${period(at)},${therms},${money(gas)},${cell(total - gas)},${money(total)}`;
      });
      const [only] = (await review(lines(`account,from,to,therms,${charges},${title},Invoice Total`, ...rows)))
        .accounts;
      return [...findingsOf(only), ...doubtsOf(only)];
    };
    expect(await found('Memo', () => 'paid')).toEqual(['4 over-billed 400.00']);
    for (const charges of ['Amount', 'Gas Cost', 'Subtotal'])
      expect(await found('Memo', () => 'paid', charges)).toEqual(['4 over-billed 400.00']);
    expect(await found('Other Charges', money)).toEqual(['total-differs 4']);
  });
});

test('accounts come in the order of the money at stake, each with its cheapest schedule', async () => {
  const sizes = fc.sample(fc.integer({ min: 1, max: 20_000 }), { seed: 15, numRuns: 60 });
  const rows = sizes.map((therms, at) => `s${at},${'RL'[at % 2]},${period(0)},${therms}`);
  const savings = sizes.map(
    (therms, at) => centsOf('RL'[at % 2], therms) - Math.min(centsOf('R', therms), centsOf('L', therms)),
  );
  const { accounts } = await review(lines('account,class,from,to,therms', ...rows));
  expect(accounts.map(({ cheapest }) => cheapest.saving)).toEqual(savings.toSorted((a, b) => b - a).map(money));
});

describe('the cheapest schedule', () => {
  test('comes with its ranking, break-even and deadline', async () => {
    const { cheapest } = await account((cents) => cents, { usage: [900, 1000], on: ledger, knownOn: '2023-01-01' });
    // R: 2 × 10 + 1,900 × 0.90. L: 2 × 400 + 1,900 × 0.30.
    expect(cheapest).toMatchObject({ class: 'L', total: '1370.00', saving: '360.00', bills: 2, days: 60 });
    expect(cheapest.breakEven).toEqual({ therms: '650', perMddv: null, cheaper: 'above' });
    expect(cheapest.ranking.map((it) => [it.class, it.total, it.isPresent])).toEqual([
      ['L', '1370.00', false],
      ['R', '1730.00', true],
    ]);
    const later = await review(lines('from,to,therms', `${period(0)},900`), { on: '2023-07-01' });
    expect(later.accounts[0].cheapest.deadline).toMatchObject({ date: '2024-06-30', filing: 'choice' });
  });

  test('is one that the usage is within the bounds of', async () => {
    const bound = (key, value) =>
      ledgerWith([
        ...BOOK,
        filing('bound', '2022-02-01', [rule('eligibility', { group: 'sales', [key]: value }, { classes: ['L'] })]),
      ]);
    const cheapestWith = async (...limit) =>
      (await account((cents) => cents, { usage: Array(12).fill(1000), on: await bound(limit[0], limit[1]) })).cheapest
        .class;
    expect(await cheapestWith('min-yearly-usage', '12000')).toBe('L');
    expect(await cheapestWith('min-yearly-usage', '12001')).toBe('R');
    expect(await cheapestWith('max-yearly-usage', '11999')).toBe('R');
  });
});
