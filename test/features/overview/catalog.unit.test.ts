import { filing, RATE_CASE, set } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

test("the catalog names what counts, and a proposal's names only on request", async () => {
  const more = { status: 'proposed', components: { fee: { name: 'Regulatory fee' } } };
  const ledger = await ledgerWith([RATE_CASE, filing('next', '2023-01-01', [set('fee', '0.01000')], more)]);
  const { classes, components } = await ledger.catalog();
  expect(classes.map(({ name }) => name)).toEqual(['Large volume', 'Residential']);
  expect(components.map(({ component }) => component)).toEqual(['base', 'commodity']);
  expect((await ledger.catalog({ includeProposed: true })).components.at(-1)).toEqual({
    component: 'fee',
    name: 'Regulatory fee',
    role: 'adjustment',
  });
});
