import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventsOfFiling } from '../../../events/log/filing-events';
import { Book } from '../../../projections/book';
import { Tariff } from '../../../projections/tariff';
import { chargesWith } from '../../../projections/timeline/coverage';
import { parseFilingFile } from '../../../src/features/filings';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, shippedLedger } from '../../support/ledger';

const shipped = (id) => join(__dirname, `../../../tariffs/nw-natural-or/${id}.yaml`);

test("a correction's edits follow each change wherever it has moved in the file", async () => {
  const [storm, tax, fee] = [
    set('storm', '0.01000'),
    set('tax', ['0.1', '0.2', '0.3'], { classes: ['L'] }),
    set('fee', '0.02000'),
  ];
  const ledger = await ledgerWith([RATE_CASE, filing('f', '2023-01-01', [storm, tax, fee])]);
  const mended = filing('f', '2023-01-01', [{ ...tax, rate: ['0.1', '0.25', '0.3'] }, storm], { title: 'Riders' });
  expect((await ledger.correct([asFile(mended)], { reason: 'Misread', dryRun: true })).edits).toMatchObject([
    { filing: 'f', field: 'title', change: null, before: 'Filing f', after: 'Riders' },
    { filing: 'f', field: 'volumetric tax: rate[1]', path: ['rate', 1], before: '0.2', after: '0.25' },
    { filing: 'f', field: 'volumetric fee', before: '0.02000 for class R', after: null },
  ]);
});

test('a what-if leaves the book as it was', () => {
  const events = (each) => eventsOfFiling(parseFilingFile(asFile(each)).filing);
  const rateIn = (book) => chargesWith(new Tariff(book), 'R', '2023-06-01').at(-1).blocks[0].rate;
  const book = new Book('test-gas').whatIf([events(RATE_CASE)]);
  const branch = book.whatIf([events(filing('storm', '2023-01-01', [set('storm', '0.02000')]))]);
  expect([rateIn(book), rateIn(branch)]).toEqual(['0.90000', '0.92000']);
  expect(book.timeline.classes.get('R').charges.get('volumetric').components.has('storm')).toBe(false);
});

describe('on the shipped book', () => {
  test('the dry run of a real PGA leads with the answer, and --detail has the rest', async () => {
    const ledger = await ledgerWith();
    await ledger.record(['15-04', '17-03'].map(shipped));
    const dryRun = async (...more) =>
      (await ratebook(['record', shipped('20-17'), '--dry-run', ...more, '--ledger', ledger.path])).stdout.split('\n');
    const brief = await dryRun();
    expect(brief[2]).toMatch(/^It would move \d+ rates of 19 classes/);
    expect(brief).toContainEqual(expect.stringMatching(/^2 +2020-11-01 +volumetric +0.86564 +0.90732/));
    expect([brief.length < 150, (await dryRun('--detail')).length > 1000]).toEqual([true, true]);
  });

  test("a correction's dry run leads with its typo", async () => {
    const { path } = await shippedLedger();
    const input = readFileSync(shipped('20-17'), 'utf8').replace('0.08760', '0.08670');
    const { stdout } = await ratebook(['correct', '-', '--reason', 'A typo', '--dry-run', '--ledger', path], { input });
    const lines = stdout.split('\n');
    expect(lines[2]).toBe('  volumetric schedule-167: rates.2 from 0.08760 to 0.08670');
    expect(lines.length).toBeLessThan(20);
  });

  test('a filed 2020 bill has no warning of later gaps, and a read on May 16 is out of season', async () => {
    const ledger = await shippedLedger();
    const large = await ledger.bill({ class: '32CSF', from: '2020-11-15', to: '2020-12-15', therms: 50, mddv: 100 });
    expect(large.warnings.map(({ code }) => code)).not.toContain('missing-revisions');
    const late = await ledger.bill({
      class: '2',
      from: '2021-04-16',
      to: '2021-05-16',
      therms: 50,
      hddNormal: 100,
      hddActual: 90,
    });
    expect(late.warnings).toContainEqual(
      expect.objectContaining({ code: 'weather-ignored', message: expect.stringContaining('out of season') }),
    );
  });
});
