import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { BIN, ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { lines } from './support';

const HEADER = 'class,from,to,therms,billed';
const JUNE = 'R,2022-05-31,2022-06-30,100,100.00';
let path;
beforeAll(async () => {
  const cut = filing('cut', '2022-06-01', [set('commodity', '0.30', { due: '2022-12-31' })], { issued: '2022-09-01' });
  ({ path } = await ledgerWith([RATE_CASE, cut]));
});
const rebill = (args, more = {}) => ratebook(['rebill', ...args, '--ledger', path], more);

test('standard input goes to standard output, and the summary to standard error', async () => {
  const { status, stdout, stderr } = await rebill(['-', '--before-known-on', '2022-08-31'], {
    input: lines(HEADER, JUNE),
  });
  expect([status, stdout.split('\n')[1]]).toEqual([0, `${JUNE},90.00,filed,,,10.00,over-billed,100.00,filed,10.00`]);
  expect(stderr).toMatch(/^1 row and 100 therms: 1 billed, 0 errors[^]*over-billed +1 +10.00[^]*the refund is \$10.00/);
});

test('a bad row exits 1, and --json gives the summary', async () => {
  const out = scratchPath('out.csv');
  const { status, json } = await rebill([scratchFile('in.csv', lines(HEADER, JUNE, 'R,soon')), '--out', out, '--json']);
  expect([status, json.rows, json.errors, json.total]).toEqual([1, 2, 1, '90.00']);
  expect(readFileSync(out, 'utf8').split('\n')).toHaveLength(4);
});

test('the output may not be the ledger', async () => {
  const { status, stderr } = await rebill(['-', '--out', path], { input: lines(HEADER, JUNE) });
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace')]);
});

test('an interrupt leaves no file', async () => {
  const out = scratchPath('out.csv');
  const child = spawn(process.execPath, [BIN, 'rebill', '-', '--out', out, '--ledger', path]);
  child.stdin.on('error', () => undefined).write(lines(HEADER, ...Array(10_000).fill(JUNE)));
  while (readdirSync(dirname(out)).length === 0 && child.exitCode === null) await setTimeout(20);
  child.kill('SIGINT');
  expect([(await once(child, 'close'))[0], readdirSync(dirname(out))]).toEqual([130, []]);
});
