import { Attachment } from '../../../events/documents/attachment';
import type { Hash, StoredEvent } from '../../../events/log/chain';
import { BrokenChain, type Commit, CommitReader, type FilingCommit } from '../../../events/log/commit';
import { faultInEvent } from '../../../events/log/event-table';
import { filingDigest, filingOf } from '../../../events/log/filing-events';
import type { BookPosition } from '../../../projections/answer';

export interface VerifyProblem {
  readonly code: 'broken-chain' | 'head-not-found' | 'store' | 'document' | 'document-left-out';
  /** The first bad event, counting from 1. */
  readonly event: number | null;
  readonly message: string;
}

/** `events` and `head` are those of the part that is intact. */
export interface Verification extends BookPosition {
  readonly ok: boolean;
  readonly events: number;
  readonly head: Hash;
  /** How many attached documents were checked against their hashes. */
  readonly documents: number;
  /** Where the hash that was asked for stands in the chain. */
  readonly headFoundAt: number | null;
  readonly problems: readonly VerifyProblem[];
}

/** Checks a book's events one by one: the chain, each event's validity, and each filing's digest. */
export class Verifier {
  /** What the events attach, by hash. Their bytes are the caller's to check. */
  readonly documents = new Map<string, Attachment>();
  private readonly reader: CommitReader;
  private readonly filings = new Set<string>();
  private broken: BrokenChain | undefined;
  private foundAt: number | null = null;

  constructor(
    private readonly book: string,
    private readonly expectedHead?: string,
  ) {
    this.reader = new CommitReader(book, faultInEvent);
  }

  /** Gives the commit that the event completes. After a break, it takes no more. */
  check(event: StoredEvent): Commit | undefined {
    return this.unlessBroken(() => {
      const before = this.reader.whole.position;
      const commit = this.reader.read(event);
      const why = commit && this.faultIn(commit);
      if (why !== undefined) throw new BrokenChain(this.book, before + 1, why, before);
      if (commit?.type === 'attachment') this.documents.set(commit.attachment.document, commit.attachment);
      if (event.hash === this.expectedHead) this.foundAt = event.revision + 1;
      return commit;
    });
  }

  /** Marks the next event as bad, for a reason that the chain cannot show. */
  fail(why: string): void {
    this.broken ??= new BrokenChain(this.book, this.reader.head.position + 1, why, this.reader.whole.position);
  }

  finish(others: Partial<Record<VerifyProblem['code'], readonly string[]>> = {}): Verification {
    this.unlessBroken(() => this.reader.finish());
    const problems: VerifyProblem[] = Object.entries(others).flatMap(([code, messages]) =>
      messages.map((message) => ({ code: code as VerifyProblem['code'], event: null, message })),
    );
    const { book, broken, foundAt, expectedHead } = this;
    if (expectedHead !== undefined && foundAt === null) {
      const message = `No event of ${book} has the hash ${expectedHead}: the book was cut short or rewritten, or is another.`;
      problems.unshift({ code: 'head-not-found', event: null, message });
    }
    if (broken) {
      const message = `Event ${broken.event} of ${book} is bad: ${broken.why}.`;
      problems.unshift({ code: 'broken-chain', event: broken.event, message });
    }
    const { position, hash } = this.reader.whole;
    const [ok, documents] = [problems.length === 0, this.documents.size];
    return { book, position, ok, events: position, head: hash, documents, headFoundAt: foundAt, problems };
  }

  private faultIn(commit: Commit): string | undefined {
    switch (commit.type) {
      case 'filing':
        return this.faultInFiling(commit);
      case 'attachment':
        return this.filings.has(commit.attachment.filing) ? undefined : 'its filing is not on record';
      case 'posting':
        return undefined;
      case 'decision':
        return this.filings.has(commit.decision.filing) ? undefined : 'it decides a filing that is not on record';
    }
  }

  private faultInFiling({ opening, changes }: FilingCommit): string | undefined {
    if (opening.book !== this.book) return 'its filing belongs to another book';
    if (this.filings.has(opening.filing) !== (opening.reason !== undefined)) {
      return opening.reason === undefined
        ? 'its filing is already on record'
        : 'it corrects a filing that is not on record';
    }
    this.filings.add(opening.filing);
    return filingDigest(filingOf(opening, changes)) === opening.digest
      ? undefined
      : 'its filing does not match its digest';
  }

  private unlessBroken<T>(work: () => T): T | undefined {
    if (this.broken) return undefined;
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BrokenChain)) throw error;
      this.broken = error;
      return undefined;
    }
  }
}
