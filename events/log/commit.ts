import type { Change } from '../filings/change';
import type { Opening } from '../filings/filing';
import { StoreError } from '../values/error';
import { mention, say } from '../values/wording';
import { breakInChain, EMPTY_HEAD, type Head, headAfter, type StoredEvent } from './chain';
import type { EventData, Family, LedgerEvent } from './event-table';
import { upcast } from './upcast';

interface Recorded {
  /** The end of the chain once this commit is in it. */
  readonly head: Head;
  readonly recordedAt: string;
  readonly events: readonly LedgerEvent[];
  /** Its first event, which says who recorded the commit, when it became known and which filing it is about. */
  readonly first: LedgerEvent;
}

/** A filing, or a correction that supersedes it. */
export interface FilingCommit extends Recorded {
  readonly type: 'filing';
  readonly opening: Opening;
  readonly changes: readonly Change[];
}

type Lone = Exclude<Family, 'opening' | 'change' | 'closing'>;

/** An event that is a commit by itself. Its data is under its family's name, as in `commit.decision`. */
export type LoneCommit<F extends Lone = Lone> = {
  [Each in F]: Recorded & { readonly type: Each } & Readonly<Record<Each, EventData[Each]>>;
}[F];

/** The events of one append. Projections take commits, so they never see part of a filing. */
export type Commit = FilingCommit | LoneCommit;

/** The commit that these events make, which must be those of one append. */
export function toCommit(events: readonly LedgerEvent[], head: Head, recordedAt: string): Commit {
  const first = events[0] as LedgerEvent;
  const recorded = { head, recordedAt, events, first };
  if (first.family !== 'opening') return { type: first.family, [first.family]: first.data, ...recorded } as LoneCommit;
  const changes = events.slice(1, -1).map(({ data }) => data as Change);
  return { type: 'filing', opening: first.data, changes, ...recorded };
}

export class BrokenChain extends StoreError {
  constructor(
    book: string,
    /** The first bad event, counting from 1. */
    readonly event: number,
    readonly why: string,
    whole: number,
  ) {
    super(
      'broken-chain',
      say`The record of ${book} is broken at event ${event}: ${why}. Restore the ledger from a backup or an export.${whole > 0 ? say` The part before the break can still be read with ${mention('at', String(whole))}.` : ''}`,
    );
  }
}

/** Follows one book's events, checks the chain, and gives each commit when its last event arrives. */
export class CommitReader {
  /** The head after the last event that was read. */
  head: Head;
  private readonly pending: LedgerEvent[] = [];

  constructor(
    private readonly book: string,
    /** The head after the last whole commit. */
    public whole = EMPTY_HEAD,
    /** Checks each event's content, for a caller that needs more than an unbroken hash chain. */
    private readonly findFault?: (event: LedgerEvent) => string | undefined,
  ) {
    this.head = whole;
  }

  read(stored: StoredEvent): Commit | undefined {
    const why = breakInChain(this.book, this.head, stored);
    if (why !== undefined) throw this.broken(why);
    const event = this.parse(stored);
    const invalid = this.findFault?.(event) ?? this.misplaced(event);
    if (invalid !== undefined) throw this.broken(invalid);
    this.pending.push(event);
    this.head = headAfter(stored);
    if (event.family === 'opening' || event.family === 'change') return undefined;
    this.whole = this.head;
    return toCommit(this.pending.splice(0), this.head, stored.recordedAt);
  }

  /** Call at the end of the log. */
  finish(): void {
    if (this.opening) throw this.broken(`it is missing, which cuts filing ${this.opening.filing} short`);
  }

  /** The error for the next event. */
  broken(why: string): BrokenChain {
    return new BrokenChain(this.book, this.head.position + 1, why, this.whole.position);
  }

  /** The filing that is being read, if one is. */
  private get opening(): Opening | undefined {
    return this.pending[0]?.data as Opening | undefined;
  }

  private parse(stored: StoredEvent): LedgerEvent {
    try {
      return upcast(stored);
    } catch (error) {
      throw error instanceof StoreError ? error : this.broken(`it cannot be read (${(error as Error).message})`);
    }
  }

  /** Why the event cannot come next, if it cannot. */
  private misplaced({ family, data }: LedgerEvent): string | undefined {
    const { opening } = this;
    if (!opening) return family === 'change' || family === 'closing' ? 'it stands outside any filing' : undefined;
    if (this.pending.length <= opening.changeCount)
      return family === 'change' ? undefined : `filing ${opening.filing} should have a change here`;
    const isClosed = family === 'closing' && data.filing === opening.filing;
    return isClosed ? undefined : `filing ${opening.filing} should close here`;
  }
}
