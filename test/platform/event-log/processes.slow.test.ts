import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { breakInChain, EMPTY_HEAD, headAfter } from '../../../events/log/chain';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { readAll, scratchFolders } from './books';
import { startDouble, type Double } from './double';

const folder = scratchFolders();
const writer = join(folder(), 'writer.js');
const NODE_PATH = resolve(__dirname, '../../../node_modules');

beforeAll(() => {
  buildSync({
    entryPoints: [join(__dirname, 'writer.ts')],
    outfile: writer,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
});

/** A process that does not end by itself is killed, and has a `status` of null. */
function run(args: string[], { env = {}, prefix = [] as string[] } = {}) {
  const [command, ...rest] = [...prefix, process.execPath, writer, ...args];
  const child = spawn(command, rest, { env: { ...process.env, NODE_PATH, ...env }, timeout: 90_000 });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (chunk) => (stdout += chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const ended = once(child, 'close').then(([status]) => ({
    status,
    stderr,
    receipts: stdout.split('\n').slice(1, -1),
  }));
  return { child, ended };
}

/** The last hash of each batch, once the chain is shown to be sound and every batch whole. */
async function batchesIn(location: string) {
  const log = await openEventLog(location, { create: true });
  const [events, findings] = [await readAll(log, 'gas'), await log.inspect('gas')];
  await log.close();
  const breaks = events.map((event, index) =>
    breakInChain('gas', index ? headAfter(events[index - 1]) : EMPTY_HEAD, event),
  );
  expect([breaks.filter(Boolean), findings, events.length % 3]).toEqual([[], [], 0]);
  return events.filter(({ revision }) => revision % 3 === 2).map(({ hash }) => hash);
}

async function eightWriters(location: string) {
  const results = await Promise.all([...'abcdefgh'].map((note) => run([location, note, '3']).ended));
  expect(results.map(({ status, stderr }) => [status, stderr])).toEqual(Array(8).fill([0, '']));
  const stored = await batchesIn(location);
  expect(stored).toHaveLength(24);
  expect(stored.sort()).toEqual(results.flatMap(({ receipts }) => receipts).sort());
}

describe('SQLite', () => {
  test.each(['a missing', 'an empty'])(
    'eight processes make one ledger of %s file, and all writes land',
    async (kind) => {
      const home = folder();
      if (kind === 'an empty') writeFileSync(join(home, 'ledger.db'), '');
      await eightWriters(join(home, 'ledger.db'));
      expect(readdirSync(home)).toEqual(['ledger.db']);
    },
  );

  test('a killed writer leaves each batch whole or absent, and keeps each that it was told had landed', async () => {
    const kills = Number(process.env.RATEBOOK_TEST_KILLS ?? 15);
    for (const delay of fc.sample(fc.noBias(fc.nat(60)), { seed: 7, numRuns: kills })) {
      const path = join(folder(), 'ledger.db');
      const { child, ended } = run([path, 'doomed', 'Infinity', '20000']);
      await once(child.stdout, 'data');
      await sleep(delay);
      child.kill('SIGKILL');
      const { receipts } = await ended;
      expect((await batchesIn(path)).slice(0, receipts.length)).toEqual(receipts);
    }
  });

  // A limit on file size makes writes fail part-way, as a full disk does.
  test.each([4, 200, 900])('with room for %i blocks, a write fails by name and harms nothing', async (blocks) => {
    const home = folder();
    const prefix = ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh'];
    const { status, stderr, receipts } = await run([join(home, 'ledger.db'), 'big', 'Infinity', '20000'], { prefix })
      .ended;
    expect([status, stderr]).toEqual([3, expect.stringContaining('the disk is full')]);
    expect(await batchesIn(join(home, 'ledger.db'))).toEqual(receipts);
    expect(readdirSync(home)).toEqual(['ledger.db']);
  });
});

describe('EventStoreDB', () => {
  let server: Double;
  afterEach(() => server.stop());

  test('the writes of eight processes all land, once each', async () => {
    server = await startDouble();
    await eightWriters(server.url);
  });

  test.each([
    ['takes calls and never answers', 'esdb', { silent: true }],
    ['never finishes the TLS handshake', 'esdb', { mute: true }],
    ['never answers discovery', 'esdb+discover', { mute: true }],
  ])('a process ends by itself when the server %s', async (_, scheme, faults) => {
    server = await startDouble({ tls: true });
    Object.assign(server.faults, faults);
    const { status, stderr } = await run([`${server.url.replace('esdb', scheme)}&defaultDeadline=300`, 'a', '1']).ended;
    expect([status, stderr]).toEqual([3, expect.stringContaining('the server does not answer')]);
  });

  test("the client's warnings and debug output never hold the password", async () => {
    server = await startDouble({ credentials: { username: 'analyst', password: 'hunter2' } });
    const url = `${server.url}&tlsVerifyCert=false&keepAliveInterval=5`;
    const { status, stderr } = await run([url, 'a', '1'], { env: { DEBUG: '*' } }).ended;
    expect([status, stderr]).toEqual([0, expect.stringContaining('appendToStream')]);
    expect(stderr).not.toMatch(new RegExp(`hunter2|${btoa('analyst:hunter2')}`));
  });
});
