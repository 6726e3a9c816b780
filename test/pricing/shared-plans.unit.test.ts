import { addDays, dayNumber, firstOfMonth } from '../../events/values/calendar';
import { BooksService } from '../../src/platform/ledger/books.service';
import { BulkQuantities, fillSlot } from '../../src/pricing/bulk/bulk-quantities';
import { PeriodPricer } from '../../src/pricing/bulk/period-pricer';
import { Pricer } from '../../src/pricing/pricer';
import { billTerms } from '../../src/pricing/request';
import { filing, RATE_CASE, rule, set } from '../support/filings';
import { ledgerWith } from '../support/ledger';

const PRORATION = rule('proration', { 'min-days': 26, 'max-days': 35, 'month-days': 30 });

/** `price` gives a total in cents, a refusal, or nothing for a bill that needs the reference arithmetic. */
async function inBulk(changes: object[], asked: object = {}, days?, earlier: object[] = []) {
  const ledger = await ledgerWith([RATE_CASE, ...earlier, filing('more', '2022-01-01', changes)]);
  const tariff = await ledger.context.get(BooksService).tariff({});
  const quantities = new BulkQuantities({});
  const answers = { planned: () => ({ answer: 'priced' }), refused: ({ message }) => message };
  const bulk = Pricer.of(tariff).inBulk<string>(quantities, answers, days);
  const periods = new PeriodPricer(bulk, billTerms(tariff, { class: 'R', from: '', to: '', ...asked }));
  const price = (from, to, therms = '10') => {
    fillSlot(quantities.slot('therms'), [therms]);
    const answer = periods.price(dayNumber(from), dayNumber(to));
    return answer === 'priced' ? bulk.results[0] : answer;
  };
  return { bulk, price };
}

test('one plan serves all the periods, whichever rate changes they cross', async () => {
  const monthly = Array.from({ length: 40 }, (_, at) =>
    set('gas', `0.${300 + at}`, { effective: firstOfMonth('2022-01-01', at) }),
  );
  const { bulk, price } = await inBulk([...monthly, PRORATION, rule('minimum', { amount: '20.00' })], {
    billType: 'opening',
  });
  for (let at = 0; at < 3000; at++) price(addDays('2022-01-01', at % 300), addDays('2023-01-01', at % 701));
  expect(bulk.plansMade).toBe(1);
});

test('bills that are prorated by calendar month have one plan within a month, and one across two', async () => {
  const { bulk, price } = await inBulk([PRORATION], { billType: 'opening', monthEnd: true });
  for (let at = 0; at < 100; at++) price(addDays('2022-01-01', at), addDays('2022-01-11', at));
  // 9.00, and 10.00 × (7/28 + 3/31).
  expect([price('2022-02-21', '2022-03-03'), bulk.plansMade]).toEqual([1247, 2]);
});

test.each([
  ['no rates', [], '2020-01-01', 'has no rates on record for 2020-01-0', 4],
  ['a stale rate', [set('gas', '0.1', { due: '2022-01-31' })], '2022-03-01', 'due after 2022-01-31 for gas', 1],
  ['no demand', [set('base', '1', { charge: 'peak', per: 'mddv' })], '2022-03-01', 'is billed on the MDDV', 2],
])('the refusal for %s is not worded again for each period', async (_, changes, first, message, plans) => {
  const { bulk, price } = await inBulk(changes);
  for (let at = 0; at < 40; at++)
    expect(price(addDays(first, at % 4), addDays(first, 28 + (at >> 2)))).toContain(message);
  expect(bulk.plansMade).toBe(plans);
});

test('an amount of exactly half a cent is proved, and one that is only very near is not guessed', async () => {
  const { price } = await inBulk([set('gas', '0.105')]);
  // 10.00 + 1.005, which a double holds as 1.00499…
  expect(price('2022-03-01', '2022-03-31', '1')).toBe(1101);
  expect(price('2022-03-01', '2022-03-31', '0.99999999999999999999')).toBeUndefined();
  expect(price('2022-03-01', '2022-03-31', '0.9999999999')).toBe(1100);
});

test('an index of some days prices their bills, and leaves any other to the reference', async () => {
  const monthly = [1, 2, 3, 4, 5, 6].map((at) => set('gas', `0.${at}`, { effective: `2022-0${at}-01` }));
  const { price } = await inBulk(monthly, {}, { first: dayNumber('2022-03-10'), last: dayNumber('2022-04-30') });
  // 19.00, and 10 therms at 0.30 in March and 0.40 in April.
  expect(price('2022-03-15', '2022-03-31')).toBe(2200);
  expect(price('2022-03-21', '2022-04-10')).toBe(2250);
  expect([price('2022-03-05', '2022-03-25'), price('2022-04-15', '2022-05-05')]).toEqual([undefined, undefined]);
});

test('a rate keeps the decimals of the proposal that it was worked from, though that does not count', async () => {
  const proposal = filing('ask', '2022-02-01', [set('base', '0.555555')], { status: 'proposed' });
  const moved = set('base', '0.60', { effective: '2022-03-01', moves: 'ask' });
  const { price } = await inBulk([moved], {}, undefined, [proposal]);
  // 10.00 + 10,000 × (0.50 + 0.60 − 0.555555 + 0.40).
  expect(price('2022-04-01', '2022-05-01', '10000')).toBe(945445);
});
