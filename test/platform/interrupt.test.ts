import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { eventually } from '../interfaces/http/server';
import { BIN, ratebook } from '../support/cli';
import { RATE_CASE } from '../support/filings';
import { ledgerWith } from '../support/ledger';
import { scratchFile, scratchPath } from '../support/scratch';
import { startDouble } from './event-log/double';

/** Stops the command once its unfinished file is there, and gives its exit status and what it left. */
async function interrupted(args: string[], out: string, input = '') {
  const child = spawn(process.execPath, [BIN, ...args, '--out', out], { stdio: ['pipe', 'ignore', 'ignore'] });
  const closed = once(child, 'close');
  child.stdin.on('error', () => undefined).write(input);
  try {
    await eventually(async () => expect(readdirSync(dirname(out))).toEqual([expect.stringMatching(/^\./)]));
  } finally {
    child.kill('SIGINT');
  }
  return [(await closed)[0], readdirSync(dirname(out))];
}

test('Ctrl-C leaves no partial table', async () => {
  const { path } = await ledgerWith([RATE_CASE]);
  const rows = `class,from,to,therms\n${'R,2022-06-01,2022-07-01,100\n'.repeat(50_000)}`;
  expect(await interrupted(['rebill', '-', '--ledger', path], scratchPath('rows.csv'), rows)).toEqual([130, []]);
});

test('Ctrl-C leaves no partial backup', async () => {
  const double = await startDouble();
  double.faults.silent = true;
  expect(await interrupted(['backup', '--ledger', double.url], scratchPath('backup.db'))).toEqual([130, []]);
  await double.stop();
});

/** These commands write too fast to be caught from outside, so the signal comes as their first file is written. */
const SIGNAL_ON_WRITE = `
  const fs = require('node:fs');
  const { writeFile } = fs;
  fs.writeFile = (file, bytes) => writeFile(file, bytes, () => process.emit('SIGINT', 'SIGINT'));`;

test.each([
  ['export', (folder) => ['--out', join(folder, 'book.jsonl')]],
  [
    'exhibits',
    (folder) => [
      RATE_CASE.filing,
      '--out',
      folder,
      '--determinants',
      scratchFile('d.csv', 'class,therms,customers\nR,1200,1'),
    ],
  ],
  [
    'draft',
    (folder) => [
      scratchFile('rates.csv', 'Effective,Cost of gas ($/therm)\n2023-01-01,0.5'),
      '--class',
      'R',
      '--out',
      folder,
    ],
  ],
])('Ctrl-C leaves no file of %s', async (command, args) => {
  const { path } = await ledgerWith([RATE_CASE]);
  const folder = dirname(scratchPath('out'));
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(scratchFile('signal.cjs', SIGNAL_ON_WRITE))}` };
  expect(await ratebook([command, ...args(folder), '--ledger', path], { env })).toMatchObject({ status: 130 });
  expect(readdirSync(folder)).toEqual([]);
});
