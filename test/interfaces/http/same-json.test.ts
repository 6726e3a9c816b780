import { openRatebook } from '../../../src';
import { AuditService } from '../../../src/features/audit/audit.service';
import { ratebook } from '../../support/cli';
import { shippedLedger, type TestLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { NWN, serve, type TestServer } from './server';

let ledger: TestLedger;
let library: Awaited<ReturnType<typeof openRatebook>>;
let api: TestServer;
beforeAll(async () => {
  ledger = await shippedLedger();
  [library, api] = await Promise.all([openRatebook({ ledger: ledger.path }), serve(ledger.path)]);
});
afterAll(() => library.close());

const command = async (line: string) => (await ratebook([...line.split(' '), '--json', '--ledger', ledger.path])).json;
const auditor = () => ledger.context.get(AuditService);
const on = '2021-02-01';

test.each<[string, string, () => Promise<unknown>]>([
  [
    `rates 2 32csf --on ${on} --option pipeline=peak --known-on 2021-01-01`,
    `rates?class=2&class=32csf&on=${on}&option=pipeline=peak&knownOn=2021-01-01`,
    () => library.rates({ classes: ['2', '32csf'], on, options: { pipeline: 'peak' }, knownOn: '2021-01-01' }),
  ],
  ['history 32CSF', 'history?class=32CSF', () => library.history({ class: '32CSF' })],
  [
    'diff 2 --from 2020-10-31 --to 2020-11-01 --therms 53',
    'diff?class=2&from=2020-10-31&to=2020-11-01&therms=53',
    () => library.diff({ class: '2', from: '2020-10-31', to: '2020-11-01', therms: '53' }),
  ],
  [`terms 2 --on ${on}`, `terms?class=2&on=${on}`, () => library.terms({ classes: ['2'], on })],
  [
    `credit 2 --on ${on} --earlier-therms 500`,
    `credit?class=2&on=${on}&earlierTherms=500`,
    () => library.credit({ class: '2', on, earlierTherms: '500' }),
  ],
  [`audit --on ${on}`, `audit?on=${on}`, () => auditor().audit({ on })],
  [`sheets --on ${on}`, `sheets?on=${on}`, () => auditor().sheets({ on })],
  ['filings --at 100', 'filings?at=100', () => library.filings({ at: 100 })],
  ['log', 'events', () => library.log()],
  ['verify', 'verify', () => library.verify()],
])('the command, the API and the library agree on %s', async (line, path, call) => {
  const [printed, served, returned] = await Promise.all([command(line), api.get(`${NWN}/${path}`), call()]);
  expect(printed).toMatchObject({ book: 'nw-natural-or' });
  expect(served.text).toBe(JSON.stringify(printed));
  expect(JSON.stringify(returned)).toBe(served.text);
});

test('they agree on a bill with a weather adjustment', async () => {
  const bill = { class: '2', from: '2020-12-01', to: '2020-12-31', therms: '129', hddNormal: '600', hddActual: '650' };
  const printed = await command(
    'bill 2 --from 2020-12-01 --to 2020-12-31 --therms 129 --hdd-normal 600 --hdd-actual 650',
  );
  expect(printed.weather).not.toBeNull();
  expect((await api.post(`${NWN}/bills`, bill)).text).toBe(JSON.stringify(printed));
  expect(JSON.stringify(await library.bill(bill))).toBe(JSON.stringify(printed));
});

test("they agree on a usage file's rows and summary", async () => {
  const usage =
    'account,class,from,to,therms,billed\nA,2,2020-11-01,2020-12-01,10,17.07\nA,9,2020-12-03,2021-01-01,5,1\n';
  const file = scratchFile('usage.csv', usage);
  const [rows, summary] = await Promise.all([
    ratebook(['rebill', file, '--before-known-on', '2020-11-15', '--ledger', ledger.path]),
    command(`rebill ${file} --before-known-on 2020-11-15 --out ${scratchPath('out.csv')}`),
  ]);
  const path = `${NWN}/rebill?beforeKnownOn=2020-11-15&name=${encodeURIComponent(file)}`;
  expect(summary).toMatchObject({ rows: 2, errors: 1, gaps: 1 });
  expect((await api.post(path, usage)).text).toBe(rows.stdout);
  expect((await api.post(`${path}&summary=only`, usage)).json).toEqual(summary);
});

test('they agree on a refusal', async () => {
  const { error } = await command('rates 32 --on 2020-11-01');
  const { code, detail: message, field } = (await api.get(`${NWN}/rates?class=32&on=2020-11-01`)).json;
  expect({ code, message, field }).toEqual({ ...error, code: 'unknown-class' });
  await expect(library.rates({ classes: ['32'], on: '2020-11-01' })).rejects.toMatchObject(error);
});
