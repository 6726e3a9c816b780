import { readPublicPart } from '../../../src/interfaces/http/tokens';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, type TestLedger } from '../../support/ledger';
import { GAS, PGA, PROPOSAL, send, serve, type TestServer, WRITER } from './server';

/** A proposal that brings a class of its own. */
const SECRET = filing('secret-plan', '2023-01-01', [set('secret-rider', '0.77777', { classes: ['SECRET'] })], {
  status: 'proposed',
  classes: { SECRET: { name: 'Secret service' } },
});
const BILL = { class: 'R', from: '2022-12-01', to: '2023-01-01', therms: '100' };
const PUBLIC = [
  'bill',
  'books',
  'catalog',
  'classes',
  'credit',
  'diff',
  'history',
  'mddv',
  'rates',
  'rebill',
  'terms',
  'timeline',
];

let ledger: TestLedger, api: TestServer;
beforeAll(async () => {
  ledger = await ledgerWith([RATE_CASE, PGA, PROPOSAL, SECRET]);
  await ledger.post([[{ month: '2022-02', class: 'R', therms: '5' }]]);
  api = await serve(ledger.path, { public: undefined });
});

/** The operations that let a caller with no token past the guard. OpenAPI must say the same of each route. */
async function openOperations({ url, document }: TestServer) {
  const open = new Set();
  for (const [template, item] of Object.entries<object>(document.paths).filter(([path]) => path.startsWith('/v1'))) {
    for (const [method, { operationId, security }] of Object.entries(item)) {
      const path = `${template.replace('{book}', 'test-gas').replace(/{\w+}/, 'x')}?unknown`;
      const { status } = await send(url, path, { method: method.toUpperCase() });
      expect([method, template, status]).toEqual([method, template, security ? 401 : 400]);
      if (!security) open.add(operationId.replace(/By(Get|Post)$/, ''));
    }
  }
  return [...open].sort();
}

test('with tokens set, only rates and bills are public, and a setting closes or opens the rest', async () => {
  expect(await openOperations(api)).toEqual(PUBLIC);
  expect(await openOperations(await serve(ledger.path, { public: 'none' }))).toEqual([]);
  expect(await openOperations(await serve(ledger.path, { public: 'all' }))).toEqual(
    expect.arrayContaining(['export', 'log']),
  );
  const tokenless = await serve(ledger.path, { public: undefined, tokens: [] });
  expect((await tokenless.get(`${GAS}/export`)).status).toBe(200);
});

test('the public gets the rates and bills that a token does', async () => {
  for (const path of ['rates?class=R&on=2022-12-01', 'history?class=R', 'rates?on=2022-06-01&atFiling=case']) {
    const [open, own] = [await api.get(`${GAS}/${path}`), await api.get(`${GAS}/${path}`, WRITER)];
    expect([open.status, open.text]).toEqual([200, own.text]);
  }
  expect((await api.post(`${GAS}/bills`, BILL)).json.total).toBe('105.00');
  const rows = await api.post(`${GAS}/rebill?summary=only`, 'class,from,to,therms\nR,2022-12-01,2023-01-01,100\n');
  expect(rows.json.total).toBe('105.00');
});

test.each([
  'export',
  'events',
  'filings/secret-plan',
  'rates?on=2023-02-01&includeProposed',
  'diff?class=R&proposal=more',
  'diff?class=R&allProposals',
])('%s needs the token, even once its answer is kept', async (path) => {
  const own = await api.get(`${GAS}/${path}`, WRITER);
  expect([own.status, own.headers['cache-control']]).toEqual([200, 'private, no-cache']);
  for (const headers of [{}, { authorization: 'Bearer wrong' }, { 'if-none-match': own.headers.etag }]) {
    expect((await api.get(`${GAS}/${path}`, headers)).json).toMatchObject({ status: 401, code: 'unauthorized' });
  }
});

test('a bill on proposals needs the token', async () => {
  expect((await api.post(`${GAS}/bills`, { ...BILL, includeProposed: true })).status).toBe(401);
  expect((await api.post(`${GAS}/rebill?beforeProposals`, 'therms\n1\n')).status).toBe(401);
});

test.each([true, false])('no refusal tells the public of a proposal (one thread: %s)', async (oneThread) => {
  const server = await serve(ledger.path, { public: undefined, oneThread });
  for (const [path, told] of [
    ['rates?class=SECRET&on=2023-02-01', /A proposal has rates/],
    ['history?class=R&atFiling=secret-pla', /secret-plan/],
    ['diff?class=R&on=2022-12-01&beforeAtFiling=secret-pla', /secret-plan/],
  ] as const) {
    expect((await server.get(`${GAS}/${path}`, WRITER)).text).toMatch(told);
    expect((await server.get(`${GAS}/${path}`)).text).not.toMatch(told);
  }
  expect((await server.get(`${GAS}/history?class=SECRET`)).json.code).toBe('unknown-class');
});

test('a proposal is public once it is approved', async () => {
  const own = await ledgerWith([RATE_CASE]);
  await own.record([asFile(PROPOSAL)]);
  const server = await serve(own.path, { public: undefined });
  const total = async () =>
    (await server.post(`${GAS}/bills`, { ...BILL, from: '2023-01-01', to: '2023-02-01', allowStale: true })).json.total;
  expect(await total()).toBe('100.00');
  await server.post(`${GAS}/decisions`, { filing: 'more', decision: 'approve', date: '2023-01-05' }, WRITER);
  expect(await total()).toBe('110.00');
});

test('a mistyped setting, or one that would shut everyone out, is refused', async () => {
  expect(() => readPublicPart({ RATEBOOK_PUBLIC: 'no' })).toThrow(/rates, none, all/);
  const { status, stderr } = await ratebook(['serve', '--public', 'none', '--port', '0', '--ledger', ledger.path]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('RATEBOOK_TOKEN')]);
});
