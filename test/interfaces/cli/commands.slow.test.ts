import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMANDS } from '../../../src/interfaces/cli/commands';
import { hyphenated } from '../../../src/interfaces/cli/flags';
import { startDouble } from '../../platform/event-log/double';
import { BIN, homeEnvironment, ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

let shipped;
beforeAll(async () => (shipped = await shippedLedger()));
const ask = (line, options = {}) => ratebook([...line.split(' '), '--ledger', shipped.path], options);

test('a first run makes the default ledger and answers with each component and its sheet', async () => {
  const { status, stdout, stderr } = await ratebook(['rates', '2', '--on', '2020-11-01'], { env: homeEnvironment() });
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/\$8\.00[^]*\$0\.90732[^]*base +0\.57799 +20-17, sheet 2-1 rev\. 11/);
});

test('a stale answer says so before any figure, and exits 1', async () => {
  for (const line of [
    'rates 2 --on 2022-01-01',
    'rates --on 2022-01-01',
    'bill 2 --from 2022-06-01 --to 2022-07-01 --therms 5 --allow-stale',
  ]) {
    const { status, stdout } = await ask(line);
    expect([status, /STALE|\d\.\d\d/.exec(stdout)[0]]).toEqual([1, 'STALE']);
  }
});

test.each([
  ['rates 31CSV --on 2020-11-01', 'unknown-class', 'Did you mean 31CSF?'],
  ['rates 2 --on 2020-02-30', 'bad-input', 'YYYY-MM-DD'],
  ['rates 2 --on 2016-01-01', 'no-rates', '2019-11-01'],
  ['rates 2 --on 2020-11-01 --option pipeline=peak', 'unknown-option', 'no option "pipeline"'],
  ['rates 2 --book nw-natural', 'no-book', 'nw-natural-or'],
  ['bill 2 --therms 1', 'usage', '--from'],
  ['rate 2', 'usage', 'Did you mean rates?'],
])('%s exits 2 with one message', async (line, code, hint) => {
  const { status, json, stderr } = await ask(`${line} --json`);
  expect([status, json.error.code, stderr]).toEqual([2, code, `ratebook: ${json.error.message}\n`]);
  expect(stderr).toContain(hint);
});

test('a named ledger that is missing is an error, and a file that is no ledger is left alone', async () => {
  const [missing, other] = [scratchPath('missing.db'), scratchFile('notes.db', 'my notes\n'.repeat(200))];
  expect((await ratebook(['rates'], { env: { RATEBOOK_LEDGER: missing } })).status).toBe(2);
  expect((await ratebook(['init', '--ledger', other])).status).toBe(3);
  expect([existsSync(missing), readFileSync(other, 'utf8')]).toEqual([false, 'my notes\n'.repeat(200)]);
});

test('an export never replaces its ledger', async () => {
  expect(await ask(`export --out ${shipped.path}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('the ledger itself'),
  });
});

test('the answer is the same in every time zone', async () => {
  const bill = 'bill 2 --from 2020-10-15 --to 2021-03-15 --therms 600 --json';
  const runs = await Promise.all(
    ['Pacific/Kiritimati', 'America/Los_Angeles', 'Etc/GMT+12'].map((TZ) => ask(bill, { env: { TZ } })),
  );
  const expected = await shipped.bill({ class: '2', from: '2020-10-15', to: '2021-03-15', therms: 600 });
  expect(runs.map(({ json }) => json)).toEqual([expected, expected, expected]);
  expect(expected.days).toBe(16 + 30 + 31 + 31 + 28 + 15);
});

test.each(COMMANDS.map(({ name }) => hyphenated(name)))('the help of %s has an example of it', async (name) => {
  expect((await ratebook([name, '--help'])).stdout).toMatch(new RegExp(`Example:\\n +ratebook ${name}`));
});

test('a flag that is given twice is applied twice, or refused', async () => {
  for (const line of [
    'impact --what-if a --what-if b',
    'rates --on 2020-11-01 --on 2020-11-02',
    'rates --ledger other',
  ]) {
    expect(await ask(line)).toMatchObject({ status: 2, stderr: expect.stringContaining('is given twice') });
  }
  const { json } = await ask(
    'rates 32CSF --on 2020-11-01 --on 2020-11-01 --option pipeline=peak --option commodity=winter --json',
  );
  expect(json.classes[0].options).toMatchObject({ pipeline: 'peak', commodity: 'winter' });
});

test('a question loads none of the heavy libraries', () => {
  const script = `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n'))); process.argv.splice(1, 0, ''); require(${JSON.stringify(BIN)})`;
  const { stderr } = spawnSync(process.execPath, ['-e', script, 'rates', '2', '--ledger', shipped.path], {
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/@photostructure.sqlite/);
  expect(stderr).not.toMatch(/node_modules.(class-validator|yaml|@eventstore|fastify|papaparse|unpdf|saxes)\b/);
});

test('with several books, the class picks one', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  await ledger.init({ shipped: true });
  expect((await ledger.rates({ classes: ['r'], on: '2022-01-01' })).book).toBe('test-gas');
  expect((await ledger.rates({ classes: ['02'], on: '2022-01-01' })).book).toBe('nw-natural-or');
  expect((await refusalOf(ledger.rates())).code).toBe('ambiguous-book');
  expect((await refusalOf(ledger.rates({ classes: ['31CSV'] }))).message).toContain('Did you mean 31CSF?');
});

test('the default ledger says when init is needed', async () => {
  const env = { XDG_DATA_HOME: scratchPath('data'), HOME: scratchPath('home'), LOCALAPPDATA: scratchPath('local') };
  const first = join(__dirname, '../../../tariffs/nw-natural-or/15-04.yaml');
  await ratebook(['init', '--empty'], { env });
  await ratebook(['record', first], { env });
  expect((await ratebook(['filings'], { env })).stderr).toContain('Run ratebook init');
  await ratebook(['init'], { env });
  expect((await ratebook(['filings'], { env })).stderr).toBe('');
});

describe('on EventStoreDB, with TLS and credentials', () => {
  let server;
  beforeAll(
    async () => (server = await startDouble({ tls: true, credentials: { username: 'ops', password: 'hunter2' } })),
  );
  afterAll(() => server.stop());

  test("a filing's whole life, and then a server that is down", async () => {
    const env = { RATEBOOK_LEDGER: server.url.replace('esdb:', 'kurrentdb:') };
    const run = (...args) => ratebook([...args, '--json'], { env });
    const file = scratchFile(
      'p.json',
      JSON.stringify(filing('p', '2023-01-01', [set('commodity', '0.65000')], { status: 'proposed' })),
    );
    await run('init', '--empty');
    await run('record', file, scratchFile('case.json', JSON.stringify(RATE_CASE)));
    writeFileSync(file, readFileSync(file, 'utf8').replace('0.65', '0.56'));
    await run('correct', file, '--reason', 'Swapped digits');
    const { json: receipt } = await run('decide', 'p', 'approve', '--date', '2023-01-01');
    expect((await run('verify', '--head', receipt.head)).json).toMatchObject({
      ok: true,
      events: 14,
      head: receipt.head,
    });
    expect((await run('bill', 'R', '--from', '2023-01-01', '--to', '2023-02-01', '--therms', '100')).json.total).toBe(
      '116.00',
    );

    await server.down();
    const down = await run('rates');
    expect([down.status, down.stderr.trim().split('\n').length]).toEqual([3, 1]);
    expect(down.stdout + down.stderr).not.toContain('hunter2');
  });
});

test('the help opens with the dozen commands that most people need, and lists each other command once', async () => {
  const [, ...groups] = (await ratebook(['--help'])).stdout.split(/^(?=Most used:|Ask:)/m);
  const [first, rest] = groups.map((group) => group.match(/(?<=^ {2})[a-z-]+(?= {2})/gm));
  expect([first.length, first[0]]).toEqual([12, 'rates']);
  expect([...first, ...rest].sort()).toEqual([...COMMANDS.map(({ name }) => hyphenated(name)), 'help'].sort());
});
