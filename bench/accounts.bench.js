// Ten years of postings for 60 classes and 20 accounts: the roll-forward against `audit`, and what they add to start-up.
const { execFileSync, spawnSync } = require('node:child_process');
const { copyFileSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

const BIN = join(__dirname, '../dist/src/cli/main.js');
const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
const range = (length, each) => Array.from({ length }, (_, at) => each(at));
const CLASSES = range(60, (at) => `C${at}`);
const ACCOUNTS = range(20, (at) => `a${at}`);
const MONTHS = range(120, (at) => new Date(Date.UTC(2010, at)).toISOString().slice(0, 7));

/** Each year renews every account's rate, by block, for every class. The first account tracks the commodity. */
function filing(year) {
  const sheet = { number: '1', revision: year };
  const rate = (seed) => `0.00${400 + ((seed * 37 + year * 11) % 300)}`;
  const changes = ['commodity', ...ACCOUNTS].map((component, at) => ({
    ...{ kind: 'pga-update', sheet, charge: 'volumetric', per: 'therm', blocks: ['1000', '5000'], component },
    rates: Object.fromEntries(CLASSES.map((code, n) => [code, range(3, (block) => rate(at + n + block))])),
  }));
  const accounts = ACCOUNTS.map((id, at) => ({
    ...{ kind: 'rule', sheet, rule: 'account', id },
    with: {
      ...{
        name: id,
        component: id,
        balance: year === 0 ? '90000000' : 'carried',
        interest: '4',
        'gross-up': '1.02864',
      },
      ...(at === 0 && { tracks: 'commodity' }),
    },
  }));
  const [effective, classes] = [`${2010 + year}-01-01`, Object.fromEntries(CLASSES.map((code) => [code, {}]))];
  const header = { format: 1, book: 'bench', filing: `f${year}`, title: 'Yearly', issued: effective, effective };
  return JSON.stringify({ ...header, classes, changes: [...changes, ...accounts] });
}

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const USAGE = `process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.cpuUsage())));`;

/** A command's CPU milliseconds, start-up included, and what it prints. */
function run(ledger, ...args) {
  const { output, status } = spawnSync(
    process.execPath,
    ['-r', written('usage.js', USAGE), BIN, ...args, '--json', '--ledger', ledger],
    { stdio: ['ignore', 'pipe', 'inherit', 'pipe'], maxBuffer: 2 ** 28 },
  );
  if (status > 1) throw new Error(`${args[0]} failed: ${output[1]}`);
  const { user, system } = JSON.parse(output[3]);
  return { ms: (user + system) / 1000, answer: JSON.parse(output[1]) };
}

function medians(...jobs) {
  const rounds = range(Number(process.env.ROUNDS ?? 7), () => jobs.map((job) => job().ms));
  return jobs.map((_, at) => rounds.map((round) => round[at]).sort((a, b) => a - b)[rounds.length >> 1]);
}

function report(what, time, base, against) {
  console.log(
    `${what}: ${time.toFixed(0)} ms of CPU, ${(time / base).toFixed(2)} × ${against} (${base.toFixed(0)} ms)`,
  );
}

try {
  const [bare, posted] = ['bare.db', 'posted.db'].map((name) => join(folder, name));
  execFileSync(process.execPath, [BIN, 'init', '--empty', '--ledger', bare]);
  run(bare, 'record', ...range(10, (year) => written(`f${year}.json`, filing(year))));
  copyFileSync(bare, posted);
  const volumes = MONTHS.flatMap((month, m) =>
    CLASSES.flatMap((code, n) =>
      range(3, (at) => `${month},${code},${at + 1},${100000 + ((m * 7919 + n * 104729 + at) % 900000)}`),
    ),
  );
  const entries = MONTHS.flatMap((month, m) =>
    ACCOUNTS.map((id, n) => `${month},${id},${1000 + m * n}.25,${n === 0 ? 500000 : ''}`),
  );
  const tables = [
    written('volumes.csv', ['month,class,block,therms', ...volumes].join('\n')),
    written('entries.csv', ['month,account,amount,cost', ...entries].join('\n')),
  ];
  const post = run(posted, 'post', ...tables);
  console.log(`post ${post.answer.added} figures: ${post.ms.toFixed(0)} ms of CPU`);

  const on = ['--on', '2019-12-31'];
  const monthly = () => run(posted, 'accounts', '--monthly', ...on);
  if (monthly().answer.accounts.some(({ months }) => months.length !== 120)) throw new Error('The months stop early.');
  const [rolled, audit, bareAudit, rates, bareRates] = medians(
    monthly,
    ...['audit', 'rates'].flatMap((name) =>
      [posted, bare].map((it) => () => run(it, name, ...(name === 'rates' ? ['C1'] : []), ...on)),
    ),
  );
  report('accounts --monthly', rolled, audit, 'audit');
  report('accounts --monthly', rolled, bareAudit, 'audit with no postings');
  report('rates', rates, bareRates, 'rates with no postings');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
