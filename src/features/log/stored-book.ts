import type { Attachment } from '../../../events/documents/attachment';
import { EMPTY_HEAD, headAfter, type StoredEvent } from '../../../events/log/chain';
import { BrokenChain, type Commit, CommitReader } from '../../../events/log/commit';
import { eventFiling, faultInEvent } from '../../../events/log/event-table';
import { filingDigest, recordedFiling } from '../../../events/log/filing-events';
import type { EventLog } from '../../platform/event-log/event-log';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { letOthersRun } from '../../platform/pace';

const EVENTS_BETWEEN_PAUSES = 50;

/** A book's events as they are stored, up to the first that is bad. Export, backup, restore and verify all read one. */
export class StoredBook {
  /** The events of each whole commit. */
  readonly batches: StoredEvent[][] = [];
  /** What the commits attach, by hash, with the position of its first attachment. */
  readonly documents = new Map<string, Attachment & { readonly position: number }>();
  broken: BrokenChain | undefined;
  private readonly reader: CommitReader;
  private readonly pending: StoredEvent[] = [];
  private readonly filings = new Set<string>();

  /** The chain is always checked. `isThorough` also checks each event's validity and each filing's digest. */
  constructor(
    readonly id: string,
    private readonly isThorough: boolean,
  ) {
    this.reader = new CommitReader(id, isThorough ? faultInEvent : undefined);
  }

  get receipt(): Receipt {
    const last = this.batches.at(-1)?.at(-1);
    return toReceipt(this.id, last ? headAfter(last) : EMPTY_HEAD);
  }

  /** It takes nothing after a break. */
  add(event: StoredEvent): void {
    this.unlessBroken(() => {
      const before = this.reader.whole.position;
      const commit = this.reader.read(event);
      this.pending.push(event);
      if (!commit) return;
      const why = this.isThorough ? this.faultIn(commit) : undefined;
      if (why !== undefined) throw new BrokenChain(this.id, before + 1, why, before);
      this.batches.push(this.pending.splice(0));
      if (commit.type === 'attachment' && !this.documents.has(commit.attachment.document))
        this.documents.set(commit.attachment.document, { ...commit.attachment, position: commit.head.position });
    });
  }

  /** Adds the book's events in the log, or only the first `most`. It gives how many it read. */
  async readFrom(log: EventLog, most = Infinity): Promise<number> {
    let count = 0;
    for await (const page of log.read(this.id, 0)) {
      for (const event of page) {
        if (most > 0) this.add(event);
        // The store may be damaged past what is wanted, so no further page is asked for.
        if (++count >= most || this.broken) return count;
        if (count % EVENTS_BETWEEN_PAUSES === 0) await letOthersRun();
      }
    }
    this.finish();
    return count;
  }

  /** Marks the next event as bad, for a reason that the chain cannot show. */
  fail(why: string): void {
    this.broken ??= new BrokenChain(this.id, this.reader.head.position + 1, why, this.reader.whole.position);
  }

  finish(): void {
    this.unlessBroken(() => this.reader.finish());
  }

  private faultIn(commit: Commit): string | undefined {
    const filing = eventFiling(commit.first);
    if (filing === undefined) return undefined;
    const isKnown = this.filings.has(filing);
    if (commit.type !== 'filing') return isKnown ? undefined : 'its filing is not on record';
    const { book, reason, digest } = commit.opening;
    this.filings.add(filing);
    if (book !== this.id) return 'its filing belongs to another book';
    if (isKnown && reason === undefined) return 'its filing is already on record';
    if (!isKnown && reason !== undefined) return 'it corrects a filing that is not on record';
    return filingDigest(recordedFiling(commit)) === digest ? undefined : 'its filing does not match its digest';
  }

  private unlessBroken(work: () => void): void {
    try {
      if (!this.broken) work();
    } catch (error) {
      if (!(error instanceof BrokenChain)) throw error;
      this.broken = error;
    }
  }
}
