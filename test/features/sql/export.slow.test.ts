import fc from 'fast-check';
import { addDays } from '../../../events/values/calendar';
import { exactSum } from '../../../events/values/figure';
import { Database } from '../../../src/platform/event-log/sqlite/database';
import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, shippedLedger } from '../../support/ledger';
import { scratchPath } from '../../support/scratch';

async function tablesOf(ledger) {
  const path = scratchPath('rates.sqlite');
  await ledger.export(path, { format: 'sqlite' });
  return new Database(path, 'read');
}

const ON = 'valid_from <= ? AND (valid_to IS NULL OR valid_to >= ?)';

async function answered(ledger, question) {
  const { classes = [] } = await ledger.rates(question).catch((error) => (expect(error.code).toBe('no-rates'), {}));
  return classes.flatMap(({ class: code, certainty, charges }) =>
    charges.flatMap(({ charge, per, blocks }) =>
      blocks.map(({ upTo, rate }, at) => [code, charge, per, at + 1, upTo, rate, certainty]),
    ),
  );
}

const stored = (database, day, which) =>
  database.rows('class, charge, per, block, up_to, rate, certainty', `rates WHERE ${ON} AND ${which}`, day, day);

const offset = fc.integer({ min: 0, max: 200 });
const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const dayAt = (days) => addDays('2022-01-01', days);
const anyFiling = fc.record({
  start: offset,
  component: fc.constantFrom('base', 'commodity', 'rider'),
  rate: fc.integer({ min: -999, max: 99_999 }).map((n) => (n / 1e5).toFixed(5)),
  lasts: sometimes(offset),
  dueIn: sometimes(offset),
  basis: fc.constantFrom('filed', 'reported'),
  months: sometimes(fc.constantFrom(['1', '2', '3'], ['3', '4', '5', '6'])),
  when: sometimes(fc.constantFrom({ supply: 'winter' }, { supply: 'annual' }, { supply: 'winter', city: 'avon' })),
});

test('on random books, the table agrees with rates on every day', () =>
  fc.assert(
    fc.asyncProperty(fc.array(anyFiling, { minLength: 2, maxLength: 6 }), async (drafts) => {
      const first = { ...RATE_CASE, changes: [...RATE_CASE.changes, set('rider', '0.00000')] };
      const filings = drafts.map(({ start, component, rate, lasts, dueIn, ...more }, index) => {
        const [until, due] = [lasts, dueIn].map((days) => (days === undefined ? undefined : dayAt(start + days)));
        return filing(`f${index}`, dayAt(start), [set(component, rate, { ...more, until, due })]);
      });
      const ledger = await ledgerWith([first, ...filings]);
      const database = await tablesOf(ledger);
      const winter = `class = 'R' AND coalesce(options ->> 'supply', 'winter') = 'winter' AND coalesce(options ->> 'city', 'avon') = 'avon'`;
      for (const days of [...Array(440).keys(), 3000, 3090]) {
        const on = dayAt(days - 2);
        expect([on, stored(database, on, 'is_default').sort()]).toEqual([on, (await answered(ledger, { on })).sort()]);
        const elected = await answered(ledger, { on, classes: ['R'], options: { supply: 'winter', city: 'avon' } });
        expect([on, stored(database, on, winter).sort()]).toEqual([on, elected.sort()]);
      }
      database.close();
    }),
    { seed: 12, numRuns: 3 },
  ));

test('the shipped book has its printed rate as text, with its components and filings', async () => {
  const database = await tablesOf(await shippedLedger());
  const day = ['2020-11-01', '2020-11-01'];
  const residential = `class = '2' AND charge = 'volumetric' AND is_default AND ${ON}`;
  expect(database.rows('rate, valid_from, certainty', `rates WHERE ${residential}`, ...day)).toEqual([
    ['0.90732', '2020-11-01', 'filed'],
  ]);
  const parts = database.rows('rate', `components WHERE within IS NULL AND ${residential}`, ...day);
  expect(exactSum(parts.flat() as string[]).toFixed()).toBe('0.90732');
  expect(database.value(`SELECT effective FROM filings WHERE filing = '20-17'`)).toBe('2020-11-01');
  database.close();
});

test('each mix has its own rows, each for as long as it stays the same', async () => {
  const classes = { R: { options: { city: ['none', 'avon', 'bay'] } } };
  const fee = (city, rate) => set('fee', rate, { when: { city } });
  const database = await tablesOf(
    await ledgerWith([
      { ...filing('a', '2022-01-01', [set('base', '0.50', { per: 'therm' }), fee('avon', '0.011')]), classes },
      filing('b', '2022-02-01', [fee('bay', '0.02')]),
      filing('c', '2022-03-01', [set('base', '0.49'), fee('avon', '0.021')]),
    ]),
  );
  const rows = (columns, table) =>
    database
      .rows(`options ->> 'city', valid_from, valid_to, ${columns}`, `${table} AND valid_from <= '2022-03-01'`)
      .map((row) => row.with(2, row[2] < '2022-03-01' ? row[2] : 'on').join(' '))
      .sort();
  expect(rows('rate', `rates WHERE class = 'R'`)).toEqual([
    'avon 2022-01-01 on 0.511',
    'bay 2022-01-01 2022-01-31 0.50',
    'bay 2022-02-01 2022-02-28 0.52',
    'bay 2022-03-01 on 0.51',
    'none 2022-01-01 2022-02-28 0.50',
    'none 2022-03-01 on 0.49',
  ]);
  expect(rows('component, rate', `components WHERE options ->> 'city' = 'bay'`)).toEqual([
    'bay 2022-01-01 2022-02-28 base 0.50',
    'bay 2022-02-01 on fee 0.02',
    'bay 2022-03-01 on base 0.49',
  ]);
  database.close();
});

test.each([
  ['8', '3', '11'],
  ['8', '-11', '-3'],
  ['0.50', '-0.5', '0.00'],
  ['0.5', '-0.50001', '-0.00001'],
  ['-1.25', '0.001', '-1.249'],
  ['99999999.999999999', '99999999.999999999', '199999999.999999998'],
  ['0.1', '0.00000000000000000001', '0.10000000000000000001'],
  ['123456789012345.12345', '0.011', '123456789012345.13445'],
  ['0.50', 'unknown', 'unknown'],
])('a shared rate of %s and a fee of %s are %s', async (base, fee, sum) => {
  const classes = { R: { options: { city: ['none', 'avon'] } } };
  const changes = [
    set('base', base, { per: 'therm' }),
    set('base', '9.00', { charge: 'customer', per: 'month' }),
    set('fee', fee, { when: { city: 'avon' }, ...(fee === 'unknown' && { reason: 'Lost' }) }),
  ];
  const database = await tablesOf(await ledgerWith([{ ...filing('a', '2022-01-01', changes), classes }]));
  const rates = database.rows(`options ->> 'city', rate`, `rates WHERE per = 'therm' AND valid_from = '2022-01-01'`);
  expect(Object.fromEntries(rates)).toEqual({ none: base, avon: sum });
  database.close();
});
