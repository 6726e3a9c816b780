import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { restoreLedger } from '../../../src/features/log/restore';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { PGA } from '../../interfaces/http/server';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

const verified = async (ledger: string) => (await ratebook(['verify', '--json', '--ledger', ledger])).json;

/** The backup has 8 events and a document, and the ledger 11 events. */
async function backedUp(location?: string) {
  const [ledger, backup] = [await ledgerWith([RATE_CASE], location), scratchPath('backup.db')];
  await ledger.attach('case', { name: 'case.txt', text: 'Schedule 1: 0.50000 a therm.' });
  await ledger.backup(backup);
  await ledger.record([asFile(PGA)]);
  return { ledger, backup, path: ledger.path };
}

test('an open library restores a file, and keeps the ledger that was there', async () => {
  const { ledger, backup } = await backedUp();
  const { setAside } = await ledger.restore(backup);
  expect(await ledger.verify()).toMatchObject({ ok: true, events: 8, documents: 1 });
  expect(await verified(setAside)).toMatchObject({ ok: true, events: 11 });
});

test('each restore on EventStoreDB keeps the generation that was there', async () => {
  const double = await startDouble();
  const { ledger, backup } = await backedUp(double.url);
  const [first, second] = [await ledger.restore(backup), await ledger.restore(backup)];
  expect(await ledger.verify()).toMatchObject({ ok: true, events: 8, documents: 1 });
  expect(await verified(`${double.url}&${first.setAside}`)).toMatchObject({ ok: true, events: 11 });
  expect(await verified(`${double.url}&${second.setAside}`)).toMatchObject({ ok: true, events: 8 });
  await ledger.context.close();
  await double.stop();
});

test('the -wal file of a crash goes aside with its ledger, and never reaches the restored one', async () => {
  const { ledger, backup, path } = await backedUp();
  await ledger.context.close();
  const crashed = scratchPath('crashed.db');
  const db = new Database(path, 'write');
  db.run("UPDATE events SET type = 'Unfinished'");
  for (const ending of ['', '-wal']) copyFileSync(path + ending, crashed + ending);
  db.close();
  const { json } = await ratebook(['restore', backup, '--json', '--ledger', crashed]);
  expect(await verified(crashed)).toMatchObject({ ok: true, events: 8 });
  const aside = new Database(json.setAside, 'read');
  expect(aside.value('SELECT type FROM events LIMIT 1')).toBe('Unfinished');
  aside.close();
});

test('a ledger that is missing or unreadable is restored, from an export too', async () => {
  const { ledger, backup } = await backedUp();
  const [missing, ruined, exported] = [scratchPath('a.db'), scratchFile('b.db', 'ruined'), scratchPath('c.jsonl')];
  await ledger.export(exported);
  expect((await restoreLedger(backup, { ledger: missing })).setAside).toBeNull();
  expect(readFileSync((await restoreLedger(exported, { ledger: ruined })).setAside, 'utf8')).toBe('ruined');
  expect([await verified(missing), await verified(ruined)]).toMatchObject([{ events: 8 }, { ok: true, events: 11 }]);
});

test('a backup that is damaged, empty, missing or the ledger itself changes nothing', async () => {
  const { ledger, backup, path } = await backedUp();
  const empty = await ledgerWith();
  writeFileSync(backup, readFileSync(backup, 'latin1').replaceAll('0.40000', '0.10000'), 'latin1');
  const codes = [];
  for (const file of [backup, empty.path, scratchPath('none.db'), path]) {
    codes.push((await refusalOf(ledger.restore(file))).code);
  }
  expect(codes).toEqual(['bad-backup', 'bad-backup', 'bad-input', 'bad-input']);
  expect(await ledger.verify()).toMatchObject({ ok: true, events: 11 });
  await ledger.context.close();
  expect(readdirSync(dirname(path))).toEqual(['ledger.db']);
});

test("another program's database is not set aside", async () => {
  const [{ backup }, other] = [await backedUp(), scratchFile('other.db', '')];
  const db = new Database(other, 'write');
  db.run('CREATE TABLE customers (name)');
  db.close();
  expect((await refusalOf(restoreLedger(backup, { ledger: other }))).code).toBe('not-a-ledger');
  expect(readdirSync(dirname(other))).toEqual(['other.db']);
});
