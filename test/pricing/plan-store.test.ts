import { addDays, dayNumber } from '../../events/values/calendar';
import { Ledger } from '../../src/platform/ledger/ledger';
import { PlanStore } from '../../src/pricing/fast-path/plan-store';
import { termsOf } from '../../src/pricing/request';
import { filing, RATE_CASE, rule } from '../support/filings';
import { ledgerWith } from '../support/ledger';

const PRORATION = rule('proration', { 'min-days': 26, 'max-days': 35, 'month-days': 30 });

/** `made` has each plan and refusal that the store worked out. */
async function storeOf(changes: object[], asked: object = {}, room?: number) {
  const ledger = await ledgerWith([RATE_CASE, filing('more', '2022-01-01', changes)]);
  const tariff = await ledger.context.get(Ledger).books.tariff({});
  const made = [];
  const keeper = { outcomeOf: (plan) => made.push(plan), reasonOf: ({ message }) => (made.push(message), message) };
  const store = new PlanStore(tariff, keeper, room);
  const kind = { id: 0, terms: termsOf(tariff, { class: 'R', from: '', to: '', ...asked }) };
  return { made, find: (from, to) => store.find(kind, dayNumber(from), dayNumber(to)) };
}

test('one plan serves all the periods that cross the same changes', async () => {
  const { made, find } = await storeOf([PRORATION, rule('minimum', { charges: ['customer'] })], {
    billType: 'opening',
  });
  for (let at = 0; at < 3000; at++) find(addDays('2022-01-01', at % 300), addDays('2023-01-01', Math.floor(at / 300)));
  expect(made).toHaveLength(1);
});

test('a lack of rates is worded once for each first day', async () => {
  const { made, find } = await storeOf([]);
  for (let at = 0; at < 200; at++) {
    const from = addDays('2020-01-01', at % 4);
    expect(find(from, addDays('2020-06-01', at))).toContain(`for ${addDays(from, 1)}`);
  }
  expect(made).toHaveLength(4);
});

test.each([
  [100_000, 50],
  [100, 51],
])('with room for %i lines, 50 periods and the first again take %i plans', async (room, plans) => {
  // A plan that is prorated by calendar month serves no other period.
  const { made, find } = await storeOf([PRORATION], { billType: 'opening', monthEnd: true }, room);
  for (let at = 0; at <= 50; at++) find('2022-01-01', addDays('2022-06-01', at % 50));
  expect(made).toHaveLength(plans);
});
