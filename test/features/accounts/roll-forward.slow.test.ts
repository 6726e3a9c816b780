import Decimal from 'decimal.js';
import fc from 'fast-check';
import { filing, set } from '../../support/filings';
import { account, bookWith, entries, monthly, OPENED, volumes } from './support';

const months = (count) =>
  Array.from({ length: count }, (_, at) => new Date(Date.UTC(2022, at)).toISOString().slice(0, 7));
const billed = (count, therms = 5000) => volumes(...months(count).map((month) => `${month},R,,${therms}`));
const simple = (parameters, more = {}) =>
  filing('open', '2022-01-01', [set('fee', '0.02000', more), account('fee', { balance: '250', ...parameters })]);

async function posted(filings, ...tables) {
  const ledger = await bookWith(...filings);
  await ledger.post(tables);
  return ledger;
}

// The reference walks the calendar a day at a time over the test's own figures, and never reads the ledger.
test('the months equal a day-by-day calculation', async () => {
  const D = Decimal.clone({ precision: 80, rounding: Decimal.ROUND_HALF_UP });
  const figure = (least, most, places) =>
    fc.integer({ min: least, max: most }).map((it) => new D(it).div(10 ** places).toFixed(places));
  const four = (each) => fc.array(each, { minLength: 4, maxLength: 4 });
  const rates = four(figure(-9000, 9000, 5));
  const cases = fc.record({
    ...{ early: rates, late: rates, commodity: figure(1, 90000, 5), day: fc.integer({ min: 1, max: 150 }) },
    ...{ balance: figure(-9e7, 9e7, 2), interest: figure(0, 1200, 2), share: figure(0, 100, 0) },
    ...{ grossUp: figure(100000, 150000, 5), base: fc.constantFrom('opening', 'average') },
    figures: fc.array(fc.tuple(four(figure(0, 9e6, 1)), figure(-9e6, 9e6, 2), figure(0, 9e8, 3)), {
      minLength: 6,
      maxLength: 6,
    }),
  });
  const holds = async ({ early, late, commodity, day, balance, interest, share, grossUp, base, figures }) => {
    const turn = new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10);
    const setBoth = ([first, ...blocks]) => [set('gas', first), set('gas', blocks, { classes: ['L'] })];
    const terms = { balance, interest, share, 'gross-up': grossUp, 'interest-on': base, tracks: 'commodity' };
    const ledger = await posted(
      [
        filing('open', '2022-01-01', [...setBoth(early), account('gas', terms)]),
        filing('turn', turn, [...setBoth(late), set('commodity', commodity)]),
      ],
      volumes(
        ...months(6).flatMap((month, at) =>
          ['R,1', 'L,1', 'L,2', 'L,3'].map((key, n) => `${month},${key},${figures[at][0][n]}`),
        ),
      ),
      entries(...months(6).map((month, at) => `${month},gas,${figures[at][1]},${figures[at][2]},`)),
    );
    let opening = new D(balance);
    const expected = months(6).map((month, at) => {
      const [therms, amount, cost] = figures[at];
      const days = Array.from(
        { length: new Date(Date.UTC(2022, at + 1, 0)).getUTCDate() },
        (_, n) => `${month}-${String(n + 1).padStart(2, '0')}`,
      );
      const line = (n, before, after) =>
        D.sum(...days.map((each) => new D(therms[n]).times(each < turn ? before : after)))
          .div(days.length)
          .toDP(2);
      const collected = D.sum(...[0, 1, 2, 3].map((n) => line(n, early[n], late[n])))
        .div(grossUp)
        .toDP(2);
      const recovered = line(0, '0.4', commodity).div(grossUp).toDP(2);
      const deferred = new D(cost).minus(recovered).times(share).div(100).toDP(2).plus(amount);
      const earning = base === 'opening' ? opening : opening.plus(deferred.minus(collected).div(2));
      const earned = earning.times(interest).div(1200).toDP(2);
      const row = {
        opening,
        deferred,
        collected,
        interest: earned,
        closing: D.sum(opening, deferred, collected.neg(), earned),
      };
      opening = row.closing;
      return { month, ...Object.fromEntries(Object.entries(row).map(([key, value]) => [key, value.toFixed(2)])) };
    });
    expect((await monthly(ledger, 'gas')).months).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(cases, holds), { seed: 13, numRuns: 20, endOnFailure: true });
}, 120_000);

test.each([
  [
    'a month of therms',
    [OPENED],
    [volumes('2022-01,R,,1', '2022-03,R,,1'), entries('2022-01,gas,,1,', '2022-02,gas,,1,')],
    'class R',
  ],
  ['a cost', [OPENED], [billed(2), entries('2022-01,gas,,1,', '2022-02,gas,5,,')], 'no cost'],
  [
    'a rate',
    [OPENED, filing('b', '2022-02-20', [set('gas', 'unknown')])],
    [billed(2), entries('2022-01,gas,,1,', '2022-02,gas,,1,')],
    'is unknown',
  ],
  [
    'a block',
    [OPENED, filing('b', '2022-02-01', [set('gas', '0.1', { classes: ['L'] })])],
    [billed(2), volumes('2022-02,L,1,1', '2022-02,L,3,1'), entries('2022-01,gas,,1,', '2022-02,gas,,1,')],
    'L block 2',
  ],
])('the months stop for lack of %s', async (_, filings, tables, why) => {
  const { months: rows, stopped } = await monthly(await posted(filings, ...tables), 'gas');
  expect([rows.length, stopped]).toEqual([1, { month: '2022-02', reason: expect.stringContaining(why) }]);
});

test.each(['unknown', 'carried'])('a balance that is %s from the start gives no month', async (balance) => {
  expect(await monthly(await posted([simple({ balance })], billed(1)), 'fee')).toMatchObject({
    ...{ balance: 'unknown', months: [], outlook: null },
    stopped: { month: '2022-01' },
  });
});

test('a carried balance goes on under the new terms, and a stated one starts afresh', async () => {
  const renewed = (balance) =>
    filing('b', '2022-02-01', [account('fee', { balance, interest: '12', 'term-months': 2 })]);
  const carried = await monthly(await posted([simple({}), renewed('carried')], billed(2)), 'fee');
  expect(carried.months.map(({ closing }) => closing)).toEqual(['150.00', '51.50']);
  expect(carried.outlook).toMatchObject({
    planned: '75.00',
    variance: '-23.50',
    status: 'over-collected',
    runsOut: '2022-03',
  });
  const stated = await monthly(await posted([simple({}), renewed('900')], billed(2)), 'fee');
  expect(stated.months).toMatchObject([{ month: '2022-02', opening: '900.00', closing: '809.00' }]);
});

test('an account takes only its own classes, and gives a class up to a later one', async () => {
  const both = filing('open', '2022-01-01', [
    set('fee', '0.10', { classes: ['R', 'L'] }),
    account('fee', { balance: '0' }),
  ]);
  const later = filing('b', '2022-02-01', [account('large', { component: 'fee', balance: '0' }, { classes: ['L'] })]);
  const large = volumes(...months(2).flatMap((month) => [1, 2, 3].map((block) => `${month},L,${block},100`)));
  const ledger = await posted([both, later], billed(2), large);
  const collected = async (id) => (await monthly(ledger, id)).months.map((it) => it.collected);
  expect([await collected('fee'), await collected('large')]).toEqual([['530.00', '500.00'], ['30.00']]);
});

test.each([
  ['nothing while the balance runs down', simple({}), billed(2), []],
  [
    'a missing month',
    simple({}),
    volumes('2022-01,R,,1', '2022-03,R,,1'),
    [{ code: 'missing-month', from: '2022-02-01' }],
  ],
  [
    'a rate that runs on',
    simple({}),
    billed(4),
    [{ code: 'balance-changed-sign', from: '2022-03-01', amount: '-150.00' }],
  ],
  [
    'a balance with no rate',
    simple({}, { until: '2022-02-28' }),
    billed(2),
    [{ code: 'balance-without-rate', amount: '50.00' }],
  ],
])('the audit finds %s', async (_, opened, table, expected) => {
  const { findings } = await (await posted([opened], table)).audit({ on: '2022-06-01' });
  expect(findings.filter((it) => it.account === 'fee')).toMatchObject(expected);
});

test("volumes by block are not used where another charge's blocks differ", async () => {
  const rider = (blocks) =>
    filing('open', '2022-01-01', [
      set('fee', ['0.10', '0.20', '0.30'], { charge: 'rider', per: 'dth', blocks, classes: ['L'] }),
      account('fee', { balance: '250' }),
    ]);
  const billedBy = volumes(...[1, 2, 3].map((block) => `2022-01,L,${block},100`));
  const [same, other] = [await posted([rider(['100', '500'])], billedBy), await posted([rider(['7', '9'])], billedBy)];
  // 10 Dth in each block.
  expect((await monthly(same, 'fee')).months[0].collected).toBe('6.00');
  expect(await monthly(other, 'fee')).toMatchObject({
    months: [],
    stopped: { reason: expect.stringContaining('two sets of blocks') },
  });
});
