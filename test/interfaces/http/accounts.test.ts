import { bookWith, OPENED } from '../../features/accounts/support';
import { scratchFile } from '../../support/scratch';
import { GAS, serve, WRITER } from './server';

test('postings are a guarded write, and a PGA takes its forecast only inline', async () => {
  const api = await serve((await bookWith(OPENED)).path);
  const table = 'month,class,therms,account,cost\n2022-01,R,5000,,\n2022-01,,,gas,2100\n';
  const post = (body, headers = WRITER) => api.post(`${GAS}/postings?date=2022-02-10`, body, headers);
  expect((await post(table, {} as never)).status).toBe(401);
  expect([(await post(table)).status, (await post(table)).status]).toEqual([201, 200]);
  expect((await post(table.replace('5000', '1'))).json.code).toBe('already-posted');
  const { json } = await api.get(`${GAS}/accounts?account=gas&monthly`);
  expect(json.accounts[0].months).toMatchObject([{ closing: '1196.00' }]);

  const determinants = 'class,therms\nR,59800\n';
  const dates = { filing: '22-9', issued: '2022-02-15', effective: '2022-02-01' };
  const named = scratchFile('forecast.csv', determinants);
  const file = JSON.stringify({ ...dates, determinants: named, amortize: [{ account: 'gas' }] });
  expect((await api.post(`${GAS}/pga`, { file })).json).toMatchObject({ status: 400, field: 'determinants' });
  expect((await api.post(`${GAS}/pga`, { file, determinants })).json.proofs).toMatchObject([{ opening: '1196.00' }]);
});

test("a general ledger's credits are negative and posted once, and an unread column of money is refused", async () => {
  const api = await serve((await bookWith(OPENED)).path);
  const post = (body, query = '') => api.post(`${GAS}/postings${query}`, body, WRITER);
  await post('month,class,therms,account,cost\n2022-01,R,0,gas,0');
  await post('month,account,amount,DR/CR,memo\n2022-01,gas,5000.00,CR,Refund');
  const again = 'month,account,debit,credit,memo,balance\n2022-01,gas,,5000,REFUND,-3800';
  expect((await post(again)).json).toMatchObject({ code: 'unread-column', field: 'ignore' });
  expect((await post(again, '?ignore=balance')).json).toMatchObject({ added: 0, unchanged: 1 });
  const { json } = await api.get(`${GAS}/accounts?account=gas&monthly`, WRITER);
  expect(json.accounts[0].months).toMatchObject([{ deferred: '-5000.00' }]);
});
