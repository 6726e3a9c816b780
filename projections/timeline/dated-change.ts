import type { Change } from '../../events/filings/change';
import type { FilingCommit } from '../../events/log/commit';
import type { Day } from '../../events/values/calendar';

/** A change with its dates. One that starts with its filing is dated again if an approval moves that date. */
export interface DatedChange<C extends Change = Change> {
  readonly change: C;
  readonly commit: FilingCommit;
  /** Its place in the file. */
  readonly index: number;
  readonly start: Day;
  /** Its `when`, as a key. */
  readonly conditions: string;
  /** Its `when` and `months`, as a key. */
  readonly scope: string;
}

/** Whether a view counts the change. */
export type Counts = (dated: DatedChange) => boolean;
