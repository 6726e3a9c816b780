import { startServer } from '../../src/interfaces/http/server';
import { cellsOf, lines, rebillRows } from '../features/rebill/support';
import { ratebook } from '../support/cli';
import { filing, RATE_CASE, rule } from '../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../support/ledger';

let ledger, server;
beforeAll(async () => {
  ledger = await shippedLedger();
  server = await startServer({
    ledger: ledger.path,
    host: '127.0.0.1',
    port: 0,
    oneThread: true,
    report: () => undefined,
  });
});
afterAll(() => server.close());

const kebab = (key, dash) => key.replace(/[A-Z]/g, (letter) => dash + letter.toLowerCase());
const run = (line) => ratebook([...line.split(' '), '--ledger', ledger.path]);

/** Each gives a bill's total, or the message that refuses it. */
const WAYS_IN = {
  library: (request) =>
    ledger.bill(request).then(
      ({ total }) => total,
      ({ message }) => message,
    ),
  async command({ class: code, ...rest }) {
    const flags = Object.entries(rest).map(
      ([key, value]) => `--${kebab(key, '-')}${value === true ? '' : ` ${value}`}`,
    );
    const { json } = await run(`bill ${code} ${flags.join(' ')} --json`);
    return json.total ?? json.error.message;
  },
  async http(request) {
    const sent = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(request) };
    const answer = JSON.parse(await (await fetch(`${server.url}/v1/books/nw-natural-or/bills`, sent)).text());
    return answer.total ?? answer.detail;
  },
  async rebill({ allowStale, strict, without, ...row }) {
    const file = lines(
      Object.keys(row)
        .map((key) => kebab(key, '_'))
        .join(),
      Object.values(row).join(),
    );
    const [{ total, error }] = (await rebillRows(ledger, file, { allowStale, strict, without })).rows;
    return total ?? error;
  },
};

const IN_2026 = { class: '2', from: '2026-01-05', to: '2026-02-04', therms: 100 };
const JUNE = { class: '2', from: '2021-06-01', to: '2021-07-01' };
const WINTER = { class: '2', from: '2020-12-15', to: '2021-01-14', therms: 129 };

describe.each(Object.entries(WAYS_IN))('by %s', (_, ask) => {
  test.each([
    ['a stale rate is refused', IN_2026, /due after 2021-10-31 for Cost of gas.*allow-?stale/i],
    ['an estimate is given when asked for', { ...IN_2026, allowStale: true }, /^101\.47$/],
    ['Schedule 4 is not filed in 2026', { ...IN_2026, class: '4' }, /kept to 2024-11-01.*due after 2025-10-31/],
    [
      'Schedule 4 is filed to the last day vouched for',
      { class: '4', from: '2025-10-01', to: '2025-10-31', therms: 1 },
      /^9\.39$/,
    ],
    // 325 × 364/30 + 24,000 × (0.50653 + 0.10027), all in the first block.
    [
      '364 days are not one month',
      { class: '31CSF', from: '2020-11-01', to: '2021-10-31', therms: 24000 },
      /^18506\.53$/,
    ],
    ['45 days are one month', { ...JUNE, to: '2021-07-16', therms: 0 }, /^8\.00$/],
    ['46 days are 46/30 of one', { ...JUNE, to: '2021-07-17', therms: 0 }, /^12\.27$/],
    [
      'a long period with no rule is refused',
      { class: '2', from: '2014-01-01', to: '2014-06-01', therms: 1 },
      /cannot be a single month/,
    ],
    ['a therm factor of 4 is refused', { ...JUNE, ccf: 100, thermFactor: 4 }, /No piped gas/],
    ['a therm factor of 0.3 is refused', { ...JUNE, ccf: 100, thermFactor: 0.3 }, /No piped gas/],
    ['strict refuses missing weather', { ...WINTER, strict: true }, /Refused under.*no degree days/],
    [
      'strict refuses a partial bill',
      { ...JUNE, therms: 1, without: ['customer'], strict: true },
      /Refused under.*left out/,
    ],
  ])('%s', async (_, request, expected) => expect(await ask(request as never)).toMatch(expected));
});

test('a total says what it leaves out', async () => {
  const own = await ledgerWith([
    RATE_CASE,
    filing('more', '2022-01-01', [
      rule('surcharge', { name: 'city taxes', percent: 'unknown' }, { when: { city: 'avon' } }),
      rule('weather', { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.1' }),
    ]),
  ]);
  const label = async (more) =>
    (await own.bill({ class: 'R', from: '2022-06-01', to: '2022-07-01', therms: 1, ...more })).totalLabel;
  expect(await label({})).toBe('Total');
  expect(await label({ without: ['customer'] })).toBe('Total without customer');
  expect(await label({ from: '2025-06-01', to: '2025-07-01', allowStale: true })).toBe('Estimated total');
  const line = 'bill R --from 2022-02-01 --to 2022-03-01 --therms 10 --option city=avon';
  const { stdout } = await ratebook([...line.split(' '), '--ledger', own.path]);
  expect(stdout).toMatch(/Total before city taxes, in normal weather +\$19\.00/);
});

test('a stale rate is unknown wherever rates are shown', async () => {
  for (const line of [
    'rates 2 --on 2022-06-01',
    'rates 2 --on 2022-06-01 --format csv',
    'history 2',
    'timeline 2',
    'diff 2 --from 2021-01-01 --to 2022-06-01',
  ]) {
    // 0.57799 + 0.10027 + 0.25644 − 0.00516 is what is left once the temporary adjustments end.
    expect((await run(line)).stdout).not.toContain('0.92954');
    expect((await run(`${line} --allow-stale`)).stdout).toContain('0.92954');
  }
});

test('a book with one old filing is billed again once it is checked, or given a due date', async () => {
  const request = { class: 'R', from: '2025-06-01', to: '2025-07-01', therms: 10 };
  const own = await ledgerWith([RATE_CASE]);
  expect((await refusalOf(own.bill(request))).message).toContain('record a filing with no changes');
  await own.record([asFile(filing('checked', '2025-05-01', []))]);
  expect(await own.bill(request)).toMatchObject({ total: '19.00', certainty: 'filed' });

  const changes = RATE_CASE.changes.map((change) => ({ ...change, due: '2025-12-31' }));
  const dated = await ledgerWith([{ ...RATE_CASE, changes }]);
  expect(await dated.bill(request)).toMatchObject({ total: '19.00', certainty: 'filed' });
});

test('rows of one file that differ only in length or in staleness share no plan', async () => {
  const own = await ledgerWith([RATE_CASE]);
  const file = lines(
    'class,from,to,therms',
    ...['2022-03-01,2022-04-15', '2022-03-01,2022-04-16', '2024-12-01,2024-12-31', '2024-12-02,2025-01-01'].map(
      (reads) => `R,${reads},0`,
    ),
  );
  expect(cellsOf((await rebillRows(own, file)).rows, 'total')).toEqual(['10.00', '-', '10.00', '-']);
});

test("a year's usage is not run once through a credit's monthly blocks", async () => {
  const credit = {
    name: 'Credit',
    rate: ['-0.02', '-0.01'],
    blocks: ['100'],
    'usage-from': '2021-01-01',
    'usage-to': '2021-12-31',
  };
  const own = await ledgerWith([RATE_CASE, filing('more', '2022-01-01', [rule('credit', credit)])]);
  const ask = (earlierTherms) => own.credit({ class: 'R', on: '2022-02-01', earlierTherms });
  expect((await refusalOf(ask(300))).field).toBe('earlierTherms');
  expect([(await ask(100)).total, (await ask([100, 100, 100])).total, (await ask([300, 0])).total]).toEqual([
    '-2.00',
    '-6.00',
    '-4.00',
  ]);
});
