import { once } from 'node:events';
import { existsSync } from 'node:fs';
import rebillOperation from '../../../src/features/rebill/rebill';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { eventually, GAS, open, PGA, PROPOSAL, replyOf, serve, type TestServer } from './server';

let api: TestServer;
let runs: jest.SpyInstance;
beforeAll(async () => {
  api = await serve((await ledgerWith([RATE_CASE, PGA, PROPOSAL])).path);
  runs = jest.spyOn(rebillOperation, 'run');
});
afterEach(async () => {
  await eventually(() => expect(runs.mock.calls.filter(([upload]) => existsSync(upload))).toEqual([]));
  expect(api.reports).toEqual([]);
});

const REBILL = `${GAS}/rebill`;
const HEADER = 'class,from,to,therms\n';
/** 10.00 + 100 × 0.95. */
const ROW = 'R,2023-02-01,2023-03-01,100\n';
const MANY = HEADER + ROW.repeat(300_000);
const linesOf = (text: string) => text.trimEnd().split(/\r?\n/);

test('rows come as CSV, with the position that they were billed at', async () => {
  const { text, type, headers } = await api.post(REBILL, HEADER + ROW);
  expect([type, headers['ratebook-position']]).toEqual(['text/csv', '13']);
  expect(linesOf(text)[1]).toBe('R,2023-02-01,2023-03-01,100,105.00,filed,,');
});

test('summary=last ends JSON Lines with the summary, and the query fills in for columns', async () => {
  const path = `${REBILL}?summary=last&class=R&from=2023-02-01&to=2023-03-01&option=city=avon&beforeProposals`;
  const lines = linesOf((await api.post(path, 'account,therms\nA,100\nB,x\n')).text).map((line) => JSON.parse(line));
  expect(lines).toMatchObject([
    { total: '115.00', refund: '-10.00' },
    { total: null, error: expect.stringContaining('therms') },
    { summary: { rows: 2, errors: 1, total: '115.00', before: { total: '105.00' } } },
  ]);
});

test('a workbook goes out and comes back in', async () => {
  const { bytes } = await api.post(`${REBILL}?format=xlsx`, HEADER + ROW);
  expect((await api.post(`${REBILL}?summary=only`, bytes)).json).toMatchObject({ rows: 1, total: '105.00' });
});

test.each([
  ['', '', 'empty-file'],
  ['', 'name,age\nA,5\n', 'missing-column'],
  ['?class=Q', HEADER + ROW, 'unknown-class'],
  ['?summary=last&format=csv', HEADER + ROW, 'bad-input'],
])('%s with the file %j is refused before any row', async (query, body, code) => {
  const { json } = await api.post(REBILL + query, body);
  expect(json.code).toBe(code);
  expect(json.detail).not.toContain('ratebook-upload');
});

test('a caller that sends a large file before it reads anything gets every row', async () => {
  const { request, response } = open(api.url, REBILL, 'POST');
  await once(request.end(MANY), 'finish');
  expect(linesOf((await replyOf(await response)).text)).toHaveLength(300_001);
});

test('a file that turns unreadable halfway never looks complete', async () => {
  const broken = `${HEADER}${ROW.repeat(30_000)}"${'x'.repeat(600_000)}`;
  await expect(api.post(REBILL, broken)).rejects.toThrow(/aborted/);
  const last = JSON.parse(linesOf((await api.post(`${REBILL}?summary=last`, broken)).text).at(-1));
  expect(last).toEqual({ problem: expect.objectContaining({ detail: expect.stringContaining('30002') }) });
});

test('a file that takes too long is stopped', async () => {
  LIMITS.rebillMs = 1;
  expect((await api.post(`${REBILL}?summary=only`, MANY)).json).toMatchObject({
    status: 413,
    detail: expect.stringContaining('seconds'),
  });
});

test.each(['sending', 'reading'])('a caller that leaves while %s frees its place', async (stage) => {
  LIMITS.rebillsAtOnce = 1;
  const { request, response } = open(api.url, `${REBILL}?format=jsonl`, 'POST');
  if (stage === 'sending') request.write(HEADER);
  else await once(request.end(MANY), 'response');
  await eventually(async () => expect((await api.post(REBILL, HEADER + ROW)).status).toBe(429));
  response.then((rows) => rows.on('error', () => undefined)).catch(() => undefined);
  request.destroy();
  await eventually(async () => expect((await api.post(REBILL, HEADER + ROW)).status).toBe(200));
});
