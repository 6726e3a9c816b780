// Start-up, replay and recording, each against the least that the same work could cost.
const { execFileSync } = require('node:child_process');
const { hash } = require('node:crypto');
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { openRatebook } = require('..');
const { Database } = require('../dist/src/platform/event-log/sqlite/database');

const ROOT = join(__dirname, '..');
const BIN = join(ROOT, 'dist/src/cli/main.js');
const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));

const EMPTY_NEST = `
  require('reflect-metadata');
  const { Module } = require('@nestjs/common');
  class Empty {}
  Module({})(Empty);
  require('@nestjs/core').NestFactory.createApplicationContext(Empty, { logger: false }).then((it) => it.close());`;

const CLASSES = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'];
const CHANGES_A_FILING = 28;

/** A filing a month, each of 30 events: seven components renewed for four pairs of classes, one of them by block. */
function filings(events) {
  return Array.from({ length: events / (CHANGES_A_FILING + 2) }, (_, n) => {
    const effective = new Date(Date.UTC(1950, n, 1)).toISOString().slice(0, 10);
    const changes = Array.from({ length: CHANGES_A_FILING }, (_, at) => {
      const rate = (block) => `0.${20000 + ((n * 37 + at * 101 + block * 13) % 9000)}`;
      const [first, second] = CLASSES.slice((at % 4) * 2);
      return {
        kind: at < 4 ? 'general-rate-case' : 'deferral-amortization',
        sheet: { number: `1-${at}`, revision: n },
        charge: 'volumetric',
        ...(n === 0 && { per: 'therm', blocks: ['1000', '5000'] }),
        component: `part-${at >> 2}`,
        rates: { [first]: [0, 1, 2].map(rate), [second]: rate(3) },
      };
    });
    const classes = n === 0 ? Object.fromEntries(CLASSES.map((code) => [code, {}])) : {};
    const filing = { format: 1, book: 'bench', filing: `f${n}`, title: 'Monthly', issued: effective, effective };
    return { name: `f${n}.json`, text: JSON.stringify({ ...filing, classes, changes }) };
  });
}

/** The median milliseconds of each job, run in turns so that a busy moment falls on all alike. */
async function medians(rounds, ...jobs) {
  const times = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, job] of jobs.entries()) {
      const start = performance.now();
      await job();
      times[at].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[rounds >> 1]);
}

function report(what, time, base, against, most) {
  const ratio = time / base;
  const verdict = ratio <= most ? 'met' : 'MISSED';
  console.log(
    `${what}: ${time.toFixed(0)} ms, ${ratio.toFixed(2)} × ${against} (${base.toFixed(0)} ms); at most ${most}: ${verdict}`,
  );
  if (ratio > most) process.exitCode = 1;
}

async function using(options, work) {
  const ledger = await openRatebook(options);
  await work(ledger).finally(() => ledger.close());
}

function readParseAndHash(path) {
  const database = new Database(path, 'write');
  for (const [data, previous] of database.rows('data, previous', 'events')) {
    JSON.parse(data);
    hash('sha256', previous + data);
  }
  database.close();
}

async function main() {
  const env = { ...process.env, RATEBOOK_LEDGER: '', XDG_DATA_HOME: folder, HOME: folder, LOCALAPPDATA: folder };
  const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, env });
  const rates = () => node(BIN, 'rates', '2', '--on', '2020-11-01');
  rates();
  const [started, empty] = await medians(21, rates, () => node('-e', EMPTY_NEST));
  report('rates on the shipped ledger', started, empty, 'an empty NestJS context', 1.5);

  const sizes = [3000, 30000].map((events) => ({ events, files: filings(events), runs: 0 }));
  const record = (size) => () => {
    size.ledger = join(folder, `${size.events}-${size.runs++}.db`);
    return using({ ledger: size.ledger, create: true }, (it) => it.record(size.files));
  };
  const [small, large] = await medians(3, ...sizes.map(record));
  report('record 30,000 events', large, small, '3,000 events', 12);

  const replay = (size) => () =>
    using({ ledger: size.ledger }, async (it) => {
      if ((await it.replay()).events !== size.events) throw new Error('The replay missed events.');
    });
  const [few, many, floor] = await medians(11, ...sizes.map(replay), () => readParseAndHash(sizes[1].ledger));
  report('replay 30,000 events', many, few, '3,000 events', 12);
  report('replay 30,000 events', many, floor, 'only reading, parsing and hashing them', 4);
}

main().finally(() => rmSync(folder, { recursive: true, force: true }));
