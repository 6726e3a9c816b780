import { NestFactory } from '@nestjs/core';
import { openRatebook, Ratebook, RatebookModule } from '../../../src';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';

let ledger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));

const on = '2022-01-01';
const bill = { class: 'R', from: on, to: '2022-02-01', therms: 10 };
const later = asFile(filing('later', '2023-01-01', [set('commodity', '0.41000')]));

test.each([
  ['dryrun', 'dryRun', () => ledger.record([later], { dryrun: true })],
  ['dry_run', 'dryRun', () => ledger.correct([later], { reason: 'A slip', dry_run: true })],
  ['bill_type', 'billType', () => ledger.bill({ ...bill, bill_type: 'closing' })],
  ['option', 'options', () => ledger.bill({ ...bill, option: { city: 'avon' } })],
  ['class', 'classes', () => ledger.rates({ class: 'R', on })],
  ['date', 'on', () => ledger.rates({ date: on })],
  ['form', 'from', () => ledger.history({ class: 'R', form: on })],
  ['known_on', 'knownOn', () => ledger.rebill(Buffer.from(''), 'unused.csv', { before: { known_on: on } })],
])('%s is refused, naming %s, and nothing is written', async (key, meant, call) => {
  const { code, field, message } = await refusalOf(call());
  expect([code, field, message]).toEqual(['bad-input', key, expect.stringContaining(`Did you mean ${meant}?`)]);
  expect((await ledger.filings()).filings).toHaveLength(1);
});

test.each([
  ['invoice', () => ledger.bill({ ...bill, invoice: 'A-17' })],
  ['when', () => ledger.rates({ when: on })],
  ['preview', () => ledger.record([later], { preview: true })],
  ['note', () => ledger.rebill(Buffer.from(''), 'unused.csv', { before: { note: 1 } })],
  ['request', () => ledger.rates({ on }, { strict: true })],
  ['request', () => ledger.rates('R')],
])('%s, which is like no input, is refused too', async (field, call) => {
  expect(await refusalOf(call())).toMatchObject({ code: 'bad-input', field });
  expect((await ledger.filings()).filings).toHaveLength(1);
});

test('a flag given as text means what it says, or is refused', async () => {
  const stale = await ledgerWith([RATE_CASE, filing('due', on, [set('commodity', '0.41000', { due: '2022-06-30' })])]);
  const ask = (strict) => stale.rates({ classes: ['R'], on: '2023-01-01', strict });
  expect((await refusalOf(ask('true'))).code).toBe('strict');
  expect((await ask('false')).certainty).toBe('stale');
  expect(await refusalOf(ask('surely'))).toMatchObject({ code: 'bad-input', field: 'strict' });
  expect((await ledger.record([later], { dryRun: 'true' })).dryRun).toBe(true);
});

test('a request may keep its values in getters', async () => {
  class Options {
    get dryRun() {
      return true;
    }
  }
  expect((await ledger.record([later], new Options())).dryRun).toBe(true);
});

test.each([[{ ledgr: 'rates.db' }], ['rates.db']])('%j opens no other ledger', async (options) => {
  expect(await refusalOf(openRatebook(options as never))).toMatchObject({ code: 'bad-input' });
  expect(() => RatebookModule.forRoot(options as never)).toThrow(/Did you mean ledger|must be an object/);
});

test('in a NestJS application, a request names no path unless that is allowed', async () => {
  const inApplication = async (more) => {
    const module = RatebookModule.forRoot({ ledger: ledger.path, ...more });
    return (await NestFactory.createApplicationContext(module, { logger: false })).get(Ratebook);
  };
  const text = 'class,customers,therms\nR,1,100\n';
  const [path, closed] = [scratchFile('volumes.csv', text), await inApplication({})];
  expect(await refusalOf(closed.revenue({ on, determinants: path }))).toMatchObject({ field: 'determinants' });
  expect(await refusalOf(closed.review({ text }, { out: path }))).toMatchObject({ field: 'out' });
  expect(await (await inApplication({ allowPaths: true })).revenue({ on, determinants: path })).toEqual(
    await closed.revenue({ on, determinants: { name: path, text } }),
  );
});
