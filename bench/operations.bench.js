// Times every operation in each interface, on six books, and prints Markdown tables with a verdict for each.
// BOOKS, INTERFACES and OPERATIONS take lists that narrow it: OPERATIONS=changes,audit BOOKS=long
const { copyFileSync, existsSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { loadavg } = require('node:os');
const { declaredFields } = require('../dist/events/values/forms/shape');
const { loadOperation, OPERATIONS } = require('../dist/src/features/operations');
const { hyphenated } = require('../dist/src/interfaces/cli/flags');
const { Database } = require('../dist/src/platform/event-log/sqlite/database');
const { prepareBook } = require('./operations/books');
const { listCases } = require('./operations/cases');
const { api, commandLine, library, timeHere } = require('./operations/interfaces');
const { median, printTable, scratch } = require('./support/measure');

const INTERFACES = { command: commandLine, library, api };
const FULL = { years: 30, classes: 60, fees: 30 };
/** Each tenth is a tenth of `fees` in one way. Only the library is timed on the last two, since start-up would hide growth. */
const BOOKS = {
  shipped: {},
  long: { size: { ...FULL, fees: 0 } },
  fees: { size: FULL },
  years: { size: { ...FULL, years: 3 } },
  classes: { size: { ...FULL, classes: 6 }, only: 'library' },
  options: { size: { ...FULL, fees: 3 }, only: 'library' },
};
const TENTHS = ['years', 'classes', 'options'];
/** A time under this many seconds is mostly noise, and counts as this much in a ratio. */
const NOISE = 0.03;
/** On a book that has a limit, a question's time is the median of this many. */
const REPEATS = 5;

const isChosen = (variable, name) => process.env[variable]?.split(',').includes(name) ?? true;
const sizeOnDisk = (path) => (path && existsSync(path) ? statSync(path).size : 0);

/** The seconds and bytes of only writing an answer that is already worked out: as JSON, or as a copy of its SQL tables. */
async function timeWriting(answer, { format, out }) {
  const copy = scratch(`written-${performance.now()}`);
  const write = await timeHere(() => {
    // A feed writes each step on a line, with no indents.
    if (Array.isArray(answer)) return writeFileSync(copy, answer.map((step) => JSON.stringify(step)).join('\n'));
    if (format !== 'sqlite') return writeFileSync(copy, JSON.stringify(answer, null, 2));
    writeFileSync(copy, '');
    const database = new Database(copy, 'write');
    database.run('PRAGMA journal_mode = OFF; ATTACH ? AS answer', out);
    for (const [name, create] of database.rows('name, sql', "answer.sqlite_master WHERE type = 'table'"))
      database.run(`${create}; INSERT INTO main.${name} SELECT * FROM answer.${name}`);
    return database.close();
  });
  const bytes = Math.max(sizeOnDisk(copy), sizeOnDisk(out));
  writeFileSync(copy, '');
  return { write, bytes };
}

/** Times one case, and adds the times to those that it has. A command's are also returned. */
async function timeCase(
  { book, way, ledger, caller, rows, rates },
  { operation, input: given, title, isQuestion, slowOn },
) {
  const name = `${hyphenated(operation)} ${title}`.trim();
  const cell = ((rows[name] ??= { isQuestion })[book.name] ??= { samples: {}, elapsed: {}, cpu: {} });
  if (way !== 'library' && slowOn?.includes(book.name)) return;
  const note = (key, times) => {
    const all = (cell.samples[key] = [...(cell.samples[key] ?? []), times]);
    for (const clock of times ? ['elapsed', 'cpu'] : []) {
      const seconds = all.map((each) => each[clock]);
      cell[clock][key] = seconds.includes(NaN) ? NaN : median(seconds);
    }
  };
  const fields = declaredFields((await loadOperation(operation)).input);
  const input = { ...(fields.has('book') && { book: book.id }), ...given };
  const output = (kind) => scratch(`${book.name}/${way}-${name.replace(/\W+/g, '-')}.${kind}`);
  if (given.out) rmSync((input.out = output(given.out)), { force: true, recursive: true });
  if (operation === 'restore') input.file = scratch(`${book.name}/${way}-backup.db`);
  const times = await caller.time(operation, input).catch((error) => {
    console.error(`${name} failed on the book "${book.name}" in the ${way}: ${error.message}`);
    process.exitCode = 1;
    return { elapsed: NaN, cpu: NaN };
  });
  note(way, times);
  if (rates) note('rates', rates);
  if (way !== 'library') return times;
  const { write, bytes } = await timeWriting(caller.answer, input);
  note('write', write);
  const read = [input.file, input.files, input.determinants, ledger].flat();
  cell.bytes = read.reduce((sum, it) => sum + sizeOnDisk(it), bytes);
}

/** Runs some cases in one interface. The server is a new one each time, so it has kept no answer. */
async function timeRound(book, way, cases, rows) {
  const ledger = scratch(`${book.name}/${way}.db`);
  if (!existsSync(ledger)) copyFileSync(book.ledger, ledger);
  const round = { book, way, ledger, rows, caller: await INTERFACES[way](ledger, book) };
  try {
    for (const [at, each] of cases.entries()) {
      // The machine's speed drifts, so a question is set against the command's time for `rates` just before it.
      if (way === 'command' && each.isQuestion && at % 3 === 0) round.rates = await timeCase(round, book.cases[0]);
      await timeCase(round, each);
    }
  } finally {
    await round.caller.close?.();
  }
  return round.caller.longestWait ?? 0;
}

/** A job may change the ledger, so the questions between two jobs are all repeated before the next one. */
function listRounds({ name, cases }) {
  const runs = [];
  for (const each of cases.filter(({ operation }) => operation === 'rates' || isChosen('OPERATIONS', operation))) {
    if (runs.length === 0 || runs.at(-1)[0].isQuestion !== each.isQuestion) runs.push([]);
    runs.at(-1).push(each);
  }
  return runs.flatMap((run) => Array(run[0].isQuestion && !TENTHS.includes(name) ? REPEATS : 1).fill(run));
}

/** A question may take twice the command's time for `rates`, and on a long book the time to write its answer too. */
function overLimit(row, book, clock = 'elapsed') {
  const { command = 0, library = 0, api = 0, write = 0, rates } = row[book][clock];
  const limit = 2 * rates + (book === 'shipped' ? 0 : write);
  return Math.max(command, library, api) / limit;
}

/** How many times longer the library takes on the whole book than on a tenth, and how many times it may. */
function growth(row, tenth) {
  const times = Math.max(NOISE, row.fees.elapsed.library) / Math.max(NOISE, row[tenth].elapsed.library);
  return { times, most: Math.max(10, row.fees.bytes / row[tenth].bytes) };
}

function printResults(rows, books) {
  const seconds = (value) => (typeof value === 'number' ? value.toFixed(2) : '–');
  const shown = books.filter((book) => !BOOKS[book].only);
  const limited = shown.filter((book) => !TENTHS.includes(book) && rows.rates[book].elapsed.command);
  const tenths = TENTHS.filter((book) => rows.rates.fees?.elapsed.library && books.includes(book));
  const worst = (row, clock) => Math.max(0, ...limited.map((book) => overLimit(row, book, clock)));
  const verdicts = Object.entries(rows).map(([name, row]) => {
    const ratios = row.isQuestion ? limited.map((book) => [book, overLimit(row, book)]) : [];
    const growths = tenths.map((tenth) => [tenth, growth(row, tenth)]);
    const misses = [
      ...books.flatMap((book) => (Object.values(row[book].elapsed).includes(NaN) ? `fails on ${book}` : [])),
      ...ratios.flatMap(([book, ratio]) => (ratio > 1 ? `${book} ${ratio.toFixed(2)} × the limit` : [])),
      ...growths.flatMap(([tenth, { times, most }]) => (times > most ? `grows with the ${tenth}` : [])),
    ];
    return [
      name,
      ...shown.map((book) =>
        Object.keys(INTERFACES)
          .map((way) => seconds(row[book].elapsed[way]))
          .join(' / '),
      ),
      seconds(row.fees?.elapsed.write),
      growths.map(([, { times }]) => times.toFixed(1)).join(' / '),
      row.isQuestion ? ['elapsed', 'cpu'].map((clock) => worst(row, clock).toFixed(2)).join(' / ') : '–',
      misses.length > 0 ? `**no**: ${misses.join(', ')}` : 'yes',
    ];
  });
  console.log(`Seconds of the command / the library / the API, at a load average of ${loadavg()[0].toFixed(1)}\n`);
  const titles = { shipped: 'Shipped', long: 'Long', fees: 'Long, with fees', years: 'A tenth of the years' };
  const growthTitle = `Growth with ${tenths.join(' / ')}`;
  printTable(
    [
      'Operation',
      ...shown.map((book) => titles[book]),
      'Writing',
      growthTitle,
      'Share of the limit: elapsed / CPU',
      'Holds',
    ],
    verdicts,
  );
  console.log(`\nThe targets hold for ${verdicts.filter((row) => row.at(-1) === 'yes').length} of ${verdicts.length}.`);
}

async function main() {
  const rows = {};
  const books = Object.keys(BOOKS).filter((name) => isChosen('BOOKS', name));
  let longestWait = 0;
  for (const name of books) {
    console.error(`Timing the book "${name}", from ${process.uptime().toFixed()} s.`);
    const book = await prepareBook(name, BOOKS[name].size);
    book.cases = listCases(book);
    const untimed = Object.keys(OPERATIONS).find((each) => !book.cases.some((it) => it.operation === each));
    if (untimed) throw new Error(`The operation ${untimed} has no case in bench/operations/cases.js.`);
    const ways = Object.keys(INTERFACES).filter(
      (way) => isChosen('INTERFACES', way) && way === (BOOKS[name].only ?? way),
    );
    for (const cases of listRounds(book))
      for (const way of ways) longestWait = Math.max(longestWait, await timeRound(book, way, cases, rows));
  }
  printResults(rows, books);
  console.log(
    `The longest wait of /health was ${longestWait.toFixed(2)} s. All this took ${process.uptime().toFixed()} s.`,
  );
}

void main();
