import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { readWorkbook, recalculate, rowsOf } from '../exhibits/recalculate';

// With nothing posted, class R's 1,000 customers use 100,000 therms in each month.
const determinants = { text: 'class,therms,customers\nR,1200000,1000' };
const WINTER = { months: [12, 1, 2] };
const SUMMER = { months: [3, 4, 5, 6, 7, 8, 9, 10, 11] };
const MARGINS = { components: { winter: { role: 'margin' }, summer: { role: 'margin' } } };

const seasonal = (changes) => ledgerWith([RATE_CASE, filing('seasons', '2022-01-01', changes, MARGINS)]);
const design = (ledger, effective, charges = {}) => {
  const input = { filing: 'ask', issued: '2022-03-01', effective, increase: '24000', design: { R: charges } };
  return ledger.rateCase({ text: JSON.stringify(input) }, { determinants });
};

/** Twelve real bills of the average customer, in cents. */
async function yearOfBills(ledger, includeProposed) {
  const monthEnd = (at) => new Date(Date.UTC(2023, at, 0)).toISOString().slice(0, 10);
  const ask = (at) => ({ class: 'R', from: monthEnd(at), to: monthEnd(at + 1), therms: '100' });
  const bills = await Promise.all(
    [...Array(12).keys()].map((at) => ledger.bill({ ...ask(at), includeProposed, allowStale: true })),
  );
  return bills.reduce((sum, { total }) => sum + Math.round(total * 100), 0);
}

describe.each(['2022-06-01', '2023-01-01'])('rates that start on %s', (effective) => {
  test.each([
    [
      'each season has a margin component of its own',
      [set('base', '0', { until: '2022-01-31' }), set('winter', '0.80000', WINTER), set('summer', '0.20000', SUMMER)],
      {},
      ['volumetric 0.22000', 'volumetric 0.82000'],
    ],
    [
      'a winter margin is larger than the base that it adds to',
      [set('winter', '0.90000', WINTER)],
      {},
      ['volumetric 0.52000', 'volumetric 1.42000'],
    ],
    [
      // Three bills of 4 more are 12,000, which leaves 0.01 a therm.
      'a charge that is set is billed only in winter',
      [set('base', '5.00', { charge: 'heating', per: 'month', ...WINTER })],
      { heating: '9.00' },
      ['heating 9.00', 'volumetric 0.51000'],
    ],
    [
      // Nine bills of 4 more and three of 4 less are 24,000.
      'a charge that is set had a rate for each season',
      [set('base', '18.00', { charge: 'customer', ...WINTER })],
      { customer: '14.00' },
      ['customer 14.00', 'customer 14.00', 'volumetric 0.50000'],
    ],
  ])('collect the target in a year where %s', async (_, changes, charges, margins) => {
    const ledger = await seasonal(changes);
    const { rates, collected, proposal } = await design(ledger, effective, charges);
    expect([collected, ...rates.map((it) => `${it.charge} ${it.after}`).sort()]).toEqual(['24000.00', ...margins]);
    await ledger.record([proposal], { accept: 'all' });
    expect((await yearOfBills(ledger, true)) - (await yearOfBills(ledger, false))).toBe(2400);
  });
});

test('one rate for the year is refused where the seasons share the margin that would move', async () => {
  const ledger = await seasonal([set('winter', '5.00', { charge: 'customer', ...WINTER })]);
  const { message } = await refusalOf(design(ledger, '2022-06-01', { customer: '12.00' }));
  expect(message).toContain('another move in each season');
});

test("the exhibits count each season's rate for its own months", async () => {
  const ledger = await seasonal([set('winter', '0.40000', WINTER)]);
  const { proposal } = await design(ledger, '2022-06-01');
  const { files, revenue } = await ledger.exhibits({ file: proposal, determinants });
  // 120,000 of customer charges, 0.90 on 1,200,000 therms and 0.40 more on 300,000.
  expect(revenue).toMatchObject({ before: '1320000.00', after: '1344000.00' });
  const book = readWorkbook(Buffer.from(files[2].base64, 'base64'));
  expect(rowsOf(book['Revenue proof']).map((row) => row.slice(1, 6).join('|'))).toContain(
    'Volumetric charge, in Dec-Feb|therm|300000|1.30000|1.32000',
  );
  expect(rowsOf(book['Exhibit B'])[0].slice(0, 4)).toEqual(['R', '840000.00', '100.00', '24000.00']);
  expect(recalculate(book).wrong).toEqual([]);
});
