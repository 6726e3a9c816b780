import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readTable } from '../../../src/tables/read-table';
import { ratebook } from '../../support/cli';
import { shippedLedger } from '../../support/ledger';
import { shipped } from './support';

let ledger, cwd, run;
beforeAll(async () => {
  ledger = await shippedLedger();
  cwd = dirname(ledger.path);
  copyFileSync(shipped('determinants/15-04.csv'), join(cwd, 'old.csv'));
  copyFileSync(shipped('determinants/20-17.csv'), join(cwd, 'volumes.csv'));
  run = (line) => ratebook([...line.split(' '), '--ledger', ledger.path], { cwd });
});

// The case in docs/rate-case.md. The figures were worked with Python's decimal module from the sheets' base rates.
test('amount, proposed filing, impact, approval, new rates, audit', async () => {
  const audit = async () => (await ledger.audit({ on: '2021-04-01' })).findings;
  const findings = await audit();
  const allocated = await run(
    'allocate --amount 5000000 --method equal-margin --revenue-sensitive 2.784 --determinants volumes.csv --on 2021-04-01 ' +
      '--classes 2,03CSF,31CSF --propose 21-05.yaml --component storm-costs --sheet 199-1 --issued 2021-02-15 --json',
  );
  expect(allocated.json).toMatchObject({ grossedUp: '5143186.31', leftOver: '-2043.91' });
  expect(allocated.json.rates).toMatchObject([
    { class: '2', block: 1, rate: '0.00961' },
    { class: '03CSF', block: 1, rate: '0.00699' },
    { class: '31CSF', block: 1, rate: '0.00501' },
    { class: '31CSF', block: 2, rate: '0.00457' },
  ]);

  const whatIf = await run('impact --what-if 21-05.yaml --determinants volumes.csv --classes 2,03CSF,31CSF --json');
  expect(whatIf.json.classes[0]).toMatchObject({
    class: '2',
    before: '56.23',
    after: '56.74',
    change: '0.51',
    percent: '0.91',
  });
  expect(whatIf.json.revenue.change).toBe(allocated.json.collected);

  await ledger.record([join(cwd, '21-05.yaml')]);
  const rate = async () =>
    (await ledger.rates({ classes: ['2'], on: '2021-04-01' })).classes[0].charges[1].blocks[0].rate;
  expect(await rate()).toBe('0.90732');
  await ledger.decide({ filing: '21-05', decision: 'approve', date: '2021-03-23', order: '21-090' });
  expect(await rate()).toBe('0.91693');
  const { accounts } = await ledger.accounts({
    determinants: join(cwd, 'volumes.csv'),
    on: '2022-03-31',
    allowStale: true,
  });
  expect(accounts.find((it) => it.account === 'storm-costs')).toMatchObject({ remaining: '-1987.01' });
  expect(await audit()).toEqual(findings);
}, 60_000);

test('a table exports to CSV and xlsx, and its amounts add up to the total', async () => {
  for (const out of ['proof.csv', 'proof.xlsx']) {
    const { json } = await run(`revenue --on 2020-11-01 --determinants volumes.csv --out ${out} --json`);
    const { rows } = await readTable(join(cwd, out), { columns: { amount: [] } });
    const cents = rows.reduce((sum, row) => sum + Math.round(Number(row.figure('amount') ?? 0) * 100), 0);
    expect((cents / 100).toFixed(2)).toBe(json.total);
  }
}, 60_000);

test('an export never replaces its input, and a refusal writes nothing', async () => {
  const allocate =
    'allocate --amount -7661779 --method equal-cent --revenue-sensitive 2.777 --on 2014-01-01 --determinants old.csv';
  expect((await run(`${allocate} --out ./old.csv --propose p.yaml --component c --sheet 1`)).status).toBe(2);
  expect(readFileSync(join(cwd, 'old.csv'))).toEqual(readFileSync(shipped('determinants/15-04.csv')));
  expect(existsSync(join(cwd, 'p.yaml'))).toBe(false);
}, 60_000);
