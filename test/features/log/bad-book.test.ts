import { readFileSync, writeFileSync } from 'node:fs';
import { eventually, serve } from '../../interfaces/http/server';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';

const BOOKS = [{ ...RATE_CASE, book: 'bad-gas', title: 'Soon damaged' }, RATE_CASE];
const ratesOf = (book) => `/v1/books/${book}/rates?class=R&on=2022-01-01`;

const doubles = [];
afterAll(() => Promise.all(doubles.map((it) => it.stop())));
afterEach(() => delete process.env.RATEBOOK_MAX_OUTAGE);

async function remote() {
  const double = await startDouble();
  doubles.push(double);
  await (await ledgerWith(BOOKS, double.url)).context.close();
  return double;
}

async function damagedFile() {
  const { path, context } = await ledgerWith(BOOKS);
  await context.close();
  writeFileSync(path, readFileSync(path, 'latin1').replaceAll('Soon damaged', 'Very damaged'), 'latin1');
  return path;
}

const damagedServer = (harm) => async () => {
  const double = await remote();
  harm(double);
  return double.url;
};

describe.each([
  ['a changed SQLite file', 'broken-chain', damagedFile],
  ['a changed stream', 'broken-chain', damagedServer((it) => (it.events('bad-gas')[2].data = '{}'))],
  ['a deleted stream', 'stream-deleted', damagedServer((it) => it.streams.softDelete('ratebook-bad-gas'))],
  ['a tombstone', 'stream-deleted', damagedServer((it) => it.streams.tombstones.add('ratebook-bad-gas'))],
])('with %s', (_, code, make) => {
  let ledger;
  beforeAll(async () => (ledger = await make()));

  test('books lists the bad book as bad, and the other can be asked by name', async () => {
    expect(await ratebook(['books', '--json', '--ledger', ledger])).toMatchObject({
      status: 1,
      json: { books: [{ book: 'bad-gas', fault: { code } }, { position: 7 }] },
    });
    const rates = (...more) => ratebook(['rates', 'R', '--on', '2022-01-01', '--ledger', ledger, ...more]);
    expect(await rates()).toMatchObject({ status: 3, stderr: expect.stringContaining('name it with --book') });
    expect((await rates('--book', 'test-gas')).stdout).toContain('0.90000');
  });

  test('backup copies the sound book, and its copy never passes for whole', async () => {
    const [out, restored] = [scratchPath('backup.db'), scratchPath('restored.db')];
    expect(await ratebook(['backup', '--out', out, '--ledger', ledger])).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/partial backup\. It has test-gas, and lacks:\s+bad-gas: /),
    });
    expect((await ratebook(['verify', '--book', 'test-gas', '--ledger', out])).stdout).toContain('intact: 7 events');
    expect((await ratebook(['books', '--ledger', out])).stdout).toContain('bad-gas is bad: it was left out');
    expect((await ratebook(['restore', out, '--ledger', restored])).stderr).toContain('give --partial');
    expect((await ratebook(['restore', out, '--partial', '--ledger', restored])).stdout).toContain('Left out:');
    expect(await (await ledgerWith([], restored)).books()).toEqual(['test-gas']);
  });

  test('serve starts, stays ready for the sound book, and reports each state', async () => {
    const api = await serve(ledger);
    expect((await api.get('/ready')).json.books).toEqual([
      { book: 'bad-gas', state: code },
      { book: 'test-gas', state: 'ready' },
    ]);
    expect((await api.get(ratesOf('test-gas'))).status).toBe(200);
    expect((await api.get(ratesOf('bad-gas'))).json).toMatchObject({ status: 503, code });
    expect((await api.get('/v1/books')).text).not.toMatch(/127\.0\.0\.1|ledger\.db/);
    expect(api.reports.join()).toContain('bad-gas');
  });
});

test('a stream that is deleted under a running server gives no more rates', async () => {
  const double = await remote();
  const api = await serve(double.url);
  expect((await api.get(ratesOf('bad-gas'))).status).toBe(200);
  double.streams.tombstones.add('ratebook-bad-gas');
  double.endCalls();
  await eventually(async () => expect((await api.get(ratesOf('bad-gas'))).json.code).toBe('stream-deleted'));
  await eventually(async () => expect((await api.get('/ready')).status).toBe(200));
});

describe('a server that has lost its store', () => {
  async function lose(maxOutage) {
    process.env.RATEBOOK_MAX_OUTAGE = maxOutage;
    const double = await remote();
    const api = await serve(double.url);
    expect((await api.get(ratesOf('test-gas'))).status).toBe(200);
    await double.down();
    expect((await api.get('/ready')).status).toBe(503);
    return { double, statusOf: async (more = '') => (await api.get(ratesOf('test-gas') + more)).status };
  }

  test('past its wait answers only at a position, until the store is back', async () => {
    const { double, statusOf } = await lose('0');
    await eventually(async () => expect(await statusOf()).toBe(503));
    expect([await statusOf('&at=7'), await statusOf('&atFiling=case'), await statusOf('&at=8')]).toEqual([
      200, 200, 503,
    ]);
    await double.up();
    await eventually(async () => expect(await statusOf()).toBe(200));
  });

  test.each(['', 'forever'])('goes on answering within a wait of "%s"', async (maxOutage) => {
    expect(await (await lose(maxOutage)).statusOf()).toBe(200);
  });
});
