import Ajv from 'ajv/dist/2020';
import { type RunningServer, startServer } from '../../../src/interfaces/http/server';
import { Clock } from '../../../src/platform/ledger/clock';
import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { asFile, shippedLedger } from '../../support/ledger';

const LATER = filing('later', '2023-01-01', [set('commodity', '0.45000', { due: '2023-12-31' })]);
const WINTER = filing('winter', '2022-01-01', [
  set('commodity', '0.60000', { months: [12, 1], when: { supply: 'winter' } }),
  set('base', '2.00', { charge: 'peak', per: 'mddv', classes: ['L'], when: { pipeline: 'peak' } }),
  rule('items', { items: { heater: { name: 'Heater rental', amount: '5.00' } } }, { classes: ['L'] }),
]);

let server: RunningServer;
beforeAll(async () => {
  const ledger = await shippedLedger();
  await ledger.record([RATE_CASE, LATER, WINTER].map(asFile));
  server = await startServer({
    ledger: ledger.path,
    host: '127.0.0.1',
    port: 0,
    oneThread: true,
    report: () => undefined,
  });
  server.app.get(Clock).today = () => '2026-01-15';
});
afterAll(() => server.close());

async function get(path: string) {
  return JSON.parse(await (await fetch(`${server.url}/${path}`)).text());
}

const shipped = (path: string) => get(`v1/books/nw-natural-or/${path}`);
const invented = (path: string) => get(`v1/books/test-gas/${path}`);
const outline = ({ periods }) =>
  periods.map(({ from, to, certainty, charges }) => [from, to, certainty, charges[1]?.blocks[0].rate]);

describe('classes', () => {
  test('gives the days on record, as the filings date them', async () => {
    expect((await shipped('classes?class=32+csf')).classes[0].coverage).toEqual([
      { from: '2013-11-01', to: '2014-10-31', certainty: 'reported' },
      { from: '2014-11-01', to: '2019-10-31', certainty: 'missing' },
      { from: '2019-11-01', to: '2020-10-31', certainty: 'reported' },
      { from: '2020-11-01', to: '2021-10-31', certainty: 'filed' },
      { from: '2021-11-01', to: '2024-10-31', certainty: 'stale' },
      { from: '2024-11-01', to: '2025-10-31', certainty: 'filed' },
      { from: '2025-11-01', to: null, certainty: 'stale' },
    ]);
  });

  test.each([
    ['on=2022-06-15', '2022-06-15'],
    ['on=2024-06-15', '2023-01-01'],
    ['on=2000-01-01', '2022-01-01'],
    ['knownOn=2022-06-01', '2022-01-01'],
    ['knownOn=2000-01-01', null],
  ])('with %s, the nearest filed rates are those of %s', async (query, day) => {
    expect((await invented(`classes?class=R&${query}`)).classes[0].nearestFiled).toBe(day);
  });

  test('says what a bill needs, by class, option and day', async () => {
    const needs = async (answer) => (await answer).classes[0].bill;
    const demand = { charge: 'peak', per: 'mddv', known: true };
    const large = await needs(invented('classes?class=L'));
    expect(large.charges).not.toContainEqual(demand);
    expect(large.items).toEqual([{ id: 'heater', name: 'Heater rental' }]);
    expect((await needs(invented('classes?class=L&option=pipeline=peak'))).charges).toContainEqual(demand);

    // Schedule 195 runs from the December 1 read to May 15's; Schedule 186's credit falls in February.
    const on = (day: string, code = '2') => needs(shipped(`classes?class=${code}&on=${day}`));
    expect(await on('2020-11-30')).toMatchObject({ weather: false, credits: [] });
    expect(await on('2020-12-01')).toMatchObject({ weather: true, credits: [] });
    expect(await on('2021-02-10')).toMatchObject({
      weather: true,
      credits: [
        { id: 'schedule-185', known: false },
        { id: 'schedule-186', known: true },
      ],
    });
    expect(await on('2016-01-01')).toBeNull();
    expect((await on('2020-01-01', '32CSF')).charges).toContainEqual({ charge: 'storage', per: 'mddv', known: false });
  });
});

describe('timeline', () => {
  test("is not broken by another option's seasons, or by a filing that is not yet known", async () => {
    expect(outline(await invented('timeline?class=R'))).toEqual([
      ['2022-01-01', '2022-12-31', 'filed', '0.90000'],
      ['2023-01-01', '2023-12-31', 'filed', '0.95000'],
      ['2024-01-01', '2026-01-15', 'stale', 'unknown'],
    ]);
    expect(outline(await invented('timeline?class=R&knownOn=2022-06-01'))).toEqual([
      ['2022-01-01', '2025-05-31', 'filed', '0.90000'],
      ['2025-06-01', '2026-01-15', 'stale', 'unknown'],
    ]);
  });

  test('leaves out no day that was asked for', async () => {
    expect(outline(await invented('timeline?class=R&option=supply=winter&from=2021-12-01&to=2022-12-15'))).toEqual([
      ['2021-12-01', '2021-12-31', 'missing', undefined],
      ['2022-01-01', '2022-01-31', 'filed', '1.10000'],
      ['2022-02-01', '2022-11-30', 'filed', '0.90000'],
      ['2022-12-01', '2022-12-15', 'filed', '1.10000'],
    ]);
  });

  test('agrees with the rate table at both ends of every period of every shipped class', async () => {
    const totals = (charges) => charges.map(({ charge, blocks }) => [charge, blocks.map(({ rate }) => rate)]);
    const { classes } = await shipped('classes');
    expect(classes).toHaveLength(19);
    for (const { class: code } of classes) {
      for (const { from, to, certainty, charges } of (await shipped(`timeline?class=${code}`)).periods) {
        for (const on of [from, to]) {
          const [rates] = (await shipped(`rates?class=${code}&on=${on}`)).classes ?? [];
          expect([certainty, totals(charges)]).toEqual([rates?.certainty ?? 'missing', totals(rates?.charges ?? [])]);
        }
      }
    }
  });
});

test.each([
  ['timeline', 'bad-input'],
  ['timeline?class=Q', 'unknown-class'],
  ['timeline?class=R&from=2023-01-01&to=2022-01-01', 'bad-input'],
  ['timeline?class=R&to=2999-12-31', 'bad-input'],
  ['timeline?class=R&to=2000-01-01', 'no-rates'],
  ['timeline?class=R&option=pipeline=peak', 'unknown-option'],
  ['timeline?class=R&strict=true', 'strict'],
  ['classes?option=colour=red', 'unknown-option'],
  ['classes?on=2023-02-29', 'bad-input'],
])('%s is refused as %s', async (path, code) => {
  expect(await invented(path)).toMatchObject({ code });
});

test.each([
  ['classes?on=2021-02-10', 'Classes'],
  ['timeline?class=32CSF', 'Timeline'],
])('%s fits its schema', async (path, name) => {
  const { components } = await get('openapi.json');
  const ajv = new Ajv({ strict: false, validateFormats: false });
  ajv.validate({ components, $ref: `#/components/schemas/${name}` }, await shipped(path));
  expect(ajv.errors).toBeNull();
});

test('the page is served at each view, and nothing else is from its folder', async () => {
  const statusOf = async (path: string) => (await fetch(`${server.url}/${path}`)).status;
  const served = ['', 'rates', 'timeline', 'compare', 'bill', 'filings', 'audit', 'assets/page.js', 'assets/page.css'];
  for (const path of served) expect([path, await statusOf(path)]).toEqual([path, 200]);
  for (const path of ['assets/index.html', 'assets/..%2Fsrc%2Findex.js']) expect(await statusOf(path)).toBe(404);
});
