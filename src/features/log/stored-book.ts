import type { Attachment } from '../../../events/documents/attachment';
import { EMPTY_HEAD, type Hash, type StoredEvent } from '../../../events/log/chain';
import { BrokenChain, type Commit, CommitReader } from '../../../events/log/commit';
import { eventFiling, faultInEvent } from '../../../events/log/event-table';
import { filingDigest, recordedFiling } from '../../../events/log/filing-events';
import { StoreError } from '../../../events/values/error';
import type { EventLog } from '../../platform/event-log/event-log';
import { type Receipt, toReceipt } from '../../platform/ledger/writer.service';
import { Pace } from '../../platform/pace';

type Pages = AsyncIterable<readonly StoredEvent[]>;

/** Each commit with its events as they are stored. It asks for no page past `until`, since that one may be damaged. */
export async function* readCommits(
  reader: CommitReader,
  pages: Pages,
  until: number,
): AsyncIterable<[Commit, StoredEvent[]]> {
  if (reader.head.position >= until) return;
  const [events, pace] = [[] as StoredEvent[], new Pace()];
  for await (const page of pages) {
    for (const event of page) {
      const commit = reader.read(event);
      events.push(event);
      if (commit) yield [commit, events.splice(0)];
      if (reader.head.position >= until) return;
      if (pace.isDue) await pace.rest();
    }
  }
  reader.finish();
}

/** A book as a ledger or an export holds it, up to its first bad event. */
export class StoredBook {
  /** The events of each whole commit. */
  readonly batches: StoredEvent[][] = [];
  /** What the commits attach, by hash, with the position of its first attachment. */
  readonly documents = new Map<Hash, Attachment & { readonly position: number }>();
  readonly reader: CommitReader;
  receipt: Receipt;
  broken: BrokenChain | undefined;
  private readonly filings = new Set<string>();

  /** The chain is always checked. `isThorough` also checks each event's validity and each filing's digest. */
  constructor(
    readonly id: string,
    private readonly isThorough: boolean,
  ) {
    this.reader = new CommitReader(id, EMPTY_HEAD, isThorough ? faultInEvent : undefined);
    this.receipt = toReceipt(id, EMPTY_HEAD);
  }

  async read(pages: Pages, until = Infinity): Promise<void> {
    try {
      for await (const [commit, events] of readCommits(this.reader, pages, until)) this.add(commit, events);
    } catch (error) {
      if (!(error instanceof BrokenChain)) throw error;
      this.broken = error;
    }
  }

  /** Reads the whole book from the log, and gives the faults that the store itself finds. */
  async readAndInspect(log: EventLog): Promise<string[]> {
    const faults = await log.inspect(this.id);
    await this.read(log.read(this.id, 0)).catch((error: unknown) => {
      // A deleted stream or an unfinished import cannot be read, and the store has already said why.
      if (faults.length === 0 || !(error instanceof StoreError)) throw error;
    });
    return faults;
  }

  private add(commit: Commit, events: StoredEvent[]): void {
    const why = this.isThorough ? this.faultIn(commit) : undefined;
    if (why !== undefined) throw new BrokenChain(this.id, this.receipt.position + 1, why, this.receipt.position);
    this.batches.push(events);
    this.receipt = toReceipt(this.id, commit.head);
    if (commit.type === 'attachment' && !this.documents.has(commit.attachment.document))
      this.documents.set(commit.attachment.document, { ...commit.attachment, position: commit.head.position });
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
}
