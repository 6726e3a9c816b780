// Each kind of row against a plain one, on the shipped book and one thread. REBILL_ROWS and REBILL_REPEATS change the size.
const { writeFileSync } = require('node:fs');
const { writeBills } = require('./rebill/bills');
const {
  check,
  count,
  printTable,
  printTargets,
  race,
  ratebook,
  rebill,
  ROWS,
  run,
  scratch,
} = require('./support/measure');

const REPEATS = Number(process.env.REBILL_REPEATS ?? 3);

/** Invented weather rules in the ratio form, in place of the book's. */
const RATIO_WEATHER = {
  format: 1,
  book: 'nw-natural-or',
  filing: 'ratio',
  title: 'Weather in the ratio form',
  issued: '2020-11-02',
  effective: '2020-11-02',
  changes: [
    {
      kind: 'rule',
      sheet: { number: '999', revision: 0 },
      rule: 'weather',
      classes: ['2', '03CSF'],
      with: { 'first-read': '12-01', 'last-read': '05-15', coefficient: '0.16318', 'base-load': '15.5', cap: '12' },
    },
  ],
};

const ROW_KINDS = {
  Plain: { kind: 'cycles' },
  'Therms as a script prints them': { kind: 'fromScript' },
  'Cubic metres with a heat factor': { kind: 'cubicMetres' },
  'A meter multiplier': { kind: 'multiplied', flags: ['--column', 'multiplier=multiplier'] },
  Weather: { kind: 'weather' },
  'Weather in the ratio form': { kind: 'weather', ledger: 'ratio.db' },
  'Weather, in cubic metres': { kind: 'weatherInCubicMetres' },
  "Credits on three months' usage": { kind: 'credits', flags: ['--without', 'schedule-185'] },
  'A second class, with demand': { kind: 'secondClass' },
  'With `--postings`': { kind: 'cycles', flags: ['--postings', scratch('postings.csv')] },
  'Quotes, US dates and a billed `$1,234.50`': { kind: 'asSaved' },
  'Refused: no rates': { kind: 'noRates', errors: ROWS },
  'Refused: stale rates': { kind: 'stale', errors: ROWS },
  'Refused: no demand': { kind: 'noDemand', errors: ROWS },
  'Refused: an unknown class': { kind: 'unknownClass', errors: ROWS },
  'Refused: a usage that is no figure': { kind: 'badUsage', errors: ROWS },
  'Refused: a date that does not exist': { kind: 'badDate', errors: ROWS },
  'Refused: dates in the wrong order': { kind: 'reversed', errors: ROWS },
};
/** These have no target. */
const OTHERS = {
  'No two periods alike, of 20 to 520 days': { kind: 'ownPeriods', flags: ['--allow-stale'] },
  'Plain, written as JSON Lines': { kind: 'cycles', output: 'out.jsonl' },
  'Plain, written as xlsx': { kind: 'cycles', output: 'out.xlsx' },
};

for (const ledger of ['shipped.db', 'ratio.db']) run(ratebook(ledger, 'init'));
writeFileSync(scratch('ratio.json'), JSON.stringify(RATIO_WEATHER));
run(ratebook('ratio.db', 'record', scratch('ratio.json')));

const files = Object.entries({ ...ROW_KINDS, ...OTHERS });
for (const kind of new Set(files.map(([, file]) => file.kind))) writeBills(scratch(`${kind}.csv`), kind, ROWS);
const results = race(
  files.map(([, { kind, ledger = 'shipped.db', flags = [], output }]) =>
    rebill(ledger, `${kind}.csv`, 1, output).toSpliced(-2, 0, ...flags),
  ),
  REPEATS,
);
const ratios = results.map(({ seconds }) => seconds / results[0].seconds);
printTable(
  [`${count(ROWS)} rows`, 'Seconds', 'CPU seconds', 'Against plain', 'Peak MB'],
  results.map(({ seconds, cpu, megabytes }, at) => [
    files[at][0],
    seconds.toFixed(2),
    cpu.toFixed(2),
    ratios[at].toFixed(1),
    count(megabytes),
  ]),
);
const wrong = files.filter(([, { errors = 0 }], at) => {
  const { answer } = results[at];
  return answer.rows !== ROWS || answer.errors !== errors;
});
console.log();
check(`each row is billed or refused as it should be ${wrong.map(([name]) => name).join()}`, wrong.length === 0);
printTargets(
  ['the slowest kind of row over a plain one', Math.max(...ratios.slice(0, -Object.keys(OTHERS).length)), { most: 2 }],
  ['peak MB, of all the runs', Math.max(...results.map(({ megabytes }) => megabytes)), { most: 200 }],
);
