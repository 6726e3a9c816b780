// A million bills on the shipped book, CSV to CSV, side by side with the peers in bench/package.json.
// REBILL_ROWS and REBILL_REPEATS change the size.
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { CHANGE, CLASSES, cycleBills, writeBills } = require('./rebill/bills');
const {
  billsIn,
  check,
  checkAgreement,
  count,
  installPeers,
  printRace,
  printRow,
  printTargets,
  ratebook,
  rebill,
  ROWS,
  run,
  scratch,
} = require('./support/measure');

const SAMPLE_YEARS = 100;
const script = (name) => join(__dirname, 'rebill', name);

/** Class to side of the change to charge to blocks, from the rate table and so from no part of the billing code. */
function writeRates() {
  const codes = CLASSES.map(([code]) => code);
  const rates = Object.fromEntries(codes.map((code) => [code, {}]));
  for (const [side, day] of Object.entries({ old: CHANGE.before, new: CHANGE.first })) {
    for (const { class: code, charges } of run(ratebook('shipped.db', 'rates', ...codes, '--on', day)).answer.classes) {
      rates[code][side] = Object.fromEntries(charges.map(({ charge, blocks }) => [charge, blocks]));
    }
  }
  writeFileSync(scratch('rates.json'), JSON.stringify(rates));
  return rates;
}

function rateEngine(rates) {
  const { billYear } = require('./rebill/rate-engine');
  const bills = [...cycleBills(12 * SAMPLE_YEARS)];
  const months = (year) => bills.slice(12 * year, 12 * year + 12);
  const rows = bills.map(({ therms }, at) => `${bills[at - (at % 12)].code},2021-06-30,2021-07-31,${therms}`);
  writeFileSync(scratch('sample.csv'), ['class,from,to,therms', ...rows].join('\n'));
  run(rebill('shipped.db', 'sample.csv', 1));
  const exact = billsIn('out.csv').map((bill) => Number(bill.split(',')[4]));
  const started = performance.now();
  const theirs = Array.from({ length: SAMPLE_YEARS }, (_, year) =>
    billYear(
      rates[months(year)[0].code].new,
      months(year).map(({ therms }) => Number(therms)),
    ),
  ).flat();
  const seconds = (performance.now() - started) / 1000;
  printRow(`electric-rate-engine, ${count(bills.length)} bills`, seconds.toFixed(2), '', count(bills.length / seconds));
  // It rounds no line, so six blocks can put it three cents out.
  const isClose = theirs.every((total, at) => Math.abs(total - exact[at]) < 0.035);
  check('electric-rate-engine is within the rounding of the lines', isClose);
}

const duckdb = (arithmetic, threads) => [
  script('duckdb.js'),
  arithmetic,
  threads,
  ...['rates.json', 'cycles.csv', `${arithmetic}.csv`].map(scratch),
];

installPeers();
run(ratebook('shipped.db', 'init'));
const rates = writeRates();
writeBills(scratch('cycles.csv'), 'cycles', ROWS);
const [one, decimalOne, scaledOne, two, decimalTwo, scaledTwo] = printRace(
  `${count(ROWS)} bills, a fifth across a rate change`,
  ROWS,
  {
    'ratebook, 1 thread': rebill('shipped.db', 'cycles.csv', 1, 'one.csv'),
    'DuckDB, exact DECIMAL, 1 thread': duckdb('decimal', '1'),
    'DuckDB, scaled integers, 1 thread': duckdb('scaled', '1'),
    'ratebook, 2 threads': rebill('shipped.db', 'cycles.csv', 2, 'two.csv'),
    'DuckDB, exact DECIMAL, 2 threads': duckdb('decimal', '2'),
    'DuckDB, scaled integers, 2 threads': duckdb('scaled', '2'),
    'plain Node script, no bills': [script('plain.js'), scratch('cycles.csv'), scratch('out.csv')],
  },
).map(({ seconds }) => seconds);
rateEngine(rates);
checkAgreement({ "DuckDB's DECIMAL": 'decimal.csv', "DuckDB's scaled query": 'scaled.csv' });
printTargets(
  ["speed over DuckDB's best, 1 thread each", Math.min(decimalOne, scaledOne) / one, { least: 1 }],
  ["speed over DuckDB's best, 2 threads each", Math.min(decimalTwo, scaledTwo) / two, { least: 1 }],
);
