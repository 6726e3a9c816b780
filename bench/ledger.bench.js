// Start-up and replay, each against the least that the same work could cost.
const { execFileSync } = require('node:child_process');
const { hash } = require('node:crypto');
const { join } = require('node:path');
const { openRatebook } = require('..');
const { Database } = require('../dist/src/platform/event-log/sqlite/database');
const { recordLongBook } = require('./support/long-book');
const { median, scratch } = require('./support/measure');

const ROOT = join(__dirname, '..');
const BIN = join(ROOT, 'dist/src/cli/main.js');

const EMPTY_NEST = `
  require('reflect-metadata');
  const { Module } = require('@nestjs/common');
  class Empty {}
  Module({})(Empty);
  require('@nestjs/core').NestFactory.createApplicationContext(Empty, { logger: false }).then((it) => it.close());`;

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
  return times.map(median);
}

function report(what, time, base, against, most) {
  const ratio = time / base;
  const verdict = ratio <= most ? 'met' : 'MISSED';
  console.log(
    `${what}: ${time.toFixed(0)} ms, ${ratio.toFixed(2)} × ${against} (${base.toFixed(0)} ms); at most ${most}: ${verdict}`,
  );
  if (ratio > most) process.exitCode = 1;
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
  const folder = scratch('home');
  const env = { ...process.env, RATEBOOK_LEDGER: '', XDG_DATA_HOME: folder, HOME: folder, LOCALAPPDATA: folder };
  const node = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, env });
  const rates = () => node(BIN, 'rates', '2', '--on', '2020-11-01');
  rates();
  const [started, empty] = await medians(21, rates, () => node('-e', EMPTY_NEST));
  report('rates on the shipped ledger', started, empty, 'an empty NestJS context', 1.5);

  recordLongBook('long.db', 300, 6);
  const ledger = await openRatebook({ ledger: scratch('long.db') });
  const { events } = await ledger.replay();
  const [replayed, floor] = await medians(
    11,
    () => ledger.replay(),
    () => readParseAndHash(scratch('long.db')),
  );
  await ledger.close();
  report(`replay ${events} events`, replayed, floor, 'only reading, parsing and hashing them', 4);
}

void main();
