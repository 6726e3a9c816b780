// Bulk pricing must give what `bill` gives in decimal.js, whatever the tariff and the row.
import fc from 'fast-check';
import { addDays } from '../../../events/values/calendar';
import { ReferenceBiller } from '../../../src/features/rebill/reference-biller';
import { filing, RATE_CASE, restate, rule, set } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';
import { lines, rebillRows } from './support';

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const mostly = (usual, rare, weight = 12) => fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: rare });
const seldom = (arbitrary) => mostly(fc.constant(undefined), arbitrary);
const digits = (count) => fc.string({ unit: whole(0, 9).map(String), minLength: count, maxLength: count });
const figure = (most, decimals) =>
  fc.tuple(whole(0, most), digits(decimals)).map((parts) => parts.join('.').replace(/\.$/, ''));
const upTo = (most, decimals) => whole(0, decimals).chain((count) => figure(most, count));
const signed = (arbitrary) =>
  mostly(
    arbitrary,
    arbitrary.map((text) => `-${text}`),
    4,
  );
const dayIn = (first, span) => whole(0, span).map((days) => addDays(first, days));
const defined = (record) => JSON.parse(JSON.stringify(record));

const rate = mostly(fc.oneof(figure(0, 5), upTo(1, 3)), upTo(0, 20), 30);
const lifetime = fc
  .record({ effective: dayIn('2022-01-02', 300), lasts: maybe(whole(0, 120)), isDue: fc.boolean() })
  .map(({ effective, lasts, isDue }) => {
    const until = lasts === undefined ? undefined : addDays(effective, lasts);
    return defined({ effective, until, due: isDue && until ? addDays(until, 20) : undefined });
  });
const blocks = fc.constantFrom([], ['50'], ['20', '100', '3000'], ['10.5']).chain((bounds) =>
  fc.record({
    bounds: fc.constant(bounds),
    rates: fc.array(rate, { minLength: bounds.length + 1, maxLength: bounds.length + 1 }),
  }),
);
const from = (effective, bounds, isDaily) =>
  isDaily && bounds.length > 0 ? { effective, blocks: bounds, 'blocks-per': 'day' } : { effective, blocks: bounds };
/** A gas cost that is renewed again and again: on time or late, and now and then at the same rate. */
const renewals = fc
  .array(
    fc.record({
      each: fc.oneof(rate, fc.constantFrom('0.30', '0.3000')),
      effective: dayIn('2022-01-01', 400),
      due: maybe(whole(10, 90)),
      lasts: seldom(whole(0, 60)),
      basis: seldom(fc.constant('reported')),
    }),
    { minLength: 4, maxLength: 14 },
  )
  .map((all) =>
    [...new Map(all.map((it) => [it.effective, it])).values()].map(({ each, effective, due, lasts, basis }) =>
      set('gas', each, {
        effective,
        basis,
        until: (lasts && addDays(effective, lasts)) || undefined,
        due: due && addDays(effective, due + (lasts ?? 0)),
      }),
    ),
  );
const billing = fc
  .tuple(
    fc.record({
      'usage-decimals': maybe(whole(0, 2)),
      'split-decimals': maybe(whole(0, 3)),
      'service-days': maybe(fc.constant('from-opening-read')),
      'rates-by': fc.constantFrom(undefined, undefined, 'service-day', 'closing-read'),
    }),
    maybe(lifetime),
  )
  .map(([each, dates]) => rule('billing', each, dates));
const demand = (per) =>
  blocks.map(({ bounds, rates }) => set('base', rates, { charge: per, per, blocks: bounds.slice(0, 3) }));
const weather = fc.record({
  'first-read': fc.constantFrom('12-01', '01-01', '03-15'),
  'last-read': fc.constantFrom('05-15', '11-30', '09-01'),
  coefficient: upTo(0, 5),
  cap: maybe(upTo(15, 2)),
  'cap-percent': maybe(upTo(30, 1)),
  'set-point': fc.constantFrom('59', '58.5'),
  margin: seldom(rate),
  decimals: fc.constantFrom(5, 5, 5, 2, 7),
});
const minimum = fc.oneof(
  fc.record({ amount: upTo(60, 2) }),
  fc.record({ charges: fc.constant(['customer']), amount: maybe(upTo(20, 2)) }),
);
const surcharge = (id, charges, components?) =>
  fc
    .tuple(signed(upTo(6, 3)), maybe(lifetime), maybe(fc.constant(true)), seldom(fc.constant([1, 2, 7])))
    .map(([percent, dates, prorate, months]) =>
      rule('surcharge', { name: id, percent, charges, components, prorate }, { id, months, ...dates }),
    );

const PRORATION = { 'min-days': 26, 'max-days': 35, 'month-days': 30 };
const proration = fc
  .record({ 'min-days': whole(20, 28), 'max-days': whole(30, 36), 'month-days': fc.constantFrom(30, 30, 1, 25) })
  .map((each) => rule('proration', each));
const MONTHLY_CREDIT = {
  rate: ['-0.02', '-0.015'],
  blocks: ['300'],
  'usage-from': '2021-01-01',
  'usage-to': '2021-12-31',
};
const convention = (arbitrary) => mostly(fc.constant(undefined), arbitrary, 3);
const sometimes = (name, parameters) => maybe(maybe(lifetime).map((dates) => rule(name, parameters, dates)));
/** Sheet 9 skips a revision, so `strict` refuses a bill that goes past the day until which it is known to stand. */
const sheetTables = maybe(dayIn('2022-06-01', 300)).map((due) => [
  filing('listed', '2022-01-01', [set('listed', '0.01', { sheet: { number: '9', revision: 1 } })], {
    sheets: [defined({ number: '9', revision: 1, due })],
  }),
  filing('skipped', '2024-01-01', [], { sheets: [{ number: '9', revision: 3 }] }),
]);
const changes = fc
  .tuple(
    maybe(
      fc
        .tuple(blocks, dayIn('2022-01-02', 200), fc.boolean())
        .map(([{ bounds, rates }, day, isDaily]) => restate({ R: { base: rates } }, from(day, bounds, isDaily))),
    ),
    maybe(renewals),
    maybe(billing),
    maybe(
      fc
        .tuple(blocks, fc.constantFrom('dth', 'dth', 'gj', 'kwh'), maybe(lifetime))
        .map(([{ bounds, rates }, per, dates]) =>
          set('base', rates, { charge: 'other', per, blocks: bounds, ...dates }),
        ),
    ),
    maybe(surcharge('on-parts', undefined, ['base'])),
    maybe(fc.tuple(signed(rate), lifetime).map(([each, dates]) => set('rider', each, dates))),
    maybe(fc.tuple(rate, dayIn('2022-08-01', 100)).map(([each, effective]) => set('base', each, { effective }))),
    maybe(rate.map((each) => set('summer', each, { months: [6, 7, 8] }))),
    maybe(rate.map((each) => set('winter-supply', each, { when: { supply: 'winter' } }))),
    maybe(
      fc
        .tuple(signed(upTo(20, 3)), lifetime)
        .map(([each, dates]) => set('fee', each, { charge: 'customer', ...dates })),
    ),
    maybe(upTo(0, 4).map((each) => set('base', each, { charge: 'daily', per: 'day' }))),
    maybe(demand('mddv')),
    seldom(demand('mhdv')),
    mostly(
      weather.map((each) => rule('weather', each)),
      fc.constant(undefined),
      4,
    ),
    mostly(proration, fc.constant(undefined), 4),
    maybe(minimum.map((each) => rule('minimum', each))),
    maybe(surcharge('franchise', ['volumetric'])),
    maybe(surcharge('tax', undefined)),
    maybe(
      fc
        .tuple(
          fc.constantFrom({ rate: '-0.01403' }, MONTHLY_CREDIT, { ...MONTHLY_CREDIT, rate: ['-0.05', 'unknown'] }),
          maybe(lifetime),
        )
        .map(([each, dates]) => rule('credit', { name: 'Credit', 'capacity-release-percent': '50', ...each }, dates)),
    ),
    convention(fc.constant(set('base', '0.25', { charge: 'demand', per: 'mddv', classes: ['L'] }))),
    sometimes('month-end', {}),
    convention(
      fc
        .constantFrom(
          { 'usage-decimals': 0 },
          { 'split-decimals': 1 },
          { 'service-days': 'from-opening-read' },
          { 'rates-by': 'closing-read' },
        )
        .chain((each) => lifetime.map((dates) => rule('billing', each, dates))),
    ),
    convention(
      lifetime.map((dates) =>
        rule('surcharge', { name: 'Plant', percent: '2.5', prorate: true }, { id: 'plant', ...dates }),
      ),
    ),
    convention(
      lifetime.map((dates) =>
        rule('surcharge', { name: 'Part', percent: '3', components: ['base'] }, { id: 'part', ...dates }),
      ),
    ),
    convention(
      fc.constant(
        rule('surcharge', { name: 'On a fee', percent: '7', charges: ['franchise', 'tax'] }, { id: 'a-tax' }),
      ),
    ),
    convention(fc.constant(set('base', ['0.1', 'unknown'], { charge: 'capped', per: 'therm', blocks: ['150000'] }))),
    convention(demand('mddv-day')),
    seldom(
      fc.constant(
        set('base', ['0.1', '0.2'], { charge: 'allowance', per: 'therm', blocks: ['2'], 'blocks-per': 'day' }),
      ),
    ),
    seldom(demand('dth')),
    convention(weather.map((each) => rule('weather', { ...each, 'base-load': '10.5' }, { id: 'ratio' }))),
    sometimes('assumption', { charges: ['volumetric'], text: 'A reading.' }),
    sometimes('items', { items: { heater: { name: 'Heater', amount: '3.25' } } }),
    sometimes('facility', { factors: ['20.5', '19'], administration: '100' }),
    sometimes('combination', { second: ['L'], once: ['customer'] }),
  )
  .map((all) => defined(all.flat().filter(Boolean)));

const huge = fc.oneof(figure(999_999_999_999_999, 0), figure(99_999_999_999, 2), figure(9_999_999, 3));
const quantity = (most, decimals) => mostly(upTo(most, decimals), fc.oneof(huge, upTo(most, 20), fc.constant('0')));

function requests(classes, first, span, options) {
  return fc
    .record({
      class: fc.constantFrom(...classes),
      from: dayIn(first, span),
      days: mostly(whole(24, 37), whole(1, 400), 4),
      therms: fc.oneof(quantity(12, 1), quantity(300, 2), quantity(200_000, 0)),
      mddv: mostly(quantity(4000, 1), fc.constant(undefined), 30),
      mhdv: quantity(200, 1),
      hdd: maybe(fc.record({ hddNormal: quantity(700, 1), hddActual: quantity(700, 1) })),
      billType: maybe(fc.constantFrom('regular', 'opening', 'closing', 'multi-period')),
      monthEnd: seldom(fc.constant(true)),
      without: seldom(fc.constant(['customer'])),
      earlierTherms: convention(fc.array(upTo(900, 1), { minLength: 1, maxLength: 3 })),
      capacityRelease: seldom(fc.constant(true)),
      unit: mostly(fc.constant('therms'), fc.constantFrom('dth', 'ccf', 'm3', 'gj', 'kwh'), 3),
      thermFactor: fc.constantFrom('1', '1.037', '1.025'),
      rare: convention(
        fc.constantFrom(
          { items: ['heater=2'] },
          { facilityCost: '9000', facilityYear: 2 },
          { secondClass: 'L', dailyVolume: '2.5' },
          { secondClass: 'L', dailyVolume: '40', secondMddv: '12.5' },
        ),
      ),
      options: mostly(fc.constant({}), fc.constantFrom(...options), 5),
    })
    .map(({ days, hdd, rare, unit, therms, thermFactor, ...rest }) =>
      defined({
        ...rest,
        ...hdd,
        ...rare,
        [unit]: therms,
        ...(/ccf|m3/.test(unit) && { thermFactor }),
        to: addDays(rest.from, days),
      }),
    );
}

function fileOf(all) {
  const rows = all.map((each) => {
    const unit = ['therms', 'dth', 'ccf', 'm3', 'gj', 'kwh'].find((it) => it in each);
    const { options, [unit]: usage, ...rest } = each;
    return { ...rest, ...options, usage, unit, service: 'gas' };
  });
  const fields = [...new Set(rows.flatMap(Object.keys))];
  return lines(fields.join(), ...rows.map((row) => fields.map((field) => [row[field]].flat().join(';')).join()));
}

const NONE = { rows: 0, billed: 0, adjusted: 0, slow: 0 };
const counts = { ...NONE };
const seen = new Set();
let slowPath;
beforeEach(() => {
  Object.assign(counts, NONE);
  slowPath = jest.spyOn(ReferenceBiller.prototype, 'bill');
});
afterEach(() => jest.restoreAllMocks());

async function expectSameAsBill(ledger, all, shared = {}) {
  slowPath.mockClear();
  const { rows } = await rebillRows(ledger, fileOf(all), shared);
  counts.slow += slowPath.mock.calls.length;
  for (const [at, request] of all.entries()) {
    const bill = await ledger
      .bill({ ...(request.hddNormal ? { strict: shared.strict, allowStale: shared.allowStale } : shared), ...request })
      .catch((error) => error);
    const codes = [...new Set(bill.warnings?.map(({ code }) => code))].join(' ');
    const { total, certainty, warnings, error } = rows[at];
    expect({ request, total, certainty, warnings, error }).toEqual({
      request,
      total: bill.total ?? null,
      certainty: bill.certainty ?? null,
      warnings: codes || null,
      error: bill.message ?? null,
    });
    counts.rows++;
    if (bill.total) counts.billed++;
    for (const { calculation, class: code } of bill.lines ?? [])
      seen.add(code === bill.class ? calculation.type : 'second');
    if (bill.weather && bill.weather.billed !== '0.00') counts.adjusted++;
  }
}

/** So that the two sides aren't equal only because both refused, or both used decimal.js. */
function expectBothPathsTried() {
  expect(counts.billed).toBeGreaterThan(0.5 * counts.rows);
  expect(counts.adjusted).toBeGreaterThan(0.02 * counts.rows);
  // Nearly all of these are the amounts that have too many digits for a double.
  expect(counts.slow).toBeLessThan(0.12 * counts.rows);
}

// For a longer search: FC_SEED=7 FC_SCALE=20.
const [SEED, SCALE] = [Number(process.env.FC_SEED ?? 5), Number(process.env.FC_SCALE ?? 1)];

test('random tariffs', async () => {
  const rows = requests(['R', 'R', 'R', 'L'], '2021-12-20', 400, [{ supply: 'winter' }]);
  await fc.assert(
    fc.asyncProperty(
      changes,
      maybe(sheetTables),
      mostly(fc.constant({ allowStale: true }), fc.constantFrom({ strict: true }, {}), 2),
      fc.array(rows, { minLength: 10, maxLength: 10 }),
      async (more, tables = [], shared, all) => {
        await expectSameAsBill(
          await ledgerWith([RATE_CASE, filing('more', '2022-01-01', more), ...tables]),
          all,
          shared,
        );
      },
    ),
    { seed: SEED, numRuns: 200 * SCALE, endOnFailure: true },
  );
  const kinds = 'administration credit days demand facility item minimum months second surcharge usage';
  expect([...seen].sort().join(' ')).toBe(kinds);
  expectBothPathsTried();
}, 400_000);

test.each([5, 17])('classes that differ only in their figures, of %i decimals', async (decimals) => {
  const codes = ['A', 'B', 'C'];
  const figures = fc.sample(figure(0, decimals), { seed: SEED, numRuns: 100 });
  const byClass = (component, draw, more) => {
    const { classes, rate, ...change } = set(component, '', more);
    return { ...change, rates: Object.fromEntries(codes.map((code) => [code, draw(code)])) };
  };
  // Class B's gas cost never moves, so its months are one line where the others' are two.
  const gas = (code) => (code === 'B' ? figures[0] : figures.pop());
  const alike = filing(
    'alike',
    '2022-01-01',
    [
      byClass('base', () => [figures.pop(), figures.pop()], { per: 'therm', blocks: ['50'] }),
      ...Array.from({ length: 12 }, (_, at) => byClass('gas', gas, { effective: addDays('2022-01-01', 30 * at) })),
      rule('weather', { 'first-read': '01-01', 'last-read': '12-31', coefficient: '0.1', 'cap-percent': '25' }),
      rule('surcharge', { name: 'Part', percent: '3', components: ['gas'] }),
    ],
    { classes: Object.fromEntries(codes.map((code) => [code, {}])), components: { base: { role: 'margin' } } },
  );
  const rows = fc.sample(requests(codes, '2022-01-01', 330, [{}]), { seed: SEED, numRuns: 200 * SCALE });
  await expectSameAsBill(await ledgerWith([alike]), rows, { allowStale: true });
  expectBothPathsTried();
});

describe('the shipped tariff', () => {
  let ledger;
  beforeAll(async () => (ledger = await shippedLedger()));
  const options = [{ pipeline: 'peak' }, { commodity: 'winter' }, { standby: 'yes' }];

  test('every class', async () => {
    const { classes } = await ledger.rates({ on: '2020-12-01' });
    const codes = [...classes.map((each) => each.class), ...Array(10).fill('2')];
    const rows = fc.oneof(requests(codes, '2020-08-01', 500, options), requests(codes, '2019-09-01', 2400, options));
    await expectSameAsBill(ledger, fc.sample(rows, { seed: SEED, numRuns: 1000 * SCALE }), { allowStale: true });
    expectBothPathsTried();
  });

  test("daily temperatures, and a row's own degree days before them", async () => {
    const means = fc.sample(upTo(70, 2), { seed: SEED, numRuns: 600 });
    const days = Array.from({ length: 230 }, (_, at) => addDays('2020-10-15', at));
    const shared = {
      normalTemperatures: Object.fromEntries(days.map((day, at) => [day.slice(5), means[at]])),
      actualTemperatures: Object.fromEntries(days.map((day, at) => [day, means[at + 300]])),
    };
    const rows = fc.sample(requests(['2', '03CSF'], '2020-10-10', 200, [{}]), { seed: SEED, numRuns: 300 * SCALE });
    await expectSameAsBill(ledger, rows, shared);
    expectBothPathsTried();
  });
});

// R pays 10.00 and 0.90 a therm.
test.each([
  [
    'a multiplier',
    'therms,multiplier',
    ['20,1.5', '20,'],
    ['37.00', '28.00'],
    { columns: { multiplier: 'multiplier' } },
  ],
  ['a unit with a shift', 'usage,unit', ['2000,kBtu', '1000000,Btu'], ['28.00', '19.00'], {}],
  ['a mark after the figure', 'therms', ['20 E', '20 E', '10*'], ['28.00', '28.00', '19.00'], {}],
  ['a second column of usage', 'therms,dth', ['20,', ',1'], ['28.00', '19.00'], {}],
  ['a cancel, and a negative amount', 'therms,billed', ['20,-1.005', '-20,-28'], ['28.00', '-28.00'], {}],
  ['no usage', 'therms,billed', ['10,1', 'some,1', ',1'], ['19.00', null, null], {}],
])('rows with %s need no decimal.js', async (_, titles, cells, totals, options) => {
  const file = lines(`class,from,to,${titles}`, ...cells.map((each) => `R,2022-05-31,2022-06-30,${each}`));
  const { rows } = await rebillRows(await ledgerWith([RATE_CASE]), file, options);
  expect(rows.map(({ total }) => total)).toEqual(totals);
  expect(slowPath).not.toHaveBeenCalled();
});

describe('rows that look alike, and must not share a plan', () => {
  const totalsOf = async (more, rows, options) => {
    const { rows: billed } = await rebillRows(
      await ledgerWith([RATE_CASE, ...more]),
      lines('class,from,to,therms', ...rows),
      options,
    );
    return billed.map(({ total, error }) => total ?? error);
  };

  test('a minimum that is prorated', async () => {
    const more = filing('more', '2022-01-01', [rule('proration', PRORATION), rule('minimum', { amount: '30.00' })]);
    const rows = ['R,2022-03-01,2022-03-11,0', 'R,2022-03-01,2022-03-16,0'];
    expect(await totalsOf([more], rows, { billType: 'opening' })).toEqual(['10.00', '15.00']);
  });

  test('a ten-day bill after one that is exactly a standard month', async () => {
    const more = filing('more', '2022-01-01', [rule('proration', { ...PRORATION, 'month-days': 1 })]);
    const rows = ['R,2022-03-01,2022-03-02,0', 'R,2022-03-01,2022-03-11,0'];
    expect(await totalsOf([more], rows, { billType: 'opening' })).toEqual(['10.00', '100.00']);
  });

  test('periods that are centuries apart, again and again', async () => {
    // The second starts 2^18 days after the first, in a summer.
    const more = filing('more', '2022-01-01', [rule('minimum', { amount: '30.00' }, { months: [12] })]);
    const far = addDays('2022-11-10', 2 ** 18);
    const others = Array.from({ length: 300 }, (_, at) => `R,${addDays('2023-01-01', at)},2024-02-01,0`);
    const rows = ['R,2022-11-10,2022-12-10,0', `R,${far},${addDays(far, 30)},0`];
    expect((await totalsOf([more], [...others, ...rows, ...rows], { allowStale: true })).slice(-4)).toEqual([
      '30.00',
      '10.00',
      '30.00',
      '10.00',
    ]);
  });

  test('periods on either side of the day until which a sheet is known to stand', async () => {
    const more = [
      filing('rider', '2022-01-01', [set('rider', '0.10', { sheet: { number: '9', revision: 1 } })], {
        sheets: [{ number: '9', revision: 1, due: '2022-04-15' }],
      }),
      filing('later', '2023-01-01', [], { sheets: [{ number: '9', revision: 3 }] }),
    ];
    const rows = ['R,2022-03-01,2022-03-31,10', 'R,2022-05-01,2022-05-31,10'];
    expect(await totalsOf(more, rows, { strict: true })).toEqual([
      '20.00',
      expect.stringContaining('Sheet 9 goes from revision 1 to 3'),
    ]);
  });
});
