import { RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { GAS, PGA, serve, type TestServer, WRITER } from './server';

let api: TestServer, etag: string;
beforeEach(async () => {
  api = await serve((await ledgerWith([RATE_CASE, PGA])).path);
  ({ etag } = (await api.get(`${GAS}/filings/pga`)).headers);
});

const RETITLED = { ...PGA, title: 'Cost of gas' };
const REPRICED = { ...PGA, changes: [set('commodity', '0.46000', { kind: 'pga-update' })] };
const correct = (body: object, match?: string) =>
  api.post(`${GAS}/corrections?reason=A+slip`, body, { ...WRITER, ...(match && { 'if-match': match }) });

test('of two corrections made at once from the same version, one is recorded and the other gets 412', async () => {
  const replies = await Promise.all([correct(RETITLED, etag), correct(REPRICED, etag)]);
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 412]);
  expect(replies.map(({ json }) => json.code)).toContain('stale-version');
  const now = await api.get(`${GAS}/filings/pga`);
  expect(now.json.history).toHaveLength(2);
  expect((await correct({ ...REPRICED, title: 'Both' }, `W/${now.headers.etag}`)).status).toBe(201);
});

test.each([undefined, '*'])('with If-Match %s, a correction that undoes an earlier one gets 409', async (match) => {
  expect((await correct(RETITLED, match)).status).toBe(201);
  expect((await correct(REPRICED, match)).json).toMatchObject({ status: 409, code: 'undoes-correction' });
});

test("a filing's ETag still matches after another filing is recorded", async () => {
  await api.post(`${GAS}/corrections?reason=Title`, { ...RATE_CASE, title: 'The case' }, WRITER);
  expect((await correct(RETITLED, etag)).status).toBe(201);
});

test('a write that would not honor If-Match refuses it', async () => {
  const { json } = await api.post(`${GAS}/filings`, PGA, { ...WRITER, 'if-match': etag });
  expect(json).toMatchObject({ status: 400, field: 'If-Match' });
});

test('a probable mistake, a mistyped book and a removed change get 422 until they are accepted', async () => {
  const writes: [string, object, string][] = [
    [`${GAS}/corrections?reason=x&`, { ...PGA, changes: [] }, 'removes-changes'],
    [`${GAS}/filings?`, { ...PGA, filing: 'slip', changes: [set('base', '5.0000')] }, 'slipped-decimal'],
    ['/v1/books/test-gsa/filings?', { ...RATE_CASE, book: 'test-gsa' }, 'misspelt-book'],
  ];
  for (const [path, body, code] of writes) {
    expect((await api.post(path, body, WRITER)).json).toMatchObject({ status: 422, code: 'probable-mistake' });
    expect((await api.post(`${path}accept=${code}`, body, WRITER)).status).toBe(201);
  }
});

test('a proposal whose approval is corrected away is private again', async () => {
  const { path } = await ledgerWith([RATE_CASE, { ...PGA, status: 'proposed' }]);
  const closed = await serve(path, { public: 'rates' });
  const decide = (more) => closed.post(`${GAS}/decisions`, { filing: 'pga', date: '2023-01-01', ...more }, WRITER);
  const isSeen = async () => (await closed.get(`${GAS}/rates?class=R&on=2023-01-01&atFiling=pga`)).status === 200;
  await decide({ decision: 'approve' });
  expect(await isSeen()).toBe(true);
  expect((await decide({ decision: 'suspend', correct: 'It was only suspended.' })).status).toBe(201);
  expect(await isSeen()).toBe(false);
});
