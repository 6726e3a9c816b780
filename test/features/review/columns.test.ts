import { RATE_CASE } from '../../support/filings';
import { ledgerWith } from '../../support/ledger';

test('a file with no known title shows its own header and rows', async () => {
  const text = 'Acme export\n\nVon;Bis;Menge\n2022-01-31;2022-02-28;100\n';
  expect(await (await ledgerWith([RATE_CASE])).columns({ text })).toMatchObject({
    columns: ['Von', 'Bis', 'Menge'].map((title) => ({ title, field: null })),
    rows: [['2022-01-31', '2022-02-28', '100']],
  });
});
