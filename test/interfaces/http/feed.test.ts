import { copyFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { openRatebook } from '../../../src';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { startDouble } from '../../platform/event-log/double';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { eventually, GAS, open, PGA, PROPOSAL, send, serve } from './server';

/** Reads server-sent events as a browser does: a block with no data only sets the last id. */
async function listen(url: string, query = '', headers = {}) {
  const { request, response } = open(url, `${GAS}/feed${query}`, 'GET', headers);
  request.end();
  const stream = (await response).on('error', () => undefined);
  const heard = { steps: [], lastId: undefined, leave: () => request.destroy(), stream };
  let text = '';
  stream.setEncoding('utf8').on('data', (chunk) => {
    const blocks = (text + chunk).split('\n\n');
    text = blocks.pop();
    for (const block of blocks) {
      heard.lastId = /^id: (.*)$/m.exec(block)?.[1] ?? heard.lastId;
      const data = /^data: (.*)$/m.exec(block)?.[1];
      if (data) heard.steps.push(JSON.parse(data));
    }
  });
  return heard;
}

test('no step is lost or repeated across a reconnect, even one before the first step', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const { url } = await serve(ledger.path);
  const first = await listen(url);
  expect(first.stream.headers['content-type']).toMatch(/^text\/event-stream/);
  await eventually(() => expect(first.lastId).toBe('7'));
  first.leave();
  await ledger.record([asFile(PGA)]);
  const second = await listen(url, '?after=0', { 'last-event-id': first.lastId });
  await ledger.record([asFile(PROPOSAL)]);
  await eventually(() => expect(second.lastId).toBe('13'));
  second.leave();
  expect([...first.steps, ...second.steps]).toEqual((await ledger.replay({ steps: true })).steps.slice(1));
});

test('on EventStoreDB, a feed waits out a dropped connection and an outage, and gives each step once', async () => {
  const store = await startDouble();
  const ledger = await ledgerWith([RATE_CASE], store.url);
  const api = await serve(store.url);
  const heard = await listen(api.url, '?after=0');
  await eventually(() => expect(heard.lastId).toBe('7'));
  store.cutConnections();
  await ledger.record([asFile(PGA)]);
  await eventually(() => expect(heard.lastId).toBe('10'));
  await store.down();
  await eventually(async () => expect((await api.get('/ready')).status).toBe(503));
  await store.up();
  await ledger.record([asFile(PROPOSAL)]);
  await ledger.attach('pga', { name: 'pga.txt', text: 'Sheet 1' }, { accept: ['all'] });
  await ledger.post([[{ month: '2022-02', class: 'R', therms: '5' }]]);
  await eventually(() => expect(heard.lastId).toBe('15'));
  expect(heard.steps.map(({ action }) => action)).toEqual(['record', 'record', 'record', 'attachment', 'posting']);
  expect(heard.steps).toEqual((await ledger.replay({ steps: true })).steps);
  await Promise.all([api.close(), ledger.context.close()]);
  await store.stop();
});

test('a position that the book lacks, a bad id and one feed too many are refused', async () => {
  const api = await serve((await ledgerWith([RATE_CASE])).path);
  expect((await api.get(`${GAS}/feed?after=8`)).json).toMatchObject({ status: 400, field: 'after' });
  expect((await api.get(`${GAS}/feed`, { 'last-event-id': 'x' })).json).toMatchObject({ field: 'Last-Event-ID' });
  expect((await send(api.url, `${GAS}/feed`, { method: 'HEAD' })).status).toBe(200);
  LIMITS.feedsAtOnce = 1;
  const only = await listen(api.url);
  expect((await api.get(`${GAS}/feed`)).status).toBe(429);
  only.leave();
  await eventually(async () => expect((await listen(api.url)).stream.statusCode).toBe(200));
});

test('a reader that has stalled holds one step, and no reader holds up a shutdown', async () => {
  const days = Array.from({ length: 12 }, (_, at) => `2023-01-${10 + at}`);
  const ledger = await ledgerWith([
    RATE_CASE,
    ...days.map((day, at) => filing(day, day, [set('base', `0.5${at + 10}`)])),
  ]);
  const api = await serve(ledger.path);
  const idle = await listen(api.url);
  let stalled: ServerResponse;
  // A corked socket takes nothing, as one does whose reader has stopped.
  api.app.getHttpServer().prependOnceListener('request', (_, response: ServerResponse) => {
    stalled = response;
    response.socket.cork();
    response.socket.uncork = () => undefined;
    response.socket.write(Buffer.alloc(response.writableHighWaterMark));
  });
  const { request, response } = open(api.url, `${GAS}/feed?after=7`);
  request.end();
  const dropped = response.catch(({ code }) => code);
  await eventually(() => expect(stalled.writableNeedDrain).toBe(true));
  await sleep(200);
  const oneStep = JSON.stringify((await ledger.replay({ steps: true })).steps[1]).length;
  expect(stalled.writableLength - stalled.writableHighWaterMark).toBeLessThan(oneStep + 1500);
  await api.close();
  expect(await dropped).toBe('ECONNRESET');
  await eventually(() => expect(idle.stream.complete).toBe(true));
});

test('the library gives each step as it happens, until the ledger is closed', async () => {
  const writer = await ledgerWith([RATE_CASE]);
  const reader = await openRatebook({ ledger: writer.path });
  const feed = await reader.watch();
  await writer.record([asFile(PROPOSAL)]);
  const heard = [];
  for await (const { action, filing: id } of feed.steps) {
    heard.push([action, id]);
    if (action === 'record') await writer.decide({ filing: id, decision: 'approve', date: '2023-01-01' });
    else setTimeout(() => void reader.close(), 20);
  }
  expect(heard).toEqual([
    ['record', 'more'],
    ['approve', 'more'],
  ]);
});

test('a feed ends with an error when a restore takes back a step that it gave', async () => {
  const path = scratchPath('live.db');
  const backup = scratchPath('backup.db');
  const record = (each) => ratebook(['record', '-', '--ledger', path], { input: JSON.stringify(each) });
  await ratebook(['init', '--empty', '--ledger', path]);
  await record(RATE_CASE);
  copyFileSync(path, backup);
  await record(PGA);
  const heard = await listen((await serve(path)).url, '?after=7');
  await eventually(() => expect(heard.lastId).toBe('10'));
  copyFileSync(backup, path);
  await eventually(() => expect(heard.steps).toMatchObject([{ filing: 'pga' }, { code: 'book-replaced' }]));
});

test('watch prints a line of JSON for each step', async () => {
  const ledger = await ledgerWith([RATE_CASE, PGA]);
  const watching = ratebook(['watch', 'R', '--after', '7', '--limit', '2', '--ledger', ledger.path]);
  await ledger.record([asFile(PROPOSAL)]);
  const { stdout, status } = await watching;
  const { steps } = await ledger.replay({ steps: true, classes: ['R'] });
  expect([status, stdout]).toEqual([
    0,
    steps
      .slice(1)
      .map((step) => `${JSON.stringify(step)}\n`)
      .join(''),
  ]);
});
