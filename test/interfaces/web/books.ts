import { filing, RATE_CASE, set } from '../../support/filings';
import { asFile, ledgerWith } from '../../support/ledger';

export const MARKUP = '<script>window.injected = 1</script><img src=x onerror="window.injected = 1">';

const PROPOSAL = filing(
  '26/1 #a',
  '2026-03-01',
  [set('base', '0.56000'), set('commodity', '0.37500', { kind: 'pga-update', reason: MARKUP })],
  {
    issued: '2026-01-05',
    status: 'proposed',
    title: MARKUP,
    dockets: [MARKUP],
    components: { base: { name: MARKUP } },
  },
);

/** More digits than a float has. */
const OTHER_BOOK = filing('1', '2020-01-01', [set('base', '1234567.12345678901234567891', { per: 'day' })], {
  book: 'very-exact-gas',
  classes: { R: { name: 'W'.repeat(120) } },
});

/** Two invented books. `test-gas` has a correction, and a suspended proposal whose texts are markup. */
export async function inventedLedger() {
  const ledger = await ledgerWith([{ ...RATE_CASE, title: 'Mistyped' }, PROPOSAL]);
  await ledger.correct([asFile(RATE_CASE)], { reason: 'The title was wrong.' });
  await ledger.decide({ filing: PROPOSAL.filing, decision: 'suspend', date: '2026-01-10', order: '26-004' });
  await ledger.record([asFile(OTHER_BOOK)]);
  return ledger;
}

export function upload(text: string, name = 'usage.csv') {
  return { name, mimeType: 'text/csv', buffer: Buffer.from(text) };
}

const proposal = (id: string, effective: string, changes: object[], more = {}) =>
  filing(id, effective, changes, { issued: '2022-02-01', status: 'proposed', ...more });

/** R pays 0.90 a therm, and 0.95 from December to March. Each proposal is one that Compare once got wrong. */
export async function proposalsLedger() {
  const ledger = await ledgerWith([
    RATE_CASE,
    filing('winter', '2022-01-01', [set('winter', '0.05000', { months: [12, 1, 2, 3] })]),
    proposal('april', '2026-04-01', [set('base', '0.52000')]),
    proposal('summer', '2022-03-01', [set('storm', '0.05000', { months: [6, 7, 8], until: '2022-08-31' })]),
    proposal('merge', '2023-01-01', [set('base', ['0.30000', '0.05000'], { classes: ['L'], blocks: ['1000'] })]),
    proposal('new', '2023-01-01', [set('base', '0.70000', { classes: ['N'], per: 'therm' })], {
      classes: { N: { name: 'Night storage' } },
    }),
    proposal('refused', '2023-01-01', [set('base', '0.99000')]),
  ]);
  await ledger.decide({ filing: 'refused', decision: 'reject', date: '2022-12-01' });
  return ledger;
}
