import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { startDouble } from '../../platform/event-log/double';
import { homeEnvironment, ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';

const EIGHT = [1, 2, 3, 4, 5, 6, 7, 8];
const fileOf = (n) =>
  scratchFile('filing.json', JSON.stringify(filing(`f${n}`, '2023-01-01', [set(`rider-${n}`, '0.01000')])));

let server;
beforeAll(async () => (server = await startDouble()));
afterAll(() => server.stop());

test.each(['SQLite', 'EventStoreDB'])('eight processes record into one %s ledger at once', async (store) => {
  const ledger = await ledgerWith([RATE_CASE], store === 'SQLite' ? undefined : server.url);
  const together = (files) => Promise.all(files.map((file) => ratebook(['record', file, '--ledger', ledger.path])));
  const runs = [...(await together(EIGHT.map(fileOf))), ...(await together(Array(8).fill(fileOf(9))))];

  expect(runs.map(({ status }) => status)).toEqual(Array(16).fill(0));
  expect(await ledger.verify()).toMatchObject({ ok: true, events: 7 + 9 * 3 });
  expect((await ledger.rates({ classes: ['R'], on: '2023-01-01' })).classes[0].charges[1].blocks[0].rate).toBe(
    '0.99000',
  );
  await ledger.context.close();
});

test('eight first runs at once make one default ledger', async () => {
  const home = scratchPath('home');
  const runs = await Promise.all(EIGHT.map(() => ratebook(['verify', '--json'], { env: homeEnvironment(home) })));
  expect(runs.map(({ status, stderr }) => [status, stderr])).toEqual(Array(8).fill([0, '']));
  expect(new Set(runs.map(({ json }) => json.head)).size).toBe(1);
  expect(
    readdirSync(home, { recursive: true }).filter((name) => /\.db$|tmp|partial/.test(name as string)),
  ).toHaveLength(1);
});

// Each writer records filings of 30 changes through the whole of `record` until it is killed.
const WRITER = `
  const { openRatebook } = require(${JSON.stringify(join(__dirname, '../../..'))});
  const [ledger, template, run] = process.argv.slice(1);
  openRatebook({ ledger }).then(async (book) => {
    for (let n = 0; ; n++) {
      await book.record([{ name: 'f', text: template.replace('ID', run + '-' + n) }]);
      console.log(run + '-' + n);
    }
  });`;
const KILLS = Number(process.env.RATEBOOK_TEST_KILLS ?? 6);

test(
  `a writer killed at ${KILLS} seeded moments leaves each filing whole or absent`,
  async () => {
    const template = JSON.stringify(
      filing(
        'ID',
        '2023-01-01',
        Array.from({ length: 30 }, (_, n) => set(`part-${n}`, '0.001')),
      ),
    );
    for (const [run, delay] of fc.sample(fc.noBias(fc.nat(120)), { seed: 3, numRuns: KILLS }).entries()) {
      const ledger = await ledgerWith([RATE_CASE]);
      await ledger.context.close();
      const child = spawn(process.execPath, ['-e', WRITER, ledger.path, template, String(run)]);
      let acknowledged = '';
      await once(
        child.stdout.on('data', (text) => (acknowledged += text)),
        'data',
      );
      await sleep(delay);
      child.kill('SIGKILL');
      await once(child, 'close');

      const after = await ledgerWith([], ledger.path);
      const { filings, position } = await after.filings();
      expect(await after.verify()).toMatchObject({ ok: true, events: 7 + 32 * (filings.length - 1) });
      expect(position).toBe(7 + 32 * (filings.length - 1));
      expect(filings.map((each) => each.filing)).toEqual(expect.arrayContaining(acknowledged.trim().split('\n')));
      await after.context.close();
    }
  },
  60_000 + KILLS * 5000,
);
