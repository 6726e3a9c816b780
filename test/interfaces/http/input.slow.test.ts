import { once } from 'node:events';
import { connect } from 'node:net';
import fc from 'fast-check';
import { LIMITS } from '../../../src/interfaces/http/limits';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';
import { GAS, NWN, open, PGA, replyOf, serve, type TestServer, WRITER } from './server';

let api: TestServer;
let ledger: string;
beforeAll(async () => {
  ledger = (await ledgerWith([RATE_CASE], (await shippedLedger()).path)).path;
  api = await serve(ledger);
});

const JSON_TYPE = { 'content-type': 'application/json' };
const BILL = { class: 'R', from: '2022-02-01', to: '2022-03-01', therms: '100' };

test.each([
  ['rates?on=2022-02-30', 400, 'bad-input', 'on', /YYYY-MM-DD/],
  ['rates?on=2022-02-01&on=2022-02-02', 400, 'bad-input', 'on', /a date/],
  ['rates?known_on=2022-02-01', 400, 'bad-input', 'known_on', /Did you mean knownOn/],
  ['rates?at=-1', 400, 'bad-input', 'at', /whole number/],
  ['rates?at=999', 400, 'bad-input', 'at', /has only 7 events/],
  ['rates?strict=yes', 400, 'bad-input', 'strict', /true or false/],
  ['rates?option=city', 400, 'bad-input', 'option', /NAME=VALUE/],
  ['rates?option=city=none&option=city=avon', 400, 'bad-input', 'option', /one value for each/],
  ['rates?class=R&option=city=bath', 422, 'unknown-option', 'option', /none, avon/],
  ['rates?class=Q', 422, 'unknown-class', 'class', /no class "Q"/],
  ['rates?class=R&on=2001-01-01', 422, 'no-rates', undefined, /2022-01-01/],
  ['history', 400, 'bad-input', 'class', /is missing/],
  ['diff?class=R&from=2022-03-01&to=2022-02-01', 400, 'bad-input', 'to', /before from/],
  ['events?limit=1001', 400, 'bad-input', 'limit', /from 1 to 1000/],
  ['verify?head=abc', 400, 'bad-input', 'head', /64 hexadecimal/],
  ['filings/nothing', 404, 'unknown-filing', 'filing', /no filing "nothing"\./],
  ['filings/case?knownOn=2000-01-01', 404, 'unknown-filing', 'filing', /by that date/],
  ['bills', 405, 'wrong-method', undefined, /takes POST/],
  ['invoices', 404, 'no-route', undefined, /openapi\.json/],
  ['filings/%E0%A4%A', 400, 'bad-input', undefined, /not a valid url/],
])('GET %s is a %i that names the cause', async (path, status, code, field, detail) => {
  const { json, type } = await api.get(`${GAS}/${path}`);
  expect(type).toBe('application/problem+json');
  expect([json.status, json.code, json.field]).toEqual([status, code, field]);
  expect(json.detail).toMatch(detail);
});

test('an unknown book is a 404 with the likely one', async () => {
  expect((await api.get('/v1/books/test-gaz/rates')).json).toMatchObject({
    status: 404,
    field: 'book',
    detail: expect.stringContaining('Did you mean test-gas?'),
  });
});

test.each([
  ['no body', '', 'body'],
  ['cut short', '{"class": "R"', 'body'],
  ['a list', '[]', 'body'],
  ['deep nesting', `{"options":${'['.repeat(50_000)}${']'.repeat(50_000)}}`, 'body'],
  ['a missing date', { ...BILL, to: undefined }, 'to'],
  ['a misspelt key', { ...BILL, mdv: 5 }, 'mdv'],
  ['another book', { ...BILL, book: 'nw-natural-or' }, 'book'],
  ['negative usage', { ...BILL, therms: -1 }, 'therms'],
  ['usage in words', { ...BILL, therms: 'ten' }, 'therms'],
  ['options as a list', { ...BILL, options: ['avon'] }, 'options'],
  ['a flag as a word', { ...BILL, strict: 'no' }, 'strict'],
])('a bill with %s is a 400 that names the field', async (_, body, field) => {
  expect((await api.post(`${GAS}/bills`, body, JSON_TYPE)).json).toMatchObject({ status: 400, field });
});

test("a bill's flag in the query is refused, not ignored", async () => {
  expect((await api.post(`${GAS}/bills?strict=true`, BILL)).json).toMatchObject({ status: 400, field: 'strict' });
});

test('a JSON number is read from its digits, never through a float', async () => {
  const body = (therms) => JSON.stringify({ ...BILL, class: 'L' }).replace('"100"', therms);
  // 400.00 + 0.30 × 0.04999999999999999999 is under 400.015. The nearest float is 0.05, which would give 400.02.
  const exact = await api.post(`${GAS}/bills`, body('0.04999999999999999999'), JSON_TYPE);
  expect(exact.json).toMatchObject({ therms: '0.04999999999999999999', total: '400.01' });
  expect((await api.post(`${GAS}/bills`, body('4.999999999999999999e-2'), JSON_TYPE)).json.total).toBe('400.01');
  expect((await api.post(`${GAS}/bills`, body('1e2'), JSON_TYPE)).json.total).toBe('430.00');
});

test('nulls, empty values and a byte-order mark change nothing', async () => {
  const body = `\uFEFF${JSON.stringify({ ...BILL, mddv: null, knownOn: '', options: null })}`;
  expect((await api.post(`${GAS}/bills`, body, JSON_TYPE)).json.total).toBe('100.00');
  const { json } = await api.get(`${GAS}/rates?class=&on=2022-02-01&knownOn=&at=`);
  expect(json.classes.map((each) => each.class)).toEqual(['L', 'R']);
});

test.each([
  ['bills', { 'content-type': 'text/plain' }, 'Content-Type'],
  ['bills', { 'content-encoding': 'gzip' }, 'Content-Encoding'],
  ['filings', { 'content-type': 'multipart/form-data; boundary=x' }, 'Content-Type'],
  ['rebill', { 'content-type': 'multipart/form-data; boundary=x' }, 'Content-Type'],
])('POST %s with %j is a 415', async (route, headers, field) => {
  expect((await api.post(`${GAS}/${route}`, BILL, { ...WRITER, ...headers })).json).toMatchObject({
    status: 415,
    field,
  });
});

test('a form records its filings together, and attaches their source', async () => {
  const own = await serve((await ledgerWith()).path);
  const post = async (...parts: [field: string, text: string][]) => {
    const body = new FormData();
    parts.forEach(([field, text], at) => body.append(field, new Blob([text]), `${at}.txt`));
    return (await fetch(`${own.url}${GAS}/filings?accept=all`, { method: 'POST', headers: WRITER, body })).json();
  };
  const [first, second] = [JSON.stringify(RATE_CASE), JSON.stringify(PGA)];
  expect(await post(['file', first])).toMatchObject({ status: 400, detail: expect.stringMatching(/mean files/) });
  expect(await post(['files', first], ['source', 'a'], ['source', 'b'])).toMatchObject({
    status: 400,
    field: 'source',
  });
  expect(await post(['files', first], ['files', 'title: x'])).toMatchObject({
    status: 422,
    faults: expect.arrayContaining([expect.objectContaining({ file: '1.txt' })]),
  });
  expect(await post(['files', second], ['files', first], ['source', 'Cost of gas $0.45000'])).toMatchObject({
    filings: [
      { filing: 'case', outcome: 'recorded' },
      { filing: 'pga', outcome: 'recorded' },
    ],
    documents: [{ name: '2.txt' }, { name: '2.txt', found: 1 }],
  });
});

test("a filing's body is its text, even where it spells the path of a good filing", async () => {
  const path = scratchFile('pga.json', JSON.stringify(PGA));
  for (const body of [path, JSON.stringify(path)]) {
    expect((await api.post(`${GAS}/filings`, body, WRITER)).json.code).toBe('invalid-filing');
  }
  expect((await api.get(`${GAS}/filings`)).json.filings).toHaveLength(1);
});

test("a filing's faults come with their lines and keys", async () => {
  const text = JSON.stringify({ ...PGA, issued: 'soon' }, null, 1);
  const { json } = await api.post(`${GAS}/filings`, text, WRITER);
  expect(json).toMatchObject({ status: 422, code: 'invalid-filing', faults: [{ line: 6, field: 'issued' }] });
  expect((await api.post(`${NWN}/filings`, PGA, WRITER)).json.faults).toMatchObject([{ field: 'book' }]);
});

describe('limits', () => {
  test.each([
    ['bills', 1024 ** 2],
    ['filings', 1024 ** 2],
    ['rebill', 128 * 1024 ** 2],
  ])('POST %s refuses a body over its limit before it is sent', async (route, most) => {
    const headers = { ...WRITER, ...JSON_TYPE, 'content-length': most + 1 };
    const { request, response } = open(api.url, `${GAS}/${route}`, 'POST', headers);
    request.flushHeaders();
    expect((await replyOf(await response)).json).toMatchObject({ status: 413, code: 'too-large', field: 'body' });
    request.destroy();
  });

  test('a body of unstated length is refused once it passes the limit', async () => {
    const { request, response } = open(api.url, `${GAS}/bills`, 'POST', JSON_TYPE);
    request.write(' '.repeat(1024 ** 2 + 1));
    expect((await replyOf(await response)).json.status).toBe(413);
    request.destroy();
  });

  test('an overlong URL is a problem document', async () => {
    expect((await api.get(`${GAS}/rates?class=${'R'.repeat(17_000)}`)).json.status).toBe(431);
  });

  test.each([
    ['headers', 'POST /health HTTP/1.1\r\n'],
    [
      'body',
      `POST ${GAS}/bills HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: 9\r\n\r\n{`,
    ],
  ])('a request that stalls in its %s is a 408', async (_, start) => {
    Object.assign(LIMITS, { headersMs: 300, requestMs: 400 });
    const hasty = await serve(ledger);
    const socket = connect(Number(new URL(hasty.url).port), '127.0.0.1');
    socket.write(start);
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 408 .*"code":"timeout"/s);
    socket.destroy();
    expect(hasty.reports).toEqual([]);
  });
});

test('no mix of odd values in any route is a 500', async () => {
  const words = ['', ' ', '0', '-1', '1.5', '7', '999999999999999', 'true', 'unknown', 'constructor', '__proto__'];
  const names = ['2', '32CSF', '32CSI', '20-17', 'volumetric', 'pipeline=peak', 'a=b=c', '$value', '\0', 'é'];
  const days = ['1900-01-01', '2020-11-01', '2021-02-15', '2024-11-01', '2999-12-31'];
  const odd = fc.constantFrom(...words, ...names, ...days);
  // The feed never ends.
  const routes = Object.entries<object>(api.document.paths).filter(([path]) => /{book}\/(?!feed)/.test(path));
  const good = { class: '2', from: '2020-12-01', to: '2021-01-01', on: '2021-02-01', therms: '10', reason: 'x' };
  const goodFor = (keys) => Object.fromEntries(Object.entries(good).filter(([key]) => keys.includes(key)));
  const changes = (keys, value) =>
    keys.length === 0 ? fc.constant({}) : fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 3 });

  for (const [template, item] of routes) {
    for (const [method, { parameters, requestBody }] of Object.entries(item)) {
      const inQuery = parameters.filter((it) => it.in === 'query').map(({ name }) => name);
      const name = requestBody?.content['application/json']?.schema.$ref?.split('/').at(-1);
      const inBody = Object.keys(api.document.components.schemas[name]?.properties ?? {});
      const anything = fc.oneof(odd, odd, odd, fc.array(odd), fc.dictionary(odd, odd), fc.jsonValue());
      const property = fc.asyncProperty(changes(inQuery, odd), changes(inBody, anything), async (query, body) => {
        const search = new URLSearchParams({ ...goodFor(inQuery), ...query });
        const path = `${template.replace('{book}', 'nw-natural-or').replace('{filing}', '20-17')}?${search}`;
        const sent = name ? { ...goodFor(inBody), ...body } : 'therms\n10\n';
        const { status } = await (method === 'get' ? api.get(path) : api.post(path, sent, WRITER));
        expect([status < 500, api.reports]).toEqual([true, []]);
      });
      await fc.assert(property, { seed: 7, numRuns: name === 'BillInput' ? 150 : 12 });
    }
  }
});
