import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { Ledger } from '../../../src/platform/ledger/ledger';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf, shippedLedger } from '../../support/ledger';
import { scratchFile } from '../../support/scratch';

const pair = (commodity, storm, more = {}) =>
  filing('pair', '2023-01-01', [set('commodity', commodity), set('storm', storm)], more);
const saved = (what) => scratchFile('filing.json', JSON.stringify(what));
const rateIn = async (ledger) =>
  (await ledger.rates({ classes: ['R'], on: '2023-01-01' })).classes[0].charges[1].blocks[0].rate;

describe('two people correct one filing at the same moment', () => {
  test.each([
    ['naming its version', true, 'stale-version'],
    ['naming no version', false, 'undoes-correction'],
  ])('%s: the store takes one, and the other is told', async (_, namesVersion, code) => {
    const first = await ledgerWith([RATE_CASE, pair('0.41', '0.01')]);
    const people = [first, await ledgerWith([], first.path)];
    const mends = namesVersion ? [(await first.filing({ filing: 'pair' })).version] : undefined;
    // Each is held at its first append until both have decided on the same version.
    let [arrived, release] = [0, () => undefined];
    const bothDecided = new Promise<void>((resolve) => (release = resolve));
    for (const { context } of people) {
      const { log } = context.get(Ledger);
      const appendAll = log.appendAll.bind(log);
      jest.spyOn(log, 'appendAll').mockImplementationOnce(async (...args) => {
        if (++arrived === 2) release();
        await bothDecided;
        return appendAll(...args);
      });
    }
    const files = [pair('0.42', '0.01'), pair('0.41', '0.04')].map(asFile);
    const outcomes = await Promise.all(
      people.map((it, at) =>
        it.correct([files[at]], { reason: 'Misread', mends }).then(
          ({ filings }) => filings[0].outcome,
          (error) => error.code,
        ),
      ),
    );
    expect([arrived, outcomes.toSorted()]).toEqual([2, ['corrected', code]]);
    expect(await rateIn(first)).toBe(outcomes[0] === 'corrected' ? '0.93000' : '0.95000');
  });
});

test('of two commands that correct one filing at once, one is refused, and the other stands', async () => {
  const ledger = await ledgerWith([RATE_CASE, pair('0.41', '0.01')]);
  const correct = (what) => ratebook(['correct', saved(what), '--reason', 'Misread', '--ledger', ledger.path]);
  const ended = await Promise.all([pair('0.42', '0.01'), pair('0.41', '0.04')].map(correct));
  expect(ended.map(({ status }) => status).sort()).toEqual([0, 2]);
  expect(await rateIn(ledger)).toBe(ended[0].status === 0 ? '0.93000' : '0.95000');
});

test('the command prints the edits, and holds a correction to its version', async () => {
  const { path } = await ledgerWith([RATE_CASE, pair('0.41', '0.01')]);
  const run = (...args) => ratebook([...args, '--ledger', path]);
  const correct = (what, ...more) => run('correct', saved(what), '--reason', 'Misread', ...more);
  const opened = /Version: (\w+)/.exec((await run('filing', 'pair')).stdout)[1];
  const done = await correct(pair('0.42', '0.01'), '--mends', opened);
  expect(done.stdout).toContain('volumetric commodity: rate from 0.41 to 0.42');
  const current = /as version (\w+)/.exec(done.stdout)[1];
  expect(await correct(pair('0.41', '0.02'), '--mends', opened)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`is at version ${current}`),
  });
  expect(await correct(pair('0.41', '0.02'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`--mends ${current}`),
  });
  expect((await correct(pair('0.41', '0.02'), '--mends', current)).status).toBe(0);
});

test('a file with only the mended change does not drop the other 26 of 24-20', async () => {
  const ledger = await shippedLedger();
  const whole = parse(readFileSync(join(__dirname, '../../../tariffs/nw-natural-or/24-20.yaml'), 'utf8'), {
    schema: 'failsafe',
  });
  const file = saved({ ...whole, printed: [], changes: whole.changes.slice(0, 1) });
  const { status, stderr } = await ratebook(['correct', file, '--reason', 'One figure', '--ledger', ledger.path]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("26 of the filing's 27 changes")]);
  expect((await ledger.filing({ filing: '24-20' })).changes).toBe(27);
});

test('a slip is refused until it is accepted, and the audit shows who accepted it until it is mended', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const run = (...args) => ratebook([...args, '--ledger', ledger.path]);
  const slipped = filing('pair', '2023-01-01', [set('commodity', '4.1000'), set('bsae', '0.51')]);
  const file = saved(slipped);
  expect(await refusalOf(ledger.record([file]))).toMatchObject({ code: 'probable-mistake', field: 'accept' });
  const advice = expect.stringContaining('--accept slipped-decimal,misspelt-component');
  expect(await run('record', file, '--dry-run')).toMatchObject({ status: 0, stderr: advice });
  expect(await run('record', file)).toMatchObject({ status: 2, stderr: advice });
  expect((await run('record', file, '--accept', 'slipped-decimal')).status).toBe(2);
  expect((await run('record', file, '--accept', 'everything')).status).toBe(2);
  expect((await ledger.filings()).filings).toHaveLength(1);

  await run('record', file, '--accept', 'slipped-decimal,misspelt-component', '--by', 'ana');
  expect((await run('audit', '--on', '2023-01-01')).stdout).toMatch(/accepted: 2 warnings[^]*ana accepted.*to 4\.1000/);
  expect((await ledger.verify()).ok).toBe(true);
  await ledger.correct([asFile({ ...slipped, changes: [set('commodity', '0.41'), set('base', '0.51')] })], {
    reason: 'Slips',
  });
  expect((await ledger.audit({ on: '2023-01-01' })).findings).toEqual([]);
});

test('a mistyped book, alone or among the files of a new one, makes no book', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  const mistyped = { ...RATE_CASE, book: 'test-gsa' };
  expect((await ratebook(['record', saved(mistyped), '--ledger', ledger.path])).stderr).toContain('mean test-gas?');
  const together = ['valley-gas', 'valey-gas'].map((book) => asFile({ ...RATE_CASE, book }));
  expect((await refusalOf(ledger.record(together))).code).toBe('probable-mistake');
  expect(await ledger.books()).toEqual(['test-gas']);
  await ledger.record([asFile(mistyped)], { accept: ['misspelt-book'] });
  expect(await ledger.books()).toEqual(['test-gas', 'test-gsa']);
});

test("init adds the shipped book to a user's own ledger only when told to", async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  expect((await refusalOf(ledger.init())).code).toBe('own-ledger');
  expect(await ratebook(['init', '--ledger', ledger.path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--shipped'),
  });
  expect(await ledger.books()).toEqual(['test-gas']);
  await ratebook(['init', '--shipped', '--ledger', ledger.path]);
  expect(await ledger.books()).toEqual(['nw-natural-or', 'test-gas']);
});
