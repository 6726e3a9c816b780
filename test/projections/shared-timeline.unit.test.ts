import { dayNumber } from '../../events/values/calendar';
import { Database } from '../../src/platform/event-log/sqlite/database';
import { BooksService } from '../../src/platform/ledger/books.service';
import { CentsPricer } from '../../src/pricing/bulk/cents-pricer';
import { billTerms } from '../../src/pricing/request';
import { filing, RATE_CASE, rule, set } from '../support/filings';
import { ledgerWith } from '../support/ledger';
import { scratchPath } from '../support/scratch';

const byClass = (component: string, rates: object, more = {}) =>
  set(component, undefined, { classes: undefined, rates, ...more });

const FIRST = filing(
  'first',
  '2022-01-01',
  [
    byClass('base', { A: '0.50', B: '0.60', C: '0.70' }, { per: 'therm' }),
    byClass('gas', { A: '0.10', B: '0.20', C: '0.30' }),
  ],
  { classes: { A: {}, B: {}, C: {} } },
);
const NEXT = filing('next', '2022-02-01', [byClass('gas', { A: '0.10', B: '0.25', C: 'unknown' }, { reason: 'Lost' })]);

test('classes share a timeline until a change treats one of them in another way', async () => {
  const timelines = async (filings) => {
    const book = await (await ledgerWith(filings)).context.get(BooksService).current('test-gas');
    return [...new Set(book.timeline.classes.values())].map(({ codes }) => codes.join());
  };
  expect(await timelines([FIRST])).toEqual(['A,B,C']);
  expect(await timelines([FIRST, NEXT])).toEqual(['A,B', 'C']);
});

test('each class that shares a timeline has its own figures, and no change where they stay', async () => {
  const ledger = await ledgerWith([FIRST, NEXT]);
  const brief = (change) => [change.class, change.before, change.after];
  expect((await ledger.changes({ from: '2022-02-01' })).changes.map(brief)).toEqual([
    ['B', '0.20', '0.25'],
    ['C', '0.30', 'unknown'],
  ]);
  const { steps } = await ledger.replay({ steps: true });
  expect(steps[1].changes.map((change) => [...brief(change), change.otherwise])).toEqual([
    ['B', '0.80', '0.85', '0.80'],
    ['C', '1.00', 'unknown', '1.00'],
  ]);
});

test('the SQL export joins the rows of each class by its own figures', async () => {
  const twice = { ...FIRST, changes: [...FIRST.changes, { ...NEXT.changes[0], effective: '2022-02-01' }] };
  for (const filings of [[FIRST, NEXT], [twice]]) {
    const path = scratchPath('rates.sqlite');
    await (await ledgerWith(filings)).export(path, { format: 'sqlite' });
    const database = new Database(path, 'read');
    const rows = (table) =>
      database.rows('class, valid_from, rate', `${table} AND class < 'C' AND valid_from < '2023'`).map(String);
    expect(rows('rates WHERE 1').sort()).toEqual(['A,2022-01-01,0.60', 'B,2022-01-01,0.80', 'B,2022-02-01,0.85']);
    expect(rows(`components WHERE component = 'gas'`).sort()).toEqual([
      'A,2022-01-01,0.10',
      ...(filings.length > 1 ? ['A,2022-02-01,0.10'] : []),
      'B,2022-01-01,0.20',
      'B,2022-02-01,0.25',
    ]);
    database.close();
  }
});

test('a filing that changes only a default option shows the rates that this moves', async () => {
  const winter = filing('winter', '2022-02-01', [set('commodity', '0.45000', { when: { supply: 'winter' } })]);
  const classes = { R: { options: { supply: ['winter', 'annual'] } } };
  const ledger = await ledgerWith([RATE_CASE, winter, filing('default', '2022-06-01', [], { classes })]);
  const { steps } = await ledger.replay({ steps: true });
  expect(steps[2].changes).toMatchObject([
    { class: 'R', on: '2022-06-01', options: {}, before: '0.90000', after: '0.95000', otherwise: '0.90000' },
  ]);
});

test('a view still gives each class its own bills once a later filing has parted their timeline', async () => {
  const fee = rule('surcharge', { name: 'Fee', percent: '10', components: ['gas'] });
  const ledger = await ledgerWith([{ ...FIRST, changes: [...FIRST.changes, fee] }]);
  const tariff = await ledger.context.get(BooksService).tariff({});
  const pricer = new CentsPricer(tariff, {}, { planned: () => ({ answer: true }), refused: () => false });
  const [from, to] = ['2022-03-01', '2022-04-01'];
  const metering = { from: dayNumber(from), to: dayNumber(to), therms: '100', quantities: {} };
  const total = (code) =>
    pricer.price(pricer.onTerms(billTerms(tariff, { class: code, from, to })), metering, undefined) && pricer.cents;
  // 100 therms at the whole rate, and a tenth of the gas in it.
  expect(total('B')).toBe(8200);
  await ledger.record(
    [filing('apart', '2022-02-01', [byClass('gas', { A: '0.15', C: 'unknown' }, { reason: 'Lost' })])],
    { accept: 'all' },
  );
  await ledger.rates({ on: '2022-03-01' });
  expect(tariff.book.timeline.classes.get('B')?.codes).toEqual(['B']);
  expect(['A', 'B', 'C'].map(total)).toEqual([6100, 8200, 10300]);
});
