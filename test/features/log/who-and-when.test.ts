import { userInfo } from 'node:os';
import { readTokens } from '../../../src/interfaces/http/tokens';
import { Clock } from '../../../src/platform/ledger/clock';
import { GAS, serve } from '../../interfaces/http/server';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';

const commodity = (id, rate, more = {}) => filing(id, '2022-06-01', [set('commodity', rate)], more);
const rateIn = async (ledger, view) =>
  (await ledger.rates({ classes: ['R'], on: '2022-07-01', ...view })).classes[0].charges[1].blocks[0].rate;

test('a write is recorded by whom it names, else by RATEBOOK_USER, else by the account', async () => {
  delete process.env.RATEBOOK_USER;
  const ledger = await ledgerWith([RATE_CASE]);
  process.env.RATEBOOK_USER = 'rates desk';
  await ledger.record([asFile(commodity('pga', '0.45000', { status: 'proposed' }))]);
  await ledger.decide({ filing: 'pga', decision: 'approve', date: '2022-06-01', by: 'commission clerk' });
  delete process.env.RATEBOOK_USER;
  const { filings } = await ledger.filings();
  expect(filings.map(({ history }) => history.map(({ by }) => by))).toEqual([
    [userInfo().username],
    ['rates desk', 'commission clerk'],
  ]);
  const { events } = await ledger.log({ filing: 'pga' });
  expect(events.map(({ by }) => by)).toEqual(['rates desk', 'rates desk', 'rates desk', 'commission clerk']);
  expect((await ledger.verify()).ok).toBe(true);

  const other = await ledgerWith([RATE_CASE, commodity('pga', '0.45000', { status: 'proposed' })]);
  await other.decide({ filing: 'pga', decision: 'approve', date: '2022-06-01' });
  expect((await other.replay()).digest).toBe((await ledger.replay()).digest);
});

test("over HTTP it is the token's name, which the caller cannot choose", async () => {
  const tokens = readTokens({ RATEBOOK_TOKENS: 'desk=first==, clerk:second', RATEBOOK_TOKEN: 'third' });
  const api = await serve((await ledgerWith([RATE_CASE])).path, { tokens });
  const post = (token, query = '') =>
    api.post(`${GAS}/filings${query}`, commodity(token.replace(/=/g, ''), '0.45000'), {
      authorization: `Bearer ${token}`,
    });
  expect((await post('first==', '?by=clerk')).status).toBe(400);
  for (const token of ['first==', 'second', 'third', 'desk']) await post(token);
  const { filings } = (await api.get(`${GAS}/filings`)).json;
  expect(filings.slice(1).map(({ by }) => by)).toEqual(['desk', 'clerk', 'RATEBOOK_TOKEN']);
});

test.each(['hunter2', 'a=hunter2,b=hunter2', 'hunter2=='])(
  'RATEBOOK_TOKENS=%s is refused, and not repeated',
  (list) => {
    expect(() => readTokens({ RATEBOOK_TOKENS: list })).toThrow(/^RATEBOOK_TOKENS (?!.*hunter2)/);
  },
);

test('a question can be asked just after a filing, or as recorded at a time', async () => {
  const ledger = await ledgerWith();
  const now = jest.spyOn(ledger.context.get(Clock), 'now');
  now.mockReturnValue('2022-01-05T10:00:00.000Z');
  await ledger.record([asFile(RATE_CASE)]);
  now.mockReturnValue('2022-06-02T23:30:00.000Z');
  await ledger.record([asFile(commodity('pga', '0.54000'))]);
  now.mockReturnValue('2022-06-03T00:00:00.000Z');
  await ledger.correct([asFile(commodity('pga', '0.45000'))], { reason: 'Swapped digits' });

  const views = [
    [{ atFiling: 'case' }, '0.90000'],
    [{ atFiling: 'pga' }, '1.04000'],
    [{ recordedOn: '2022-06-01' }, '0.90000'],
    [{ recordedOn: '2022-06-02' }, '1.04000'],
    [{ recordedOn: '2022-06-02T16:29:59-07:00' }, '0.90000'],
    [{ recordedOn: '2022-06-02T17:00-07:00' }, '0.95000'],
  ];
  for (const [view, rate] of views) expect([view, await rateIn(ledger, view)]).toEqual([view, rate]);
  expect((await ledger.export(scratchPath('out.jsonl'), { atFiling: 'case' })).events).toBe(7);
  expect(await refusalOf(rateIn(ledger, { atFiling: 'pgb' }))).toMatchObject({
    code: 'unknown-filing',
    field: 'atFiling',
  });
  expect((await refusalOf(ledger.rates({ recordedOn: '2022-01-04' }))).message).toContain('at position 0');
  expect((await refusalOf(rateIn(ledger, { recordedOn: '2022-06-02T12:00' }))).message).toContain('with its zone');
});
