import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, copyFileSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Database } from '../../src/platform/event-log/sqlite/database';
import { GAS, send, TOKEN, WRITER } from '../interfaces/http/server';
import { BIN, ratebook } from '../support/cli';
import { filing, RATE_CASE, set } from '../support/filings';
import { ledgerWith } from '../support/ledger';
import { scratchFile, scratchPath } from '../support/scratch';

const FULL = 'the disk is full. Free some space, or raise the quota, and try again.';

/** A limit on the size of a file makes a write fail part-way, as a full disk does. A block is 512 bytes. */
function withRoom(kibibytes: number, args: string[], env = {}, stdout: 'pipe' | number = 'pipe') {
  const script = `ulimit -f ${kibibytes * 2}; exec "$@"`;
  const child = spawn('sh', ['-c', script, 'sh', process.execPath, BIN, ...args], {
    env: { ...process.env, ...env },
    stdio: ['pipe', stdout, 'pipe'],
  });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, stderr })) };
}

const riders = (book: string, count: number) =>
  Array.from({ length: count }, (_, n) => filing(`f${n}`, '2023-01-01', [set(`rider-${n}`, '0.01000')], { book }));

async function closedLedger(filings: object[]) {
  const { path, context } = await ledgerWith(filings);
  await context.close();
  return path;
}

const booksIn = async (path: string) => (await ratebook(['books', '--json', '--ledger', path])).json.books;

test('a folder of filings for two books is recorded whole or not at all', async () => {
  const [path, folder] = [await closedLedger([RATE_CASE]), scratchPath('filings')];
  mkdirSync(folder);
  for (const each of [...riders('test-gas', 60), { ...RATE_CASE, book: 'a-gas' }]) {
    writeFileSync(join(folder, `${each.book}-${each.filing}.json`), JSON.stringify(each));
  }
  const before = await booksIn(path);
  const { ended } = withRoom(64, ['record', folder, '--accept', 'all', '--ledger', path]);
  expect(await ended).toEqual({ status: 3, stderr: expect.stringContaining(FULL) });
  expect(await booksIn(path)).toEqual(before);
  expect((await ratebook(['record', folder, '--accept', 'all', '--ledger', path])).status).toBe(0);
  expect(await booksIn(path)).toMatchObject([{ position: 7 }, { position: 7 + 60 * 3 }]);
});

test('init leaves none of the shipped filings, and can be run again', async () => {
  const path = scratchPath('ledger.db');
  expect(await withRoom(80, ['init', '--ledger', path]).ended).toEqual({
    status: 3,
    stderr: expect.stringContaining(FULL),
  });
  expect(await booksIn(path)).toEqual([]);
  expect((await ratebook(['init', '--ledger', path])).status).toBe(0);
});

test('an output that does not fit leaves the file that was there', async () => {
  const [path, out] = [
    await closedLedger([RATE_CASE, ...riders('test-gas', 60)]),
    scratchFile('book.jsonl', 'earlier'),
  ];
  const { ended } = withRoom(40, ['export', '--out', out, '--force', '--ledger', path]);
  expect(await ended).toEqual({ status: 2, stderr: `ratebook: Cannot write ${out}: ${FULL}\n` });
  expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([['book.jsonl'], 'earlier']);
});

test.each([['export'], ['log', '--json'], ['log']])('standard output that is cut short fails %s', async (...args) => {
  const path = await closedLedger([RATE_CASE, ...riders('test-gas', 60)]);
  const out = openSync(scratchPath('answer'), 'w');
  const { ended } = withRoom(4, [...args, '--ledger', path], {}, out);
  closeSync(out);
  expect(await ended).toEqual({ status: 3, stderr: `ratebook: Cannot write the answer: ${FULL}\n` });
});

test('with no room at all, a question is answered and a write is refused', async () => {
  const path = await closedLedger([RATE_CASE]);
  const rider = scratchFile('rider.json', JSON.stringify(riders('test-gas', 1)[0]));
  // The second time, it meets the empty files that the first has left beside the ledger.
  for (const args of [['rates', 'R', '--on', '2022-06-01'], ['verify']]) {
    expect(await withRoom(0, [...args, '--ledger', path]).ended).toEqual({ status: 0, stderr: '' });
  }
  const { ended } = withRoom(0, ['record', rider, '--ledger', path]);
  expect(await ended).toEqual({ status: 3, stderr: expect.stringContaining(FULL) });
  expect((await ratebook(['record', rider, '--ledger', path])).status).toBe(0);
});

test('with no room at all, a write that is only in the -wal file is never passed over', async () => {
  const [path, copy] = [await closedLedger([RATE_CASE]), scratchPath('copy.db')];
  const db = new Database(path, 'write');
  db.run('CREATE TABLE later (anything)');
  for (const ending of ['', '-wal']) copyFileSync(path + ending, copy + ending);
  db.close();
  expect(await withRoom(0, ['books', '--ledger', copy]).ended).toEqual({
    status: 3,
    stderr: expect.stringMatching(/Cannot read the ledger .*: the disk is full.*do not delete the -wal file/),
  });
});

test('a server says so of an upload and of a filing, and goes on serving', async () => {
  const [path, temporary] = [await closedLedger([RATE_CASE]), dirname(scratchPath('x'))];
  const env = { TMPDIR: temporary, RATEBOOK_TOKEN: TOKEN };
  const { child, ended } = withRoom(40, ['serve', '--port', '0', '--json', '--ledger', path], env);
  try {
    const { url } = JSON.parse((await once(child.stdout, 'data'))[0]);
    const usage = `class,from,to,therms\n${'R,2022-06-01,2022-07-01,100\n'.repeat(2000)}`;
    const large = filing(
      'large',
      '2023-01-01',
      Array.from({ length: 200 }, (_, n) => set(`rider-${n}`, '0.01000')),
    );
    for (const [route, body] of [
      ['rebill', usage],
      ['filings', large],
    ]) {
      const { json } = await send(url, `${GAS}/${route}`, { method: 'POST', headers: WRITER, body });
      expect(json).toMatchObject({ status: 503, code: 'store-full', detail: expect.stringContaining(FULL) });
    }
    expect([(await send(url, `${GAS}/verify`, { headers: WRITER })).json, readdirSync(temporary)]).toMatchObject([
      { ok: true, events: 7 },
      [],
    ]);
  } finally {
    child.kill();
    await ended;
  }
});
