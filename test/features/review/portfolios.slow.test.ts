import fc from 'fast-check';
import { addDays } from '../../../events/values/calendar';
import { filing, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';
import { lines } from '../rebill/support';
import { BOOK, centsOf, money, period, taxed } from './support';

// Each class has an option that the file never states. L pays for its pipeline by the therm or by the MDDV.
const OPTIONS = filing('options', '2022-01-01', [
  set('base', '0.11000', { charge: 'pipeline', per: 'therm', classes: ['L'], when: { pipeline: 'volumetric' } }),
  set('base', '1.47000', { charge: 'demand', per: 'mddv', classes: ['L'], when: { pipeline: 'peak' } }),
  set('base', '3.10', { charge: 'city', per: 'month', when: { city: 'avon' } }),
]);

function tariffCents({ code, size }, therms: number, isElected: boolean): number {
  const option = code === 'R' ? 310 * Number(isElected) : isElected ? 147 * (size / 25) : 11 * therms;
  return centsOf(code, therms) + option;
}

/** From a quarter of a dollar to $25,000, as often in each power of ten. */
const anySize = fc.integer({ min: 0, max: 500 }).map((step) => Math.round(25 * 10 ** (step / 100)));

const site = fc.record({
  code: fc.constantFrom('R', 'L'),
  isElected: fc.boolean(),
  size: fc.constantFrom(50, 200, 2000, 20_000),
  percents: fc.array(
    fc.integer({ min: 5, max: 370 }).map((it) => it / 100),
    { maxLength: 2 },
  ),
  swings: fc.uniqueArray(fc.integer({ min: 60, max: 160 }), { minLength: 8, maxLength: 30 }),
  plant: fc.record({ at: fc.nat(7), kind: fc.constantFrom('none', 'over', 'under', 'option'), cents: anySize }),
  second: fc.option(fc.record({ at: fc.nat(7), cents: anySize })),
  copy: fc.option(fc.record({ at: fc.nat(7), days: fc.integer({ min: -2, max: 2 }), more: fc.constantFrom(0, 3) })),
});

function billsOf(it, name: string, isTaxInside: boolean) {
  const withTax = (cents: number) => taxed(cents, ...(isTaxInside ? it.percents : []));
  const row = (dates, therms, cents) => `${name},${it.code},${dates},${therms},${it.size / 25},${money(cents)}`;
  const bills = it.swings.map((swing, at) => {
    const therms = Math.round((it.size * swing) / 100);
    const due = withTax(tariffCents(it, therms, it.isElected));
    const planted = {
      over: it.plant.cents,
      under: -Math.min(it.plant.cents, due - 100),
      option: withTax(tariffCents(it, therms, !it.isElected)) - due,
      none: 0,
    };
    const extra = at === it.plant.at ? planted[it.plant.kind] : at === it.second?.at ? it.second.cents : 0;
    const code = extra > 0 ? 'over-billed' : 'under-billed';
    return { text: row(period(at), therms, due + extra), therms, extra, code };
  });
  if (!it.copy) return bills;
  const [from, to] = period(it.copy.at).split(',');
  const therms = bills[it.copy.at].therms + it.copy.more;
  const extra = withTax(tariffCents(it, therms, it.isElected));
  return [...bills, { text: row(`${addDays(from, it.copy.days)},${to}`, therms, extra), extra, code: 'duplicate' }];
}

test.each([
  ['Amount', 15],
  ['Amount', 16],
  ['Gas Charges', 17],
])(
  'each plant in a generated portfolio is found at its amount, and no clean bill is accused: %s, seed %i',
  async (title, seed) => {
    const sites = fc.sample(site, { seed, numRuns: 300, unbiased: true });
    const all = sites.flatMap((it, number) => billsOf(it, `s${number}`, title === 'Amount'));
    const file = lines(`account,class,from,to,therms,mddv,${title}`, ...all.map(({ text }) => text));
    const { accounts } = await (await ledgerWith([...BOOK, OPTIONS])).review(Buffer.from(file));

    expect(accounts.flatMap(({ name, unjudged }) => unjudged.map((doubt) => ({ name, ...doubt })))).toEqual([]);
    const found = accounts.flatMap(({ findings }) => findings).sort((a, b) => a.line - b.line);
    const planted = all.flatMap(({ code, extra }, at) => (extra === 0 ? [] : [{ code, line: at + 2, extra }]));
    expect(found.map(({ code, line }) => `${line} ${code}`)).toEqual(
      planted.map(({ code, line }) => `${line} ${code}`),
    );
    // Two taxes that are each rounded may differ from their sum by a cent, and the markup is known only so well.
    const margin = title === 'Amount' ? 2.5 : 0.5;
    expect(found.filter(({ amount }, at) => Math.abs(100 * Number(amount) - planted[at].extra) > margin)).toEqual([]);
  },
);
