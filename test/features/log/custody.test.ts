import { existsSync, readFileSync } from 'node:fs';
import { chainEvents } from '../../../events/log/chain';
import { EventLog } from '../../../src/platform/event-log/event-log';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

// Events 1 to 7, then 8 to 10.
const twoFilings = () =>
  ledgerWith([RATE_CASE, filing('pga', '2023-01-01', [set('commodity', '0.61234')], { title: 'Prix été ☃' })]);

async function exported(ledger) {
  const path = scratchPath('book.jsonl');
  await ledger.export(path);
  return readFileSync(path, 'utf8');
}

async function tampered(sql) {
  const { path, context } = await twoFilings();
  await context.close();
  const db = new Database(path, 'write');
  db.run(sql);
  expect(db.value('SELECT changes()')).toBeGreaterThan(0);
  db.close();
  return ledgerWith([], path);
}

test('the library verifies an export in place of the ledger', async () => {
  const ledger = await twoFilings();
  const text = await exported(ledger);
  const verified = async (each) => (await ledger.verify({ export: scratchFile('a.jsonl', each) })).ok;
  expect([await verified(text), await verified(text.replace('0.61234', '0.61235'))]).toEqual([true, false]);
});

test('a book goes from SQLite to EventStoreDB and back, byte for byte', async () => {
  const server = await startDouble();
  const source = await shippedLedger();
  const text = await exported(source);
  const [remote, back] = [await ledgerWith([], server.url), await ledgerWith()];
  await remote.import(scratchFile('a.jsonl', text));
  await back.import(scratchFile('b.jsonl', await exported(remote)));
  expect([await exported(remote), await exported(back)]).toEqual([text, text]);
  expect([await remote.replay(), await back.replay()]).toEqual([await source.replay(), await source.replay()]);
  expect((await remote.verify()).ok).toBe(true);
  expect((await refusalOf(remote.import(scratchFile('a.jsonl', text)))).code).toBe('book-exists');

  await remote.context.close();
  await server.stop();
});

test('the digest changes with the content', async () => {
  const digests = await Promise.all(
    ['0.1', '0.2'].map(
      async (rate) =>
        (await (await ledgerWith([RATE_CASE, filing('a', '2023-01-01', [set('tax', rate)])])).replay()).digest,
    ),
  );
  expect(digests[0]).not.toBe(digests[1]);
});

describe('a broken chain', () => {
  test.each([
    ['a changed digit', "UPDATE events SET data = replace(data, '0.61234', '0.61235') WHERE revision = 8", 9],
    ['a missing event', 'DELETE FROM events WHERE revision = 8', 9],
    ['a filing cut short', 'DELETE FROM events WHERE revision = 9', 10],
    ['a lost last filing', 'DELETE FROM events WHERE revision >= 7', 8],
    ['data that is no JSON', "UPDATE events SET data = '{' WHERE revision = 7", 8],
    ['a changed version', 'UPDATE events SET version = 1 WHERE revision = 8', 9],
  ])('%s is named, and only the part before it is reached', async (_, sql, event) => {
    const ledger = await tampered(sql);
    const { problems, ...verification } = await ledger.verify();
    expect([verification, problems[0]]).toMatchObject([
      { ok: false, events: 7 },
      { code: 'broken-chain', event },
    ]);
    for (const asked of [
      () => ledger.rates({ on: '2022-06-01' }),
      () => ledger.log(),
      () => ledger.replay(),
      () => ledger.record([asFile(filing('x', '2024-01-01', []))]),
    ]) {
      expect(await refusalOf(asked())).toMatchObject({
        name: 'StoreError',
        message: expect.stringContaining('at: "7"'),
      });
    }
    expect((await ledger.rates({ on: '2022-06-01', at: 7 })).position).toBe(7);
    expect((await ledger.log({ at: 7 })).events).toHaveLength(7);
    const rescued = await ledgerWith();
    expect((await rescued.import(scratchFile('part.jsonl', await exported(ledger)))).position).toBe(7);
  });

  test('a changed byte in the database file makes verify exit 1, and a question exit 3', async () => {
    const { path, context } = await twoFilings();
    await context.close();
    const copy = scratchFile(
      'copy.db',
      Buffer.from(readFileSync(path, 'latin1').replaceAll('0.61234', '0.71234'), 'latin1'),
    );
    expect(await ratebook(['verify', '--ledger', copy])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Event 9 '),
    });
    expect(await ratebook(['rates', '--ledger', copy])).toMatchObject({ status: 3, stdout: '' });
    expect(await ratebook(['export', '--ledger', copy])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('first 7 events'),
    });
  });

  test('a head kept elsewhere catches a ledger that was cut short or rewritten', async () => {
    const ledger = await twoFilings();
    const { head } = await ledger.verify();
    await ledger.record([asFile(filing('next', '2024-01-01', []))]);
    expect(await ledger.verify({ head })).toMatchObject({ ok: true, headFoundAt: 10 });
    const cut = await tampered('DROP TABLE heads; DELETE FROM events WHERE revision >= 7');
    expect([(await cut.verify()).ok, (await cut.verify({ head })).problems[0].code]).toEqual([true, 'head-not-found']);
  });

  test('an event that is well chained but invalid fails verify', async () => {
    const ledger = await twoFilings();
    const { head: hash, position } = await ledger.verify();
    const event = { type: 'FilingApproved', data: { filing: 'pga', decision: 'approve', date: '2023-02-30' } };
    await ledger.context
      .get(EventLog)
      .append('test-gas', chainEvents('test-gas', { hash, position }, [event], '2026-01-01T00:00:00.000Z'));
    expect((await ledger.verify()).problems).toMatchObject([
      { event: 11, message: expect.stringContaining('2023-02-30') },
    ]);
  });

  test('verify words a fault that names a date', async () => {
    const ledger = await twoFilings();
    const { head: hash, position } = await ledger.verify();
    const [opening, change] = (await exported(ledger))
      .trimEnd()
      .split('\n')
      .slice(-3)
      .map((line) => JSON.parse(line));
    const events = [
      opening,
      { type: change.type, data: { ...change.data, effective: '2023-01-01', until: '2022-01-01' } },
    ];
    await ledger.context
      .get(EventLog)
      .append('test-gas', chainEvents('test-gas', { hash, position }, events, '2026-01-01T00:00:00.000Z'));
    expect((await ledger.verify()).problems).toMatchObject([
      { event: 12, message: expect.stringContaining('(until: Is before the change starts, on 2023-01-01.)') },
    ]);
  });
});

describe('an export', () => {
  let text;
  beforeAll(async () => (text = await exported(await twoFilings())));

  test('with any one digit changed is refused', async () => {
    const ledger = await ledgerWith();
    const places = [...text.matchAll(/\d/g)].map(({ index }) => index).filter((_, n) => n < 70 || n % 7 === 0);
    for (const at of places) {
      const changed = text.slice(0, at) + ((Number(text[at]) + 1) % 10) + text.slice(at + 1);
      await refusalOf(ledger.import(scratchFile('changed.jsonl', changed)));
    }
    expect(await ledger.books()).toEqual([]);
  });

  test('cut short anywhere, even between filings, is refused', async () => {
    const ledger = await ledgerWith();
    const ends = [...text.matchAll(/\n/g)].map(({ index }) => index + 1).slice(0, -1);
    for (const end of [...ends, text.length - 5]) {
      expect((await refusalOf(ledger.import(scratchFile('cut.jsonl', text.slice(0, end))))).message).toContain(
        'cut short',
      );
    }
  });

  test('is verified by the command, and a bad one leaves no ledger behind', async () => {
    const [bad, target] = [scratchFile('bad.jsonl', text.replace('0.61234', '0.61235')), scratchPath('new.db')];
    for (const args of [[bad], ['--ledger', bad]]) {
      expect(await ratebook(['verify', ...args, '--json'])).toMatchObject({
        status: 1,
        json: { ok: false, problems: [{ event: 9 }] },
      });
    }
    expect(await ratebook(['init', '--from', bad, '--ledger', target])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Event 9 '),
    });
    expect(existsSync(target)).toBe(false);
  });

  test('reads the same after a shell has saved it as UTF-16 with CRLF', async () => {
    const ledger = await ledgerWith();
    await ledger.import(scratchFile('shell.jsonl', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')));
    expect(await exported(ledger)).toBe(text);
  });

  test('from a newer version is refused by name', async () => {
    const newer = scratchFile('newer.jsonl', text.replace('"version":1', '"version":2'));
    expect((await refusalOf((await ledgerWith()).import(newer))).code).toBe('newer-version');
  });
});

test('the log is paged, and can be narrowed to a filing', async () => {
  const ledger = await twoFilings();
  const positions = async (question) => {
    const { events, next } = await ledger.log(question);
    return [events.map(({ position }) => position), next];
  };
  expect(await positions({ after: 5, limit: 3 })).toEqual([[6, 7, 8], 8]);
  expect(await positions({ after: 8, limit: 2 })).toEqual([[9, 10], null]);
  expect(await positions({ filing: 'pga' })).toEqual([[8, 9, 10], null]);
  expect(await positions({ knownOn: '2022-06-01', after: 6 })).toEqual([[7], null]);
});
