import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ratebook } from '../../support/cli';
import { linesOfDocx } from '../../support/docx';
import { ledgerWith, refusalOf } from '../../support/ledger';
import { scratchFile, scratchPath } from '../../support/scratch';
import { BOOK, period } from './support';

/** Each account is billed $110.00 for $100.00. */
const bills = (...accounts: string[]) =>
  scratchFile(
    'bills.csv',
    ['account,class,from,to,therms,gas charges', ...accounts.map((name) => `${name},R,${period(0)},100,110`)].join(
      '\n',
    ),
  );

test('an edited letter is replaced, and an obsolete one removed, only by force', async () => {
  const [ledger, claims] = [await ledgerWith(BOOK), scratchPath('claims')];
  await ledger.review(bills('a', 'b'), { claims });
  for (const name of ['claim-a.docx', 'cover-letter.docx']) writeFileSync(join(claims, name), 'my own words');
  expect(await refusalOf(ledger.review(bills('a', 'b'), { claims }))).toMatchObject({ code: 'output-exists' });
  const command = ['review', bills('c'), '--claims', claims, '--ledger', ledger.path];
  expect(await ratebook(command)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/claim-b\.docx of an earlier run.*--force/),
  });
  expect(readdirSync(claims)).toEqual(['claim-a.docx', 'claim-b.docx', 'cover-letter.docx']);
  expect(readFileSync(join(claims, 'claim-a.docx'), 'utf8')).toBe('my own words');

  await ledger.review(bills('a'), { claims, force: true });
  expect(readdirSync(claims)).toEqual(['claim-a.docx', 'cover-letter.docx']);
  expect(linesOfDocx(readFileSync(join(claims, 'claim-a.docx'))).join('\n')).toContain('refund or credit $10.00');
});

test('an archive of claims is replaced only by force', async () => {
  const [ledger, claims] = [await ledgerWith(BOOK), scratchFile('claims.zip', 'earlier')];
  expect((await refusalOf(ledger.review(bills('a'), { claims }))).code).toBe('output-exists');
  await ledger.review(bills('a'), { claims, force: true });
  expect(readFileSync(claims, 'latin1')).toContain('claim-a.docx');
});
