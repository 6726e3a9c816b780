import { renameSync } from 'node:fs';
import { stringify } from 'yaml';
import { StoreError } from '../../../events/values/error';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { BooksService } from '../../../src/platform/ledger/books.service';
import { Clock } from '../../../src/platform/ledger/clock';
import { Ledger } from '../../../src/platform/ledger/ledger';
import { type Double, startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { eventually, GAS, PGA, PROPOSAL, send, serve, type TestServer, WRITER } from './server';

const doubles: Double[] = [];
afterAll(() => Promise.all(doubles.map((double) => double.stop())));

async function newDouble() {
  doubles.push(await startDouble());
  return doubles.at(-1);
}

const RATES = `${GAS}/rates?class=R&on=2023-06-01&allowStale`;
const rateOf = async (api: TestServer, path = RATES) => (await api.get(path)).json.classes[0].charges[1].blocks[0].rate;
const totalOf = async (api: TestServer) =>
  (await api.post(`${GAS}/bills`, { class: 'R', from: '2023-06-01', to: '2023-07-01', therms: 100, allowStale: true }))
    .json.total;

describe.each([
  ['SQLite', async () => scratchPath('ledger.db')],
  ['EventStoreDB', async () => (await newDouble()).url],
])('on %s', (_, newLedger) => {
  test("a write's reply comes after its events are applied", async () => {
    const api = await serve(await newLedger(), { create: true });
    const write = async (route, body) => api.post(`${GAS}/${route}`, body, WRITER);
    expect((await api.get('/v1/books')).json).toEqual({ books: [] });
    expect((await write('filings?dryRun', RATE_CASE)).json).toMatchObject({ dryRun: true, position: 0 });
    expect((await api.get(RATES)).status).toBe(404);

    expect(await write('filings', stringify(RATE_CASE))).toMatchObject({ status: 201, json: { position: 7 } });
    expect([await rateOf(api), await totalOf(api)]).toEqual(['0.90000', '100.00']);
    await write('filings', PGA);
    expect([await rateOf(api), await totalOf(api)]).toEqual(['0.95000', '105.00']);
    expect(await write('filings', PGA)).toMatchObject({ status: 200, json: { filings: [{ outcome: 'unchanged' }] } });
    await write('corrections?reason=A+slip', { ...PGA, changes: [set('commodity', '0.54000')] });
    expect([await rateOf(api), await totalOf(api)]).toEqual(['1.04000', '114.00']);

    await write('filings', PROPOSAL);
    const approval = { filing: 'more', decision: 'approve', date: '2023-01-05', order: '23-001' };
    await write('decisions?dryRun', approval);
    expect(await rateOf(api)).toBe('1.04000');
    const { json: receipt } = await write('decisions', approval);
    expect([await rateOf(api), await rateOf(api, `${RATES}&at=7`)]).toEqual(['1.14000', '0.90000']);
    expect((await write('decisions', approval)).status).toBe(409);
    expect((await api.get('/v1/books')).json.books).toEqual([{ book: 'test-gas', position: 17, head: receipt.head }]);
    expect((await api.get(`${GAS}/verify?head=${receipt.head}`)).json).toMatchObject({ ok: true, headFoundAt: 17 });
  });

  test('writes that arrive together all land', async () => {
    const api = await serve((await ledgerWith([RATE_CASE], await newLedger())).path);
    const filings = [1, 2, 3, 4, 5].map((n) => filing(`f${n}`, `2022-0${n + 1}-01`, [set(`rider-${n}`, '0.01000')]));
    const replies = await Promise.all(filings.map((each) => api.post(`${GAS}/filings`, each, WRITER)));
    expect(replies.map(({ json }) => json.position).sort()).toEqual([10, 13, 16, 19, 22]);
    expect(await rateOf(api)).toBe('0.95000');
  });

  test("another process's filing shows, and so does its new book", async () => {
    const { path } = await ledgerWith([RATE_CASE], await newLedger());
    const api = await serve(path);
    const { etag } = (await api.get(RATES)).headers;
    const files = [PGA, { ...RATE_CASE, book: 'other-gas' }].map((each) => scratchFile('f.json', JSON.stringify(each)));
    expect((await ratebook(['record', ...files, '--ledger', path])).status).toBe(0);

    expect((await api.get('/v1/books')).json.books.map(({ book }) => book)).toEqual(['other-gas', 'test-gas']);
    expect(await rateOf(api, RATES.replace('test-gas', 'other-gas'))).toBe('0.90000');
    await eventually(async () => expect(await rateOf(api)).toBe('0.95000'));
    expect((await api.get(RATES, { 'if-none-match': etag })).status).toBe(200);
  });
});

describe('readiness', () => {
  const statusOf = async (api: TestServer, path) => (await api.get(path)).status;

  test('fails while EventStoreDB is down; reads go on, and what was missed shows afterwards', async () => {
    const double = await newDouble();
    const other = await ledgerWith([RATE_CASE], double.url);
    const api = await serve(double.url);
    expect(await statusOf(api, '/ready')).toBe(200);
    await double.down();
    const [ready, write] = await Promise.all([api.get('/ready'), api.post(`${GAS}/filings`, PGA, WRITER)]);
    for (const { json } of [ready, write]) expect(json).toMatchObject({ status: 503, code: 'store-unreachable' });
    expect(ready.text + write.text).not.toContain(String(double.port));
    expect(api.reports.join()).toContain(String(double.port));
    expect([await statusOf(api, '/health'), await rateOf(api)]).toEqual([200, '0.90000']);

    await double.up();
    await eventually(() => other.record([asFile(PGA)]));
    await eventually(async () => expect(await statusOf(api, '/ready')).toBe(200));
    await eventually(async () => expect(await rateOf(api)).toBe('0.95000'));
  });

  test('a thread that has lost the store does not wait for it to answer a slow question', async () => {
    const double = await newDouble();
    await ledgerWith([RATE_CASE], double.url);
    const { books } = (await serve(double.url)).app.get(Ledger);
    await eventually(() => expect(double.calls).toContain('subscribe'));
    double.faults.notReady = true;
    double.cutConnections();
    await eventually(() => expect(double.calls.at(-1)).toBe('read'));
    const reads = jest.spyOn(books, 'current');
    await books.keepUp('test-gas', undefined);
    double.faults.notReady = false;
    expect(reads).not.toHaveBeenCalled();
  });

  test('causes that take turns are each reported once', async () => {
    const api = await serve((await ledgerWith([RATE_CASE])).path);
    const checks = jest.spyOn(api.app.get(BooksService), 'checkReady');
    for (const cause of ['One.', 'Other.', 'One.', 'Other.']) {
      checks.mockRejectedValueOnce(new StoreError('store-unreachable', cause));
      await api.get('/ready');
    }
    expect(api.reports).toEqual(['One.', 'Other.']);
  });

  test('fails if EventStoreDB goes silent, with no book to follow', async () => {
    const double = await newDouble();
    const api = await serve(double.url);
    LIMITS.readyMs = 100;
    double.faults.silent = true;
    expect(await statusOf(api, '/ready')).toBe(503);
    double.faults.silent = false;
    double.cutConnections();
  });

  test('fails while the SQLite file is gone', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    await ledger.context.close();
    const api = await serve(ledger.path);
    renameSync(ledger.path, `${ledger.path}.away`);
    const { status, text } = await api.get('/ready');
    expect([status, text.includes(ledger.path)]).toEqual([503, false]);
    renameSync(`${ledger.path}.away`, ledger.path);
    await eventually(async () => expect(await statusOf(api, '/ready')).toBe(200));
  });

  test('fails for a book that was tampered with, whose sound part and verify still answer', async () => {
    const double = await newDouble();
    await ledgerWith([RATE_CASE, PGA], double.url);
    const event = double.events('test-gas')[8];
    event.data = Buffer.from(Buffer.from(event.data).toString().replace('0.45000', '0.15000'));
    const api = await serve(double.url);
    for (const path of ['/ready', RATES]) {
      expect((await api.get(path)).json).toMatchObject({ status: 503, code: 'broken-chain' });
    }
    expect(await rateOf(api, `${RATES}&at=7`)).toBe('0.90000');
    expect((await api.get(`${GAS}/verify`)).json).toMatchObject({ ok: false, problems: [{ event: 9 }] });
  });
});

describe('ETags and pages', () => {
  let api: TestServer;
  beforeEach(async () => (api = await serve((await ledgerWith([RATE_CASE, PGA, PROPOSAL])).path)));
  const LATER = filing('later', '2030-01-01', [set('base', '0.70000')], { issued: '2020-01-01' });

  test('an ETag follows the position and the date answered for', async () => {
    const today = jest.spyOn(api.app.get(Clock), 'today').mockReturnValue('2022-10-31');
    const paths = [`${GAS}/rates?class=R`, RATES, `${RATES}&at=13`];
    const tags = await Promise.all(paths.map(async (path) => (await api.get(path)).headers.etag));
    const statuses = () =>
      Promise.all(paths.map(async (path, n) => (await api.get(path, { 'if-none-match': `"x", W/${tags[n]}` })).status));

    expect(await statuses()).toEqual([304, 304, 304]);
    today.mockReturnValue('2022-11-01');
    expect(await statuses()).toEqual([200, 304, 304]);
    expect(await rateOf(api, paths[0])).toBe('0.95000');
    expect((await api.post(`${GAS}/filings?accept=all`, LATER, WRITER)).json).toHaveProperty('position', 16);
    expect(await statuses()).toEqual([200, 200, 304]);
    const head = await send(api.url, paths[2], { method: 'HEAD' });
    expect([head.status, head.headers.etag, head.text]).toEqual([200, tags[2], '']);
  });

  test('an answer is kept, until enough others have pushed it out', async () => {
    LIMITS.keptBytes = 200_000;
    const small = await serve((await ledgerWith([RATE_CASE])).path);
    const worked = jest.spyOn(small.app.get(BooksService), 'tariff');
    const { text } = await small.get(RATES);
    for (let again = 0; again < 3; again++) expect((await small.get(RATES)).text).toBe(text);
    expect(worked).toHaveBeenCalledTimes(1);
    for (let n = 0; n < 400; n++) await small.get(`${RATES}&knownOn=${2100 + (n >> 1)}-01-01`);
    await small.get(RATES);
    expect(worked).toHaveBeenCalledTimes(202);
  });

  test.each([
    ['filings?', 'filings'],
    ['events?', 'events'],
    ['history?class=R&', 'changes'],
  ])('the pages of %s add up to the list, whatever is recorded meanwhile', async (route, list) => {
    const whole = (await api.get(`${GAS}/${route}`)).json[list];
    const items = [];
    let pages = 0;
    for (let path = `${GAS}/${route}limit=2`; path; pages++) {
      const { json, headers } = await api.get(path);
      items.push(...json[list]);
      path = /^<(.+)>; rel="next"$/.exec(headers.link)?.[1];
      expect(json.next ?? null).toBe(path ? items.length : null);
      await api.post(`${GAS}/filings?accept=all`, LATER, WRITER);
    }
    expect(pages).toBeGreaterThan(1);
    expect(items).toEqual(whole);
  });
});
