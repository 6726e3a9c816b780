import { readFileSync, writeFileSync } from 'node:fs';
import { EMPTY_HEAD, sha256 } from '../../../events/log/chain';
import { foldBook } from '../../../projections/book';
import { appendCommit } from '../../platform/ledger/append';
import { Clock } from '../../platform/ledger/clock';
import type { FilingText } from './filing-text';
import { shippedTexts } from './shipped';

/** Parsing the shipped filings would slow every command, so a file beside the ledger notes which were last compared. */
export class ShippedStamp {
  private readonly path: string;
  private readonly stamp: string;

  constructor(ledger: string, texts: readonly FilingText[]) {
    this.path = `${ledger}.shipped`;
    this.stamp = sha256(texts.map(({ text }) => text).join('\0'));
  }

  isCurrent(): boolean {
    try {
      return readFileSync(this.path, 'utf8') === this.stamp;
    } catch {
      return false;
    }
  }

  renew(): void {
    try {
      writeFileSync(this.path, this.stamp);
    } catch {
      // Without the stamp, the next command only compares again.
    }
  }
}

/** Makes the default ledger, whole, with the shipped filings. Of several first runs at once, one wins. */
export async function seedDefaultLedger(path: string): Promise<void> {
  const [{ checkBatch }, { createWhole }] = await Promise.all([
    import('./batch'),
    import('../../platform/event-log/sqlite/create-whole'),
  ]);
  const texts = shippedTexts();
  const batches = await checkBatch(texts, { as: 'shipped' }, (book) => Promise.resolve(foldBook(book, [])));
  const created = await createWhole(path, async (log) => {
    for (const { plan } of batches) {
      let head = EMPTY_HEAD;
      for (const events of plan.commits)
        head = await appendCommit(log, plan.before.id, head, events, new Clock().now());
    }
  });
  if (created) new ShippedStamp(path, texts).renew();
}
