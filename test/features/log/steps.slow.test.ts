import fc from 'fast-check';
import { ratebook } from '../../support/cli';
import { filing, RATE_CASE, restate, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';

const dayAt = (offset) => new Date(Date.UTC(2022, 0, 1 + offset)).toISOString().slice(0, 10);
const offset = fc.integer({ min: 0, max: 24 }).map((n) => n * 15);
const rate = fc.integer({ min: -999, max: 99_999 }).map((n) => (n / 1e5).toFixed(5));
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const units = (figure) => Math.round(Number(figure) * 1e5);

const anyChange = fc.record({
  component: fc.constantFrom('base', 'commodity', 'rider'),
  rate,
  restates: fc.constantFrom(false, false, false, true),
  lasts: sometimes(offset),
  months: sometimes(fc.constantFrom(['1', '2', '3'], ['3', '4', '5', '6'])),
  when: sometimes(fc.constantFrom({ supply: 'winter' }, { supply: 'annual' })),
});
const anyVersion = fc.record({ start: offset, changes: fc.array(anyChange, { minLength: 1, maxLength: 3 }) });
const anyLife = fc.record({
  first: anyVersion,
  correction: sometimes(anyVersion),
  decision: fc.constantFrom(undefined, undefined, 'approve', 'reject', 'suspend'),
  moved: sometimes(offset),
});

function versionOf(id, { start, changes }, status) {
  const written = changes.map(({ component, rate, restates, lasts, months, when }) => {
    const more = { when, until: lasts === undefined ? undefined : dayAt(start + lasts) };
    return restates ? restate({ R: { [component]: rate } }, more) : set(component, rate, { ...more, months });
  });
  return [asFile(filing(id, dayAt(start), written, { issued: '2021-12-15', status }))];
}

// Seasons are listed to a year past the last day that is named, so the first filing names one past all that are asked.
const FIRST = { ...RATE_CASE, changes: [...RATE_CASE.changes, set('rider', '0.00000', { due: dayAt(800) })] };

/** Every filing is recorded, then corrected, then decided, each after its dry run. A refused write is passed over. */
async function live(lives) {
  const ledger = await ledgerWith();
  const shown = [];
  async function write(act) {
    const preview = await act({ dryRun: true }).catch((error) => expect(error.code).toMatch(/^invalid-/));
    if (!preview) return;
    const { position } = await act({ accept: ['all'] });
    if (position > preview.position) shown.push({ position, changes: preview.changes });
  }
  await write((options) => ledger.record([asFile(FIRST)], options));
  const statusOf = ({ decision }) => (decision ? 'proposed' : 'approved');
  for (const [at, life] of lives.entries()) {
    await write((options) => ledger.record(versionOf(`f${at}`, life.first, statusOf(life)), options));
  }
  const recorded = (await ledger.filings()).filings.map((it) => it.filing);
  for (const [at, life] of lives.entries()) {
    const { correction, decision, moved } = life;
    if (!recorded.includes(`f${at}`)) continue;
    const effective = decision === 'approve' && moved !== undefined ? dayAt(moved) : undefined;
    if (decision)
      await write((options) =>
        ledger.decide({ filing: `f${at}`, decision, date: '2021-12-20', effective, ...options }),
      );
    if (correction)
      await write((options) =>
        ledger.correct(versionOf(`f${at}`, correction, statusOf(life)), { reason: 'A slip', ...options }),
      );
  }
  return { ledger, shown };
}

test('on random books, each step is its dry run, and the steps add up to the rate table on every day', () =>
  fc.assert(
    fc.asyncProperty(fc.array(anyLife, { minLength: 2, maxLength: 5 }), async (lives) => {
      const { ledger, shown } = await live(lives);
      const { steps } = await ledger.replay({ steps: true });
      expect(steps.map(({ position, changes }) => ({ position, changes }))).toEqual(shown);

      const moves = new Map<string, number>();
      for (const { status, changes, position } of steps) {
        if (status !== 'approved') continue;
        for (const it of changes) {
          const isUsual = it.class === 'R' && it.charge === 'volumetric' && Object.keys(it.options).length === 0;
          if (isUsual) moves.set(it.on, units(it.change));
        }
        for (let day = 0; day <= 750; day += 14) {
          const on = dayAt(day);
          const { classes } = await ledger.rates({ classes: ['R'], on, at: position });
          const table = classes[0].charges.find(({ charge }) => charge === 'volumetric')?.blocks[0].rate ?? 0;
          const sum = [...moves].reduce((total, [from, change]) => total + (from <= on ? change : 0), 0);
          if (sum !== units(table)) expect({ position, on, sum }).toEqual({ position, on, sum: units(table) });
        }
      }
    }),
    { seed: 12, numRuns: 12 },
  ));

const PGA = filing('pga', '2022-11-01', [set('commodity', '0.54000')], { status: 'proposed' });

async function corrected() {
  const ledger = await ledgerWith([RATE_CASE, PGA]);
  await ledger.decide({ filing: 'pga', decision: 'approve', date: '2022-11-20', effective: '2022-12-01' });
  await ledger.correct([asFile({ ...PGA, changes: [set('commodity', '0.45000')] })], { reason: 'Swapped digits' });
  return ledger;
}

test('steps name each action, can be narrowed to a class, and are printed for people', async () => {
  const ledger = await corrected();
  const { steps } = await ledger.replay({ steps: true, classes: ['L'] });
  expect(steps.map((it) => [it.filing, it.action, it.position, it.status, it.changes.length])).toEqual([
    ['case', 'record', 7, 'approved', 4],
    ['pga', 'record', 10, 'proposed', 0],
    ['pga', 'approve', 11, 'approved', 0],
    ['pga', 'correct', 14, 'approved', 0],
  ]);
  const { stdout } = await ratebook(['replay', '--steps', 'R', '--ledger', ledger.path]);
  expect(stdout).toMatch(
    /correct pga.*Swapped digits\n[^]*2022-12-01 +volumetric +0.90000 +0.95000 +\+0.05000 +1.04000/,
  );
  expect(await ledger.replay()).not.toHaveProperty('steps');
});

test('an append that is no filing is a step that moves no rate', async () => {
  const ledger = await ledgerWith([RATE_CASE]);
  await ledger.attach('case', { name: 'case.txt', text: 'Base rate 0.50000' });
  await ledger.post([{ name: 'volumes.csv', text: 'month,class,block,therms\n2022-01,R,1,5000' }], {
    date: '2022-02-10',
  });
  expect((await ledger.replay({ steps: true })).steps.slice(1)).toMatchObject([
    { action: 'attachment', filing: 'case', changes: [] },
    { action: 'posting', filing: null, status: null, changes: [] },
  ]);
});

test('filings says what a correction changed, on the date to which an approval had moved it', async () => {
  const { history } = await (await corrected()).filing({ filing: 'pga' });
  expect(history.at(-1)).toMatchObject({
    effective: '2022-12-01',
    edits: [{ field: 'volumetric commodity: rate', before: '0.54000', after: '0.45000' }],
    changes: [{ class: 'R', on: '2022-12-01', after: '0.95000', otherwise: '1.04000' }],
  });
});

test('diff compares two views of one day', async () => {
  const ledger = await corrected();
  const moved = async (question) => {
    const { changes, warnings } = await ledger.diff({ class: 'R', on: '2023-01-01', strict: true, ...question });
    expect(warnings).toEqual([]);
    return changes.map((it) => [it.before, it.after, it.causes[0].filing, it.causes[0].how]);
  };
  expect(await moved({ beforeAt: 11 })).toEqual([['1.04000', '0.95000', 'pga', 'set']]);
  expect(await moved({ beforeKnownOn: '2022-11-19' })).toEqual([['0.90000', '0.95000', 'pga', 'set']]);
  expect(await moved({ beforeAtFiling: 'case', at: 11 })).toEqual([['0.90000', '1.04000', 'pga', 'set']]);
  expect(await moved({ beforeRecordedOn: '2999-01-01' })).toEqual([]);
  expect((await moved({ beforeRecordedOn: '2001-01-01' })).map(([before]) => before)).toEqual([null, null]);
  await expect(moved({})).rejects.toMatchObject({ field: 'on' });
  await expect(moved({ beforeAt: 99 })).rejects.toMatchObject({ field: 'beforeAt' });
});
