import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ledgerWith } from '../support/ledger';
import { scratchPath } from '../support/scratch';

// Releases 2743b0a and 5054b8b wrote these files, which are never made again. They hold every event type and rule.

async function open(version: string, name: string) {
  const stored = (file) => join(__dirname, 'fixtures', version, file);
  const [path, out] = [scratchPath('ledger.db'), scratchPath('again.jsonl')];
  if (name === 'ledger.db') copyFileSync(stored(name), path);
  const ledger = await ledgerWith([], path);
  if (name === 'export.jsonl') await ledger.import(stored(name));
  if (name === 'filings') await ledger.record([stored(name)]);
  else {
    await ledger.export(out);
    expect(readFileSync(out, 'utf8')).toBe(readFileSync(stored('export.jsonl'), 'utf8'));
  }
  expect((await ledger.verify()).ok).toBe(true);
  const again = await ledger.record([stored('filings')]);
  expect(again.filings.filter(({ outcome }) => outcome === 'recorded')).toEqual([]);
  return ledger;
}

const total = async (ledger, from, to, therms) => (await ledger.bill({ class: 'R', from, to, therms })).total;

test.each(['ledger.db', 'export.jsonl', 'filings'])('version 1: %s opens whole', async (name) => {
  // 10.00 + 50 × 0.90 + 50 × 0.70, and 2% of that.
  expect(await total(await open('version-1', name), '2022-05-31', '2022-06-30', 100)).toBe('91.80');
});

test('version 2: the filing files open whole', async () => {
  // 10.00 + 100 × (0.50 + 0.45 + 0.02), with the usage rounded and no proposal counted.
  expect(await total(await open('version-2', 'filings'), '2023-05-31', '2023-06-30', '100.4')).toBe('107.00');
});

test.each(['ledger.db', 'export.jsonl'])('version 2: %s opens whole', async (name) => {
  const ledger = await open('version-2', name);
  expect(await ledger.verify()).toMatchObject({
    events: 34,
    documents: 1,
    head: '2ca5212c678402f2c8c8c782f0e32f1d0322104e4c465e1227a1f83216ac720f',
  });
  // The cost of gas was corrected from 0.54 to 0.45, and 0.48 was approved from June.
  expect(await total(ledger, '2023-04-30', '2023-05-30', 100)).toBe('107.00');
  expect(await total(ledger, '2023-05-31', '2023-06-30', 100)).toBe('110.00');
  expect((await ledger.filings()).filings.map(({ status }) => status).sort()).toEqual([
    ...['approved', 'approved', 'approved', 'rejected', 'withdrawn'],
  ]);
  expect((await ledger.commits()).commits.slice(-2)).toMatchObject([
    { by: 'clerk', summary: '1 volume and 1 entry for 2023-01' },
    { by: 'clerk', summary: '1 volume for 2023-01: A meter was misread' },
  ]);
  const out = scratchPath('sheet.txt');
  await ledger.document('a9f81332b74d', out);
  expect(readFileSync(out, 'utf8')).toBe('Sheet A-2\nCost of gas: $0.45000 a therm.\n');
});
