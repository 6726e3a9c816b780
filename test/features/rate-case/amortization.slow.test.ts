import fc from 'fast-check';
import { filing, rule } from '../../support/filings';
import { benchWith, csv } from './support';

const json = (inputs) => ({ name: 'pga.json', text: JSON.stringify(inputs) });
const BLOCKS = ['R,1', 'L,1', 'L,2', 'L,3'];

const books = fc.record({
  therms: fc.array(fc.integer({ min: 1000, max: 1e7 }), { minLength: 4, maxLength: 4 }),
  // Each class has a shape of its own.
  shapes: fc.array(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 12, maxLength: 12 }), {
    minLength: 2,
    maxLength: 2,
  }),
  balances: fc.array(
    fc.record({ dollars: fc.integer({ min: 1e3, max: 1e7 }), interest: fc.nat(12), average: fc.boolean() }),
    { minLength: 1, maxLength: 2 },
  ),
  sign: fc.constantFrom(1, -1),
  months: fc.integer({ min: 1, max: 40 }),
  day: fc.constantFrom(1, 1, 16),
  method: fc.constantFrom('equal-cent', 'equal-margin', 'equal-revenue'),
  percent: fc.constantFrom(0, 2.784),
});

/** In floats, day by day, from nothing but the rates and the last day that the filing's text gives. */
function closing(balance, { interest, average }, revenueOn, first, last) {
  let collected = 0;
  for (const day = new Date(first); day <= last; day.setUTCDate(day.getUTCDate() + 1)) {
    const days = new Date(Date.UTC(day.getUTCFullYear(), day.getUTCMonth() + 1, 0)).getUTCDate();
    collected += revenueOn(day.getUTCMonth()) / days;
    if (day.getUTCDate() < days && day < last) continue;
    balance += ((balance - (average ? collected / 2 : 0)) * interest) / 1200 - collected;
    collected = 0;
  }
  return balance;
}

test('on random books, each amortization ends at zero to within the rounding of its rates', async () => {
  const property = fc.asyncProperty(books, async ({ therms, shapes, balances, sign, months, day, method, percent }) => {
    const effective = `2023-01-${String(day).padStart(2, '0')}`;
    const accounts = balances.map(({ dollars, interest, average }, at) => {
      const terms = { name: 'Costs', component: 'costs', balance: `${sign * dollars}`, interest: `${interest}` };
      return rule('account', { ...terms, 'interest-on': average ? 'average' : 'opening' }, { id: `a${at}` });
    });
    const ledger = await benchWith(filing('open', effective, accounts));
    const usage = (block, month) => therms[block] * shapes[Math.min(block, 1)][month];
    const posted = shapes[0].flatMap((_, month) =>
      BLOCKS.map((row, block) => `2022-${String(month + 1).padStart(2, '0')},${row},${usage(block, month)}`),
    );
    await ledger.post([{ text: ['month,class,block,therms', ...posted].join('\n') }]);
    const yearly = (block) => shapes[0].reduce((sum, _, month) => sum + usage(block, month), 0);
    const determinants = csv(...BLOCKS.map((row, block) => `${row},${yearly(block)},9`));
    const amortize = balances.map((_, at) => ({ account: `a${at}`, years: (months / 12).toFixed(4), method }));
    const input = {
      filing: 'p',
      issued: effective,
      effective,
      decimals: 8,
      'revenue-sensitive': `${percent}`,
      amortize,
    };
    const { rates, proofs, proposal } = await ledger.pga(json(input), { determinants });

    const rate = (block) => {
      const after = [rates.find((it) => it.class === BLOCKS[block][0]).after].flat();
      return Number(after[block - 1] ?? after[0]);
    };
    const [first, last] = [new Date(effective), new Date(/until: (\S+)/.exec(proposal.text)[1])];
    expect(last).toEqual(new Date(Date.UTC(2023, months, day - 1)));
    const portions = [...proposal.text.matchAll(/portion: (\S+)/g)].map(([, portion]) => Number(portion) / 100);
    balances.forEach((terms, at) => {
      const revenue = (price) => (month) =>
        BLOCKS.reduce((sum, _, block) => sum + usage(block, month) * price(block), 0) *
        (portions[at] ?? 1) *
        (1 - percent / 100);
      const left = closing(sign * terms.dollars, terms, revenue(rate), first, last);
      const rounding =
        -closing(
          0,
          terms,
          revenue(() => 5e-9),
          first,
          last,
        ) + 0.01;
      expect(Math.abs(left)).toBeLessThanOrEqual(rounding);
      expect(Math.abs(left - proofs[at].closing)).toBeLessThan(0.04 * (months + 1));
    });
  });
  await fc.assert(property, { seed: 24, numRuns: 25 });
}, 120_000);
