import type { Day } from '../../../events/values/calendar';
import type { Write } from '../../../projections/timeline/effects';
import type { Receipt } from '../../platform/ledger/writer.service';
import { type Preview, preview } from './preview';
import type { FilingWarning } from './warnings';

/** With `dryRun`, it also has the `edits`, `changes`, `rules` and `findings` that the write would bring. */
export interface Written extends Receipt, Partial<Preview> {
  readonly dryRun: boolean;
  readonly warnings: readonly FilingWarning[];
}

export async function previewOf(writes: readonly Write[], today: Day): Promise<Preview> {
  const previews = await Promise.all(writes.map((write) => preview(write, today)));
  return {
    edits: previews.flatMap((it) => it.edits),
    changes: previews.flatMap((it) => it.changes),
    rules: previews.flatMap((it) => it.rules),
    findings: previews.flatMap((it) => it.findings),
  };
}
