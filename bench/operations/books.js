// The books that the operations are timed on, each with the facts and the files that its questions need.
const { mkdirSync, readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { openRatebook } = require('../..');
const { addDays, firstOfMonth } = require('../../dist/events/values/calendar');
const { dayOf, longBook } = require('../support/long-book');
const { scratch } = require('../support/measure');

const SHIPPED = join(__dirname, '../../tariffs/nw-natural-or');

const range = (length, each) => Array.from({ length }, (_, at) => each(at));
const table = (titles, rows) => [titles, ...rows.flat(2)].join('\n');

/** Each city adds a fee to every class's rate on usage, from the book's first day. */
function cityFees({ classes }, count) {
  const cities = range(count, (at) => `city-${at}`);
  const heading = { format: 1, book: 'long', filing: 'fees', title: 'City fees', issued: dayOf(0, -9) };
  return {
    ...{ ...heading, effective: dayOf(0) },
    classes: Object.fromEntries(classes.map((code) => [code, { options: { city: ['none', ...cities] } }])),
    changes: cities.map((city, at) => ({
      ...{ kind: 'rate-sheet', sheet: { number: '7', revision: 0 }, charge: 'volumetric', component: 'city-fee' },
      ...{ classes, when: { city }, rate: `0.0${1000 + at}` },
    })),
  };
}

function invented({ years, classes: classCount, fees }) {
  const book = longBook(years, classCount);
  const filings = [...book.filings, ...(fees > 0 ? [cityFees(book, fees)] : [])];
  const corrected = book.filings.slice(-4 * years).map((filing) => {
    const gasCost = filing.changes.at(-1);
    const rates = { ...gasCost.rates, K0: `${gasCost.rates.K0.slice(0, -1)}${9 - gasCost.rates.K0.at(-1)}` };
    return { ...filing, changes: filing.changes.with(-1, { ...gasCost, rates }) };
  });
  return {
    id: 'long',
    texts: filings.map((filing) => JSON.stringify(filing)),
    corrections: corrected.map((filing) => JSON.stringify(filing)),
    blocks: Object.fromEntries(book.classes.map((code, at) => [code, at % 2 === 0 ? 1 : 3])),
    first: dayOf(0),
    months: 12 * years,
    filing: book.filings.at(-12).filing,
  };
}

function shipped() {
  const names = readdirSync(SHIPPED).filter((name) => name.endsWith('.yaml'));
  const texts = names.map((name) => readFileSync(join(SHIPPED, name), 'utf8'));
  return {
    id: 'nw-natural-or',
    texts,
    corrections: [texts.at(-1).replace(/^title: /m, 'title: Corrected ')],
    blocks: { 2: 1, '03CSF': 1, '03ISF': 1, 27: 1 },
    first: '2019-11-01',
    months: 24,
    filing: '20-17',
    pga: {
      files: { determinants: join(SHIPPED, 'determinants/20-17.csv') },
      inputs: {
        costs: [{ component: 'commodity', amount: 246_000_000, winter: { rate: '0.36500' } }],
        without: ['distribution-capacity', 'storage'],
      },
    },
  };
}

/** A small proposal that also gives every book the rules and the docket that some operations need. */
function proposal({ id, blocks, first }, code, on) {
  const rule = (name, given, more) => ({
    ...{ kind: 'rule', sheet: { number: '900', revision: 0 }, rule: name, classes: [code], with: given, ...more },
  });
  const account = { name: 'Deferred costs', component: 'benchmark', balance: '900000', interest: '4' };
  const rider = { kind: 'deferral-amortization', charge: 'volumetric', component: 'benchmark', rate: '0.00100' };
  return {
    ...{ format: 1, book: id, filing: 'next', title: 'A rider', status: 'proposed', issued: on, effective: on },
    dockets: ['UG 1'],
    positions: [{ docket: 'UG 1', stage: 'filed', increase: '1000000' }],
    changes: [
      { ...rider, sheet: { number: '901', revision: 0 }, classes: [code], effective: addDays(on, -61) },
      rule('account', account, { id: 'benchmark', classes: Object.keys(blocks), effective: first }),
      rule('credit', { name: 'A credit', rate: '-0.01000' }, { id: 'benchmark', until: addDays(on, 27) }),
      rule('mddv-nameplate', { hours: '12' }),
      rule('decoupling', { baseline: '640', coefficient: '0.16', margin: '0.5' }),
    ],
  };
}

/** The tables have a row for each class, or for each class and month, so they grow with the book. */
function tables({ blocks, first, months }) {
  const codes = Object.keys(blocks);
  const month = (at) => firstOfMonth(first, at);
  const byBlock = (row) => codes.map((code) => range(blocks[code], (at) => row(code, at + 1).join()));
  const byMonth = (count, row) =>
    codes.map((code, n) => range(count, (at) => row(code, n, months - count + at).join()));
  return {
    determinants: table(
      'class,block,therms,customers',
      byBlock((code, block) => [code, block, 1e6, block === 1 ? 1000 : '']),
    ),
    volumes: table(
      'month,class,block,therms',
      range(months, (at) => byBlock((code, block) => [month(at).slice(0, 7), code, block, 1e5])),
    ),
    bills: table(
      'account,class,from,to,therms,billed',
      byMonth(24, (code, n, at) => [n, code, month(at), addDays(month(at + 1), -1), 40 + ((37 * at + n) % 60), 90]),
    ),
    history: table(
      'effective,class,rate',
      byMonth(months, (code, n, at) => [month(at), code, `0.${30_000 + 60 * at + n}`]),
    ),
  };
}

/** Records a book in a ledger of its own, and writes its files. With no `size` it is the shipped one. */
async function prepareBook(name, size) {
  const book = size ? invented(size) : shipped();
  const write = (file, text) => {
    const path = scratch(`${name}/${file}`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof text === 'string' ? text : JSON.stringify(text));
    return path;
  };
  const writeAll = (folder, texts) => texts.map((text, at) => write(`${folder}/${at}.${size ? 'json' : 'yaml'}`, text));
  const [code] = Object.keys(book.blocks);
  const on = firstOfMonth(book.first, book.months - 2);
  const renamed = book.texts.map((text) => text.replace(/(book"?: ?"?)[\w-]+/, '$1again'));
  const files = {
    ...Object.fromEntries(Object.entries(tables(book)).map(([key, text]) => [key, write(`${key}.csv`, text)])),
    again: writeAll('again', renamed),
    corrections: writeAll('corrections', book.corrections),
    next: write('next.json', proposal(book, code, on)),
  };
  const ledger = scratch(`${name}/ledger.db`);
  const opened = await openRatebook({ ledger, create: true });
  const { position } = await opened.record(writeAll('filings', book.texts));
  await opened.close();
  return { ...book, name, ledger, position, code, on, files, write };
}

module.exports = { prepareBook, SHIPPED };
