// A million bills, CSV to CSV, side by side with the peers in bench/package.json. Each time includes start-up.
// REBILL_ROWS and REBILL_REPEATS change the size. The largest files need 1.2 GB in the temporary folder.
const { spawnSync } = require('node:child_process');
const { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { CHANGE, CLASSES, cycleBills, writeBills } = require('./rebill/bills');

const ROWS = Number(process.env.REBILL_ROWS ?? 1_000_000);
const REPEATS = Number(process.env.REBILL_REPEATS ?? 5);
const SAMPLE_YEARS = 100;
const BIN = join(__dirname, '../dist/src/cli/main.js');

const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const scratch = (name) => join(folder, name);
const script = (name) => join(__dirname, 'rebill', name);
const ratebook = (...args) => [BIN, '--ledger', scratch('ledger.db'), '--json', ...args];
const rebill = (input, output = 'out.csv') => ratebook('rebill', scratch(input), '--out', scratch(output));
const count = (number) => Math.round(number).toLocaleString('en-US');
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function installPeers() {
  const peers = Object.keys(require('./package.json').dependencies);
  if (peers.every((peer) => existsSync(join(__dirname, 'node_modules', peer)))) return;
  const { status } = spawnSync('npm ci --no-audit --no-fund', { cwd: __dirname, shell: true, stdio: 'inherit' });
  if (status !== 0) throw new Error('The peers could not be installed. Run npm ci in bench/.');
}

function run(args) {
  const started = performance.now();
  const child = spawnSync(process.execPath, ['--require', script('report-usage.js'), ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  // ratebook exits 1 when it has answered with stale or bad rows.
  if (child.status !== 0 && !(args[0] === BIN && child.status === 1)) throw new Error(`${args[0]}: ${child.stderr}`);
  return { seconds, ...JSON.parse(child.output[3]), answer: child.stdout && JSON.parse(child.stdout) };
}

/** The last argument is the output. Replacing a large file costs the system more than writing a new one. */
function runAfresh(args) {
  rmSync(args.at(-1), { force: true });
  return run(args);
}

/** The programs take turns, so that a busy moment falls on all alike. Times are medians, and memory is the most. */
function race(programs, repeats) {
  const rounds = Array.from({ length: repeats }, () => programs.map(runAfresh));
  return programs.map((_, at) => {
    const all = (key) => rounds.map((round) => round[at][key]);
    const [seconds, cpu] = [median(all('seconds')), median(all('cpu'))];
    return { seconds, cpu, megabytes: Math.max(...all('megabytes')), answer: all('answer')[0] };
  });
}

const printRow = (name, ...cells) => console.log(name.padEnd(48) + cells.map((cell) => cell.padStart(12)).join(''));
const printHeading = (title) => printRow(`\n${title.padEnd(48)}`, 'seconds', 'CPU', 'rows/s', 'peak MB');
function printRun(name, rows, { seconds, cpu, megabytes }) {
  printRow(name, seconds.toFixed(2), cpu.toFixed(2), count(rows / seconds), count(megabytes));
}

const targets = [];
function check(what, holds) {
  console.log(`${holds ? 'ok    ' : 'FAILED'} ${what}`);
  if (!holds) process.exitCode = 1;
}

/** Class to side of the change to charge to blocks, from the rate table and so from no part of the billing code. */
function writeRates() {
  const codes = CLASSES.map(([code]) => code);
  const rates = Object.fromEntries(codes.map((code) => [code, {}]));
  for (const [side, day] of Object.entries({ old: CHANGE.before, new: CHANGE.first })) {
    for (const { class: code, charges } of run(ratebook('rates', ...codes, '--on', day)).answer.classes) {
      rates[code][side] = Object.fromEntries(charges.map(({ charge, blocks }) => [charge, blocks]));
    }
  }
  writeFileSync(scratch('rates.json'), JSON.stringify(rates));
  return rates;
}

/** Each row's first six cells, which end with its total. */
function billsIn(name) {
  const lines = readFileSync(scratch(name), 'latin1').trimEnd().split('\n').slice(1);
  return lines.map((line) => line.split(',', 6).join());
}

function sideBySide() {
  const duckdb = (arithmetic, threads) => [
    script('duckdb.js'),
    arithmetic,
    threads,
    ...['rates.json', 'cycles.csv', `${arithmetic}.csv`].map(scratch),
  ];
  const programs = {
    ratebook: rebill('cycles.csv', 'ratebook.csv'),
    'plain Node script, no bills': [script('plain.js'), scratch('cycles.csv'), scratch('out.csv')],
    'DuckDB, exact DECIMAL, 1 thread': duckdb('decimal', '1'),
    'DuckDB, scaled integers, 1 thread': duckdb('scaled', '1'),
    'DuckDB, exact DECIMAL, 2 threads': duckdb('decimal', '2'),
    'DuckDB, scaled integers, 2 threads': duckdb('scaled', '2'),
  };
  let crossing = 0;
  for (const { from, to } of cycleBills(ROWS)) if (from < CHANGE.before && to >= CHANGE.first) crossing++;
  const results = race(Object.values(programs), REPEATS);
  printHeading(`${count(ROWS)} bills, ${Math.round((100 * crossing) / ROWS)}% across a rate change`);
  Object.keys(programs).forEach((name, at) => printRun(name, ROWS, results[at]));
  const [ours, plain, decimal, scaled] = results;
  targets.push(
    ['time against the plain script', ours.seconds / plain.seconds, 3.5],
    ["time against DuckDB's DECIMAL, 1 thread each", ours.seconds / decimal.seconds, 1],
    ["time against DuckDB's scaled integers", ours.seconds / scaled.seconds],
  );
  return ours;
}

function rateEngine(rates) {
  const { billYear } = require('./rebill/rate-engine');
  const bills = [...cycleBills(12 * SAMPLE_YEARS)];
  const months = (year) => bills.slice(12 * year, 12 * year + 12);
  const rows = bills.map(({ therms }, at) => `${bills[at - (at % 12)].code},2021-06-30,2021-07-31,${therms}`);
  writeFileSync(scratch('sample.csv'), ['class,from,to,therms', ...rows].join('\n'));
  run(rebill('sample.csv'));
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

function checkAgreement() {
  const ours = billsIn('ratebook.csv').sort();
  for (const arithmetic of ['decimal', 'scaled']) {
    const theirs = billsIn(`${arithmetic}.csv`).sort();
    const equal = ours.filter((bill, at) => bill === theirs[at]).length;
    check(`DuckDB's ${arithmetic} query agrees to the cent on ${count(equal)} bills`, equal === ROWS);
  }
}

function otherFiles(base) {
  printHeading('ratebook on other files');
  const measure = (name, kind, rows, { errors = 0, output } = {}) => {
    writeBills(scratch('other.csv'), kind, rows);
    const [result] = race([rebill('other.csv', output)], rows !== ROWS || output ? 1 : Math.min(3, REPEATS));
    printRun(name, rows, result);
    if (result.answer.rows !== rows || result.answer.errors !== errors)
      check(`${name}: each row is accounted for`, false);
    return result;
  };
  const large = measure(`${count(10 * ROWS)} bills`, 'cycles', 10 * ROWS);
  const own = measure('each with a period of its own', 'ownPeriods', ROWS);
  const ownLarge = measure(`${count(5 * ROWS)} with periods of their own`, 'ownPeriods', 5 * ROWS);
  const others = [
    measure('with weather adjustments and billed amounts', 'weather', ROWS),
    measure('with quotes, US dates and $1,234.50', 'asSaved', ROWS),
    measure('all refused, in a year with no rates', 'noRates', ROWS, { errors: ROWS }),
    measure(`${count(ROWS / 20)} too fine for whole numbers`, 'tooFine', ROWS / 20),
    measure('written as JSON Lines', 'cycles', ROWS, { output: 'out.jsonl' }),
    measure('written as xlsx', 'cycles', ROWS, { output: 'out.xlsx' }),
  ];
  const peak = Math.max(...[base, large, own, ownLarge, ...others].map(({ megabytes }) => megabytes));
  targets.push(
    ['peak MB, of all the runs', peak, 200],
    ['memory at ten times the rows', large.megabytes / base.megabytes, 1.25],
    ['time at ten times the rows', large.seconds / base.seconds, 10],
    ['time at five times the rows, own periods', ownLarge.seconds / own.seconds, 5],
  );
}

installPeers();
run(ratebook('init'));
const rates = writeRates();
writeBills(scratch('cycles.csv'), 'cycles', ROWS);
const base = sideBySide();
rateEngine(rates);
checkAgreement();
otherFiles(base);

printRow(`\n${'ratebook'.padEnd(48)}`, 'measured', 'at most');
for (const [what, value, most] of targets) {
  printRow(what, value.toFixed(2), ...(most === undefined ? [] : [String(most), value <= most ? 'met' : 'MISSED']));
}
