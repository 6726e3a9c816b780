// The slow thread runs from the build, as it does in `ratebook serve`.
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { StoreError } from '../../../events/values/error';
import { SlowThread } from '../../../src/interfaces/http/thread/slow-thread';
import { PositionConflict } from '../../../src/platform/event-log/event-log';
import { Ledger } from '../../../src/platform/ledger/ledger';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { eventually, GAS, open, PGA, send, serve, type TestServer, WRITER } from './server';

const HEADER = 'class,from,to,therms\n';
const ROW = 'R,2022-06-01,2022-07-01,100\n';

let ledger: Awaited<ReturnType<typeof ledgerWith>>, api: TestServer;
let riders = 0;
const nextRider = () => filing(`rider-${++riders}`, '2023-01-01', [set(`rider-${riders}`, '0.01000')]);

beforeAll(async () => {
  ledger = await ledgerWith([RATE_CASE, PGA]);
  api = await serve(ledger.path, { oneThread: false });
});

test('each reply is the one that a single thread gives', async () => {
  const single = await serve(ledger.path);
  const { etag } = (await single.get(`${GAS}/history?class=R`)).headers;
  const requests: [string, object?][] = [
    ['history?class=R&limit=1'],
    ['history?class=R', { method: 'HEAD' }],
    ['history?class=R', { headers: { 'if-none-match': etag } }],
    ['history?class=R'],
    ['history?class=R'],
    ['history?class=%C3%A9'],
    ['verify'],
    ['export'],
    ['changes?format=csv'],
    ['rebill', { method: 'POST', body: HEADER + ROW.repeat(20_000) }],
    ['filings', { method: 'POST', body: PGA }],
    ['filings', { method: 'POST', headers: WRITER, body: PGA }],
    ['filings', { method: 'POST', headers: WRITER, body: 'x'.repeat(3_000_000) }],
  ];
  for (const [path, options] of requests) {
    const [one, two] = await Promise.all(
      [single, api].map(async ({ url }) => {
        const { status, headers, text } = await send(url, `${GAS}/${path}`, options);
        return { path, status, text, headers: { ...headers, date: '' } };
      }),
    );
    expect(two).toEqual(one);
  }
});

test('a position that either thread has given can at once be asked of the other', async () => {
  const [rates, history] = [`${GAS}/rates?class=R&on=2023-06-01`, `${GAS}/history?class=R`];
  const { position } = (await send(api.url, `${GAS}/filings`, { method: 'POST', headers: WRITER, body: nextRider() }))
    .json;
  expect((await send(api.url, rates)).json.position).toBe(position);
  for (const [first, second] of [
    [`${GAS}/verify`, rates],
    ['/ready', history],
  ]) {
    const { position: at } = await ledger.record([asFile(nextRider())]);
    await send(api.url, first);
    expect((await send(api.url, `${second}&at=${at}`)).json.position).toBe(at);
  }
});

test("the store's errors keep their meaning", async () => {
  const appends = jest.spyOn(api.app.get(Ledger).log, 'appendAll');
  appends.mockRejectedValueOnce(new PositionConflict('test-gas', 0));
  expect((await api.post(`${GAS}/filings`, nextRider(), WRITER)).status).toBe(201);
  appends.mockRejectedValueOnce(new StoreError('store-locked', 'It is locked.'));
  expect((await api.post(`${GAS}/filings`, nextRider(), WRITER)).json).toMatchObject({
    status: 503,
    code: 'store-locked',
  });
  await eventually(() => expect(api.reports.splice(0)).toEqual(['It is locked.']));
});

test('a transfer that breaks off never looks complete', async () => {
  const broken = `${HEADER}${ROW.repeat(30_000)}"${'x'.repeat(600_000)}`;
  await expect(api.post(`${GAS}/rebill`, broken)).rejects.toThrow(/aborted/);
});

test('callers that leave free their places', async () => {
  const status = async () => (await api.post(`${GAS}/rebill`, HEADER + ROW)).status;
  const callers = Array.from({ length: 4 }, () => open(api.url, `${GAS}/rebill?format=jsonl`, 'POST'));
  for (const { response } of callers) response.then((rows) => rows.on('error', () => undefined)).catch(() => undefined);
  for (const { request } of callers.slice(1)) request.write(HEADER);
  await once(callers[0].request.end(HEADER + ROW.repeat(300_000)), 'response');
  expect(await status()).toBe(429);
  for (const at of [0, 1]) {
    callers[at].request.destroy();
    await eventually(async () => expect(await status()).toBe(200));
  }
  for (const { request } of callers) request.destroy();
});

test('a restore shows in both threads', async () => {
  const copy = scratchPath('copy.db');
  copyFileSync(ledger.path, copy);
  const { position } = (await api.get(`${GAS}/history?class=R`)).json;
  await api.post(`${GAS}/filings`, nextRider(), WRITER);
  copyFileSync(copy, ledger.path);
  await eventually(async () => expect((await api.get(`${GAS}/rates?class=R`)).json.position).toBe(position));
  expect((await api.get(`${GAS}/history?class=R&limit=5`)).json.position).toBe(position);
});

test('a thread that dies fails its requests, and another takes its place', async () => {
  const { pool } = api.app.get(SlowThread);
  const [worker] = pool.threads;
  const die = worker.emit.bind(worker, 'error', new Error('Out of memory'));
  jest.spyOn(api.app.get(Ledger).log, 'inspect').mockImplementationOnce(() => new Promise(() => die()));
  expect((await api.get(`${GAS}/verify`)).json).toMatchObject({ status: 500, code: 'internal' });
  expect(api.reports.join()).toContain('Out of memory');
  expect((await api.get(`${GAS}/verify`)).json.ok).toBe(true);
});

test('a feed gives each step, and ends when the server does', async () => {
  const { request, response } = open(api.url, `${GAS}/feed`);
  request.end();
  let heard = '';
  const feed = (await response).on('data', (chunk) => (heard += chunk));
  const { position } = await ledger.record([asFile(nextRider())]);
  await eventually(() => expect(heard).toContain(`id: ${position}\ndata: {`));
  await api.close();
  await eventually(() => expect(feed.complete).toBe(true));
});
