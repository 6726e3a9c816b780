// The headline: a million bills on 30 years of monthly filings and 60 classes, CSV to CSV, beside DuckDB.
// REBILL_ROWS and REBILL_REPEATS change the size. The largest files need 500 MB in the temporary folder.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { writeBills } = require('./rebill/bills');
const { recordLongBook, writeLongBills } = require('./support/long-book');
const {
  checkAgreement,
  count,
  installPeers,
  printRace,
  printTargets,
  ratebook,
  rebill,
  ROWS,
  run,
  scratch,
} = require('./support/measure');

const duckdb = (threads) => [
  join(__dirname, 'rebill/duckdb-long.js'),
  threads,
  ...['rates.csv', 'bills.csv', 'duckdb.csv'].map(scratch),
];

installPeers();
const book = recordLongBook('long.db');
writeFileSync(scratch('rates.csv'), book.monthly.join('\n'));
writeLongBills(scratch('bills.csv'), book, ROWS);
const [one, duckOne, two, duckTwo] = printRace(`${count(ROWS)} bills on the long book`, ROWS, {
  'ratebook, 1 thread': rebill('long.db', 'bills.csv', 1, 'one.csv'),
  'DuckDB, 1 thread': duckdb('1'),
  'ratebook, 2 threads': rebill('long.db', 'bills.csv', 2, 'two.csv'),
  'DuckDB, 2 threads': duckdb('2'),
});
checkAgreement({ DuckDB: 'duckdb.csv' });

const FEW = 0.3 * ROWS;
run(ratebook('shipped.db', 'init'));
writeLongBills(scratch('bills.csv'), book, FEW);
writeBills(scratch('same.csv'), 'onePeriod', FEW);
const [long, short] = printRace(`${count(FEW)} bills, 1 thread`, FEW, {
  'the long book': rebill('long.db', 'bills.csv', 1),
  'one period of the shipped book': rebill('shipped.db', 'same.csv', 1),
});

writeLongBills(scratch('bills.csv'), book, 5 * ROWS);
const [largeOne, largeTwo] = printRace(`${count(5 * ROWS)} bills on the long book`, 5 * ROWS, {
  '1 thread': rebill('long.db', 'bills.csv', 1),
  '2 threads': rebill('long.db', 'bills.csv', 2),
});

printTargets(
  ["speed over DuckDB's, 1 thread each", duckOne.seconds / one.seconds, { least: 1 }],
  ["speed over DuckDB's, 2 threads each", duckTwo.seconds / two.seconds, { least: 1 }],
  ['time of the long book over one period', long.seconds / short.seconds, { most: 3 }],
  ['speed of 2 threads over 1, on the large file', largeOne.seconds / largeTwo.seconds, { least: 1.5 }],
  ['time at five times the rows', largeOne.seconds / one.seconds, { most: 5 }],
  ['peak MB on 1 thread', largeOne.megabytes, { most: 200 }],
  ['MB more for the second', largeTwo.megabytes - largeOne.megabytes, { most: 100 }],
);
