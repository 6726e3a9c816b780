import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { locate } from '../../../src/platform/ledger/location';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { PGA } from '../../interfaces/http/server';
import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

const mode = (path: string) => (statSync(path).mode & 0o777).toString(8);

describe.each(['jsonl', 'sqlite'] as const)('an export as %s', (format) => {
  test('replaces an earlier one that it holds all of, and any other file only by force', async () => {
    const [ledger, out] = [await ledgerWith([RATE_CASE]), scratchPath('book')];
    await ledger.export(out, { format });
    await ledger.record([asFile(PGA)]);
    expect((await ledger.export(out, { format })).events).toBe(10);
    const whole = readFileSync(out);
    const others = [
      () => ledger.export(out, { format, at: 7 }),
      () => ledger.export(out, { format: format === 'jsonl' ? 'sqlite' : 'jsonl' }),
      async () => (await ledgerWith([RATE_CASE, { ...PGA, title: 'Another history' }])).export(out, { format }),
      async () => (await ledgerWith([{ ...RATE_CASE, book: 'a-gas' }])).export(out, { format }),
    ];
    for (const other of others) expect(await refusalOf(other())).toMatchObject({ code: 'output-exists' });
    const command = ['export', '--format', format, '--at', '7', '--out', out, '--ledger', ledger.path];
    expect(await ratebook(command)).toMatchObject({ status: 2, stderr: expect.stringMatching(/10 events.*--force/) });
    expect(readFileSync(out)).toEqual(whole);
    expect((await ratebook([...command, '--force', '--json'])).json.events).toBe(7);
    expect(readFileSync(out)).not.toEqual(whole);
  });
});

test('a damaged ledger does not replace its last good export', async () => {
  const [ledger, out] = [await ledgerWith([RATE_CASE, PGA]), scratchPath('book.jsonl')];
  await ledger.export(out);
  await ledger.context.close();
  writeFileSync(ledger.path, readFileSync(ledger.path, 'latin1').replace('0.45000', '0.15000'), 'latin1');
  expect(await ratebook(['export', '--out', out, '--ledger', ledger.path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('since the ledger is damaged'),
  });
  expect((await ratebook(['verify', out, '--json'])).json).toMatchObject({ ok: true, events: 10 });
});

test("an SQLite export leaves another database alone, and one that has a user's table", async () => {
  const [ledger, other, own] = [await ledgerWith([RATE_CASE]), scratchFile('other.db', ''), scratchPath('rates.db')];
  await ledger.export(own, { format: 'sqlite' });
  for (const out of [other, own]) {
    const db = new Database(out, 'write');
    db.run('CREATE TABLE customers (name)');
    db.close();
    expect((await refusalOf(ledger.export(out, { format: 'sqlite' }))).code).toBe('output-exists');
  }
});

test('a table of results replaces a table, but never an export, a database or a filing', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const [book, rates, table] = ['book.jsonl', 'rates.db', 'table.jsonl'].map(scratchPath);
  await ledger.export(book);
  await ledger.export(rates, { format: 'sqlite' });
  const bills = [{ class: 'R', from: '2022-01-01', to: '2022-01-31', therms: '10' }];
  const history = (out) => ratebook(['history', 'R', '--out', out, '--ledger', ledger.path]);
  for (const out of [book, rates, scratchFile('a.yaml', 'format: 1'), scratchFile('a.json', asFile(PGA).text)]) {
    const before = readFileSync(out);
    expect((await refusalOf(ledger.rebill(bills, out, { format: 'csv' }))).code).toBe('output-exists');
    expect(await history(out)).toMatchObject({ status: 2, stderr: expect.stringContaining('is no table') });
    expect(readFileSync(out)).toEqual(before);
  }
  await history(table);
  await ledger.rebill(bills, table);
  // 10.00 + 10 × 0.90.
  expect(JSON.parse(readFileSync(table, 'utf8')).total).toBe('19.00');
});

test('a table replaces neither a read-only file nor the open ledger', async () => {
  const [ledger, out] = [await ledgerWith([RATE_CASE]), scratchFile('kept.csv', 'Kept.')];
  const bills = [{ class: 'R', from: '2022-01-01', to: '2022-01-31', therms: '10', billed: '19.00' }];
  chmodSync(out, 0o444);
  expect((await refusalOf(ledger.rebill(bills, out))).message).toContain('read-only');
  expect((await ratebook(['history', 'R', '--out', out, '--ledger', ledger.path])).stderr).toContain('read-only');
  expect(readFileSync(out, 'utf8')).toBe('Kept.');
  expect((await refusalOf(ledger.review(bills, { rows: ledger.path }))).code).toBe('output-exists');
  expect((await ledger.verify()).ok).toBe(true);
});

test.each(['600', '640', '644'])('the copies of a ledger with mode %s have that mode', async (octal) => {
  const ledger = await ledgerWith([RATE_CASE]);
  const { document } = await ledger.attach('case', { name: 'case.txt', text: 'Schedule 1: 0.50000 a therm.' });
  chmodSync(ledger.path, octal);
  const copies = ['backup.db', 'book.jsonl', 'rates.db', 'case.txt', 'imported.db', 'restored.db'].map(scratchPath);
  await ledger.backup(copies[0]);
  await ledger.export(copies[1]);
  await ratebook(['export', '--format', 'sqlite', '--out', copies[2], '--ledger', ledger.path]);
  await ledger.document(document, copies[3]);
  await ratebook(['init', '--from', copies[1], '--ledger', copies[4]]);
  await ratebook(['restore', copies[0], '--ledger', copies[5]]);
  expect(copies.map(mode)).toEqual(copies.map(() => octal));
});

test('the default ledger is private, even one that was made open to all', async () => {
  const { address } = locate({});
  await ratebook(['init', '--empty']);
  expect([mode(address), mode(dirname(address))]).toEqual(['600', '700']);
  chmodSync(address, 0o644);
  await ratebook(['books']);
  expect(mode(address)).toBe('600');
});
