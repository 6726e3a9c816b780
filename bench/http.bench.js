// The API against an empty validated NestJS route. This process makes the load; each server has a process of its own.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { copyFileSync, mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { addDays, firstOfMonth } = require('../dist/events/values/calendar');
const { openRatebook } = require('../dist/src');
const { CONNECTIONS, load, requestOf } = require('./http/load');

const BOOK = '/v1/books/nw-natural-or';
const CLASSES = ['2', '03CSF', '03ISF', '27'];
const ROUNDS = 7;
const SLICE_MS = 500;
const WARM_UP = 5000;
const TARGET = 0.5;
const FLAT_MB = 10;

const folder = mkdtempSync(join(tmpdir(), 'ratebook-bench-'));
const servers = [];
let errors = 0;

function cycle(count, make) {
  const requests = Array.from({ length: count }, (_, n) => make(n));
  let sent = 0;
  return () => requests[sent++ % count];
}

const classOf = (n) => CLASSES[n % CLASSES.length];
const dayOf = (n, days) => addDays('2020-11-01', (n >> 2) % days);
const ratesOf = (n, more = '') => requestOf(`${BOOK}/rates?class=${classOf(n)}&on=${dayOf(n, 365)}${more}`);
const billOf = (n, more) => {
  const from = dayOf(n, 330);
  return requestOf(`${BOOK}/bills`, { class: classOf(n), from, to: addDays(from, 30), therms: `${n / 10}`, ...more });
};
const viewOf = (n) => ({ knownOn: addDays('2020-11-01', n), at: 1000 + (n % 1000) });

const WORK = {
  'GET rates': cycle(4 * 365, (n) => ratesOf(n)),
  'POST bills': cycle(30_000, (n) => billOf(n)),
};

/** A new question each time, so that no cache can help. */
const UNSEEN = {
  'GET rates': cycle(30_000, (n) => ratesOf(n, `&${new URLSearchParams(viewOf(n))}`)),
  'POST bills': cycle(30_000, (n) => billOf(n, viewOf(n))),
};

/** The nth month's invented filing, of ten events, for the very classes and sheets that the load asks about. */
function nthFiling(n) {
  const effective = firstOfMonth('2025-01-01', n);
  const changes = CLASSES.flatMap((code) =>
    ['commodity', 'pipeline-capacity'].map((component) => ({
      kind: 'pga-update',
      sheet: { number: '164-1', revision: 100 + n },
      charge: 'volumetric',
      component,
      classes: [code],
      rate: `0.${20_000 + n}`,
    })),
  );
  const filing = {
    format: 1,
    book: 'nw-natural-or',
    filing: `B-${n}`,
    title: 'Gas cost',
    issued: effective,
    effective,
  };
  return { name: `B-${n}.json`, text: JSON.stringify({ ...filing, changes }) };
}

async function start(script, ...args) {
  const execArgv = ['--expose-gc', '--require', join(__dirname, 'http/probe.js')];
  const child = fork(join(__dirname, script), args, { execArgv, stdio: ['ignore', 'pipe', 'ignore', 'ipc'] });
  servers.push(child);
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
  const ask = async (question) => (await Promise.all([once(child, 'message'), child.send(question)]))[0][0];
  return { port: Number(new URL(JSON.parse(line).url).port), ask };
}

const serve = (ledger) => start('../dist/src/cli/main.js', 'serve', '--port', '0', '--json', '--ledger', ledger);

async function measure(server, next, ms, most) {
  const before = await server.ask('cpu');
  const run = await load(server.port, next, ms, most);
  const { cpu } = await server.ask('cpu');
  errors += run.errors;
  return { perSecond: run.answers / run.seconds, perCpuSecond: run.answers / (cpu - before.cpu) };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const megabytes = (bytes) => (bytes / 1024 ** 2).toFixed(1);

function verdict(holds) {
  if (!holds) process.exitCode = 1;
  return holds ? 'met' : 'MISSED';
}

/** Takes turns in short slices, so that a busy machine slows every server alike. The first is the yardstick. */
async function compare(name, next, entrants, count, target) {
  // Warming up goes by count, so that it meets every class and date on a slow machine too.
  for (const [, server] of entrants) await measure(server, next, target ? 7000 : 1000, WARM_UP);
  const rounds = [];
  for (let round = 0; round < count; round++) {
    rounds.push([]);
    for (const [, server] of entrants) rounds[round].push(await measure(server, next, SLICE_MS));
  }
  entrants.forEach(([title], index) => {
    const rate = Math.round(median(rounds.map((runs) => runs[index].perSecond)));
    const ratio = (key) => median(rounds.map((runs) => runs[index][key] / runs[0][key]));
    const [wall, cpu] = [ratio('perSecond'), ratio('perCpuSecond')];
    const judge = () => (target ? `target ${target}: ${verdict(Math.min(wall, cpu) >= target)}` : 'no target');
    const result = index === 0 ? '' : `${wall.toFixed(2)} by the clock, ${cpu.toFixed(2)} by CPU; ${judge()}`;
    console.log(`${name.padEnd(11)}${title.padEnd(23)}${String(rate).padStart(6)} a second  ${result}`);
  });
}

/** Ever new views are asked while this process records about two filings a second. */
async function whileRecording(server, ledger, firstFiling) {
  const lags = [];
  let isOver = false;
  const served = async () =>
    (await (await fetch(`http://127.0.0.1:${server.port}${BOOK}/filings?limit=1`)).json()).position;
  const recording = (async () => {
    while (!isOver) {
      const { position } = await ledger.record([nthFiling(firstFiling + lags.length)]);
      const start = performance.now();
      while ((await served()) !== position && performance.now() - start < 5000) await sleep(20);
      lags.push(performance.now() - start);
      await sleep(400);
    }
  })();
  const samples = [];
  const works = [...Object.values(WORK), ...Object.values(UNSEEN)];
  for (let round = 0; round < 6; round++) {
    for (const next of works) await measure(server, next, 1000);
    samples.push(await server.ask('memory'));
  }
  isOver = true;
  await recording;
  const lag = Math.max(...lags);
  // The first two rounds fill the caches.
  const growth = Math.max(...samples.slice(2).map(({ live }) => live)) - samples[1].live;
  console.log(`\nUnder all of that load, while another process recorded ${lags.length} filings:`);
  console.log(`  the slowest showed after ${lag.toFixed()} ms; target under 1000: ${verdict(lag < 1000)}`);
  console.log(`  resident MB ${samples.map(({ rss }) => megabytes(rss)).join(' ')}`);
  console.log(`  live MB     ${samples.map(({ live }) => megabytes(live)).join(' ')}`);
  console.log(`  growth ${megabytes(growth)} MB; target under ${FLAT_MB}: ${verdict(growth < FLAT_MB * 1024 ** 2)}`);
}

async function main() {
  const [small, large] = ['small.db', 'large.db'].map((name) => join(folder, name));
  const shipped = await openRatebook({ ledger: small, create: true });
  const { position: events } = await shipped.init();
  await shipped.close();
  copyFileSync(small, large);
  const ledger = await openRatebook({ ledger: large });
  const added = Math.ceil((9 * events) / 10);
  const { position: tenfold } = await ledger.record(Array.from({ length: added }, (_, n) => nthFiling(n)));

  const [empty, one, ten] = await Promise.all([start('http/empty-app.js'), serve(small), serve(large)]);
  const entrants = [
    ['empty validated route', empty],
    [`${events} events`, one],
    [`${tenfold} events`, ten],
  ];
  console.log(
    `${CONNECTIONS} connections; medians of ${ROUNDS} rounds. The questions go round ${CLASSES.length} classes`,
  );
  console.log("and a year's dates. So a rate table is served as kept, and each bill is priced anew on a kept plan.\n");
  for (const [name, next] of Object.entries(WORK)) await compare(name, next, entrants, ROUNDS, TARGET);
  console.log('\nWith another `at` and `knownOn` in every request, so that nothing that was kept can be used:');
  for (const [name, next] of Object.entries(UNSEEN)) await compare(name, next, [entrants[0], entrants[2]], 3);
  await whileRecording(ten, ledger, added);
  await ledger.close();
  console.log(`\n${errors} errors; target 0: ${verdict(errors === 0)}`);
}

main().finally(() => {
  for (const child of servers) child.kill('SIGKILL');
  rmSync(folder, { recursive: true, force: true });
});
