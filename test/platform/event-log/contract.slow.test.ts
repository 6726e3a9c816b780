import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { chainEvents, EMPTY_HEAD, headAfter, type StoredEvent } from '../../../events/log/chain';
import { documentStream } from '../../../src/platform/event-log/document-stream';
import { type EventLog, MAX_APPEND_BYTES, PositionConflict } from '../../../src/platform/event-log/event-log';
import { openEventLog } from '../../../src/platform/event-log/open-event-log';
import { eventsOf, freshBook, listen, readAll, scratchFolders, until } from './books';
import { startDouble } from './double';

const folder = scratchFolders();
const realServer = process.env.RATEBOOK_TEST_ESDB;

type Start = () => Promise<{ url: string; stop?: () => Promise<void> }>;
const stores: [string, Start][] = [
  ['SQLite', async () => ({ url: join(folder(), 'ledger.db') })],
  ['the double', () => startDouble()],
  ['the double with TLS and a login', () => startDouble({ credentials: { username: 'analyst', password: 'p:@/?%ü' } })],
];
if (realServer) stores.push(['a real server', async () => ({ url: realServer })]);

describe.each(stores)('%s', (_, start) => {
  let store: Awaited<ReturnType<Start>>;
  let log: EventLog, other: EventLog, book: string;
  let first: StoredEvent[], second: StoredEvent[];

  beforeAll(async () => void (store = await start()));
  afterAll(() => store.stop?.());
  beforeEach(async () => {
    [log, other] = [await openEventLog(store.url, { create: true }), await openEventLog(store.url)];
    book = freshBook();
    first = eventsOf(book, 3);
    second = eventsOf(book, 2, first);
  });
  afterEach(() => Promise.all([log.close(), other.close()]));

  test('a book with no events has no pages, no findings and no place in the list', async () => {
    for await (const page of log.read(book, 0)) throw new Error(`Got a page of ${page.length}`);
    await log.append(book, []);
    expect(await log.inspect(book)).toEqual([]);
    expect(await log.books()).not.toContain(book);
  });

  test('events come back the same, from any position, through another connection', async () => {
    await log.append(book, first);
    await log.append(book, second);
    for (const position of [0, 1, 3, 5, 9]) {
      expect(await readAll(other, book, position)).toEqual([...first, ...second].slice(position));
    }
    expect(await log.inspect(book)).toEqual([]);
  });

  test('any JSON comes back as the same text', async () => {
    const odd = JSON.parse(
      '{"10":1,"2":2,"03":3,"__proto__":{"a":1},"toJSON":"x","é𝄞":"\\u0000\\ud800\\u2028\\ufeff"}',
    );
    const values = [odd, ...fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 3, numRuns: 100 })];
    const drafts = values.map((value) => ({ type: 'Noted', data: { value } }));
    const events = chainEvents(book, EMPTY_HEAD, drafts, '2020-11-01T08:00:00.000Z');
    await log.append(book, events);
    expect(await readAll(other, book)).toEqual(events);
  });

  test('books are kept apart and listed in order', async () => {
    const names = [`${book}-b`, book, `${book}-a`];
    for (const name of names) await log.append(name, eventsOf(name, 2));
    expect((await other.books()).filter((name) => name.startsWith(book))).toEqual([book, `${book}-a`, `${book}-b`]);
    expect(await readAll(log, book)).toEqual(eventsOf(book, 2));
  });

  test("a document's stream is not listed as a book", async () => {
    const stream = documentStream(book);
    await log.append(stream, eventsOf(stream, 2));
    expect(await other.books()).not.toContain(stream);
  });

  test('an append at another position is a conflict and writes nothing', async () => {
    await expect(log.append(book, second)).rejects.toBeInstanceOf(PositionConflict);
    expect(await log.books()).not.toContain(book);
    await log.append(book, first);
    const rivals = [eventsOf(book, 3, [], 'other'), eventsOf(book, 4), eventsOf(book, 1, second)];
    for (const events of rivals) await expect(other.append(book, events)).rejects.toBeInstanceOf(PositionConflict);
    expect(await readAll(log, book)).toEqual(first);
  });

  test('an append at the right position but after another hash is a conflict', async () => {
    await log.append(book, first);
    const stray = eventsOf(book, 2, eventsOf(book, 3, [], 'lost'));
    await expect(other.append(book, stray)).rejects.toBeInstanceOf(PositionConflict);
    expect(await readAll(log, book)).toEqual(first);
  });

  test.each([2, 3, 4])('a subscription after %i events that the book does not have is told so', async (count) => {
    await log.append(book, first);
    const heard = listen(log, book, eventsOf(book, count, [], 'lost'));
    await until(() => heard.onReplaced.mock.calls.length > 0);
    expect([heard.events, heard.outages]).toEqual([[], []]);
  });

  test('the very same events again are accepted and not stored twice', async () => {
    for (const events of [first, first, second, first, second]) await log.append(book, events);
    expect(await readAll(log, book)).toEqual([...first, ...second]);
  });

  test('of writers at one position, exactly one wins', async () => {
    const rivals = ['a', 'b', 'c', 'd'].map((note) => eventsOf(book, 3, [], note));
    const results = await Promise.allSettled(
      rivals.map((events, index) => (index % 2 ? log : other).append(book, events)),
    );
    expect(
      results.filter((result) => result.status === 'rejected' && result.reason instanceof PositionConflict),
    ).toHaveLength(3);
    expect(await readAll(log, book)).toEqual(rivals[results.findIndex(({ status }) => status === 'fulfilled')]);
  });

  test('an append just under the size limit fits, and one over it is refused', async () => {
    const huge = eventsOf(book, 1, [], 'x'.repeat(MAX_APPEND_BYTES));
    await expect(log.append(book, huge)).rejects.toMatchObject({ code: 'too-large' });
    await expect(log.importBook(book, [huge])).rejects.toMatchObject({ code: 'too-large' });
    const large = eventsOf(book, 1, [], 'x'.repeat(MAX_APPEND_BYTES - 400));
    await log.append(book, large);
    expect((await readAll(log, book))[0]?.data === large[0]?.data).toBe(true);
  });

  test('a read of many pages stops at the head that it began with', async () => {
    const all = eventsOf(book, 5200);
    await log.importBook(book, [all.slice(0, 2600), all.slice(2600)]);
    const pages: (readonly StoredEvent[])[] = [];
    for await (const page of log.read(book, 0)) {
      if (pages.push(page) === 1) await other.append(book, eventsOf(book, 1, all));
    }
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.flat().map(headAfter)).toEqual(all.map(headAfter));
  });

  test('an imported book is read and added to like any other, and is never imported over', async () => {
    await log.importBook(book, [first, second]);
    const third = eventsOf(book, 1, second);
    await other.append(book, third);
    await expect(log.importBook(book, [first, second])).rejects.toMatchObject({ code: 'book-exists' });
    expect(await readAll(other, book)).toEqual([...first, ...second, ...third]);
    expect(await other.books()).toContain(book);
  });

  test('a recorded book is never imported over', async () => {
    await log.append(book, first);
    await expect(log.importBook(book, [first, second])).rejects.toMatchObject({ code: 'book-exists' });
    expect(await readAll(log, book)).toEqual(first);
  });

  test.each([0, 1, 3])('a subscription from %i gets the past and then the new, once each', async (position) => {
    await other.append(book, first);
    const heard = listen(log, book, first.slice(0, position));
    await sleep(50);
    await other.append(book, second);
    await until(() => heard.events.length >= 5 - position);
    expect([heard.events, heard.outages]).toEqual([[...first, ...second].slice(position), []]);
  });

  test('a subscription waits for its book, and ends on stop or close', async () => {
    const closing = await openEventLog(store.url);
    const all = [listen(log, book), listen(closing, book), listen(log, book)];
    await sleep(50);
    await other.append(book, first);
    await until(() => all.every(({ events }) => events.length === 3));
    all[0]!.stop();
    await closing.close();
    await other.append(book, second);
    await until(() => all[2]!.events.length === 5);
    await sleep(150);
    expect(all.map(({ events, outages }) => [events.length, outages.length])).toEqual([
      [3, 0],
      [3, 0],
      [5, 0],
    ]);
  });

  test('a closed log says so, and may be closed again', async () => {
    await log.close();
    await expect(log.books()).rejects.toMatchObject({ name: 'StoreError', code: 'store-closed' });
  });
});
