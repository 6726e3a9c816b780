import fc from 'fast-check';
import { filing, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

// Rates are whole hundred-thousandths and money is in the same unit, so the check is in BigInt and shares no code.
const RATE = 100_000n;
const written = (units: number, decimals: number) => (units / 10 ** decimals).toFixed(decimals);
const units = (figure: string) => BigInt(Math.round(Number(figure) * 1e5));

const block = fc.record({
  rate: fc.integer({ min: 20_000, max: 90_000 }),
  therms: fc.integer({ min: 100_000, max: 9_000_000 }),
});
const rateClass = fc.record({
  blocks: fc.array(block, { minLength: 1, maxLength: 4 }),
  customers: fc.integer({ min: 1, max: 100 }),
  fixed: fc.integer({ min: 500, max: 2000 }),
  newFixed: fc.option(fc.integer({ min: 500, max: 2500 })),
  percent: fc.option(fc.integer({ min: 0, max: 5 })),
  even: fc.boolean(),
  // A margin that is added from December to February, which is a quarter of the year's usage.
  winter: fc.option(fc.integer({ min: 1, max: 25_000 }).map((quarter) => 4 * quarter)),
});

test('on random books, the recorded rates collect each target to within their rounding', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(rateClass, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 6, max: 25 }),
      async (drawn, rise) => {
        const all = drawn.map((each, at) => ({ ...each, code: `C${at}`, percent: at === 0 ? null : each.percent }));
        const changes = all.flatMap(({ code, blocks, fixed, winter }) => [
          ...(winter ? [set('winter', written(winter, 5), { classes: [code], months: [12, 1, 2] })] : []),
          set('base', written(fixed, 2), { classes: [code], charge: 'customer', per: 'month' }),
          set(
            'base',
            blocks.map(({ rate }) => written(rate, 5)),
            { classes: [code], per: 'therm', blocks: blocks.slice(1).map((_, at) => `${at + 1}000`) },
          ),
        ]);
        const header = {
          classes: Object.fromEntries(all.map(({ code }) => [code, {}])),
          components: { base: { role: 'margin' }, winter: { role: 'margin' } },
        };
        const ledger = await ledgerWith([filing('start', '2022-01-01', changes, header)]);
        const revenue = ({ blocks, customers }, fixed: bigint, rates: bigint[]) =>
          blocks.reduce((sum, { therms }, at) => sum + BigInt(therms) * rates[at], 12n * BigInt(customers) * fixed);
        const margin = (each) =>
          revenue(
            each,
            BigInt(each.fixed) * 1000n,
            each.blocks.map(({ rate }) => BigInt(rate + each.winter / 4)),
          );
        const total = (some, amount = margin) => some.reduce((sum, each) => sum + amount(each), 0n);
        const increase = (total(all) * BigInt(rise)) / 100n / RATE;
        const [named, rest] = [
          all.filter(({ percent }) => percent !== null),
          all.filter(({ percent }) => percent === null),
        ];
        const byPercent = (each) => (margin(each) * BigInt(each.percent)) / 100n;
        const target = (each) =>
          each.percent === null
            ? ((increase * RATE - total(named, byPercent)) * margin(each)) / total(rest)
            : byPercent(each);

        const input = {
          ...{ filing: 'case', issued: '2022-03-01', effective: '2022-06-01', increase: String(increase) },
          spread: [...named.map(({ code, percent }) => ({ classes: [code], percent })), { rest: 'equal-margin' }],
          design: Object.fromEntries(
            all.map(({ code, newFixed, even }) => [
              code,
              { ...(newFixed && { customer: written(newFixed, 2) }), ...(even && { blocks: 'equal-cent' }) },
            ]),
          ),
        };
        const rows = all.flatMap(({ code, blocks, customers }) =>
          blocks.map(({ therms }, at) => `${code},${at + 1},${therms},${customers}`),
        );
        const determinants = { text: ['class,block,therms,customers', ...rows].join('\n') };
        const { proposal } = await ledger.rateCase({ text: JSON.stringify(input) }, { determinants });
        await ledger.record([proposal], { accept: 'all' });
        const seasons = await Promise.all(
          ['2022-06-01', '2023-01-01'].map((on) => ledger.rates({ on, includeProposed: true })),
        );
        for (const each of all) {
          const [[[fixed], summer], [, winter]] = seasons.map(({ classes }) =>
            classes
              .find((it) => it.class === each.code)
              .charges.map(({ blocks }) => blocks.map(({ rate }) => units(rate))),
          );
          const year = (3n * revenue(each, fixed, summer) + revenue(each, fixed, winter)) / 4n;
          const miss = year - margin(each) - target(each);
          // Half of a rate's last digit on each therm, and a few cents on the target.
          const rounding = each.blocks.reduce((sum, { therms }) => sum + BigInt(therms), 0n) / 2n + 5000n;
          expect(miss <= rounding && -miss <= rounding).toBe(true);
          expect(fixed).toBe(BigInt(each.newFixed ?? each.fixed) * 1000n);
        }
      },
    ),
    { seed: 24, numRuns: 25 },
  ));
