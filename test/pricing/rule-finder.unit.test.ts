import { addDays, dayNumber, firstOfMonth } from '../../events/values/calendar';
import { Ledger } from '../../src/platform/ledger/ledger';
import { RuleFinder } from '../../src/pricing/fast-path/rule-finder';
import { ScaledUsage } from '../../src/pricing/fast-path/scaled-usage';
import { TariffIndex } from '../../src/pricing/fast-path/tariff-index';
import { termsOf } from '../../src/pricing/request';
import { filing, RATE_CASE, rule, set } from '../support/filings';
import { ledgerWith } from '../support/ledger';

const PRORATION = rule('proration', { 'min-days': 26, 'max-days': 35, 'month-days': 30 });

/** `made` has each plan and refusal that the finder worked out. */
async function finderOf(changes: object[], asked: object = {}) {
  const ledger = await ledgerWith([RATE_CASE, filing('more', '2022-01-01', changes)]);
  const tariff = await ledger.context.get(Ledger).books.tariff({});
  const made = [];
  const keeper = { outcomeOf: (plan) => made.push(plan), reasonOf: ({ message }) => (made.push(message), message) };
  const terms = termsOf(tariff, { class: 'R', from: '', to: '', ...asked });
  const finder = RuleFinder.of(new TariffIndex(tariff, keeper), terms);
  return { made, find: (from, to) => finder.find(dayNumber(from), dayNumber(to), new ScaledUsage()) };
}

test('one plan serves all the periods, whichever rate changes they cross', async () => {
  const monthly = Array.from({ length: 40 }, (_, at) =>
    set('gas', `0.${300 + at}`, { effective: firstOfMonth('2022-01-01', at) }),
  );
  const { made, find } = await finderOf([...monthly, PRORATION, rule('minimum', { amount: '20.00' })], {
    billType: 'opening',
  });
  for (let at = 0; at < 3000; at++) find(addDays('2022-01-01', at % 300), addDays('2023-01-01', at % 701));
  expect(made).toHaveLength(1);
});

test('a lack of rates is worded once for each first day', async () => {
  const { made, find } = await finderOf([]);
  for (let at = 0; at < 200; at++) {
    const from = addDays('2020-01-01', at % 4);
    expect(find(from, addDays('2020-06-01', at))).toContain(`for ${addDays(from, 1)}`);
  }
  expect(made).toHaveLength(4);
});

test('a plan that is prorated by calendar month serves only its own period', async () => {
  const { made, find } = await finderOf([PRORATION], { billType: 'opening', monthEnd: true });
  for (let at = 0; at < 200; at++) find('2022-01-01', addDays('2022-06-01', at % 50));
  expect(made).toHaveLength(51);
});
