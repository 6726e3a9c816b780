import type { Verdict } from '../../events/filings/kinds';
import type { Commit, FilingCommit, LoneCommit } from '../../events/log/commit';
import { compareText, type Day, LAST_DAY } from '../../events/values/calendar';
import { getOrCreate } from '../ordering/sorted-list';
import type { View } from '../view';

export type Status = 'approved' | 'proposed' | 'suspended' | 'withdrawn' | 'rejected' | 'replaced';

export const STATUS_AFTER: Readonly<Record<Verdict, Status>> = {
  approve: 'approved',
  suspend: 'suspended',
  withdraw: 'withdrawn',
  reject: 'rejected',
};

interface FilingRecord {
  /** The filing as first recorded, then each correction. */
  readonly versions: FilingCommit[];
  readonly decisions: LoneCommit<'decision'>[];
  /** The versions of other filings that say they replace it. */
  readonly replacements: FilingCommit[];
  /** Its standing while it is approved and nothing has touched it, which is the same in every view that knows of it. */
  untouched?: Standing;
}

/** A filing as one view sees it. */
export interface Standing {
  readonly version: FilingCommit;
  readonly status: Status;
  /** The filing's date, or the one its approval gave. */
  readonly effective: Day;
  readonly counts: boolean;
  /** Approved subject to refund. It stays so until it is decided again, or final rates replace it. */
  readonly isInterim: boolean;
  /** The filing that ended this proposal by taking its place. */
  readonly replacedBy: FilingCommit | undefined;
  readonly versions: readonly FilingCommit[];
  /** Those that stand. One that has been corrected is in `mistaken`, whatever the view's day. */
  readonly decisions: readonly LoneCommit<'decision'>[];
  readonly mistaken: readonly LoneCommit<'decision'>[];
}

export function isPending(status: Status): boolean {
  return status === 'proposed' || status === 'suspended';
}

/** Every filing's versions and decisions. It only grows, so it can answer for any position. */
export class FilingRegister {
  private readonly records = new Map<string, FilingRecord>();

  apply(commit: Commit): void {
    switch (commit.type) {
      case 'filing':
        this.filingRecord(commit.opening.filing).versions.push(commit);
        if (commit.opening.replaces !== undefined) this.filingRecord(commit.opening.replaces).replacements.push(commit);
        break;
      case 'attachment':
      case 'posting':
        break;
      case 'decision':
        this.filingRecord(commit.decision.filing).decisions.push(commit);
    }
  }

  /** Undefined if the view knows nothing of the filing. `undoLast` leaves out its last decision. */
  standing(id: string, view: View, undoLast = false): Standing | undefined {
    const record = this.records.get(id);
    if (record?.versions.length !== 1 || record.decisions.length > 0) return this.workOut(id, view, undoLast);
    const { head, opening } = record.versions[0] as FilingCommit;
    if (head.position > view.position || opening.issued > (view.knownOn ?? LAST_DAY)) return undefined;
    return opening.status === 'approved' ? (record.untouched ??= this.workOut(id, view)) : this.workOut(id, view);
  }

  /** The filings that the view knows of, by issue date and then id. */
  standings(view: View): Standing[] {
    return this.unsorted(view).sort((a, b) => compareFilings(a.version, b.version));
  }

  unsorted(view: View): Standing[] {
    return [...this.records.keys()].map((id) => this.standing(id, view)).filter((standing) => standing !== undefined);
  }

  private workOut(id: string, view: View, undoLast = false): Standing | undefined {
    const record = this.records.get(id);
    const recorded = (commit: Commit): boolean => commit.head.position <= view.position;
    const known = (day: Day): boolean => view.knownOn === undefined || day <= view.knownOn;
    const versions = record?.versions.filter(recorded) ?? [];
    const version = versions.at(-1);
    if (!record || !version || !known(version.opening.issued)) return undefined;

    const all = record.decisions.filter(recorded);
    const isMistaken = (at: number): boolean => (all[at + 1] ? all[at + 1]?.decision.reason !== undefined : undoLast);
    const decisions = all.filter(({ decision }, at) => !isMistaken(at) && known(decision.date));
    const mistaken = all.filter(({ decision }, at) => isMistaken(at) && known(decision.date));
    const last = decisions.at(-1)?.decision;
    const decided = last ? STATUS_AFTER[last.decision] : version.opening.status;
    const stands = (it: FilingCommit): boolean =>
      known(it.opening.issued) && this.records.get(it.opening.filing)?.versions.findLast(recorded) === it;
    const [replacedBy] = isPending(decided) ? record.replacements.filter(stands).sort(compareFilings) : [];
    const status = replacedBy ? 'replaced' : decided;
    const counts =
      status === 'approved' || id === view.alsoFiling || (view.includeProposed === true && isPending(status));
    const effective =
      decisions.findLast((it) => it.decision.effective)?.decision.effective ?? version.opening.effective;
    const isFinal = ({ opening }: FilingCommit): boolean => {
      const final = this.standing(opening.filing, view);
      return final?.status === 'approved' && !final.isInterim;
    };
    const isInterim = last?.interim === true && !record.replacements.filter(stands).some(isFinal);
    return { version, status, effective, counts, isInterim, replacedBy, versions, decisions, mistaken };
  }

  private filingRecord(id: string): FilingRecord {
    return getOrCreate(this.records, id, () => ({ versions: [], decisions: [], replacements: [] }));
  }
}

export function compareFilings({ opening: a }: FilingCommit, { opening: b }: FilingCommit): number {
  return compareText(a.issued, b.issued) || compareText(a.filing, b.filing);
}
