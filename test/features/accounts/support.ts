import { filing, RATE_CASE, rule, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

export const table = (...lines: string[]) => ({ name: 'table.csv', text: lines.join('\n') });
export const volumes = (...rows: string[]) => table('month,class,block,therms', ...rows);
export const entries = (...rows: string[]) => table('month,account,amount,cost,memo', ...rows);

export const account = (id, parameters, more = {}) =>
  rule('account', { name: id, component: id, ...parameters }, { id, ...more });

/** From 2022-01-01, R pays 0.02 a therm into `gas`, which tracks the commodity. */
export const OPENED = filing('open', '2022-01-01', [
  set('gas', '0.02000', { until: '2022-12-31' }),
  account('gas', { balance: '1200', 'term-months': 12, interest: '6', tracks: 'commodity', share: '90' }),
]);

export const bookWith = (...filings) => ledgerWith([RATE_CASE, ...filings]);

export const monthly = async (ledger, id, more = {}) =>
  (await ledger.accounts({ accounts: [id], monthly: true, on: '2030-01-01', ...more })).accounts[0];
