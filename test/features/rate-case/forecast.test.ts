import { readFileSync } from 'node:fs';
import { ratebook } from '../../support/cli';
import { RATE_CASE } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';

test('a whole posted year takes the place of the shipped volumes, and the download is a table of determinants', async () => {
  const ledger = await shippedLedger();
  const months = Array.from({ length: 13 }, (_, at) => new Date(Date.UTC(2020, 10 + at)).toISOString().slice(0, 7));
  const rows = [...months.map((month, at) => `${month},2,${at + 1}000`), '2020-11,27,5'];
  await ledger.post([{ text: ['month,class,therms', ...rows].join('\n') }], { date: '2021-12-01' });
  const forecast = await ledger.forecast({});
  expect(forecast).toMatchObject({ posted: [{ class: '2', through: '2021-11' }], shipped: '20-17.csv' });
  // 2,000 + 3,000 + … + 13,000. One month of class 27 is no year.
  const figures = ['2', '27'].map((code) => forecast.rows.find((row) => row.class === code));
  expect(figures).toMatchObject([{ therms: '90000', customers: '623209' }, { therms: '1267136' }]);
  const { stdout: text } = await ratebook(['forecast', '--format', 'csv', '--ledger', ledger.path]);
  const asked = { determinants: { text }, classes: ['2'], amount: '900', method: 'equal-cent', revenueSensitive: '0' };
  expect((await ledger.allocate({ ...asked, on: '2021-01-01' })).rates).toMatchObject([{ rate: '0.01000' }]);
});

test('a forecast that may have been edited is replaced only by force', async () => {
  const out = scratchFile('forecast.csv', 'class,therms\n2,1\n');
  const command = ['forecast', '--out', out, '--ledger', (await shippedLedger()).path];
  expect(await ratebook(command)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(readFileSync(out, 'utf8')).toBe('class,therms\n2,1\n');
  expect((await ratebook([...command, '--force'])).status).toBe(0);
  expect(readFileSync(out, 'utf8')).toContain('397528668');
});

test('a book with no forecast says why its table is empty', async () => {
  const { path } = await ledgerWith([RATE_CASE]);
  const { stderr } = await ratebook(['forecast', '--format', 'csv', '--ledger', path]);
  expect(stderr).toContain('No class has twelve whole months');
});
