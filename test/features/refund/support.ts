import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

export const INTERIM = filing('ask', '2022-02-01', [set('base', '0.60000', { kind: 'general-rate-case' })], {
  status: 'proposed',
  issued: '2022-01-05',
});

export const final = (changes = [set('base', '0.56000', { kind: 'general-rate-case' })], more = {}) =>
  filing('final', '2022-02-01', changes, { issued: '2022-05-01', replaces: 'ask', ...more });

/** Class R pays an interim margin of 0.60 from February 2022, on 900,000, 700,000 and 400,000 therms. */
export async function interimLedger(...more) {
  const ledger = await ledgerWith([RATE_CASE, ...more, INTERIM]);
  await ledger.decide({ filing: 'ask', decision: 'approve', interim: true, date: '2022-01-25' });
  const text = 'month,class,therms\n2022-01,R,500000\n2022-02,R,900000\n2022-03,R,700000\n2022-04,R,400000';
  await ledger.post([{ name: 'billed.csv', text }], { date: '2022-04-30' });
  return ledger;
}
