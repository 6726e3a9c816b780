// Runs programs in turns, in a scratch folder, and reports on them. Each time includes start-up.
const { spawnSync } = require('node:child_process');
const { existsSync, mkdtempSync, rmSync } = require('node:fs');
const { loadavg, tmpdir } = require('node:os');
const { join } = require('node:path');

const BENCH = join(__dirname, '..');
const BIN = join(BENCH, '../dist/src/cli/main.js');
const ROWS = Number(process.env.REBILL_ROWS ?? 1_000_000);
const REPEATS = Number(process.env.REBILL_REPEATS ?? 7);

const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const scratch = (name) => join(folder, name);
const ratebook = (ledger, ...args) => [BIN, '--ledger', scratch(ledger), '--json', ...args];
const rebill = (ledger, input, threads, output = 'out.csv') =>
  ratebook(ledger, 'rebill', scratch(input), '--threads', String(threads), '--out', scratch(output));
const count = (number) => Math.round(number).toLocaleString('en-US');
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function installPeers() {
  const peers = Object.keys(require('../package.json').dependencies);
  if (peers.every((peer) => existsSync(join(BENCH, 'node_modules', peer)))) return;
  const { status } = spawnSync('npm ci --no-audit --no-fund', { cwd: BENCH, shell: true, stdio: 'inherit' });
  if (status !== 0) throw new Error('The peers could not be installed. Run npm ci in bench/.');
}

function run(args) {
  const started = performance.now();
  const child = spawnSync(process.execPath, ['--require', join(__dirname, 'report-usage.js'), ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  // ratebook exits 1 when it has answered with stale or bad rows.
  if (child.status !== 0 && !(args[0] === BIN && child.status === 1)) throw new Error(`${args[0]}: ${child.stderr}`);
  return { seconds, ...JSON.parse(child.output[3]), answer: child.stdout && JSON.parse(child.stdout) };
}

/** An output is the last argument. Replacing a large file costs the system more than writing a new one. */
function runAfresh(args) {
  if (/\.(csv|jsonl|xlsx)$/.test(args.at(-1))) rmSync(args.at(-1), { force: true });
  return run(args);
}

/** The programs take turns, so that a busy moment falls on all alike. Times are medians, and memory is the most. */
function race(programs, repeats = REPEATS) {
  const rounds = Array.from({ length: repeats }, () => programs.map(runAfresh));
  return programs.map((_, at) => {
    const all = (key) => rounds.map((round) => round[at][key]);
    const [seconds, cpu] = [median(all('seconds')), median(all('cpu'))];
    return { seconds, cpu, megabytes: Math.max(...all('megabytes')), answer: all('answer')[0] };
  });
}

const printRow = (name, ...cells) => console.log(name.padEnd(56) + cells.map((cell) => cell.padStart(11)).join(''));

/** As Markdown, for the manual. */
function printTable(titles, rows) {
  for (const cells of [titles, titles.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
}

function check(what, holds) {
  console.log(`${holds ? 'ok    ' : 'FAILED'} ${what}`);
  if (!holds) process.exitCode = 1;
}

/** Each is what it is, its value, and `{ most }` or `{ least }`. */
function printTargets(...targets) {
  printRow(`\n${`Targets, at a load average of ${loadavg()[0].toFixed(1)}`.padEnd(56)}`, 'measured', 'target');
  for (const [what, value, { most = Infinity, least = -Infinity }] of targets) {
    const isMet = value <= most && value >= least;
    printRow(what, value.toFixed(2), most < Infinity ? `≤ ${most}` : `≥ ${least}`, isMet ? 'met' : 'MISSED');
  }
}

module.exports = {
  ROWS,
  check,
  count,
  installPeers,
  median,
  printTable,
  printTargets,
  race,
  ratebook,
  rebill,
  run,
  scratch,
};
