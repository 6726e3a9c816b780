// Questions about the long book: by command, at a tenth of its size, and from a server that has other work.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { largeRequests } = require('./http/large-requests');
const { load, requestOf } = require('./http/load');
const { seeded } = require('./rebill/bills');
const { dayOf, recordLongBook } = require('./support/long-book');
const { median, printRace, printRow, printTargets, ratebook, scratch } = require('./support/measure');

const TOKEN = 'for-the-benchmark';
const servers = [];

function commands(ledger, years, classes, repeats) {
  const book = recordLongBook(ledger, years, classes);
  const last = book.filings.at(-1);
  const change = {
    ...last.changes.at(-1),
    sheet: { number: '4', revision: 12 * years },
    rates: { K1: '0.40000' },
    due: undefined,
  };
  const next = {
    ...last,
    filing: 'next',
    issued: dayOf(12 * years, -9),
    effective: dayOf(12 * years),
    changes: [change],
  };
  writeFileSync(scratch('next.json'), JSON.stringify(next));
  const [rates, history, dryRun] = printRace(
    `${years} years, ${classes} classes`,
    0,
    {
      rates: ratebook(ledger, 'rates', 'K1', '--on', '1996-06-01'),
      history: ratebook(ledger, 'history', 'K1'),
      'dry run of a one-class filing': ratebook(ledger, 'record', '--dry-run', scratch('next.json')),
    },
    repeats,
  );
  return { book, rates: rates.seconds, history: history.seconds, dryRun: dryRun.seconds };
}

async function start([script, ...args]) {
  const env = { ...process.env, RATEBOOK_TOKEN: TOKEN };
  const child = fork(script, args, { env, stdio: ['ignore', 'pipe', 'ignore', 'ipc'] });
  servers.push(child);
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
  return new URL(JSON.parse(line).url);
}

async function read(url, options) {
  const response = await fetch(url, { ...options, headers: { ...options?.headers, authorization: `Bearer ${TOKEN}` } });
  if (response.ok) return response.body.pipeTo(new WritableStream());
  const { code, detail } = await response.json();
  if (code !== 'no-rates') throw new Error(`${url}: ${detail}`);
}

/** The longest that `/health` waits, in seconds, while each request is answered. */
async function longestWait(url, book) {
  const requests = await largeRequests(book);
  printRow(`\n${'While the server answers'.padEnd(56)}`, 'seconds', '/health');
  for (const path of ['/health', '/v1/books/long/events?limit=1']) await read(new URL(path, url));
  const waits = [];
  for (const [name, [path, options]] of Object.entries(requests)) {
    const started = performance.now();
    let [seconds, longest] = [undefined, 0];
    const answered = read(new URL(`/v1/books/long/${path}`, url), options).finally(
      () => (seconds = (performance.now() - started) / 1000),
    );
    const probe = async () => {
      while (seconds === undefined) {
        const asked = performance.now();
        await read(new URL('/health', url));
        longest = Math.max(longest, (performance.now() - asked) / 1000);
        await sleep(5);
      }
    };
    await Promise.all([answered, probe()]);
    printRow(name, seconds.toFixed(2), longest.toFixed(2));
    waits.push(longest);
  }
  return Math.max(...waits);
}

/** Each has a class, a position and a day from anywhere in the book. */
function questionsOf({ filings, classes }) {
  const random = seeded();
  let position = 0;
  const ends = filings.map(({ changes }) => (position += changes.length + 2));
  const some = (ask) =>
    Array.from({ length: 100_000 }, () => {
      const month = random(filings.length);
      return requestOf(`/v1/books/long/rates?class=${classes[random(classes.length)]}&at=${ends[month]}&${ask(month)}`);
    });
  const dayUpTo = (month) => dayOf(random(month + 1), 1 + random(28));
  const last = filings.length - 1;
  return {
    'a new `at` each time': some((month) => `on=${dayUpTo(month)}`),
    'a new `knownOn` too, and mostly stale': some(() => `on=${dayUpTo(last)}&knownOn=${dayUpTo(last)}`),
  };
}

/** Requests a second, over those of an empty validated route. */
async function shareOfEmpty(url, empty, [name, requests]) {
  let sent = 0;
  const rateOf = async ({ port }, ms) => {
    const { answers, errors, seconds } = await load(Number(port), () => requests[sent++ % requests.length], ms);
    if (errors > 0) throw new Error(`${errors} requests failed.`);
    return answers / seconds;
  };
  for (const server of [url, empty]) await rateOf(server, 3000);
  const rounds = [];
  while (rounds.length < 21) rounds.push([await rateOf(url, 500), await rateOf(empty, 500)]);
  const [ours, theirs] = [0, 1].map((at) => Math.round(median(rounds.map((round) => round[at]))));
  const share = median(rounds.map(([one, other]) => one / other));
  console.log(`GET rates with ${name}: ${ours} a second, ${share.toFixed(2)} of an empty route's ${theirs}.`);
  return share;
}

async function main() {
  const [long, fewYears, fewClasses] = [
    commands('long.db', 30, 60, 11),
    commands('years.db', 3, 60, 3),
    commands('classes.db', 30, 6, 3),
  ];
  const growth = (small) => Math.max(...['rates', 'history', 'dryRun'].map((key) => long[key] / small[key]));
  const url = await start(ratebook('long.db', 'serve', '--port', '0'));
  const empty = await start([join(__dirname, 'http/empty-app.js')]);
  const shares = [];
  console.log();
  for (const work of Object.entries(questionsOf(long.book))) shares.push(await shareOfEmpty(url, empty, work));
  const wait = await longestWait(url, long.book);
  printTargets(
    ['time of history over rates', long.history / long.rates, { most: 2 }],
    ['time of the dry run over rates', long.dryRun / long.rates, { most: 2 }],
    ['most growth at ten times the years', growth(fewYears), { most: 10 }],
    ['most growth at ten times the classes', growth(fewClasses), { most: 10 }],
    ["/health's longest wait over the time of rates", wait / long.rates, { most: 1 }],
    ['speed with a new `at` over an empty route', shares[0], { least: 0.4 }],
  );
}

main().finally(() => servers.forEach((child) => child.kill('SIGKILL')));
