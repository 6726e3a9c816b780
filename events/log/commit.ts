import { breakInChain, EMPTY_HEAD, type Head, headAfter, type StoredEvent } from './chain';
import type { Change } from '../filings/change';
import { StoreError } from '../values/error';
import type { Decision, Opening } from '../filings/filing';
import { isChange, isDecision, isOpening, type LedgerEvent } from './ledger-event';
import { upcast } from './upcast';

interface Recorded {
  /** The end of the chain once this commit is in it. */
  readonly head: Head;
  readonly recordedAt: string;
}

/** A filing, or a correction that supersedes it. */
export interface FilingCommit extends Recorded {
  readonly type: 'filing';
  readonly opening: Opening;
  readonly changes: readonly Change[];
}

export interface DecisionCommit extends Recorded {
  readonly type: 'decision';
  readonly decision: Decision;
}

/** The events of one append. Projections take commits, so they never see part of a filing. */
export type Commit = FilingCommit | DecisionCommit;

export function filingIdOf(commit: Commit): string {
  return commit.type === 'filing' ? commit.opening.filing : commit.decision.filing;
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
      `The record of ${book} is broken at event ${event}: ${why}. Restore the ledger from a backup or an export.` +
        (whole > 0 ? ` The part before the break can still be read with --at ${whole}.` : ''),
    );
  }
}

/** Follows one book's events, checks the chain, and gives each commit when its last event arrives. */
export class CommitReader {
  /** After the last event that was read. */
  head: Head = EMPTY_HEAD;
  /** After the last commit. */
  whole: Head = EMPTY_HEAD;
  private open: { opening: Opening; changes: Change[] } | undefined;

  /** `vet` names what else is wrong with an event, where the chain alone is not proof enough. */
  constructor(
    private readonly book: string,
    private readonly vet?: (event: LedgerEvent) => string | undefined,
  ) {}

  read(stored: StoredEvent): Commit | undefined {
    const flaw = breakInChain(this.book, this.head, stored);
    if (flaw !== undefined) throw this.broken(flaw);
    const event = this.parse(stored);
    const invalid = this.vet?.(event);
    if (invalid !== undefined) throw this.broken(invalid);
    const head = headAfter(stored);
    const commit = this.assemble(event, { head, recordedAt: stored.recordedAt });
    this.head = head;
    if (commit) this.whole = head;
    return commit;
  }

  /** Call at the end of the log. */
  finish(): void {
    if (this.open) throw this.broken(`it is missing, which cuts filing ${this.open.opening.filing} short`);
  }

  private parse(stored: StoredEvent): LedgerEvent {
    try {
      return upcast(stored);
    } catch (error) {
      throw error instanceof StoreError ? error : this.broken(`it cannot be read (${(error as Error).message})`);
    }
  }

  private assemble(event: LedgerEvent, recorded: Recorded): Commit | undefined {
    const { open } = this;
    if (!open) {
      if (isDecision(event)) return { type: 'decision', decision: event.data, ...recorded };
      if (!isOpening(event)) throw this.broken('it stands outside any filing');
      this.open = { opening: event.data, changes: [] };
    } else if (open.changes.length < open.opening.changeCount) {
      if (!isChange(event)) throw this.broken(`filing ${open.opening.filing} should have a change here`);
      open.changes.push(event.data);
    } else {
      if (event.type !== 'FilingClosed' || event.data.filing !== open.opening.filing) {
        throw this.broken(`filing ${open.opening.filing} should close here`);
      }
      this.open = undefined;
      return { type: 'filing', ...open, ...recorded };
    }
    return undefined;
  }

  private broken(why: string): BrokenChain {
    return new BrokenChain(this.book, this.head.position + 1, why, this.whole.position);
  }
}
