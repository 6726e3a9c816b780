import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { BooksService } from '../../src/platform/ledger/books.service';
import { eventually, GAS, PGA, serve, type TestServer, WRITER } from '../interfaces/http/server';
import { ratebook } from '../support/cli';
import { filing, RATE_CASE, set } from '../support/filings';
import { asFile, ledgerWith } from '../support/ledger';
import { scratchFile, scratchPath } from '../support/scratch';
import { type Double, startDouble } from './event-log/double';

const doubles: Double[] = [];
afterAll(() => Promise.all(doubles.map((double) => double.stop())));

// R pays 0.50 and the cost of gas: 0.40 at first, 0.45 by PGA, and 0.54 by the mended one.
const MENDED = { ...PGA, changes: [set('commodity', '0.54000', { kind: 'pga-update' })] };
const RIDER = filing('rider', '2023-01-01', [set('rider', '0.01000')]);
const rateOf = async (api: TestServer) =>
  (await api.get(`${GAS}/rates?class=R&on=2023-06-01`)).json.classes?.[0].charges[1].blocks[0].rate;
const post = (api: TestServer, body: object) => api.post(`${GAS}/filings`, body, WRITER);

async function closedLedger(filings: object[], location?: string) {
  const { path, context } = await ledgerWith(filings, location);
  await context.close();
  return path;
}

/** A ledger with the rate case, and the way to put it back as it is now. */
async function onFile(putBack: (copy: string, path: string) => void) {
  const [path, copy] = [await closedLedger([RATE_CASE]), scratchPath('copy.db')];
  copyFileSync(path, copy);
  return { path, restore: () => putBack(copy, path) };
}

async function byCommand(onDouble: boolean) {
  if (onDouble) doubles.push(await startDouble());
  const [path, out] = [await closedLedger([RATE_CASE], onDouble ? doubles.at(-1).url : undefined), scratchPath('b.db')];
  await ratebook(['backup', '--out', out, '--ledger', path]);
  const restore = async () => expect((await ratebook(['restore', out, '--ledger', path])).status).toBe(0);
  return { path, restore };
}

async function onServer() {
  const double = await startDouble();
  doubles.push(double);
  await closedLedger([RATE_CASE], double.url);
  const { length } = double.events('test-gas');
  const restore = () => {
    double.events('test-gas').splice(length);
    double.cutConnections();
  };
  return { path: double.url, restore };
}

describe.each([
  ['with cp', () => onFile(copyFileSync)],
  ['with mv', () => onFile(renameSync)],
  ['on EventStoreDB', onServer],
  ['by the command', () => byCommand(false)],
  ['by the command on EventStoreDB', () => byCommand(true)],
])('a restore %s under a running server', (_, start) => {
  let api: TestServer, path: string;
  beforeEach(async () => {
    const ledger = await start();
    path = ledger.path;
    api = await serve(path);
    await post(api, PGA);
    expect(await rateOf(api)).toBe('0.95000');
    await ledger.restore();
  });

  test('shows by itself', async () => {
    await eventually(async () => expect(await rateOf(api)).toBe('0.90000'));
  });

  test('has shown once the server says that it is ready', async () => {
    await eventually(async () => expect((await api.get('/ready')).status).toBe(200));
    expect(await rateOf(api)).toBe('0.90000');
  });

  test('lets the lost filing be posted again', async () => {
    expect(await post(api, PGA)).toMatchObject({ status: 201, json: { filings: [{ outcome: 'recorded' }] } });
    expect((await ratebook(['verify', '--json', '--ledger', path])).json).toMatchObject({ ok: true, events: 10 });
  });

  test('and then another filing of the same length, leaves the chain whole', async () => {
    expect((await ratebook(['record', scratchFile('m.json', JSON.stringify(MENDED)), '--ledger', path])).status).toBe(
      0,
    );
    expect([(await post(api, RIDER)).status, await rateOf(api)]).toEqual([201, '1.05000']);
    expect((await ratebook(['verify', '--json', '--ledger', path])).json).toMatchObject({ ok: true, events: 13 });
  });
});

test('an open library follows a copy that is longer, different, or without its book', async () => {
  const many = Array.from({ length: 40 }, (_, n) => filing(`f${n}`, '2024-01-01', [set(`rider-${n}`, '0.01000')]));
  const [longer, empty] = [await closedLedger([RATE_CASE, MENDED, ...many]), await closedLedger([])];
  const ledger = await ledgerWith([RATE_CASE, PGA]);
  const total = async () =>
    (await ledger.bill({ class: 'R', from: '2023-06-01', to: '2023-07-01', therms: 100 })).total;
  expect(await total()).toBe('105.00');
  copyFileSync(longer, ledger.path);
  expect(await total()).toBe('114.00');
  await ledger.record([asFile(RIDER)]);
  expect([await total(), (await ledger.verify()).ok]).toEqual(['115.00', true]);
  copyFileSync(empty, ledger.path);
  await expect(total()).rejects.toMatchObject({ code: 'no-book' });
});

test('a server with a damaged book recovers once the ledger is restored', async () => {
  const path = await closedLedger([RATE_CASE, PGA]);
  const sound = readFileSync(path);
  writeFileSync(path, sound.toString('latin1').replace('0.45000', '0.15000'), 'latin1');
  const api = await serve(path);
  await expect(api.app.get(BooksService).checkReady()).rejects.toMatchObject({ code: 'broken-chain' });
  writeFileSync(path, sound);
  await eventually(async () => expect(await rateOf(api)).toBe('0.95000'));
});
