const { createHash } = require('node:crypto');
const { createReadStream, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { check, count, printTable, race, ratebook, rebill, run, scratch } = require('../support/measure');
const { CHANGE } = require('./bills');
const { agreementQuery } = require('./queries');

/** Class to side of the change to charge to blocks, from the rate table and so from no part of the billing code. */
function shippedRates(ledger, classes) {
  const codes = classes.map(([code]) => code);
  const rates = Object.fromEntries(codes.map((code) => [code, {}]));
  for (const [side, day] of Object.entries({ old: CHANGE.before, new: CHANGE.first })) {
    for (const { class: code, charges } of run(ratebook(ledger, 'rates', ...codes, '--on', day)).answer.classes) {
      rates[code][side] = Object.fromEntries(charges.map(({ charge, blocks }) => [charge, blocks]));
    }
  }
  return rates;
}

function duckdb(sql, threads, output) {
  writeFileSync(scratch('query.sql'), sql);
  return [join(__dirname, 'duckdb.js'), String(threads), scratch('query.sql'), scratch(output)];
}

async function digest(name) {
  const hash = createHash('sha1');
  for await (const bytes of createReadStream(scratch(name), { highWaterMark: 2 ** 20 })) hash.update(bytes);
  return hash.digest('hex');
}

/** Bills `bills.csv` with both, on one thread and on two, and gives the targets for `printTargets`. */
async function againstDuckdb({ title, ledger, rows, sql, least, repeats }) {
  const programs = [1, 2].flatMap((threads) => [
    rebill(ledger, 'bills.csv', threads, `ours-${threads}.csv`),
    duckdb(sql, threads, 'theirs.csv'),
  ]);
  const results = race(programs, repeats);
  console.log(`\n${count(rows)} bills: ${title}\n`);
  printTable(
    ['Program', 'Threads', 'Seconds', 'CPU seconds', 'Peak MB'],
    results.map(({ seconds, cpu, megabytes }, at) => [
      at % 2 === 0 ? '**ratebook**' : 'DuckDB',
      1 + (at >> 1),
      seconds.toFixed(2),
      cpu.toFixed(2),
      count(megabytes),
    ]),
  );
  console.log();
  check('two threads write the same bytes as one', (await digest('ours-1.csv')) === (await digest('ours-2.csv')));
  run(duckdb(agreementQuery(scratch('ours-1.csv'), scratch('theirs.csv')), 2, 'equal.txt'));
  const equal = Number(readFileSync(scratch('equal.txt'), 'utf8'));
  check(`DuckDB agrees to the cent on ${count(equal)} bills`, equal === rows);
  const [one, duckOne, two, duckTwo] = results;
  return [
    [`${title}: speed over DuckDB's, 1 thread`, duckOne.seconds / one.seconds, { least }],
    ['  2 threads', duckTwo.seconds / two.seconds, { least }],
    ['  peak MB on 1 thread', one.megabytes, { most: 200 }],
    ['  MB more for the second', two.megabytes - one.megabytes, { most: 100 }],
  ];
}

module.exports = { againstDuckdb, printTable, shippedRates };
