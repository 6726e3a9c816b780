// What is asked of each book, in order. A later case may need what an earlier one has recorded.
const { hash } = require('node:crypto');
const { join } = require('node:path');
const { addDays, firstOfMonth } = require('../../dist/events/values/calendar');
const { SHIPPED } = require('./books');

const SOURCE = 'Sheet 901. The rider is $0.00100 a therm.';

/** A question reads only the ledger. A job also reads a file, or writes to the ledger. */
const question = (operation, input = {}, title = '') => ({ operation, input, title, isQuestion: true });
const job = (operation, input, title = '') => ({ operation, input, title });
/** Its work is the same in every interface, and takes seconds, so on these books only the library is timed. */
const slowOn = (books, each) => ({ ...each, slowOn: books });
const LONG = ['long', 'fees'];
const WITH_FEES = ['fees', 'years'];

function listCases({ pga, code, first, on, filing, files, write }) {
  const { determinants, bills } = files;
  const heading = { filing: 'draft', issued: on, effective: addDays(on, 14) };
  const model = (name) => ({ file: join(SHIPPED, `inputs/${name}.yaml`) });
  const input = (name, value) => ({ file: write(`${name}.json`, value) });
  const periods = [{ name: 'A year', customers: 1000, therms: 600_000 }];
  const costs = [{ component: 'commodity', amount: 400_000, classes: [code] }];
  const column = { charge: 'volumetric', component: 'commodity', per: 'therm' };
  return [
    question('rates', { on }),
    question('history', { class: code }),
    question('changes'),
    question('terms', { on }),
    question('diff', { class: code, from: first, to: on, therms: 900 }),
    question('catalog', { on }),
    question('classes', { on }),
    question('timeline', { class: code }),
    question('bill', { class: code, from: addDays(on, -15), to: addDays(on, 15), therms: 60 }),
    question('audit', { on }),
    question('sheets', { on }),
    question('filings'),
    question('filing', { filing }),
    question('books'),
    question('log'),
    question('commits'),
    question('replay'),
    question('replay', { steps: true }, '--steps'),
    question('watch', { after: 0 }, '--after 0'),
    question('verify'),
    question('export', { out: 'jsonl' }),
    question('export', { format: 'sqlite', out: 'sqlite' }, '--format sqlite'),
    question('export', { format: 'urdb', class: code, from: firstOfMonth(on, -10), out: 'json' }, '--format urdb'),
    job('rebill', { file: bills, out: 'csv' }),
    slowOn(WITH_FEES, job('review', { file: bills, on, taxPercent: 0 })),
    job('columns', { file: bills }),
    job('impact', { determinants, from: first, to: on }),
    job('revenue', { determinants, on }),
    job('allocate', { determinants, on, amount: 1e6, method: 'equal-margin', revenueSensitive: 2 }),
    job('rateCase', { determinants, ...input('case', { ...heading, increase: 100_000 }) }),
    job('pga', {
      determinants,
      ...input('pga', { ...heading, 'revenue-sensitive': 2, costs, ...pga?.inputs }),
      ...pga?.files,
    }),
    slowOn(WITH_FEES, job('exhibits', { determinants, filing, classes: code, out: 'folder' })),
    job('revenueRequirement', model('revenue-requirement')),
    job('amortize', model('amortization')),
    job('costOfService', model('cost-of-service')),
    slowOn(LONG, job('draft', { book: 'again', file: files.history, ...column }, 'of a monthly history')),
    slowOn(LONG, job('record', { book: 'again', files: files.again, dryRun: true }, '--dry-run of all files')),
    job('record', { files: [files.next], accept: 'all' }),
    job('decide', { filing: 'next', decision: 'approve', date: on, accept: 'all' }),
    job('attach', { filing: 'next', file: write('source.txt', SOURCE), accept: 'all' }),
    question('documents'),
    question('document', { document: hash('sha256', SOURCE), out: 'txt' }),
    question('docket', { docket: 'UG 1' }),
    question('credit', { class: code, on, earlierTherms: 700 }),
    question('mddv', { class: code, on, nameplate: 100 }),
    job('decoupling', input('decoupling', { title: 'A year', class: code, on, periods })),
    job('post', { files: [files.volumes] }),
    question('accounts', { on, monthly: true }, '--monthly'),
    question('forecast'),
    question('refund', { from: addDays(on, -61), to: addDays(on, -1), interest: 6 }),
    job('correct', { files: files.corrections, reason: 'A slip', accept: 'all' }, 'a third of the filings'),
    question('filings', {}, 'after the corrections'),
    job('backup', { out: 'db' }),
    job('restore', {}),
    slowOn(LONG, job('record', { book: 'again', files: files.again }, 'all files')),
  ];
}

module.exports = { listCases };
