import fc from 'fast-check';
import { ledgerWith } from '../../support/ledger';
import { caseFile, draftIn, withColumn } from './support';

const GIVEN = { book: 'g', class: 'R' };
const SHEET = 'Effective January 1, 2025\nCustomer Charge: $10.00 per month\nDelivery Charge: $0.50 per therm\n';

describe('nothing that is not understood changes a bill in silence', () => {
  const FILES = [
    `${SHEET}Gas Cost:\nFirst 40 therms $0.30\nOver 40 therms $0.20\nStorm Rider: 2.5 cents per therm\nCity Tax: 3%`,
    'Effective January 1, 2025\nBase Rate\tCommodity\tTotal\nVolumetric Charge (per therm): $0.50 $0.40 $0.90\nMinimum Charge: $99.00',
    'Effective January 1, 2025\nSummer Winter\nDelivery Charge per therm $0.70 $0.50\nSummer is April to November. Winter is December to March.',
    'class,charge,per,up_to,effective,delivery,gas cost\nR,customer,month,,2025-01-01,12,\nR,usage,therm,50,,0.4,0.3\nR,usage,therm,,,0.2,0.3\n',
    'rate,season,unit,Feb 2025\nCustomer charge,,per month,10\nDelivery,Nov-Mar,per therm,0.5\nDelivery,Apr-Oct,per therm,0.3\nGas supply,,cents per therm,40\nSupply tax,,percent,5\n',
    ...['all-other-places.csv', 'blocks-and-supply.csv', 'transport-tax-base.csv'].map(caseFile),
  ];
  const word = fc.stringMatching(/^[zq][aeiou][bdfgkl][aeiou]{1,2}[xz]$/);

  async function expectSameOrRefused(ledger, text: string, changed: string) {
    const billsFrom = async (file: string) => {
      const { bills, notes } = await draftIn(ledger, file, GIVEN);
      // A column of words that is no longer known becomes an option, which a bill must name.
      return notes.some((note) => /must name its \S*season/.test(note)) ? [] : bills;
    };
    const before = await billsFrom(text);
    const after = await billsFrom(changed).catch((error) => (error.code ? [] : Promise.reject(error)));
    // A strange word in an option's value renames it.
    const isSame = ({ options, total }) => {
      const alike = before.filter((bill) => JSON.stringify(bill.options) === JSON.stringify(options));
      return (alike.length > 0 ? alike : before).some((bill) => bill.total === total);
    };
    expect(before[0].total).toMatch(/^\d/);
    expect([changed, after.filter((bill) => bill.total !== null && !isSame(bill))]).toEqual([changed, []]);
  }

  test.each(FILES)('a strange word beside any word of %j', async (text) => {
    const ledger = await ledgerWith();
    const words = [...text.matchAll(/[A-Za-z][A-Za-z_]+/g)];
    const strange = fc.sample(word, { seed: 25, numRuns: words.length });
    for (const [at, { 0: found, index }] of words.entries()) {
      for (const added of [`${strange[at]} ${found}`, `${found} ${strange[at]}`])
        await expectSameOrRefused(ledger, text, text.slice(0, index) + added + text.slice(index + found.length));
    }
  });

  test('a strange column of figures in any table', async () => {
    const ledger = await ledgerWith();
    const figures = fc.array(fc.stringMatching(/^[1-9]?\d(\.\d{1,4})?$/), { minLength: 6, maxLength: 6 });
    const unit = fc.constantFrom('', ' ($/therm)', ' per month', ' (%)');
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...FILES.slice(3)), word, unit, figures, (text, title, per, cells) =>
        expectSameOrRefused(ledger, text, withColumn(text, title + per, ...cells)),
      ),
      { seed: 25, numRuns: 60 },
    );
  });
});
