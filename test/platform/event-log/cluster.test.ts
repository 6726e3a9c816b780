import { setTimeout as sleep } from 'node:timers/promises';
import { status } from '@grpc/grpc-js';
import { chainEvents, EMPTY_HEAD } from '../../../events/log/chain';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { eventsOf, readAll, until } from './books';
import { startDouble } from './double';

const cleanUps: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function start() {
  const node = await startDouble();
  cleanUps.push(node.stop);
  return node;
}

async function open(nodes, deadline = 2000) {
  const hosts = nodes.map(({ port }) => `127.0.0.1:${port}`).join();
  const log = await openEventLog(`esdb://${hosts}?tls=false&defaultDeadline=${deadline}`);
  cleanUps.push(() => log.close());
  return log;
}

const first = eventsOf('gas', 4);
const second = eventsOf('gas', 4, first);

describe('three nodes', () => {
  let [old, heir, third] = [];
  beforeEach(async () => {
    [old, heir, third] = [await start(), await start(), await start()];
    for (const node of [old, heir]) await (await open([node])).append('gas', first);
    heir.faults.leader = third.faults.leader = old;
    heir.calls.length = 0;
  });

  /** The followers name the old leader for more tries than a server that is down would get. */
  async function elect() {
    await until(() => [...heir.calls, ...third.calls].filter((call) => call === 'read').length > 4);
    [heir.faults.leader, third.faults.leader] = [undefined, heir];
  }

  test.each([
    ['every host', () => [old, heir, third]],
    ['one follower', () => [third]],
  ])('given %s, an append and a read outlast a killed leader', async (_, hosts) => {
    const log = await open(hosts());
    await log.books();
    await old.down();
    await Promise.all([log.append('gas', second), readAll(log, 'gas'), elect()]);
    expect([await readAll(log, 'gas'), heir.events('gas').length]).toEqual([[...first, ...second], 8]);
  });

  test('a frozen leader is left for the new one', async () => {
    const log = await open([old, heir, third], 1000);
    await log.books();
    old.faults.silent = true;
    [heir.faults.leader, third.faults.leader] = [undefined, heir];
    await log.append('gas', second);
    expect(heir.events('gas')).toHaveLength(8);
  });

  test.each([
    ['every host', () => [old, heir, third]],
    ['the survivor', () => [third]],
  ])('with two down, and given %s, it says that there is no quorum', async (_, hosts) => {
    await Promise.all([old.down(), heir.down()]);
    third.faults.noQuorum = true;
    const { code, message } = await refusalOf((await open(hosts(), 500)).books());
    expect([code, message]).toEqual(['store-unreachable', expect.stringContaining('no quorum')]);
    expect(message).not.toMatch(/tls|may be down/);
  });

  test('a leader that is left alone is not ready, and each of many calls says so', async () => {
    await Promise.all([heir.down(), third.down()]);
    Object.assign(old.faults, { notReady: true, noQuorum: true });
    const log = await open([old, heir, third], 700);
    const calls = Array.from({ length: 12 }, (_, at) => sleep(17 * at).then(() => refusalOf(log.books())));
    for (const { message } of await Promise.all(calls)) expect(message).toContain('no quorum');
  });

  test('the wait for a write does not blame the whole server for one dead node', async () => {
    const log = await open([old, heir, third]);
    await log.books();
    await old.down();
    await sleep(50);
    const { code, message } = await refusalOf(log.nextWrite('gas', 4, new AbortController().signal));
    expect([code, message]).toEqual(['store-unreachable', expect.stringContaining('the connection was lost')]);
  });

  test('with all down, it says so', async () => {
    await Promise.all([old.down(), heir.down(), third.down()]);
    expect((await refusalOf((await open([old, heir, third])).books())).message).toContain('connection was refused');
  });
});

describe('a write of several filings', () => {
  const rider = (id, more = {}) => filing(id, '2023-01-01', [set(`rider-${id}`, '0.001')], more);
  async function remote() {
    const node = await start();
    const ledger = await ledgerWith([RATE_CASE], node.url);
    cleanUps.push(() => ledger.context.close());
    return { node, ledger };
  }

  test('is one append, and each commit has its recorder and a correlation id of its own', async () => {
    const { node, ledger } = await remote();
    node.calls.length = 0;
    await ledger.record([rider('1'), rider('2')].map(asFile), { by: 'ana' });
    expect(node.calls.filter((call) => call !== 'read')).toEqual(['append 6']);
    const events = node.events('test-gas').slice(7);
    expect(events.map(({ metadata }) => JSON.parse(metadata))).toMatchObject(
      [0, 0, 0, 3, 3, 3].map((opening) => ({ by: 'ana', $correlationId: events[opening].id })),
    );
    expect((await ledger.verify()).ok).toBe(true);
  });

  test('that is too large for one says what it stored before it failed, and a rerun stores the rest', async () => {
    const { node, ledger } = await remote();
    // Each takes about 400 KB, so two fit in an append.
    const files = ['1', '2', '3'].map((id) => asFile(rider(id, { dockets: Array(200).fill('x'.repeat(2000)) })));
    let room = 1;
    node.faults.onAppend = () => (room-- > 0 ? undefined : { code: status.PERMISSION_DENIED });
    expect((await refusalOf(ledger.record(files))).message).toContain(
      '2 of 3 were stored: 1, 2 in test-gas. Run it again',
    );
    node.faults.onAppend = undefined;
    expect((await ledger.record(files)).filings.map((it) => it.outcome)).toEqual([
      'unchanged',
      'unchanged',
      'recorded',
    ]);
  });
});

test('the longest name fits beside the most events', async () => {
  const node = await start();
  const types = ['FilingOpened', ...Array(3000).fill('RiderSet')];
  const events = types.map((type, at) => ({ type, data: at === 0 ? { by: '𝒶'.repeat(100) } : {} }));
  await (await open([node], 20_000)).append('gas', chainEvents('gas', EMPTY_HEAD, events, '2020-11-01T08:00:00.000Z'));
  expect(node.events('gas')).toHaveLength(3001);
});

test('a read and an append each ask for only the last event of the list of books', async () => {
  const node = await start();
  const log = await open([node]);
  await log.append('oil', eventsOf('oil', 1));
  await log.append('gas', first);
  await log.books();
  const visible = jest.spyOn(node.streams, 'visible');
  await readAll(log, 'gas');
  await log.append('gas', second);
  expect(visible.mock.calls.filter(([stream]) => stream === 'ratebook.books')).toHaveLength(2);
});
