import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { BIN, homeEnvironment, ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { eventually, GAS, NWN, open, PGA, replyOf, send, serve, TOKEN, WRITER } from './server';

const children: ChildProcess[] = [];
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

async function start(args: string[], env = {}) {
  const child = spawn(process.execPath, [BIN, 'serve', '--port', '0', ...args], {
    env: { ...process.env, ...homeEnvironment(), RATEBOOK_TOKEN: '', ...env },
  });
  children.push(child);
  const printed = String(await once(child.stdout, 'data'));
  const [url] = /http:\S+/.exec(printed);
  return { child, url, token: printed.split(`${url}/#token=`)[1]?.trim(), exit: once(child, 'exit') };
}

test('serve prints its URL, and gives the shipped filings read-only on this machine', async () => {
  const { url } = await start([], { RATEBOOK_ALLOWED_HOSTS: 'a.example, b.example' });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  const { json } = await send(url, `${NWN}/rates?class=2&on=2020-11-01`, { headers: { host: 'b.example' } });
  // Sheet 2-1 of Advice 20-17.
  expect(json.classes[0].charges.map(({ blocks }) => blocks[0].rate)).toEqual(['8.00', '0.90732']);
  expect((await send(url, `${GAS}/filings`, { method: 'POST', body: RATE_CASE })).json.code).toBe('read-only');
});

test('serve --write prints a link with a fresh token, which writes under the name of its user', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const args = ['--write', '--ledger', ledger.path];
  const [one, other] = await Promise.all([start(args, { RATEBOOK_USER: 'ana' }), start(args)]);
  const write = ({ token }) =>
    send(one.url, `${GAS}/filings`, { method: 'POST', body: PGA, headers: { authorization: `Bearer ${token}` } });
  expect(one.token).toMatch(/^[0-9a-f]{48}$/);
  expect([(await write(other)).status, (await write(one)).status]).toEqual([401, 201]);
  expect((await ledger.filing({ filing: 'pga' })).by).toBe('ana');
});

test('serve --write makes a ledger that is named and missing, and leaves it empty', async () => {
  const { url } = await start(['--write', '--ledger', scratchPath('new.db')]);
  expect((await send(url, '/v1/books')).json.books).toEqual([]);
});

test('SIGTERM finishes a write that is under way, and waits for no idle connection', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const { child, url, exit } = await start(['--ledger', ledger.path], { RATEBOOK_TOKEN: `${TOKEN}\n` });
  const idle = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  const headers = { ...WRITER, expect: '100-continue', connection: 'keep-alive' };
  const { request, response } = open(url, `${GAS}/filings`, 'POST', headers);
  await once(request, 'continue');

  child.kill('SIGTERM');
  await eventually(() => expect(send(url, '/health')).rejects.toThrow(/ECONNREFUSED/));
  child.kill('SIGTERM');
  request.end(JSON.stringify(PGA));
  expect((await replyOf(await response)).status).toBe(201);
  await eventually(() => expect(child.exitCode).not.toBeNull());
  expect(await exit).toEqual([0, null]);
  expect((await ledger.filings()).filings).toHaveLength(2);
  idle.destroy();
});

test('a request that never ends does not hold the server up for ever', async () => {
  const api = await serve((await ledgerWith([RATE_CASE])).path);
  const { request, response } = open(api.url, `${GAS}/filings`, 'POST', { ...WRITER, expect: '100-continue' });
  await once(request, 'continue');
  LIMITS.shutdownMs = 100;
  await Promise.all([api.close(), expect(response).rejects.toThrow(/hang up|ECONNRESET/)]);
});

test('a port in use, a bad port and a missing ledger each end in one message and exit 2', async () => {
  const { path } = await ledgerWith([RATE_CASE]);
  const { port } = new URL((await serve(path)).url);
  const cases: [string, string, RegExp][] = [
    [port, path, /^ratebook: Port \d+ is in use.*\n$/],
    ['70000', path, /^ratebook: --port is "70000".*\n$/],
    ['0', scratchPath('none.db'), /^ratebook: .*none\.db.*\n$/],
  ];
  for (const [number, ledger, message] of cases) {
    const { status, stderr } = await ratebook(['serve', '--port', number, '--ledger', ledger]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
});
