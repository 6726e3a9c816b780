import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { openRatebook, RatebookError } from '../../../src';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { refusalOf } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';

const PGA = filing('pga', '2022-11-01', [set('commodity', '0.45000', { kind: 'pga-update' })]);
const RIDER = filing('rider', '2022-12-01', [set('rider', '0.01000')]);

const opened = [];
afterAll(() => Promise.all(opened.map((each) => each.close())));

async function open(options = {}) {
  const ledger = await openRatebook({ ledger: ':memory:', ...options });
  opened.push(ledger);
  return ledger;
}

/** It changes its state in place, as many will. */
const gasCosts = () => ({
  name: 'gas-costs',
  initial: () => [],
  apply: jest.fn((costs, { type, filing: id, data }) => {
    if (type === 'GasCostUpdated' && data.classes.includes('R')) costs.push(`${id} ${data.rate}`);
    return costs;
  }),
});

test('a ledger in memory is empty, is its own, takes plain objects and makes no file', async () => {
  const [one, other] = [await open(), await open()];
  await one.record([RATE_CASE]);
  expect([await one.books(), await other.books(), (await one.verify()).ok]).toEqual([['test-gas'], [], true]);
  expect(await refusalOf(one.record([{ ...PGA, efective: '2022-11-01' }]))).toMatchObject({ code: 'invalid-filing' });
  const backup = scratchPath('backup.db');
  await one.backup(backup);
  expect((await refusalOf(one.restore(backup))).code).toBe('bad-ledger');
  expect((await ratebook(['init', '--ledger', ':memory:'])).status).toBe(2);
  expect(existsSync(':memory:')).toBe(false);
});

test('a ledger in memory refuses questions once it is closed, as the stores do', async () => {
  const ledger = await open();
  await ledger.record([RATE_CASE]);
  await ledger.close();
  expect((await refusalOf(ledger.rates({ on: '2022-06-01' }))).code).toBe('store-closed');
});

test('a model takes its inputs as an object', async () => {
  const [ledger, path] = [await open(), join(__dirname, '../../../tariffs/nw-natural-or/inputs/amortization.yaml')];
  const inputs = parse(readFileSync(path, 'utf8'), { schema: 'failsafe' });
  expect(await ledger.amortize(inputs)).toEqual(await ledger.amortize(path));
});

test('the log, the feed and a subscription give the same events', async () => {
  const ledger = await open();
  await ledger.record([RATE_CASE, { ...PGA, status: 'proposed' }]);
  await ledger.decide({ filing: 'pga', decision: 'approve', date: '2022-11-01' });
  await ledger.post([[{ month: '2022-02', class: 'R', therms: '5' }]]);
  const { events, position } = await ledger.log();
  const logged = events.map(({ version, hash, data: { by, ...data }, ...rest }) => ({ ...rest, data }));
  expect(logged.at(-1)).toMatchObject({ type: 'FiguresPosted', position: 12 });
  for (const batches of [(await ledger.watch({ after: 0 })).steps, ledger.subscribe()]) {
    const heard = [];
    for await (const batch of batches) if (heard.push(...batch.events) === position) break;
    expect(heard).toEqual(logged);
  }
});

describe('a projection', () => {
  test('sees each event once, and answers for any view', async () => {
    const costs = gasCosts();
    const ledger = await open({ projections: [costs] });
    await ledger.record([RATE_CASE]);
    const before = await ledger.projection(costs);
    await ledger.record([PGA]);
    const now = { book: 'test-gas', position: 10, state: ['case 0.40000', 'pga 0.45000'] };
    expect([await ledger.projection(costs), await ledger.projection('gas-costs')]).toEqual([now, now]);
    expect(costs.apply).toHaveBeenCalledTimes(10);
    expect(before).toEqual({ book: 'test-gas', position: 7, state: ['case 0.40000'] });
    for (const view of [{ at: 9 }, { atFiling: 'case' }]) expect(await ledger.projection(costs, view)).toEqual(before);
    expect((await ledger.projection(costs, { knownOn: '2022-10-31' })).state).toEqual(before.state);
    expect(await ledger.projection(gasCosts())).toEqual(now);
    expect((await refusalOf(ledger.projection('gas-cost'))).message).toContain('Did you mean gas-costs?');
  });

  test("catches up with another's write, and is rebuilt after a restore", async () => {
    const [path, backup] = [scratchPath('ledger.db'), scratchPath('backup.db')];
    const writer = await open({ ledger: path, create: true });
    const reader = await open({ ledger: path, projections: [gasCosts()] });
    await writer.record([RATE_CASE]);
    await writer.backup(backup);
    await writer.record([PGA]);
    expect((await reader.projection('gas-costs')).state).toHaveLength(2);
    await writer.restore(backup);
    await writer.record([RIDER]);
    expect(await reader.projection('gas-costs')).toMatchObject({ position: 10, state: ['case 0.40000'] });
  });

  test('that fails, or changes its events, harms nothing else', async () => {
    const apply = (count, { data, position }) => {
      data.rate = '9.99999';
      return position === 9 ? undefined : count + 1;
    };
    const [ledger, plain] = [await open({ projections: [{ name: 'faulty', initial: () => 0, apply }] }), await open()];
    for (const each of [ledger, plain]) await each.record([RATE_CASE, PGA]);
    await expect(ledger.projection('faulty')).rejects.toThrow(/faulty failed at event 9.*must return the state/);
    expect((await ledger.projection('faulty', { at: 7 })).state).toBe(7);
    expect(await ledger.rates({ on: '2022-12-01' })).toEqual(await plain.rates({ on: '2022-12-01' }));
    expect((await ledger.replay()).digest).toBe((await plain.replay()).digest);
  });
});

describe('a subscription', () => {
  test('waits for its book, resumes from a checkpoint, and ends on its signal or with the ledger', async () => {
    const [ledger, stop] = [await open(), new AbortController()];
    const first = ledger.subscribe({ book: 'test-gas', checkpoint: null, signal: stop.signal });
    const [{ value }] = await Promise.all([first.next(), ledger.record([RATE_CASE])]);
    const ended = first.next();
    stop.abort();
    expect((await ended).done).toBe(true);
    await ledger.record([PGA]);
    const second = ledger.subscribe({ checkpoint: value && value.checkpoint });
    expect((await second.next()).value).toMatchObject({ position: 10, events: [{ position: 8 }, {}, {}] });
    const [last] = await Promise.all([second.next(), ledger.close()]);
    expect(last.done).toBe(true);
  });

  test("refuses a checkpoint from another history, though the position is the book's", async () => {
    const [one, other] = [await open(), await open()];
    await one.record([RATE_CASE]);
    await other.record([{ ...RATE_CASE, title: 'Another' }, PGA]);
    const { value } = await one.subscribe().next();
    expect((await refusalOf(other.subscribe({ checkpoint: value && value.checkpoint }).next())).code).toBe(
      'book-replaced',
    );
    expect(await refusalOf(other.subscribe({ checkpoint: '7' }).next())).toMatchObject({ field: 'checkpoint' });
  });
});

test('bills gives a bill or an error for each request, in order and at one position', async () => {
  const ledger = await open();
  await ledger.record([RATE_CASE, PGA]);
  const request = { class: 'R', from: '2022-12-01', to: '2023-01-01', therms: '100' };
  const alone = await ledger.bill(request);
  async function* requests() {
    yield* [request, { ...request, class: 'Q' }, { ...request, therm: 1 }, null];
    await ledger.record([RIDER]);
    yield* [
      { ...request, class: 'r' },
      { ...request, at: 7 },
    ];
  }
  const results = [];
  for await (const result of ledger.bills(requests())) results.push(result);
  const told = results.map(({ total, error }) => total ?? error.code);
  expect(told).toEqual(['105.00', 'unknown-class', 'bad-input', 'bad-input', '105.00', '100.00']);
  expect(results.slice(0, 2)).toEqual([alone, { error: expect.any(RatebookError) }]);
});
