import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { openRatebook } from '../../../src';
import { OPERATIONS } from '../../../src/features/operations';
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
  [`audit --on ${on}`, `audit?on=${on}`, () => library.audit({ on })],
  [`sheets --on ${on}`, `sheets?on=${on}`, () => library.sheets({ on })],
  ['filings --at 100', 'filings?at=100', () => library.filings({ at: 100 })],
  ['log', 'events', () => library.log()],
  ['commits --at 100', 'commits?at=100', () => library.commits({ at: 100 })],
  ['verify', 'verify', () => library.verify()],
  ['replay --at 100', 'replay?at=100', () => library.replay({ at: 100 })],
  ['filing 20-17', 'filings/20-17', () => library.filing({ filing: '20-17' })],
  [`classes 2 --on ${on}`, `classes?class=2&on=${on}`, () => library.classes({ classes: ['2'], on })],
  [`timeline 2 --to ${on}`, `timeline?class=2&to=${on}`, () => library.timeline({ class: '2', to: on })],
  [`accounts --on ${on}`, `accounts?on=${on}`, () => library.accounts({ on })],
  [
    `mddv 32ISF --nameplate 100 --on ${on}`,
    `mddv?class=32ISF&nameplate=100&on=${on}`,
    () => library.mddv({ class: '32ISF', nameplate: 100, on }),
  ],
])('the command, the API and the library agree on %s', async (line, path, call) => {
  const [printed, served, returned] = await Promise.all([command(line), api.get(`${NWN}/${path}`), call()]);
  expect(printed).toMatchObject({ book: 'nw-natural-or' });
  expect(served.text).toBe(JSON.stringify(printed));
  expect(JSON.stringify(returned)).toBe(served.text);
});

const SHIPPED = join(__dirname, '../../../tariffs/nw-natural-or');
const determinants = join(SHIPPED, 'determinants/20-17.csv');

test.each<[string, string, object]>([
  ['impact', '--from 2020-10-31 --to 2020-11-01', { from: '2020-10-31', to: '2020-11-01' }],
  ['revenue', `--on ${on}`, { on }],
  [
    'allocate',
    `--on ${on} --amount -5000 --method equal-cent --revenue-sensitive 2.7`,
    { on, amount: -5000, method: 'equal-cent', revenueSensitive: 2.7 },
  ],
])('they agree on %s, with the table inline over HTTP', async (name, flags, fields) => {
  const question = { ...fields, classes: ['2'] };
  const printed = await command(`${name} ${flags} --classes 2 --determinants ${determinants}`);
  expect(printed).toMatchObject({ book: 'nw-natural-or' });
  expect(await library[name]({ ...question, determinants })).toEqual(printed);
  const bytes = readFileSync(determinants);
  const rows = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
  for (const inline of [bytes.toString(), { base64: bytes.toString('base64') }, rows]) {
    expect((await api.post(`${NWN}/${name}`, { ...question, determinants: inline })).json).toEqual(printed);
  }
  const { status, json } = await api.post(`${NWN}/${name}`, { ...question, determinants });
  expect([status, json.code]).toEqual([422, 'missing-column']);
});

test.each([
  ['revenue-requirement', 'revenueRequirement', 'revenue-requirement'],
  ['decoupling', 'decoupling', 'decoupling'],
  ['amortize', 'amortize', 'amortization'],
  ['cost-of-service', 'costOfService', 'cost-of-service'],
])('they agree on %s, whose file is the body', async (name, method, file) => {
  const path = join(SHIPPED, `inputs/${file}.yaml`);
  const printed = await command(`${name} ${path}`);
  expect(printed).not.toHaveProperty('error');
  expect(await library[method](path)).toEqual(printed);
  expect((await api.post(`${NWN}/${name}`, readFileSync(path, 'utf8'))).json).toEqual(printed);
  expect((await api.post(`${NWN}/${name}`, path)).status).toBe(400);
});

test('they agree on a draft and on an export', async () => {
  const table = 'class,charge,per,rate\n2,customer,month,9.00\n';
  const options = { effective: '2026-01-01', name: 'rates.csv' };
  const printed = await command(`draft ${scratchFile('rates.csv', table)} --effective 2026-01-01 --name rates.csv`);
  expect(printed.text).toContain('9.00');
  expect(await library.draft({ text: table }, options)).toEqual(printed);
  expect((await api.post(`${NWN}/draft?${new URLSearchParams(options)}`, table)).json).toEqual(printed);

  const [served, exported] = [await api.get(`${NWN}/export`), await ratebook(['export', '--ledger', ledger.path])];
  expect([served.text.split('\n').length, served.text]).toEqual([(await library.verify()).events + 2, exported.stdout]);
});

test('every operation is a method of the library', () => {
  expect(Object.keys(OPERATIONS).filter((name) => typeof library[name] !== 'function')).toEqual([]);
});

test('each interface words a refusal in its own names', async () => {
  const day = '2020-02-30';
  expect((await command(`rates --known-on ${day}`)).error.message).toMatch(/^--known-on is "2020-02-30"/);
  await expect(library.rates({ knownOn: day })).rejects.toThrow(/^knownOn is "2020-02-30"/);
  expect((await api.get(`${NWN}/rates?option=peak`)).json).toMatchObject({
    field: 'option',
    detail: expect.stringMatching(/^option is "peak"/),
    wording: expect.arrayContaining([{ field: 'options' }]),
  });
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
