import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync, zipSync } from 'fflate';
import { RatebookError } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { type Destination, filesIn, writeEditable, writeWhole } from '../../platform/output';
import type { Pace } from '../../platform/pace';
import { writeDocx } from '../../reports/docx/write-docx';
import { claimLetter, type Letterhead } from './claim-letter';
import type { ReviewedAccount } from './review-account';

const MOST_CLAIMS = 2000;
const PROPERTIES = 'docProps/core.xml';

/** A letter is known by the title in its properties, which Word keeps. The folder's other documents are the user's. */
function isLetter(path: string): boolean {
  try {
    const properties = unzipSync(readFileSync(path), { filter: ({ name }) => name === PROPERTIES })[PROPERTIES];
    return properties !== undefined && /<dc:title>Claim for (our )?account\b/.test(strFromU8(properties));
  } catch {
    return false;
  }
}

/** Into a folder; or into a zip archive, for a stream or a name that ends in `.zip`. */
export async function writeClaims(
  reviewed: readonly ReviewedAccount[],
  to: Destination,
  head: Letterhead,
  pace: Pace,
  force: boolean | undefined,
): Promise<void> {
  const claims = reviewed.filter(({ review }) => review.claim !== null);
  if (claims.length > MOST_CLAIMS) {
    const message = say`${claims.length} accounts are owed money, and the limit is ${MOST_CLAIMS} claims at once. Split the file, or give ${mention('account')}.`;
    throw new RatebookError('too-large', message, { field: 'claims' });
  }
  const letters = new Map<string, Buffer>();
  for (const account of claims) {
    letters.set(account.review.claim ?? '', await writeDocx(claimLetter(account, head)));
    await pace.rest();
  }
  if (typeof to === 'string' && !/\.zip$/i.test(to)) {
    const files = [...letters].map(([name, content]) => ({ path: join(to, name), content }));
    return writeEditable(files, { force, earlier: filesIn(to, /\.docx$/i).filter(isLetter) });
  }
  const content = zipSync(Object.fromEntries(letters), { level: 0 });
  if (typeof to === 'string') return writeEditable([{ path: to, content }], { force });
  return writeWhole(to, async (write) => write(content));
}
