import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import readWorkbook from 'read-excel-file/node';
import { readMonths, readSource, writeMonths, writeSource } from '../../../src/features/rates/table-cells';
import { recorded } from '../draft/support';
import { ratebook } from '../../support/cli';
import { filing } from '../../support/filings';
import { asFile, shippedLedger, type TestLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';

let shipped: TestLedger;
beforeAll(async () => (shipped = await shippedLedger()));

const run = (...args: string[]) => ratebook([...args, '--ledger', shipped.path]);
const rowsOf = (csv: string) => Papa.parse<Record<string, string>>(csv.trim(), { header: true }).data;

/** All that an answer says of the rates, but for which filing brought them. */
async function ratesIn(ledger: TestLedger, on: string, options) {
  const { classes } = await ledger.rates({ on, options, allowStale: true });
  return JSON.parse(
    JSON.stringify(classes, (key, value) => (['filing', 'from', 'warnings'].includes(key) ? undefined : value)),
  );
}

test('the shipped rates, written to xlsx and drafted into an empty ledger, are the same all year', async () => {
  const path = scratchPath('rates.xlsx');
  expect((await run('rates', '--on', '2020-11-01', '--out', path)).status).toBe(0);
  const [{ data }] = await readWorkbook(path);
  const cell = (title: string) => data[2][data[0].indexOf(title)];
  expect(['class', 'charge', 'total', 'commodity'].map(cell)).toEqual(['2', 'volumetric', 0.90732, 0.25644]);
  expect(cell('commodity source')).toMatch(/^sheet 164-1 rev. 9; filing 20-17;.* due 2021-10-31/);

  const { ledger, draft } = await recorded(readFileSync(path));
  expect(draft).toMatchObject({ book: 'nw-natural-or', effective: '2020-11-01', problems: [] });
  // The shipped book has been kept to 2024.
  await ledger.record([asFile(filing('checked', '2024-11-01', [], { book: 'nw-natural-or' }))]);
  const choices = [
    {},
    { commodity: 'winter', pipeline: 'peak', standby: 'yes', 'prior-service': 'transportation' },
    { commodity: 'monthly', 'prior-service': 'sales' },
  ];
  for (const on of ['2020-11-01', '2021-06-15', '2021-11-01', '2023-04-01']) {
    for (const options of choices)
      expect(await ratesIn(ledger, on, options)).toEqual(await ratesIn(shipped, on, options));
  }
});

test('--option leaves out the rows of its other values', async () => {
  const { stdout } = await run('rates', '31CSF', '--on', '2020-11-01', '--format', 'csv', '--option', 'pipeline=peak');
  expect(rowsOf(stdout).filter(({ charge }) => charge.startsWith('pipeline'))).toMatchObject([
    { charge: 'pipeline-peak', per: 'mddv', when: 'pipeline=peak', total: '1.48' },
  ]);
});

test('a stale table says so, and is not drafted as if it were current', async () => {
  const { status, stdout, stderr } = await run('rates', '2', '--on', '2022-01-01', '--format', 'csv');
  expect([status, stderr.slice(0, 6)]).toEqual([1, 'STALE:']);
  expect(rowsOf(stdout).map(({ certainty }) => certainty)).toEqual(['filed', 'stale']);
  expect((await recorded(stdout)).draft.problems).toMatchObject([{ class: '2', charge: 'volumetric' }]);
});

test('history has a row for each cause', async () => {
  const { stdout } = await run('history', '4', '--format', 'csv');
  expect(rowsOf(stdout)).toMatchObject([
    { on: '2017-07-12', before: '', after: '10.25', filing: '17-03', sheet: '4-1', revision: '0' },
    { on: '2020-10-23', before: '10.25', after: '9.56', certainty: 'reported' },
    { on: '2020-11-01', before: '9.56', after: '9.39', component: 'base', component_change: '-0.17', revision: '2' },
  ]);
});

test('a table never replaces the ledger', async () => {
  const { status, stderr } = await run('rates', '--on', '2020-11-01', '--out', shipped.path);
  expect([status, stderr]).toEqual([2, expect.stringContaining('would replace the ledger')]);
});

test('every set of months reads back as it was written', () => {
  for (let bits = 1; bits < 4096; bits++) {
    const months = Array.from({ length: 12 }, (_, at) => at + 1).filter((month) => bits & (1 << (month - 1)));
    expect(readMonths(writeMonths(months))).toEqual(months);
  }
  expect(['13', 'winter', '1-2-3'].map(readMonths)).toEqual([undefined, undefined, undefined]);
});

test("a source's free text may hold quotes, semicolons and lines", () => {
  const source = { sheet: { number: 'A 1', revision: 0 }, name: 'The "big"; one', reason: 'until 2020-01-01;\nsee "' };
  expect(readSource(writeSource(source))).toEqual(source);
  expect(readSource('due soon')).toBeUndefined();
});

test("a table of one election has no other, so that none is billed without the other's charge", async () => {
  const { stdout } = await run('rates', '31CSF', '--on', '2021-01-15', '--option', 'pipeline=peak', '--format', 'csv');
  const { ledger } = await recorded(stdout);
  const bill = { class: '31CSF', from: '2021-01-20', to: '2021-02-19', therms: 0, mddv: 100 };
  // $325.00, and 100 therms of MDDV at $1.48.
  expect(await ledger.bill(bill)).toMatchObject({ options: { pipeline: 'peak' }, total: '473.00' });
});
