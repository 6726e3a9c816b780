import { compareText, type Day } from '../../events/values/calendar';
import { type Commit, type DecisionCommit, type FilingCommit, filingIdOf } from '../../events/log/commit';
import type { Verdict } from '../../events/filings/kinds';
import { lastIndexWhere } from '../ordering/sorted-list';
import type { View } from '../view';

export type Status = 'approved' | 'proposed' | 'suspended' | 'withdrawn' | 'rejected';

export const STATUS_AFTER: Readonly<Record<Verdict, Status>> = {
  approve: 'approved',
  suspend: 'suspended',
  withdraw: 'withdrawn',
  reject: 'rejected',
};

interface FilingRecord {
  /** The filing as first recorded, then each correction. */
  readonly versions: FilingCommit[];
  readonly decisions: DecisionCommit[];
}

/** A filing as one view sees it. */
export interface Standing {
  readonly version: FilingCommit;
  readonly status: Status;
  /** The filing's date, or the one its approval gave. */
  readonly effective: Day;
  readonly counts: boolean;
  readonly versions: readonly FilingCommit[];
  readonly decisions: readonly DecisionCommit[];
}

export function isPending(status: Status): boolean {
  return status === 'proposed' || status === 'suspended';
}

/** Every filing's versions and decisions. It only grows, so it can answer for any position. */
export class FilingRegister {
  readonly commits: Commit[] = [];
  private readonly records = new Map<string, FilingRecord>();

  apply(commit: Commit): void {
    this.commits.push(commit);
    const id = filingIdOf(commit);
    const record = this.records.get(id) ?? { versions: [], decisions: [] };
    this.records.set(id, record);
    if (commit.type === 'filing') record.versions.push(commit);
    else record.decisions.push(commit);
  }

  /** The last commit that is whole within the first `position` events. */
  commitAt(position: number): Commit | undefined {
    return this.commits[lastIndexWhere(this.commits, (commit) => commit.head.position <= position)];
  }

  /** Undefined if the view knows nothing of the filing. */
  standing(id: string, view: View): Standing | undefined {
    const record = this.records.get(id);
    const recorded = (commit: Commit): boolean => commit.head.position <= view.position;
    const known = (day: Day): boolean => view.knownOn === undefined || day <= view.knownOn;
    const versions = record?.versions.filter(recorded) ?? [];
    const version = versions.at(-1);
    if (!record || !version || !known(version.opening.issued)) return undefined;

    const decisions = record.decisions.filter((commit) => recorded(commit) && known(commit.decision.date));
    const last = decisions.at(-1)?.decision;
    const status = last ? STATUS_AFTER[last.decision] : version.opening.status;
    const counts =
      status === 'approved' || id === view.alsoFiling || (view.includeProposed === true && isPending(status));
    return { version, status, effective: last?.effective ?? version.opening.effective, counts, versions, decisions };
  }

  /** The filings that the view knows of, by issue date and then id. */
  standings(view: View): Standing[] {
    return [...this.records.keys()]
      .flatMap((id) => this.standing(id, view) ?? [])
      .sort((a, b) => compareFilings(a.version, b.version));
  }
}

export function compareFilings({ opening: a }: FilingCommit, { opening: b }: FilingCommit): number {
  return compareText(a.issued, b.issued) || compareText(a.filing, b.filing);
}
