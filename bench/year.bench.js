// The headline: a utility's year of 7.5 million bills, CSV to CSV, beside DuckDB.
// REBILL_ROWS and REBILL_REPEATS change the size. The files need 2.5 GB in the temporary folder.
const { writeFileSync } = require('node:fs');
const { againstDuckdb, shippedRates } = require('./rebill/against-duckdb');
const { yearQuery } = require('./rebill/queries');
const { CLASSES, TAXES, writeYear } = require('./rebill/year');
const { installPeers, printTargets, ratebook, run, scratch } = require('./support/measure');

const rows = Number(process.env.REBILL_ROWS ?? 7_500_000);
const repeats = Number(process.env.REBILL_REPEATS ?? 3);

installPeers();
run(ratebook('year.db', 'init'));
writeFileSync(scratch('taxes.json'), JSON.stringify(TAXES));
run(ratebook('year.db', 'record', scratch('taxes.json')));
writeYear(scratch('bills.csv'), rows);
const sql = yearQuery(shippedRates('year.db', CLASSES), scratch('bills.csv'));
void againstDuckdb({ title: 'a year', ledger: 'year.db', rows, sql, least: 2, repeats }).then((targets) =>
  printTargets(...targets),
);
