import { OPERATIONS } from '../../../src/features/operations';
import { RATE_CASE } from '../../support/filings';
import { shippedLedger } from '../../support/ledger';
import { GAS, NWN, PGA, PROPOSAL, send, serve, type TestServer, WRITER } from './server';

let api: TestServer;
beforeAll(async () => (api = await serve((await shippedLedger()).path)));

const operations = () =>
  Object.entries<object>(api.document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method, ...operation })),
  );

test('the document has every operation, each with a summary and described parameters', () => {
  const ids = operations().map(({ operationId }) => operationId);
  expect(ids).toEqual([...new Set(ids)]);
  // A backup takes a path.
  expect(Object.keys(OPERATIONS).filter((name) => !ids.includes(name))).toEqual(['backup', 'restore']);
  for (const { path, summary, parameters } of operations()) {
    expect(summary).toMatch(/\w/);
    const inPath = parameters.filter((it) => it.in === 'path').map(({ name }) => `{${name}}`);
    expect(inPath.sort()).toEqual((path.match(/{\w+}/g) ?? []).sort());
    expect(parameters.filter((it) => it.in === 'query' && !(it.description && it.schema))).toEqual([]);
  }
  const names = [...JSON.stringify(api.document).matchAll(/"#\/components\/schemas\/(\w+)"/g)].map(([, name]) => name);
  expect([...new Set(names)].sort()).toEqual(Object.keys(api.document.components.schemas).sort());
});

test('a wrong method gets 405 and the right ones', async () => {
  const refusal = async (method, path) => {
    const { status, headers, json } = await send(api.url, path, { method });
    return [status, headers.allow, json.code];
  };
  expect(await refusal('POST', `${NWN}/rates?on=2020-11-01`)).toEqual([405, 'GET, HEAD', 'wrong-method']);
  expect(await refusal('GET', `${NWN}/bills`)).toEqual([405, 'POST', 'wrong-method']);
  expect(await refusal('DELETE', `${NWN}/filings`)).toEqual([405, 'GET, HEAD, POST', 'wrong-method']);
  expect(await refusal('DELETE', `${NWN}/nothing`)).toEqual([404, undefined, 'no-route']);
});

// `get` and `post` hold each reply to its schema, in every test of this folder.
test('every response that the document lists for these routes is given, and fits its schema', async () => {
  api.answered.clear();
  for (const path of ['/health', '/ready', '/openapi.json']) await api.get(path);
  const reads = [
    'rates?on=2020-11-01',
    'rates?on=2025-01-01&includeProposed',
    'history?class=32CSF&limit=20',
    'diff?class=32CSF&from=2020-11-01&to=2024-11-01&therms=20000&mddv=900',
    'terms?on=2021-02-01',
    'credit?class=2&on=2021-02-01',
    'audit',
    'sheets?limit=2',
    'filings',
    'filings/20-17',
    'events?filing=20-20',
    `verify?head=${'0'.repeat(64)}`,
    'classes',
    'timeline?class=2',
  ];
  for (const path of ['/v1/books', ...reads.map((each) => `${NWN}/${each}`)]) {
    const { status, headers } = await api.get(path);
    expect({ path, status }).toEqual({ path, status: 200 });
    await api.get(path, { 'if-none-match': headers.etag });
  }
  await api.post(`${NWN}/bills`, { class: '32CSF', from: '2020-11-01', to: '2020-12-01', therms: 50000, mddv: 2000 });
  for (const query of ['format=csv', 'format=jsonl', 'format=xlsx', 'summary=only']) {
    await api.post(`${NWN}/rebill?${query}`, 'class,from,to,therms\n2,2020-11-01,2020-12-01,10\n');
  }
  for (const filing of [RATE_CASE, PGA, PROPOSAL, PROPOSAL]) await api.post(`${GAS}/filings`, filing, WRITER);
  for (const dryRun of [true, false]) {
    await api.post(`${GAS}/corrections?reason=Title&dryRun=${dryRun}`, { ...PGA, title: 'Gas cost' }, WRITER);
    await api.post(
      `${GAS}/decisions?dryRun=${dryRun}`,
      { filing: 'more', decision: 'reject', date: '2023-02-01' },
      WRITER,
    );
  }
  await api.get(`${GAS}/filings`);

  const isAsked = ({ method, path }) => [...api.answered].some((each) => each.startsWith(`${method} ${path} `));
  const listed = operations()
    .filter(isAsked)
    .flatMap(({ method, path, responses }) =>
      Object.keys(responses).flatMap((status) => (status === 'default' ? [] : `${method} ${path} ${status}`)),
    );
  expect([...api.answered].sort()).toEqual(listed.sort());
});
