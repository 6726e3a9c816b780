import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { openRatebook } from '../../src';
import { Database } from '../../src/platform/event-log/sqlite/database';
import { ratebook } from '../support/cli';
import { filing, RATE_CASE, set } from '../support/filings';
import { asFile, ledgerWith, refusalOf } from '../support/ledger';
import { scratchFile, scratchPath } from '../support/scratch';

const PAGE = 8192;
const BILL = { class: 'R', from: '2023-06-01', to: '2023-07-01', therms: 100 };
const LATER = asFile(filing('later', '2030-01-01', [set('base', '0.70000')]));

function withDatabase<T>(path: string, work: (db: Database) => T): T {
  const db = new Database(path, 'write');
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/** Eleven events on one page. The last is the approval that takes the bill from 100.00 to 110.00. */
async function ledgerBytes(isReleased: boolean) {
  const proposal = filing('more', '2023-01-01', [set('base', '0.60000')], { status: 'proposed' });
  const ledger = await ledgerWith([RATE_CASE, proposal]);
  await ledger.decide({ filing: 'more', decision: 'approve', date: '2023-01-01' });
  await ledger.context.close();
  if (isReleased) withDatabase(ledger.path, (db) => db.run('DROP TRIGGER keep_heads; DROP TABLE heads'));
  return readFileSync(ledger.path);
}

function flipped(bytes: Buffer, bit: number) {
  const copy = Buffer.from(bytes);
  copy[bit >> 3] ^= 1 << (bit & 7);
  return scratchFile('flipped.db', copy);
}

describe.each([
  ['a ledger', false],
  ['a ledger of the first release', true],
])('%s', (_, isReleased) => {
  let bytes: Buffer;
  beforeAll(async () => (bytes = await ledgerBytes(isReleased)));

  test("that has lost its page's last row gives no bill, no whole export and no write", async () => {
    // Bytes 3 and 4 of a page count its rows.
    expect(bytes.readUInt16BE(PAGE + 3)).toBe(11);
    const path = flipped(bytes, (PAGE + 4) * 8);
    const command = (line: string) => ratebook([...line.split(' '), '--ledger', path]);
    expect(await command('bill R --from 2023-06-01 --to 2023-07-01 --therms 100')).toMatchObject({
      status: 3,
      stdout: '',
    });
    expect((await command('export')).status).toBe(isReleased ? 3 : 1);
    expect((await command('export --at 10')).status).toBe(0);
    expect((await command('verify')).status).toBe(1);
    expect((await refusalOf((await ledgerWith([], path)).record([LATER]))).name).toBe('StoreError');
  });

  test('with any one bit flipped gives the right bill or an error', async () => {
    // Each page's header, where one bit does most, and then anywhere that holds something.
    const headers = [100, PAGE, 2 * PAGE].flatMap((start) => Array.from({ length: 64 }, (_, bit) => start * 8 + bit));
    const filled = [...bytes.keys()].filter((at) => bytes[at] !== 0);
    const numRuns = Number(process.env.RATEBOOK_TEST_FLIPS ?? 100);
    const picks = fc.sample(fc.noBias(fc.nat(filled.length * 8 - 1)), { seed: 5, numRuns });
    const outcomes = new Set<string>();
    for (const bit of [...headers, ...picks.map((pick) => filled[pick >> 3] * 8 + (pick & 7))]) {
      const outcome = await openRatebook({ ledger: flipped(bytes, bit) })
        .then((ledger) => ledger.bill(BILL).finally(() => ledger.close()))
        .then(
          ({ total }) => total,
          ({ name, code }) => (name === 'StoreError' ? 'refused' : `${code} at bit ${bit}`),
        );
      outcomes.add(outcome);
    }
    expect([...outcomes].sort()).toEqual(['110.00', 'refused']);
  });
});

describe('a file written by the first release', () => {
  const released = join(__dirname, '../released/fixtures/version-1');
  const exported = readFileSync(join(released, 'export.jsonl'), 'utf8');
  const copy = () => {
    const path = scratchPath('ledger.db');
    copyFileSync(join(released, 'ledger.db'), path);
    return path;
  };

  test.each([0o644, 0o444])('with mode %i is read whole, and left as it is', async (mode) => {
    const path = copy();
    chmodSync(path, mode);
    expect(await ratebook(['export', '--ledger', path])).toMatchObject({ status: 0, stdout: exported });
    expect((await ratebook(['verify', '--ledger', path])).status).toBe(0);
    expect(readFileSync(path).equals(readFileSync(join(released, 'ledger.db')))).toBe(true);
  });

  test('gets its heads with its next write, whichever book that is for', async () => {
    const ledger = await ledgerWith([], copy());
    const { book, position, head } = await ledger.verify();
    const added = await ledger.record([asFile({ ...RATE_CASE, book: 'a-gas' })]);
    expect(await ledger.verify({ book })).toMatchObject({ ok: true, position, head });
    await ledger.context.close();
    withDatabase(ledger.path, (db) => {
      expect(db.rows('book, position, hash', 'heads')).toEqual([
        ['a-gas', 7, added.head],
        [book, position, head],
      ]);
    });
  });
});
