import type { Day } from '../../../events/values/calendar';
import { Book } from '../../../projections/book';
import type { Receipt } from '../../platform/ledger/writer.service';
import { type Preview, preview } from './preview';
import type { FilingWarning } from './warnings';

/** With `dryRun`, it also has the `changes`, `rules` and `findings` that the write would bring. */
export interface Written extends Receipt, Partial<Preview> {
  readonly dryRun: boolean;
  readonly warnings: readonly FilingWarning[];
}

/** A warning about a write that is about no one filing. */
export const NO_FILING = { filing: '', classes: [] };

export function previewOf(writes: readonly { before: Book; after: Book; filings: string[] }[], today: Day): Preview {
  const previews = writes.map(({ before, after, filings }) => preview(before, after, filings, today));
  return {
    changes: previews.flatMap((it) => it.changes),
    rules: previews.flatMap((it) => it.rules),
    findings: previews.flatMap((it) => it.findings),
  };
}
