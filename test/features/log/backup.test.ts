import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { GAS, PGA, serve, WRITER } from '../../interfaces/http/server';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

const exportOf = async (path: string, book = 'test-gas') =>
  (await ratebook(['export', '--book', book, '--ledger', path])).stdout;

test('a backup of either store is one file with every book, event for event', async () => {
  const double = await startDouble();
  for (const location of [scratchPath('ledger.db'), double.url]) {
    const ledger = await ledgerWith([RATE_CASE, PGA, { ...RATE_CASE, book: 'a-gas' }], location);
    const out = scratchPath('backup.db');
    const { books } = await ledger.backup(out);
    expect([books.map(({ position }) => position), readdirSync(dirname(out))]).toEqual([[7, 10], ['backup.db']]);
    for (const { book, head } of books) {
      expect(await exportOf(out, book)).toBe(await exportOf(location, book));
      expect(await exportOf(out, book)).toContain(head);
    }
    await ledger.context.close();
  }
  await double.stop();
});

test('backups taken while a server is written to are whole, and one can be put back under it', async () => {
  const { path } = await ledgerWith([RATE_CASE]);
  const api = await serve(path);
  const taken = await Promise.all(
    [1, 2, 3, 4].map(async (n) => {
      const out = scratchPath('backup.db');
      const write = api.post(`${GAS}/filings`, filing(`f${n}`, '2023-01-01', [set(`r${n}`, '0.01000')]), WRITER);
      const [{ json }] = await Promise.all([ratebook(['backup', '--out', out, '--json', '--ledger', path]), write]);
      return json;
    }),
  );
  for (const { out, books } of taken) {
    expect((await ratebook(['verify', '--json', '--ledger', out])).json).toMatchObject({ ok: true, ...books[0] });
  }
  copyFileSync(taken[0].out, path);
  expect((await api.get('/ready')).status).toBe(200);
  expect((await api.get('/v1/books')).json.books).toEqual(taken[0].books);
});

test('a backup holds the documents, and one that is damaged makes it partial', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const text = 'Schedule 1: 0.50000 a therm.\n'.repeat(5000);
  await ledger.attach('case', { name: 'case.txt', text });
  const out = scratchPath('backup.db');
  expect((await ledger.backup(out)).documents).toBe(1);
  expect(await exportOf(out)).toBe(await exportOf(ledger.path));
  const copy = await ledgerWith([], out);
  expect((await copy.verify()).ok).toBe(true);

  await copy.context.close();
  const start = Buffer.from(text).toString('base64', 0, 30);
  writeFileSync(out, readFileSync(out, 'latin1').replaceAll(start, `A${start.slice(1)}`), 'latin1');
  const damaged = await ledgerWith([], out);
  expect((await refusalOf(damaged.backup(scratchPath('again.db')))).message).toMatch(/partial backup[^]*case\.txt/);
});

test('a backup replaces nothing, and is never one of the files of the ledger', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const earlier = scratchFile('backup.db', 'earlier');
  for (const out of [earlier, ledger.path, `${ledger.path}-journal`, '-', 'esdb://me:hunter2@localhost']) {
    expect(await refusalOf(ledger.backup(out))).toMatchObject({ code: 'bad-input', field: 'out' });
  }
  expect(readFileSync(earlier, 'utf8')).toBe('earlier');
});

test('a damaged ledger gives no backup', async () => {
  const { path, context } = await ledgerWith([RATE_CASE, PGA]);
  await context.close();
  writeFileSync(path, readFileSync(path, 'latin1').replace('0.45000', '0.15000'), 'latin1');
  const out = scratchPath('backup.db');
  const { status, stderr } = await ratebook(['backup', '--out', out, '--ledger', path]);
  expect([status, stderr, readdirSync(dirname(out))]).toEqual([3, expect.stringContaining('broken at event 9'), []]);
});
