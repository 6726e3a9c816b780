// A tariff's own units, currency and conventions. Class R pays $10.00 and 0.90 a therm; L pays $400.00 and 0.30.
import { lines, rebillRows } from '../features/rebill/support';
import { ratebook } from '../support/cli';
import { filing, RATE_CASE, restate, rule, set } from '../support/filings';
import { asFile, ledgerWith, refusalOf } from '../support/ledger';
import { scratchFile } from '../support/scratch';

const JUNE = { class: 'R', from: '2022-05-31', to: '2022-06-30' };
const withChanges = (...changes: object[]) => ledgerWith([RATE_CASE, filing('more', '2022-01-02', changes)]);
const amounts = ({ lines: all }) => all.map(({ charge, amount }) => `${charge} ${amount}`);
const bookPer = (per: string, rate: string, more = {}) =>
  filing('first', '2022-01-01', [set('base', rate, { per })], { classes: { R: {} }, ...more });
const whyNot = async (ledger, ...filings) => (await refusalOf(ledger.record(filings.map(asFile)))).message;
const tax = (id: string, percent: string, parameters = {}, more = {}) =>
  rule('surcharge', { name: id, percent, ...parameters }, { id, ...more });

describe('units', () => {
  test.each([
    ['dth', { therms: '125' }, '12.5'],
    ['gj', { therms: '100' }, '10.5505585262'],
    ['gj', { kwh: '1000' }, '3.6'],
    ['kwh', { gj: '1' }, '277.777778'],
    ['therm', { gj: '1' }, '9.478171'],
    ['mcf', { ccf: '15' }, '1.5'],
    ['m3', { mcf: '1' }, '28.316846592'],
    ['ccf', { m3: '28.316846592' }, '10'],
    ['ccf', { therms: '104', thermFactor: '1.04' }, '100'],
    ['dth', { mcf: '10', thermFactor: '1.04' }, '10.4'],
    ['therm', { m3: '283.16846592', thermFactor: '1.04' }, '104'],
  ])('a book per %s takes %j as %s, in a file too', async (unit, usage, used) => {
    const ledger = await ledgerWith([bookPer(unit, '1')]);
    const total = Number(used).toFixed(2);
    expect(await ledger.bill({ ...JUNE, ...usage })).toMatchObject({ unit, therms: used, total });
    const { rows } = await rebillRows(ledger, lines(Object.keys(usage).join(), Object.values(usage).join()), JUNE);
    expect(rows).toMatchObject([{ [unit === 'therm' ? 'therms' : unit]: used, total }]);
  });

  test('a quotient with no end still rounds a half cent up', async () => {
    // 13 GJ are 3611.1… kWh, which at 0.04509 are exactly 162.825.
    expect((await (await ledgerWith([bookPer('kwh', '0.04509')])).bill({ ...JUNE, gj: 13 })).total).toBe('162.83');
  });

  test('a cap over a quotient with no end is not cut short', async () => {
    // 100 therms are 100 / 1.037 Ccf, so the cap of 12.00 is exactly 0.12444 a Ccf.
    const weather = { 'first-read': '01-01', 'last-read': '12-31', coefficient: '1', margin: '1', cap: '12.00' };
    const ledger = await ledgerWith([bookPer('ccf', '1'), filing('more', '2022-01-02', [rule('weather', weather)])]);
    const bill = await ledger.bill({ ...JUNE, therms: 100, thermFactor: '1.037', hddNormal: 100, hddActual: 0 });
    expect(bill.weather.perTherm).toBe('0.12444');
  });

  test('a factor is needed across the families, and not applied within one', async () => {
    const ledger = await ledgerWith([bookPer('ccf', '1')]);
    expect((await refusalOf(ledger.bill({ ...JUNE, therms: 10 }))).field).toBe('thermFactor');
    expect(await ledger.bill({ ...JUNE, mcf: 1, thermFactor: '1.1' })).toMatchObject({
      total: '10.00',
      warnings: [{ code: 'factor-ignored' }],
    });
    expect((await rebillRows(ledger, lines('therms,ccf', '104,100'), JUNE)).summary.total).toBe('100.00');
  });

  test('a charge may be in another unit of the family, with its blocks', async () => {
    const ledger = await withChanges(set('base', ['2.00', '1.00'], { charge: 'rider', per: 'dth', blocks: ['4'] }));
    expect(amounts(await ledger.bill({ ...JUNE, therms: 100 })).slice(2)).toEqual(['rider 8.00', 'rider 6.00']);
  });

  test("kWh under a utility's own title may be electricity", async () => {
    const ledger = await withChanges();
    expect((await refusalOf(rebillRows(ledger, lines('Usage (kWh)', '500'), JUNE))).message).toContain(
      'may be electricity',
    );
    expect((await rebillRows(ledger, lines('Usage (kWh)', '500'), { ...JUNE, unit: 'kwh' })).summary.errors).toBe(0);
    expect((await rebillRows(ledger, lines('account,therms,kwh', 'a,,500'), JUNE)).summary.errors).toBe(1);
  });

  test('a book keeps one currency and one family', async () => {
    const ledger = await withChanges();
    const later = (changes, more = {}) => filing('later', '2023-01-01', changes, more);
    expect(await whyNot(ledger, later([], { currency: 'CAD' }))).toContain("book's currency is USD");
    expect(await whyNot(ledger, later([set('base', '1', { charge: 'rider', per: 'ccf' })]))).toContain(
      'cannot have a charge per ccf',
    );
    expect(
      await whyNot(ledger, filing('earlier', '2020-01-01', [set('base', '1', { charge: 'old', per: 'dth' })])),
    ).toContain('give `unit` as therm');
    expect(await whyNot(await ledgerWith(), bookPer('gj', '1', { currency: 'CDN' }))).toContain('no ISO code');
    const both = [bookPer('gj', '1', { currency: 'cad' }), later([], { currency: 'EUR' })];
    expect(await whyNot(await ledgerWith(), ...both)).toContain("one currency, and this one's is CAD");
  });

  test.each([
    ['bill R --from 2022-05-31 --to 2022-06-30 --gj 10', /10 GJ[^]*CA\$25\.00/],
    ['rates R --on 2022-06-01', /CA\$2\.50 per GJ/],
    ['diff R --from 2022-02-01 --to 2023-02-01 --gj 10', /CA\$25\.00\n.*CA\$30\.00\n.*for a month of 10 GJ/],
    ['impact --determinants VOLUMES --from 2022-02-01 --to 2023-02-01', /GJ[^]*3,000\.00 +3,600\.00/],
    [
      'allocate --determinants VOLUMES --amount 120 --method equal-cent --revenue-sensitive 0 --on 2022-06-01',
      /CA\$120\.00[^]*0\.10000/,
    ],
    ['rebill BILLS --out OUT', /10 GJ[^]*CA\$25\.00/],
  ])('%s is labelled in GJ and Canadian dollars', async (command, shown) => {
    const { path } = await ledgerWith([
      bookPer('gj', '2.50', { currency: 'CAD' }),
      filing('rise', '2023-01-01', [set('base', '3.00')]),
    ]);
    const files = {
      VOLUMES: scratchFile('volumes.csv', lines('class,gj,customers', 'R,1200,10')),
      BILLS: scratchFile('bills.csv', lines('class,from,to,gj', 'R,2022-05-31,2022-06-30,10')),
      OUT: scratchFile('out.csv', ''),
    };
    const { stdout, stderr } = await ratebook([...command.split(' ').map((it) => files[it] ?? it), '--ledger', path]);
    expect(stdout + stderr).toMatch(shown);
    expect(stdout).not.toMatch(/therm|(?<!CA)\$/i);
  });
});

test("an option's new default holds from its own day, in a file too", async () => {
  const ledger = await ledgerWith([
    RATE_CASE,
    filing('winter', '2022-01-02', [set('winter-supply', '0.10', { when: { supply: 'winter' } })]),
    filing('default', '2022-06-21', [], { classes: { R: { options: { supply: ['winter', 'annual'] } } } }),
  ]);
  // 10.00, 20 therms at 0.90 and 10 at 1.00.
  expect((await ledger.bill({ ...JUNE, therms: 30 })).total).toBe('38.00');
  expect((await rebillRows(ledger, lines('therms', '30'), JUNE)).rows).toMatchObject([{ total: '38.00' }]);
});

test('rounded parts of the usage never come to more than the whole', async () => {
  const changes = ['06-11', '06-21', '07-01'].map((day, at) =>
    set('rider', `0.${at + 1}`, { effective: `2022-${day}` }),
  );
  const ledger = await withChanges(rule('billing', { 'split-decimals': 0 }), ...changes);
  const bill = await ledger.bill({ ...JUNE, to: '2022-07-10', therms: 2 });
  expect(bill.lines.slice(1).map(({ quantity }) => Number(quantity))).toEqual([1, 1, 0, 0]);
});

test("a sample bill takes its own day's rates, however the tariff counts days", async () => {
  const conventions = rule('billing', { 'service-days': 'from-opening-read', 'usage-decimals': 0 });
  const ledger = await withChanges(conventions, set('rider', '0.10', { effective: '2022-06-01' }));
  const { bill } = await ledger.diff({ class: 'R', from: '2022-05-31', to: '2022-06-01', therms: '10.5' });
  expect(bill).toMatchObject({ before: '19.45', after: '20.50' });
});

describe('surcharges', () => {
  test('a circle is refused when it is recorded, and named', async () => {
    const ledger = await withChanges(tax('a', '1', { charges: ['b'] }), tax('b', '1', { charges: ['customer', 'c'] }));
    const closing = filing('circle', '2023-01-01', [
      tax('c', '1', { charges: ['a'] }, { when: { city: 'avon' }, months: [3] }),
    ]);
    expect(await whyNot(ledger, closing)).toContain('a is levied on b, which is levied on c, which is levied on a');
    expect(await whyNot(ledger, filing('self', '2023-01-01', [tax('d', '1', { charges: ['d'] })]))).toContain(
      'd is levied on d',
    );
  });

  test('two that swap places over time are no circle', async () => {
    const later = { effective: '2023-01-01' };
    const ledger = await withChanges(
      ...[tax('a', '10', { charges: ['b'] }), tax('b', '50', { charges: ['customer'] })],
      ...[tax('a', '10', { charges: ['customer'] }, later), tax('b', '50', { charges: ['a'] }, later)],
    );
    expect(amounts(await ledger.bill({ ...JUNE, therms: 0 })).slice(2)).toEqual(['b 5.00', 'a 0.50']);
  });

  test('one that is prorated is billed for its days, though it ends before the closing read', async () => {
    const ledger = await withChanges(tax('fee', '6', { prorate: true }, { until: '2022-06-10' }));
    expect(amounts(await ledger.bill({ ...JUNE, therms: 100 })).at(-1)).toBe('fee 2.00');
  });

  test('components are taken day by day, where they change within one rate', async () => {
    const shift = restate({ R: { base: '0.70', commodity: '0.20' } }, { effective: '2022-06-16' });
    const ledger = await withChanges(shift, tax('fee', '10', { charges: ['volumetric'], components: ['base'] }));
    expect(amounts(await ledger.bill({ ...JUNE, therms: 100 }))).toEqual([
      'customer 10.00',
      'volumetric 90.00',
      'fee 6.00',
    ]);
  });

  test("a combination keeps each class's surcharge and minimum, on that class's lines", async () => {
    const ledger = await withChanges(
      rule('combination', { second: ['L'], once: ['customer'] }, { classes: ['R'] }),
      rule('minimum', { amount: '50.00' }, { classes: ['L'] }),
      tax('of-l', '10', {}, { classes: ['L'] }),
      tax('of-r', '1', {}, { classes: ['R'] }),
      tax('state', '5'),
    );
    const bill = await ledger.bill({ ...JUNE, therms: 200, secondClass: 'L', dailyVolume: '3' });
    // R bills 90 therms, for 91.00 in all. L bills 110, for 33.00.
    expect(amounts(bill).slice(3).sort()).toEqual(['minimum 17.00', 'of-l 5.00', 'of-r 0.91', 'state 7.05']);
  });
});

describe('weather', () => {
  const season = { 'first-read': '01-01', 'last-read': '12-31', coefficient: '0.2' };
  const warm = { ...JUNE, therms: 100, hddNormal: 150, hddActual: 100 };

  test('takes its margin from the first block that has one', async () => {
    const ledger = await withChanges(
      restate({ R: { base: ['0', '0.50'] } }, { blocks: ['4'] }),
      rule('weather', season),
    );
    // 50 degree days are 10 therms, at 0.50.
    expect(await ledger.bill(warm)).toMatchObject({ total: '63.00', weather: { adjustment: '5.00' } });
  });

  test.each([
    ['the same charge', {}, '107.00'],
    ['another charge', { charge: 'rider' }, '107.00'],
  ])('applies a second rule on %s', async (_, more, total) => {
    const second = rule('weather', { ...season, margin: '0.20', ...more }, { id: 'second' });
    const ledger = await withChanges(
      set('fee', '0', { charge: 'rider', per: 'therm' }),
      rule('weather', season),
      second,
    );
    const bill = await ledger.bill(warm);
    expect(bill).toMatchObject({
      total,
      weather: { billed: '7.00', totalWithout: '100.00', rules: [{ billed: '2.00' }, { billed: '5.00' }] },
    });
  });
});

test("a credit's unknown block stops only the usage that reaches it", async () => {
  const ledger = await withChanges(rule('credit', { name: 'Credit', blocks: ['100'], rate: ['-0.10', 'unknown'] }));
  expect((await ledger.bill({ ...JUNE, therms: 0, earlierTherms: 50 })).total).toBe('5.00');
  expect((await refusalOf(ledger.bill({ ...JUNE, therms: 0, earlierTherms: 101 }))).code).toBe('unknown-rate');
});

test('a ratchet looks back, weighs off-peak months and has a floor', async () => {
  const parameters = {
    'load-factor': '1',
    'peak-months': [1, 2],
    'look-back-months': 3,
    'off-peak-percent': '50',
    floor: '25',
  };
  const ledger = await withChanges(rule('mddv-ratchet', parameters));
  const rows = [100, 80, 60, 180, 40, 20, 20].map((peak, at) => `2023-0${at + 1},1000,${peak}`);
  const ask = (some, more = {}) =>
    ledger.mddv({ class: 'R', usage: scratchFile('usage.csv', lines('month,therms,mddv', ...some)), ...more });
  const billed = async (more) => (await ask(rows, more)).months.map(({ mddv }) => mddv);
  expect(await billed({})).toEqual([null, null, '100', '90', '90', '90', '25']);
  expect(await billed({ initial: 0 })).toEqual(['100', '100', '100', '90', '90', '90', '25']);
  expect((await refusalOf(ask(rows.slice(0, 2)))).message).toContain('highest of 3 months');
});

describe('a comma in a list of figures', () => {
  const text = (change: string) =>
    `{ format: 1, book: b, filing: f, title: t, issued: 2022-01-01, effective: 2022-01-01, classes: { 101: {}, 102: {} },
      changes: [{ kind: rider, basis: reported, charge: c, per: therm, component: base, classes: [101,102], ${change} }] }`;
  const record = async (change: string) => (await ledgerWith()).record([{ name: 'f.yaml', text: text(change) }]);

  test.each([
    ['blocks: [2,500], rate: 1', '"2,500"'],
    ['blocks: [120,500, 198,250], rate: 1', '"120,500"'],
    ['blocks: [10], rate: [$1,200.50, 3]', '"$1,200.50"'],
  ])('is refused in %s', async (change, figure) => {
    expect((await refusalOf(record(change))).message).toContain(`The comma in ${figure}`);
  });

  test.each(['blocks: [2, 500], rate: 1', 'blocks: [50,200,1000], rate: 1', 'blocks: ["2,500"], rate: [0.5,0.25]'])(
    'is not in %s',
    async (change) => {
      await expect(record(change)).resolves.toBeDefined();
    },
  );
});

test('an input is named as the caller knows it, in a refused row', async () => {
  const ledger = await withChanges(set('base', '1', { charge: 'demand', per: 'mddv' }));
  const file = scratchFile('bills.csv', lines('class,from,to,therms', 'R,2022-05-31,2022-06-30,10'));
  expect((await ratebook(['rebill', file, '--out', `${file}.out.csv`, '--ledger', ledger.path])).stdout).toContain(
    'Give --mddv',
  );
});
