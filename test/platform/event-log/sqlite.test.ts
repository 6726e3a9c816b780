import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { breakInChain, headAfter } from '../../../events/log/chain';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { createWhole } from '../../../src/platform/event-log/sqlite/create-whole';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { SqliteLog } from '../../../src/platform/event-log/sqlite/sqlite-log';
import { Tables } from '../../../src/platform/event-log/sqlite/tables';
import { eventsOf, listen, readAll, scratchFolders, until } from './books';

const folder = scratchFolders();
const newPath = () => join(folder(), 'ledger.db');
const beside = (path: string) => readdirSync(dirname(path));
const events = eventsOf('gas', 5);
const more = eventsOf('gas', 2, events);
const storeError = (code: string) => ({ name: 'StoreError', code });

async function ledger(content = events) {
  const path = newPath();
  await createWhole(path, (log) => log.importBook('gas', [content]));
  return path;
}

async function contentOf(path: string) {
  const log = await openEventLog(path);
  return readAll(log, 'gas').finally(() => log.close());
}

/** Another program, which has run `statement` and still has the file open. */
function otherProgram(path: string, statement: string) {
  const db = new DatabaseSync(path);
  db.exec(statement);
  return db;
}

function sql(path: string, statement: string) {
  otherProgram(path, statement).close();
}

describe('opening', () => {
  test('a missing file suggests init and makes nothing', async () => {
    const root = folder();
    await expect(openEventLog(join(root, 'a/ledger.db'))).rejects.toMatchObject({
      name: 'RatebookError',
      code: 'no-ledger',
      message: expect.stringContaining('ratebook init'),
    });
    expect(readdirSync(root)).toEqual([]);
  });

  test('create makes the folder and one file, in the released format', async () => {
    const path = join(folder(), 'a/b/ledger.db');
    const log = await openEventLog(path, { create: true });
    await log.append('gas', events);
    await log.close();
    await (await openEventLog(path, { create: true })).close();
    expect(beside(path)).toEqual(['ledger.db']);
    expect(readFileSync(path).toString('latin1', 68, 72)).toBe('RtBk');
    const db = new Database(path, 'write');
    expect(
      db.rows('journal_mode, user_version, page_size', 'pragma_journal_mode, pragma_user_version, pragma_page_size'),
    ).toEqual([['wal', 1, 8192]]);
    const { recordedAt, ...rest } = events[0]!;
    const row = { ...rest, recorded_at: recordedAt };
    expect(db.rows(Object.keys(row).join(), 'events LIMIT 1')).toEqual([Object.values(row)]);
    expect(db.value("SELECT typeof(revision) || ' ' || typeof(version) FROM events")).toBe('integer integer');
    db.close();
  });

  test('an empty file is a ledger only with create', async () => {
    const path = newPath();
    writeFileSync(path, '');
    await expect(openEventLog(path)).rejects.toMatchObject(storeError('not-a-ledger'));
    expect(readFileSync(path)).toHaveLength(0);
    await (await openEventLog(path, { create: true })).close();
    expect(await contentOf(path)).toEqual([]);
  });

  test.each<[string, string, (path: string) => unknown]>([
    ['text', 'not-a-ledger', (path) => writeFileSync(path, 'class,from,to\n')],
    ['another database', 'not-a-ledger', (path) => sql(path, 'CREATE TABLE events (a)')],
    [
      "another program's database with its write-ahead log",
      'not-a-ledger',
      (path) => {
        const source = newPath();
        const other = otherProgram(source, 'PRAGMA journal_mode = WAL; CREATE TABLE t (a)');
        for (const end of ['', '-wal', '-shm']) copyFileSync(source + end, path + end);
        other.close();
      },
    ],
    [
      'a newer ledger',
      'newer-version',
      async (path) => (copyFileSync(await ledger(), path), sql(path, 'PRAGMA user_version = 2')),
    ],
    [
      'a ledger with no table',
      'store-damaged',
      async (path) => (copyFileSync(await ledger(), path), sql(path, 'DROP TABLE events')),
    ],
    [
      'a ledger cut short',
      'store-damaged',
      async (path) => writeFileSync(path, readFileSync(await ledger()).subarray(0, 5000)),
    ],
  ])('%s is refused and left as it is', async (_, code, make) => {
    const path = newPath();
    await make(path);
    const before = [readFileSync(path), beside(path)];
    for (const create of [false, true])
      await expect(openEventLog(path, { create })).rejects.toMatchObject(storeError(code));
    expect([readFileSync(path), beside(path)]).toEqual(before);
  });

  test('a folder is refused, and so is a path through a file', async () => {
    const path = newPath();
    mkdirSync(path);
    await expect(openEventLog(path, { create: true })).rejects.toThrow('it is a folder');
    await expect(openEventLog(join(await ledger(), 'x.db'), { create: true })).rejects.toThrow(
      'is a file, not a folder',
    );
  });

  test.each(['a b', 'what?mode=ro', '#1', '100%25', "o'ü"])('a file may be named %j', async (name) => {
    const path = join(folder(), name);
    await createWhole(path, (log) => log.append('gas', events));
    expect([await contentOf(path), beside(path)]).toEqual([events, [name]]);
  });

  test('a file that vanishes just before it is opened is not made again', () => {
    const path = newPath();
    expect(() => new Database(path, 'write')).toThrow('unable to open');
    expect(beside(path)).toEqual([]);
  });

  test('a link leads to the same ledger', async () => {
    const link = newPath();
    symlinkSync(await ledger(), link);
    expect(await contentOf(link)).toEqual(events);
  });

  test.each(['postgres://me:hunter2@db/x', 'esdb:/me:hunter2@db', '"esdb://me:hunter2@db"', ''])(
    '%j is no ledger',
    async (location) => {
      await expect(openEventLog(location, { create: true })).rejects.toMatchObject({
        code: 'bad-ledger',
        message: expect.not.stringContaining('hunter2'),
      });
    },
  );
});

describe('createWhole', () => {
  test('shows nothing until it is done, and loses to whoever is first', async () => {
    const path = newPath();
    const won = await createWhole(path, async (log) => {
      await log.append('gas', eventsOf('gas', 1, [], 'loser'));
      expect(existsSync(path)).toBe(false);
      expect(await createWhole(path, (rival) => rival.append('gas', events))).toBeTruthy();
    });
    expect([won, await contentOf(path), beside(path)]).toEqual([false, events, ['ledger.db']]);
  });

  test('leaves nothing when filling fails', async () => {
    const path = newPath();
    await expect(createWhole(path, () => Promise.reject(new Error('bad filing')))).rejects.toThrow('bad filing');
    expect(beside(path)).toEqual([]);
  });

  test("does not inherit a deleted ledger's write-ahead log", async () => {
    const path = await ledger();
    const killed = otherProgram(path, 'UPDATE events SET version = 2');
    const leftover = readFileSync(`${path}-wal`);
    killed.close();
    rmSync(path);
    writeFileSync(`${path}-wal`, leftover);
    await createWhole(path, () => Promise.resolve());
    expect(await contentOf(path)).toEqual([]);
  });
});

describe('in trouble', () => {
  test.each([
    ['file', (path: string) => path],
    ['folder', dirname],
  ])('a read-only %s is read and followed, but not written', async (_, target) => {
    const path = await ledger();
    chmodSync(target(path), 0o555);
    const log = await openEventLog(path);
    expect(await readAll(log, 'gas')).toEqual(events);
    await expect(log.append('gas', more)).rejects.toMatchObject(storeError('store-read-only'));
    expect(beside(path)).toEqual(['ledger.db']);
    const heard = listen(log, 'gas', events);
    chmodSync(target(path), 0o755);
    const owner = await openEventLog(path);
    await owner.append('gas', more);
    await until(() => heard.events.length === 2);
    await Promise.all([owner.close(), log.close()]);
  });

  test.each([
    ['returns', () => []],
    [
      'throws',
      () => {
        throw new Error('half a page');
      },
    ],
  ])('a read of a read-only file that overlaps a write and %s is done again', async (_, tornRead) => {
    const [path, longer] = [await ledger(), await ledger(eventsOf('gas', 500))];
    chmodSync(path, 0o444);
    const log = await openEventLog(path);
    const page = jest.spyOn(Tables.prototype, 'page').mockImplementationOnce(() => {
      chmodSync(path, 0o644);
      copyFileSync(longer, path);
      return tornRead();
    });
    expect(await readAll(log, 'gas').finally(() => page.mockRestore())).toEqual(events);
    expect(await readAll(log, 'gas')).toHaveLength(500);
    await log.close();
  });

  test('a lock is waited for, then named', async () => {
    const path = await ledger();
    const [hasty, patient] = [await SqliteLog.open(path, { lockWaitMs: 50 }), await openEventLog(path)];
    const other = otherProgram(path, 'BEGIN IMMEDIATE');
    await expect(hasty.append('gas', more)).rejects.toMatchObject(storeError('store-locked'));
    expect(await readAll(hasty, 'gas')).toEqual(events);
    setTimeout(() => other.close(), 50);
    await patient.append('gas', more);
    await Promise.all([hasty.close(), patient.close()]);
    expect(await contentOf(path)).toEqual([...events, ...more]);
  });

  test('a copy of the one file is current while the ledger is open', async () => {
    const [path, copy] = [await ledger(), newPath()];
    const log = await openEventLog(path);
    await log.append('gas', more);
    copyFileSync(path, copy);
    await log.close();
    expect(await contentOf(copy)).toHaveLength(7);
  });

  test('a file deleted while open takes no more writes, and one put in its place is used', async () => {
    const path = await ledger();
    const log = await openEventLog(path);
    rmSync(path);
    await expect(log.append('gas', more)).rejects.toThrow('is gone');
    const fresh = eventsOf('gas', 2, [], 'fresh');
    await createWhole(path, (draft) => draft.append('gas', fresh.slice(0, 1)));
    await log.append('gas', fresh.slice(1));
    await log.close();
    expect([await contentOf(path), beside(path)]).toEqual([fresh, ['ledger.db']]);
  });

  test('gaps and changed rows are passed on as they are', async () => {
    const path = await ledger();
    sql(path, "DELETE FROM events WHERE revision = 1; UPDATE events SET data = '{' WHERE revision = 3");
    expect(await contentOf(path)).toEqual([events[0], events[2], { ...events[3], data: '{' }, events[4]]);
    sql(path, "UPDATE events SET revision = 'x' WHERE revision = 4");
    expect((await contentOf(path)).map(({ revision }) => revision)).toEqual([0, 2, 3, 'x', expect.anything()]);
  });

  test('events are read in order from a table that has lost its key', async () => {
    const path = await ledger();
    sql(path, 'ALTER TABLE events RENAME TO old; CREATE TABLE events AS SELECT * FROM old ORDER BY revision DESC');
    expect(await contentOf(path)).toEqual(events);
  });

  test('data stored as a blob is read as its text', async () => {
    const path = await ledger();
    sql(path, 'UPDATE events SET data = CAST(data AS BLOB)');
    expect(await contentOf(path)).toEqual(events);
  });

  test.each(['type', 'recorded_at', 'data', 'previous', 'hash'])(
    'text after a NUL in %s breaks the chain',
    async (column) => {
      const path = await ledger();
      sql(path, `UPDATE events SET ${column} = ${column} || char(0) || 'more' WHERE revision = 2`);
      const read = await contentOf(path);
      expect(breakInChain('gas', headAfter(events[1]), read[2])).toBe('its content does not match its hash');
    },
  );

  test('a number too large to read is damage', async () => {
    const path = await ledger();
    sql(path, 'UPDATE events SET version = 1 << 60 WHERE revision = 2');
    await expect(contentOf(path)).rejects.toMatchObject(storeError('store-damaged'));
  });

  test('a read whose end is deleted under it throws', async () => {
    const path = await ledger(eventsOf('gas', 1500));
    const log = await openEventLog(path);
    const pages = log.read('gas', 0)[Symbol.asyncIterator]();
    await pages.next();
    sql(path, 'DELETE FROM events WHERE revision >= 1000');
    await expect(pages.next()).rejects.toMatchObject(storeError('store-damaged'));
    await log.close();
  });

  test('a wrecked page fails the read, the inspection and the subscription', async () => {
    const path = await ledger(eventsOf('gas', 500));
    writeFileSync(path, readFileSync(path).fill(0xff, 8192 * 4, 8192 * 5));
    const log = await openEventLog(path);
    await expect(readAll(log, 'gas')).rejects.toMatchObject(storeError('store-damaged'));
    expect(await log.inspect('gas')).toContainEqual(expect.stringContaining('damaged'));
    const heard = listen(log, 'gas');
    await until(() => heard.outages.length > 0);
    expect(heard.outages).toMatchObject([storeError('store-damaged')]);
    await log.close();
  });
});
