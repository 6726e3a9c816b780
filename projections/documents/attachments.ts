import type { Commit, LoneCommit } from '../../events/log/commit';
import { compareText } from '../../events/values/calendar';
import { getOrCreate } from '../ordering/sorted-list';

type AttachmentCommit = LoneCommit<'attachment'>;

/** Which documents each filing has. It knows their hashes and figures, and never their bytes. */
export class Attachments {
  readonly byFiling: Map<string, AttachmentCommit[]> = new Map();

  apply(commit: Commit): void {
    if (commit.type !== 'attachment') return;
    getOrCreate(this.byFiling, commit.attachment.filing, (): AttachmentCommit[] => []).push(commit);
  }

  /** The last attachment of each document, in the order of their hashes, so that the order of recording plays no part. */
  of(filing: string, position: number): AttachmentCommit[] {
    const recorded = this.byFiling.get(filing)?.filter(({ head }) => head.position <= position) ?? [];
    const latest = new Map(recorded.map((commit) => [commit.attachment.document, commit]));
    return [...latest.values()].sort((a, b) => compareText(a.attachment.document, b.attachment.document));
  }

  all(position: number): AttachmentCommit[] {
    return [...this.byFiling.keys()].sort().flatMap((filing) => this.of(filing, position));
  }
}
