import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Zip, ZipPassThrough } from 'fflate';
import { RatebookError } from '../../../events/values/error';
import { mention, say } from '../../../events/values/wording';
import { docxOf } from '../../platform/docx/write-docx';
import type { Pace } from '../../platform/pace';
import { accessError } from '../../platform/file-error';
import { type Destination, writeWhole } from '../../platform/output';
import { ClaimPaper, type Letterhead } from './claim-paper';
import { REVIEW_LIMITS } from './limits';
import type { Claim } from './portfolio';

export function checkClaims(claims: readonly Claim[]): void {
  if (claims.length <= REVIEW_LIMITS.claims) return;
  const message = say`${claims.length} accounts are owed money, and the limit is ${REVIEW_LIMITS.claims} claims at once. Split the file, or give ${mention('account')}.`;
  throw new RatebookError('too-large', message, { field: 'claims' });
}

/** Into a folder; or into a zip archive, for a stream or a name that ends in `.zip`. */
export async function writeClaims(
  claims: readonly Claim[],
  to: Destination,
  head: Letterhead,
  pace: Pace,
): Promise<void> {
  async function each(put: (file: string, bytes: Buffer) => Promise<void>): Promise<void> {
    for (const claim of claims) {
      await put(claim.file, await docxOf(new ClaimPaper(head).of(claim)));
      await pace.rest();
    }
  }
  if (typeof to === 'string' && !/\.zip$/i.test(to)) {
    try {
      mkdirSync(to, { recursive: true });
    } catch (error) {
      throw accessError('write', to, error);
    }
    return each((file, bytes) => writeWhole(join(to, file), async (write) => write(bytes)));
  }
  await writeWhole(to, async (write) => {
    const packed: Uint8Array[] = [];
    const zip = new Zip((error, bytes) => {
      if (error) throw error;
      packed.push(bytes);
    });
    await each(async (file, bytes) => {
      const part = new ZipPassThrough(file);
      zip.add(part);
      part.push(bytes, true);
      await write(Buffer.concat(packed.splice(0)));
    });
    zip.end();
    await write(Buffer.concat(packed));
  });
}
