import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { run } from '../../src/interfaces/cli/program';
import { ratebook } from '../support/cli';
import { filing, RATE_CASE, set } from '../support/filings';
import { ledgerWith, refusalOf, type TestLedger } from '../support/ledger';
import { scratchFile, scratchPath } from '../support/scratch';

let ledger: TestLedger;
beforeAll(async () => (ledger = await ledgerWith([RATE_CASE])));

/** All that a command shows when both of its outputs are a terminal. */
async function onScreen(args: string[]) {
  let shown = '';
  const write = (chunk, _, done) => ((shown += chunk), done());
  const [stdout, stderr] = [Object.assign(new Writable({ write }), { isTTY: true }), new Writable({ write })];
  await run([...args, '--ledger', ledger.path], { stdin: Readable.from([]), stdout, stderr });
  return shown;
}

describe('control characters', () => {
  const ODD = 'a\u001b[2J\u009b\u0007\u202ez';
  const rows = () => scratchFile('u.csv', `account,class,from,to,therms\n${ODD},R,2022-06-01,2022-07-01,100\n`);

  test.each<[string, () => string[]]>([
    ['a key', () => ['record', scratchFile('f.json', JSON.stringify({ ...RATE_CASE, [ODD]: 1 }))]],
    [
      'a syntax error',
      () => ['record', scratchFile('f.yaml', JSON.stringify(RATE_CASE).replace('{', '{"\\\u001b": 1, '))],
    ],
    ["a file's name", () => ['record', `${ODD}.yaml`]],
    ['an unknown flag', () => ['rates', `--${ODD}`]],
    ['JSON', () => ['rates', ODD, '--json']],
    ['a row', () => ['rebill', rows()]],
  ])('in %s are shown as escapes', async (_, args) => {
    const shown = await onScreen(args());
    expect(shown).toContain('\\u001b');
    expect(shown).not.toMatch(/(?![\r\n])\p{Cc}|\u202e/u);
  });

  test('in the feed are shown as escapes', async () => {
    await ledger.record([{ ...filing('odd', '2030-01-01', [set('base', '0.50000')]), title: 'a\u202ez' }]);
    const shown = await onScreen(['watch', '--after', '0', '--limit', '2']);
    expect(shown).toContain('a\\u202ez');
    expect(shown).not.toContain('\u202e');
  });

  test.each<[string, (name: string) => string[]]>([
    ['a missing file', (name) => ['record', name]],
    ['a file with a fault', (name) => ['post', scratchFile(name, 'month\n')]],
    ['a file in a folder', (name) => ['record', dirname(scratchFile(name, 'format: 2'))]],
    ['an output', (name) => ['changes', `--out=${scratchPath(name)}`, '--format', 'csv']],
    ['a ledger', (name) => ['backup', '--out', scratchPath(name)]],
  ])('a line end in the name of %s starts no line', async (_, args) => {
    expect(await onScreen(args('a\nrecorded.yaml'))).toMatch(/a( |\\u000a)recorded\.yaml/);
  });

  test('are named as the cause where they are too much of a file for it to be text', async () => {
    const shown = await onScreen(['record', scratchFile('f.yaml', 'book: "\u001b"\n')]);
    expect(shown).toMatch(/^\P{Cc}*has control characters\P{Cc}*\n$/u);
  });

  test('keep their meaning in JSON, and their bytes in a pipe', async () => {
    const { json } = await ratebook(['record', `${ODD}.yaml`, '--json', '--ledger', ledger.path]);
    expect(json.error.message).toContain(ODD);
    expect((await ratebook(['rebill', rows(), '--ledger', ledger.path])).stdout).toContain(ODD);
  });
});

describe("an output that is one of the ledger's files", () => {
  test.each(['', '-wal', '-shm', '-journal'])('LEDGER%s is refused by the command and the library', async (end) => {
    const before = readFileSync(ledger.path);
    const out = ledger.path + end;
    const { status, stderr } = await ratebook(['export', '--out', out, '--ledger', ledger.path]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Name another file')]);
    expect((await refusalOf(ledger.export(out))).field).toBe('out');
    expect(readFileSync(ledger.path).equals(before)).toBe(true);
  });

  test.each(['-wal', '-shm', '-journal'])("LEDGER%s is refused for a review's rows too", async (end) => {
    const bills = scratchFile('bills.csv', 'class,from,to,therms\nR,2022-06-01,2022-07-01,100\n');
    const rows = ledger.path + end;
    const { json } = await ratebook(['review', bills, '--rows', rows, '--json', '--ledger', ledger.path]);
    const refusal = await refusalOf(ledger.review(bills, { rows }));
    expect([json.error.field, refusal.code]).toEqual(['rows', 'output-exists']);
  });

  test('a backup is refused too, and an earlier SQL export is replaced', async () => {
    const [backup, sql] = [scratchPath('backup.db'), scratchPath('rates.db')];
    await ledger.backup(backup);
    const run = (out) => ratebook(['export', '--format', 'sqlite', '--out', out, '--ledger', ledger.path]);
    expect([(await run(sql)).status, (await run(sql)).status, (await run(backup)).status]).toEqual([0, 0, 2]);
    expect((await refusalOf(ledger.export(backup))).message).toContain('another ledger');
    expect((await ratebook(['verify', '--ledger', backup])).status).toBe(0);
  });

  test('is refused while the ledger is closed, and through a link', async () => {
    const { path, context } = await ledgerWith([RATE_CASE]);
    await context.close();
    const link = scratchPath('link.db');
    symlinkSync(path, link);
    mkdirSync(join(dirname(path), 'sub'));
    const out = `${dirname(path)}/sub/../ledger.db-wal`;
    expect([(await ratebook(['export', '--out', out, '--ledger', link])).status, existsSync(out)]).toEqual([2, false]);
  });
});
