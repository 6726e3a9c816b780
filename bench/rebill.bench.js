// A million plain bills on the shipped book, and a million on 30 years of monthly filings and 60 classes, CSV to CSV,
// side by side with the peers in bench/package.json. REBILL_ROWS and REBILL_REPEATS change the size.
const { readFileSync, writeFileSync } = require('node:fs');
const { againstDuckdb, shippedRates } = require('./rebill/against-duckdb');
const { CLASSES, cycleBills, writeBills } = require('./rebill/bills');
const { longBookQuery, shippedQuery } = require('./rebill/queries');
const { recordLongBook, writeLongBills } = require('./support/long-book');
const { check, count, installPeers, printTargets, ratebook, rebill, ROWS, run, scratch } = require('./support/measure');

const SAMPLE_YEARS = 100;
const RACE = { rows: ROWS, least: 1 };

function rateEngine(rates) {
  const { billYear } = require('./rebill/rate-engine');
  const bills = [...cycleBills(12 * SAMPLE_YEARS)];
  const months = (year) => bills.slice(12 * year, 12 * year + 12);
  const rows = bills.map(({ therms }, at) => `${bills[at - (at % 12)].code},2021-06-30,2021-07-31,${therms}`);
  writeFileSync(scratch('sample.csv'), ['class,from,to,therms', ...rows].join('\n'));
  run(rebill('shipped.db', 'sample.csv', 1));
  const written = readFileSync(scratch('out.csv'), 'utf8').split('\n');
  const exact = written.slice(1).map((bill) => Number(bill.split(',')[4]));
  const started = performance.now();
  const theirs = Array.from({ length: SAMPLE_YEARS }, (_, year) =>
    billYear(
      rates[months(year)[0].code].new,
      months(year).map(({ therms }) => Number(therms)),
    ),
  ).flat();
  const seconds = (performance.now() - started) / 1000;
  console.log(
    `electric-rate-engine bills ${count(bills.length / seconds)} a second, on a sample of ${count(bills.length)}`,
  );
  // It rounds no line, so six blocks can put it three cents out.
  const isClose = theirs.every((total, at) => Math.abs(total - exact[at]) < 0.035);
  check('electric-rate-engine is within the rounding of the lines', isClose);
}

async function shippedBook() {
  run(ratebook('shipped.db', 'init'));
  const rates = shippedRates('shipped.db', CLASSES);
  rateEngine(rates);
  writeBills(scratch('bills.csv'), 'cycles', ROWS);
  const sql = shippedQuery(rates, scratch('bills.csv'));
  return againstDuckdb({ ...RACE, title: 'the shipped book', ledger: 'shipped.db', sql });
}

function longBook() {
  const book = recordLongBook('long.db');
  writeFileSync(scratch('rates.csv'), book.monthly.join('\n'));
  writeLongBills(scratch('bills.csv'), book, ROWS);
  const sql = longBookQuery(scratch('rates.csv'), scratch('bills.csv'));
  return againstDuckdb({ ...RACE, title: 'the long book', ledger: 'long.db', sql });
}

installPeers();
void shippedBook().then(async (targets) => printTargets(...targets, ...(await longBook())));
