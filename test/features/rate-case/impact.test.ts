import { writeTable } from '../../support/table';
import { filing, RATE_CASE, restate, set } from '../../support/filings';
import { asFile, ledgerWith, refusalOf } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';
import { benchWith, codesOf, csv, determinants } from './support';

const DAYS = { from: '2022-01-01', to: '2022-06-01' };
const next = (changes, more = {}) => filing('next', '2022-06-01', changes, more);
const DEARER = [set('commodity', '0.45000')];

test('bills and revenue, before and after', async () => {
  const impact = await (await benchWith(next(DEARER))).impact({ ...DAYS, determinants });
  expect(impact.classes).toMatchObject([
    { class: 'R', before: '55.00', after: '57.50', change: '2.50', percent: '4.55', revenue: { change: '3000.00' } },
    // 3,000 therms a month: 400 + 300 + 400. The year goes by the file's own blocks.
    { class: 'L', before: '1100.00', change: '0.00', revenue: { before: '25600.00' } },
  ]);
  expect(impact.revenue).toEqual({ before: '91600.00', after: '94600.00', change: '3000.00', percent: '3.28' });
});

test("the file's blocks serve a charge in another unit only where they are the same gas", async () => {
  const revenue = async (blocks) => {
    const rider = set('base', ['0.10', '0.20', '0.30'], { charge: 'rider', per: 'dth', blocks, classes: ['L'] });
    return (await benchWith(next([rider]))).revenue({ on: DAYS.to, determinants, classes: ['L'] });
  };
  // 25,600 + 2,400 × 0.10 + 4,000 × 0.20 + 800 × 0.30.
  expect((await revenue(['100', '500'])).total).toBe('26880.00');
  expect((await revenue(['1000', '5000'])).total).toBe('unknown');
});

test('an average that is no finite decimal still rounds a half cent up', async () => {
  const bench = await benchWith(next([set('commodity', '0.10060')]));
  // 100 / 12 × 0.6006 is 5.005 exactly.
  expect((await bench.impact({ ...DAYS, determinants: csv('R,1,100,1') })).classes[0].after).toBe('15.01');
});

test('a proposal counts only when asked for, and only on the later day', async () => {
  const bench = await benchWith(next(DEARER, { status: 'proposed' }));
  const asked = { from: DAYS.to, to: DAYS.to, determinants };
  expect((await bench.impact(asked)).revenue.change).toBe('0.00');
  const impact = await bench.impact({ ...asked, includeProposed: true });
  expect([impact.revenue.change, ...codesOf(impact)]).toEqual(['3000.00', 'proposed']);
});

describe('a what-if', () => {
  test('gives what recording it would, and writes nothing', async () => {
    const ledger = await ledgerWith([RATE_CASE]);
    const draft = asFile(next([...DEARER, set('base', '1.00', { charge: 'meter', per: 'day' })]));
    const before = await ledger.verify();
    const impact = await ledger.impact({ determinants, whatIf: draft });
    expect(impact).toMatchObject({ from: DAYS.to, to: DAYS.to, whatIf: 'next', position: before.events });
    expect(impact.classes[0]).toMatchObject({ change: '32.50', revenue: { change: '39500.00' } });
    expect((await ledger.impact({ determinants, whatIf: draft, without: ['meter'] })).classes[0].change).toBe('2.50');
    expect(await ledger.verify()).toEqual(before);
    await ledger.record([draft]);
    expect((await ledger.impact({ ...DAYS, determinants })).classes).toEqual(impact.classes);
    expect((await ledger.impact({ determinants, whatIf: draft, at: before.events })).classes).toEqual(impact.classes);
  });

  test('takes the place of the proposal with its id', async () => {
    const bench = await benchWith(next([set('storm', '0.50000')], { status: 'proposed' }));
    const whatIf = asFile(next(DEARER, { status: 'proposed' }));
    expect((await bench.impact({ determinants, whatIf, includeProposed: true })).revenue.change).toBe('3000.00');
  });

  test('is refused where `record` would refuse it, and under --strict', async () => {
    const bench = await benchWith();
    const whatIf = asFile(next([set('base', '0.1', { classes: ['X'] })]));
    expect((await refusalOf(bench.impact({ determinants, whatIf }))).faults).toMatchObject([{ file: 'next.json' }]);
    expect((await refusalOf(bench.impact({ determinants, whatIf: asFile(next(DEARER)), strict: true }))).code).toBe(
      'strict',
    );
  });
});

test('new blocks give a bill, but no revenue from therms split by the old', async () => {
  const bench = await benchWith(next([restate({ L: { base: ['0.30000', '0.10000'] } }, { blocks: ['2000'] })]));
  const impact = await bench.impact({ ...DAYS, determinants });
  expect(impact.classes[1]).toMatchObject({ after: '1100.00', revenue: { after: 'unknown', percent: 'unknown' } });
  expect([impact.revenue.change, ...codesOf(impact)]).toEqual(['unknown', 'not-on-record']);
});

test('a demand charge needs the average demand', async () => {
  const peak = set('base', '2.00', { charge: 'peak', per: 'mddv', classes: ['L'], when: { pipeline: 'peak' } });
  const bench = await benchWith(next([peak]));
  const asked = { ...DAYS, options: { pipeline: 'peak' } };
  expect((await refusalOf(bench.impact({ ...asked, determinants }))).code).toBe('needs-demand');
  expect(await bench.revenue({ options: asked.options, on: DAYS.to, determinants })).toMatchObject({
    total: '91600.00',
    warnings: [{ code: 'partial' }],
  });
  const withDemand = Buffer.from('class,block,therms,customers,average_mddv\nL,1,24000,2,150');
  expect((await bench.impact({ ...asked, determinants: withDemand })).classes).toMatchObject([
    { change: '300.00', revenue: { change: '7200.00' } },
  ]);
});

test('a seasonal rate counts for its own months, whatever the day', async () => {
  const bench = await benchWith(next([set('winter', '0.06000', { months: [12, 1] })]));
  const asked = { determinants, classes: ['R'] };
  // R pays 66,000 without it, and a sixth of its 60,000 therms fall in the season.
  for (const on of ['2022-07-01', '2022-12-01']) {
    const answer = await bench.revenue({ ...asked, on });
    expect([answer.total, codesOf(answer)]).toEqual(['66600.00', ['assumed']]);
  }
  const { revenue } = await bench.impact({ ...asked, from: DAYS.from, to: '2022-12-01' });
  expect(revenue.change).toBe('600.00');
  const terms = { amount: '666', method: 'equal-revenue', revenueSensitive: '0', determinants };
  const [summer, winter] = await Promise.all(
    ['2022-07-01', '2022-12-01'].map((on) => bench.allocate({ ...terms, on })),
  );
  expect(summer.rates).toEqual(winter.rates);

  // January has 20,000, and December an eleventh of the other 40,000.
  await bench.post([{ text: 'month,class,block,therms\n2022-01,R,1,20000' }]);
  expect((await bench.revenue({ ...asked, on: '2022-07-01' })).total).toBe('67418.18');
});

test('a component and one within it count once', async () => {
  const bench = await benchWith(next([set('tax', '0.01000', { within: 'base' })]));
  const total = async (...components) =>
    (await bench.revenue({ on: DAYS.to, determinants, classes: ['R'], components })).total;
  expect([await total('tax'), await total('tax', 'base')]).toEqual(['600.00', '42000.00']);
  expect((await refusalOf(total('taxx'))).message).toContain('Did you mean tax?');
});

describe('determinants', () => {
  let revenueOf;
  beforeAll(async () => {
    const bench = await benchWith();
    revenueOf = (file, more = {}) => bench.revenue({ on: DAYS.from, determinants: file, ...more });
  });

  test.each([
    ['customers on every row', csv('R,1,60000,100', 'L,1,24000,2', 'L,2,40000,2', 'L,3,8000,2')],
    ['zeros for blanks, in any order', csv('L,3,8000,0', 'r,,60000,100', 'L,2,40000,0', 'L,1,24000,2')],
    [
      "an exhibit's layout",
      csv(
        'R,N/A,"60,000",100',
        'L,Block 1,"24,000",2',
        ',Block 2,"40,000",',
        ',Block 3,"8,000",-',
        'Total,,132000,102',
      ),
    ],
    [
      'semicolons',
      Buffer.from(
        'Volumes\n\nRate Class;Block;Annual Therms;Customers\nR;1;60.000,0;100\nL;1;24.000;2\nL;2;40.000;\nL;3;8.000;',
      ),
    ],
  ])('read the same with %s', async (_, file) => expect((await revenueOf(file)).total).toBe('91600.00'));

  test('read from a workbook', async () => {
    const path = scratchPath('volumes.xlsx');
    const columns = ['class', 'block', 'therms', 'customers'].map((title) => ({ title, type: 'figure' as const }));
    await writeTable(path, 'xlsx', columns, [['R', 1, 60000, 100]]);
    expect((await revenueOf(path)).total).toBe('66000.00');
  });

  test('a total cannot be priced through blocks', async () => {
    expect(await revenueOf(csv('L,,72000,2'))).toMatchObject({
      total: 'unknown',
      warnings: [{ code: 'not-on-record' }],
    });
  });

  test.each([
    [['R,1,5,1', 'r,1,5,1'], ':3: these therms of class R overlap those on line 2'],
    [['L,,5,1', 'L,2,5,'], ':3: these therms of class L overlap'],
    [['L,4,5,1'], ':2: there is no block 4 in class L, which has 3'],
    [['L,1,5,1', 'L,2,5,3'], ':3: customers differs from line 2'],
    [['R,1,-5,1'], ':2: therms is -5'],
    [['R,1,,1'], ':2: therms is missing'],
    [['R,1,5,'], ':2: class R needs its number of customers'],
    [['R,0,5,1'], ':2: block is "0"'],
    [['R,1,5,1', ',1,5,1'], ':3: class is missing'],
    [['R,1,5,1', 'Q,1,5,1'], ':3: test-gas has no class "Q"'],
    [[], 'no rows'],
  ])('%j is refused', async (rows, message) =>
    expect((await refusalOf(revenueOf(csv(...rows)))).message).toContain(message),
  );

  test('must have each class that is asked for', async () => {
    expect((await refusalOf(revenueOf(csv('R,1,5,1'), { classes: ['L'] }))).message).toContain('no row for class L');
  });
});

describe('determinants in another unit', () => {
  const total = async (text) => (await (await benchWith()).revenue({ determinants: { text }, on: '2022-06-01' })).total;

  // 100 customers at $120 a year, and 60,000 therms at 0.90.
  test.each([
    'class,volume,customers\n,Dth,\nR,6000,100',
    'class,Volume (Dth),customers\nR,6000,100',
    'class,volume,unit,customers\nR,6000,MMBtu,100',
    'Volumes in dekatherms\nclass,volume,customers\nR,6000,100',
    'class,volume,customers\n,(therms),\nR,60000,100',
  ])('%j is priced in therms', async (text) => expect(await total(text)).toBe('66000.00'));

  test.each([
    ['class,volume,customers\n,Mcf,\nR,6000,100', 'Mcf'],
    ['class,therms,unit,customers\nR,6000,Dth,100', 'therms and in Dth'],
  ])('%j is refused', async (text, why) => expect((await refusalOf(total(text))).message).toContain(why));
});
