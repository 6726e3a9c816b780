// The example runs on the packed tarball. It finds only the packages that it or ratebook declares.
import { type ChildProcess, execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { Database } from '../../src/platform/event-log/sqlite/database';
import { eventually, PGA, send } from '../interfaces/http/server';
import { startDouble } from '../platform/event-log/double';
import { filing, RATE_CASE, set } from '../support/filings';
import { scratchPath } from '../support/scratch';

const ROOT = join(__dirname, '../..');
const APP = scratchPath('quotes');
const manifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** It packs a copy with no scripts, since `prepare` would build again under the other tests. */
function pack() {
  const [copy, { scripts, ...rest }] = [scratchPath('package'), manifest(ROOT)];
  for (const name of rest.files) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  writeFileSync(join(copy, 'package.json'), JSON.stringify(rest));
  return join(copy, execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim());
}

function link(folder: string, packages: object) {
  for (const name of Object.keys(packages).filter((each) => each !== 'ratebook')) {
    mkdirSync(dirname(join(folder, 'node_modules', name)), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  }
}

beforeAll(() => {
  for (const name of ['package.json', 'tsconfig.json', 'src'])
    cpSync(join(ROOT, 'examples/quotes', name), join(APP, name), { recursive: true });
  const installed = join(APP, 'node_modules/ratebook');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['xzf', pack(), '--strip-components=1', '-C', installed]);
  link(installed, manifest(installed).dependencies);
  link(APP, { ...manifest(APP).dependencies, ...manifest(APP).devDependencies });
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc'], { cwd: APP });
  expect([String(stdout), status]).toEqual(['', 0]);
}, 300_000);

const children: ChildProcess[] = [];
let store;
beforeAll(async () => (store = await startDouble()));
afterEach(() => children.splice(0).forEach((child) => child.kill('SIGKILL')));
afterAll(() => store.stop());

function start(ledger: string, ...args: string[]) {
  const env = { ...process.env, RATEBOOK_LEDGER: ledger, PORT: '0' };
  const child = spawn(process.execPath, args, { cwd: APP, env, stdio: ['ignore', 'pipe', 'inherit'] });
  children.push(child);
  return Object.assign(child, { lines: createInterface(child.stdout) });
}

function positionsIn(path: string) {
  const database = new Database(path, 'read');
  try {
    return database.rows('position', 'events').flat();
  } finally {
    database.close();
  }
}

test.each([
  ['SQLite', () => scratchPath('rates.db')],
  ['EventStoreDB', () => store.url],
])('on %s, it records, projects, quotes, and follows across a kill', async (_, newLedger) => {
  const ledger = newLedger();
  const [url] = await once(start(ledger, 'dist/main.js').lines, 'line');
  const record = (body) => send(url, '/filings', { method: 'POST', body });
  expect((await record(RATE_CASE)).json).toEqual({ book: 'test-gas', position: 7 });
  await record(PGA);
  expect(await record({ ...PGA, issued: 'soon' })).toMatchObject({ status: 422, json: { code: 'invalid-filing' } });
  expect((await send(url, '/gas-costs')).json).toMatchObject({ position: 10, state: { pga: ['0.45000'] } });
  expect(Object.keys((await send(url, '/gas-costs?atFiling=case')).json.state)).toEqual(['case']);
  // 10.00, and 0.95 a therm.
  expect((await send(url, '/quotes?class=R&from=2022-11-01&to=2022-12-01&therms=100,x,10')).json).toEqual([
    { total: '105.00' },
    { error: 'bad-input' },
    { total: '19.50' },
  ]);

  // The long filing takes positions 11 to 312, and the kill is sent while its rows are being added.
  const riders = Array.from({ length: 300 }, (_, at) => set(`rider-${1000 + at * 7}`, '0.00001'));
  const rows = scratchPath('events.db');
  const killed = start(ledger, 'dist/follow.js', 'test-gas', rows);
  const exit = once(killed, 'exit');
  killed.lines.on('line', (line) => line.startsWith('12 ') && killed.kill('SIGKILL'));
  expect((await record(filing('riders', '2022-12-01', riders))).status).toBe(201);
  await exit;
  const restarted = start(ledger, 'dist/follow.js', 'test-gas', rows);
  restarted.lines.on('line', () => undefined);
  const recordAndFollow = async (id, effective) => {
    const { position } = (await record(filing(id, effective, [set(id, '0.00001')]))).json;
    await eventually(() => expect(positionsIn(rows)).toEqual(Array.from({ length: position }, (_, at) => at + 1)));
  };
  await recordAndFollow('after-kill', '2023-01-01');

  // Someone's long query of the table must not stop the follower.
  const reader = new Database(rows, 'read');
  try {
    reader.run('BEGIN; SELECT count(*) FROM events');
    await recordAndFollow('while-read', '2023-02-01');
  } finally {
    reader.close();
  }
});
