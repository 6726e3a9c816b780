// Other files on the shipped book, each billed three times on one thread and on two.
const { writeBills } = require('./rebill/bills');
const {
  check,
  count,
  printHeading,
  printRun,
  printTargets,
  race,
  ratebook,
  rebill,
  ROWS,
  run,
  scratch,
} = require('./support/measure');

function measure(name, kind, rows, { errors = 0, output } = {}) {
  writeBills(scratch('bills.csv'), kind, rows);
  const [one, two] = race(
    [1, 2].map((threads) => [...rebill('shipped.db', 'bills.csv', threads, output), '--allow-stale']),
    3,
  );
  printRun(name, rows, one);
  printRun('  on 2 threads', rows, two);
  if (one.answer.rows !== rows || one.answer.errors !== errors) check(`${name}: each row is accounted for`, false);
  if (JSON.stringify(one.answer) !== JSON.stringify(two.answer)) check(`${name}: the summaries are the same`, false);
  return one.megabytes;
}

run(ratebook('shipped.db', 'init'));
printHeading(`${count(ROWS)} bills`);
const peaks = [
  measure('each with a period of its own', 'ownPeriods', ROWS),
  measure('with weather adjustments and billed amounts', 'weather', ROWS),
  measure('with quotes, US dates and $1,234.50', 'asSaved', ROWS),
  measure('all refused, in a year with no rates', 'noRates', ROWS, { errors: ROWS }),
  measure('written as JSON Lines', 'cycles', ROWS, { output: 'out.jsonl' }),
  measure('written as xlsx', 'cycles', ROWS, { output: 'out.xlsx' }),
  measure('with therms as a script prints them', 'fromScript', ROWS),
  measure('in cubic metres, with a heat factor', 'cubicMetres', ROWS),
];
printTargets(['peak MB on 1 thread, of all the runs', Math.max(...peaks), { most: 200 }]);
