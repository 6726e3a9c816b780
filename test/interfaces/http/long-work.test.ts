import changes from '../../../src/features/changes/changes';
import { Pace } from '../../../src/platform/pace';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { eventually, GAS, open, PGA, serve, type TestServer, WRITER } from './server';

let api: TestServer, runs: jest.SpyInstance;
beforeEach(async () => {
  api = await serve((await ledgerWith([RATE_CASE, PGA])).path);
  runs = jest.spyOn(changes, 'run');
});
afterEach(() => jest.restoreAllMocks());

test('a list is worked out once for all of its pages', async () => {
  const items = [];
  for (let path = `${GAS}/changes?limit=2`; path;) {
    const { json, headers } = await api.get(path);
    items.push(...json.changes);
    path = /^<(.+)>/.exec(headers.link)?.[1];
  }
  expect([items.length > 4, runs.mock.calls.length]).toEqual([true, 1]);
  expect(items).toEqual((await runs.mock.results[0].value).changes);
});

test('a list that is kept answers no other question, file or position', async () => {
  const page = async (more) => (await api.post(`${GAS}/changes`, { limit: 1, ...more })).json;
  const volumes = (therms) => `class,customers,therms\nR,1,${therms}\n`;
  const [first, second] = [await page({ determinants: volumes(100) }), await page({ determinants: volumes(200) })];
  expect(first.totals).not.toEqual(second.totals);
  const { position } = await page({});
  expect((await page({ classes: ['R'] })).changes[0].class).toBe('R');
  await api.post(`${GAS}/filings`, filing('rider', '2022-12-01', [set('rider', '0.01000')]), WRITER);
  expect([(await page({})).position, (await page({ at: position })).position]).toEqual([position + 3, position]);
});

test('work that its caller has left ends at its next pause', async () => {
  runs.mockImplementation(async () => {
    for (const pace = new Pace(); ;) await pace.rest();
  });
  const { request, response } = open(api.url, `${GAS}/changes`);
  response.catch(() => undefined);
  request.end();
  await eventually(() => expect(runs).toHaveBeenCalled());
  request.destroy();
  await expect(runs.mock.results[0].value).rejects.toMatchObject({ code: 'output-closed' });
  expect(api.reports).toEqual([]);
});
