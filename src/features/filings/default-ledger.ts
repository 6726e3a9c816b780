import { writeFileSync } from 'node:fs';
import { sha256 } from '../../../events/log/chain';
import { RatebookError } from '../../../events/values/error';
import { flag } from '../../../events/values/forms/inputs';
import { recorder } from '../../../events/values/forms/scalars';
import { Optional } from '../../../events/values/forms/shape';
import { mention, say } from '../../../events/values/wording';
import { Book } from '../../../projections/book';
import { chainCommits } from '../../platform/ledger/chain-commits';
import { Clock } from '../../platform/ledger/clock';
import { Ledger } from '../../platform/ledger/ledger';
import { defaultRecorder } from '../../platform/ledger/recorder';
import { readStart } from '../../platform/given-file';
import { ifAllowed } from '../../platform/permissions';
import type { FilingText } from './filing-text';
import type { Recording } from './recording';
import { shippedBooks, shippedTexts } from './shipped';

export class InitOptions {
  @Optional(flag, 'Add the shipped filings to a ledger that has only books of your own.') readonly shipped?: boolean;
  @Optional(recorder, 'Who records the shipped filings.') readonly by?: string;
}

/** Parsing the shipped filings would slow every command, so a file beside the ledger notes which were last compared. */
const stampPath = (ledger: string): string => `${ledger}.shipped`;
const stamp = (texts: readonly FilingText[]): string => sha256(texts.map(({ text }) => text).join('\0'));

/** A failure to write the stamp is harmless: the next command just compares the filings again. */
function renewStamp(ledger: string, texts: readonly FilingText[]): void {
  ifAllowed(() => writeFileSync(stampPath(ledger), stamp(texts)));
}

/** Makes the default ledger, whole, with the shipped filings. Of several first runs at once, one wins. */
export async function seedDefaultLedger(path: string): Promise<void> {
  const { checkBatch } = await import('./recording');
  const { createWhole } = await import('../../platform/event-log/sqlite/create-whole');
  const texts = shippedTexts();
  const plans = await checkBatch(texts, { as: 'shipped' }, (book) => Promise.resolve(new Book(book)));
  const signature = { recordedAt: new Clock().now(), by: defaultRecorder() };
  const commits = plans.flatMap((plan) => chainCommits(plan.before, plan.commits, signature));
  const created = await createWhole(path, (log) => log.appendAll(commits));
  if (created) renewStamp(path, texts);
}

/**
 * Records the shipped filings that the ledger lacks, and corrects those that have changed. A ledger that has only books
 * of its own gets them only with `shipped`, since a book cannot be taken out again.
 */
export async function recordShipped(ledger: Ledger, { by, shipped }: InitOptions = {}): Promise<Recording> {
  const books = await ledger.books.list();
  if (!shipped && books.length > 0 && !books.some((book) => shippedBooks().includes(book))) {
    const message = say`${ledger.log.name} already has ${books.join(', ')}, and is left as it is. To add ${shippedBooks().join(', ')} to it for good, give ${mention('shipped')}.`;
    throw new RatebookError('own-ledger', message, { field: 'shipped' });
  }
  return (await import('./recording')).recordTexts(ledger, shippedTexts(), { as: 'shipped', by });
}

/** Whether `recordShipped` would change a book that the ledger file at `path` already has. */
export async function lacksShipped({ books }: Ledger, path: string): Promise<boolean> {
  const texts = shippedTexts();
  if (readStart(stampPath(path), 64) === stamp(texts)) return false;
  // With no shipped book in the ledger there is nothing to compare, and so nothing to stamp.
  if (!(await books.list()).some((book) => shippedBooks().includes(book))) return false;
  try {
    const { checkBatch } = await import('./recording');
    const plans = await checkBatch(texts, { as: 'shipped' }, (id) => books.current(id));
    if (plans.some((plan) => plan.before.head.position > 0 && plan.commits.length > 0)) return true;
  } catch (error) {
    if (!(error instanceof RatebookError)) throw error;
    return error.code === 'invalid-filing';
  }
  renewStamp(path, texts);
  return false;
}
