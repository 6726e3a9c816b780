import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { Channel, logVerbosity, setLogVerbosity, status } from '@grpc/grpc-js';
import { breakInChain, headAfter } from '../../../events/log/chain';
import { type EventLog, PositionConflict } from '../../../src/platform/event-log/event-log';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { eventsOf, listen, readAll, until } from './books';
import { type Double, startDouble } from './double';
import type { DoubleEvent } from './double-streams';

const first = eventsOf('gas', 4);
const second = eventsOf('gas', 4, first);
const third = eventsOf('gas', 4, second);
const whole = [...first, ...second, ...third];
const storeError = (code: string, words = '') => ({
  name: 'StoreError',
  code,
  message: expect.stringContaining(words),
});

let server: Double;
let log: EventLog;
const cleanUps: (() => Promise<void>)[] = [];

async function start(options?: Parameters<typeof startDouble>[0]) {
  const started = await startDouble(options);
  cleanUps.push(started.stop);
  return started;
}

async function open(url: string) {
  const opened = await openEventLog(url);
  cleanUps.push(() => opened.close());
  return opened;
}

const hasty = (url = server.url) => open(`${url}&defaultDeadline=300`);

beforeEach(async () => {
  server = await start();
  log = await open(server.url);
});
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

describe('appending', () => {
  test('stores readable JSON events in the released layout, by plain Append at an exact revision', async () => {
    await log.append('gas', first);
    await log.append('gas', second);
    const { previous, hash } = first[1]!;
    expect(server.streams.stored('ratebook-gas')[1]).toEqual({
      id: expect.stringMatching(new RegExp(`^${hash.slice(0, 8)}-[0-9a-f]{4}-8[0-9a-f]{3}-8[0-9a-f]{3}-[0-9a-f]{12}$`)),
      revision: 1,
      type: 'Noted',
      contentType: 'application/json',
      data: '{"index":1,"note":"","rate":"0.90732"}',
      metadata: `{"version":3,"recordedAt":"2020-11-01T08:00:00.000Z","previous":"${previous}","hash":"${hash}","$correlationId":"${server.events('gas')[1].id}"}`,
    });
    expect(server.streams.stored('ratebook.books')).toMatchObject([{ type: 'BookListed', data: '{"book":"gas"}' }]);
    expect(server.calls.filter((call) => call !== 'read')).toEqual(['append -1', 'append -1', 'append 3']);
  });

  test('a lost reply is followed by the same batch, which is stored once', async () => {
    server.faults.loseAppendReplies = 2;
    await log.append('gas', first);
    expect([server.faults.loseAppendReplies, await readAll(log, 'gas')]).toEqual([0, first]);
  });

  test('a commit that the server timed out on is sent again', async () => {
    let timeouts = 2;
    server.faults.onAppend = () => (timeouts-- > 0 ? { code: status.ABORTED } : undefined);
    await log.append('gas', first);
    expect(await readAll(log, 'gas')).toEqual(first);
  });

  test('an append that is never answered says that it is safe to repeat', async () => {
    await log.append('gas', first);
    server.faults.onAppend = () => ((server.faults.silent = true), { code: status.UNAVAILABLE });
    await expect((await hasty()).append('gas', second)).rejects.toMatchObject(
      storeError('store-unreachable', 'safe to repeat'),
    );
  });

  test('an append is not sent again to a server that was restored meanwhile', async () => {
    const [rival, elsewhere] = [eventsOf('gas', 4, [], 'rival'), await start()];
    await (await open(elsewhere.url)).append('gas', rival);
    await log.append('gas', first);
    server.faults.onAppend = () => {
      server.faults.onAppend = undefined;
      server.events('gas').splice(0, 4, ...elsewhere.events('gas'));
      return { code: status.UNAVAILABLE };
    };
    await expect(log.append('gas', second)).rejects.toBeInstanceOf(PositionConflict);
    expect(await readAll(log, 'gas')).toEqual(rival);
  });

  test.each([
    [
      'store-refused',
      status.INVALID_ARGUMENT,
      { exception: 'maximum-append-size-exceeded', 'maximum-append-size': '9' },
    ],
    ['store-refused', status.INVALID_ARGUMENT, {}],
    ['store-denied', status.PERMISSION_DENIED, { exception: 'access-denied' }],
    ['not-a-ledger', status.UNIMPLEMENTED, {}],
  ])('%s (status %i) is not tried again', async (code, grpcCode, trailers) => {
    const onAppend = (server.faults.onAppend = jest.fn(() => ({ code: grpcCode, trailers })));
    await expect(log.append('gas', first)).rejects.toMatchObject(storeError(code));
    expect(onAppend).toHaveBeenCalledTimes(1);
  });

  test.each(['{"b":1,"a":2}', '{"a":1.0}', '{'])(
    'the data %s would not come back the same, and is refused',
    async (data) => {
      await expect(log.append('gas', [{ ...first[0]!, data }])).rejects.toMatchObject({ code: 'bad-event' });
      expect(server.calls).toEqual([]);
    },
  );
});

describe('reading', () => {
  beforeEach(() => log.append('gas', whole));

  test.each([
    ['drops', { dropReadsAfter: 5 }, 'the connection was lost'],
    ['stalls', { stallReadsAfter: 5 }, 'does not answer'],
    ['ends early with no error', { endReadsAt: 7 }, 'before its last event'],
    ['is silent', { silent: true }, 'does not answer'],
  ])('a server that %s gives an error, and no call is left open', async (_, faults, words) => {
    Object.assign(server.faults, faults);
    await expect(readAll(await hasty(), 'gas')).rejects.toMatchObject(storeError('store-unreachable', words));
    await until(() => server.openCalls() === 0);
  });

  test('closing in mid-read is an error, not a short book', async () => {
    server.faults.stallReadsAfter = 5;
    const reading = expect(readAll(log, 'gas')).rejects.toMatchObject(storeError('store-closed'));
    await sleep(200);
    await log.close();
    await reading;
  });

  test('a server that is down is named, and used again once it is back', async () => {
    await server.down();
    await expect(log.books()).rejects.toMatchObject(
      storeError('store-unreachable', `127.0.0.1:${server.port}: the connection was refused`),
    );
    await server.up();
    expect(await log.books()).toEqual(['gas']);
  });

  // gRPC would keep a channel that is left open in its pause between tries, and refuse the node for that long.
  test('each channel is closed when its client is given up, so that none goes on refusing a node', async () => {
    const closes = jest.spyOn(Channel.prototype, 'close');
    const uses = jest.spyOn(Channel.prototype, 'createCall');
    const other = await open(server.url);
    await server.down();
    await expect(other.books()).rejects.toMatchObject(storeError('store-unreachable'));
    await server.up();
    expect(await other.books()).toEqual(['gas']);
    await other.close();
    const [used, closed] = [new Set(uses.mock.contexts), new Set(closes.mock.contexts)];
    jest.restoreAllMocks();
    expect(used.size).toBeGreaterThan(1);
    expect([...used].filter((channel) => !closed.has(channel))).toHaveLength(0);
  });

  test.each<[string, Partial<DoubleEvent>]>([
    ['a changed digit', { data: '{"index":5,"note":"","rate":"0.90733"}' }],
    ['data that is no JSON', { data: '{"index":' }],
    ['no data', { data: '' }],
    ['data nested too deep', { data: '['.repeat(50_000) + ']'.repeat(50_000) }],
    ['binary data', { contentType: 'application/octet-stream' }],
    ['metadata that is no JSON', { metadata: '{' }],
    ['no metadata', { metadata: '' }],
    ['null metadata', { metadata: 'null' }],
    ['metadata of the wrong types', { metadata: '{"version":"1","recordedAt":1,"previous":[],"hash":{}}' }],
  ])('%s breaks the chain at that event', async (_, change) => {
    Object.assign(server.events('gas')[5]!, change);
    const events = await readAll(log, 'gas');
    expect(events.slice(0, 5)).toEqual(whole.slice(0, 5));
    expect(breakInChain('gas', headAfter(whole[4]!), events[5]!)).toBe('its content does not match its hash');
  });

  test('discovery finds the node', async () => {
    const found = await open(server.url.replace('esdb', 'KurrentDB+discover'));
    expect([await readAll(found, 'gas'), server.calls.includes('gossip')]).toEqual([whole, true]);
  });
});

describe('a follower that lags', () => {
  let leader: Double;
  beforeEach(async () => {
    leader = await start();
    await log.append('gas', first);
    await (await open(leader.url)).append('gas', [...first, ...second]);
    server.faults.leader = leader;
  });

  test('is not read from', async () => {
    expect(await readAll(log, 'gas')).toEqual([...first, ...second]);
  });

  test('is read from if that is asked for, but an append goes to the leader, and so do the reads after it', async () => {
    const lagging = await open(`${server.url}&nodePreference=follower`);
    expect(await readAll(lagging, 'gas')).toEqual(first);
    await lagging.append('gas', third);
    expect([await readAll(lagging, 'gas'), server.events('gas').length]).toEqual([whole, 4]);
  });
});

describe('a server that is not ready', () => {
  test.each(['Server Is Not Ready', 'Server not ready'])('and says %s is waited for', async (words) => {
    server.faults.notReady = words;
    const appended = log.append('gas', first);
    await until(() => server.calls.length > 5);
    server.faults.notReady = false;
    await appended;
    expect(await readAll(log, 'gas')).toEqual(first);
  });

  test('is named once the wait is over', async () => {
    server.faults.notReady = true;
    const refused = (await open(`${server.url}&defaultDeadline=500`)).books();
    await expect(refused).rejects.toMatchObject(storeError('store-unreachable', 'not ready'));
    await expect(refused).rejects.toThrow('at most 3 seconds');
  });
});

test('a proxy that refuses is named, with the way round it', async () => {
  const proxy = createServer().on('connect', (_, socket) => socket.end('HTTP/1.1 403 Forbidden\r\n\r\n'));
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const grpc_proxy = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
  const environment = jest.replaceProperty(process, 'env', { grpc_proxy });
  // gRPC logs each refusal, and tries again for a while after the test.
  setLogVerbosity(logVerbosity.NONE);
  try {
    await expect(log.books()).rejects.toMatchObject(storeError('store-unreachable', 'add 127.0.0.1 to no_proxy'));
    process.env.no_proxy = '127.0.0.1';
    expect(await log.books()).toEqual([]);
  } finally {
    environment.restore();
    proxy.close();
  }
});

describe('deletion and truncation', () => {
  beforeEach(() => log.append('gas', first));

  test('inspect names each setting that hides events, and a gap is passed on', async () => {
    server.streams.setMetadata('ratebook-gas', { $maxAge: 60, $maxCount: 3, $tb: 2, $acl: { $d: '$admins' } });
    server.streams.setMetadata('ratebook.books', { $maxCount: 9 });
    const settings = ['gas has $maxAge = 60', 'gas has $maxCount = 3', 'gas has $tb = 2', 'books has $maxCount = 9'];
    expect(await log.inspect('gas')).toEqual(settings.map((words) => expect.stringContaining(words)));
    expect(await readAll(log, 'gas')).toEqual(first.slice(2));
  });

  test('inspect notices a book that the list has lost', async () => {
    server.streams.all.delete('ratebook.books');
    expect(await log.inspect('gas')).toEqual(['The stream ratebook.books does not list gas.']);
  });

  test.each([
    ['soft-deleted', () => server.streams.softDelete('ratebook-gas')],
    ['tombstoned', () => server.streams.tombstones.add('ratebook-gas')],
    ['wholly truncated', () => server.streams.setMetadata('ratebook-gas', { $tb: 4 })],
  ])('a %s stream is never taken for a new one', async (_, remove) => {
    remove();
    const fresh = eventsOf('gas', 2, [], 'new');
    for (const use of [
      () => readAll(log, 'gas'),
      () => log.append('gas', fresh),
      () => log.importBook('gas', [fresh]),
    ]) {
      await expect(use()).rejects.toMatchObject(storeError('stream-deleted', 'ratebook-gas'));
    }
    expect(await log.inspect('gas')).toEqual([expect.stringContaining('deleted')]);
    expect([await log.books(), server.events('gas').length]).toEqual([['gas'], 4]);
  });

  test('a soft delete just before a first append shows in the revision that comes back', async () => {
    server.faults.onAppend = (stream, events) => {
      if (stream !== 'ratebook-oil') return;
      server.streams.append(stream, -1, [{ ...events[0]!, id: 'old' }]);
      server.streams.softDelete(stream);
    };
    await expect(log.append('oil', eventsOf('oil', 2))).rejects.toMatchObject(storeError('stream-deleted'));
  });
});

describe('importing', () => {
  const batches = [first, second, third];

  // The five appends are the begin mark, three batches and the finish mark.
  test.each([1, 2, 3, 4])('an import cut off after %i appends is unusable until it is run again', async (allowed) => {
    const heard = listen(await open(server.url), 'gas');
    await until(() => server.calls.includes('subscribe'));
    server.faults.onAppend = () => (allowed-- > 0 ? undefined : { code: status.PERMISSION_DENIED });
    await expect(log.importBook('gas', batches)).rejects.toMatchObject(storeError('store-denied'));
    server.faults.onAppend = undefined;

    const stored = whole.slice(0, server.events('gas').length);
    const uses = [
      () => readAll(log, 'gas'),
      () => log.append('gas', eventsOf('gas', 1, stored, 'new')),
      () => log.importBook('gas', [first, second]),
    ];
    for (const use of uses) await expect(use()).rejects.toMatchObject(storeError('import-unfinished', 'init --from'));
    expect(await log.inspect('gas')).toEqual([expect.stringContaining('has not finished')]);
    expect(heard.events).toEqual([]);

    await log.importBook('gas', batches);
    await until(() => heard.events.length >= 12);
    expect([await readAll(log, 'gas'), heard.events, await log.inspect('gas')]).toEqual([whole, whole, []]);
    expect(server.streams.stored('ratebook.books').map(({ type }) => type)).toEqual(['ImportBegun', 'ImportFinished']);
  });

  test("an import that loses the first event to a writer leaves that writer's book usable", async () => {
    const [rival, elsewhere] = [eventsOf('gas', 2, [], 'rival'), await start()];
    await (await open(elsewhere.url)).append('gas', rival);
    server.faults.onAppend = (stream) =>
      void (stream === 'ratebook-gas' && server.events('gas').push(...elsewhere.events('gas')));
    await expect(log.importBook('gas', batches)).rejects.toMatchObject({ code: 'book-exists' });
    expect(await readAll(log, 'gas')).toEqual(rival);
  });
});

describe('subscribing', () => {
  test.each<[string, () => unknown, () => unknown]>([
    ['a cut connection', () => server.cutConnections(), () => undefined],
    ['a restart', () => server.down(), () => server.up()],
    ['a freeze', () => (server.faults.silent = true), () => (server.faults.silent = false)],
  ])('resumes after %s with no event lost or repeated', async (_, lose, restore) => {
    const elsewhere = await start();
    await (await open(elsewhere.url)).append('gas', whole);
    await log.append('gas', first);
    const heard = listen(await hasty(), 'gas');
    await until(() => server.calls.includes('subscribe'));
    await lose();
    server.streams.append('ratebook-gas', 3, elsewhere.events('gas').slice(4, 8));
    await until(() => heard.outages.length > 0);
    await restore();
    await until(() => heard.outages.at(-1) === undefined);
    await log.append('gas', third);
    await until(() => heard.events.length >= 12);
    expect([heard.events, heard.outages[0]]).toEqual([whole, expect.objectContaining(storeError('store-unreachable'))]);
  });

  test.each<[string, () => unknown]>([
    ['a write', () => log.append('gas', second)],
    ['a clean end of the call', () => server.endCalls()],
  ])('the wait for the next write ends at %s, long before its timeout', async (_, happen) => {
    await log.append('gas', first);
    const patient = await open(`${server.url}&defaultDeadline=9999999`);
    const ended = jest.fn();
    void patient.nextWrite('gas', 4, new AbortController().signal).then(ended);
    await until(() => server.calls.includes('subscribe'));
    await patient.books();
    expect(ended).not.toHaveBeenCalled();
    await happen();
    await until(() => ended.mock.calls.length > 0 && server.openCalls() === 0);
  });

  test('a quiet subscription notices that its events are gone', async () => {
    await log.append('gas', whole);
    const heard = listen(await hasty(), 'gas');
    await until(() => server.calls.includes('subscribe'));
    server.events('gas').splice(8);
    await until(() => heard.onReplaced.mock.calls.length > 0);
  });

  test('stopping cancels the call on the server, and disturbs no other subscription', async () => {
    await log.append('gas', first);
    const staying = listen(log, 'gas');
    await until(() => server.calls.includes('subscribe'));
    const leaving = listen(log, 'gas');
    // Stops it after the server has the call and before the confirmation arrives.
    jest.spyOn(server.calls, 'push').mockImplementation((call) => (call === 'subscribe' && leaving.stop(), 0));
    await until(() => leaving.events.length === 4);
    await sleep(200);
    await until(() => server.openCalls() === 1);
    expect(staying.outages).toEqual([]);
  });
});

describe('TLS and credentials', () => {
  const credentials = { username: 'analyst', password: 'hunter2' };

  test('TLS with no user sends no made-up login', async () => {
    const secure = await open((await start({ tls: true })).url);
    await secure.append('gas', first);
    expect(await readAll(secure, 'gas')).toEqual(first);
  });

  test.concurrent.each<[string, boolean, (url: string) => string, string]>([
    ['a wrong password', true, (url) => url.replace('hunter2', 'hunter22'), 'Check the user name'],
    ['no login', true, (url) => url.replace(/\/\/.*@/, '//'), 'Give USER:PASSWORD@'],
    ['an unknown authority', true, (url) => url.replace(/\?.*/, ''), 'tlsCAFile'],
    ['tls=false to a secure server', true, (url) => `${url}&tls=false`, 'remove tls=false'],
    ['TLS to a plain server', false, (url) => url.replace('//', '//a:hunter2@').replace(/\?.*/, ''), 'add ?tls=false'],
  ])('%s is explained without the password', async (_, secure, change, words) => {
    const own = await startDouble(secure ? { credentials } : {});
    const refused = await openEventLog(change(own.url));
    const error = await refused.books().catch((thrown) => thrown);
    await refused.close();
    await own.stop();
    expect(error).toMatchObject({ name: 'StoreError', message: expect.stringContaining(words) });
    expect(inspect([error.message, { ...error }, error.cause, refused], { depth: 9 })).not.toContain('hunter2');
  });
});
