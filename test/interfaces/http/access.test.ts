import { originCheck } from '../../../src/interfaces/http/origins';
import { readTokens } from '../../../src/interfaces/http/tokens';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, type TestLedger } from '../../support/ledger';
import { GAS, PGA, send, serve, type TestServer, TOKEN, WRITER } from './server';

let ledger: TestLedger;
let api: TestServer;
beforeAll(async () => {
  ledger = await ledgerWith([RATE_CASE]);
  api = await serve(ledger.path, { allowedHosts: ['Rates.example'] });
});
afterEach(async () => expect((await ledger.filings()).filings).toHaveLength(1));

const WRITES = ['filings', 'filings?dryRun', 'corrections?reason=x', 'decisions'];
const BILL = { class: 'R', from: '2022-02-01', to: '2022-03-01', therms: '100' };

test.each(WRITES)('POST %s needs the token', async (route) => {
  for (const authorization of ['', 'Bearer', 'Bearer wrong', `Bearer ${TOKEN}x`, `Basic ${TOKEN}`, TOKEN]) {
    const { json, headers } = await api.post(`${GAS}/${route}`, PGA, { authorization });
    expect([json.status, headers['www-authenticate']]).toEqual([401, 'Bearer']);
  }
});

test.each([undefined, ''])('with the token %j, the server bills but never writes', async (token) => {
  const readOnly = await serve(ledger.path, { tokens: readTokens({ RATEBOOK_TOKEN: token }) });
  for (const route of WRITES) {
    for (const authorization of ['Bearer ', 'Bearer undefined']) {
      const { json } = await readOnly.post(`${GAS}/${route}`, PGA, { authorization });
      expect(json).toMatchObject({ status: 403, code: 'read-only' });
    }
  }
  expect((await readOnly.post(`${GAS}/bills`, BILL)).json.total).toBe('100.00');
});

test.each(['clerk', ''])('an answer that is kept for the token of %j goes to nobody else', async (name) => {
  const closed = await serve(ledger.path, { tokens: [[name, TOKEN]], public: 'none' });
  const statuses = [];
  for (const authorization of [`Bearer ${TOKEN}`, `Bearer ${TOKEN}`, 'Bearer wrong', ''])
    statuses.push((await closed.get(`${GAS}/rates?on=2022-02-01`, { authorization })).status);
  expect(statuses).toEqual([200, 200, 401, 401]);
});

test('a foreign Host is refused on every path, even for an answer that is kept', async () => {
  for (const path of [`${GAS}/filings`, '/health', '/', '/nothing']) {
    await send(api.url, path);
    const { json } = await send(api.url, path, { headers: { host: 'other.example' } });
    expect(json).toMatchObject({ status: 403, code: 'foreign-host' });
  }
  expect((await api.get('/health', { host: 'rates.example:443' })).status).toBe(200);
});

test.each([
  ['127.0.0.1', [], ['localhost:8080', 'LOCALHOST.', '127.0.0.1', '[::1]:80'], true],
  ['127.0.0.1', [], ['127.0.0.1.other.example', 'localhost.other.example', '192.0.2.7', 'x@localhost', ''], false],
  ['::1', [], ['other.example', '[2001:db8::1]'], false],
  ['0.0.0.0', [], ['192.0.2.7:8080', '[2001:db8::1]:8080', 'localhost'], true],
  ['0.0.0.0', ['rates.example'], ['other.example', 'rates.example.other.example'], false],
  ['0.0.0.0', ['*'], ['other.example'], true],
])('listening on %s with %j, the hosts %j pass: %s', (host, allowedHosts, names, passes) => {
  const objectionTo = originCheck({ host, port: 0, allowedHosts, report: () => undefined });
  const passed = names.filter((name) => !objectionTo({ method: 'GET', headers: { host: name } } as never));
  expect(passed).toEqual(passes ? names : []);
});

test("another website's POST is refused, even with the token, and the page's own is not", async () => {
  const foreign = [{ origin: 'https://other.example' }, { origin: 'null' }, { 'sec-fetch-site': 'same-site' }];
  for (const headers of foreign) {
    for (const route of ['filings', 'rebill']) {
      expect((await api.post(`${GAS}/${route}`, PGA, { ...WRITER, ...headers })).json.code).toBe('foreign-origin');
    }
  }
  // A proxy may change the Host, and the browser still knows that the page is its own.
  for (const headers of [{ origin: api.url }, { origin: 'https://proxy.example', 'sec-fetch-site': 'same-origin' }]) {
    expect((await api.post(`${GAS}/bills`, BILL, headers)).status).toBe(200);
  }
});

test('no reply grants CORS, and each has the content security policy', async () => {
  const headers = { origin: 'https://other.example', 'access-control-request-method': 'POST' };
  const replies = [
    await api.get(`${GAS}/filings`, headers),
    await api.get(`${GAS}/filings`, headers),
    await api.get('/v1/nothing'),
    await api.post(`${GAS}/rebill`, 'class,from,to,therms\nR,2022-02-01,2022-03-01,1\n'),
    await send(api.url, `${GAS}/filings`, { method: 'OPTIONS', headers }),
  ];
  for (const reply of replies) {
    expect(Object.keys(reply.headers).filter((name) => name.startsWith('access-control'))).toEqual([]);
    expect(reply.headers).toMatchObject({
      'content-security-policy': expect.stringMatching(/^default-src 'none'; script-src 'self';/),
      'cross-origin-resource-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
    });
  }
});
